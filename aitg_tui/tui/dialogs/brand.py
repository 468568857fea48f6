"""The consultancy's brand: one profile for all its reports."""

import asyncio
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult

from aitg_tui.common.errors import InputError
from aitg_tui.intake.pasted_evidence import typed_path
from aitg_tui.report.brand.checks import check_files
from aitg_tui.report.brand.profile import PAPERS, UNBRANDED, Brand, changed, load_brand, save_brand
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.dialogs.paths import browse
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import ChoiceInput, LabeledRow, LineInput

_FIELDS = {
    "name": ("Consultancy", "Your firm's name, for the cover and each page's footer."),
    "logo": ("Logo", "Type or drop the path of a picture. A copy is kept, so the original may move."),
    "color": ("Color", "For headings and charts, as a code such as 0B5D4E."),
    "paper": ("Paper", "← and → change it."),
    "confidentiality": ("Confidentiality", "A line for each page's footer, such as: Confidential, for the board only."),
    "word_template": ("Word template", "A .docx or .dotx file whose styles Word reports start from."),
    "slides_template": ("Slides template", "A .pptx or .potx file whose layouts slides start from."),
}
_FILES = ("logo", "word_template", "slides_template")


def brand_words() -> str:
    try:
        brand = load_brand()
    except InputError:
        return "cannot be read: set it again"
    if brand == UNBRANDED:
        return "none yet: your name, logo and color"
    return brand.name or "set, without a name"


def _with_entries(brand: Brand, typed: dict[str, str]) -> tuple[Brand, dict[str, str]]:
    """The brand with every entry that is sound, and what is wrong with each of the others."""
    problems = {}
    for key, text in typed.items():
        try:
            entry = {key: str(typed_path(text)) if key in _FILES and text else text}
            check_files(changed(UNBRANDED, entry))
            brand = changed(brand, entry)
        except InputError as error:
            problems[key] = error.faults[0].advice
    return brand, problems


class BrandDialog(Dialog):
    """Saved on leaving, since a logo or a template takes a moment to check."""

    HEADING = "Your brand, for every report on this computer"
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "advance", "Next", shown="↑↓ enter"),
        command("ctrl+o", "browse", "Browse"),
        command("escape", "save", "Save and close"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._problems: dict[str, str] = {}
        self._refused: dict[str, str] | None = None
        self._tried: dict[str, str] | None = None
        try:
            self._saved = load_brand()
        except InputError as error:
            self._saved, self._problems = UNBRANDED, {"name": f"{error.faults[0]} Saving here replaces that file."}
        papers = [(paper, paper.capitalize()) for paper in PAPERS]
        self.controls: dict[str, LineInput | ChoiceInput] = {
            key: ChoiceInput(papers, text) if key == "paper" else LineInput(text)
            for key, text in self._saved.as_typed().items()
        }

    def compose_box(self) -> ComposeResult:
        for key, (label, _) in _FIELDS.items():
            yield LabeledRow(label, self.controls[key])
        yield DrawnText(id="message")

    @property
    def focused_key(self) -> str:
        return next((key for key, control in self.controls.items() if control is self.focused), "name")

    def show(self) -> None:
        problem, (_, words) = self._problems.get(self.focused_key), _FIELDS[self.focused_key]
        self.say(problem or words, wrong=bool(problem))
        self.show_keys()

    def on_descendant_focus(self) -> None:
        self.show()

    def on_input_changed(self) -> None:
        if self._refused and self._refused[self.focused_key] != self.controls[self.focused_key].value.strip():
            self._problems.pop(self.focused_key, None)
            self.show()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "browse" or self.focused_key in _FILES

    def action_browse(self) -> None:
        control = self.controls[self.focused_key]

        def picked(path: Path) -> None:
            control.value = str(path)

        browse(self.app, picked)

    async def on_input_submitted(self) -> None:
        await self.action_advance()

    async def action_advance(self) -> None:
        if self.focused is self.focus_chain[-1]:
            await self.action_save()
        else:
            self.focus_next()

    def _typed(self) -> dict[str, str]:
        return {key: control.value.strip() for key, control in self.controls.items()}

    def _save_sound_entries(self, typed: dict[str, str]) -> dict[str, str]:
        """Returns what is wrong with the others."""
        self._tried = typed
        edited = {key: text for key, text in typed.items() if text != self._saved.as_typed()[key]}
        brand, problems = _with_entries(self._saved, edited)
        if brand != self._saved:
            try:
                save_brand(brand)
            except InputError as error:
                return {self.focused_key: str(error.faults[0]), **problems}
            self._saved = brand
        return problems

    def on_unmount(self) -> None:
        """Quitting leaves the dialog too."""
        if (typed := self._typed()) != self._tried:
            self._save_sound_entries(typed)

    async def action_save(self) -> None:
        """The sound entries are saved at once. A wrong one is pointed out once before it is left behind."""
        typed = self._typed()
        problems = await asyncio.to_thread(self._save_sound_entries, typed)
        if problems and typed != self._refused:
            self._refused = typed
            self._problems = {key: f"{words} Escape again leaves it as it was." for key, words in problems.items()}
            self.set_focus(self.controls[next(iter(problems))])
            self.show()
        else:
            self.action_close()
