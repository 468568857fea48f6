"""`aitg --plain`: the interview a line at a time, with no cursor movement, color or box drawing."""

from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

import click

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Changes
from aitg_tui.assessment.evidence import file_evidence, text_evidence
from aitg_tui.cli.output import say, warn
from aitg_tui.common import clock
from aitg_tui.common.console import ending_as_interrupt, on_console_close
from aitg_tui.common.display import number
from aitg_tui.common.errors import BadValueError, InputError, refuse
from aitg_tui.common.files import unused_path
from aitg_tui.intake.load import load
from aitg_tui.intake.pasted_evidence import evidence_kind, existing_paths, typed_path
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.report.document import Paragraph
from aitg_tui.report.options import ReportOptions, default_report_path
from aitg_tui.report.sections.summary import summary_section
from aitg_tui.scoring.findings import findings_of
from aitg_tui.scoring.scorecard import scorecard_from
from aitg_tui.scoring.standing import Reading, standing_of
from aitg_tui.store import files
from aitg_tui.store.database import SUFFIX
from aitg_tui.store.editor import Editor
from aitg_tui.store.places import keep_if_replaced, new_file_path, rescue

Answer = TypeVar("Answer")
HELP = """Type 0 to 4 to answer, or one of these:
d, don't know. Enter alone, skip. b, back. g and a number, go to that question.
e, attach evidence. n, write a note. f, flag for review. u, undo.
w, why this matters and what to ask. s, the results so far. x, export a report. h, this help. q, quit."""


def _line(prompt: str) -> str:
    """Raises EOFError when the input ends."""
    return input(f"{prompt} ").strip()


def _ask(prompt: str, read: Callable[[str], Answer]) -> Answer:
    while True:
        try:
            return read(_line(prompt))
        except BadValueError as error:
            say(str(error))
        except InputError as error:
            say(error.faults[0].advice)


def _filled(text: str) -> str:
    if not text:
        raise BadValueError("This is needed.", "Type it, then press Enter.")
    return text


def _industry(text: str) -> str:
    calibration = builtin_calibration()
    if text in ("", "list"):
        raise BadValueError("The industries are:", "; ".join(item.name for item in calibration.industries.values()))
    key = calibration.find_industry(text)
    industry = calibration.industries[key]
    say(f"{industry.name}, with a ceiling of {number(industry.ceiling(calibration.parameters))}.")
    return key


def _begin(path: Path | None) -> Path:
    if path and path.suffix.lower() != SUFFIX:
        loaded, target = load(path), new_file_path(path.stem)
        for notice in loaded.notices:
            warn(notice)
        files.create(target, loaded.assessment)
        return target
    if not path or not path.exists():
        name = _ask("The firm's name:", _filled)
        industry = _ask("Its industry, by name or NAICS code, or Enter for the list:", _industry)
        assessment = _ask("Its yearly revenue, such as 3.4B:", partial(edits.new_assessment, name, industry))
        path = path or new_file_path(name)
        files.create(path, assessment)
    return path


class Interview:
    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self.order = list(editor.assessment.instrument.by_id)
        self.index = self.order.index(editor.position) if editor.position in self.order else 0

    @property
    def reading(self) -> Reading:
        return standing_of(self.editor.assessment).readings[self.order[self.index]]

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
        if reading.given is not None:
            say(f"The answer so far is {reading.given}, which {reading.verdict}.")
        for line in (*(f"Evidence: {item.description}" for item in reading.evidence.values()), reading.answer.note):
            if line:
                say(line)

    def _attach(self, text: str) -> None:
        if not text:
            return
        kind, details = evidence_kind(text), {"date": clock.today()}
        default = "B" if kind == "url" else "C"
        tiers = "A, public and structured; B, public and unstructured; C, internal and seen by you"
        given = {**details, "tier": _line(f"Its tier. {tiers}. Enter for {default}:") or default}
        paths = existing_paths(text) if kind == "file" else []
        for item in [file_evidence(path, None, **given) for path in paths] or [text_evidence(kind, text, **given)]:
            self._edit(edits.attach(self.reading.id, item))
        say(f"Attached. {self.reading.id} {self.reading.verdict}.")

    def evidence(self) -> None:
        _ask("Evidence: a file's path, a URL or a document's title, or Enter for none now:", self._attach)

    def answer(self, response: int | None) -> None:
        self._edit(edits.answer(self.reading.id, response))
        if self.reading.status == "capped":
            say(f"Without evidence, {response} {self.reading.verdict}. {self.reading.question.evidence}")
            self.evidence()

    def note(self) -> None:
        say("Type the note. An empty line ends it.")
        while line := _line("Note:"):
            self._edit({f"answers.{self.reading.id}.note": f"{self.reading.answer.note}\n{line}".strip()})

    def flag(self) -> None:
        self._edit({f"answers.{self.reading.id}.flagged": not self.reading.answer.flagged})
        say("Flagged." if self.reading.answer.flagged else "No longer flagged.")

    def why(self) -> None:
        question = self.reading.question
        say(f"{question.why} Ask: {question.follow_up} Evidence: {question.evidence}")

    def results(self) -> None:
        standing = standing_of(self.editor.assessment)
        card = scorecard_from(standing)
        findings = findings_of(standing, card)
        for block in summary_section(card, findings).blocks if card else ():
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

        _ask(f"A file ending in {endings()}, or Enter for {default}:", write)

    def _next_index(self, typed: str) -> int | None:
        """Does what was typed. None stays on the question without reading it out again."""
        in_place = {
            "e": self.evidence,
            "n": self.note,
            "f": self.flag,
            "w": self.why,
            "s": self.results,
            "x": self.export,
        }
        if typed in ("0", "1", "2", "3", "4", "d"):
            self.answer(None if typed == "d" else int(typed))
            return self.index + 1
        if typed in ("", "b"):
            return max(self.index - 1, 0) if typed else self.index + 1
        if typed == "u":
            say("Undone." if self.editor.undo() else "There is nothing to undo.")
            return self.order.index(self.editor.position) if self.editor.position in self.order else self.index
        if typed.startswith("g") and (wanted := f"Q{typed[1:].strip().removeprefix('q')}") in self.order:
            return self.order.index(wanted)
        in_place.get(typed, lambda: say(HELP))()
        return None

    def run(self) -> None:
        say(f"{self.editor.assessment.company.name}. Every answer is saved at once in {self.editor.path}.\n{HELP}")
        self._present()
        finished = False
        while (
            typed := _line("x exports, b goes back, q quits:" if finished else f"{self.reading.id}:").lower()
        ) != "q":
            if finished and typed not in ("x", "s", "u", "b") and not typed.startswith("g"):
                continue
            index = self.index if finished and typed == "b" else self._next_index(typed)
            if index is None:
                continue
            if finished := index == len(self.order):
                say("\nThat was the last question.")
                self.results()
            else:
                self.index = index
                self.editor.move_to(self.order[index])
                self._present()


def interview(path: Path | None) -> None:
    try:
        path = _begin(path)
    except EOFError:
        raise refuse("", "The input ended before the assessment was set up.", "Nothing was saved.") from None
    with closing(Editor(path, wait=0.1)) as editor:
        on_console_close(lambda: rescue(editor))
        try:
            with suppress(EOFError, KeyboardInterrupt, click.Abort), ending_as_interrupt():
                Interview(editor).run()
        finally:  # also when a closed terminal fails a read or a write
            is_safe = rescue(editor, wait=2)
        if not is_safe and editor.failure:
            raise editor.failure
        for notice in editor.notices:
            warn(notice)
        say(f"\nSaved in {editor.path}")
