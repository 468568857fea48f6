"""The assessor's conclusion, recommendations and comments, written with the figures in sight."""

from collections.abc import Callable
from typing import ClassVar

from rich.console import Group
from rich.style import Style
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Container
from textual.screen import Screen

from aitg_tui.assessment.assessment import COMMENTS, Assessment
from aitg_tui.common.display import number
from aitg_tui.common.text import listed, one_line
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.planning.commentary import StaleComment, comment_name, save_comment, stale_comments, written
from aitg_tui.planning.plan import Plan, plan_of
from aitg_tui.report.sections.plan import plan_sentences
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import Standing
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.widgets.calculation import Calculation
from aitg_tui.tui.widgets.drawing import HangingText
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.note_editor import NoteEditor

_HOW = "An empty line starts a paragraph, and a hyphen a bullet."
_ASKED = {"conclusion": "What you conclude: it leads the report.", "recommendations": "What you advise the firm to do."}


class ReportedPlan:
    """The plan that a report would show. It is searched for in a thread, and only when a figure may have moved."""

    def __init__(self, screen: Screen[None], then: Callable[[], object]) -> None:
        self.plan: Plan | None = None
        self._then, self._calculation = then, Calculation(screen, self._found)
        self._assessment: Assessment | None = None

    def follow(self, standing: Standing) -> None:
        before, self._assessment = self._assessment, standing.assessment
        words = ("commentary.", "engagement.")
        if before is None or not all(path.startswith(words) for path in before.changes_to(standing.assessment)):
            self.plan = None
            self._calculation.start(lambda: plan_of(card) if (card := scorecard_from(standing)) else None)

    def _found(self, plan: Plan | None) -> None:
        self.plan = plan
        self._then()

    def stale(self, assessment: Assessment) -> dict[str, StaleComment]:
        return {} if self._calculation.pending else {item.key: item for item in stale_comments(assessment, self.plan)}


def _overall(plan: Plan, key: str, *, wide: bool) -> list[Text | HangingText]:
    card = plan.card
    score = f"Score {number(card.aitg, 1)} of 10, against a ceiling of {number(card.ceiling, 1)}."
    standing = Text(f"{score} {card.risk_level} risk of disruption.", "bold")
    case = Text.assemble(("The plan. ", "bold"), plan_sentences(plan))
    if not wide:
        titles = one_line(listed(slot.action.title for slot in plan.schedule))
        return [case, Text(f"It covers {titles}.")] if titles and key == "recommendations" else [standing, case]
    scores = [Text(f"{number(item.score or 0, 1):>4}  {one_line(item.label)}") for item in card.standing.dimensions]
    steps = [HangingText(Text("• "), Text(one_line(slot.action.headline))) for slot in plan.schedule]
    return [standing, Text(), case, Text(), *(steps if key == "recommendations" else scores)]


def _dimension(plan: Plan, key: str, *, wide: bool) -> list[Text | HangingText]:
    card, component = plan.card, plan.card.standing.components[key]
    now, planned = number(component.score or 0, 1), number(plan.case.scores[DIMENSIONS.index(key)], 1)
    rise = f", and {planned} with the plan" if planned != now else ""
    lines: list[Text | HangingText] = [Text(f"Score {now}{rise}. The ceiling is {number(card.ceiling, 1)}.", "bold")]
    for reading in [] if component.desk else component.readings:
        level = "–" if reading.counted is None else f"{reading.counted:g}"
        words = "" if reading.counted is None else f": {reading.question.options[int(reading.counted)]}"
        answer = Text.assemble(one_line(reading.question.title), (one_line(words), theme.QUIET))
        lines += [*([Text()] if wide else []), HangingText(Text(f"{level}  "), answer)]
    return lines


class OwnWordsDialog(Dialog):
    HEADING = "Your own words"
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("ctrl+r", "confirm", "It still holds"),
        command("tab", "turn(1)", "Next part"),
        command("shift+tab", "turn(-1)", "Back"),
        command("escape", "close", "Done: saved as you type"),
    ]

    def __init__(self, key: str = "conclusion") -> None:
        super().__init__()
        self.key, self._stale = key, dict[str, StaleComment]()
        self._reported = ReportedPlan(self, self._draw)

    def compose_box(self) -> ComposeResult:
        self.editor = NoteEditor(save=self._save)
        self.editor.placeholder = _HOW
        yield DrawnText(id="parts")
        with Container(id="writing"):
            yield DrawnText(id="figures")
            with Container(id="words"):
                yield DrawnText(id="asked")
                yield self.editor

    @property
    def stored_text(self) -> str:
        return str(self.opened.assessment.fields.get(f"commentary.{self.key}.text", ""))

    def _save(self, text: str, *, draft: bool = True) -> None:
        if not self.aitg.edit(save_comment(self.opened.assessment, self.key, text, self._reported.plan), draft=draft):
            self.show()

    def show(self) -> None:
        if self.editor.text.strip() or self.stored_text:  # blank text is not stored, and may be the start of more
            self.editor.follow(self.stored_text)
        self._reported.follow(self.opened.standing)
        self._draw()

    def on_resize(self) -> None:
        self._draw()

    def _draw(self) -> None:
        assessment, plan = self.opened.assessment, self._reported.plan
        self._stale = self._reported.stale(assessment)
        self.query_one("#parts", DrawnText).show(self._parts())
        name = one_line(comment_name(assessment, self.key))
        asked = Text(_ASKED.get(self.key, f"Your {name}."), theme.KEY)
        if stale := self._stale.get(self.key):
            asked = Text(f"! The figures have changed since you wrote the {name}.", theme.CAUTION)
            asked.append(f"\nThen: {stale.then}.\nNow: {stale.now}.")
        self.query_one("#asked", DrawnText).show(asked)
        self.query_one("#figures", DrawnText).show(self._figures(plan))
        self.show_keys()

    def _figures(self, plan: Plan | None) -> Group:
        if not plan:
            return Group(Text("There is no score yet." if self.opened.standing.uq is None else "Calculating…"))
        wide = self.app.size.width >= theme.WIDE_FROM
        return Group(*(_dimension if self.key in DIMENSIONS else _overall)(plan, self.key, wide=wide))

    def _parts(self) -> Text:
        tabs, done = Text(), written(self.opened.assessment)
        for key in COMMENTS:
            mark = " ✓" if key in done else ""
            if key in self._stale:
                mark = " !"
            look = theme.CURRENT_TAB if key == self.key else Style(color=theme.CAUTION if key in self._stale else None)
            name = key if key in DIMENSIONS else key.capitalize()
            tabs.append(f" {name}{mark} ", theme.clickable(f"open({key!r})") + look)
        return tabs

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "confirm" or self.key in self._stale

    def action_confirm(self) -> None:
        self._save(self.stored_text, draft=False)

    def action_turn(self, step: int) -> None:
        self.action_open(COMMENTS[(COMMENTS.index(self.key) + step) % len(COMMENTS)])

    def action_open(self, key: str) -> None:
        self.key = key
        self.editor.load_text("")  # which also ends ctrl+z's reach into the part before
        self.show()
