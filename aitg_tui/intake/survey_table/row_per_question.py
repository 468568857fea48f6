"""A sheet with a row a question."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from aitg_tui.common.errors import BadValueError, Fault
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed
from aitg_tui.intake.survey_table.choices import read_choice, scale_of
from aitg_tui.intake.survey_table.found_answers import FoundAnswer, Layout
from aitg_tui.intake.survey_table.people import Who, person_columns, who_in
from aitg_tui.intake.survey_table.questions import Aspect, Mention, Questions, aspect_of
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, CellGrid, CellRow, CellTable, column_letters, folded, table_at, text_of
from aitg_tui.tables.remarks import is_summary

_BOX = r"((level|option|choice|score) )?\d"
# The first pattern that any heading fits names the answers.
_ANSWER_HEADINGS = [
    re.compile(rf"(?!{_BOX}$)(your |final |selected |current )?({words})( (on |scale )?\d[\d to]*)?")
    for words in (
        "answers?|responses?|antwort|réponse|respuesta|resposta|risposta|antwoord",
        "score|rating|level|value|choice",
        "current( state)?|today|as is|actual|maturity( level| score)?|(self )?(assessment|rating)",
    )
]
_DESCRIBES_QUESTION = re.compile(
    r"|\d|(option|level|choice) \d.*|options|choices|questions?( \w+)?|q|id|no|nr|number|item|text|topic|title|frage"
    r"|dimension|section|category|area|description|guidance|(useful|suggested|expected|example) evidence"
)
_NOT_A_PERSON = re.compile(
    r".*\b(average|avg|mean|median|total|sum|min|max|maximum|benchmark|goal|gap|count|priority|importance|impact|effort"
    r"|desired|future|ambition|to be|previous|prior|last year|delta|difference|spread|order)\b.*"
)
_AFTER_NAME = re.compile(r"(?:['’]s)?[ :–(-]+(?:answer|response|score|rating)s?\)?$", re.IGNORECASE)
_DATED = re.compile(r"(?<!\d)(19|20)\d\d\b|\bfy ?\d\d\b")
_MOST_RESPONDENTS_OF_ONE_ANSWER = 5
_TICKS = {"x", "✓", "✔", "☒", "☑", "true", "yes"}


def _answer_columns(headings: Sequence[Cell]) -> list[int]:
    for pattern in _ANSWER_HEADINGS:
        if found := [index for index, cell in enumerate(headings) if pattern.fullmatch(folded(cell))]:
            return found
    return []


def _long_table(grid: CellGrid, first: int) -> CellTable:
    above = list(enumerate(grid.rows[:first]))[::-1]
    headed = [at for at, row in above if _answer_columns(row.cells)]
    filled = grid.rows[first].filled
    headed += [at for at, row in above if row.filled >= max(2, filled - 1)]
    if headed:
        return table_at(grid, headed[0], {})
    return CellTable(grid, CellRow(0, [""] * len(grid.rows[0].cells)), grid.rows[first:], {})


def _row_mention(row: CellRow, naming: Sequence[int], questions: Questions) -> Mention | None:
    """A row may give its question's number in one column and its words in another."""
    found = [mention for index in naming if (mention := questions.mention(row.cells[index]))]
    if not found:
        return None
    numbered = max(found, key=lambda mention: (mention.explicit, bool(mention.by_number)))
    return replace(numbered, by_text=next((mention.by_text for mention in found if mention.by_text), None))


def _holds_answers(index: int, asked: Sequence[tuple[CellRow, Mention]], questions: Questions) -> bool:
    cells = [(row.cells[index], mention) for row, mention in asked if not is_open(row.cells[index])]
    readable = 0
    for cell, mention in cells:
        with suppress(BadValueError, KeyError):
            read_choice(cell, questions.instrument.by_id[mention.id].options)
            readable += 1
    return readable > len(cells) / 2


def _ticked(row: CellRow, boxes: Mapping[int, Cell]) -> CellRow:
    """The row with one more cell, which holds the headings of the boxes that it ticks."""
    ticks = [text_of(heading) for index, heading in boxes.items() if text_of(row.cells[index]).casefold() in _TICKS]
    return CellRow(row.number, [*row.cells, " and ".join(ticks)])


def _filled_down(rows: list[CellRow], people: Mapping[str, int]) -> list[CellRow]:
    """A name that is written only once, as in merged cells, stands for the rows below it."""
    if "name" not in people:
        return rows
    names = [name for row in rows if (name := row.cells[people["name"]]) != ""]
    if len(set(names)) < len(names) or not any(row.cells[people["name"]] for row in rows[:1]):
        return rows
    filled, named = [], rows[0]
    for row in rows:
        named = row if row.cells[people["name"]] != "" else named
        cells = [named.cells[at] if at in people.values() and cell == "" else cell for at, cell in enumerate(row.cells)]
        filled.append(CellRow(row.number, cells))
    return filled


