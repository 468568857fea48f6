"""A sheet with a row a question, or with a row for each person's answer."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import one_line
from aitg_tui.intake.survey_table.answer_columns import AnswerColumns, answer_headings
from aitg_tui.intake.survey_table.choices import scale_of
from aitg_tui.intake.survey_table.corrected import checked_question, corrected_columns, corrected_row
from aitg_tui.intake.survey_table.found_answers import FoundAnswer, answers_beside
from aitg_tui.intake.survey_table.headings import ColumnHeading, named_headings
from aitg_tui.intake.survey_table.labels import NOT_PEOPLE, Label, label_of, may_be_a_name
from aitg_tui.intake.survey_table.numbering import Candidate, Numbering
from aitg_tui.intake.survey_table.people import Who, person_columns, who_in
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import IGNORED, NOT_READ, Role, Use
from aitg_tui.intake.survey_table.row_per_respondent import join_boxes, units_row
from aitg_tui.intake.survey_table.sheet_reading import Line, Shape, SheetReading, UniqueKeys, Verdict, unclear
from aitg_tui.intake.survey_table.table_map import Corrections
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import CellGrid, CellRow, CellTable, folded, text_of

_BESIDE = (Use.EVIDENCE, Use.TIER, Use.NOTE)


def header_above(grid: CellGrid, first: int) -> int | None:
    """The position of the headings over the first row that names a question, if it has any."""
    above = list(enumerate(grid.rows[:first]))[::-1]
    headed = [at for at, row in above if answer_headings(row.cells)]
    headed += [at for at, row in above if row.filled >= max(2, grid.rows[first].filled - 1)]
    return headed[0] if headed else None


def headings_down(table: CellTable) -> list[ColumnHeading]:
    """Headings that repeat, as Answer may, are told apart by the row above."""
    own = [text_of(cell) for cell in table.header.cells]
    above = table.titles[-1].cells if table.titles else [""] * len(own)
    repeated = {text for text, uses in Counter(own).items() if text and uses > 1}
    return named_headings([[text_of(above[at]) if text in repeated else "", text] for at, text in enumerate(own)])


def _filled_down(rows: list[CellRow], people: Mapping[Use, Sequence[int]]) -> list[CellRow]:
    """A name that is written only once, as in merged cells, stands for the rows below it."""
    if Use.NAME not in people or not rows:
        return rows
    column, about_person = people[Use.NAME][-1], {index for indices in people.values() for index in indices}
    names = [row.cells[column] for row in rows if row.cells[column] != ""]
    if len(set(names)) < len(names) or rows[0].cells[column] == "":
        return rows
    filled, named = [], rows[0]
    for row in rows:
        if row.cells[column] != "":
            named = row
        cells = [named.cells[at] if at in about_person and cell == "" else cell for at, cell in enumerate(row.cells)]
        filled.append(CellRow(row.number, cells))
    return filled


def _answer_columns(sheet: SheetReading) -> dict[int, str]:
    """The columns of answers, each with its respondent's name if it has one."""
    columns = {column.position: column.role.label for column in sheet.columns_for(Use.ANSWER, Use.RESPONDENT)}
    return columns | {column.position: "" for column in sheet.columns_for(Use.OPTION)[:1]}


