"""One firm's answers from a spreadsheet or a form tool's export. docs/importing.md describes what is understood."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from aitg_tui.assessment import edits
from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.assessment.evidence import Evidence, file_evidence, text_evidence
from aitg_tui.assessment.instrument import Instrument, standard_instrument
from aitg_tui.common.errors import BadValueError, Fault, InputError, refuse
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed
from aitg_tui.intake.answer_sheet.reading import build_with_all_faults
from aitg_tui.intake.source import Person, Source
from aitg_tui.intake.survey_table import choices
from aitg_tui.intake.survey_table.choices import Choice
from aitg_tui.intake.survey_table.citations import read_citation, read_tier
from aitg_tui.intake.survey_table.cover import Cover, at_their_cells
from aitg_tui.intake.survey_table.found_answers import FoundAnswer, Layout
from aitg_tui.intake.survey_table.layouts import find_layout
from aitg_tui.intake.survey_table.people import Who, is_tool_heading
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.tables.blanks import is_dont_know, is_open
from aitg_tui.tables.reading import CellTable, read_grids, text_of


class _Reader:
    """Gathers the entries of every sheet into a source."""

    def __init__(self, source: Source, instrument: Instrument) -> None:
        self.source, self.instrument = source, instrument
        self.people: dict[Who, Person] = {}
        self.given: dict[tuple[Who, str], tuple[Choice, str, str]] = {}
        """Each person's choice for each question, with its place and its row."""
        self.repeated: set[tuple[Who, str]] = set()
        self.files: dict[Path, Evidence] = {}

    def read(self, table: CellTable, entry: FoundAnswer) -> None:
        who = entry.who
        key = Who(who.email or who.name.casefold(), who.role.casefold()) if who.name else who
        person = self.people.setdefault(key, Person(who))
        if "note" in entry.columns and not is_open(note := table.text(entry.row, entry.columns["note"])):
            before = person.notes.get(entry.question, "")
            person.notes[entry.question] = before if note in before else f"{before}\n{note}".strip()
        self._evidence(table, entry)
        if "answer" not in entry.columns or is_open(cell := entry.row.cells[entry.columns["answer"]]):
            return
        place, row = table.place(entry.row, entry.columns["answer"]), table.grid.cell_name(entry.row.number)
        choice = Choice()
        try:
            choice = choices.read_choice(cell, self.instrument.by_id[entry.question].options)
        except BadValueError as error:
            table.faults.append(error.at(place))
        if earlier := self.given.get((key, entry.question)):
            if (key, row) not in self.repeated:
                cause = (
                    f"{entry.question} is given twice{f' by {who.name}' if who.name else ''}, first in {earlier[2]}."
                )
                remedy = "Keep one, or say whose each is: in a Respondent column, or a Respondent line on each sheet."
                table.faults.append(Fault(place, cause, remedy))
            self.repeated.add((key, row))
        self.given.setdefault((key, entry.question), (choice, place, row))
        if is_dont_know(cell):
            person.dont_know.add(entry.question)

    def _evidence(self, table: CellTable, entry: FoundAnswer) -> None:
        tier, columns, source = None, entry.columns, self.source
        try:
            tier = read_tier(entry.row.cells[columns["tier"]]) if "tier" in columns else None
        except BadValueError as error:
            table.faults.append(error.at(table.place(entry.row, columns["tier"])))
        cell = table.cell(entry.row, columns["evidence"]) if "evidence" in columns else ""
        if is_open(cell):
            if tier not in (None, "D"):
                source.notices.append(f"{table.place(entry.row, columns['tier'])}: A tier needs evidence, to count.")
            return
        citation, place = read_citation(cell, source.path), table.place(entry.row, columns["evidence"])
        if citation.missing:
            names = listed(map(quoted, citation.missing))
            source.notices.append(f"{place}: The spreadsheet's folder has no file {names}, so it is only a claim.")
        if claim := text_of(cell) if tier == "D" and citation.default_tier != "D" else citation.claim:
            source.add_claim(entry.question, claim)
        elif citation.default_tier == "D":
            source.ignored.append(
                f"{table.grid.cell_name(entry.row.number, columns['evidence'])}: {quoted(cell)} is not evidence"
            )
        if tier != "D":
            try:
                self.files |= {path: file_evidence(path) for path in citation.files if path not in self.files}
                for item in (
                    *(text_evidence("url", url) for url in citation.urls),
                    *map(self.files.__getitem__, citation.files),
                ):
                    source.fields |= edits.attach(entry.question, item.model_copy(update={"tier": tier or item.tier}))
            except InputError as error:
                table.faults += error.within(place).faults

    def settle_scale(self, scale: str | None, expected: str | None) -> None:
        source = self.source
        codes = {choice.code: place for choice, place, _ in reversed(self.given.values()) if choice.code is not None}
        if not scale and (fault := choices.scale_fault(codes, expected)):
            source.faults.append(fault)
            return
        if not scale and (doubt := choices.scale_doubt(codes, expected)):
            source.notices.append(f"{source.path}: {doubt}")
        for (key, question), (choice, place, _) in self.given.items():
            try:
                if (answer := choices.answer_of(choice, scale)) is not None:
                    self.people[key].answers[question] = answer
            except BadValueError as error:
                source.faults.append(error.at(place))


