"""A map's roles for a sheet's columns and rows, checked against the sheet's shape and the questionnaire."""

from collections.abc import Sequence

from aitg_tui.intake.survey_table.headings import ColumnHeading
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import ABOUT_A_QUESTION, IGNORED, Role, Use
from aitg_tui.intake.survey_table.sheet_reading import Shape, SheetReading, Verdict, unclear
from aitg_tui.intake.survey_table.table_map import Corrections
from aitg_tui.tables.reading import CellRow


def _misfit(role: Role, shape: Shape) -> Verdict:
    return unclear(f"The map says '{role}', which does not fit a sheet with {shape}.")


def checked_question(verdict: Verdict, questions: Questions) -> Verdict:
    if verdict.role.question not in ("", *questions.instrument.by_id):
        return unclear(f"The map says {verdict.role.question}, which the questionnaire does not have.")
    return verdict


def corrected_columns(
    corrections: Corrections, sheet: str, headings: Sequence[ColumnHeading], questions: Questions, shape: Shape
) -> dict[int, Verdict]:
    verdicts = {}
    for index, heading in enumerate(headings):
        if not (found := corrections.role("columns", sheet, heading.names)):
            continue
        role, why = found
        needs_rows = role.use in (*ABOUT_A_QUESTION, Use.OPTION, Use.QUESTION, Use.RESPONDENT) and not role.question
        if role.question if shape is Shape.ROW_PER_QUESTION else needs_rows:
            verdicts[index] = _misfit(role, shape)
        elif role.use is Use.RESPONDENT:
            verdicts[index] = Verdict(role._replace(label=role.label or heading.text or heading.names[0]), why)
        elif role.use is Use.OPTION and (question := questions.instrument.by_id.get(role.question)):
            verdicts[index] = Verdict(role._replace(choice=question.options[int(role.label)]), why)
        else:
            verdicts[index] = checked_question(Verdict(role, why), questions)
    return verdicts


def corrected_row(corrections: Corrections, sheet: SheetReading, row: CellRow, names: Sequence[str]) -> Verdict | None:
    if not (found := corrections.role("rows", sheet.grid.sheet, [f"row {row.number}", *names])):
        return None
    role, why = found
    if role.use in (Use.IGNORE, Use.HEADINGS):
        return Verdict(IGNORED, why)
    if (role.use is Use.ANSWER) != (sheet.shape is Shape.ROW_PER_QUESTION):
        return _misfit(role, sheet.shape)
    return Verdict(role, why)
