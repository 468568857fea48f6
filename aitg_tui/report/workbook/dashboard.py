"""One page for the board or the investment committee. It leads with the plan."""

import math
from itertools import zip_longest

from aitg_tui.common import clock
from aitg_tui.intake.plan_sheet.layout import PLACEHOLDER
from aitg_tui.planning.cautions import NOTABLE_SHARE_OF_EBITDA, why_nothing_pays
from aitg_tui.report.workbook import charts, tiles, titles
from aitg_tui.report.workbook.accounts import FROM_NORMS
from aitg_tui.report.workbook.actions import action_rows
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.bridge import SCREENING
from aitg_tui.report.workbook.cells import NONE, Fixed, Formula, Phrase, Scored, figure, words
from aitg_tui.report.workbook.components import DESK_CAPPED
from aitg_tui.scoring.whatif import title_of

COLUMNS, COLUMN_WIDTH = 12, 11
CHART_ROWS = 13
TILE = COLUMNS // 3
MOST_ACTIONS = 8


def write_dashboard(book: Book) -> None:
    assessment = book.card.assessment
    page = Page(book, titles.DASHBOARD, [COLUMN_WIDTH] * COLUMNS)
    date = assessment.engagement.date or clock.today()
    page.title(assessment.company.name, f"AI Transformation Gap Index  ·  {assessment.industry.name}  ·  {date}")
    _state(page)
    _section(page, f"The {'proposed plan' if book.plan.proposed else 'plan'} (our extension of the framework)")
    _tiles(page, tiles.plan_tiles(book))
    _actions(page)
    _section(page, "Where the firm stands")
    _tiles(page, tiles.position_tiles(book))
    if book.card.below_range:
        _no_verdict(page)
    else:
        _section(page, "The framework's value of closing the whole gap: an acquirer's view")
        _tiles(page, tiles.value_tiles(book))
    page.add(height=6)
    top = page.row
    for _ in range(2 * CHART_ROWS):
        page.add(height=charts.ROW_POINTS)
    _cautions(page)
    page.sheet.print_area(0, 0, page.row - 2, COLUMNS - 1)
    page.sheet.fit_to_pages(1, 1)
    page.row += 2
    charts.draw_charts(page, top, CHART_ROWS)
    page.sheet.activate()


def _section(page: Page, heading: str) -> None:
    page.add(height=6)
    page.add(Fixed(heading, style="heading", span=0), ruled=False)


def _state(page: Page) -> None:
    exported = "The figures are as exported. Change any blue cell on the other sheets, and this page follows."
    changed = "Inputs have changed since the export, so the figures differ from the report."
    waiting = words("No score yet: a whole dimension is open. The answers so far allow ")
    low, high = page.book.card.standing.aitg_range
    waiting += figure("aitg_lowest", low) + " to " + figure("aitg_highest", high) + "."
    formula = (
        f'IF(invalid_inputs>0,"An input is invalid: see the {titles.CHECKS} sheet.",IF(NOT(ready),{waiting.text},'
        f'IF(AND(as_exported,plan_as_exported),"{exported}","{changed}")))'
    )
    row = page.row
    page.add(Formula(formula, exported if page.book.scored else waiting.value, style="caption", span=0), ruled=False)
    page.highlight(f"A{row}", f'A{row}<>"{exported}"')


def _tiles(page: Page, row: list[tiles.Tile]) -> None:
    page.add(*(Fixed(tile.label, style="tile", span=TILE) for tile in row), ruled=False, height=20)
    large = (Scored(tile.formula, tile.value, style=f"{tile.style} large tile", span=TILE) for tile in row)
    page.add(*large, ruled=False)
    page.add(*(tile.detail.cell(style="caption tile", span=TILE) for tile in row), ruled=False, height=30)


def _of_action(place: int, column: str) -> str:
    return f'IF(COUNT(action_places)<{place},"{NONE}",INDEX({column},MATCH({place},action_places,0)))'


def _actions(page: Page) -> None:
    """The first few. Each line looks up whichever action now has its place in the plan."""
    book = page.book
    planned = [row for row in action_rows(book) if row.action][:MOST_ACTIONS]
    for place, row in enumerate(planned, start=1):
        page.add(
            Formula(_of_action(place, "action_titles"), title_of(book.card, row.key), style="small", span=2),
            Formula(_of_action(place, "action_words"), row.words, style="small", span=COLUMNS - 4),
            Formula(_of_action(place, "action_costs"), row.action and row.action.cost, style="fine money"),
            Formula(_of_action(place, "action_bases"), row.basis, style="caption center"),
        )
    actions = len(book.plan.case.actions)
    count = words("Actions in the plan: ") + figure("COUNT(action_places)", actions, 0)
    count += f". These are the first {len(planned)}; the" if actions > len(planned) else ". The"
    count += f" {titles.ACTIONS} sheet has them all, and takes new ones."
    if book.scored and not actions:
        why = why_nothing_pays(book.plan)
        count = Phrase(f"IF(plan_as_exported,{words(why).text},{count.text})", why)
    page.add(Formula(count.text, count.value, style="note", span=0), ruled=False)


