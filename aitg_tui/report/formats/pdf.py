"""The document as a PDF, through typst. Text reaches the template as JSON, so none of it is read as markup."""

import base64
import json

import typst

from aitg_tui.common import clock
from aitg_tui.report.brand.logo import read_logo
from aitg_tui.report.brand.profile import UNBRANDED, Brand
from aitg_tui.report.document import Document
from aitg_tui.report.formats.fonts import choose_fonts, glyph_warnings
from aitg_tui.report.formats.pictures import TEMPLATES
from aitg_tui.report.formats.template_data import AMOUNT, template_data

_SHORT_PAGES = 2
_SHORT_ZOOMS = (1.0, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7)


def _logo_svg(brand: Brand) -> str:
    """typst's inputs are text, so the logo's pixels travel within an SVG."""
    if brand.logo is None:
        return ""
    logo = read_logo(brand.logo)
    size = f'width="{100 * logo.aspect:.2f}" height="100"'
    image = f'<image {size} href="data:image/png;base64,{base64.b64encode(logo.png).decode()}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>'


def render_pdf(document: Document, brand: Brand = UNBRANDED) -> tuple[bytes, list[str]]:
    """The PDF, and warnings for the user."""
    content = json.dumps(template_data(document, brand), ensure_ascii=False)
    fonts, missing = choose_fonts(content)
    warnings = glyph_warnings(missing, "the PDF shows")
    logo = _logo_svg(brand)
    # The short form is set smaller, a step at a time, until it fits.
    for zoom in _SHORT_ZOOMS:
        inputs = {"document": content, "amount": AMOUNT, "zoom": str(zoom), "logo": logo}
        compiler = typst.Compiler(TEMPLATES / "report.typ", font_paths=fonts, sys_inputs=inputs)
        if not document.short or json.loads(compiler.query("<pages>", field="value", one=True)) <= _SHORT_PAGES:
            break
    else:
        warnings.append("The short report runs past two pages. Shorten the names, or your own words.")
    pdf = compiler.compile(format="pdf", timestamp=int(clock.now().timestamp()))
    assert isinstance(pdf, bytes)
    return pdf, warnings
