"""What each column is, in a sheet with a row a respondent or a row a firm."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress

from aitg_tui.common.errors import BadValueError
from aitg_tui.intake.survey_table.companions import companion_use, is_tick, says_more
from aitg_tui.intake.survey_table.firm_facts import INCIDENTAL, Fact, fact_named, is_plain_heading
from aitg_tui.intake.survey_table.headings import ColumnHeading
from aitg_tui.intake.survey_table.labels import speaks_of_later
from aitg_tui.intake.survey_table.numbering import Candidate, Numbering
from aitg_tui.intake.survey_table.people import holds_addresses, is_tool_heading, person_heading
from aitg_tui.intake.survey_table.questions import Mention, Questions
from aitg_tui.intake.survey_table.roles import IGNORED, NOT_READ, Role, Use
from aitg_tui.intake.survey_table.sheet_reading import COMPANY, INDUSTRY, Verdict, unclear
from aitg_tui.model.survey import TOP_ANSWER
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, CellRow, column_letters, folded, text_of

_SAMPLE_ROWS = 60
_TOOL_NUMBER = re.compile(
    r"^[\[(]?(?:(?:g\d+)?q|(?:question|frage|pregunta|pergunta|vraag|domanda) )?\d{1,3}"
    r"(?:(?:\.\d\d?)+\.? |[.):\]] ?|(?<!q\d) [-–—] )",
    re.IGNORECASE,
)
# How a box's choice follows its question in REDCap, LimeSurvey, Kobo, Qualtrics and Jotform, or leads it in Alchemer.
_BOX_LABELS = tuple(
    map(re.compile, (r"\(choice=(.+)\)$", r"___(\d)$", r"\[(.+)\]$", r"\? ?(?:/|-|>>|:) ?(.+)$", r"^(.+):[^:]+\?$"))
)
_LISTED_FIRM = re.compile(r"(security|issuer|constituent|entity|business unit|division|subsidiary|portco)( name)?")
"""What names the firms in a list with no column headed company or name."""
_ONLY_A_CODE = re.compile(r"(choice )?\d?")
_BY_HEADING = "its heading"


def _sample(rows: Sequence[CellRow], index: int) -> list[Cell]:
    """A column's first filled cells. A large table is judged by these, and each cell is checked when it is read."""
    cells: list[Cell] = []
    for row in rows:
        if row.cells[index] != "":
            cells.append(row.cells[index])
            if len(cells) == _SAMPLE_ROWS:
                break
    return cells


