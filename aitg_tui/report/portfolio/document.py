"""A portfolio as the one document. The body shows the head of a long ranking, and an appendix all of it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from aitg_tui.common import clock
from aitg_tui.common.display import money, percent
from aitg_tui.common.text import count, inert, one_line
from aitg_tui.model.value import HOLD_YEARS
from aitg_tui.portfolio.ranking import FLAGS
from aitg_tui.portfolio.reading import Portfolio
from aitg_tui.report.charts.dimensions import TOP_SCORE
from aitg_tui.report.document import Block, Bullets, Document, Paragraph, Section, Slide, Table
from aitg_tui.report.portfolio import charts, summary, tables, wording
from aitg_tui.report.portfolio.sections import flags_legend, plan_notes, standing_notes, value_notes
from aitg_tui.report.portfolio.wording import capital, noun, part_of

MOST_IN_THE_BODY = 20
HEAD_OF_A_LONG_TABLE = 12
ROWS_ON_A_SLIDE = 8
FIRST_ACTIONS_ON_A_SLIDE = 5
MOST_FAULTS_ON_PAGES = 50


def _in_the_body(size: int) -> int:
    return size if size <= MOST_IN_THE_BODY else HEAD_OF_A_LONG_TABLE


def _titled(title: str, shown: int, size: int) -> str:
    return title if shown >= size else f"{title}: the first {shown:,} of {size:,}"


def _footnote(shown: int, size: int) -> list[Block]:
    return [Paragraph(f"These are the first {shown} of {size:,}.", quiet=True)] if shown < size else []


def _first_steps_finding(planned: Sequence[tables.PlannedRow]) -> str:
    alike = max(Counter(item.plan.first_action for item in planned).values())
    if alike == 1:
        return "The work can start with these steps"
    return f"{capital(part_of(alike, len(planned), 'plan'))} start with the same step"


def _plans_section(portfolio: Portfolio, planned: Sequence[tables.PlannedRow]) -> Section:
    size, shown = len(planned), _in_the_body(len(planned))
    chart = [charts.plans_chart(portfolio, planned, portfolio.currency)] if portfolio.currency and size > 1 else []
    first = min(shown, HEAD_OF_A_LONG_TABLE)
    blocks: list[Block] = [
        *chart,
        tables.plans_table(portfolio, planned[:shown], wide=True, title=_titled("Costs and gains", shown, size)),
        plan_notes(portfolio),
        tables.first_actions_table(portfolio, planned[:first], _titled("What each starts with", first, size)),
    ]
    if any(item.plan.proposed for item in planned):
        blocks.append(Paragraph("A proposal's actions are model-written general practice.", quiet=True))
    paying_back = sum(0 < (item.plan.payback_year or 0) <= HOLD_YEARS for item in planned)
    slides = [
        Slide(
            f"{capital(part_of(paying_back, size, 'plan'))} would pay back within {HOLD_YEARS} years",
            [tables.plans_table(portfolio, planned[:ROWS_ON_A_SLIDE], wide=True), *_footnote(ROWS_ON_A_SLIDE, size)],
            notes=plan_notes(portfolio).text,
        ),
        Slide(
            _first_steps_finding(planned),
            [
                tables.first_actions_table(portfolio, planned[:FIRST_ACTIONS_ON_A_SLIDE]),
                *_footnote(FIRST_ACTIONS_ON_A_SLIDE, size),
            ],
        ),
    ]
    if chart:
        slides.insert(0, Slide(summary.leaders_finding(portfolio), chart))
    return Section("plans", "The plans", blocks, slides=slides)


def _standing_title(portfolio: Portfolio) -> str:
    """Without plans, the summary's slide has said where the middle is."""
    if portfolio.plans_total:
        return summary.standing_finding(portfolio)
    past_half = sum(row.ir >= TOP_SCORE / 2 for row in portfolio.rows)
    return f"Half the ceiling or more has been reached by {wording.counted(portfolio, past_half)}"


def _standing_section(portfolio: Portfolio) -> Section:
    rows, shown = portfolio.rows, _in_the_body(len(portfolio.rows))
    standing, dimensions = charts.standing_chart(portfolio), charts.dimensions_chart(portfolio)
    title = _titled("Ranked by relative score", shown, len(rows))
    blocks: list[Block] = [standing, tables.standing_table(portfolio, rows[:shown], wide=True, title=title)]
    blocks += [*flags_legend(portfolio), standing_notes(portfolio), dimensions]
    slides = [
        Slide(_standing_title(portfolio), [standing], notes=standing_notes(portfolio).text),
        Slide(summary.weakest_finding(portfolio), [dimensions]),
    ]
    if len(rows) > charts.MOST_BARS:
        leaders = tables.standing_table(portfolio, rows[:ROWS_ON_A_SLIDE], wide=False, with_flags=False)
        finding = f"The leading {noun(portfolio)}s have reached {percent(rows[ROWS_ON_A_SLIDE - 1].ir / 10)} or more"
        slides.insert(1, Slide(f"{finding} of their ceiling", [leaders, *_footnote(ROWS_ON_A_SLIDE, len(rows))]))
    return Section("standing", f"Where the {noun(portfolio)}s stand", blocks, slides=slides)


