"""What a window can take back, and make again."""

from dataclasses import dataclass, field, replace
from typing import Any

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.text import listed
from aitg_tui.store.merge import links


@dataclass(frozen=True)
class Undo:
    """One edit: its fields before and after, and the question that was shown."""

    before: dict[str, Any]
    after: dict[str, Any]
    position: str | None
    draft: bool

    def reversal(self, assessment: Assessment) -> dict[str, Any]:
        """The changes that take it back, but for what another window has changed or used since."""
        fields = assessment.fields
        ours = {path: value for path, value in self.before.items() if fields.get(path) == self.after[path]}
        in_use = {item for link, item in links(assessment) if link not in ours}
        ours = {path: value for path, value in ours.items() if value is not None or path not in in_use}
        try:
            assessment.edited(ours)
        except InputError:
            cause = "It cannot be undone, since a later change in another window depends on it."
            raise refuse(listed(self.after), cause, "Change it directly.") from None
        return ours


@dataclass
class UndoStacks:
    """The steps to undo and to redo, latest last."""

    done: list[Undo] = field(default_factory=list)
    undone: list[Undo] = field(default_factory=list)

    def record(self, step: Undo) -> None:
        """The keys that type one text make one step."""
        last = self.done[-1] if self.done else None
        self.undone.clear()
        if step.draft and last and last.draft and step.before.items() <= last.after.items():
            self.done.pop()
            if last.before != (after := last.after | step.after):
                self.done.append(replace(last, after=after))
        else:
            self.done.append(step)
