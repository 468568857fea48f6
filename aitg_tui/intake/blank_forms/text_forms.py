"""Blank forms to send ahead. Each reads back once it is filled in."""

import csv
import io
import textwrap
from collections.abc import Iterator
from itertools import groupby

from aitg_tui.assessment.assessment import plain
from aitg_tui.assessment.instrument import Instrument, Question
from aitg_tui.common.text import one_line
from aitg_tui.model.keys import DIMENSIONS

INSTRUCTIONS = (
    "For each question, choose the option that best fits the firm today. If you don't know, say so rather than guess.",
    "An answer of 3 or 4 counts as 2 until there is evidence for it: a web address, or a file that you send with"
    " this form, in the same folder. You may also name a document, for the assessor to check.",
)
ACCOUNTS = ("EBITDA (optional)", "Payroll (optional)", "Direct costs (optional)")
COVER = ("Company", "Industry", "Yearly revenue", *ACCOUNTS, "Your name", "Your role")
ON_ACCOUNTS = (
    "Give a year's figures, such as 850M. EBITDA, payroll and direct costs (materials, goods and energy bought in) may"
    " also be shares of revenue, such as 35%."
)
NOT_APPLICABLE = 'If a question does not apply to the firm, write "N/A:" and the reason.'
VERSION_LABEL = "Questionnaire version"
COLUMNS = ("No.", "Question", "Options", "Answer (0-4)", "Evidence", "Notes")
DONT_KNOW = "Don't know"


def labeled_options(question: Question) -> list[str]:
    return [f"{answer} - {one_line(option)}" for answer, option in enumerate(question.options)]


def question_with_guidance(question: Question) -> str:
    return "\n\n".join(filter(None, (question.text, question.guidance)))


def question_groups(instrument: Instrument) -> list[tuple[str, list[Question]]]:
    """Runs of questions under their dimension's name."""

    def title(question: Question) -> str:
        return instrument.component_name(question.feeds) if question.feeds in DIMENSIONS else "Feasibility"

    return [(name, list(questions)) for name, questions in groupby(instrument.questions, title)]


def as_text(text: str) -> str:
    """A CSV cell that no spreadsheet program will run as a formula."""
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@", "＝") or text[:1] in ("\t", "\r") else text


def csv_bytes(text: str) -> bytes:
    """Excel needs a byte-order mark to read UTF-8, while scripts are better off without one."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def csv_form(instrument: Instrument) -> bytes:
    rows: list[tuple[str, ...]] = [
        (VERSION_LABEL, instrument.label),
        *((line,) for line in (*INSTRUCTIONS, NOT_APPLICABLE, ON_ACCOUNTS)),
    ]
    rows += [*((label,) for label in COVER), (), COLUMNS]
    rows += [
        (item.id, one_line(question_with_guidance(item)), " | ".join(labeled_options(item)))
        for item in instrument.questions
    ]
    text = io.StringIO()
    csv.writer(text).writerows([*map(as_text, row), *[""] * (len(COLUMNS) - len(row))] for row in rows)
    return csv_bytes(text.getvalue())


def _comment(text: str, first: str = "", indent: str = "") -> str:
    return textwrap.fill(one_line(text), 100, initial_indent=f"# {first}", subsequent_indent=f"# {indent}")


def _toml_lines(instrument: Instrument) -> Iterator[str]:
    yield from (_comment(instrument.label), "#", *map(_comment, INSTRUCTIONS), "#")
    yield '# Replace each "" with 0, 1, 2, 3, 4 or "don\'t know". With evidence or a note, write:'
    yield '#   { response = 3, evidence = [{ url = "https://…" }, { file = "review.pdf" }], note = "…" }'
    yield '# For a question that does not apply to the firm: { not_applicable = "the reason" }'
    if instrument.is_standard:
        yield f'\n[instrument]\nstandard = "{instrument.version}"  # the version of these questions; leave it as it is'
    yield '\n[company]\nname = ""\nindustry = ""  # `aitg industries` lists them'
    yield from ("\n[financials]", _comment(ON_ACCOUNTS))
    yield from (f'{line} = ""' for line in ("revenue", "ebitda", "payroll", "direct_costs"))
    yield "\n[answers]"
    for question in instrument.questions:
        yield _comment(f"{question.title}. {question_with_guidance(question)}")
        yield from (_comment(option, "  ", "      ") for option in labeled_options(question))
        yield f'{question.id} = ""\n'


def toml_form(instrument: Instrument) -> bytes:
    lines = list(_toml_lines(instrument))
    if not instrument.is_standard:
        import tomlkit

        lines += ["# The questionnaire itself. Leave it as it is.", tomlkit.dumps({"instrument": plain(instrument)})]
    return "\n".join(lines).encode("utf-8")
