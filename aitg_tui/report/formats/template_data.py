"""The document and its brand as plain lists and tables, for the HTML and PDF templates."""

from dataclasses import asdict, fields, is_dataclass
from typing import Any

from aitg_tui.common.text import inert
from aitg_tui.report.brand.palette import Palette, recolored
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.document import Chart, Document, Section
from aitg_tui.report.formats.front_matter import APPENDICES, DRAFT, credits_of, footer_of

AMOUNT = r"[−+](?:[$€£¥₹]|[A-Z]{3} )\d[\d.,]{0,20}[kMBT]?|\b[A-Z]{3} \d[\d.,]{0,20}[kMBT]\b"
"""An amount within which a line could break. It must not: a loss that left its sign behind would read as a gain."""


def _plain(part: object, palette: Palette) -> Any:
    """Each dataclass becomes a table whose `kind` is its class's name. Control characters become inert."""
    if isinstance(part, Chart):
        drawings = {"svg": recolored(part.svg, palette), "narrow_svg": recolored(part.narrow_svg, palette)}
        return {"kind": "Chart", "title": part.title, "alt": part.alt, **drawings}
    if is_dataclass(part):
        values = {item.name: _plain(getattr(part, item.name), palette) for item in fields(part)}
        return {"kind": type(part).__name__, **values}
    if isinstance(part, list | tuple):
        return [_plain(item, palette) for item in part]
    return inert(part) if isinstance(part, str) else part


def _blocks(section: Section, palette: Palette) -> list[dict[str, Any]]:
    introductions = section.introductions()
    return [
        _plain(block, palette) | {"introduces": index in introductions} for index, block in enumerate(section.blocks)
    ]


def template_data(document: Document, brand: Brand) -> dict[str, Any]:
    palette = brand.palette
    sections = [
        {
            "key": section.key,
            "number": number,
            "title": inert(section.title),
            "appendix": section.appendix,
            "side_leads": section.side_leads,
            "blocks": _blocks(section, palette),
        }
        for number, section in document.numbered()
    ]
    return {
        "title": inert(document.title),
        "subtitle": inert(document.subtitle),
        "short": document.short,
        "draft": DRAFT if document.draft else "",
        "credits": credits_of(document, brand),
        "cover_facts": _plain(document.cover_facts, palette),
        "provenance": _plain(document.provenance, palette),
        "sections": sections,
        "appendices": APPENDICES,
        "footer": footer_of(document, brand),
        "author": brand.name,
        "confidentiality": brand.confidentiality,
        "paper": brand.paper,
        "palette": asdict(palette),
    }
