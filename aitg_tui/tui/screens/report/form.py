"""The lines of the Report's form, and what is said beside them."""

from collections.abc import Mapping
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.text import count, listed, one_line
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.planning.commentary import StaleComment, written
from aitg_tui.planning.plan import Plan
from aitg_tui.report.document import Heading, OwnWords, Paragraph
from aitg_tui.report.sections.own_words import typed_parts
from aitg_tui.report.sections.plan import plan_sentences
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui import theme
from aitg_tui.tui.dialogs.export import OUTPUTS, Export
from aitg_tui.tui.setting_forms import engagement_settings
from aitg_tui.tui.widgets.bars import key_hint
from aitg_tui.tui.widgets.blocks import PagePart, column
from aitg_tui.tui.widgets.drawing import Drawing, spread
from aitg_tui.tui.widgets.drawn_text import DrawnText

LENGTHS = [(False, "full"), (True, "short, for a committee")]
CHOICES = {
    "notes": [(False, "leave out"), (True, "include the interviewer's notes, but no private one")],
    "names": [(False, "leave out"), (True, "name the respondents and the actions' owners")],
    "evidence": [(False, "leave out; the answers still count"), (True, "include its files, links and titles")],
}
HELP = {
    "notes": "Remembered for this file. A note marked private never leaves, whatever is chosen here.",
    "names": "Remembered for this file. Without names, respondents are numbered, and only roles show as owners.",
    "evidence": "Remembered for this file. The copy has the same figures either way.",
    "file": "Type a name or a folder. An ending such as .pdf picks the format.",
}
COVER = [setting for setting in engagement_settings() if setting.path != "engagement.date"]


class Opener(DrawnText, can_focus=True):
    """A line that sums up what one of the screen's dialogs holds, and opens it."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter,space,right", "open", show=False)]

    def __init__(self, key: str, action: str) -> None:
        super().__init__(id=action)
        self._key, self._action = key, action

    def show_words(self, words: Text) -> None:
        self.show(lambda width: spread(words, Text.assemble((self._key, theme.KEY), " Open "), width))

    async def action_open(self) -> None:
        await self.screen.run_action(self._action)

    async def on_click(self, event: events.Click) -> None:
        await self.action_open()


def format_keys(chosen: str) -> Drawing:
    hints = [key_hint(item.key, item.name, f"choose({ending!r})") for ending, item in OUTPUTS.items()]
    hints[list(OUTPUTS).index(chosen)].stylize("bold underline", 2)

    def drawing(width: int) -> RenderableType:
        lines = [Text()]
        for hint in hints:
            if lines[-1].cell_len + hint.cell_len > width:
                lines.append(Text())
            lines[-1].append_text(hint).append("  ")
        for line in lines:
            line.rstrip()
        return Group(*lines)

    return drawing


def own_words_line(assessment: Assessment, stale: Mapping[str, StaleComment]) -> Text:
    keys = written(assessment)
    parts = [key for key in keys if key not in DIMENSIONS]
    if comments := len(keys) - len(parts):
        parts.append(count(comments, "comment"))
    if stale:
        return Text(f"! figures changed since you wrote {count(len(stale), 'part')}", theme.CAUTION)
    return Text(listed(parts) or "none yet: conclusion, recommendations, comments")


def reminders(export: Export, standing: Standing, plan: Plan | None, stale: Mapping[str, StaleComment]) -> list[str]:
    """What the author may want to see to first."""
    found = []
    if stale:
        first, *others = (one_line(item.name) for item in stale.values())
        more = f" and {len(others)} more" if others else ""
        found.append(f"The figures have changed since you wrote the {first}{more}.")
    if export.owners_warning:
        found.append(export.owners_warning)
    if standing.open:
        found.append(f"{count(len(standing.open), 'answer is', 'answers are')} open, so it is provisional.")
    if unsettled := sum(not item.settled for item in standing.disputed):
        found.append(f"{count(unsettled, 'disagreement is', 'disagreements are')} not settled.")
    if plan and plan.proposed and plan.case.actions:
        found.append("No plan is saved, so the report shows a proposal.")
    if not standing.assessment.engagement.assessor:
        found.append("No assessor is named.")
    return found


def preview(assessment: Assessment, plan: Plan | None) -> Drawing:
    """How the report opens, for a wide window."""
    parts: list[PagePart] = [Heading("What the report leads with")]
    for key in ("conclusion", "recommendations"):
        if key in written(assessment):
            parts.append(OwnWords(f"Your {key}", typed_parts(assessment.commentary[key].text)))
    if plan:
        parts.append(Paragraph(plan_sentences(plan), "The plan."))
    return column(parts)
