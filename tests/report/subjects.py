"""Firms of every kind that a report must read well for, and ways to read its text."""

import random
from functools import cache

from aitg_tui.assessment.edits import attach, not_applicable
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.intake.load import load
from aitg_tui.report.compose import build_document
from aitg_tui.report.document import Bullets, Chart, KeyFigures, OwnWords, Table
from aitg_tui.report.options import ReportOptions
from tests.report.firms import EXTREMES, FEW_DRAWS, seeded
from tests.support import QUESTIONS, ROOT, case, firm


@cache
def brackenridge():
    return load(ROOT / "questionnaires" / "examples" / "brackenridge.toml").assessment


def between(low, high, industry, revenue, **tables):
    """Answers drawn from a range, each with evidence."""
    chance = random.Random(1)
    assessment = firm({key: chance.randint(low, high) for key in QUESTIONS}, industry, revenue, **tables)
    paper = text_evidence("reference", "Audit")
    changes = {path: value for key in QUESTIONS for path, value in attach(key, paper).items()}
    return assessment.edited({**changes, "parameters.draws": FEW_DRAWS["draws"]})


def contested():
    """A plan that loses money, with respondents, an override, an open question and one that does not apply."""
    return brackenridge().edited(
        {
            **not_applicable("Q20", "It sells no data"),
            "answers.Q8.response": None,
            "plan.Q2.cost": "4M",
            "respondents.a.name": "Finance director",
            "respondents.a.answers.Q2": 2,
            "respondents.a.notes.Q2": "Seemed unsure",
            "respondents.b.name": "Technology director",
            "respondents.b.answers.Q2": 4,
            "respondents.b.answers.Q11": 0,
            "respondents.b.answers.Q13": 1,
        }
    )


FIRMS = {
    "brackenridge": brackenridge,
    "contested": contested,
    "interview": lambda: case("interview"),
    "desk": lambda: case("jpmorgan"),
    "weak $50M": lambda: between(0, 1, "manufacturing", "50M"),
    "strong $50M": lambda: between(2, 4, "software", "50M"),
    "hospital": lambda: between(2, 2, "healthcare-services", "1.8B"),
    "small budget": lambda: between(0, 2, "grocery", "900M", financials={"budget": "10k"}),
    "weak $50B": lambda: between(0, 1, "insurance", "50B"),
    "all at the top": lambda: between(4, 4, "commercial-banking", "50B"),
    "unfinished": lambda: firm({"Q1": 3, "Q5": 0}),
    "blank": lambda: firm({}),
    **{key: EXTREMES[key] for key in ("loss-making $20M", "past its ceiling", "empty pools", "tiny", "troubled")},
    **{f"seeded {seed}": lambda seed=seed: seeded(seed) for seed in range(4)},
}


@cache
def report_on(name, short=False):
    return build_document(FIRMS[name](), ReportOptions(short=short))


def lines_of(block):
    if isinstance(block, Table):
        return [block.title, " | ".join(block.columns), *(" | ".join(filter(None, row.cells)) for row in block.rows)]
    if isinstance(block, KeyFigures):
        return [f"{item.label}: {item.value}, {item.detail}" for item in block.items]
    if isinstance(block, Chart):
        return [block.title, block.alt]
    if isinstance(block, OwnWords):
        return [block.label, *(line for part in block.parts for line in lines_of(part))]
    if isinstance(block, Bullets):
        return [line for item in block.items for line in lines_of(item)]
    return [f"{getattr(block, 'lead', '')} {block.text}".strip()]


def text_of(*sections):
    """All that a reader of pages or slides can see, the speaker's notes included."""
    lines = []
    for section in sections:
        lines += [section.title, *(line for block in section.blocks for line in lines_of(block))]
        for slide in section.slides:
            lines += [slide.title, slide.notes, *(line for block in slide.blocks for line in lines_of(block))]
    return "\n".join(lines)


def body_of(document):
    return [section for section in document.sections if not section.appendix]


def section_of(document, key):
    return next(section for section in document.sections if section.key == key)
