"""The survey with its evidence gate, and what the respondents said."""

from statistics import median_low

from xlsxwriter.utility import xl_col_to_name

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.parts import Answer
from aitg_tui.model.keys import TIERS
from aitg_tui.model.survey import TOP_ANSWER, UNEVIDENCED_CAP
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import NONE, Fixed, Formula, Input
from aitg_tui.report.workbook.rules import Rule
from aitg_tui.scoring.standing import Reading

ANSWERS = tuple(range(TOP_ANSWER + 1))
DONT_KNOW, NOT_APPLICABLE = "?", "n/a"
STATUS_WORDS = {
    "answered": "counted",
    "capped": "capped",
    "open": "open",
    "unknown": "don't know",
    "desk": "desk score",
    "not_applicable": "not applicable",
}
_PRINTED = (6, 7, 44, 9, 9, 8, 8, 13, 11, 36, 32, 36)


def tier_rank(letter: str) -> str:
    """1 to 4 for A to D. No tier is D."""
    return f'IF({letter}="A",1,IF({letter}="B",2,IF({letter}="C",3,4)))'


def write_survey(book: Book) -> None:
    page = Page(book, titles.SURVEY, (*_PRINTED, *[36] * len(ANSWERS)), landscape=True)
    page.title(
        "Survey",
        f"Pick an answer from 0 to 4 and the best tier of its evidence. With no evidence (Tier D), a 3 or 4 counts as"
        f" {UNEVIDENCED_CAP}. An empty answer or “{DONT_KNOW}” is open: left out, never counted as 0."
        f" “{NOT_APPLICABLE}” (not applicable) is left out too, and is not open. The options are on the far right.",
        span=len(_PRINTED) - 3,
    )
    page.row += 1
    page.header(
        "No.",
        Fixed("Feeds"),
        Fixed("Question", style="small"),
        *(
            Fixed(label, style="center")
            for label in ("Answer", "Evidence tier", "As given", "Counts as", "Gate", "Added uncertainty")
        ),
        *(Fixed(label, style="small") for label in ("The answer in words", "Evidence", "Interviewer's notes")),
        *(Fixed(f"Option {answer}", style="small") for answer in ANSWERS),
    )
    first = page.row
    for number, reading in enumerate(book.card.standing.readings.values(), start=1):
        _question(page, number, reading)
    page.highlight(page.cells_of("survey_status"), f'AND(H{first}<>"counted",H{first}<>"desk score")')
    page.sheet.freeze_panes(first - 1, 3)
    page.sheet.repeat_rows(first - 2)
    page.sheet.print_area(0, 0, page.row - 2, len(_PRINTED) - 1)


def _entered(answer: Answer) -> str | int | None:
    if answer.not_applicable:
        return NOT_APPLICABLE
    return DONT_KNOW if answer.response is None and answer.dont_know else answer.response


def _notes(assessment: Assessment, reading: Reading) -> str:
    """The importer knows these labels, and takes the cell apart again by them."""
    answer = reading.answer
    labeled = [
        ("Not applicable", answer.not_applicable),
        ("Settled", answer.reason),
        ("Offered as evidence, not accepted", answer.claim),
        *((f"With {person.label}", person.notes.get(reading.id)) for person in assessment.respondents.values()),
    ]
    return "\n".join([answer.note, *(f"{label}: {text}" for label, text in labeled if text)]).lstrip("\n")


def _question(page: Page, number: int, reading: Reading) -> None:
    card, question, row = page.book.card, reading.question, page.row
    own, tier, given, counted = (f"{column}{row}" for column in "DEFG")
    otherwise = f"INDEX(respondent_medians,{number})" if card.assessment.respondents else f'"{NONE}"'
    as_given = f'IF(ISNUMBER({own}),{own},IF({own}="{NOT_APPLICABLE}","{NONE}",{otherwise}))'
    unanswered = f'IF({own}="{NOT_APPLICABLE}","not applicable",IF({own}="{DONT_KNOW}","don\'t know","open"))'
    status = (
        f'IF(ISNUMBER(desk_{question.feeds}),"desk score",IF(ISNUMBER({given}),'
        f'IF({counted}<{given},"capped","counted"),{unanswered}))'
    )
    gate = f'IF(OR({tier}="A",{tier}="B",{tier}="C"),{given},MIN({given},{UNEVIDENCED_CAP}))'

    def if_answered(formula: str) -> str:
        return f'IF(ISNUMBER({given}),{formula},"{NONE}")'

    page.add(
        question.id,
        Fixed(question.feeds, name="survey_feeds"),
        Fixed(f"{question.title}\n{question.text}", style="small"),
        Input(
            _entered(reading.answer),
            Rule(choices=(*ANSWERS, DONT_KNOW, NOT_APPLICABLE), optional=True),
            name="survey_answers",
            style="center",
        ),
        Input(reading.tier, Rule(choices=TIERS, optional=True), name="survey_tiers", style="center"),
        Formula(as_given, reading.given, style="center"),
        Formula(if_answered(gate), reading.counted, name="survey_counted", style="center strong"),
        Formula(status, STATUS_WORDS[reading.status], name="survey_status", style="center"),
        Formula(
            if_answered(f"INDEX(tier_penalties,{tier_rank(tier)})"),
            None if reading.given is None else card.parameters.tier_penalties[TIERS.index(reading.tier)],
            name="survey_penalties",
            style="score center",
        ),
        Formula(
            if_answered(f"INDEX(M{row}:Q{row},{given}+1)"),
            None if reading.given is None else question.options[reading.given],
            style="small",
        ),
        Fixed("\n".join(item.description for item in reading.evidence.values()), style="small"),
        Fixed(_notes(card.assessment, reading), style="small"),
        *(Fixed(option, style="note") for option in question.options),
    )


def write_respondents(book: Book) -> None:
    people = sorted(book.card.assessment.respondents.items())
    page = Page(book, titles.RESPONDENTS, (6, 40, 10, *[16] * len(people)), landscape=len(people) > 3)
    page.title("Respondents", titles.PURPOSES[titles.RESPONDENTS])
    page.row += 1
    labels = ("Lower median", *(person.label for _, person in people))
    page.header("No.", Fixed("Question"), *(Fixed(label, style="center") for label in labels))
    page.sheet.freeze_panes(page.row - 1, 3)
    rule = Rule(choices=ANSWERS, optional=True)
    for reading in book.card.standing.readings.values():
        votes = f"D{page.row}:{xl_col_to_name(2 + len(people))}{page.row}"
        page.add(
            reading.id,
            reading.question.title,
            Formula(
                f'IF(COUNT({votes})=0,"{NONE}",SMALL({votes},INT((COUNT({votes})+1)/2)))',
                median_low(reading.votes.values()) if reading.votes else None,
                name="respondent_medians",
                style="center strong",
            ),
            *(Input(reading.votes.get(key), rule, name="respondent_answers", style="center") for key, _ in people),
        )
