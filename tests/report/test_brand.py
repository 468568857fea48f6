import io
import re
import zipfile
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from pypdf import PdfReader

import aitg_tui
from aitg_tui.common.errors import InputError
from aitg_tui.report.brand.logo import read_logo
from aitg_tui.report.brand.palette import HOUSE, WHITE, contrast, palette_of, recolored
from aitg_tui.report.brand.profile import UNBRANDED, Brand, load_brand, profile_path, save_brand, with_template
from aitg_tui.report.formats.writers import write_document
from tests.report import office
from tests.report.office import members, picture, word_of
from tests.report.reading import pdf_pages
from tests.report.showcase import ordinary
from tests.support import EXAMPLE, run

SMALL = replace(ordinary(), sections=ordinary().sections[2:4])
BRANDED = [".html", ".pdf", ".docx", ".pptx"]
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="10"><rect width="40" height="10"/></svg>'


@pytest.fixture
def logo(tmp_path):
    path = tmp_path / "jdoe's logo.jpg"
    path.write_bytes(picture(kind="JPEG", comment="jdoe"))
    return path


def everything_in(path):
    content = path.read_bytes()
    if path.suffix == ".pdf":
        return "".join(pdf_pages(content)) + str(PdfReader(path).metadata)
    return (b"".join(members(content).values()) if zipfile.is_zipfile(path) else content).decode(errors="replace")


def test_the_brand_is_set_once_shown_and_cleared(logo):
    assert "(not set)" in run("brand").stdout
    assert not profile_path().exists()
    run("brand", "--name", "Fictional & Co", "--logo", logo, "--color", "#0B5", "--paper", "US Letter")
    logo.unlink()
    assert "Fictional & Co" in run("brand", "--confidentiality", "Private").stdout
    brand = load_brand()
    assert brand == Brand("Fictional & Co", brand.logo, "#00bb55", "letter", "Private")
    assert read_logo(brand.logo).aspect == 3
    run("brand", "--logo", "")
    assert load_brand() == replace(brand, logo=None)
    run("brand", "--reset")
    assert load_brand() == UNBRANDED


def test_a_report_takes_the_saved_brand_unless_given_another(tmp_path):
    run("brand", "--name", "Usual Partners")
    run("brand", "--brand", tmp_path / "other.toml", "--name", "Other Partners")
    run("report", EXAMPLE, "--short", "-o", tmp_path / "usual.md")
    aitg_tui.write_report(aitg_tui.load(EXAMPLE), tmp_path / "other.md", short=True, brand=tmp_path / "other.toml")
    for name in ("Usual", "Other"):
        assert re.findall(r"(\w+) Partners", everything_in(tmp_path / f"{name.lower()}.md")) == [name]


@pytest.mark.parametrize("ending", BRANDED)
def test_every_format_carries_the_brand_and_marks_only_a_draft(ending, logo, tmp_path):
    brand, path = Brand("Fictional Partners", logo, "#5b1f7a", confidentiality="Board only"), tmp_path / f"a{ending}"
    for draft in (True, False):
        write_document(replace(SMALL, draft=draft), path, brand, force=True)
        text = everything_in(path)
        assert bool(re.search(r"\b(Draft|DRAFT)\b", text)) == draft
    assert all(words in text for words in ("Fictional Partners", "Board only", "The board"))
    assert "jdoe" not in text
    assert tmp_path.name not in text
    if ending == ".pdf":
        assert all(page.images for page in PdfReader(path).pages)
        assert b"0.35686" in PdfReader(path).pages[0].get_contents().get_data()  # 0x5b of 255
    else:
        assert "5b1f7a" in text.lower()
        assert "PNG" in text or "image/png;base64" in text
        assert not re.search("|".join(color[1:] for color in (HOUSE.dark, HOUSE.mid, HOUSE.light)), text.lower())


@pytest.mark.parametrize(("paper", "points"), [("a4", [595, 842]), ("letter", [612, 792])])
def test_the_paper_size(paper, points, tmp_path):
    for ending in (".pdf", ".docx"):
        write_document(SMALL, tmp_path / f"a{ending}", Brand(paper=paper))
    page, section = PdfReader(tmp_path / "a.pdf").pages[0], word_of((tmp_path / "a.docx").read_bytes()).sections[0]
    assert [round(page.mediabox.width), round(page.mediabox.height)] == points
    assert [round(section.page_width.pt), round(section.page_height.pt)] == points


