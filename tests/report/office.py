"""Reading Word and PowerPoint files back, and making the templates that users bring."""

import io
import re
import zipfile

import docx
import pptx
from docx.shared import Mm
from openxml_audit import OpenXmlValidator
from PIL import Image
from pptx.util import Inches

SECRET = "Quince"
"""In each template's text and properties, none of which may reach a report."""
LOCAL_PATH = r"C:\Users\jdoe\Templates\house"


def members(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def schema_errors(content, path):
    path.write_bytes(content)
    return [str(error) for error in OpenXmlValidator().validate(path).errors]


def word_of(content):
    return docx.Document(io.BytesIO(content))


def word_text(content):
    paragraphs = word_of(content).element.body.xpath(".//w:p")
    return "\n".join(paragraph.text for paragraph in paragraphs)


def slides_of(content):
    return list(pptx.Presentation(io.BytesIO(content)).slides)


def shape_text(shape):
    if shape.has_text_frame:
        return shape.text_frame.text.replace("\v", "\n")
    if getattr(shape, "has_table", False):
        return "\n".join(" ".join(cell.text for cell in row.cells) for row in shape.table.rows).replace("\v", "\n")
    return ""


def slides_text(content):
    return "\n".join(shape_text(shape) for slide in slides_of(content) for shape in slide.shapes)


def picture(color="navy", size=(300, 100), kind="PNG", **settings):
    content = io.BytesIO()
    Image.new("RGB", size, color).save(content, kind, **settings)
    return content.getvalue()


def rewritten(content, path, *rewrites):
    """Each rewrite is a piece of a part's name, a pattern and its replacement."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, member in members(content).items():
            changed = member
            for wanted, pattern, replacement in rewrites:
                changed = re.sub(pattern, replacement, changed) if wanted in name else changed
            archive.writestr(name, changed)
    return path


def _saved(file, path, *rewrites):
    file.core_properties.author = file.core_properties.last_modified_by = SECRET
    content = io.BytesIO()
    file.save(content)
    return rewritten(content.getvalue(), path, *rewrites)


def german_letterhead(folder):
    """A .dotx with German style ids, a landscape page, and a header that its last section inherits."""
    file = docx.Document()
    file.styles["Heading 1"].font.name = "Times New Roman"
    file.sections[0].header.paragraphs[0].text = "Muster Beratung (fiktiv)"
    logo = file.sections[0].header.paragraphs[0].add_run().add_picture(io.BytesIO(picture()), height=Mm(6))
    logo._inline.docPr.set("descr", LOCAL_PATH)
    file.add_paragraph(SECRET)
    file.add_picture(io.BytesIO(picture("red") + SECRET.encode()))
    last = file.add_section()
    last.page_width, last.page_height = Mm(297), Mm(210)
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/attachedTemplate"
    file.part._settings_part.relate_to(f"file:///{LOCAL_PATH}", kind, is_external=True)
    ids = [
        ("styles.xml", rb'"Heading(\d)"', rb'"berschrift\1"'),
        ("styles.xml", rb'(Id|On w:val|next w:val)="Normal"', rb'\1="Standard"'),
    ]
    language = ("styles.xml", b'w:val="en-US"', b'w:val="de-DE"')
    return _saved(file, folder / "brief.dotx", *ids, language, ("[Content", b"document.main", b"template.main"))


def styleless_document(folder):
    file = docx.Document()
    file.styles.element[:] = []
    for key, link in list(file.part.rels.items()):
        if not link.reltype.endswith("/styles"):
            del file.part.rels[key]
    return _saved(file, folder / "bare.docx")


def _with_a_slide():
    file = pptx.Presentation()
    slide = file.slides.add_slide(file.slide_layouts[1])
    slide.shapes.title.text = slide.notes_slide.notes_text_frame.text = SECRET
    return file


def old_deck(folder):
    """4:3, with titles of 44 points."""
    return _saved(_with_a_slide(), folder / "old.pptx")


def dark_deck(folder):
    """A small 16:9 .potx in a wide font on a dark ground, whose layouts have other names and another order."""
    file = _with_a_slide()
    file.slide_height = Inches(5.625)
    for holder in (file.slide_master, *file.slide_layouts):
        for length in holder.element.xpath(".//a:off | .//a:ext[@cy]"):
            name = "y" if length.get("y") else "cy"
            length.set(name, str(int(int(length.get(name)) * 0.75)))
    for number, layout in enumerate(file.slide_layouts):
        layout.name = f"Vorlage {number}"
    order = file.slide_master.element.sldLayoutIdLst
    order[:] = reversed(order)
    dark = ("slideMaster1.xml", b'bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2"', b'bg1="dk2" tx1="lt1" bg2="dk1" tx2="lt2"')
    rewrites = [dark, ("theme1", b"Calibri", b"Verdana"), ("[Content", b"presentation.main", b"template.main")]
    return _saved(file, folder / "dark.potx", *rewrites)


def deck_of_one_layout(folder, name="Title Only"):
    file = pptx.Presentation()
    for layout in [layout for layout in file.slide_layouts if layout.name != name]:
        file.slide_layouts.remove(layout)
    return _saved(file, folder / "one.pptx")


WORD_TEMPLATES = (german_letterhead, styleless_document)
SLIDE_TEMPLATES = (old_deck, dark_deck, deck_of_one_layout)
