"""A Word file that is ready for a report: it has every style and list that we use, and takes pictures."""

import io
from itertools import count
from typing import Any

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.exceptions import XmlchemyError
from docx.oxml.ns import qn
from docx.parts.numbering import NumberingPart

from aitg_tui.common.errors import refuse
from aitg_tui.report.brand.palette import palette_of
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.formats.office.markup import markup
from aitg_tui.report.formats.office.package import template_errors
from aitg_tui.report.formats.office.theme import read_theme
from aitg_tui.report.formats.word import styles
from aitg_tui.report.formats.word.content import CELL_PADDING, Picture
from aitg_tui.report.formats.word.template import house_document, related, template_document

_UNKNOWN_FONT_STRETCH = 1.12
_LEAST_ROOM = 200
_FIRST_PICTURE = 9001
"""Past the numbers of any pictures in a template's header."""


class WordFile:
    def __init__(self, brand: Brand, *, short: bool = False) -> None:
        self.template = brand.word_template
        self.short = short
        self.stretch = _UNKNOWN_FONT_STRETCH if self.template else 1.0
        self.style_ids: dict[str, str] = {}
        """By the names in `styles`. A template in another language has other ids."""
        self.list_ids: dict[str, int] = {}
        self._picture_numbers = count(_FIRST_PICTURE)
        with template_errors(self.template, "Word", XmlchemyError):
            self.docx = template_document(self.template, brand) if self.template else house_document(brand, short=short)
            self.palette = palette_of(brand.color or self._template_color())
            self._measure_page()
            self._add_lists()
            self._add_styles()

    def _template_color(self) -> str:
        themes = related(self.docx, "theme") if self.template else []
        return read_theme(themes[0].blob).colors.get("accent1", "") if themes else ""

    def _measure_page(self) -> None:
        page: Any = self.docx.sections[0]
        self.width: float = page.page_width.pt - page.left_margin.pt - page.right_margin.pt
        self.height: float = page.page_height.pt - abs(page.top_margin.pt) - abs(page.bottom_margin.pt)
        if min(self.width, self.height) < _LEAST_ROOM:
            raise refuse(str(self.template), "The template's page leaves no room for a report.", "Use A5 or larger.")

    def _add_lists(self) -> None:
        main = self.docx.part
        if not related(self.docx, "numbering"):
            empty = parse_xml(markup("word-styles.xml", "no_lists"))
            part = NumberingPart(PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, empty, main.package)
            main.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        numbering = main.numbering_part.element
        taken = map(int, numbering.xpath("w:num/@w:numId | w:abstractNum/@w:abstractNumId"))
        names = (styles.NUMBERS, styles.LETTERS, styles.BULLETS)
        for list_id, name in enumerate(names, start=max(taken, default=0) + 1):
            definition, instance = parse_xml(markup("word-styles.xml", "list", name, list_id, self.palette))
            numbering.insert_element_before(definition, "w:num", "w:numIdMacAtCleanup")
            numbering.insert_element_before(instance, "w:numIdMacAtCleanup")
            self.list_ids[name] = list_id

    def _add_styles(self) -> None:
        sheet = self.docx.styles.element
        theirs = {(style.name_val or "").lower(): style.styleId for style in sheet.style_lst}
        for usual in sheet.xpath("w:style[@w:type='paragraph'][@w:default='1' or @w:default='true']"):
            theirs["normal"] = usual.styleId
        names = [*(style.name for style in styles.STYLES), styles.STRONG, styles.TABLE, styles.KEY_TABLE]
        for name in names:
            new_id = name.title().replace(" ", "")
            while new_id in theirs.values():
                new_id += "0"
            self.style_ids[name] = theirs.get(name.lower()) or new_id
        wanted = map(styles.without_banner, styles.STYLES) if self.template else styles.STYLES
        if self.short:
            wanted = map(styles.compact, wanted)
        ours = parse_xml(markup("word-styles.xml", "styles", self, wanted, styles, CELL_PADDING))
        sheet.extend([style for style in ours if style.styleId not in theirs.values()])
        # The report is in English, whatever language the template was made in.
        for language in sheet.xpath(".//w:lang"):
            language.set(qn("w:val"), "en-US")

    def is_numbered(self, style: styles.Style) -> bool:
        own = next(own for own in self.docx.styles.element.style_lst if own.styleId == self.style_ids[style.name])
        return bool(own.xpath("w:pPr/w:numPr/w:numId[@w:val != '0']"))

    def picture(
        self, png: bytes, name: str, alt: str, room: tuple[float, float], *, svg: str = "", part: Any = None
    ) -> Picture:
        """As large as fits the room's width and height. `part` is the header that shows it, if not the body."""
        part, number = part or self.docx.part, next(self._picture_numbers)
        png_id, image = part.get_or_add_image(io.BytesIO(png))
        svg_id = ""
        if svg:
            drawing = Part(PackURI(f"/word/media/chart{number}.svg"), "image/svg+xml", svg.encode("utf-8"))
            svg_id = part.relate_to(drawing, RELATIONSHIP_TYPE.IMAGE)
        most_width, most_height = room
        scale = min(most_width / image.px_width, most_height / image.px_height)
        return Picture(number, name, alt, image.px_width * scale, image.px_height * scale, png_id, svg_id)

    def elements(self, macro: str, *arguments: Any) -> list[Any]:
        return list(parse_xml(markup("word.xml", macro, self, *arguments)))
