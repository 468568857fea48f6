"""Help for the screen beneath, and the glossary."""

from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.report.sections.glossary import GLOSSARY
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import HangingText


class HelpDialog(Dialog):
    HEADING = "Help"
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("right,left,tab", "turn_page(1)", "Keys or glossary", shown="←→"),
        command("question_mark,q", "close", ""),
    ]

    def __init__(self, subject: CommandScreen) -> None:
        super().__init__()
        keys = [
            HangingText(
                Text(f"{subject.app.get_key_display(item):<10}", theme.KEY), Text(item.tooltip or item.description)
            )
            for item in subject.commands()
        ]
        self.keys_page = Group(Text(subject.ABOUT), "", *keys)

    def compose_box(self) -> ComposeResult:
        yield PageTabs("This screen", "Glossary")
        yield DocumentView()

    def show(self) -> None:
        terms = Group(*(HangingText(Text(f"{term:<19}", "bold"), Text(meaning)) for term, meaning in GLOSSARY.items()))
        self.query_one(DocumentView).show_columns([terms if self.tabs.current == "Glossary" else self.keys_page])
