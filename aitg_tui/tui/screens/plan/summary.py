"""The plan that is showing, and the lines that stand above its pages."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from rich.console import Group, RenderableType
from rich.text import Text

from aitg_tui.common.display import number
from aitg_tui.common.text import count, listed, one_line
from aitg_tui.planning.accounts import LINE_NAMES
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.planning.cautions import cautions_of, wanted_inputs
from aitg_tui.planning.plan import Plan, plan_of, proposed_plan, saved_plan
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui import theme
from aitg_tui.tui.widgets.bars import key_hint
from aitg_tui.tui.widgets.case_figures import case_figures
from aitg_tui.tui.widgets.drawing import Drawing, spread

Wanted = Literal["either", "saved", "proposal"]
"""With "either", a proposal shows only where no plan is saved, as in a report."""
PLAN_FOR = {"either": plan_of, "saved": saved_plan, "proposal": proposed_plan}


@dataclass(frozen=True)
class ShownPlan:
    plan: Plan
    saved_actions: int
    """How many the saved plan has, also while a proposal is showing."""
    figures: Drawing
    figures_and_basis: Drawing


def shown_plan(standing: Standing, wanted: Wanted) -> ShownPlan | None:
    """None while there is no score. It may take a search, so call it in a thread."""
    card = scorecard_from(standing)
    if not card:
        return None
    plan, saved_actions = PLAN_FOR[wanted](card), len(saved_plan(card).case.actions)
    figures, basis = _figures(plan, saved_actions), _basis(plan)
    return ShownPlan(plan, saved_actions, figures, lambda width: Group(figures(width), basis(width)))


def _figures(plan: Plan, saved_actions: int) -> Callable[[int], RenderableType]:
    card, case = plan.card, plan.case
    name = ("Proposal, not accepted", f"bold {theme.CAUTION}") if plan.proposed else ("Your plan", "bold")
    if not case.actions:
        name = ("No proposal" if plan.proposed else "Your plan is empty", "bold")
    facts = [count(len(case.actions), "action")] if case.actions else []
    facts.append("no budget" if plan.budget is None else f"budget {card.money(plan.budget)}")
    title = Text.assemble(name, *(f" · {fact}" for fact in facts))
    if plan.budget is not None and case.one_off_cost > plan.budget + 0.005:
        title.append(f", {case.rough(case.one_off_cost - plan.budget)} over", theme.BAD)
    score = f" · score {number(card.aitg, 1)} → {number(case.aitg, 1)}" if case.actions else ""
    if not plan.proposed:
        other = key_hint("o", "Proposal", "other_plan")
    else:
        other = key_hint("o", "Your plan", "other_plan") if saved_actions else Text()
    figures = case_figures(case) if case.actions else None

    def drawing(width: int) -> RenderableType:
        fits = title.cell_len + len(score) + other.cell_len < width
        line = spread(Text.assemble(title, score) if fits else title, other, width)
        return Group(line, figures(width)) if figures else line

    return drawing


def _rests_on(case: BusinessCase) -> list[str]:
    """The same in fewer and fewer words."""
    norms = [LINE_NAMES[line] for line in case.valuation.accounts.from_norms]
    placeholders = sum(action.placeholder for action in case.actions)
    guesses = {}
    if norms:
        guesses["norms"] = f"norms for {listed(norms)}"
    if placeholders:
        guesses["placeholders"] = f"{count(placeholders, 'placeholder cost')} (*)"
    if not guesses:
        return ["Rests on the firm's own accounts and costs.", "Own accounts and costs."]
    return [f"Rests on {', and on '.join(guesses.values())}.", f"Rests on {listed(guesses)}."]


def _basis(plan: Plan) -> Callable[[int], RenderableType]:
    """What the case rests on, the input to get first, and the cautions by their titles."""
    if not plan.case.actions:
        return lambda _: Group()
    first = next(iter(wanted_inputs(plan.case)), None)
    wanted = f" Get first: {one_line(first.name)}." if first else ""
    bases = [words + wanted for words in _rests_on(plan.case)]
    found = [caution for caution in cautions_of(plan) if caution.key != "over_budget"]  # the title line says that
    titles = [caution.title for caution in found]
    cautions = [f"! {'. '.join(titles)}. See the Case page."]
    if [caution.key for caution in found] == ["usd_rate"]:
        cautions = [f"! {titles[0]}. Give it in the accounts (f)."]
    elif len(titles) > 1:
        cautions.append(f"! {titles[0]}. The Case page has this and {len(titles) - 1} more.")

    def fitting(versions: list[str], width: int) -> str:
        return next((words for words in versions if len(words) <= width), versions[-1])

    def drawing(width: int) -> RenderableType:
        basis = Text(fitting(bases, width), theme.QUIET)
        return Group(basis, Text(fitting(cautions, width), theme.CAUTION)) if titles else basis

    return drawing