class _LongSheet:
    """Works out what each column holds. `naming` are the columns that name the questions, the surest first."""

    def __init__(self, table: CellTable, naming: Sequence[int], questions: Questions) -> None:
        self.table, self.naming, self.questions = table, naming, questions
        self.layout = Layout(table, "a row a question")
        self.headings = {index: cell for index, cell in enumerate(table.header.cells) if index not in naming}
        words = {index: folded(cell) for index, cell in self.headings.items()}
        described = {
            at for at, cell in self.headings.items() if cell != "" and _DESCRIBES_QUESTION.fullmatch(words[at])
        }
        self.people = person_columns(self.headings)
        if (at := self.people.get("name")) is not None and words[at] == "name" and self._differs_in_each_row(at):
            described.add(self.people.pop("name"))
        self.mentions = [(row, _row_mention(row, naming, questions)) for row in _filled_down(table.rows, self.people)]
        self.answers = {index: "" for index in _answer_columns(table.header.cells) if index in words}
        """The columns of answers, each with its respondent's name if it has one."""
        taken = {*described, *self.answers, *self.people.values()}
        aspects = {index: aspect_of(heading) for index, heading in words.items() if index not in taken}
        self.beside = {index: aspect for index, aspect in aspects.items() if aspect and aspect != "other"}
        if len(self.answers) > 1:
            self._name_from_above()
        if not self.answers:
            self._find_ticks({at: cell for at, cell in self.headings.items() if re.fullmatch(_BOX, words[at])})
        if not self.answers:
            self._find_answers(
                [at for at, aspect in aspects.items() if not (aspect or _NOT_A_PERSON.fullmatch(words[at]))]
            )
        self.layout.expected_scale = scale_of(table, (self.headings[index] for index in self.answers))
        self.layout.used = {*naming, *taken, *self.answers, *self.beside}

    def _differs_in_each_row(self, index: int) -> bool:
        """Then a column headed Name names the questions, not people."""
        names = [row.cells[index] for row in self.table.rows if self.questions.mention(row.cells[self.naming[0]])]
        return len(set(names)) == len(names) > _MOST_RESPONDENTS_OF_ONE_ANSWER

    def _name_from_above(self) -> None:
        """Several columns headed Answer are respondents' if the row above names each."""
        table = self.table
        names = {index: text_of(row.cells[index]) for row in table.titles[-1:] for index in self.answers}
        if len(set(names.values()) - {""}) == len(self.answers):
            self._take_as_respondents(names)
            return
        for index in list(self.answers)[1:]:
            remedy = "Head each with its respondent's name, or put all the questions in one list."
            table.faults.append(Fault(table.place(table.header, index), "A second column holds answers.", remedy))

    def _take_as_respondents(self, names: dict[int, str]) -> None:
        table, words = self.table, listed(map(quoted, names.values()))
        self.answers = names
        self.layout.shape += ", a column a respondent"
        self.layout.notices[0] = f"{table.grid.place()}: These columns were read as respondents: {words}."
        if len({date[0] for name in names.values() if (date := _DATED.search(folded(name)))}) > 1:
            cause = f"The columns {words} look like answers at different dates, not different people's."
            table.faults.append(Fault(table.place(table.header), cause, "Head the one to read Answer."))

    def _find_ticks(self, boxes: Mapping[int, Cell]) -> None:
        ticked = [(_ticked(row, boxes), mention) for row, mention in self.mentions]
        if any(row.cells[-1] for row, mention in ticked if mention):
            index, codes = len(self.table.header.cells), [folded(code)[-1] for code in boxes.values()]
            self.mentions, self.answers = ticked, {index: ""}
            self.headings[index] = f"{codes[0]} to {codes[-1]}"

    def _find_answers(self, columns: Sequence[int]) -> None:
        """By their content, where no heading says so."""
        asked = [(row, mention) for row, mention in self.mentions if mention]
        self.answers = {index: "" for index in columns if _holds_answers(index, asked, self.questions)}
        if len(self.answers) > 1:
            names = {at: _AFTER_NAME.sub("", text_of(self.headings[at])) for at in self.answers}
            self._take_as_respondents({at: name or f"Column {column_letters(at)}" for at, name in names.items()})

    def _is_for(self, column: int, answers: int) -> bool:
        """Whether a column of notes or evidence is this respondent's, by its heading or place, or is everyone's."""
        heading = f" {folded(self.headings[column])} "
        if named := [at for at, name in self.answers.items() if name and f" {folded(name)} " in heading]:
            return answers in named
        interleaved = any(min(self.answers) < at < max(self.answers) for at in self.beside)
        return not interleaved or max((at for at in self.answers if at < column), default=answers) == answers

    def _add(self, row: CellRow, key: str) -> None:
        filled = {index: aspect for index, aspect in self.beside.items() if not is_open(row.cells[index])}
        for index, name in self.answers.items():
            who = Who(name) if name else who_in(self.table, row, self.people)
            own = {at: aspect for at, aspect in filled.items() if self._is_for(at, index)}
            first: dict[Aspect, int] = {aspect: at for at, aspect in reversed(own.items())}
            further = [{**first, aspect: at} for at, aspect in own.items() if at != first[aspect]]
            self.layout.entries += [
                FoundAnswer(who, key, row, cells) for cells in ({"answer": index, **first}, *further)
            ]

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


def long_layout(grid: CellGrid, first: int, naming: Sequence[int], questions: Questions) -> Layout:
    """`first` is the position of the first row that names a question."""
    return _LongSheet(_long_table(grid, first), naming, questions).read()
