"""A question's evidence: attach a file, a URL or a reference; reuse, remove or save what is there."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import Evidence, Kind, file_evidence, text_evidence
from aitg_tui.common import clock, limits
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import BadValueError, InputError, refuse
from aitg_tui.common.files import checked_size, read_chunks, unused_path
from aitg_tui.common.text import count, inert, one_line, slug
from aitg_tui.intake.pasted_evidence import evidence_kind, existing_paths
from aitg_tui.store.blobs import Staged
from aitg_tui.store.files import save_evidence
from aitg_tui.tui import theme
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.base.jobs import Job
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.dialogs.paths import PathDialog, browse
from aitg_tui.tui.dialogs.simple import ConfirmDialog
from aitg_tui.tui.typed_date import typed_date
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.drawn_text import DrawnText
from aitg_tui.tui.widgets.fields import ChoiceInput, LabeledRow, LineInput
from aitg_tui.tui.widgets.pick_list import PickList, PickOption

if TYPE_CHECKING:
    from aitg_tui.store.editor import Editor

TIER_CHOICES = [
    ("A", "A  public and structured: filings, statistics"),
    ("B", "B  public and unstructured: calls, web pages"),
    ("C", "C  internal, and seen by you"),
]
_KIND_WORDS = {"url": "A web address. It is recorded, and never visited.", "reference": "A reference to a document."}
_LIST_ACTIONS = {"toggle_item", "remove", "save_file", "confirm_current"}


def attach_file(app: BaseApp, editor: "Editor", question_id: str, path: Path, details: dict[str, Any]) -> None:
    """Copies the file in while the interview goes on."""

    def copy(job: Job) -> tuple[Evidence, Staged]:
        job.total = 2 * checked_size(path)
        item = file_evidence(path, job.advance, **details)
        return item, editor.stage(item, read_chunks(path), job.advance)

    def link(copied: tuple[Evidence, Staged]) -> None:
        item, staged = copied
        if not app.edit(edits.attach(question_id, item), staged=[staged]):
            editor.discard(staged)

    app.jobs.start(f"Attaching {path.name}", copy, link)


class PublicAddressDialog(Dialog):
    """An intranet page or a shared drive has a URL too, and is no public source. `then` gets the tier."""

    HEADING = "Is it public?"
    BINDINGS: ClassVar[Bindings] = [
        command("y", "answer('B')", "Public: Tier B"),
        command("n", "answer('C')", "Internal: Tier C"),
    ]

    def __init__(self, address: str, then: Callable[[str], object]) -> None:
        super().__init__()
        self.address, self.then = address, then

    def compose_box(self) -> ComposeResult:
        yield DrawnText(Text("Can anyone open this address, without signing in?", "bold"), classes="hint")
        yield DrawnText(partial(cut, inert(self.address)), classes="hint")

    def action_answer(self, tier: str) -> None:
        self.action_close()
        self.then(tier)


class EvidenceDialog(Dialog):
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "attach", "Attach"),
        command("ctrl+o", "browse", "Browse"),
        command("tab", "app.focus_next", "Next"),
        command("space", "toggle_item", "Use or remove", shown="enter"),
        command("delete", "remove", ""),
        command("s", "save_file", "Save to disk"),
        command("k", "confirm_current", "Still current"),
    ]

    def __init__(self, question_id: str, text: str = "") -> None:
        super().__init__(f"Evidence for {question_id}")
        self.question_id, self.text = question_id, text
        self.tier_chosen = False

    def compose_box(self) -> ComposeResult:
        question = self.opened.assessment.instrument.by_id[self.question_id]
        self.at_first = set(self.opened.assessment.evidence_for(self.question_id))
        hint = Text.assemble((f"{question.title}. ", "bold"), question.evidence)
        dimension = self.opened.assessment.instrument.dimensions.get(question.feeds)
        if dimension and dimension.public_evidence:
            hint.append(f"\nPublic evidence: {dimension.public_evidence}", theme.QUIET)
        yield DrawnText(hint, classes="hint")
        yield LabeledRow(
            "Source", LineInput(self.text, "Drop or type a file's path, a URL, or a document's title", id="source")
        )
        yield LabeledRow("Tier", ChoiceInput(TIER_CHOICES, "C"))
        yield LabeledRow("Date", LineInput(str(clock.today()), "2026-03-31", id="date"))
        yield DrawnText(id="message")
        yield PickList(id="items")

    def show(self) -> None:
        evidence, items = self.opened.assessment.evidence, self.query_one(PickList)
        keys = sorted(evidence, key=lambda key: (key not in self.at_first, evidence[key].name))
        heading = PickOption(None, Text("In this assessment (✓ serves this question)", theme.QUIET))
        if self.focused is items and not evidence:
            self.set_focus(self.query_one("#source"))
        items.display = bool(evidence)
        items.show([heading, *map(self._option, keys)], at=items.key or 0)

    def _option(self, key: str) -> PickOption:
        item, served = self.opened.assessment.evidence[key], self.opened.assessment.served_by(key)
        name = Text.assemble(("✓ " if self.question_id in served else "  ", theme.GOOD), one_line(item.name))
        details = Text(f"{' '.join(served)} · Tier {item.tier} · ", theme.QUIET)
        details.append(Text("renew", theme.CAUTION) if item.renew else str(item.date or item.kind))
        return PickOption(key, name, details)

    def on_descendant_focus(self) -> None:
        self.show_keys()

    def bar_commands(self) -> list[Binding]:
        return [
            item for item in super().bar_commands() if item.action != "browse" or not isinstance(self.focused, PickList)
        ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        in_list = isinstance(self.focused, PickList)
        if action == "confirm_current":
            return in_list and any(item.renew for item in self.opened.assessment.evidence.values())
        if action in _LIST_ACTIONS:
            return in_list
        return not in_list if action == "attach" else True

    def _read(self) -> tuple[Kind, str, dict[str, Any]]:
        """What the form says. Raises InputError."""
        text = self.query_one("#source", LineInput).value.strip()
        try:
            kind = evidence_kind(text)
        except BadValueError as error:
            raise InputError([error.at("")]) from None
        choice = self.query_one(ChoiceInput)
        details = {"tier": choice.value, "date": typed_date(self.query_one("#date", LineInput).value.strip()) or None}
        text_evidence(*(("reference", "a file") if kind == "file" else (kind, text)), **details)
        for path in existing_paths(text) if kind == "file" else ():
            if not checked_size(path, limits.EVIDENCE_BYTES):
                raise refuse(path, "The file is empty, so it shows nothing.", "Attach a file with content.")
        return kind, text, details

    def on_input_changed(self, event: Input.Changed) -> None:
        if not self.query_one("#source", LineInput).value.strip():
            self.say("")
            return
        try:
            kind, text, _ = self._read()
        except InputError as error:
            self.say(error.faults[0].advice, wrong=True)
            return
        if kind == "file":
            paths = existing_paths(text)
            size = file_size(sum(map(checked_size, paths)))
            self.say(f"{count(len(paths), 'file')}, {size}, will be copied into the assessment.")
        else:
            self.say(_KIND_WORDS[kind])

    def on_choice_input_changed(self) -> None:
        self.tier_chosen = True

    def on_input_submitted(self) -> None:
        self.action_attach()

    def action_attach(self) -> None:
        if not self.query_one("#source", LineInput).value.strip():
            self.action_browse()
            return
        try:
            kind, text, details = self._read()
        except InputError as error:
            self.say(error.faults[0].advice, wrong=True)
            return
        if kind == "url" and not self.tier_chosen:
            self.app.push_screen(
                PublicAddressDialog(text, lambda tier: self._close_and_attach(kind, text, details | {"tier": tier}))
            )
        else:
            self._close_and_attach(kind, text, details)

    def _close_and_attach(self, kind: Kind, text: str, details: dict[str, Any]) -> None:
        self.action_close()
        if kind != "file":
            self.aitg.edit(edits.attach(self.question_id, text_evidence(kind, text, **details)))
        for path in existing_paths(text) if kind == "file" else ():
            attach_file(self.aitg, self.opened.editor, self.question_id, path, details)

    def action_browse(self) -> None:
        def picked(path: Path) -> None:
            source = self.query_one("#source", LineInput)
            source.value = str(path)
            self.set_focus(source)

        browse(self.app, picked)

    @property
    def _selected_key(self) -> str:
        return self.query_one(PickList).key or ""

    def _selected(self) -> Evidence | None:
        return self.opened.assessment.evidence.get(self._selected_key)

    def on_option_list_option_selected(self) -> None:
        self.action_toggle_item()

    def action_toggle_item(self) -> None:
        if self._selected():
            if self.question_id in self.opened.assessment.served_by(self._selected_key):
                self.action_remove()
            else:
                self.aitg.edit(edits.link(self.question_id, self._selected_key))

    def action_remove(self) -> None:
        if not (item := self._selected()):
            return
        key = self._selected_key
        changes = edits.detach(self.opened.assessment, self.question_id, key)
        if item.kind == "file" and f"evidence.{key}" in changes:
            question = f"No other question uses {item.name}, so its copy will be erased. That cannot be undone."
            self.app.push_screen(ConfirmDialog(question, "Erase it", partial(self.aitg.edit, changes)))
        elif self.aitg.edit(changes):
            self.say(f"Removed from {self.question_id}. To undo that, press esc and then u.")

    def action_confirm_current(self) -> None:
        if (item := self._selected()) and item.renew:
            self.aitg.edit(edits.confirm_evidence(self.opened.assessment, self._selected_key, clock.today()))

    def action_save_file(self) -> None:
        if not (item := self._selected()) or item.kind != "file":
            self.say("Only a file can be saved to disk.")
            return
        app, assessment = self.aitg, self.opened.assessment

        def save(path: Path) -> None:
            app.jobs.start("Saving", lambda _: save_evidence(assessment, item, path), lambda _: app.tell_written(path))

        # The name may come from a mailed file, so it is not trusted as a path.
        stem, dot, ending = item.name.rpartition(".")
        name = f"{slug(stem, 'evidence')}.{slug(ending, 'bin')}" if dot else slug(item.name, "evidence")
        app.push_screen(PathDialog("Save to disk", f"A copy of {item.name}.", save, new=unused_path(Path(name))))


def offer_pasted(screen: CommandScreen, question_id: str, text: str) -> None:
    if screen.app.screen is screen and text.strip():
        screen.app.push_screen(EvidenceDialog(question_id, " ".join(inert(text).strip().splitlines())))
