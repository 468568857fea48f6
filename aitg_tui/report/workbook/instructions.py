"""The first sheet: what this is, how to read its colors, and where things are."""

from aitg_tui.model.keys import TIER_NAMES
from aitg_tui.report.compose import provenance
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import Fixed

_COLORS = (
    ("Blue", "input", "An input: change it freely. It turns red if it is invalid, and the results wait."),
    ("Blue on yellow", "input review", "An assumption or a default, not a fact about this firm. Review it."),
    ("Black", "", "A formula."),
    ("Green", "link", "A figure brought in from another sheet."),
)
_ADVICE = (
    (
        "What is live",
        "Everything from an answer or a target to the value. Inputs and results have names, such as exit_multiple and"
        " plan_npv, so formulas read as words and the Name Box jumps to any of them. There are no macros.",
    ),
    (
        "What is not",
        "Whatever is simulated, and the choice of a proposal's actions, is fixed at export. The dashboard withdraws a"
        " range once its figures change. To take a plan's edits back to aitg, use the plan's own sheet (aitg plan -o).",
    ),
    (
        "A better answer",
        "A higher answer says that the firm is there already, so less is left to gain. To see what improving is worth,"
        f" give it a target on the {titles.ACTIONS} sheet.",
    ),
    ("Evidence tiers", "; ".join(f"{tier}: {meaning}" for tier, meaning in TIER_NAMES.items()) + "."),
)


def write_instructions(book: Book) -> None:
    assessment = book.card.assessment
    page = Page(book, titles.INSTRUCTIONS, (22, 92))
    page.title(
        assessment.company.name,
        "A working model of this firm's AI Transformation Gap Index (AITG), after the framework by Dean Barr (2026).",
    )
    page.heading("Sheets")
    for title in book.sheets:
        if title != titles.INSTRUCTIONS:
            page.add(title, titles.PURPOSES[title])
            page.sheet.write_url(page.row - 2, 0, f"internal:'{title}'!A1", book.format("ruled jump"), title)
    page.heading("Colors")
    for name, style, meaning in _COLORS:
        page.add(Fixed(name, style=style), Fixed(meaning))
    page.heading("Good to know")
    for topic, advice in _ADVICE:
        page.add(topic, advice)
    page.heading("About this export")
    for label, text in provenance(assessment):
        page.add(label, text)
