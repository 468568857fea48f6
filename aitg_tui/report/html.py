"""The document as one self-contained page, with no script and no outside request."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from aitg_tui.report.document import Document
from aitg_tui.report.outline import outline


def render_html(document: Document) -> str:
    templates = Environment(
        loader=PackageLoader("aitg_tui.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return templates.get_template("report.html").render(outline(document))
