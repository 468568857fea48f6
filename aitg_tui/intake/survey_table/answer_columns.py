"""What each column is, in a sheet with a row a question."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed
from aitg_tui.intake.survey_table.companions import companion_use, is_tick
from aitg_tui.intake.survey_table.firm_facts import fact_named
from aitg_tui.intake.survey_table.labels import (
    NOT_PEOPLE,
    Label,
    is_job_title,
    label_of,
    may_be_a_name,
    names_someone,
    plain_words,
    speaks_of_later,
    year_in,
)
from aitg_tui.intake.survey_table.people import is_tool_heading, person_heading
from aitg_tui.intake.survey_table.questions import Questions
from aitg_tui.intake.survey_table.roles import IGNORED, NOT_READ, Role, Use
from aitg_tui.intake.survey_table.sheet_reading import Verdict, unclear
from aitg_tui.intake.survey_table.statistics import is_extreme, statistic_of
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, CellRow, CellTable, column_letters, folded, text_of

_BOX = re.compile(r"(?:(?:level|option|choice|score) |l)?(\d)")
# The first pattern that any heading fits names the answers.
_ANSWER_HEADINGS = [
    re.compile(rf"(?!{_BOX.pattern}$)(your |final |selected |current |agreed )?({words})( (on |scale )?\d[\d to]*)?")
    for words in (
        "answers?|responses?|antwort|réponse|respuesta|resposta|risposta|antwoord",
        "score|rating|level|value|choice|bewertung|niveau|nivel|nível|livello|punteggio|puntuación",
        "current( state)?|today|now|as is|actual|baseline|ist( zustand)?|maturity( level| score)?"
        "|(self )?(assessment|rating)",
    )
]
_WORDS_QUESTION = re.compile(
    r"questions?( text| wording)?|text|wording|frage|pregunta|pergunta|vraag|domanda|topic|title|item|statement"
)
_DESCRIBES_QUESTION = re.compile(
    r"(option|level|choice) \d.*|\d|options|choices|questions?( \w+)?|q|id|no|nr|number|ref|dimension|section|category"
    r"|area|description|guidance|(useful|suggested|expected|example) evidence"
)
_NO_ONES_ANSWERS = re.compile(
    r".*\b(average|avg|mean|median|total|sum|maximum|benchmark|goal|gap|count|priority|importance|impact|effort|urgency"
    r"|relevance|feasibility|desired|future|ambition|to be|previous|prior|last year|delta|difference|spread|order"
    r"|m(in|ax) (score|points|level))\b.*"
)
_AFTER_NAME = re.compile(r"(?:['’]s)?[ :–(-]+(?:answer|response|score|rating)s?\)?$", re.IGNORECASE)
_MOST_RESPONDENTS_OF_ONE_ANSWER = 5
_FEWEST_RISES = 10
_BY_HEADING = "its heading"


def answer_headings(headings: Sequence[Cell]) -> list[int]:
    for pattern in _ANSWER_HEADINGS:
        if found := [index for index, cell in enumerate(headings) if pattern.fullmatch(folded(cell))]:
            return found
    return []


class AnswerColumns:
    """Each step settles the columns that it has evidence for, and leaves the others to the next."""

    def __init__(
        self, table: CellTable, naming: Sequence[int], questions: Questions, given: Mapping[int, Verdict]
    ) -> None:
        """`naming` are the columns that name the questions, and `given` is what a map says."""
        self._table, self._questions, self._headings = table, questions, table.header.cells
        named = [(questions.mention_in([row.cells[at] for at in naming]).id, row) for row in table.rows]
        self._asked = [(key, row) for key, row in named if key] or named
        self.verdicts = dict.fromkeys(naming, Verdict(Role(Use.QUESTION), "it names the questions")) | dict(given)
        if not self._having(Use.ANSWER, Use.RESPONDENT, Use.OPTION):
            self._find_by_heading()
        if not self._having(Use.ANSWER, Use.RESPONDENT, Use.OPTION, Use.UNCLEAR):
            self._find_boxes()
        for index in self._open():
            if verdict := self._by_heading(index):
                self.verdicts[index] = verdict
        if not self._having(Use.ANSWER, Use.OPTION):
            self._find_by_content()
        self._find_wording(naming)
        for index in self._open():
            filled = any(row.cells[index] != "" for row in table.rows)
            self.verdicts[index] = (
                Verdict(NOT_READ, "its heading is not known") if filled else Verdict(IGNORED, "it is empty")
            )

    def _open(self) -> list[int]:
        return [index for index in range(len(self._headings)) if index not in self.verdicts]

    def _having(self, *uses: Use) -> list[int]:
        return [index for index, verdict in self.verdicts.items() if verdict.role.use in uses]

    def _column(self, index: int) -> list[Cell]:
        return [row.cells[index] for _, row in self._asked]

    def _find_by_heading(self) -> None:
        found = answer_headings(["" if at in self.verdicts else cell for at, cell in enumerate(self._headings)])
        if len(found) == 1:
            self.verdicts[found[0]] = Verdict(Role(Use.ANSWER), _BY_HEADING)
            return
        # Several columns headed Answer are told apart by the row above.
        names = {index: text_of(row.cells[index]) for row in self._table.titles[-1:] for index in found}
        if len(set(names.values()) - {""}) == len(found):
            self._take_as_people(names)
        elif found:
            self.verdicts |= dict.fromkeys(found, unclear("A second column holds answers.", Role(Use.RESPONDENT)))
            self.verdicts[found[0]] = Verdict(Role(Use.ANSWER), _BY_HEADING)

    def _find_boxes(self) -> None:
        codes = {at: found[1] for at in self._open() if (found := _BOX.fullmatch(folded(self._headings[at])))}
        cells = [text_of(cell) for at in codes for cell in self._column(at) if not is_open(cell)]
        if sum(map(is_tick, cells)) > 0 and all(len(cell) <= len("unchecked") for cell in cells):
            self.verdicts |= {at: Verdict(Role(Use.OPTION, label=code), "a box to tick") for at, code in codes.items()}

    def _by_heading(self, index: int) -> Verdict | None:
        heading = self._headings[index]
        words, use, cells = folded(heading), person_heading(heading), self._column(index)
        distinct = len(set(cells)) == len(cells) > _MOST_RESPONDENTS_OF_ONE_ANSWER
        if _WORDS_QUESTION.fullmatch(words) or (words == "name" and distinct):
            return Verdict(Role(Use.QUESTION), "it words the questions")
        if _DESCRIBES_QUESTION.fullmatch(words) or use is Use.STATUS or (use in (Use.ID, Use.TIME) and distinct):
            return Verdict(IGNORED, "it describes the questions")
        if use and not self._is_someones_answers(index):
            return Verdict(Role(use), _BY_HEADING)
        if (companion := companion_use(words)) and companion is not Use.IGNORE:
            return Verdict(Role(companion), _BY_HEADING)
        if (fact := fact_named(heading)) and fact.is_basic and not self._is_someones_answers(index):
            return Verdict(Role(Use.FACT, fact=fact), _BY_HEADING)
        if companion or _NO_ONES_ANSWERS.fullmatch(words):
            return Verdict(NOT_READ, "its heading says that it is no one's answers")
        return Verdict(IGNORED, "the survey tool's own") if is_tool_heading(heading) else None

    def _is_someones_answers(self, index: int) -> bool:
        """Whether a heading such as Sales or Respondent 1 stands over answers. Ids go with questions that repeat."""
        repeats = len({key for key, _ in self._asked}) <= len(self._asked) / 2
        return not (repeats or self._having(Use.ANSWER, Use.OPTION)) and self._holds_answers(index)

    def _holds_answers(self, index: int) -> bool:
        return self._questions.are_answers((key, row.cells[index]) for key, row in self._asked)

    def _find_by_content(self) -> None:
        headed = any(cell != "" for cell in self._headings)
        found = [at for at in self._open() if self._holds_answers(at)]
        found = [at for at in found if self._headings[at] != "" or not headed] or found
        self._take_as_people({at: _AFTER_NAME.sub("", text_of(self._headings[at])) for at in found})

    def _take_as_people(self, names: dict[int, str]) -> None:
        labels = {at: label_of(name) for at, name in names.items()}
        for at in [at for at in names if labels[at] in NOT_PEOPLE and not self._is_called_max(at, names)]:
            self.verdicts[at] = Verdict(NOT_READ, labels[at].value)
            del names[at]
        present = [at for at in names if labels[at] is Label.PRESENT]
        if len(present) == 1 or (len(names) == 1 and not self._having(Use.RESPONDENT)):
            only = present[0] if present else next(iter(names))
            cause = f"{quoted(names[only])} may be a target, and no one's answers."
            self.verdicts |= dict.fromkeys(names, Verdict(NOT_READ, "another column gives the state today"))
            own = Verdict(Role(Use.ANSWER), "it holds the answers")
            self.verdicts[only] = unclear(cause) if speaks_of_later(plain_words(names[only])) else own
            return
        for at, name in names.items():
            role = Role(Use.RESPONDENT, label=name or f"Column {column_letters(at)}")
            doubt = self._doubt(at, names)
            if doubt:
                self.verdicts[at] = unclear(doubt)._replace(or_else=Role(Use.RESPONDENT))
            else:
                self.verdicts[at] = Verdict(role, "it holds one person's answers", warns=True)
        if len({year_in(name) for name in names.values()} - {None}) > 1:
            cause = f"The columns {listed(map(quoted, names.values()))} look like answers at different dates."
            self.verdicts |= dict.fromkeys(names, Verdict(NOT_READ, "the answers at another date"))
            self.verdicts[max(names)] = unclear(cause, Role(Use.ANSWER))

    def _is_called_max(self, index: int, names: Mapping[int, str]) -> bool:
        others = [self._column(at) for at, name in names.items() if label_of(name) not in NOT_PEOPLE]
        return may_be_a_name(names[index]) and not is_extreme(names[index], self._column(index), others)

    def _doubt(self, index: int, names: Mapping[int, str]) -> str | None:
        """Why a column of answers does not look like the people beside it."""
        name, label = names[index], label_of(names[index])
        if label is Label.PERSON:
            return None
        among_titles = sum(map(is_job_title, names.values())) > len(names) / 2
        if label is Label.DOUBTFUL or (among_titles and not names_someone(name)):
            return f"{quoted(name)} does not look like the people in the other columns."
        if statistic := statistic_of(self._column(index), [self._column(at) for at in names if at < index]):
            return f"Each answer under {quoted(name)} is the {statistic} of the columns before it."
        if index != min(names) and self._only_rise(list(names)):
            return f"The answers only rise from column to column, so {quoted(name)} may be a target."
        return None

    def _only_rise(self, columns: Sequence[int]) -> bool:
        steps = [
            (self._level(key, row, left), self._level(key, row, right))
            for key, row in self._asked
            for left, right in pairwise(columns)
        ]
        rises = [after - before for before, after in steps if before is not None and after is not None]
        return sum(rise > 0 for rise in rises) >= _FEWEST_RISES and min(rises) >= 0

    def _level(self, question: str, row: CellRow, index: int) -> int | None:
        if not self._questions.holds_answers(question, [row.cells[index]]):
            return None
        choice = self._questions.choice(question, row.cells[index])
        return choice.code if choice.answer is None else choice.answer

    def _find_wording(self, naming: Sequence[int]) -> None:
        """Under a heading that we do not know, the questions' words stand right beside their numbers."""
        beside = max(naming) + 1
        if beside in self._open() and len(self._having(Use.QUESTION)) == 1:
            worded = [cell for cell in self._column(beside) if isinstance(cell, str) and len(cell.split()) > 2]
            if len(worded) > len(self._asked) / 2:
                self.verdicts[beside] = Verdict(Role(Use.QUESTION), "it words the questions")
