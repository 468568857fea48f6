"""`aitg --plain`: the interview a line at a time, with no cursor movement, color or box drawing."""

from contextlib import closing, suppress
from functools import partial
from pathlib import Path

import click

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Changes
from aitg_tui.assessment.evidence import file_evidence, text_evidence
from aitg_tui.cli.output import say, warn
from aitg_tui.cli.plain_accounts import ask_accounts, offer_accounts
from aitg_tui.cli.plain_prompts import ask, begin, read_line
from aitg_tui.common import clock
from aitg_tui.common.console import ending_as_interrupt, on_console_close
from aitg_tui.common.errors import BadValueError, InputError, refuse
from aitg_tui.common.files import unused_path
from aitg_tui.intake.pasted_evidence import evidence_kind, existing_paths, typed_path
from aitg_tui.model.survey import UNEVIDENCED_CAP
from aitg_tui.report.document import Paragraph
from aitg_tui.report.options import ReportOptions, default_report_path
from aitg_tui.report.sections.summary import summary_section
from aitg_tui.scoring.findings import findings_of
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import Reading, overridden_median, standing_of
from aitg_tui.store.editor import Editor
from aitg_tui.store.places import keep_if_replaced, rescue
from aitg_tui.tui.base.interview_state import ASSESSOR, InterviewState

HELP = """Type 0 to 4 to answer, or one of these:
d, don't know. /, not applicable. Enter alone, skip. b, back. g and a number, go to that question.
e, attach evidence. n, write a note. p, mark the note private. f, flag for review. u, undo.
r, choose who is answering. z, reveal or hide what a respondent should not hear.
w, why this matters and what to ask. s, the results so far. x, export a report. h, this help. q, quit."""
_HIDDEN = "While a respondent answers, the others' answers, the notes and the score are hidden. z reveals them."
_AFTER_THE_LAST = ("x", "s", "u", "b", "r", "z", "a")
_ANSWERS = {"0": 0, "1": 1, "2": 2, "3": 3, "4": 4, "d": None}
_TIERS = "A, public and structured; B, public and unstructured; C, internal and seen by you"


def _address_tier(reply: str) -> str:
    tiers = {"y": "B", "yes": "B", "n": "C", "no": "C", "a": "A", "b": "B", "c": "C"}
    if reply.lower() not in tiers:
        raise BadValueError("Only a public address is Tier B.", "Type y or n, or the tier itself.")
    return tiers[reply.lower()]


