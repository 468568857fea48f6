"""Finding the layouts that we need by the placeholders that they have, since their names may be anything."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pptx.enum.shapes import PP_PLACEHOLDER

TITLES = (PP_PLACEHOLDER.TITLE, PP_PLACEHOLDER.CENTER_TITLE)
BODIES = (PP_PLACEHOLDER.OBJECT, PP_PLACEHOLDER.BODY)
_IN_THE_MARGIN = (PP_PLACEHOLDER.DATE, PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER, PP_PLACEHOLDER.HEADER)


def placeholder(holder: Any, *kinds: PP_PLACEHOLDER) -> Any:
    """The largest of these kinds on a slide, a layout or a master; or None."""
    found = [shape for shape in holder.placeholders if shape.placeholder_format.type in kinds and shape.width]
    return max(found, key=lambda shape: shape.width * shape.height, default=None)


def _content(layout: Any) -> list[Any]:
    return [shape for shape in layout.placeholders if shape.placeholder_format.type not in (*TITLES, *_IN_THE_MARGIN)]


def inherited(layout: Any, shape: Any, in_shape: str, in_master_styles: str = "") -> Iterator[str]:
    """The values that a layout's placeholder has for an attribute: its own first, then its master's."""
    kind, master = shape.placeholder_format.type, layout.slide_master
    is_title = kind in TITLES
    parent = (
        placeholder(master, *TITLES)
        if is_title
        else placeholder(master, kind if kind in _IN_THE_MARGIN else PP_PLACEHOLDER.BODY)
    )
    for holder in filter(None, (shape, parent)):
        yield from holder.element.xpath(f"p:txBody/{in_shape}")
    if in_master_styles:
        yield from master.element.xpath(f"p:txStyles/p:{'title' if is_title else 'body'}Style/{in_master_styles}")


@dataclass(frozen=True)
class Layouts:
    cover: Any
    text: Any
    """A title and a body, if the template has such a one."""
    title_only: Any
    beside: Any = None
    """The house deck's, with its body at the right of an exhibit."""


def _title_is_on_top(layout: Any, slide_height: int) -> bool:
    title = placeholder(layout, *TITLES)
    return bool(title.top + title.height / 2 < slide_height / 3)


def find_layouts(presentation: Any) -> Layouts | None:
    """None if no layout has a title."""
    every = [layout for master in presentation.slide_masters for layout in master.slide_layouts]
    titled = [layout for layout in every if placeholder(layout, *TITLES) is not None]
    if not titled:
        return None

    def as_cover(layout: Any) -> tuple[bool, bool, bool]:
        centered, subtitle = (
            placeholder(layout, kind) for kind in (PP_PLACEHOLDER.CENTER_TITLE, PP_PLACEHOLDER.SUBTITLE)
        )
        return layout.element.get("type") == "title", centered is not None, subtitle is not None

    def for_text(layout: Any) -> tuple[bool, bool, bool, int]:
        body = placeholder(layout, *BODIES)
        upright = body is not None and not body.element.xpath(".//p:ph[@orient='vert']")
        on_top = _title_is_on_top(layout, presentation.slide_height)
        return upright and on_top, layout.element.get("type") == "obj", on_top, -len(_content(layout))

    text = max(titled, key=for_text)

    def title_box(layout: Any) -> tuple[int, ...]:
        title = placeholder(layout, *TITLES)
        return title.left, title.top, title.width, title.height

    siblings = (layout for layout in titled if layout.slide_master.part is text.slide_master.part)
    bare = (layout for layout in siblings if not _content(layout) and title_box(layout) == title_box(text))
    return Layouts(max(titled, key=as_cover), text, next(bare, text))
