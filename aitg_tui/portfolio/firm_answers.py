"""The answers and evidence in a table of firms. The gate holds as it does for one firm."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial

import numpy as np

from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.intake.survey_table import choices
from aitg_tui.intake.survey_table.citations import Citation, read_citation, read_tier
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.sheet_reading import SheetReading
from aitg_tui.model.arrays import Array, Indices
from aitg_tui.model.keys import TIERS
from aitg_tui.model.survey import TIER_D
from aitg_tui.portfolio.columns import ColumnReader
from aitg_tui.tables.reading import Cell


def _scale_notices(
    reader: ColumnReader, answers: Mapping[int, str], questions: Questions, expected: str | None
) -> list[str]:
    """Raises if the whole table looks coded on another scale."""
    table, codes = reader.table, {}
    for index, question in answers.items():
        for cell in dict.fromkeys(reader.cells[index]):
            with suppress(BadValueError):
                if (code := questions.choice(question, cell).code) is not None and code not in codes:
                    codes[code] = table.place(table.rows[reader.cells[index].index(cell)], index)
    if fault := choices.scale_fault(codes, expected):
        raise InputError([fault])
    return [f"{table.grid.path}: {doubt}"] if (doubt := choices.scale_doubt(codes, expected)) else []


def _answer(questions: Questions, question: str, scale: str | None, cell: Cell) -> float:
    answer = choices.answer_of(questions.choice(question, cell), scale)
    return np.nan if answer is None else float(answer)


def _tiers(reader: ColumnReader, beside: Mapping[str, int]) -> tuple[list[int], bool]:
    """One question's tier in each row, and whether any row offers something that does not count."""
    blank, path = [""] * len(reader.table.rows), reader.table.grid.path
    evidence, tier = beside.get("evidence"), beside.get("tier")
    cited = blank if evidence is None else reader.cells[evidence]
    citations = reader.read(evidence, cited, partial(read_citation, spreadsheet=path), Citation())
    stated = reader.read(tier, blank if tier is None else reader.cells[tier], read_tier)
    found = [citation.default_tier for citation in citations]
    unproven = any(
        default == "D" and (citation.claim or given not in (None, "D"))
        for default, citation, given in zip(found, citations, stated, strict=True)
    )
    pairs = zip(found, stated, strict=True)
    return [TIERS.index(default if default == "D" else given or default) for default, given in pairs], unproven


def read_answers(
    reader: ColumnReader, sheet: SheetReading, questions: Questions, scale: str | None
) -> tuple[Array, Indices, list[str]]:
    """Answers and tiers by firm and question, and notices."""
    asked, instrument = sheet.asked, questions.instrument
    shape = len(reader.table.rows), len(instrument.questions)
    given, tiers = np.full(shape, np.nan), np.full(shape, TIER_D)
    answers = {beside["answer"]: key for key, beside in asked.items() if "answer" in beside}
    notices = [] if scale else _scale_notices(reader, answers, questions, sheet.expected_scale)
    unproven = []
    for position, question in enumerate(instrument.questions):
        beside = asked.get(question.id, {})
        if (index := beside.get("answer")) is not None:
            parse = partial(_answer, questions, question.id, scale)
            given[:, position] = reader.read(index, reader.cells[index], parse, np.nan)
        if "evidence" in beside or "tier" in beside:
            tiers[:, position], lacking = _tiers(reader, beside)
            unproven += [question.id] if lacking else []
    if unproven:
        notices.append(
            f"{reader.table.grid.path}: Some rows give {', '.join(unproven)} a tier or a claim, but no URL and no file"
            " in the table's folder. That lifts no cap."
        )
    return given, tiers, notices