def _no_verdict(page: Page) -> None:
    below = (
        "The firm is below the framework's range, which is made for firms that build their own AI. So the framework's"
        f" value is no verdict on it; the {titles.VCB} sheet has that calculation."
    )
    within = f"With these inputs the firm is within the framework's range: see the {titles.VCB} sheet for its value."
    page.add(Scored(f'IF({tiles.BELOW_RANGE},"{below}","{within}")', below, style="note", span=0), ruled=False)


def _yes_if(condition: str, holds: object) -> Scored:
    return Scored(f'IF({condition},"yes","no")', "yes" if holds else "no", style="center")


def _count_of(cells: str, *texts: str, number: int) -> Formula:
    return Formula("+".join(f'COUNTIF({cells},"{text}")' for text in texts), number, style="center")


def _on_the_plan(book: Book) -> dict[str, Formula]:
    case, budget, accounts = book.plan.case, book.plan.budget, book.plan.case.valuation.accounts
    placeholders, share = sum(action.placeholder for action in case.actions), NOTABLE_SHARE_OF_EBITDA
    return {
        "Costs that are placeholders": _count_of("action_bases", PLACEHOLDER, number=placeholders),
        "Lines of the accounts that are industry norms": _count_of(
            "account_bases", FROM_NORMS, number=len(accounts.from_norms)
        ),
        "The plan is over its budget": _yes_if(
            'AND(budget<>"",plan_cost>budget+0.005)', budget is not None and case.one_off_cost > budget + 0.005
        ),
        "Five years' discounted cash falls short of the cost": _yes_if("plan_cash_value<0", case.cash_value < 0),
        f"The gain is large: over {share:.0%} of EBITDA": _yes_if(
            f"plan_gain>{share}*MAX(0,ebitda)", case.yearly_gain > share * max(0, accounts.amounts["ebitda"])
        ),
    }


def _on_the_score(book: Book) -> dict[str, Formula]:
    card, standing = book.card, book.card.standing
    desks = (f'COUNTIF({bases},"{DESK_CAPPED}")' for bases in ("dimension_bases", "factor_bases"))
    capped = "+".join(['COUNTIF(survey_status,"capped")', *desks])
    return {
        "Open questions, which make the result provisional": _count_of(
            "survey_status", "open", "don't know", number=len(standing.open)
        ),
        "Questions left out as not applicable": _count_of(
            "survey_status", "not applicable", number=len(standing.not_applicable)
        ),
        "Answers capped for want of evidence": Formula(capped, len(standing.capped), style="center"),
        "Limited Confidence: little public evidence": _yes_if('limited_confidence="yes"', card.limited_confidence),
        "The firm is at or past its ceiling": _yes_if("score_gap=0", card.gap == 0),
    }


def _on_the_value(book: Book) -> dict[str, Formula]:
    card = book.card
    screened = sum(pool.basis == "screening" for pool in card.pools)
    return {
        "Pools of ΔEV that are only a screening estimate": _count_of("pool_bases", SCREENING, number=screened),
        "The cost within ΔEV is only a share of revenue": _yes_if(
            'cost_basis="share of revenue"', card.cost_basis == "share"
        ),
        "Only vendors' AI, so the scale factor has a cap": _yes_if('vendor_ai_only="yes"', card.firm.vendor_only),
    }


def _cautions(page: Page) -> None:
    """In two columns, down the left one first."""
    book = page.book
    cautions = _on_the_plan(book) | _on_the_score(book) | ({} if book.card.below_range else _on_the_value(book))
    _section(page, "Bear in mind")
    first, rows = page.row, math.ceil(len(cautions) / 2)
    pairs = [[flag, Fixed(text, span=COLUMNS // 2 - 1)] for text, flag in cautions.items()]
    for left, right in zip_longest(pairs[:rows], pairs[rows:]):
        page.add(*left, *(right or ()))
    for start, end in ("AF", "GL"):
        flag = f"${start}{first}"
        page.highlight(f"{start}{first}:{end}{page.row - 1}", f'OR({flag}="yes",N({flag})>0)')