class _QuestionRows:
    """Settles which question each row is about. Rows that name theirs alike are judged once, together."""

    def __init__(self, sheet: SheetReading, questions: Questions, corrections: Corrections) -> None:
        self._sheet, self._questions = sheet, questions
        self._people, self._answers = person_columns(sheet.columns), _answer_columns(sheet)
        naming = [column.position for column in sheet.columns_for(Use.QUESTION)]
        rows = sheet.table.rows
        self._texts = {
            row.number: tuple(one_line(text_of(row.cells[at])) for at in naming if row.cells[at] != "") for row in rows
        }
        self._keys: dict[int, str] = {}
        self._verdicts = units_row(rows)
        keys: defaultdict[Who, UniqueKeys] = defaultdict(UniqueKeys)
        for row in rows:
            who, texts = who_in(row, self._people), self._texts[row.number]
            key = self._keys[row.number] = keys[who].next(" / ".join(texts)) if texts else f"row {row.number}"
            names = [key, *(texts if key == " / ".join(texts) else ())]
            person = corrections.role("rows", sheet.grid.sheet, filter(None, (who.name, who.response_id)))
            if person and person[0].use is Use.IGNORE:
                self._verdicts[row.number] = Verdict(*person)
            elif verdict := corrected_row(corrections, sheet, row, names):
                self._verdicts[row.number] = checked_question(verdict, questions)
            elif not person and (verdict := self._not_a_person(who)):
                self._verdicts[row.number] = verdict
        self._find_questions([row for row in rows if row.number not in self._verdicts])

    @staticmethod
    def _not_a_person(who: Who) -> Verdict | None:
        label = label_of(who.name)
        if label is Label.DOUBTFUL:
            return unclear(f"{quoted(who.name)} may be a summary, a target or a trial, and no person.")
        is_remark = label in NOT_PEOPLE and not may_be_a_name(who.name)
        return Verdict(IGNORED, label.value, warns=True) if is_remark else None

    def _find_questions(self, rows: Sequence[CellRow]) -> None:
        alike: dict[tuple[str, ...], list[CellRow]] = {}
        for row in rows:
            alike.setdefault(self._texts[row.number], []).append(row)
        candidates = {}
        for texts, group in alike.items():
            cells = dict.fromkeys(row.cells[at] for row in group for at in self._answers)
            mention = self._questions.mention_in(texts)
            candidates[group[0].number] = Candidate(mention, [cell for cell in cells if not is_open(cell)])
        self._sheet.versions = Counter(item.mention.version for item in candidates.values() if item.mention.version)
        numbering = Numbering(candidates, self._questions, {item.role.question for item in self._verdicts.values()})
        for group in alike.values():
            verdict = numbering.verdict(group[0].number)
            for row in group:
                self._verdicts[row.number] = (
                    verdict if verdict.role.use in (Use.ANSWER, Use.UNCLEAR) else self._left_out(row)
                )

    def _left_out(self, row: CellRow) -> Verdict:
        if all(is_open(row.cells[at]) for at in self._answers):
            return Verdict(IGNORED, "it holds no answer")
        if answer_headings(row.cells) or row.cells == self._sheet.table.header.cells:
            return Verdict(IGNORED, "the headings again")
        if any(isinstance(cell, str) and label_of(cell) is Label.SUMMARY for cell in row.cells):
            return Verdict(IGNORED, Label.SUMMARY.value)
        return Verdict(NOT_READ, "it names no question")

    @property
    def lines(self) -> list[Line]:
        return [Line(number, key, self._verdicts[number]) for number, key in self._keys.items()]


def read_down(table: CellTable, naming: Sequence[int], questions: Questions, corrections: Corrections) -> SheetReading:
    """`naming` are the columns that name the questions."""
    sheet, headings = SheetReading(table, Shape.ROW_PER_QUESTION), headings_down(table)
    given = corrected_columns(corrections, table.grid.sheet, headings, questions, sheet.shape)
    verdicts = AnswerColumns(table, naming, questions, given).verdicts
    sheet.columns = [Line(index, heading.names[0], verdicts[index]) for index, heading in enumerate(headings)]
    codes = [column.role.label for column in sheet.columns_for(Use.OPTION)]
    stated = [f"{min(codes)} to {max(codes)}"] if codes else [table.header.cells[at] for at in _answer_columns(sheet)]
    sheet.expected_scale = scale_of(table, stated)
    table.rows = _filled_down(table.rows, person_columns(sheet.columns))
    join_boxes(sheet)
    if number := table.header.number:
        sheet.rows.append(Line(number, f"row {number}", Verdict(Role(Use.HEADINGS), "it names the columns")))
    sheet.rows += _QuestionRows(sheet, questions, corrections).lines
    asked = {line.position for line in sheet.rows if line.role.use is Use.ANSWER}
    table.rows = [row for row in table.rows if row.number in asked]
    return sheet


def _is_for(column: int, own: int, sheet: SheetReading) -> bool:
    """Whether a column of notes or evidence is this respondent's, by its heading or place, or is everyone's."""
    answers, heading = _answer_columns(sheet), f" {folded(sheet.table.header.cells[column])} "
    if named := [at for at, name in answers.items() if name and f" {folded(name)} " in heading]:
        return own in named
    interleaved = any(min(answers) < other.position < max(answers) for other in sheet.columns_for(*_BESIDE))
    return not interleaved or max((at for at in answers if at < column), default=own) == own


def answers_down(sheet: SheetReading) -> Iterator[FoundAnswer]:
    people, questions = person_columns(sheet.columns), {line.position: line.role.question for line in sheet.rows}
    beside = {column.position: column.role.use for column in sheet.columns_for(*_BESIDE)}
    answers = _answer_columns(sheet)
    own = {index: {at: use for at, use in beside.items() if _is_for(at, index, sheet)} for index in answers}
    for row in sheet.table.rows:
        for index, name in answers.items():
            yield from answers_beside(
                Who(name) if name else who_in(row, people), questions[row.number], row, index, own[index]
            )
        if not answers:
            yield from answers_beside(who_in(row, people), questions[row.number], row, None, beside)
