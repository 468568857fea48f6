"""The actions: a row for everything that can take a target, so that typing one adds it to the plan."""

from dataclasses import dataclass
from typing import get_args

from aitg_tui.assessment.parts import PlanEntry
from aitg_tui.assessment.playbook import PlaybookStep, Size
from aitg_tui.common.text import one_line
from aitg_tui.intake.plan_sheet.layout import ESTIMATE, PLACEHOLDER
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from aitg_tui.model.survey import TOP_ANSWER
from aitg_tui.planning import actions
from aitg_tui.planning.actions import Action, action_of, standing_move
from aitg_tui.planning.schedule import Slot
from aitg_tui.report.workbook import styles, titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import NONE, Cell, Fixed, Formula, Input, given_or, words
from aitg_tui.report.workbook.rules import Rule, rule_of
from aitg_tui.report.workbook.survey import ANSWERS
from aitg_tui.scoring import whatif

LEVELS = range(1, TOP_ANSWER + 1)
_PRINTED = (7, 20, 7, 8, 58, 20, 13, 13, 13, 13, 12)
_WORKINGS = (8, 8, 8, 13, *[10] * len(LEVELS), *[58] * len(LEVELS))
_SHARE_COLUMNS, _STEP_COLUMNS = "PQRS", "TUVW"


@dataclass(frozen=True)
class ActionRow:
    """One question or desk score, whether or not the plan moves it."""

    key: str
    today: float | None
    target: float | None
    entry: PlanEntry
    slot: Slot | None
    steps: tuple[PlaybookStep, ...]
    """To each of `LEVELS`. A desk score has none."""

    @property
    def action(self) -> Action | None:
        return self.slot.action if self.slot else None

    @property
    def basis(self) -> str | None:
        if self.slot is None:
            return None
        return PLACEHOLDER if self.slot.action.placeholder else ESTIMATE

    @property
    def level(self) -> float | None:
        """Once the plan is done."""
        return self.slot.action.end if self.slot else self.today

    @property
    def words(self) -> str:
        """What the plan does here, or else the next step."""
        if self.entry.action:
            return self.entry.action
        if self.key in COMPONENTS:
            return self.slot.action.text if self.slot else "Raise the desk score to its target."
        if self.today is None or self.level is None or self.today == TOP_ANSWER:
            return NONE
        last = max(self.level, self.today + 1)
        steps = zip(LEVELS, self.steps, strict=True)
        return " ".join(_sentence(step) for level, step in steps if self.today < level <= last)


def _sentence(step: PlaybookStep) -> str:
    return one_line(step.action).rstrip(".") + "."


def action_rows(book: Book) -> list[ActionRow]:
    """The plan's actions in order of starting, then the rest."""
    card, plan, assessment = book.card, book.plan, book.card.assessment
    slots, levels = {slot.action.key: slot for slot in plan.schedule}, whatif.todays_levels(card)
    at_desk = [key for key in COMPONENTS if assessment.desk_score(key) or key in assessment.targets]
    rows = []
    for key in dict.fromkeys([*slots, *card.standing.readings, *at_desk]):
        entry = assessment.plan.get(key, PlanEntry())
        target = None if plan.proposed or entry.skip else assessment.targets.get(key)
        if slot := slots.get(key):
            target, entry = slot.action.end, slot.action.entry
        elif target is None and standing_move(card, key, levels.get(key, 0)) is None:
            entry = PlanEntry()
        steps = () if key in COMPONENTS else action_of(plan.case.valuation, key, 0, TOP_ANSWER).steps
        rows.append(ActionRow(key, levels.get(key), target, entry, slot, steps))
    return rows


def write_actions(book: Book) -> None:
    page = Page(book, titles.ACTIONS, (*_PRINTED, *_WORKINGS), landscape=True)
    case, currency = book.plan.case, book.card.assessment.company.currency
    page.title(
        "Actions of the proposed plan" if book.plan.proposed else "Actions of the plan",
        "Give a target above today's level to add an action, and clear it to drop one. Gray rows are not in the plan,"
        f" and show their next step. Enter costs in whole {currency}; without one, a placeholder scaled to the firm's"
        " size stands in. Words that the assessor has not changed are model-written general practice.",
        span=len(_PRINTED),
    )
    outcome = words("The plan costs ") + book.unit.finer.phrase("plan_cost", case.one_off_cost)
    outcome += words(" once, and brings ") + book.unit.finer.phrase("plan_gain", case.yearly_gain)
    outcome += words(" a year in full. Its net present value is ") + book.unit.finer.phrase("plan_npv", case.npv) + "."
    page.add(outcome.cell(span=len(_PRINTED)), strong=True, ruled=False)
    page.header(
        "Raises",
        Fixed("Title"),
        *(Fixed(label, style="center") for label in ("Today", "Target")),
        *(Fixed(label, style="small") for label in ("Action", "Owner and dates, as exported")),
        *("Cost, if known", "Running cost, if known", "One-off cost", "Yearly running cost"),
        *(Fixed(label, style="center") for label in ("Basis", "Feeds", "Level after", "Place in plan")),
        "Placeholder",
        *(f"Share for level {level}" for level in LEVELS),
        *(Fixed(f"Step to level {level}", style="small") for level in LEVELS),
    )
    first = page.row
    for row in action_rows(book):
        _action(page, row, first)
    page.highlight(f"A{first}:F{page.row - 1}", f"NOT(ISNUMBER($N{first}))", styles.FADED)
    page.highlight(page.cells_of("action_bases"), f'K{first}="{PLACEHOLDER}"')
    page.add(
        Fixed("The whole plan", span=8),
        Formula("SUM(action_costs)", case.one_off_cost, name="plan_cost", style="amount"),
        Formula("SUM(action_running_costs)", case.running_cost, name="plan_running_cost", style="amount"),
        None,
        strong=True,
    )
    page.sheet.freeze_panes(first - 1, 2)
    page.sheet.repeat_rows(first - 2)
    page.sheet.print_area(0, 0, page.row - 2, len(_PRINTED) - 1)


