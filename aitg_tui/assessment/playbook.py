"""What a firm does to move an answer up one level."""

from functools import cache
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Literal

from pydantic import Field

from aitg_tui.common.errors import BadValueError
from aitg_tui.common.files import questionnaires_folder, read_structured
from aitg_tui.common.validation import Listed, Name, Record, Text, Whole, validated

Size = Literal["small", "medium", "large"]


class PlaybookStep(Record):
    action: Name
    """In the imperative."""
    buy: Text = ""
    """How a firm that buys its AI goes about it, where that differs from building."""
    build: Text = ""
    owner: Text = ""
    """A role."""
    months: Annotated[Whole, Field(ge=1, le=36)] = 6
    size: Size = "medium"
    hires: Annotated[Whole, Field(ge=0, le=100_000)] = 0
    """Full-time people whom the step adds, whatever the firm's size."""
    after: Annotated[tuple[Name, ...], Listed] = ()
    """Steps that should come first, as `Q21.1`."""
    done: Text = ""
    """The evidence that shows it done."""


Steps = dict[str, dict[Literal["1", "2", "3", "4"], PlaybookStep]]
"""By question, then by the level that the step reaches."""


def check_order(steps: Steps) -> None:
    """Refuses steps that wait for each other. Each also waits for its question's previous level."""
    order = TopologicalSorter[str]()
    for key, levels in steps.items():
        for level in (2, 3, 4):
            order.add(f"{key}.{level}", f"{key}.{level - 1}")
        for reached, step in levels.items():
            order.add(f"{key}.{reached}", *step.after)
    try:
        order.prepare()
    except CycleError as error:
        circle = " before ".join(error.args[1])
        raise BadValueError(f"The steps go in a circle: {circle}.", "Take one out of an `after` list.") from None


class Playbook(Record):
    origin: Name
    steps: Steps


@cache
def standard_playbook() -> Playbook:
    return validated(Playbook, read_structured(questionnaires_folder() / "aitg-playbook.toml"))
