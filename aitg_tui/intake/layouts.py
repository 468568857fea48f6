"""Finding the answers on a sheet: a row a respondent (wide), or a row a question (long)."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from aitg_tui.common.errors import BadValueError, Fault
from aitg_tui.common.numbers import quoted
from aitg_tui.intake.blanks import is_open
from aitg_tui.intake.choices import declared_scale, read_choice
from aitg_tui.intake.people import Who, person_columns, who_in
from aitg_tui.intake.questions import Aspect, Mention, Questions, aspect_of
from aitg_tui.intake.tables import HEADER_SEARCH_ROWS, Cell, Grid, Row, Table, folded, table_at, text_of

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
    r"|dimension|section|category|area|description|useful evidence|guidance"
)
_NOT_A_PERSON = re.compile(r".*\b(average|avg|mean|median|total|sum|min|max|maximum|benchmark|goal|gap|count)\b.*")
_TICKS = {"x", "✓", "✔", "☒", "☑", "true", "yes"}


class Entry(NamedTuple):
    """What one person gave for one question."""

    who: Who
    question: str
    row: Row
    columns: Mapping[Aspect, int]


@dataclass
class Layout:
    table: Table
    shape: str
    entries: list[Entry] = field(default_factory=list)
    used: set[int] = field(default_factory=set)
    """The columns that were read, or that hold nothing to read."""
    expected_scale: str | None = None
    notices: dict[int, str] = field(default_factory=dict)
    """By row number."""
    skipped: list[str] = field(default_factory=list)


def question_columns(table: Table, found: dict[int, Mention], questions: Questions) -> dict[str, dict[Aspect, int]]:
    """Each question's columns. A heading that is wrong or repeated becomes one of the table's faults."""
    columns: dict[str, dict[Aspect, int]] = {}
    for index, mention in found.items():
        try:
            if mention.aspect != "other":
                key = questions.settle(mention)
                if (first := columns.setdefault(key, {}).setdefault(mention.aspect, index)) != index:
                    what = key if mention.aspect == "answer" else f"The {mention.aspect} for {key}"
                    where = table.grid.cell_name(table.header.number, first)
                    raise BadValueError(f"{what} is given twice, first at {where}.", "Keep one.")
        except BadValueError as error:
            table.faults.append(error.at(table.place(table.header, index)))
    return columns


def _is_import_ids(row: Row) -> bool:
    return any("ImportId" in text_of(cell) for cell in row.cells)


def _qualtrics_headings(header: Row, labels: Row, questions: Questions) -> list[Cell]:
    """Qualtrics numbers questions its own way, so the wording below its numbers decides where it is known."""
    mentions = [questions.mention(cell) for cell in labels.cells]
    known = [bool(mention and mention.id in questions.instrument.by_id) for mention in mentions]
    by_words = {mention.id for mention, is_known in zip(mentions, known, strict=True) if mention and is_known}
    own_numbers = len(by_words) > len(questions.instrument.questions) / 2
    return [
        label if is_known or (own_numbers and re.match(r"Q\d", text_of(code))) else code
        for code, label, is_known in zip(header.cells, labels.cells, known, strict=True)
    ]


def _wide(grid: Grid, position: int, questions: Questions) -> Layout:
    table = table_at(grid, position, {})
    headings, below = table.header.cells, table.rows[:2]
    ids_row = next((index for index, row in enumerate(below) if _is_import_ids(row)), None)
    qualtrics = ids_row is not None or "ResponseId" in headings
    answer_columns = list(questions.columns(headings))
    if below and (ids_row == 1 or _holds_wording(below[0], answer_columns, questions, qualtrics)):
        headings = _qualtrics_headings(table.header, table.rows.pop(0), questions)
    table.rows = [row for row in table.rows if not (qualtrics and _is_import_ids(row))]
    table.header = Row(table.header.number, headings)

    found = questions.columns(headings)
    columns = question_columns(table, found, questions)
    people = person_columns({index: cell for index, cell in enumerate(headings) if index not in found})
    layout = Layout(table, "a row a respondent", expected_scale="1-5" if qualtrics else None)
    layout.used = {*people.values(), *(index for indices in columns.values() for index in indices.values())}
    for row in table.rows:
        who = who_in(table, row, people)
        if "status" in people and folded(row.cells[people["status"]]) in ("survey preview", "survey test", "spam"):
            layout.skipped.append(f"{grid.cell_name(row.number)}, a preview or test")
        elif re.fullmatch("average|mean|median|total", folded(next(cell for cell in row.cells if cell != ""))):
            layout.skipped.append(f"{grid.cell_name(row.number)}, a summary")
        else:
            layout.entries += [Entry(replace(who, row=row.number), key, row, place) for key, place in columns.items()]
    return layout


def _holds_wording(row: Row, columns: Sequence[int], questions: Questions, qualtrics: bool) -> bool:
    """Whether a second row of headings spells out the questions."""
    if qualtrics and "response id" in map(folded, row.cells):
        return True
    worded = sum(bool((mention := questions.mention(row.cells[index])) and mention.by_text) for index in columns)
    # SurveyMonkey writes "Response" below each question that has no parts.
    return worded + sum(row.cells[index] == "Response" for index in columns) > len(columns) / 2


def _mentions(grid: Grid, questions: Questions) -> list[dict[int, Mention]]:
    """For each of the top rows, the cells that name a question."""
    return [
        {index: mention for index, cell in enumerate(row.cells) if cell != "" and (mention := questions.mention(cell))}
        for row in grid.rows[:HEADER_SEARCH_ROWS]
    ]


def _weight(mentions: Iterator[Mention], questions: Questions) -> int:
    """How surely these cells list questions. Bare numbers up to 9 may as well be answers."""
    found = {item.id: item for item in mentions if item.id in questions.instrument.by_id}
    sure = sum(bool(item.explicit or item.by_text) for item in found.values())
    return sure + (len(found) if sure or any(len(key) > 2 for key in found) else 0)


def find_layout(grid: Grid, questions: Questions) -> Layout | None:
    top = _mentions(grid, questions)
    across = [_weight(iter(row.values()), questions) for row in top]
    down = [_weight((row[index] for row in top if index in row), questions) for index in range(len(grid.rows[0].cells))]
    if max(across) > max(down):
        # Of two rows of headings, the upper starts the table.
        return _wide(grid, next(at for at, weight in enumerate(across) if weight > max(across) / 2), questions)
    if not max(down):
        return None
    naming = sorted((index for index, weight in enumerate(down) if weight > max(down) / 2), key=lambda at: -down[at])
    first = next(position for position, row in enumerate(top) if naming[0] in row)
    return _long(grid, first, naming, questions)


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
            readable += (read_choice(cell, questions.instrument.by_id[mention.id].options).code or 0) < 10
    return readable > len(cells) / 2


def _ticked(row: Row, boxes: Mapping[int, Cell]) -> Row:
    """The row with one more cell, which holds the headings of the boxes that it ticks."""
    ticks = [text_of(heading) for index, heading in boxes.items() if text_of(row.cells[index]).casefold() in _TICKS]
    return Row(row.number, [*row.cells, " and ".join(ticks)])


def _long(grid: Grid, first: int, naming: Sequence[int], questions: Questions) -> Layout:
    table = _long_table(grid, first)
    layout = Layout(table, "a row a question")
    others = {index: cell for index, cell in enumerate(table.header.cells) if index not in naming}
    described = {index for index, cell in others.items() if cell != "" and _DESCRIBES_QUESTION.fullmatch(folded(cell))}
    answers = [index for index in _answer_columns(table.header.cells) if index in others]
    people = person_columns(others)
    free = {
        index: folded(cell) for index, cell in others.items() if index not in {*described, *answers, *people.values()}
    }
    aspects = {index: aspect for index, words in free.items() if (aspect := aspect_of(words))}
    beside: dict[Aspect, int] = {aspect: index for index, aspect in reversed(aspects.items()) if aspect != "other"}
    mentions = [(row, _row_mention(row, naming, questions)) for row in table.rows]
    asked = [(row, mention) for row, mention in mentions if mention]

    boxes = {index: others[index] for index in sorted(described) if folded(others[index]).isdecimal()}
    names: dict[int, str] = {}
    for index in answers[1:]:
        cause = "A second column holds answers."
        table.faults.append(Fault(table.place(table.header, index), cause, "Head each with its respondent's name."))
    if not answers and any(_ticked(row, boxes).cells[-1] for row, _ in asked):
        mentions = [(_ticked(row, boxes), mention) for row, mention in mentions]
        answers, layout.expected_scale = [len(table.header.cells)], declared_scale([_ends(list(boxes.values()))])
    elif not answers:
        unclaimed = [
            index for index, words in free.items() if index not in aspects and not _NOT_A_PERSON.fullmatch(words)
        ]
        answers = [index for index in unclaimed if _holds_answers(index, asked, questions)]
        if len(answers) > 1:
            names = {index: text_of(others[index]) for index in answers}
            layout.shape += ", a column a respondent"
            headings = ", ".join(quoted(name) if name else grid.cell_name(None, at) for at, name in names.items())
            layout.notices[0] = f"{grid.place()}: These columns were read as respondents: {headings}."
    layout.expected_scale = layout.expected_scale or declared_scale(others.get(index, "") for index in answers)
    layout.used = {*naming, *described, *answers, *people.values(), *beside.values()}

    for row, mention in mentions:
        given = [index for index in (*answers, *beside.values()) if not is_open(row.cells[index])]
        if not given:
            continue
        if not mention:
            if set(given) & set(answers) and not _answer_columns(row.cells):
                cause = f"{quoted(row.cells[naming[0]])} is not a question's number or text"
                layout.notices[row.number] = f"{table.place(row, naming[0])}: {cause}, so the row was ignored."
            continue
        try:
            key = questions.settle(mention)
        except BadValueError as error:
            table.faults.append(error.at(table.place(row, naming[0])))
            continue
        who = who_in(table, row, people)
        for index in answers:
            person = Who(names[index], row=index + 1) if names else who
            layout.entries.append(Entry(person, key, row, {"answer": index, **beside}))
    return layout


def _ends(headings: list[Cell]) -> str:
    return f"{text_of(headings[0])} {text_of(headings[-1])}"
