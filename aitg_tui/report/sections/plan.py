"""The plan: what to do, who does it, when, and at what cost."""

from aitg_tui.common.display import number, rough_chance
from aitg_tui.common.text import count
from aitg_tui.planning.actions import Action
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.cautions import why_nothing_pays
from aitg_tui.planning.explain import action_key
from aitg_tui.planning.levers import first_steps
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.schedule import Slot, quarter_name
from aitg_tui.planning.valuation import PAYBACK_YEARS
from aitg_tui.report.document import Block, Bullets, KeyFigure, KeyFigures, Paragraph, Row, Section, Table

FIRST_STEPS_SHOWN = 5
PLAYBOOK_NOTE = "Actions that the assessor has not reworded are model-written general practice."
PLACEHOLDER_NOTE = (
    "* A placeholder, scaled to the firm's size, not a quote. It takes roles to be filled by present staff."
)


def payback_words(case: BusinessCase) -> str:
    year = case.payback_year
    return f"pays back in year {year}" if year else f"does not pay back within {PAYBACK_YEARS} years"


def plan_sentences(plan: Plan) -> str:
    """What it costs, what it brings a year, and how likely a loss is."""
    case = plan.case
    if not case.actions:
        return why_nothing_pays(plan)
    return (
        f"{'The proposed plan' if plan.proposed else 'The plan'} has {count(len(case.actions), 'action')}."
        f" It costs about {case.rough(case.one_off_cost)} once and {case.rough(case.running_cost)} a year to run."
        f" In full, it brings about {case.rough(case.yearly_gain)} a year before those costs"
        f" (likely {case.rough_range(case.range.yearly_gain)}), and it {payback_words(case)}."
        f" The chance of a loss is {rough_chance(case.range.chance_of_loss)}."
    )


def plan_key_figures(plan: Plan) -> KeyFigures:
    case, spread = plan.case, plan.case.range
    running = f"and {case.rough(case.running_cost)} a year to run"
    return KeyFigures(
        [
            KeyFigure("One-off cost", case.rough(case.one_off_cost), running, "plan.one_off_cost"),
            KeyFigure(
                "Yearly gain, in full",
                case.rough(case.yearly_gain),
                f"likely {case.rough_range(spread.yearly_gain)}",
                "plan.yearly_gain",
            ),
            KeyFigure("Net present value", case.rough(case.npv), f"likely {case.rough_range(spread.npv)}", "plan.npv"),
            KeyFigure(
                "Chance of a loss", rough_chance(spread.chance_of_loss), payback_words(case), "plan.chance_of_loss"
            ),
        ]
    )


def cost_cell(plan: Plan, action: Action) -> str:
    return f"{plan.case.rough(action.cost)}*" if action.placeholder else plan.card.money(action.cost)


def actions_table(plan: Plan) -> Table:
    """A column that would say the same in every row, or nothing, is left out."""
    slots = plan.schedule
    columns: dict[str, list[str]] = {
        "Action": [f"{slot.action.title}: {slot.action.text}" for slot in slots],
        "Owner": [slot.action.owner for slot in slots],
        "When": [slot.quarters for slot in slots],
        "Status": [slot.action.entry.status for slot in slots],
        "Cost": [cost_cell(plan, slot.action) for slot in slots],
    }
    if not any(columns["Owner"]):
        del columns["Owner"]
    if set(columns["Status"]) == {"planned"}:
        del columns["Status"]
    rows = [
        Row([cells[place] for cells in columns.values()], figure=action_key(slot.action.key))
        for place, slot in enumerate(slots)
    ]
    total = dict.fromkeys(columns, "") | {"Action": "One-off cost", "Cost": plan.card.money(plan.case.one_off_cost)}
    rows.append(Row(list(total.values()), strong=True, figure="plan.one_off_cost"))
    return Table(list(columns), "".join("r" if name == "Cost" else "l" for name in columns), rows)


def _what_it_moves(plan: Plan) -> str:
    card, slots = plan.card, plan.schedule
    budget = "" if plan.budget is None else f" within a budget of {card.money(plan.budget)}"
    chosen = f"This is a proposal: the plan of greatest value{budget}. " if plan.proposed else ""
    return (
        f"{chosen}It runs from {quarter_name(slots[0].start)} to {quarter_name(max(slot.due for slot in slots))},"
        f" and takes the score from {number(card.aitg, 1)} to {number(plan.case.aitg, 1)},"
        f" against the industry's ceiling of {number(card.ceiling, 1)}."
    )


def plan_notes(plan: Plan) -> Paragraph:
    notes = [PLACEHOLDER_NOTE] if any(action.placeholder for action in plan.case.actions) else []
    if plan.card.assessment.instrument.is_standard and not all(action.entry.action for action in plan.case.actions):
        notes.append(PLAYBOOK_NOTE)
    if any(action.entry.start is None for action in plan.case.actions):
        notes.append("Dates that were not given are suggested, with data and the management of change first.")
    return Paragraph(" ".join(notes), quiet=True)


def no_plan_blocks(plan: Plan) -> list[Block]:
    case = plan.case
    rows = [
        Row(
            [
                f"{lever.action.title}: {lever.action.text}",
                case.rough(lever.yearly_gain),
                case.rough(lever.most_worth_paying),
                cost_cell(plan, lever.action),
            ],
            figure=action_key(lever.action.key),
        )
        for lever in first_steps(case.valuation)[:FIRST_STEPS_SHOWN]
    ]
    if not rows:
        return [Paragraph(why_nothing_pays(plan))]
    return [
        Paragraph(f"{why_nothing_pays(plan)} These are the best first steps, with the most that each may cost."),
        Table(["First step", "Gain a year", "Pays if under", "Cost"], "lrrr", rows),
        Paragraph(PLACEHOLDER_NOTE, quiet=True),
    ]


def plan_section(plan: Plan) -> Section:
    if not plan.case.actions:
        return Section("plan", "The plan", no_plan_blocks(plan))
    notes = plan_notes(plan)
    blocks: list[Block] = [Paragraph(_what_it_moves(plan)), actions_table(plan), *([notes] if notes.text else [])]
    return Section("plan", "The plan", blocks)


def action_details(plan: Plan, slot: Slot) -> list[Paragraph]:
    action = slot.action
    details = {
        "How.": action.how(plan.case.valuation.buys),
        "Done when there is:": action.done,
        "Cost.": f"{cost_cell(plan, action)} once, and {plan.case.rough(action.running)} a year to run.",
        "Dates.": f"{slot.start} to {slot.due}; {action.entry.status}.",
    }
    return [Paragraph(text, lead) for lead, text in details.items() if text]


def actions_in_detail_section(plan: Plan) -> Section:
    """For whoever owns an action."""
    blocks: list[Block] = []
    for slot in plan.schedule:
        action = slot.action
        blocks.append(Paragraph(action.text, f"{action.key} {action.move}.", figure=action_key(action.key)))
        blocks.append(Bullets(action_details(plan, slot)))
    return Section("actions", "The actions in detail", blocks)
