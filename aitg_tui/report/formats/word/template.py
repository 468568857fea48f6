"""An empty Word document to write in: the house one, or the user's template without its text and its traces."""

from pathlib import Path
from typing import Any

import docx
from docx.document import Document as DocxDocument
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm

from aitg_tui.report.brand.profile import PAPERS, Brand
from aitg_tui.report.formats.office.markup import markup
from aitg_tui.report.formats.office.package import drop_relationships, relationship_kind, template_package
from aitg_tui.report.formats.office.theme import theme_xml

_LOOK = {"styles", "numbering", "settings", "theme", "fontTable", "footnotes", "endnotes", "customXml"}
"""The kinds of part that a template keeps, beside the headers and footers that are in use."""
_UNWANTED_SETTINGS = (
    "attachedTemplate", "mailMerge", "trackRevisions", "documentProtection", "writeProtection", "docVars", "rsids",
    "saveThroughXslt", "updateFields",
)  # fmt: skip
_AFTER_UPDATE_FIELDS = (
    "w:hdrShapeDefaults", "w:footnotePr", "w:endnotePr", "w:compat", "m:mathPr", "w:attachedSchema", "w:themeFontLang",
    "w:clrSchemeMapping", "w:shapeDefaults", "w:decimalSymbol", "w:listSeparator",
)  # fmt: skip


def remove_all(element: Any, query: str) -> None:
    for found in element.xpath(query):
        found.getparent().remove(found)


def related(document: DocxDocument, kind: str) -> list[Any]:
    return [link.target_part for link in document.part.rels.values() if relationship_kind(link) == kind]


def _set_paper(section: Any, brand: Brand, *, short: bool) -> None:
    section.page_width, section.page_height = map(Mm, PAPERS[brand.paper])
    section.left_margin = section.right_margin = Mm(18 if short else 21)
    section.top_margin, section.bottom_margin = map(Mm, (19, 17) if short else (24, 22))
    section.header_distance = section.footer_distance = Mm(8 if short else 10)


def house_document(brand: Brand, *, short: bool) -> DocxDocument:
    document = docx.Document()
    drop_relationships(document.part.package.rels, keep={"officeDocument"})
    drop_relationships(document.part.rels, keep={"styles", "settings", "theme", "fontTable"})
    remove_all(document.styles.element, "w:style | w:docDefaults")
    document.styles.element.insert(0, parse_xml(markup("word-styles.xml", "defaults", brand.palette)))
    document.settings.element[:] = list(parse_xml(markup("word-styles.xml", "settings")))
    for theme in related(document, "theme"):
        theme._blob = theme_xml(brand.palette)
    _set_paper(document.sections[0], brand, short=short)
    return document


def _keep_last_section(document: DocxDocument) -> Any:
    """The last is the one for running text. It may take its headers and footers from those before it."""
    body = document.element.body
    references = {
        (reference.tag, reference.get(qn("w:type"))): reference
        for reference in body.xpath(".//w:sectPr/w:headerReference | .//w:sectPr/w:footerReference")
    }
    section = body.get_or_add_sectPr()
    remove_all(section, "w:headerReference | w:footerReference | w:cols | w:printerSettings | w:sectPrChange")
    section[:0] = list(references.values())
    body[:] = [section]
    return section


def _add_missing_parts(document: DocxDocument, brand: Brand) -> None:
    """Other programs than Word leave these out."""
    parts = {
        RELATIONSHIP_TYPE.THEME: ("theme/theme1", CONTENT_TYPE.OFC_THEME, theme_xml(brand.palette)),
        RELATIONSHIP_TYPE.FONT_TABLE: ("fontTable", CONTENT_TYPE.WML_FONT_TABLE, markup("word-styles.xml", "no_fonts")),
    }
    present = {link.reltype for link in document.part.rels.values()}
    for kind, (name, content_type, xml) in parts.items():
        if kind not in present:
            document.part.relate_to(Part(PackURI(f"/word/{name}.xml"), content_type, xml), kind)


def template_document(path: Path, brand: Brand) -> DocxDocument:
    document = docx.Document(template_package(path, "Word"))
    in_use = set(_keep_last_section(document).xpath("*/@r:id"))
    drop_relationships(document.part.package.rels, keep={"officeDocument"})
    if lost := in_use - set(document.part.rels):
        raise KeyError(lost)
    for key, link in list(document.part.rels.items()):
        if key not in in_use and relationship_kind(link) not in _LOOK:
            del document.part.rels[key]
    for notes in [*related(document, "footnotes"), *related(document, "endnotes")]:
        root = parse_xml(notes.blob)
        root[:] = [note for note in root if note.get(qn("w:type"), "normal") != "normal"]
        notes._blob = serialize_part_xml(root)
        notes.rels.clear()
    remove_all(document.settings.element, " | ".join(f"w:{name}" for name in _UNWANTED_SETTINGS))
    for settings in related(document, "settings"):
        settings.rels.clear()
    # python-docx's own template, and so every file made from it, lacks this required value.
    for zoom in document.settings.element.xpath("w:zoom[not(@w:percent)]"):
        zoom.set(qn("w:percent"), "100")
    _add_missing_parts(document, brand)
    section = document.sections[0]
    lengths = (section.page_width, section.page_height, section.left_margin, section.right_margin, section.top_margin)
    if None in (*lengths, section.bottom_margin):
        _set_paper(section, brand, short=False)
    return document


def update_fields_on_opening(document: DocxDocument) -> None:
    element = parse_xml(markup("word-styles.xml", "update_fields"))
    document.settings.element.insert_element_before(element, *_AFTER_UPDATE_FIELDS)
