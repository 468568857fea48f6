"""Choosing an action to add to the plan."""

from collections.abc import Callable
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from aitg_tui.common.text import one_line
from aitg_tui.planning.actions import Action
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.levers import costed_levers
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.proposal import BUYABLE
from aitg_tui.report.sections.plan import cost_cell
from aitg_tui.tui import theme
from aitg_tui.tui.dialogs.search import SearchDialog
from aitg_tui.tui.widgets.drawing import HangingText, spread
from aitg_tui.tui.widgets.pick_list import PickOption


@dataclass(frozen=True)
class ActionOption(PickOption):
    """An option with the action's words beneath it."""

    words: str = ""

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield spread(self.label, self.detail or Text(), options.max_width)
        yield HangingText(Text(" " * 5), Text(self.words))


def action_caveat(plan: Plan, action: Action) -> str:
    """Why its figures flatter it, or why no proposal has it."""
    card = plan.card
    if action.component not in BUYABLE:
        return "Not the firm's to change."
    if action.key in card.standing.capped:
        return "Claimed already: evidence may be enough."
    if action.underpriced:
        return "It needs hires, which the placeholder leaves out."
    entry = card.assessment.plan.get(action.key)
    return "You dropped this." if entry and entry.skip else ""


def _options(plan: Plan) -> list[ActionOption]:
    """By what each adds to this plan's value. Those whose figures flatter them come last."""
    case, planned = plan.case, {action.key for action in plan.case.actions}
    actions = [lever.action for lever in costed_levers(case.valuation) if lever.action.key not in planned]
    adds = {action.key: BusinessCase(case.valuation, [*case.actions, action]).npv - case.npv for action in actions}
    actions.sort(key=lambda item: (item.component not in BUYABLE, item.underpriced, -round(adds[item.key], 2)))
    return [
        ActionOption(
            action.key,
            Text(f"{action.key:<5}{one_line(action.move)}", "bold"),
            Text(f"{cost_cell(plan, action):>10}{case.rough(adds[action.key]):>14}"),
            one_line(f"{action.text} {action_caveat(plan, action)}"),
        )
        for action in actions
    ]


def add_action_dialog(plan: Plan, then: Callable[[str], object]) -> SearchDialog:
    options = _options(plan)
    heading = PickOption(
        None, Text("Best first. * is a placeholder.", theme.QUIET), Text(f"Cost{'Adds to NPV':>14}", theme.KEY)
    )

    def matches(wanted: str) -> list[PickOption]:
        words = wanted.split()
        found = [item for item in options if all(word in f"{item.label} {item.words}".casefold() for word in words)]
        found.sort(key=lambda item: wanted.upper() != str(item.key).upper())
        if found:
            return [heading, *found]
        return [PickOption(None, Text("No action fits. Those in the plan go further with +."))]

    return SearchDialog("Add an action", "A word, or a question such as Q12", matches, then)