def test_contrast_is_wcags():
    assert contrast("#000000", WHITE) == pytest.approx(21)
    assert contrast("#767676", WHITE) == pytest.approx(4.54, abs=0.005)


@given(st.sampled_from([b"\xff\xff\xff", b"\xff\xff\x00", b"\0\0\0"]) | st.binary(min_size=3, max_size=3))
def test_any_color_gives_a_readable_palette(channels):
    palette = palette_of(f"#{channels.hex()}")
    assert contrast(palette.on_brand, palette.brand) >= 4.5
    assert contrast(palette.dark, palette.wash) >= 4.5
    assert contrast(palette.mid, WHITE) >= 3
    assert contrast(palette.dark, palette.mid) >= 1.5
    assert contrast(palette.light, WHITE) >= 1.4


def test_recoloring_leaves_a_charts_words_alone():
    svg = f'<text fill="{HOUSE.dark}">fill="{HOUSE.dark}"</text>'
    assert recolored(svg, palette_of("#400000")) == f'<text fill="#400000">fill="{HOUSE.dark}"</text>'


@pytest.mark.parametrize("content", [SVG.encode(), picture(size=(4000, 1000), kind="GIF")], ids=["a.svg", "a.gif"])
def test_a_logo_becomes_a_modest_png(content, tmp_path, request):
    (path := tmp_path / request.node.callspec.id).write_bytes(content)
    assert Image.open(io.BytesIO(read_logo(path).png), formats=["PNG"]).size == (1200, 300)


@pytest.mark.parametrize(
    ("option", "name", "content", "cause"),
    [
        ("--logo", "a.png", None, "no such file"),
        ("--logo", "a.png", b"", "not a picture"),
        ("--logo", "a.png", picture()[:90], "damaged"),
        ("--logo", "a.svg", b"<svg", "not a picture"),
        ("--logo", "a.png", picture("white"), "would not show"),
        ("--word-template", "a.docx", b"text", "not a Word file"),
        ("--word-template", "a.dotx", b"\xd0\xcf\x11\xe0", "password"),
        ("--word-template", "a.pptx", b"", ".docx or .dotx"),
        ("--slides-template", "a.potx", b"PK\x05\x06" + bytes(18), "not a PowerPoint file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_when_it_is_chosen(option, name, content, cause, tmp_path):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    result = run("brand", option, tmp_path / name)
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert not profile_path().exists()


def test_a_template_of_the_wrong_kind_or_without_titles_is_refused(tmp_path):
    disguised = office.old_deck(tmp_path).rename(tmp_path / "deck.docx")
    with pytest.raises(InputError, match=r"deck\.docx.*not a Word file"):
        write_document(SMALL, tmp_path / "a.docx", Brand(word_template=disguised))
    with pytest.raises(InputError, match="placeholder for a title"):
        write_document(SMALL, tmp_path / "a.pptx", Brand(slides_template=office.deck_of_one_layout(tmp_path, "Blank")))
    assert "cannot start from a template" in run("report", EXAMPLE, "-o", "a.pdf", "--template", disguised).stderr
    assert ".pptx or .potx" in run("report", EXAMPLE, "-o", "a.pptx", "--template", disguised).stderr


def test_each_bad_setting_is_named_with_its_remedy(tmp_path):
    (path := tmp_path / "brand.toml").write_text('color = "teal"\npaper = "A3"\nlogos = "a.png"\nname = 7', "utf-8")
    with pytest.raises(InputError) as caught:
        load_brand(path)
    remedies = {fault.place.split(", ")[-1]: fault.remedy for fault in caught.value.faults}
    assert list(remedies) == ["color", "paper", "logos", "name"]
    assert remedies["logos"] == "Did you mean 'logo'?"
    assert run("brand", "--color", "12345").stderr.startswith("Error: --color: '12345' is not a color code.")


@pytest.mark.parametrize(
    ("make", "part", "content"),
    [
        (office.german_letterhead, "fontTable", b"<w:fonts"),
        (office.german_letterhead, "document.xml.rels", b"<Relationships/>"),
        (office.old_deck, "presProps", b""),
    ],
)
def test_a_template_with_a_damaged_part_is_refused(make, part, content, tmp_path):
    template = make(tmp_path)
    office.rewritten(template.read_bytes(), template, (part, rb"(?s)\A.*", content))
    with pytest.raises(InputError, match="damaged"):
        save_brand(with_template(UNBRANDED, template))
