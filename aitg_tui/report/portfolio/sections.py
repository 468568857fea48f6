"""The sections of a portfolio that the terminal and the document share."""

from collections import Counter

from aitg_tui.common.text import count
from aitg_tui.portfolio.ranking import FLAGS
from aitg_tui.portfolio.reading import MOST_PLANNED_UNASKED, Portfolio
from aitg_tui.report.document import Block, Bullets, Paragraph, Section
from aitg_tui.report.portfolio import tables, wording
from aitg_tui.report.portfolio.summary import summary_section, with_actions
from aitg_tui.report.portfolio.wording import FLAG_LETTERS, noun, shown_flags

ROWS_IN_A_TERMINAL = 50


def flags_legend(portfolio: Portfolio) -> list[Block]:
    raised = Counter(key for row in portfolio.rows for key in shown_flags(row))
    legend = [
        Paragraph(f"{text} ({count(raised[key], noun(portfolio))})", FLAG_LETTERS[key])
        for key, text in FLAGS.items()
        if raised[key]
    ]
    return [Bullets(legend)] if legend else []


def plan_notes(portfolio: Portfolio) -> Paragraph:
    notes, total = [wording.PLAN_NOTE], portfolio.plans_total
    if total and total.plans > 1:
        notes.append(wording.TOTAL_NOTE)
    if total and any(row.currency != total.currency for row in portfolio.rows):
        notes.append(f"Totals are in {total.currency}, at the exchange rates given.")
    if portfolio.currency is None:
        notes.append("An exchange rate is missing, so the order is that of the return on cost.")
    return Paragraph(" ".join(notes), quiet=True)


def standing_notes(portfolio: Portfolio) -> Paragraph:
    return Paragraph(f"{wording.IR_NOTE} {wording.GROUP_NOTE}" if portfolio.group else wording.IR_NOTE, quiet=True)


def value_notes(portfolio: Portfolio, remedy: str = "") -> Paragraph:
    notes = [wording.VALUE_NOTE] if portfolio.simulated else [wording.VALUE_NOTE, wording.POINT_NOTE, remedy]
    return Paragraph(" ".join(notes).strip(), quiet=True)


def _more(size: int) -> list[Block]:
    if size <= ROWS_IN_A_TERMINAL:
        return []
    return [Paragraph(f"These are the first {ROWS_IN_A_TERMINAL} of {size:,}. Write them all to a file with -o.")]


def terminal_sections(portfolio: Portfolio) -> list[Section]:
    """The first rows of each ranking, in fewer columns."""
    sections, rows, most = [summary_section(portfolio)], portfolio.rows, ROWS_IN_A_TERMINAL
    if planned := with_actions(portfolio):
        table = tables.plans_table(portfolio, planned[:most], wide=False)
        sections.append(Section("plans", "The plans", [table, *_more(len(planned)), plan_notes(portfolio)]))
    elif not portfolio.planned and len(rows) > MOST_PLANNED_UNASKED:
        sections.append(Section("plans", "", [Paragraph("For each firm's plan and its business case, add --plans.")]))
    table = tables.standing_table(portfolio, rows[:most], wide=False)
    blocks = [table, *_more(len(rows)), *flags_legend(portfolio), standing_notes(portfolio)]
    sections.append(Section("standing", "Ranked by relative score", blocks))
    if valued := tables.by_density(portfolio):
        notes = value_notes(portfolio, "Add their ranges with --simulate.")
        blocks = [tables.value_table(portfolio, valued[:most]), *_more(len(valued)), notes]
        sections.append(Section("value", "The framework's value, ranked by density", blocks))
    return sections
