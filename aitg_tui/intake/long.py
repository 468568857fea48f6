"""A sheet with a row a question."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from aitg_tui.common.errors import BadValueError, Fault
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed
from aitg_tui.intake.blanks import is_open
from aitg_tui.intake.choices import declared_scale, read_choice
from aitg_tui.intake.entries import Entry, Layout
from aitg_tui.intake.people import Who, person_columns, who_in
from aitg_tui.intake.questions import Aspect, Mention, Questions, aspect_of
from aitg_tui.intake.tables import (
    Cell,
    Grid,
    Row,
    Table,
    column_letters,
    folded,
    is_summary,
    table_at,
    text_of,
)

# The first pattern that any heading fits names the answers.
_ANSWER_HEADINGS = [
    re.compile(rf"(your |final |selected )?({words})( (on |scale )?\d[\d to]*)?")
    for words in (
        "answers?|responses?|antwort|réponse|respuesta|resposta|risposta|antwoord",
        "score|rating|level|value|choice",
    )
]
_DESCRIBES_QUESTION = re.compile(
    r"|\d|(option|level|choice) \d.*|options|choices|questions?( \w+)?|q|id|no|nr|number|item|text|topic|title|frage"
    r"|dimension|section|category|area|description|guidance|(useful|suggested|expected|example) evidence"
)
_NOT_A_PERSON = re.compile(r".*\b(average|avg|mean|median|total|sum|min|max|maximum|benchmark|goal|gap|count)\b.*")
_TICKS = {"x", "✓", "✔", "☒", "☑", "true", "yes"}


def _answer_columns(headings: Sequence[Cell]) -> list[int]:
    for pattern in _ANSWER_HEADINGS:
        if found := [index for index, cell in enumerate(headings) if pattern.fullmatch(folded(cell))]:
            return found
    return []


def _long_table(grid: Grid, first: int) -> Table:
    above = list(enumerate(grid.rows[:first]))[::-1]
    headed = [at for at, row in above if _answer_columns(row.cells)]
    filled = len(grid.rows[first].cells) - grid.rows[first].cells.count("")
    headed += [at for at, row in above if len(row.cells) - row.cells.count("") >= max(2, filled - 1)]
    if headed:
        return table_at(grid, headed[0], {})
    return Table(grid, Row(0, [""] * len(grid.rows[0].cells)), grid.rows[first:], {})


def _row_mention(row: Row, naming: Sequence[int], questions: Questions) -> Mention | None:
    """A row may give its question's number in one column and its words in another."""
    found = [mention for index in naming if (mention := questions.mention(row.cells[index]))]
    if not found:
        return None
    numbered = max(found, key=lambda mention: (mention.explicit, bool(mention.by_number)))
    return replace(numbered, by_text=next((mention.by_text for mention in found if mention.by_text), None))


def _holds_answers(index: int, asked: Sequence[tuple[Row, Mention]], questions: Questions) -> bool:
    cells = [(row.cells[index], mention) for row, mention in asked if not is_open(row.cells[index])]
    readable = 0
    for cell, mention in cells:
        with suppress(BadValueError, KeyError):
            read_choice(cell, questions.instrument.by_id[mention.id].options)
            readable += 1
    return readable > len(cells) / 2


def _ticked(row: Row, boxes: Mapping[int, Cell]) -> Row:
    """The row with one more cell, which holds the headings of the boxes that it ticks."""
    ticks = [text_of(heading) for index, heading in boxes.items() if text_of(row.cells[index]).casefold() in _TICKS]
    return Row(row.number, [*row.cells, " and ".join(ticks)])


