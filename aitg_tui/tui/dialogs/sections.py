"""Choosing the sections of the full report."""

from collections.abc import Collection
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.report.contents import APPENDICES, BODY, SECTIONS
from aitg_tui.tui import theme
from aitg_tui.tui.base import memory
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.dialogs.export import chosen_sections
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.pick_list import PickList, PickOption


def sections_words(chosen: Collection[str]) -> str:
    if not chosen:
        return "all: the body and its appendices"
    return "the body, without appendices" if set(chosen) == set(BODY) else f"{len(chosen)} of {len(SECTIONS)}"


def _option(key: str, chosen: bool) -> PickOption:
    title = f"Appendix: {SECTIONS[key]}" if key in APPENDICES else SECTIONS[key]
    return PickOption(key, Text(f"[✓] {title}") if chosen else Text(f"[ ] {title}", theme.QUIET))


class SectionsDialog(Dialog):
    HEADING = "Sections of the full report"
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("space", "toggle_section", "In or out", shown="↑↓ space"),
        command("a", "choose_all", "All"),
        command("b", "choose_body", "Body only"),
        command("escape", "close", "Done"),
    ]

    def compose_box(self) -> ComposeResult:
        self.sections = PickList()
        yield self.sections
        yield DrawnText(id="message")

    @property
    def chosen(self) -> set[str]:
        return set(chosen_sections(self.opened.editor) or SECTIONS)

    def show(self) -> None:
        self.sections.show([_option(key, key in self.chosen) for key in SECTIONS], at=self.sections.key or 0)
        self.say("Remembered for this file. A section with nothing to show is left out.")

    def _choose(self, keys: Collection[str]) -> None:
        if not keys:
            self.say("A report needs at least one section.", wrong=True)
            return
        names = ",".join(key for key in SECTIONS if key in keys)
        self.opened.editor.remember(memory.SECTIONS, names if len(keys) < len(SECTIONS) else None)
        self.show()

    def on_option_list_option_selected(self) -> None:
        self.action_toggle_section()

    def action_toggle_section(self) -> None:
        if key := self.sections.key:
            self._choose(self.chosen ^ {key})

    def action_choose_all(self) -> None:
        self._choose(SECTIONS)

    def action_choose_body(self) -> None:
        self._choose(BODY)
