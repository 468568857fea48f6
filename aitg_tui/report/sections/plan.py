"""The plan: what to do, who does it, when, and at what cost."""

from collections import Counter
from collections.abc import Sequence

from aitg_tui.common.display import percent, rough_chance
from aitg_tui.planning.actions import Action
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.cautions import why_nothing_pays
from aitg_tui.planning.explain import action_key, costed_lever_key
from aitg_tui.planning.levers import first_steps
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.schedule import Slot, quarter_name
from aitg_tui.planning.valuation import PAYBACK_YEARS
from aitg_tui.report.document import Block, Bullets, KeyFigure, KeyFigures, Paragraph, Row, Section, Table
from aitg_tui.report.sections.phrases import (
    capitalized,
    counted,
    exact_money,
    joined,
    prose,
    score,
    sentence,
    shortened,
    spelled,
)
from aitg_tui.report.sections.timeline import timeline

FIRST_STEPS_SHOWN = 5
LONGEST_OWNER = 45  # characters in a table; the actions in detail give it whole
PLAYBOOK_NOTE = "Actions that the assessor has not reworded are model-written general practice."
PLACEHOLDER_NOTE = (
    "* A placeholder, not a quote: a share of revenue for carrying the step through the whole firm, with present staff."
)
DIMENSION_NOTE = "The model values a rise in a dimension, so a gain is no finding about any one action."


def payback_words(case: BusinessCase) -> str:
    year = case.payback_year
    return f"pays back in year {year}" if year else f"does not pay back within {PAYBACK_YEARS} years"


def has_placeholders(case: BusinessCase) -> bool:
    return any(action.placeholder for action in case.actions)


def total_cost(case: BusinessCase) -> str:
    """The same wherever it stands: exact once every action is costed, and rough until then."""
    return case.rough(case.one_off_cost) if has_placeholders(case) else exact_money(case.card, case.one_off_cost)


def cost_words(case: BusinessCase) -> str:
    return f"about {total_cost(case)}" if has_placeholders(case) else total_cost(case)


def plan_sentences(plan: Plan) -> str:
    """What it costs, what it brings a year, and how likely a loss is."""
    case = plan.case
    if not case.actions:
        return why_nothing_pays(plan)
    costs = f"It costs {cost_words(case)} once, and about {case.rough(case.running_cost)} a year to run."
    if case.yearly_gain <= 0:
        return f"{costs} The model sees no gain in it, which needs a rise in a dimension that is below the ceiling."
    accounts, gain = case.valuation.accounts, f"about {case.rough(case.yearly_gain)} a year"
    share = case.yearly_gain / accounts.amounts["ebitda"] if accounts.amounts["ebitda"] > 0 else 0
    if "ebitda" not in accounts.from_norms and share >= 0.001:
        gain += f", or {percent(share, 1 if share < 0.1 else 0)} of EBITDA"
    return (
        f"{costs} In full, and before those costs, it should bring {gain}. It {payback_words(case)}. On the model's"
        f" assumptions, the chance of a loss is {rough_chance(case.range.chance_of_loss)}."
    )


def plan_key_figures(plan: Plan) -> KeyFigures:
    case, spread = plan.case, plan.case.range
    gains, values = case.rough_range(spread.yearly_gain), case.rough_range(spread.npv)
    running, loss = f"and {case.rough(case.running_cost)} a year to run", rough_chance(spread.chance_of_loss)
    return KeyFigures(
        [
            KeyFigure("One-off cost", total_cost(case), running, "plan.one_off_cost"),
            KeyFigure("Yearly gain, in full", case.rough(case.yearly_gain), f"likely {gains}", "plan.yearly_gain"),
            KeyFigure("Chance of a loss", loss, "on the model's assumptions", "plan.chance_of_loss"),
            KeyFigure("Net present value", case.rough(case.npv), f"likely {values}", "plan.npv"),
        ]
    )


def cost_cell(plan: Plan, action: Action) -> str:
    return f"{plan.case.rough(action.cost)}*" if action.placeholder else exact_money(plan.card, action.cost)


def full_words(action: Action) -> str:
    """Led by its topic, unless it names that itself."""
    return sentence(action.text if action.title in action.text else f"{action.title}: {action.text}")


def brief_words(action: Action, most: int) -> str:
    """What to start on, where there is room for a line or two."""
    later = f" (Step one of {spelled(len(action.steps))}.)" if len(action.steps) > 1 and not action.entry.action else ""
    return sentence(shortened(action.headline, most)) + later