def _action(page: Page, row: ActionRow, first: int) -> None:
    card, key, action = page.book.card, row.key, row.action
    today, target, own_cost, own_running, cost, level, place, placeholder = (f"{x}{page.row}" for x in "CDGHIMNO")
    feeds = key if key in COMPONENTS else card.standing.readings[key].question.feeds
    if key in COMPONENTS:
        stands = f'IF(ISNUMBER(desk_{key}),score_{key},"{NONE}")'
    else:
        stands = (
            f'IF(ISNUMBER(desk_{feeds}),"{NONE}",INDEX(survey_counted,{list(card.standing.readings).index(key) + 1}))'
        )

    def if_planned(formula: str) -> str:
        return f'IF(ISNUMBER({place}),{formula},"{NONE}")'

    amount = rule_of(PlanEntry, "cost", optional=True)
    page.add(
        Fixed(key, name="action_keys"),
        Fixed(whatif.title_of(card, key), name="action_titles"),
        Formula(stands, row.today, style="center"),
        Input(row.target, _target_rule(key), name=f"target_{key}", style="center"),
        _words(row, page.row),
        Fixed(f"{row.slot.action.owner}\n{row.slot.quarters}".strip() if row.slot else None, style="small"),
        Input(row.entry.cost, amount, name="own_costs", style="amount"),
        Input(row.entry.running, amount, name="own_running_costs", style="amount"),
        Formula(
            if_planned(given_or(own_cost, placeholder)), action and action.cost, name="action_costs", style="amount"
        ),
        Formula(
            if_planned(given_or(own_running, f"running_cost_share*{cost}")),
            action and action.running,
            name="action_running_costs",
            style="amount",
        ),
        Formula(
            if_planned(f'IF({own_cost}="","{PLACEHOLDER}","{ESTIMATE}")'),
            row.basis,
            name="action_bases",
            style="center",
        ),
        Fixed(feeds, name="action_feeds", style="center"),
        Formula(
            f'IF(ISNUMBER({today}),MAX({today},{target}),"{NONE}")', row.level, name="action_levels", style="center"
        ),
        Formula(
            f'IF({level}={today},"{NONE}",1+COUNT(N${first - 1}:N{page.row - 1}))',
            page.row - first + 1 if action else None,
            name="action_places",
            style="center",
        ),
        Formula(if_planned(_placeholder(row, page.row)), _placeholder_value(page.book, action), style="amount"),
        *(Formula(_step_cost(step.size), _step_share(page.book, step.size), style="exact link") for step in row.steps),
        *(Fixed(_sentence(step), style="note unfitted") for step in row.steps),
    )


def _target_rule(key: str) -> Rule:
    if key not in COMPONENTS:
        return Rule(choices=ANSWERS, optional=True)
    return Rule(0, 10 if key in DIMENSIONS else 1, optional=True)


def _words(row: ActionRow, at: int) -> Cell:
    if row.entry.action or not row.steps:
        return Fixed(row.words, name="action_words", style="small")
    today, last = f"C{at}", f"MAX(M{at},C{at}+1)"
    steps = "&".join(
        f'IF(AND({today}<{level},{last}>={level}),{column}{at}&" ","")'
        for level, column in zip(LEVELS, _STEP_COLUMNS, strict=True)
    )
    formula = f'IF(ISNUMBER({today}),IF({today}<{TOP_ANSWER},TRIM({steps}),"{NONE}"),"{NONE}")'
    return Formula(formula, row.words, name="action_words", style="small")


def _step_cost(size: Size) -> str:
    return f"INDEX(step_costs,{get_args(Size).index(size) + 1})"


def _step_share(book: Book, size: Size) -> float:
    return float(book.card.parameters.step_costs[get_args(Size).index(size)])


def _placeholder(row: ActionRow, at: int) -> str:
    today, level = f"C{at}", f"M{at}"
    if row.key in COMPONENTS:
        return f"placeholder_base*{_step_cost('medium')}*({level}-{today})*{actions.steps_in(row.key, 0, 1):g}"
    shares = (
        f"({today}<{step})*({level}>={step})*{column}{at}" for step, column in zip(LEVELS, _SHARE_COLUMNS, strict=True)
    )
    return f"placeholder_base*({'+'.join(shares)})"


def _placeholder_value(book: Book, action: Action | None) -> float | None:
    if action is None:
        return None
    return action_of(book.plan.case.valuation, action.key, action.start, action.end, PlanEntry()).cost
