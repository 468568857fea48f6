"""Dates as people type them."""

from aitg_tui.common.errors import BadValueError


def typed_date(text: str) -> str:
    """30/11/2027 or 30 Nov 2027 as 2027-11-30. What is no date, or could be two, is left to be refused."""
    from aitg_tui.intake.plan_sheet.dates import parse_date

    try:
        return text if not text or text.isdigit() else str(parse_date(text, None))
    except BadValueError:
        return text