class ColumnRoles:
    """Each step settles the columns that it has evidence for, and leaves the others to the next."""

    def __init__(
        self,
        headings: Sequence[ColumnHeading],
        rows: Sequence[CellRow],
        questions: Questions,
        given: Mapping[int, Verdict],
    ) -> None:
        """`given` is what a map says."""
        self._headings, self._questions, self._given = headings, questions, given
        self._samples = [_sample(rows, index) for index in range(len(headings))]
        self._cells = [[cell for cell in dict.fromkeys(sample) if not is_open(cell)] for sample in self._samples]
        self.mentions = [questions.mention_in(heading.parts) for heading in headings]
        self.verdicts = dict(given)
        for index in self._open():
            if verdict := self._about_person_or_firm(index):
                self.verdicts[index] = verdict
        self._find_boxes()
        self._find_questions()
        self._find_addresses()
        for index in self._open():
            self.verdicts[index] = self._left_over(index)
        self._refuse_repeats()

    def _open(self) -> list[int]:
        return [index for index in range(len(self._headings)) if index not in self.verdicts]

    def _having(self, *uses: Use) -> dict[int, Role]:
        return {at: verdict.role for at, verdict in sorted(self.verdicts.items()) if verdict.role.use in uses}

    def _about_person_or_firm(self, index: int) -> Verdict | None:
        mention = self.mentions[index]
        if mention.by_text or (mention.by_number and self._questions.holds_answers(mention.id, self._cells[index])):
            return None
        for part in reversed(self._headings[index].parts):
            words = _TOOL_NUMBER.sub("", part)
            if use := person_heading(words):
                return Verdict(Role(use), _BY_HEADING)
            if fact := fact_named(words):
                mapped = any(given.role.fact and given.role.fact.path == fact.path for given in self._given.values())
                return (
                    Verdict(IGNORED, "the map names another")
                    if mapped
                    else Verdict(Role(Use.FACT, fact=fact), _BY_HEADING)
                )
        return None

    def _box_label(self, index: int) -> str | None:
        """The choice that a column stands for, if it is one of a question's boxes."""
        parts, question = self._headings[index].parts, self.mentions[index].id
        within = [found[1] for pattern in _BOX_LABELS if parts and (found := pattern.search(parts[-1]))]
        for label in (*within, *parts[1:][-1:]):
            with suppress(BadValueError):
                self._questions.choice(question, label)
                return label
        with suppress(BadValueError):
            # However a tool joins them, the heading holds the question's words and one option's.
            if self._questions.choice(question, self.mentions[index].rest).answer is not None:
                return self.mentions[index].rest
        repeats_heading = len(parts) > 1 and self._cells[index] == [parts[-1]]
        return parts[-1] if repeats_heading and not companion_use(folded(parts[-1])) else None

    def _find_boxes(self) -> None:
        groups: dict[str, dict[int, str]] = {}
        for index in self._open():
            mention = self.mentions[index]
            if mention.id in self._questions.instrument.by_id and (label := self._box_label(index)):
                groups.setdefault(mention.id, {})[index] = label
        for question, boxes in groups.items():
            # A box holds one mark, or a yes and a no. Columns that hold more are a grid of questions.
            marks = [[cell for cell in self._cells[at] if not is_tick(text_of(cell))] for at in boxes]
            if len(boxes) > 1 and all(len(cells) <= 1 for cells in marks):
                self._take_boxes(question, boxes)

    def _take_boxes(self, question: str, boxes: Mapping[int, str]) -> None:
        first = min(boxes)
        named = self.mentions[first].by_text or self._questions.answered_by(list(boxes.values()))
        other_words = self._questions.mention(self._headings[first].parts[0]).rest
        for place, (index, label) in enumerate(boxes.items()):
            if named or _ONLY_A_CODE.fullmatch(other_words):
                role = Role(Use.OPTION, named or question, choice=label)
                with suppress(BadValueError):
                    if (answer := self._questions.choice(role.question, label).answer) is not None:
                        role = role._replace(label=str(answer))
                self.verdicts[index] = Verdict(role, "a box to tick")
            else:
                cause = f"It is numbered {question}, but its words are not that question's."
                self.verdicts[index] = unclear(
                    cause, Role(Use.OPTION, question, str(place)) if place <= TOP_ANSWER else IGNORED
                )

    def _companion_uses(self) -> dict[int, Use]:
        found = {at: use for at in self._open() if (use := companion_use(self.mentions[at].rest))}
        numbers = Counter(mention.id for mention in self.mentions)
        for at in self._open():
            # A quiz adds "[Score]" beside each question.
            if self.mentions[at].rest == "score" and numbers[self.mentions[at].id] > 1:
                found[at] = Use.IGNORE
        # A question's own wording may hold such a word, as "Data sources" does; then its first column is its answer.
        answered = {self.mentions[at].id for at in self._open() if at not in found}
        for at in list(found):
            mention, cells = self.mentions[at], self._cells[at]
            is_later = mention.by_text and speaks_of_later(mention.rest)
            if mention.id not in answered - {""} and says_more(mention.rest) and not is_later:
                question = self._questions.answered_by(cells) or mention.id
                if (mention.id and not cells) or self._questions.holds_answers(question, cells):
                    del found[at]
                    answered.add(mention.id)
        return found

    def _find_questions(self) -> None:
        companions = self._companion_uses()
        candidates = {at: Candidate(self.mentions[at], self._cells[at]) for at in self._open() if at not in companions}
        settled = {role.question for role in self._having(Use.ANSWER, Use.OPTION).values()}
        numbering = Numbering(candidates, self._questions, settled)
        for index in candidates:
            if (verdict := numbering.verdict(index)).role.use is not Use.UNKNOWN:
                self.verdicts[index] = verdict
        answers = {at: role.question for at, role in self._having(Use.ANSWER, Use.OPTION).items()}
        within = {use for at, use in companions.items() if at < max(answers, default=0)}
        for index, use in companions.items():
            before = self.verdicts[index - 1].role.question if index - 1 in self.verdicts else ""
            question = self._served(self.mentions[index], answers, before, numbering.is_foreign)
            # A heading such as "Evidence" belongs to the question before it, unless it comes only after them all.
            if not question and before and use in within:
                question = before
            if question and use is Use.IGNORE:
                self.verdicts[index] = Verdict(Role(Use.IGNORE, question), f"it goes with {question}, but is no answer")
            elif question:
                self.verdicts[index] = Verdict(Role(use, question), _BY_HEADING)

    def _served(self, mention: Mention, answers: Mapping[int, str], before: str, is_foreign: bool) -> str | None:
        """The question that a companion's own heading names."""
        if mention.by_text:
            return mention.by_text
        if (titled := self._questions.titled(mention.rest)) and not says_more(titled[1]):
            return titled[0]
        same_number = [key for at, key in answers.items() if self.mentions[at].by_number == mention.by_number]
        if not mention.by_number:
            return None
        if before in (mention.by_number, *same_number):
            return before
        if is_foreign or mention.by_number not in self._questions.instrument.by_id:
            return None
        return same_number[0] if same_number else mention.by_number

    def _find_addresses(self) -> None:
        if not any(self._cells[at] for at in self._having(Use.ADDRESS)):
            found = next((at for at in self._open() if holds_addresses(self._samples[at])), None)
            if found is not None:
                self.verdicts[found] = Verdict(Role(Use.ADDRESS), "it holds addresses")

    def _left_over(self, index: int) -> Verdict:
        parts, cells = self._headings[index].parts, self._samples[index]
        if any(map(is_tool_heading, parts)):
            return Verdict(IGNORED, "the survey tool's own")
        if not cells:
            return Verdict(IGNORED, "it is empty")
        if not any(heading.parts for heading in self._headings[index:]):
            return Verdict(IGNORED, "it lies beyond the headings")
        unlabeled = index == 0 and not parts and not self._having(Use.NAME, Use.ADDRESS, Use.ID, Use.LAST_NAME)
        if unlabeled and all(re.search(r"[^\W\d]", text_of(cell)) for cell in cells):
            return Verdict(Role(Use.NAME), "it labels the rows")
        return Verdict(NOT_READ, "its heading is not known" if parts else "it has no heading")

    def _refuse_repeats(self) -> None:
        """Of two columns for one question's answers, one may plainly be something else."""
        rivals: dict[Role, list[int]] = {}
        for index, role in self._having(Use.ANSWER, Use.TIER).items():
            rivals.setdefault(role, []).append(index)
        ticked = {role.question for role in self._having(Use.OPTION).values()}
        for role, indices in rivals.items():
            kept = [at for at in indices if at in self._given]
            if not kept and role.use is Use.ANSWER and role.question in ticked:
                self.verdicts |= dict.fromkeys(indices, Verdict(IGNORED, "its boxes are read"))
            elif len(indices) > 1:
                kept = kept or [at for at in indices if self._questions.holds_answers(role.question, self._cells[at])]
                first, *repeats = kept or indices
                self.verdicts |= {
                    at: Verdict(NOT_READ, f"{role} is in another column") for at in indices if at != first
                }
                cause = f"{role} is given twice, first in column {column_letters(first)}."
                self.verdicts |= dict.fromkeys(repeats, unclear(cause))

    def _thin_out_facts(self) -> None:
        """Of several columns for one fact, a loose synonym yields. Lines of accounts that compete are all left out."""
        rivals: dict[str, list[int]] = {}
        for index, role in self._having(Use.FACT).items():
            if role.fact and role.fact.path != INDUSTRY and index not in self._given:
                rivals.setdefault(role.fact.path, []).append(index)
        for path, indices in rivals.items():
            margins = [at for at in indices if (fact := self.verdicts[at].role.fact) and fact.is_margin]
            loose = [at for at in indices if at in margins or not is_plain_heading(self._headings[at].parts[-1])]
            if len(indices) > 1 and (len(loose) < len(indices) or path in INCIDENTAL):
                yielding = loose if len(indices) - len(loose) == 1 or path not in INCIDENTAL else indices
                self.verdicts |= dict.fromkeys(yielding, Verdict(NOT_READ, "another column may give the same"))

    def settle_firms(self) -> None:
        """A table of firms has one column for each fact but the industry, and one of them names the firm."""
        self._thin_out_facts()
        firsts: dict[str, int] = {}
        for index, role in self._having(Use.FACT).items():
            path = role.fact.path if role.fact else ""
            if firsts.setdefault(path, index) != index and path != INDUSTRY:
                self.verdicts[index] = unclear(f"It repeats column {column_letters(firsts[path])}.")
        names = [at for at in self._having(Use.NAME) if at not in self._given]
        listed = (at for at in self._having(Use.UNKNOWN) if _LISTED_FIRM.fullmatch(folded(self._headings[at].text)))
        names = names or [at for at in listed if at not in self._given][:1]
        if COMPANY not in firsts and names:
            company = Role(Use.FACT, fact=Fact(COMPANY))
            cause = "In a form's export this names a person, and no column names their company."
            is_form = any(":" in text_of(cell) for at in self._having(Use.TIME) for cell in self._cells[at])
            self.verdicts[names[-1]] = unclear(cause, company) if is_form else Verdict(company, _BY_HEADING)
