"""What to do first: levers, the roadmap, missing evidence, and a target to try out."""

from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text

from aitg_tui.common.text import one_line
from aitg_tui.report.document import Heading
from aitg_tui.report.sections import levers
from aitg_tui.scoring import whatif
from aitg_tui.scoring.explain.levers import lever_key, roadmap_key
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from
from aitg_tui.tui import look
from aitg_tui.tui.dialogs.evidence import EvidenceDialog
from aitg_tui.tui.screens.frame import Bindings, command
from aitg_tui.tui.screens.paged import Content, ScoredView
from aitg_tui.tui.widgets.drawing import Drawing, Hanging, cut
from aitg_tui.tui.widgets.ranking import Ranked, ranking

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
            line.append(f" → {targets[key]:<5g}" if key in targets else " " * 8, look.KEY)
            words = "" if level is None else one_line(whatif.describe_level(card, key, level))
            beneath = key in targets and line.cell_len + len(words) > width
            line.append("" if beneath else words, "" if key in targets else look.QUIET)
            lines.append(Text.assemble(cut(line, width), style=look.pick(key)))
            lines += [Hanging(Text(" " * 5), Text.assemble((words, look.pick(key)), style=look.ACCENT))] * beneath
        return Group(*lines)

    return drawing


def _step(card: Scorecard, lever: whatif.Lever, figure: str) -> Ranked:
    figures = [card.money(lever.delta_ev_gain, signed=True), card.money(lever.delta_ev), *levers.rescored_cells(lever)]
    return Ranked(lever.step.key, levers.step_title(lever.step), levers.step_meaning(lever.step), figures, figure)


class LeversScreen(ScoredView):
    HEADING = "Levers"
    ABOUT = (
        "Which improvement adds the most value, in what order to make them, and which evidence to get. Targets are"
        " saved in the file, and never change the assessment's own answers or results."
    )
    PAGES = ("Levers", "Roadmap", "Target", "Evidence")
    BINDINGS: ClassVar[Bindings] = [
        command("0", "aim_at(0)", "Set", "Set the target of the question under the cursor", shown="0-4"),
        *(command(str(level), f"aim_at({level})", "") for level in range(1, 5)),
        command("plus,equals_sign", "aim_by(1)", "Step", "Raise the target by a step", shown="+-"),
        command("minus", "aim_by(-1)", "Lower the target by a step", bar=False),
        command("delete,backspace", "clear_target", "Clear", "Clear the target under the cursor"),
        command("z", "clear_targets", "Clear all targets", bar=False),
        command("a", "adopt_roadmap", "Aim at roadmap", "Take the roadmap's steps as targets"),
        command("e", "evidence", "Attach", "Attach evidence to the question under the cursor"),
    ]

    def content(self, card: Scorecard, page: str) -> Content:
        if page == "Evidence":
            wanted = [
                Ranked(item.key, item.title, item.ask, levers.evidence_cells(item))
                for item in whatif.evidence_levers(card)
            ]
            table = ranking("Ask for", levers.EVIDENCE_COLUMNS, wanted)
            return Content([table, levers.NARROWING] if wanted else [levers.NO_EVIDENCE_WANTED])
        if page != "Target":
            in_order = page == "Roadmap"
            steps = [
                _step(card, item, roadmap_key(order) if in_order else lever_key(item))
                for order, item in enumerate((whatif.roadmap if in_order else whatif.levers)(card), start=1)
                if item.delta_ev_gain > 0
            ]
            title = "In order, each given those before" if in_order else "One step up, on its own"
            table = ranking(title, ("Adds", "Value", "AITG", "IR", "ADRI"), steps)
            return Content([table, levers.HELD] if steps else [levers.NO_GAIN])
        target = whatif.target_of(card)
        return Content(
            [Heading("Today's answers → your targets"), _target_list(card), levers.HELD],
            pinned=[levers.target_table(card, target)],
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "explain":
            return self.page != "Target"
        return action not in _ON_PAGES or (self.page in _ON_PAGES[action] and self.work.standing.aitg is not None)

    def choose(self, key: str) -> None:
        if self.page == "Target" and self.work.standing.aitg is not None:
            self.action_aim_by(1, wrap=True)
        else:
            super().choose(key)

    def action_aim_at(self, level: int) -> None:
        if (key := self.reader.key) in self.work.standing.readings:
            self.aitg.edit({f"targets.{key}": level})

    def action_aim_by(self, steps: int, *, wrap: bool = False) -> None:
        if (key := self.reader.key) and (card := scorecard_from(self.work.standing)):
            size, lowest, highest = whatif.step_size(key)
            level = self.work.assessment.targets.get(key, whatif.todays_levels(card).get(key, lowest - size))
            raised = min(max(round(level + steps * size, 9), lowest), highest)
            self.aitg.edit({f"targets.{key}": None if wrap and level == highest else raised})

    def action_clear_target(self) -> None:
        if key := self.reader.key:
            self.aitg.edit({f"targets.{key}": None})

    def action_clear_targets(self) -> None:
        self.aitg.edit({f"targets.{key}": None for key in self.work.assessment.targets})

    def action_adopt_roadmap(self) -> None:
        if card := scorecard_from(self.work.standing):
            self.aitg.edit({f"targets.{lever.step.key}": lever.step.end for lever in whatif.roadmap(card)})
            self.action_open_page(self.PAGES.index("Target"))

    def action_evidence(self) -> None:
        if (key := self.reader.key) in self.work.standing.readings:
            self.app.push_screen(EvidenceDialog(key))
