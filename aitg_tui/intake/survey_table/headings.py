"""The rows of headings above a row-a-respondent table. Survey tools write up to three."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from aitg_tui.common.text import one_line
from aitg_tui.intake.survey_table.choices import CODES
from aitg_tui.intake.survey_table.people import person_heading
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import Use
from aitg_tui.intake.survey_table.sheet_reading import UniqueKeys
from aitg_tui.intake.survey_table.table_map import Corrections
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import CellGrid, CellRow, column_letters, folded, text_of

_MOST_ROWS = 3
_SUBHEADINGS = {"response", "answer", "open ended response", "antwort", "réponse", "respuesta", "resposta", "risposta"}
_SHORTEST_WORDING = 4


@dataclass(frozen=True)
class ColumnHeading:
    """What stands above one column."""

    parts: tuple[str, ...]
    """From the top row down, without blanks."""
    names: tuple[str, ...]
    """What a map may call the column; the first is its key."""

    @property
    def text(self) -> str:
        return " / ".join(self.parts)


def named_headings(columns: Sequence[Sequence[str]]) -> list[ColumnHeading]:
    """A map knows a column by its whole heading, by a part that no other column has, or by its letter."""
    stacks = [tuple(dict.fromkeys(one_line(part) for part in parts if part)) for parts in columns]
    uses, keys = Counter(part for parts in stacks for part in parts), UniqueKeys()
    headings = []
    for index, parts in enumerate(stacks):
        lettered = f"column {column_letters(index)}"
        key = keys.next(" / ".join(parts)) if parts else lettered
        headings.append(ColumnHeading(parts, (key, *(part for part in parts if uses[part] == 1), lettered)))
    return headings


def is_import_ids(row: CellRow) -> bool:
    """Qualtrics' last row of headings."""
    return any(isinstance(cell, str) and "ImportId" in cell for cell in row.cells)


def _counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number the questions, further than any scale of answers runs."""
    return len(cells) > max(CODES) and list(cells) == [str(number) for number in range(1, len(cells) + 1)]


def _continues_headings(top: CellRow, row: CellRow, questions: Questions) -> bool:
    pairs = [(text_of(above), text_of(cell)) for above, cell in zip(top.cells, row.cells, strict=True)]
    asked = [(mention.id, cell) for above, cell in pairs if (mention := questions.mention(above)).id]
    stamps = [cell for above, cell in pairs if person_heading(above) in (Use.ID, Use.TIME, Use.NAME, Use.ADDRESS)]
    below = [questions.mention(cell) for _, cell in asked]
    worded = sum(bool(item.by_text or (item.explicit and not item.rest)) or item.rest in _SUBHEADINGS for item in below)
    if (
        is_import_ids(row)
        or worded > len(asked) / 2
        or any(person_heading(cell) in (Use.ID, Use.TIME) for cell in stamps)
    ):
        return True
    if not any(stamps) and _counts_up([cell for _, cell in asked]):
        return True
    if any(cell and not (person_heading(cell) or folded(cell) in _SUBHEADINGS) for cell in stamps):
        return False
    # A question that spans several columns has their headings below it. No person fills in all those.
    below_blanks = [cell for above, cell in pairs if not above]
    filled = sum(map(bool, below_blanks))
    if asked and filled > len(asked) and (filled == len(below_blanks) or filled > 2 * len(asked)):
        return True
    if any(questions.holds_answers(key, [cell]) for key, cell in asked):
        return False
    if stamps and not any(stamps) and sum(not is_open(cell) for _, cell in asked) > len(asked) / 2:
        return True
    return sum(cell.endswith("?") and len(cell.split()) >= _SHORTEST_WORDING for _, cell in asked) > len(asked) / 2


def heading_rows(grid: CellGrid, position: int, questions: Questions, corrections: Corrections) -> list[CellRow]:
    """The row at `position`, and those below it that are headings too."""
    top, *below = grid.rows[position : position + _MOST_ROWS]
    rows = [top]
    for row in below:
        if corrected := corrections.role("rows", grid.sheet, [f"row {row.number}"]):
            continues = corrected[0].use is Use.HEADINGS
        else:
            continues = any(map(is_import_ids, below[len(rows) - 1 :])) or _continues_headings(top, row, questions)
        if not continues:
            break
        rows.append(row)
    return rows


def joined_headings(rows: Sequence[CellRow], above: CellRow | None) -> list[ColumnHeading]:
    """A heading merged over several columns stands for each. One merged upward stands in the row `above`."""
    top, *lower = [row for row in rows if not is_import_ids(row)] or rows
    columns, spanning = [], ""
    for index, cell in enumerate(top.cells):
        parts = [text_of(row.cells[index]) for row in lower]
        spanning = text_of(cell) or (spanning if any(parts) and not person_heading(spanning) else "")
        if not spanning and above and person_heading(above.cells[index]):
            spanning = text_of(above.cells[index])
        columns.append([spanning, *parts])
    return named_headings(columns)
