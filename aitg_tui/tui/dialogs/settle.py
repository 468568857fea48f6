"""Settling a question on which the respondents differ."""

from collections.abc import Callable, Mapping

from rich.console import Group
from rich.text import Text

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Changes
from aitg_tui.common.errors import refuse
from aitg_tui.scoring.standing import Reading
from aitg_tui.tui import theme
from aitg_tui.tui.dialogs.form import FormDialog, FormField
from aitg_tui.tui.widgets.drawing import HangingText


def settle_form(reading: Reading, then: Callable[[Changes], object]) -> FormDialog:
    def changes(values: Mapping[str, str]) -> Changes:
        if not values["reason"]:
            raise refuse("reason", "A reason is needed.", "A report with notes shows it.")
        return edits.settle(reading.id, int(values["answer"]), values["reason"])

    votes = list(reading.votes.values())
    options = [
        HangingText(
            Text(f"{level}  ", theme.KEY),
            Text.assemble(words, (f"  ×{votes.count(level)}" if level in votes else "", theme.ACCENT)),
        )
        for level, words in enumerate(reading.question.options)
    ]
    levels = [str(level) for level in range(len(reading.question.options))]
    fields = [
        FormField("answer", "Answer", str(reading.given), choices=levels),
        FormField("reason", "Reason", reading.answer.reason),
    ]
    return FormDialog(f"Settle {reading.id}", Group(Text(reading.question.text), "", *options), fields, changes, then)
