"""A sheet with a row a respondent, as form tools export it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from aitg_tui.common.errors import BadValueError
from aitg_tui.intake.survey_table.choices import scale_of
from aitg_tui.intake.survey_table.found_answers import FoundAnswer, Layout
from aitg_tui.intake.survey_table.people import person_columns, who_in
from aitg_tui.intake.survey_table.questions import Aspect, Mention, Questions
from aitg_tui.tables.reading import Cell, CellGrid, CellRow, CellTable, folded, table_at, text_of
from aitg_tui.tables.remarks import is_summary


def question_columns(table: CellTable, found: dict[int, Mention], questions: Questions) -> dict[str, dict[Aspect, int]]:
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


def _is_import_ids(row: CellRow) -> bool:
    return any("ImportId" in text_of(cell) for cell in row.cells)


def _qualtrics_headings(header: CellRow, labels: CellRow, questions: Questions) -> list[Cell]:
    """Qualtrics numbers questions its own way, so the wording below its numbers decides where it is known."""
    mentions = [questions.mention(cell) for cell in labels.cells]
    known = [bool(mention and mention.id in questions.instrument.by_id) for mention in mentions]
    by_words = {mention.id for mention, is_known in zip(mentions, known, strict=True) if mention and is_known}
    own_numbers = len(by_words) > len(questions.instrument.questions) / 2
    return [
        label if is_known or (own_numbers and re.match(r"Q\d", text_of(code))) else code
        for code, label, is_known in zip(header.cells, labels.cells, known, strict=True)
    ]


def wide_layout(grid: CellGrid, position: int, questions: Questions) -> Layout:
    table = table_at(grid, position, {})
    headings, below = table.header.cells, table.rows[:2]
    ids_row = next((index for index, row in enumerate(below) if _is_import_ids(row)), None)
    qualtrics = ids_row is not None or "ResponseId" in headings
    answer_columns = list(questions.columns(headings))
    if below and (ids_row == 1 or _holds_wording(below[0], answer_columns, questions, qualtrics)):
        headings = _qualtrics_headings(table.header, table.rows.pop(0), questions)
    table.rows = [row for row in table.rows if not (qualtrics and _is_import_ids(row))]
    table.header = CellRow(table.header.number, headings)

    found = questions.columns(headings)
    columns = question_columns(table, found, questions)
    people = person_columns({index: cell for index, cell in enumerate(headings) if index not in found})
    if not people and headings[0] == "" and all(re.search(r"[^\W\d]", text_of(row.cells[0])) for row in table.rows):
        people = {"name": 0}
    asides = (aside for index in found for aside in re.findall(r"[(\[]([^()\[\]]*)[)\]]$", text_of(headings[index])))
    scale = "1-5" if qualtrics else scale_of(table, (aside for aside in asides if len(aside.split()) <= 4))
    layout = Layout(table, "a row a respondent", expected_scale=scale)
    layout.used = {*people.values(), *(index for indices in columns.values() for index in indices.values())}
    for row in table.rows:
        who = who_in(table, row, people)
        if "status" in people and folded(row.cells[people["status"]]) in ("survey preview", "survey test", "spam"):
            layout.skipped.append(f"{grid.cell_name(row.number)}, a preview or test")
        elif is_summary(next(cell for cell in row.cells if cell != "")):
            layout.skipped.append(f"{grid.cell_name(row.number)}, a summary")
        else:
            layout.entries += [
                FoundAnswer(replace(who, row=row.number), key, row, place) for key, place in columns.items()
            ]
    return layout


def _holds_wording(row: CellRow, columns: Sequence[int], questions: Questions, qualtrics: bool) -> bool:
    """Whether a second row of headings spells out the questions."""
    if qualtrics and "response id" in map(folded, row.cells):
        return True
    worded = sum(bool((mention := questions.mention(row.cells[index])) and mention.by_text) for index in columns)
    # SurveyMonkey writes "Response" below each question that has no parts.
    return worded + sum(row.cells[index] == "Response" for index in columns) > len(columns) / 2
