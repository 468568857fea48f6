"""The house deck: a 16:9 master and four layouts, in the brand's colors and with its logo."""

import io
from typing import Any

import pptx
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.util import Pt

from aitg_tui.report.brand.logo import Logo
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.formats.office.markup import markup
from aitg_tui.report.formats.office.package import drop_relationships
from aitg_tui.report.formats.office.theme import theme_xml
from aitg_tui.report.formats.slides.colors import house_colors
from aitg_tui.report.formats.slides.layouts import Layouts
from aitg_tui.report.formats.slides.pieces import SlideBox

_WIDTH, _HEIGHT = 960, 540
_LAYOUTS = ("cover", "text", "beside", "title_only")
_LOGO_ROOM, _COVER_LOGO_ROOM = SlideBox(772, 504, 100, 22), SlideBox(722, 448, 190, 56)


def logo_box(logo: Logo, room: SlideBox) -> SlideBox:
    """At the room's right, halfway up."""
    width, height = logo.size_within(room.width, room.height)
    return SlideBox(room.right - width, room.top + (room.height - height) / 2, width, height)


def _redraw(holder: Any, macro: str, brand: Brand, logo: Logo | None, room: SlideBox) -> None:
    picture = None
    if logo:
        _, link = holder.part.get_or_add_image_part(io.BytesIO(logo.png))
        picture = {"link": link, "box": logo_box(logo, room), "alt": brand.name or "Logo"}
    look = {"colors": house_colors(brand.palette), "scale": 1}
    drawn = parse_xml(markup("slide-master.xml", macro, look, picture))
    layout_list = holder.element.xpath("p:sldLayoutIdLst")
    holder.element.attrib.clear()
    holder.element.attrib.update(drawn.attrib)
    holder.element[:] = list(drawn)
    for text_styles in holder.element.xpath("p:txStyles"):
        text_styles.addprevious(*layout_list)


def house_presentation(brand: Brand, logo: Logo | None) -> tuple[Any, Layouts]:
    presentation: Any = pptx.Presentation()
    presentation.slide_width, presentation.slide_height = Pt(_WIDTH), Pt(_HEIGHT)
    del presentation.element.sldSz.attrib["type"]
    drop_relationships(presentation.part.rels, keep={"slideMaster", "theme", "presProps", "viewProps", "tableStyles"})
    presentation.part.part_related_by(RELATIONSHIP_TYPE.THEME)._blob = theme_xml(brand.palette)
    layouts = dict(zip(_LAYOUTS, presentation.slide_layouts, strict=False))
    for unused in list(presentation.slide_layouts)[len(layouts) :]:
        presentation.slide_layouts.remove(unused)
    _redraw(presentation.slide_master, "master", brand, logo, _LOGO_ROOM)
    for name, layout in layouts.items():
        _redraw(layout, name, brand, logo if name == "cover" else None, _COVER_LOGO_ROOM)
    return presentation, Layouts(**layouts)
