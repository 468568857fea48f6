"""What to do first: levers, the roadmap, missing evidence, and a target to try out."""

from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.common.text import one_line
from aitg_tui.report.document import Heading
from aitg_tui.report.sections import levers
from aitg_tui.scoring import whatif
from aitg_tui.scoring.explain.levers import lever_key, roadmap_key
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import EXPLAIN_COMMAND, PAGE_COMMANDS, Bindings, command
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.evidence import EvidenceDialog
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import Drawing, HangingText, cut
from aitg_tui.tui.widgets.ranking import RankedItem, ranking
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane

_ON_PAGES = {
    "aim_at": ("Target",),
    "aim_by": ("Target",),
    "clear_target": ("Target",),
    "clear_targets": ("Target",),
    "adopt_roadmap": ("Roadmap", "Target"),
    "evidence": ("Evidence",),
}


def _target_list(card: Scorecard) -> Drawing:
    today, targets = whatif.todays_levels(card), whatif.targets_in_use(card)

    def drawing(width: int) -> RenderableType:
        lines: list[RenderableType] = []
        for key in whatif.adjustable(card):
            level = targets.get(key, today.get(key))
            line = Text.assemble(f"{key:<5}", cut(whatif.title_of(card, key), max(26, min(width - 90, 34)), pad=True))
            line.append(f"{today[key]:>5g}" if key in today else " open")
            line.append(f" → {targets[key]:<5g}" if key in targets else " " * 8, theme.KEY)
            words = "" if level is None else one_line(whatif.describe_level(card, key, level))
            beneath = key in targets and line.cell_len + len(words) > width
            line.append("" if beneath else words, "" if key in targets else theme.QUIET)
            lines.append(Text.assemble(cut(line, width), style=theme.pick(key)))
            lines += [HangingText(Text(" " * 5), Text.assemble((words, theme.pick(key)), style=theme.ACCENT))] * beneath
        return Group(*lines)

    return drawing


def _step(card: Scorecard, lever: whatif.Lever, figure: str) -> RankedItem:
    figures = [card.money(lever.delta_ev_gain, signed=True), card.money(lever.delta_ev), *levers.rescored_cells(lever)]
    return RankedItem(lever.step.key, levers.step_title(lever.step), levers.step_meaning(lever.step), figures, figure)


class LeversScreen(ViewScreen):
    VIEW = View.PLAN
    ABOUT = (
        "Which improvement adds the most value, in what order to make them, and which evidence to get. Targets are"
        " saved in the file, and never change the assessment's own answers or results."
    )
    BINDINGS: ClassVar[Bindings] = [
        command("0", "aim_at(0)", "Set", "Set the target of the question under the cursor", shown="0-4"),
        *(command(str(level), f"aim_at({level})", "") for level in range(1, 5)),
        command("plus,equals_sign", "aim_by(1)", "Step", "Raise the target by a step", shown="+-"),
        command("minus", "aim_by(-1)", "Lower the target by a step", bar=False),
        command("delete,backspace", "clear_target", "Clear", "Clear the target under the cursor"),
        command("z", "clear_targets", "Clear all targets", bar=False),
        command("a", "adopt_roadmap", "Aim at roadmap", "Take the roadmap's steps as targets"),
        command("e", "evidence", "Attach", "Attach evidence to the question under the cursor"),
        EXPLAIN_COMMAND,
        *PAGE_COMMANDS,
    ]

    def compose_view(self) -> ComposeResult:
        self.pane = ResultPane()
        yield PageTabs("Levers", "Roadmap", "Target", "Evidence")
        yield self.pane

    def show(self) -> None:
        self.pane.calculate_scored(self.opened.standing, self._content, self.tabs.current)

    def _content(self, card: Scorecard, page: str) -> PageContent:
        if page == "Evidence":
            wanted = [
                RankedItem(item.key, item.title, item.ask, levers.evidence_cells(item))
                for item in whatif.evidence_levers(card)
            ]
            table = ranking("Ask for", levers.EVIDENCE_COLUMNS, wanted)
            return PageContent([table, levers.NARROWING] if wanted else [levers.NO_EVIDENCE_WANTED])
        if page != "Target":
            in_order = page == "Roadmap"
            steps = [
                _step(card, item, roadmap_key(order) if in_order else lever_key(item))
                for order, item in enumerate((whatif.roadmap if in_order else whatif.levers)(card), start=1)
                if item.delta_ev_gain > 0
            ]
            title = "In order, each given those before" if in_order else "One step up, on its own"
            table = ranking(title, ("Adds", "Value", "AITG", "IR", "ADRI"), steps)
            return PageContent([table, levers.HELD] if steps else [levers.NO_GAIN])
        target = whatif.target_of(card)
        return PageContent(
            [Heading("Today's answers → your targets"), _target_list(card), levers.HELD],
            pinned=[levers.target_table(card, target)],
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "explain":
            return self.tabs.current != "Target"
        return action not in _ON_PAGES or (
            self.tabs.current in _ON_PAGES[action] and self.opened.standing.aitg is not None
        )

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        if self.tabs.current == "Target" and self.opened.standing.aitg is not None:
            self.action_aim_by(1, wrap=True)
        else:
            self.explain(event.key)

    def action_aim_at(self, level: int) -> None:
        if (key := self.pane.document.key) in self.opened.standing.readings:
            self.aitg.edit({f"targets.{key}": level})

    def action_aim_by(self, steps: int, *, wrap: bool = False) -> None:
        if (key := self.pane.document.key) and (card := scorecard_from(self.opened.standing)):
            size, lowest, highest = whatif.step_size(key)
            level = self.opened.assessment.targets.get(key, whatif.todays_levels(card).get(key, lowest - size))
            raised = min(max(round(level + steps * size, 9), lowest), highest)
            self.aitg.edit({f"targets.{key}": None if wrap and level == highest else raised})

    def action_clear_target(self) -> None:
        if key := self.pane.document.key:
            self.aitg.edit({f"targets.{key}": None})

    def action_clear_targets(self) -> None:
        self.aitg.edit({f"targets.{key}": None for key in self.opened.assessment.targets})

    def action_adopt_roadmap(self) -> None:
        if card := scorecard_from(self.opened.standing):
            self.aitg.edit({f"targets.{lever.step.key}": lever.step.end for lever in whatif.roadmap(card)})
            self.open_page("Target")

    def action_evidence(self) -> None:
        if (key := self.pane.document.key) in self.opened.standing.readings:
            self.app.push_screen(EvidenceDialog(key))
