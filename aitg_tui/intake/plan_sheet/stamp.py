"""The one cell that says whose plan a sheet is, and what it held when it was written.

By it we tell an edit from a value that only came back. A comparison with the file would not do: a placeholder or a
suggested date may have moved there since, and the sheet's older one would pass for the user's own.
"""

import base64
import json
import unicodedata
import zlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from aitg_tui.common.errors import refuse
from aitg_tui.common.text import one_line
from aitg_tui.intake.plan_sheet.layout import AMOUNTS, Value, cells_of
from aitg_tui.intake.plan_sheet.recognizing import STAMP_PREFIX, is_stamp
from aitg_tui.planning.actions import saved_actions
from aitg_tui.planning.plan import Plan
from aitg_tui.tables.reading import CellGrid

_COMPARED_CHARACTERS = 10_000
_LARGEST_BYTES = 1_000_000
_PLAIN_SIGNS = str.maketrans("‘’“”–—", "''\"\"--", "\u200b\ufeff")


def digest(column: str, value: Value) -> int:
    """The same for values that differ only as a spreadsheet program's saving makes them differ."""
    if isinstance(value, int | float):
        text = str(int(value + 0.5)) if column in AMOUNTS else f"{value:.6g}"
    else:
        text = one_line(unicodedata.normalize("NFKC", str(value or "")).translate(_PLAIN_SIGNS)).lstrip("'")
    return zlib.crc32(text[:_COMPARED_CHARACTERS].encode("utf-8", "replace"))


@dataclass(frozen=True)
class PlanStamp:
    firm: str
    round: int
    proposed: bool
    budget: float | None
    replaces: list[str]
    """The saved actions that a proposal leaves out."""
    targets: dict[str, float]
    rows: dict[str, dict[str, int]]
    """Each cell's digest, by question and then column."""

    @property
    def text(self) -> str:
        """In capitals and digits, which survive every code page and separator."""
        packed = zlib.compress(json.dumps(asdict(self)).encode("ascii"))
        return STAMP_PREFIX + base64.b32encode(packed).decode("ascii").rstrip("=")


def stamp_of(plan: Plan) -> PlanStamp:
    assessment = plan.card.assessment
    rows = {
        slot.action.key: {column: digest(column, value) for column, value in cells_of(slot).items()}
        for slot in plan.schedule
    }
    replaces = [action.key for action in saved_actions(plan.case.valuation) if action.key not in rows]
    targets = {action.key: action.end for action in plan.case.actions}
    firm, round_number = assessment.company.name, assessment.engagement.round
    return PlanStamp(firm, round_number, plan.proposed, plan.budget, replaces, targets, rows)


def _unpacked(text: str) -> PlanStamp:
    letters = text.rpartition(":")[2].strip()
    unpacker = zlib.decompressobj()
    content = unpacker.decompress(base64.b32decode(letters + "=" * (-len(letters) % 8), casefold=True), _LARGEST_BYTES)
    if not unpacker.eof:
        raise ValueError("cut short")
    return PlanStamp(**json.loads(content))


def stamp_in(grids: Sequence[CellGrid]) -> PlanStamp | None:
    """The first one, wherever it has been moved to."""
    for grid in grids:
        for row in grid.rows:
            for column, cell in enumerate(row.cells):
                if is_stamp(cell):
                    try:
                        return _unpacked(str(cell))
                    except (ValueError, TypeError, zlib.error):
                        cause = "This cell, which says whose plan it is, has been changed."
                        remedy = "Write the plan out again, and copy your edits into the new sheet."
                        raise refuse(grid.place(row.number, column), cause, remedy) from None
    return None