def actions_table(plan: Plan, texts: Sequence[str] | None = None, title: str = "The actions, in order") -> Table:
    """`texts` stand in for the actions' full words. There is a row for each, and the total is the whole plan's."""
    if texts is None:
        texts = [full_words(slot.action) for slot in plan.schedule]
    slots, rest = plan.schedule[: len(texts)], plan.schedule[len(texts) :]
    with_owners = any(slot.action.owner for slot in slots)

    def cells(action: str, owner: str, due: str, cost: str) -> list[str]:
        return [action, shortened(owner, LONGEST_OWNER), due, cost] if with_owners else [action, due, cost]

    def due(slot: Slot) -> str:
        # A no-break space keeps a narrow column from parting the year and its quarter.
        return "Done" if slot.action.entry.status == "done" else quarter_name(slot.due).replace(" ", "\N{NBSP}")

    rows = [
        Row(cells(text, slot.action.owner, due(slot), cost_cell(plan, slot.action)), figure=action_key(slot.action.key))
        for text, slot in zip(texts, slots, strict=True)
    ]
    if rest:
        cost = plan.case.rough(sum(slot.action.cost for slot in rest))
        rows.append(Row(cells(capitalized(counted(len(rest), "more action")), "", "", cost)))
    rows.append(Row(cells("One-off cost", "", "", total_cost(plan.case)), strong=True, figure="plan.one_off_cost"))
    columns = cells("Action", "Owner", "Due", "Cost")
    return Table(columns, "l" * (len(columns) - 1) + "r", rows, title)


def no_plan_condition(plan: Plan) -> str:
    """To follow "no plan pays"."""
    if plan.budget is not None and len(plan.curve.offers) > 1:
        return f"within a budget of {exact_money(plan.card, plan.budget)}"
    return "on the model's assumptions"


def plan_finding(plan: Plan) -> str:
    """For a plan with at least one action."""
    case, card = plan.case, plan.card
    one = len(case.actions) == 1
    actions = capitalized(f"{counted(len(case.actions), 'action')}, costing {cost_words(case)},")
    if score(case.aitg) == score(card.aitg):
        return f"{actions} {'leaves' if one else 'leave'} the score at {score(card.aitg)}"
    return f"{actions} {'takes' if one else 'take'} the score from {score(card.aitg)} to {score(case.aitg)}"


def _introduction(plan: Plan) -> str:
    card, case = plan.card, plan.case
    budget = "" if plan.budget is None else exact_money(card, plan.budget)
    origin = f"The budget is {budget}." if budget else ""
    if plan.proposed:
        limit = f" within a budget of {budget}" if budget else ""
        origin = f"This is a proposal, not yet agreed: the plan that the model values most{limit}."
    statuses = Counter(action.entry.status for action in case.actions)
    under_way = [
        f"{counted(statuses[status], 'action is', 'actions are')} {status}."
        for status in ("done", "started")
        if statuses[status]
    ]
    return prose(f"{plan_finding(plan)}.", origin, *under_way)


def plan_notes(plan: Plan, *, on_dates: bool = True) -> list[Block]:
    actions = plan.case.actions
    notes = [PLACEHOLDER_NOTE] if has_placeholders(plan.case) else []
    if plan.card.assessment.instrument.is_standard and not all(action.entry.action for action in actions):
        notes.append(PLAYBOOK_NOTE)
    if on_dates and any(action.entry.start is None for action in actions):
        notes.append(
            "Dates and owners are suggested where none was given, with data and the management of change first."
        )
    return [Paragraph(" ".join(notes), quiet=True)] if notes else []


def first_steps_blocks(plan: Plan, most: int = FIRST_STEPS_SHOWN) -> list[Block]:
    """Where no plan pays: the steps that come nearest, with the most that each may cost."""
    case = plan.case
    levers = first_steps(case.valuation)[:most]
    rows = [
        Row(
            [
                full_words(lever.action),
                case.rough(lever.yearly_gain),
                case.rough(lever.most_worth_paying),
                cost_cell(plan, lever.action),
            ],
            figure=costed_lever_key(lever.action.key),
        )
        for lever in levers
    ]
    if not rows:
        return []
    title = "The best first steps, and the most that each may cost"
    note = joined(PLACEHOLDER_NOTE if any(lever.action.placeholder for lever in levers) else "", DIMENSION_NOTE)
    return [
        Table(["First step", "Gain a year", "Pays if under", "Cost"], "lrrr", rows, title),
        Paragraph(note, quiet=True),
    ]


def plan_section(plan: Plan) -> Section:
    if not plan.case.actions:
        return Section("plan", "The plan", [Paragraph(why_nothing_pays(plan)), *first_steps_blocks(plan)])
    blocks = [Paragraph(_introduction(plan)), actions_table(plan), *plan_notes(plan), timeline(plan)]
    return Section("plan", "The plan", blocks)


def action_details(plan: Plan, slot: Slot) -> list[Paragraph]:
    action = slot.action
    details = {
        "How.": action.how(plan.case.valuation.buys),
        "What shows it done.": sentence(action.done) if action.done else "",
        "Cost.": f"{cost_cell(plan, action)} once, and {plan.case.rough(action.running)} a year to run.",
        "Who and when.": joined(
            f"{action.owner};" if action.owner else "", f"{slot.start} to {slot.due}; {action.entry.status}."
        ),
    }
    return [Paragraph(text, lead) for lead, text in details.items() if text]


def actions_in_detail_section(plan: Plan) -> Section:
    """For whoever owns an action."""
    blocks: list[Block] = []
    for slot in plan.schedule:
        action = slot.action
        blocks.append(Paragraph(sentence(action.text), f"{action.key} {action.move}.", figure=action_key(action.key)))
        blocks.append(Bullets(action_details(plan, slot)))
    return Section("actions", "The actions in detail", [*blocks, *plan_notes(plan)], side_leads=True)