class _LongSheet:
    """Works out what each column holds. `naming` are the columns that name the questions, the surest first."""

    def __init__(self, table: Table, naming: Sequence[int], questions: Questions) -> None:
        self.table, self.naming, self.questions = table, naming, questions
        self.layout = Layout(table, "a row a question")
        self.mentions = [(row, _row_mention(row, naming, questions)) for row in table.rows]
        self.headings = {index: cell for index, cell in enumerate(table.header.cells) if index not in naming}
        words = {index: folded(cell) for index, cell in self.headings.items()}
        described = {
            at for at, cell in self.headings.items() if cell != "" and _DESCRIBES_QUESTION.fullmatch(words[at])
        }
        self.people = person_columns(self.headings)
        self.answers = {index: "" for index in _answer_columns(table.header.cells) if index in words}
        """The columns of answers, each with its respondent's name if it has one."""
        taken = {*described, *self.answers, *self.people.values()}
        aspects = {index: aspect_of(heading) for index, heading in words.items() if index not in taken}
        self.beside = {index: aspect for index, aspect in aspects.items() if aspect and aspect != "other"}
        for index in list(self.answers)[1:]:
            remedy = "Head each with its respondent's name."
            table.faults.append(Fault(table.place(table.header, index), "A second column holds answers.", remedy))
        if not self.answers:
            self._find_ticks({index: self.headings[index] for index in sorted(described) if words[index].isdecimal()})
        if not self.answers:
            self._find_answers(
                [at for at, aspect in aspects.items() if not (aspect or _NOT_A_PERSON.fullmatch(words[at]))]
            )
        self.layout.expected_scale = declared_scale(self.headings[index] for index in self.answers)
        self.layout.used = {*naming, *taken, *self.answers, *self.beside}

    def _find_ticks(self, boxes: Mapping[int, Cell]) -> None:
        ticked = [(_ticked(row, boxes), mention) for row, mention in self.mentions]
        if any(row.cells[-1] for row, mention in ticked if mention):
            index, codes = len(self.table.header.cells), [text_of(code) for code in boxes.values()]
            self.mentions, self.answers = ticked, {index: ""}
            self.headings[index] = f"{codes[0]} to {codes[-1]}"

    def _find_answers(self, columns: Sequence[int]) -> None:
        """By their content, where no heading says so."""
        grid, asked = self.table.grid, [(row, mention) for row, mention in self.mentions if mention]
        self.answers = {index: "" for index in columns if _holds_answers(index, asked, self.questions)}
        if len(self.answers) > 1:
            self.answers = {at: text_of(self.headings[at]) or f"Column {column_letters(at)}" for at in self.answers}
            self.layout.shape += ", a column a respondent"
            names = listed(map(quoted, self.answers.values()))
            self.layout.notices[0] = f"{grid.place()}: These columns were read as respondents: {names}."

    def _add(self, row: Row, key: str) -> None:
        filled = {index: aspect for index, aspect in self.beside.items() if not is_open(row.cells[index])}
        first: dict[Aspect, int] = {aspect: index for index, aspect in reversed(filled.items())}
        who = who_in(self.table, row, self.people)
        for index, name in self.answers.items():
            self.layout.entries.append(Entry(Who(name) if name else who, key, row, {"answer": index, **first}))
        further = (Entry(who, key, row, {**first, aspect: at}) for at, aspect in filled.items() if at != first[aspect])
        self.layout.entries += further if self.answers else []

    def read(self) -> Layout:
        for row, mention in self.mentions:
            place = self.table.place(row, self.naming[0])
            answered = not all(is_open(row.cells[index]) for index in self.answers)
            if mention and (answered or not all(is_open(row.cells[index]) for index in self.beside)):
                try:
                    self._add(row, self.questions.settle(mention))
                except BadValueError as error:
                    self.table.faults.append(error.at(place))
            elif answered and not (_answer_columns(row.cells) or any(map(is_summary, row.cells))):
                cause = f"{quoted(row.cells[self.naming[0]])} is not a question's number or text"
                self.layout.notices[row.number] = f"{place}: {cause}, so the row was ignored."
        return self.layout


def long_layout(grid: Grid, first: int, naming: Sequence[int], questions: Questions) -> Layout:
    """`first` is the position of the first row that names a question."""
    return _LongSheet(_long_table(grid, first), naming, questions).read()