def _value_section(portfolio: Portfolio, valued: Sequence[tables.ValuedRow]) -> Section:
    size, shown = len(valued), _in_the_body(len(valued))
    gaining = sum(item.row.delta_ev > 0 for item in valued)
    finding = f"The framework's value is positive for {part_of(gaining, size, noun(portfolio))} within its range"
    table = tables.value_table(portfolio, valued[:shown], _titled("Ranked by value density", shown, size))
    on_the_slide = tables.value_table(portfolio, valued[:ROWS_ON_A_SLIDE])
    slide = Slide(finding, [on_the_slide, *_footnote(ROWS_ON_A_SLIDE, size), value_notes(portfolio)])
    lead = Paragraph(f"{finding}. {wording.below_range_sentence(portfolio)}".strip())
    return Section("value", "The framework's value", [lead, table, value_notes(portfolio)], slides=[slide])


def _basis_slide(portfolio: Portfolio) -> Iterator[Slide]:
    points = summary.basis_points(portfolio)
    if weak := sum("limited_confidence" in row.flags for row in portfolio.rows):
        text = f"At {wording.counted(portfolio, weak)}, {FLAGS['limited_confidence']}."
        points.insert(0, Paragraph(text, "The evidence."))
    if points:
        yield Slide("These figures are estimates, to be checked before money is committed", [Bullets(points)])


def _whole_tables(portfolio: Portfolio, most: int | None) -> Iterator[Section]:
    def appendix(key: str, title: str, table: Table, size: int) -> Section:
        shown = min(size, most or size)
        rest = [Paragraph("The workbook and the CSV file hold the rest.", quiet=True)] if shown < size else []
        return Section(key, title, [replace(table, title=_titled(table.title, shown, size)), *rest], appendix=True)

    planned, rows, valued = summary.with_actions(portfolio), portfolio.rows, tables.by_density(portfolio)
    if len(planned) > MOST_IN_THE_BODY:
        table = tables.plans_table(portfolio, planned[:most], wide=True, title="Costs and gains")
        yield appendix("all_plans", "Every plan", table, len(planned))
    if len(rows) > MOST_IN_THE_BODY:
        table = tables.standing_table(portfolio, rows[:most], wide=True, title="Ranked by relative score")
        yield appendix("all_scores", "Every score", table, len(rows))
    if len(valued) > MOST_IN_THE_BODY:
        table = tables.value_table(portfolio, valued[:most], "Ranked by value density")
        yield appendix("all_values", "Every value", table, len(valued))


def _left_out(portfolio: Portfolio, paged: bool) -> Iterator[Section]:
    lines = wording.left_out_lines(portfolio)
    if paged and len(lines) > MOST_FAULTS_ON_PAGES:
        lines = [*lines[:MOST_FAULTS_ON_PAGES], f"And {count(len(lines) - MOST_FAULTS_ON_PAGES, 'other fault')}."]
    if lines:
        yield Section("left_out", "Left out", [Bullets([Paragraph(line) for line in lines])], appendix=True)


def _subtitle(portfolio: Portfolio) -> str:
    size = len(portfolio.rows)
    what = count(size, "firm")
    if group := portfolio.group:
        what = f"{count(size, 'business unit')} · revenue of {money(group.revenue, group.currency)}"
    return f"AI transformation gap assessment · {what}"


def portfolio_document(portfolio: Portfolio, title: str = "", most_rows: int | None = None) -> Document:
    """`most_rows` cuts the appendices' tables short."""
    body = [summary.summary_section(portfolio)]
    if planned := summary.with_actions(portfolio):
        body.append(_plans_section(portfolio, planned))
    body.append(_standing_section(portfolio))
    if valued := tables.by_density(portfolio):
        body.append(_value_section(portfolio, valued))
    body[-1] = replace(body[-1], slides=[*body[-1].slides, *_basis_slide(portfolio)])
    engagement = portfolio.engagement
    assessor = [("Assessor", engagement.assessor)] if engagement.assessor else []
    return Document(
        one_line(inert(title)) or ("The group" if portfolio.group else "The portfolio"),
        _subtitle(portfolio),
        wording.provenance(portfolio),
        [*body, *_whole_tables(portfolio, most_rows), *_left_out(portfolio, paged=most_rows is not None)],
        cover_facts=[*assessor, ("Date", str(clock.today()))],
        prepared_for=engagement.prepared_for,
        draft=engagement.status == "draft",
    )
