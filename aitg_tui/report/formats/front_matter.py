"""What every format says about the report itself, on its cover and in its footers."""

from aitg_tui.common.text import inert, one_line
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.document import Document

PRODUCT = "AI Transformation Gap Index"
DRAFT = "Draft"
APPENDICES = "Appendices"


def credits_of(document: Document, brand: Brand) -> list[tuple[str, str]]:
    """Whom it is for and whom it is by, as labels and names, where they are known."""
    names = {"Prepared for": document.prepared_for, "Prepared by": brand.name}
    return [(label, one_line(inert(name))) for label, name in names.items() if name.strip()]


def shortened(text: str, most: int) -> str:
    line = one_line(inert(text))
    return line if len(line) <= most else f"{line[: most - 1].rstrip()}…"


def footer_of(document: Document, brand: Brand) -> str:
    return "  |  ".join(filter(None, [brand.name or PRODUCT, shortened(document.title, 60), brand.confidentiality]))
