"""An action: one answer's move from today to a target, in the playbook's words and at the user's cost."""

import math
from dataclasses import dataclass
from typing import get_args

import numpy as np

from aitg_tui.assessment.parts import PlanEntry
from aitg_tui.assessment.playbook import PlaybookStep, Size
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from aitg_tui.model.survey import TOP_ANSWER
from aitg_tui.model.value import HOLD_YEARS
from aitg_tui.planning.valuation import Valuation
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard

STEPS_A_DESK_POINT = 2
_NO_ENTRY = PlanEntry()


@dataclass(frozen=True)
class Action:
    key: str  # a question, or a desk-scored dimension or factor
    component: str
    title: str
    start: float  # today's level
    end: float
    steps: tuple[PlaybookStep, ...]  # a level each
    entry: PlanEntry
    cost: float
    running: float
    payroll: float
    """A rough yearly cost of the people whom it hires. It only tests the placeholder, and is in no sum."""

    @property
    def placeholder(self) -> bool:
        return self.entry.cost is None

    @property
    def underpriced(self) -> bool:
        """Whether nobody has costed it, and its placeholder would not pay its hires over the five years."""
        uncosted = self.placeholder and self.entry.running is None
        return uncosted and HOLD_YEARS * (self.payroll - self.running) > self.cost

    @property
    def text(self) -> str:
        """What to do, in the imperative: the user's words, else the playbook's."""
        first, *later = (step.action.rstrip(".") for step in self.steps)
        return self.entry.action or "; then ".join([first, *map(_continuing, later)]) + "."

    @property
    def headline(self) -> str:
        """What to start on, where there is room for one line only."""
        return self.entry.action or self.steps[0].action.rstrip(".") + "."

    @property
    def owner(self) -> str:
        return self.entry.owner or self.steps[0].owner

    @property
    def months(self) -> int:
        return sum(step.months for step in self.steps)

    @property
    def done(self) -> str:
        """The evidence that shows it done."""
        return self.steps[-1].done

    @property
    def move(self) -> str:
        return f"{self.title}, {self.start:g} to {self.end:g}"

    def how(self, buys: bool) -> str:
        """The playbook's advice for a firm that buys its AI, or for one that builds it."""
        return " ".join(advice for step in self.steps if (advice := step.buy if buys else step.build))


def _continuing(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:] if sentence[1:2].islower() else sentence


def steps_in(key: str, start: float, end: float) -> float:
    """How many steps of one level a move is."""
    if key in DIMENSIONS:
        return (end - start) * STEPS_A_DESK_POINT
    return (end - start) / whatif.step_size(key)[0]


def _playbook_steps(card: Scorecard, key: str, start: float, end: float) -> tuple[PlaybookStep, ...]:
    instrument, title = card.assessment.instrument, whatif.title_of(card, key)
    if key in DIMENSIONS:
        action = f"Find the weakest practice in “{title}” by interview, and improve it until the score is {end:g}"
        months = min(36, max(3, round(6 * (end - start))))
        return (PlaybookStep(action=action, months=months, done=whatif.describe_level(card, key, end)),)
    if key in COMPONENTS:
        low, high = np.interp([start, end], card.parameters.factor_levels, range(TOP_ANSWER + 1))
        key, start = instrument.feeding(key)[0].id, min(math.floor(low), TOP_ANSWER - 1)
        end = max(start + 1, round(high))
    written = {int(level): step for level, step in instrument.playbook.get(key, {}).items()}
    options = instrument.by_id[key].options
    return tuple(
        written.get(level) or PlaybookStep(action=f"Reach level {level} on {title}", done=options[level])
        for level in range(int(start) + 1, int(end) + 1)
    )


def placeholder_base(valuation: Valuation) -> float:
    """Net revenue, or the least that a step's cost is based on."""
    card = valuation.card
    return max(valuation.accounts.net, card.parameters.least_net_revenue / float(card.firm.usd_rate))


def placeholder_share(card: Scorecard, key: str, start: float, end: float) -> float:
    shares = dict(zip(get_args(Size), card.parameters.step_costs, strict=True))
    if key in COMPONENTS:
        return shares["medium"] * steps_in(key, start, end)
    return sum(shares[step.size] for step in _playbook_steps(card, key, start, end))


def action_of(valuation: Valuation, key: str, start: float, end: float, entry: PlanEntry | None = None) -> Action:
    card = valuation.card
    entry = entry or card.assessment.plan.get(key, _NO_ENTRY)
    cost = placeholder_base(valuation) * placeholder_share(card, key, start, end) if entry.cost is None else entry.cost
    steps = _playbook_steps(card, key, start, end)
    return Action(
        key=key,
        component=key if key in COMPONENTS else card.assessment.instrument.by_id[key].feeds,
        title=whatif.title_of(card, key),
        start=start,
        end=end,
        steps=steps,
        entry=entry,
        cost=cost,
        running=card.parameters.running_cost_share * cost if entry.running is None else entry.running,
        payroll=sum(step.hires for step in steps) * card.parameters.hire_cost / float(card.firm.usd_rate),
    )


def saved_actions(valuation: Valuation) -> list[Action]:
    """A target on an open question, or not above today, is left out."""
    assessment = valuation.card.assessment
    return [
        action_of(valuation, key, level, assessment.targets[key])
        for key, level in whatif.todays_levels(valuation.card).items()
        if assessment.targets.get(key, level) > level and not assessment.plan.get(key, _NO_ENTRY).skip
    ]


def standing_move(card: Scorecard, key: str, today: float) -> float | None:
    """The level that the user's own cost or wording is for. None where they gave neither, or it has been reached."""
    entry = card.assessment.plan.get(key, _NO_ENTRY)
    if entry.cost is None and entry.running is None and not entry.action:
        return None
    size, _, highest = whatif.step_size(key)
    level = card.assessment.targets.get(key, entry.level or min(round(today + size, 9), highest))
    return level if level > today else None


def possible_action(valuation: Valuation, key: str, start: float, end: float) -> Action:
    """A move that may not be in the plan. What the user said of another move of this answer is not applied to it."""
    card = valuation.card
    if end in (standing_move(card, key, start), card.assessment.targets.get(key)):
        return action_of(valuation, key, start, end)
    entry = card.assessment.plan.get(key, _NO_ENTRY)
    if was_made(card, key, start):
        return action_of(valuation, key, start, end, PlanEntry(owner=entry.owner))
    return action_of(valuation, key, start, end, entry.model_copy(update={"cost": None, "running": None, "action": ""}))


def was_made(card: Scorecard, key: str, today: float) -> bool:
    """Whether the answer has reached the level that its entry was for."""
    level = card.assessment.targets.get(key, card.assessment.plan.get(key, _NO_ENTRY).level)
    return level is not None and level <= today