def _note_unused_columns(layout: Layout, source: Source) -> None:
    table, unknown = layout.table, []
    for index, heading in enumerate(table.header.cells):
        if index not in layout.used and any(row.cells[index] != "" for row in table.rows):
            name = quoted(heading) if heading != "" else table.grid.cell_name(None, index)
            source.ignored.append(f"{table.grid.cell_name(None, index)}: {name}" if heading != "" else name)
            unknown += [] if is_tool_heading(heading) else [name]
    if unknown:
        source.notices.append(f"{table.grid.place()}: These columns were not read: {listed(unknown)}.")


def _layouts(path: Path, questions: Questions, cover: Cover, source: Source) -> list[Layout]:
    layouts, asks = [], False
    for grid in read_grids(path):
        source.notices += grid.notices
        layout = None if grid.hidden else find_layout(grid, questions)
        asks = asks or layout is not None
        asked = {entry.row.number for entry in layout.entries} if layout else set()
        others = [] if grid.hidden else [row for row in grid.rows if row.number not in asked]
        paired = cover.read_pairs(grid, others, layout.table.header.number if layout else 0)
        if layout and (layout.entries or layout.table.faults):
            layouts.append(layout)
            source.notices += [notice for number, notice in layout.notices.items() if number not in paired]
        elif not paired:
            source.ignored.append(f"sheet '{grid.sheet}', which {'is hidden' if grid.hidden else 'holds no answers'}")
    if not asks:
        remedy = (
            "Give a row a question (columns Question and Answer), or a row a respondent (columns Q1, Q2, …)."
            " `aitg form` writes such a file; for a row a firm, use `aitg portfolio`."
        )
        raise refuse(path, "No questions were found in it.", remedy)
    return layouts


def read_spreadsheet(path: Path, instrument: Instrument, scale: str | None, settled: Changes) -> Source:
    """Raises only if there is nothing to read. Other faults are in the result, to be raised with the caller's own."""
    if scale not in (None, *choices.SCALES):
        raise refuse("scale", f"{quoted(scale)} is not a scale.", f"Use {listed(choices.SCALES, 'or')}.")
    source, cover = Source(path), Cover()
    reader = _Reader(source, instrument)
    layouts = _layouts(path, Questions(instrument), cover, source)
    for layout in layouts:
        cover.read_columns(layout)
        if cover.names_several_firms and not any(entry.who.name or entry.who.stamp for entry in layout.entries):
            raise refuse(path, "Its rows are different firms.", "Score them with `aitg portfolio`.")
        signer = cover.signer(layout.table.grid.sheet)
        for entry in layout.entries:
            # A sheet's only row has no need of a number, and may go on in the next sheet.
            who = replace(entry.who, row=0) if len(layout.table.rows) == 1 else entry.who
            reader.read(layout.table, entry._replace(who=signer if signer and who == Who() else who))
        source.faults += [*layout.table.spilled().values(), *dict.fromkeys(layout.table.faults)]
        source.ignored += layout.skipped
        _note_unused_columns(layout, source)
    label, place = cover.labeled.get("questionnaire", (instrument.label, ""))
    if label.casefold().split() != instrument.label.casefold().split():
        remedy = "Give that questionnaire with --questionnaire."
        raise refuse(place, f"The form is for '{label}', not '{instrument.label}'.", remedy)
    reader.settle_scale(scale, next(filter(None, (layout.expected_scale for layout in layouts)), None))
    cover.add_to(source, settled)

    source.shape = listed(dict.fromkeys(layout.shape for layout in layouts))
    source.people = [person for person in reader.people.values() if person.answers or person.notes or person.dont_know]
    if len(source.people) == 1 and not (only := source.people[0]).who.name and not only.who.stamp:
        only.who = Who(cover.text("name"), only.who.role or cover.text("role"))
        source.lone, source.people = (None, [only]) if only.who.name else (only, [])
    if not (source.faults or source.everyone or any(key.startswith("answers.") for key in source.fields)):
        raise refuse(
            path,
            "No answers were found beside its questions.",
            "Check that this is the copy that was filled in, and that the answers' column is headed Answer.",
        )
    return source


def firm_in(
    paths: Sequence[Path], scale: str | None, overrides: Changes, defaults: Changes
) -> tuple[Assessment, list[Source]]:
    """An assessment with no answers for the firm that spreadsheets and overrides describe, and the spreadsheets."""
    instrument = overrides.get("instrument") or standard_instrument()
    sources: list[Source] = []
    faults: list[Fault] = []
    for path in paths:
        try:
            sources.append(read_spreadsheet(path, instrument, scale, overrides))
            faults += sources[-1].faults
        except InputError as error:
            faults += error.faults
    if len(sources) < len(paths):
        raise InputError(faults)
    givers = {key: source for source in reversed(sources) for key in source.places if key in source.fields}
    facts = {key: source.fields[key] for key, source in givers.items() if not key.startswith("direct.")}
    try:
        return build_with_all_faults({"company": {}, "financials": {}}, {**defaults, **facts, **overrides}), sources
    except InputError as error:
        for fault in error.faults:
            giver = givers.get(fault.place, sources[0])
            faults += [fault] if fault.place in overrides else at_their_cells([fault], giver)
        raise InputError(faults) from None
