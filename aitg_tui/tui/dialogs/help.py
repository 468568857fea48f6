"""Help for the screen beneath, and the glossary."""

from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.report.sections.glossary import GLOSSARY
from aitg_tui.tui import look
from aitg_tui.tui.dialogs.dialog import Dialog
from aitg_tui.tui.screens.frame import Bindings, Frame, command
from aitg_tui.tui.widgets.bars import tab_bar
from aitg_tui.tui.widgets.drawing import Hanging
from aitg_tui.tui.widgets.reader import Reader
from aitg_tui.tui.widgets.sketch import Sketch


class Help(Dialog):
    HEADING = "Help"
    DEFAULT_CLASSES = "tall"
    BINDINGS: ClassVar[Bindings] = [
        command("right,left,tab", "turn", "Keys or glossary", shown="←→"),
        command("question_mark,q", "close", ""),
    ]

    def __init__(self, subject: Frame) -> None:
        super().__init__()
        self.glossary = False
        keys = [
            Hanging(Text(f"{subject.app.get_key_display(item):<10}", look.KEY), Text(item.tooltip or item.description))
            for item in subject.commands()
        ]
        self.keys_page = Group(Text(subject.ABOUT), "", *keys)

    def compose_box(self) -> ComposeResult:
        yield Sketch(id="pages")
        yield Reader()

    def show(self) -> None:
        terms = Group(*(Hanging(Text(f"{term:<19}", "bold"), Text(meaning)) for term, meaning in GLOSSARY.items()))
        tabs = [("This screen", "", "turn"), ("Glossary", "", "turn")]
        self.query_one("#pages", Sketch).show(tab_bar(tabs, tabs[self.glossary][0]))
        self.query_one(Reader).show_columns([terms if self.glossary else self.keys_page])

    def action_turn(self) -> None:
        self.glossary = not self.glossary
        self.show()
