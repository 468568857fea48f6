"""An empty presentation, the house one or the user's, and what we need to know to fill it."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import pptx
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.exc import PythonPptxError
from pptx.opc.constants import RELATIONSHIP_TYPE

from aitg_tui.common.errors import refuse
from aitg_tui.report.brand.logo import read_logo
from aitg_tui.report.brand.palette import HOUSE, WHITE
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.formats.office.markup import EMUS_PER_POINT, markup
from aitg_tui.report.formats.office.package import drop_relationships, template_errors, template_package
from aitg_tui.report.formats.office.theme import read_theme
from aitg_tui.report.formats.slides.colors import Color, house_colors, template_colors
from aitg_tui.report.formats.slides.house import house_presentation
from aitg_tui.report.formats.slides.layouts import BODIES, TITLES, Layouts, find_layouts, placeholder
from aitg_tui.report.formats.slides.pieces import SlideBox

_LOOK = {"slideMaster", "notesMaster", "handoutMaster", "theme", "presProps", "tableStyles", "viewProps", "font"}
_NO_WIDER_THAN_ARIAL = {"Arial", "Helvetica", "Liberation Sans", "Times New Roman"}
_KNOWN_FONT_STRETCH, _OTHER_FONT_STRETCH = 1.03, 1.2
"""The second allows for Verdana, and for the wide font that takes the place of one that the reader lacks."""
_LEAST_WIDTH, _LEAST_HEIGHT = 420, 230


def _emptied(path: Path) -> Any:
    """The template without its slides, its comments and whatever else refers to them."""
    presentation: Any = pptx.Presentation(template_package(path, "PowerPoint"))
    for element in presentation.element.xpath(
        "p:sldIdLst/* | p:custShowLst | p:custDataLst | p:modifyVerifier | p:extLst"
    ):
        element.getparent().remove(element)
    drop_relationships(presentation.part.rels, keep=_LOOK)
    for link in list(presentation.part.rels.values()):
        if link.reltype == RELATIONSHIP_TYPE.NOTES_MASTER and not link.target_part.notes_master.element.xpath("p:cSld"):
            raise ValueError("The notes master is empty.")
        # The outline view lists slides, and would bring them back into the file.
        if link.reltype == RELATIONSHIP_TYPE.VIEW_PROPS and link.target_part.rels:
            link.target_part.rels._rels.clear()
            link.target_part._blob = markup("slide-master.xml", "no_views")
    _add_missing_parts(presentation)
    return presentation


def _add_missing_parts(presentation: Any) -> None:
    """Other programs than PowerPoint leave these out."""
    wanted = {RELATIONSHIP_TYPE.VIEW_PROPS, RELATIONSHIP_TYPE.PRES_PROPS, RELATIONSHIP_TYPE.TABLE_STYLES}
    if missing := wanted - {link.reltype for link in presentation.part.rels.values()}:
        usual = pptx.Presentation().part
        for kind in sorted(missing):
            presentation.part.relate_to(usual.part_related_by(kind), kind)


class Deck:
    def __init__(self, brand: Brand) -> None:
        self.template = brand.slides_template
        self.logo = read_logo(brand.logo) if brand.logo else None
        with template_errors(self.template, "PowerPoint", PythonPptxError):
            if self.template:
                self.presentation = _emptied(self.template)
                self.layouts = self._layouts_of(self.template)
            else:
                self.presentation, self.layouts = house_presentation(brand, self.logo)
            drop_relationships(self.presentation.part.package._rels, keep={"officeDocument"})
            width, height = self.presentation.slide_width.pt, self.presentation.slide_height.pt
            self.scale: float = math.sqrt(width * height / (960 * 540))
            """Points on this slide to one of ours."""
            self.slide = SlideBox(0, 0, width / self.scale, height / self.scale)
            self._read_theme(brand)
            self.area = self._content_area()

    def _layouts_of(self, template: Path) -> Layouts:
        if layouts := find_layouts(self.presentation):
            return layouts
        remedy = "In PowerPoint, open View > Slide Master, and add a layout with a title."
        raise refuse(template, "None of the template's layouts has a placeholder for a title.", remedy)

    def _read_theme(self, brand: Brand) -> None:
        master = self.layouts.text.slide_master
        theme = read_theme(master.part.part_related_by(RELATIONSHIP_TYPE.THEME).blob)
        named = {face for face in master.element.xpath(".//a:latin/@typeface") if not face.startswith("+")}
        self.stretch = _KNOWN_FONT_STRETCH if theme.fonts | named <= _NO_WIDER_THAN_ARIAL else _OTHER_FONT_STRETCH
        self.colors = house_colors(brand.palette)
        if self.template:
            ground = theme.colors.get(master.element.xpath("string(p:clrMap/@bg1)"), WHITE)
            accent_code = brand.color or theme.colors.get("accent1", HOUSE.dark)
            self.colors = template_colors(Color(brand.color or "accent1"), accent_code, ground)

    def _content_area(self) -> SlideBox:
        """Where the layout has its body, or else all that lies between its title and its footer."""
        layout, slide = self.layouts.text, self.slide
        title, body = self.box_of(placeholder(layout, *TITLES)), placeholder(layout, *BODIES)
        margin = 0.05 * slide.width
        choices = [SlideBox(margin, 0, slide.width - 2 * margin, 0.9 * slide.height).below(title.bottom + 8)]
        if body is not None:
            choices.insert(0, self.box_of(body))
        for box in choices:
            right, bottom = min(box.right, slide.width), min(box.bottom, slide.height)
            if (footer := placeholder(layout, PP_PLACEHOLDER.FOOTER)) is not None:
                footer_top = self.box_of(footer).top
                bottom = min(bottom, footer_top) if footer_top > slide.height / 2 else bottom
            area = replace(box, width=right - box.left, height=bottom - box.top)
            if area.width >= _LEAST_WIDTH and area.height >= _LEAST_HEIGHT:
                return area
        remedy = "Add a layout with its title at the top, such as Title and Content."
        raise refuse(str(self.template), "The template's layouts leave no room for a chart under the title.", remedy)

    def box_of(self, shape: Any) -> SlideBox:
        return SlideBox(
            *(emus / EMUS_PER_POINT / self.scale for emus in (shape.left, shape.top, shape.width, shape.height))
        )

    def emus(self, box: SlideBox) -> list[int]:
        return [round(points * self.scale * EMUS_PER_POINT) for points in (box.left, box.top, box.width, box.height)]
