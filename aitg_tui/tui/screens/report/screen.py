"""The Report: what it says beyond the figures, and the form in which it goes out."""

import os
from pathlib import Path
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalScroll
from textual.widgets import Input

from aitg_tui.assessment.assessment import Changes
from aitg_tui.intake.pasted_evidence import typed_path
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.brand import BrandDialog, brand_words
from aitg_tui.tui.dialogs.export import OUTPUTS, WITH_A_REPORT, Export, chosen_sections, write_export
from aitg_tui.tui.dialogs.own_words import OwnWordsDialog, ReportedPlan
from aitg_tui.tui.dialogs.sections import SectionsDialog, sections_words
from aitg_tui.tui.screens.report.form import (
    CHOICES,
    COVER,
    HELP,
    LENGTHS,
    Opener,
    format_keys,
    own_words_line,
    preview,
    reminders,
)
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import ChoiceInput, LabeledRow, LineInput
from aitg_tui.tui.widgets.setting_row import SettingRow


class ReportForm(VerticalScroll, can_focus=False, inherit_bindings=False):
    """Scrolls in a low window, and leaves the arrows to the screen."""


class ReportScreen(ViewScreen):
    VIEW = View.REPORT
    ABOUT = (
        "Pick a format by its letter, and press enter. Notes and names are left out until you include them, which this"
        " file then remembers. A private note never leaves. Where a format has a view's letter, its capital still"
        " opens the view."
    )
    AUTO_FOCUS = "#format"
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "enter", "Export", "Export, or open the line under the cursor"),
        command("x", "export", "Export", "Export in the chosen format", bar=False),
        command("down", "move(1)", "Lines", "Next line; ← and → change it", shown="↑↓"),
        command("up", "move(-1)", ""),
        command("o", "own_words", "Own words", "Own words: conclusion, recommendations and comments"),
        command("k", "sections", "Sections", "Sections: choose which to keep", bar=False),
        command("B", "brand", "Brand", "Brand: your name, logo, color and templates", bar=False),
        command("escape", "back", "Back", "Back to the view that you came from"),
        *(
            command(item.key, f"choose({ending!r})", item.name, f"{item.name}: {item.purpose}", bar=False)
            for ending, item in OUTPUTS.items()
        ),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._came_from = self.app.screen.VIEW if isinstance(self.app.screen, ViewScreen) else View.RESULTS
        self._reported = ReportedPlan(self, self._draw)
        self._suggested, self._reminders = "", list[str]()

    def compose_view(self) -> ComposeResult:
        formats = [(ending, f"{item.name}: {item.purpose}") for ending, item in OUTPUTS.items()]
        self.format, self.file = ChoiceInput(formats, ".md", id="format"), LineInput(id="file")
        self.length = ChoiceInput(LENGTHS, False, id="length")
        self.choices = {name: ChoiceInput(options, False, id=name) for name, options in CHOICES.items()}
        self.cover = [SettingRow(setting, lambda: self.opened.assessment, self._save) for setting in COVER]
        with Horizontal(id="report"):
            with ReportForm():
                yield LabeledRow("Format", self.format)
                yield DrawnText(id="formats")
                yield LabeledRow("Length", self.length)
                yield from (LabeledRow(name.capitalize(), choice) for name, choice in self.choices.items())
                yield LabeledRow("File", self.file)
                yield LabeledRow("Own words", Opener("o", "own_words")).add_class("apart")
                yield LabeledRow("Sections", Opener("k", "sections"))
                yield LabeledRow("Brand", Opener("B", "brand"))
                yield from self.cover
                yield LabeledRow("Next round", Opener("N", "reassess")).add_class("apart")
            yield DrawnText(id="preview")
        yield DrawnText(id="advice")

    def _save(self, changes: Changes, draft: bool) -> None:
        self.aitg.edit(changes, draft=draft)

    @property
    def export(self) -> Export:
        return Export(self.opened.editor, self.format.value, self.length.value)

    def show(self) -> None:
        if self.app.screen is self:  # under a dialog, it is brought up to date when that closes
            self._reported.follow(self.opened.standing)
            self._draw()

    def on_screen_resume(self) -> None:
        later = self.opened.assessment.engagement.round + 1
        self.query_one("#reassess", Opener).show_words(Text(f"start round {later} from this one, in a new file"))
        self.query_one("#brand", Opener).show_words(Text(brand_words()))
        self.show()

    def _draw(self) -> None:
        export, assessment = self.export, self.opened.assessment
        self.length.ancestors[0].display = export.ending in WITH_A_REPORT
        for name, choice in self.choices.items():
            choice.ancestors[0].display, choice.value = name in export.choices, export.includes(name)
        if self.focused not in self.focus_chain:
            self.set_focus(self.format)
        for row in self.cover:
            row.follow(row.field)
        self._suggest_file(export)
        stale = self._reported.stale(assessment)
        sections = "fixed in the short report" if export.short else sections_words(chosen_sections(export.editor))
        self.query_one("#formats", DrawnText).show(format_keys(export.ending))
        self.query_one("#own_words", Opener).show_words(own_words_line(assessment, stale))
        self.query_one("#sections", Opener).show_words(Text(sections))
        self.query_one("#preview", DrawnText).show(preview(assessment, self._reported.plan))
        self._reminders = reminders(export, self.opened.standing, self._reported.plan, stale)
        self.on_descendant_focus()

    def _suggest_file(self, export: Export) -> None:
        if self.file.value == self._suggested:
            self.file.value = self._suggested = str(export.suggested_path)
        elif (ending := Path(self.file.value).suffix).lower() in OUTPUTS.keys() - {export.ending}:
            self.file.value = self.file.value.removesuffix(ending) + export.ending

    @property
    def focused_cover_row(self) -> SettingRow | None:
        return next((row for row in self.cover if row.control is self.focused), None)

    def _advice(self) -> Text:
        if row := self.focused_cover_row:
            return Text(f"✗ {row.problem}", theme.BAD) if row.problem else Text(row.field.help, theme.QUIET)
        if self.focused and self.focused.id in HELP:
            return Text(HELP[self.focused.id], theme.QUIET)
        if self._reminders:
            return Text(f"! {' '.join(self._reminders)}", theme.CAUTION)
        return Text("A letter picks the format, and enter writes it.", theme.QUIET)

    def on_descendant_focus(self) -> None:
        advice = self._advice()
        self.query_one("#advice", DrawnText).show(lambda width: Group(Text("─" * width, theme.QUIET), advice))
        self.show_keys()

    def bar_commands(self) -> list[Binding]:
        enter, lines, *others = super().bar_commands()
        if isinstance(self.focused, Opener):
            enter = command("enter", "enter", "Open")
        elif self.focused_cover_row:
            enter = command("enter", "enter", "Next")
        if isinstance(self.focused, Input):
            return [enter, lines, command("escape", "back", "Done with this line")]
        change = [command("right", "", "Change", shown="←→")] if isinstance(self.focused, ChoiceInput) else []
        return [enter, lines, *change, *others]

    def on_choice_input_changed(self, event: ChoiceInput.Changed) -> None:
        if (name := event.choice.id) in self.choices:
            self.export.include(name, event.choice.value)
        self.show()

    def on_input_changed(self, event: Input.Changed) -> None:
        """An ending that is typed picks its format."""
        if event.input is self.file and self.file.has_focus:
            ending = Path(self.file.value.strip(" \"'")).suffix.lower()
            if ending in OUTPUTS and ending != self.format.value:
                self.action_choose(ending)

    def on_input_submitted(self) -> None:
        self.action_enter()

    def action_choose(self, ending: str) -> None:
        self.format.value = ending
        self.show()

    def action_move(self, step: int) -> None:
        if step > 0:
            self.focus_next()
        elif self.focused is self.format:
            self.set_focus(self.file)
        else:
            self.focus_previous()

    def action_enter(self) -> None:
        if self.focused_cover_row:
            self.focus_next()
        else:
            self.action_export()

    def action_back(self) -> None:
        if isinstance(self.focused, Input):
            self.set_focus(self.format)
        else:
            self.go(self._came_from)

    def action_export(self) -> None:
        export = self.export
        path = typed_path(self.file.value.strip() or str(export.suggested_path))
        if os.path.isdir(path):  # noqa: PTH112 (never raises)
            path /= export.suggested_path.name
        elif path.suffix.lower() != export.ending:
            path = Path(f"{path}{export.ending}")
        self.set_focus(self.format)
        write_export(self.aitg, export, path)

    def action_own_words(self) -> None:
        stale = self._reported.stale(self.opened.assessment)
        self.app.push_screen(OwnWordsDialog(next(iter(stale), "conclusion")))

    def action_sections(self) -> None:
        self.length.value = False
        self.app.push_screen(SectionsDialog())

    def action_brand(self) -> None:
        self.app.push_screen(BrandDialog())