class PlainInterview:
    def __init__(self, editor: Editor) -> None:
        self.editor, self.state = editor, InterviewState(editor)
        self.order = list(editor.assessment.instrument.by_id)

    @property
    def index(self) -> int:
        return self.order.index(self.state.question_id)

    @property
    def reading(self) -> Reading:
        return standing_of(self.editor.assessment).readings[self.state.question_id]

    def _edit(self, changes: Changes) -> None:
        self.editor.edit(changes)
        keep_if_replaced(self.editor)
        while self.editor.notices:
            say(self.editor.notices.pop(0))
        if self.editor.failure:
            say(f"Not saved. {self.editor.failure} Your edits are kept, and each later one tries again.")

    def _present(self) -> None:
        reading, question = self.reading, self.reading.question
        say(f"\n{reading.id}, {self.index + 1} of {len(self.order)}. {question.title}. {question.text}")
        for level, words in enumerate(question.options):
            say(f"{level}: {words}.")
        if question.guidance:
            say(question.guidance)
        if reading.answer.not_applicable:
            say("Not applicable." if self.state.concealing else f"Not applicable: {reading.answer.not_applicable}")
        if not self.state.concealing:
            self._say_what_is_known(reading)
        elif (own := self.state.own_answer(reading)) is not None:
            say(f"Your answer so far is {own}.")

    def _say_what_is_known(self, reading: Reading) -> None:
        if reading.given is not None:
            say(f"The answer so far is {reading.given}, which {reading.verdict}.")
        for key, vote in reading.votes.items():
            say(f"{self.editor.assessment.respondents[key].label} said {vote}.")
        self._say_if_overriding()
        for item in reading.evidence.values():
            say(f"Evidence: {item.description}")
        if self.state.note:
            say(f"Interviewer's {'private note' if self.state.note_is_private else 'note'}: {self.state.note}")

    def _say_if_overriding(self) -> None:
        if (median := overridden_median(self.reading)) is not None:
            say(f"The assessor's {self.reading.answer.response} overrides the respondents' {median}.")

    def _attach(self, text: str) -> None:
        if not text:
            return
        kind = evidence_kind(text)
        if kind == "url":
            tier = ask("Can anyone open this address, without signing in? y for Tier B, n for Tier C:", _address_tier)
        else:
            tier = read_line(f"Its tier. {_TIERS}. Enter for C:") or "C"
        given = {"date": clock.today(), "tier": tier}
        paths = existing_paths(text) if kind == "file" else []
        for item in [file_evidence(path, None, **given) for path in paths] or [text_evidence(kind, text, **given)]:
            self._edit(edits.attach(self.reading.id, item))
        say("Attached." if self.state.concealing else f"Attached. {self.reading.id} {self.reading.verdict}.")

    def evidence(self) -> None:
        ask("Evidence: a file's path, a URL or a document's title, or Enter for none now:", self._attach)

    def answer(self, response: int | None) -> None:
        self._edit(self.state.answer(response))
        if not self.state.respondent:
            self._say_if_overriding()
        reading = self.reading
        if response is not None and response > UNEVIDENCED_CAP and not reading.evidence and reading.status != "desk":
            say(f"Without evidence, {response} counts as {UNEVIDENCED_CAP}, Tier D. {reading.question.evidence}")
            self.evidence()

    def not_applicable(self) -> bool:
        """Says whether the question is now left out."""
        self.editor.assessment.edited(edits.not_applicable(self.reading.id, "any reason"))
        if reason := read_line("Why it cannot apply to this firm, for the report, or Enter to keep the question:"):
            self._edit(edits.not_applicable(self.reading.id, reason))
        elif self.reading.answer.not_applicable:
            self._edit(edits.clear_answer(self.reading.id))
        return bool(reason)

    def note(self) -> None:
        say("Type the interviewer's note. An empty line ends it.")
        while line := read_line("Note:"):
            self._edit({self.state.note_path: f"{self.state.note}\n{line}".strip()})

    def private(self) -> None:
        self._edit(self.state.toggle_private())
        say(
            "The note is private: no report will have it." if self.state.note_is_private else "The note is not private."
        )

    def choose_respondent(self) -> None:
        people = sorted(self.editor.assessment.respondents.items())
        keys = {"0": None} | {str(number): key for number, (key, _) in enumerate(people, 1)}
        names = "".join(f" {number}, {person.label}." for number, (_, person) in enumerate(people, 1))

        def choose(reply: str) -> None:
            if reply in keys:
                self.state.respondent = keys[reply]
            elif reply.isdecimal() or (not reply and self.state.respondent_was_removed):
                raise BadValueError("Nobody has that number.", "Type one from the list, or a new name.")
            elif reply:
                key = edits.new_respondent_key(self.editor.assessment)
                self._edit({f"respondents.{key}.name": reply})
                self.state.respondent = key

        ask(f"Who is answering? 0, {ASSESSOR}.{names} Type a number, or a new respondent's name:", choose)
        say(f"Answering: {self.state.who}.")

    def reveal(self) -> None:
        self.state.revealed = not self.state.revealed
        if self.state.concealing:
            say(_HIDDEN)
        else:
            self._say_what_is_known(self.reading)

    def flag(self) -> None:
        self._edit({f"answers.{self.reading.id}.flagged": not self.reading.answer.flagged})
        say("Flagged." if self.reading.answer.flagged else "No longer flagged.")

    def why(self) -> None:
        question = self.reading.question
        say(f"{question.why} Ask: {question.follow_up} Evidence: {question.evidence}")
        dimension = self.editor.assessment.instrument.dimensions.get(question.feeds)
        if dimension and dimension.public_evidence:
            say(f"Public evidence: {dimension.public_evidence}")

    def results(self) -> None:
        if self.state.concealing:
            say(_HIDDEN)
            return
        standing = standing_of(self.editor.assessment)
        card = scorecard_from(standing)
        findings = findings_of(standing, card)
        for block in summary_section(card, findings, with_actions=False).blocks if card else ():
            if isinstance(block, Paragraph):
                say(f"{block.lead} {block.text}")
        for finding in findings:
            say(f"{finding.title}. {finding.full_text}")

    def export(self) -> None:
        from aitg_tui.report.formats.writers import endings, write_report

        default = unused_path(default_report_path(self.editor.assessment, ReportOptions()))

        def write(text: str) -> None:
            path = typed_path(text) if text else default
            for warning in write_report(self.editor.assessment, path):
                say(warning)
            say(f"Wrote {path}")

        ask(f"A file ending in {endings()}, or Enter for {default}:", write)

    def _next_index(self, typed: str, finished: bool) -> int | None:
        """Does what was typed. None stays on the question without reading it out again."""
        in_place = {
            "e": self.evidence,
            "n": self.note,
            "p": self.private,
            "r": self.choose_respondent,
            "z": self.reveal,
            "f": self.flag,
            "w": self.why,
            "s": self.results,
            "x": self.export,
        }
        if finished:  # before then, a script's stray "a" has always brought the help
            in_place["a"] = partial(ask_accounts, lambda: self.editor.assessment, self._edit)
        if typed in _ANSWERS:
            self.answer(_ANSWERS[typed])
            return self.index + 1
        if typed in ("/", "n/a", "na"):
            return self.index + 1 if self.not_applicable() else None
        if typed in ("", "b"):
            return max(self.index - 1, 0) if typed else self.index + 1
        if typed == "u":
            say("Undone." if self.editor.undo() else "There is nothing to undo.")
            return self.index
        if typed.startswith("g") and (wanted := f"Q{typed.removeprefix('g').strip().removeprefix('q')}") in self.order:
            return self.order.index(wanted)
        in_place.get(typed, lambda: say(HELP))()
        return None

    def _prompt(self, finished: bool) -> str:
        if finished:
            return "x exports, r chooses who answers, b goes back, q quits:"
        if self.editor.assessment.respondents:
            return f"{self.reading.id}, answering: {self.state.who}:"
        return f"{self.reading.id}:"

    def run(self) -> None:
        say(f"{self.editor.assessment.company.name}. Every answer is saved at once in {self.editor.path}.\n{HELP}")
        if self.state.respondent_was_removed:
            self.choose_respondent()
        else:
            say(f"Answering: {self.state.who}.")
        self._present()
        finished = False
        while (typed := read_line(self._prompt(finished)).lower()) != "q":
            if finished and typed not in _AFTER_THE_LAST and not typed.startswith("g"):
                continue
            if self.state.respondent_was_removed:
                say("The respondent has been removed, so that was not recorded.")
                self.choose_respondent()
                continue
            try:
                index = self.index if finished and typed == "b" else self._next_index(typed, finished)
            except InputError as error:
                say(error.faults[0].advice)
                continue
            if finished and typed == "r":
                left = self.state.still_to_ask(standing_of(self.editor.assessment))
                index = self.order.index(left[0]) if left else len(self.order)
            if index is None:
                continue
            if finished := index == len(self.order):
                say("\nThat was the last question.")
                self.results()
                offer_accounts(self.editor.assessment)
            else:
                self.state.move_to(self.order[index])
                self._present()


def interview(path: Path | None) -> None:
    try:
        path = begin(path)
    except EOFError:
        raise refuse("", "The input ended before the assessment was set up.", "Nothing was saved.") from None
    with closing(Editor(path, wait=0.1)) as editor:
        on_console_close(lambda: rescue(editor))
        try:
            with suppress(EOFError, KeyboardInterrupt, click.Abort), ending_as_interrupt():
                PlainInterview(editor).run()
        finally:  # also when a closed terminal fails a read or a write
            is_safe = rescue(editor, wait=2)
        if not is_safe and editor.failure:
            raise editor.failure
        for notice in editor.notices:
            warn(notice)
        say(f"\nSaved in {editor.path}")
