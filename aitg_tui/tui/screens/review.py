"""What is open, capped and flagged, and the evidence to ask the client for."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual import events
from textual.app import ComposeResult

from aitg_tui.common.errors import InputError
from aitg_tui.common.files import unused_path, write_whole
from aitg_tui.common.text import one_line, slug
from aitg_tui.report.document import Document, Heading, Paragraph
from aitg_tui.report.sections.answers import request_section, settlement
from aitg_tui.scoring.standing import Reading, Standing, overridden_median
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import Bindings, command
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.evidence import EvidenceDialog, offer_pasted
from aitg_tui.tui.dialogs.settle import settle_form
from aitg_tui.tui.screens.interview.question import note_label
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.blocks import PagePart
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import HangingText
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane

LONGEST_QUOTE = 200


def _flag_remark(reading: Reading) -> str | None:
    if not reading.answer.flagged:
        return None
    note = one_line(reading.answer.note)[:LONGEST_QUOTE]
    return f"{note_label(reading.answer.private)}: {note}" if note else ""


def _override_remark(reading: Reading) -> str | None:
    median = overridden_median(reading)
    if median is None or (reading.settled and reading.disputed):  # a settlement may outlive its disagreement
        return None
    return f"your {reading.answer.response}, in place of their {median}"


def _open_remark(reading: Reading) -> str | None:
    return {"open": "", "unknown": "don't know"}.get(reading.status)


# Heading: what to say of a question that belongs under it, or None.
_LISTS: dict[str, Callable[[Reading], str | None]] = {
    "Capped": lambda item: f"{item.given} {item.verdict}" if item.status == "capped" else None,
    "Flagged": _flag_remark,
    "Claims to accept": lambda item: f"“{one_line(item.answer.claim)[:LONGEST_QUOTE]}”" if item.answer.claim else None,
    "Respondents differ": lambda item: settlement(item) if item.disputed and not item.settled else None,
    "Your answer overrides respondents": _override_remark,
    "Evidence to renew": lambda item: ", ".join(e.name for e in item.evidence.values() if e.renew) or None,
    "Open": _open_remark,
    "Not applicable": lambda item: one_line(item.answer.not_applicable) or None,
}


def _line(key: str, title: str, remark: str) -> HangingText:
    body = Text.assemble(title, (f"  {remark}", theme.QUIET))
    body.stylize(theme.pick(key))
    return HangingText(Text(f"{key:<5}", "bold"), body)


def _lists(standing: Standing) -> Iterator[PagePart]:
    for heading, remark in _LISTS.items():
        found = ((item, remark(item)) for item in standing.readings.values())
        lines = [_line(item.id, item.question.title, words) for item, words in found if words is not None]
        if heading == "Capped":
            lines += [
                _line(item.key, item.name, item.basis) for item in standing.components.values() if item.desk_capped
            ]
        if lines:
            yield from (Heading(f"{heading} ({len(lines)})"), Group(*lines))


def _content(standing: Standing) -> PageContent:
    lists, request = list(_lists(standing)), request_section(standing)
    remark = "" if lists else "Nothing is open, capped or flagged. "
    remark += "Press i to go on with the interview." if standing.aitg is None else "Press r for the results."
    done, total = standing.progress
    opening = Paragraph(remark, f"{done} of {total} answered.")
    return PageContent([opening, *lists], [Heading(request.title), *request.blocks])


class ReviewScreen(ViewScreen):
    VIEW = View.REVIEW
    ABOUT = "What still needs attention, and what to ask the client for. None of it stops you from seeing results."
    BINDINGS: ClassVar[Bindings] = [
        command("enter", "open_question", "Go to it", "Go to the question, or settle it", shown="↑↓ enter"),
        command("e,a", "evidence", "Evidence", "Attach evidence to the question under the cursor"),
        command("k", "accept_claim", "Accept claim", "Accept the claim under the cursor as evidence"),
        command("w", "write_request", "Write request", "Write the evidence request as a file for the client"),
    ]

    def compose_view(self) -> ComposeResult:
        self.pane = ResultPane()
        yield self.pane

    def show(self) -> None:
        self.pane.calculate(partial(_content, self.opened.standing))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return any(item.claim for item in self.opened.assessment.answers.values()) if action == "accept_claim" else True

    def action_open_question(self) -> None:
        self.pane.document.action_choose()

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        reading = self.opened.standing.readings.get(event.key)
        if reading and reading.disputed and not reading.settled:
            self.app.push_screen(settle_form(reading, self.aitg.edit))
        elif reading:
            self.go_to_question(event.key)
        else:
            self.go(View.SETTINGS)

    def action_evidence(self) -> None:
        if (key := self.pane.document.key) in self.opened.standing.readings:
            self.app.push_screen(EvidenceDialog(key))

    def on_paste(self, event: events.Paste) -> None:
        if (key := self.pane.document.key) in self.opened.standing.readings:
            offer_pasted(self, key, event.text)

    def action_accept_claim(self) -> None:
        if (key := self.pane.document.key) and self.opened.assessment.answer(key).claim:
            self.accept_claim(key)

    def action_write_request(self) -> None:
        from aitg_tui.report.formats.markdown import render_markdown

        name = self.opened.assessment.company.name
        path = unused_path(Path("reports", f"{slug(name)}-evidence-request.md"))
        document = Document(name, "Request for evidence", [], [request_section(self.opened.standing)], short=True)
        try:
            write_whole(path, render_markdown(document))
        except InputError as error:
            self.aitg.show_problem(error)
        else:
            self.aitg.tell_written(path)
