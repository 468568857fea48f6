"""Which sections a report holds, in what order, and where its charts go."""

from dataclasses import replace

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common import clock
from aitg_tui.common.text import count
from aitg_tui.common.version import __version__
from aitg_tui.report import charts
from aitg_tui.report.document import Block, Bullets, Chart, Document, KeyFigures, Paragraph, Section, Slide
from aitg_tui.report.options import ReportOptions, redacted
from aitg_tui.report.sections import answers, context, levers, method, outlook, scorecard, sensitivity, summary, value
from aitg_tui.report.sections.glossary import glossary_section
from aitg_tui.scoring.findings import Finding, findings_of
from aitg_tui.scoring.outlook import outlook_of
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from
from aitg_tui.scoring.sensitivity import sensitivity_of
from aitg_tui.scoring.standing import Standing, standing_of
from aitg_tui.scoring.whatif import targets_in_use

LEVERS_SHOWN = 8
SHORT_LEVERS_SHOWN = 3
SHORT_CAUTIONS_SHOWN = 3
SWINGS_SHOWN = 12


def provenance(assessment: Assessment) -> list[tuple[str, str]]:
    engagement = assessment.engagement
    assessed = [("Assessed", str(engagement.date))] if engagement.date else []
    later_round = [("Round", str(engagement.round))] if engagement.round > 1 else []
    own = (
        []
        if assessment.instrument.is_standard
        else [("Questionnaire", f"{assessment.instrument.label} (not standard)")]
    )
    return [
        ("Date", str(clock.today())),
        *assessed,
        *later_round,
        ("Assessor", engagement.assessor or "not stated"),
        ("Product", f"aitg {__version__}"),
        ("Calibration", assessment.calibration.label),
        *own,
        ("Seed", str(assessment.constants.seed)),
        ("Input fingerprint", assessment.fingerprint),
    ]


def _with(section: Section, chart: Block) -> Section:
    return replace(section, blocks=[chart, *section.blocks])


def _record(standing: Standing) -> list[Section]:
    differences = [answers.disagreement_section(standing)] if standing.assessment.respondents else []
    assumptions = method.assumptions_section(standing.assessment)
    record = [*differences, answers.answers_section(standing), assumptions, method.limits_section()]
    return [replace(section, appendix=True) for section in record]


def _full(card: Scorecard) -> list[Section]:
    findings, spread, ahead = findings_of(card.standing, card), sensitivity_of(card), outlook_of(card)
    swings = [charts.tornado_chart(card, spread.tornado[:SWINGS_SHOWN])] if spread.tornado else []
    how_sure = sensitivity.sensitivity_section(card, spread, [charts.distribution_chart(card)], swings, SWINGS_SHOWN)
    opening = summary.summary_section(card, findings)
    return [
        replace(opening, blocks=[*opening.blocks, Paragraph(f"{method.SOURCE} {method.READING}", quiet=True)]),
        summary.findings_section(findings),
        _with(scorecard.scorecard_section(card), charts.dimensions_chart(card)),
        scorecard.uncertainty_section(card),
        _with(value.value_section(card), charts.waterfall_chart(card)),
        scorecard.risk_section(card),
        levers.levers_section(card, LEVERS_SHOWN),
        *([levers.target_section(card)] if targets_in_use(card) else []),
        how_sure,
        _with(outlook.outlook_section(card, ahead, with_risk=False), charts.trajectory_chart(card, ahead)),
        _with(context.firms_section(card), charts.landscape_chart(card)),
        *_record(card.standing),
        replace(glossary_section(), appendix=True),
    ]


def _cautions(findings: list[Finding]) -> list[Block]:
    """The first few in full, and the rest by title, so that two pages hold any number of them."""
    cautions = [item for item in findings if item.kind == "caution"]
    items = summary.finding_paragraphs(cautions[:SHORT_CAUTIONS_SHOWN])
    if rest := cautions[SHORT_CAUTIONS_SHOWN:]:
        titles = " ".join(f"{item.title}." for item in rest)
        items.append(Paragraph(titles, f"The full report has {count(len(rest), 'more caution')}."))
    return [Bullets(items)] if items else []


def _short(card: Scorecard) -> list[Section]:
    findings = findings_of(card.standing, card)
    limits = " ".join(item.lead for item in method.LIMITS)
    closing: list[Block] = [
        *_cautions(findings),
        sensitivity.verdict(sensitivity_of(card)),
        Paragraph(f"Limits of the framework: {limits} {method.SOURCE}", quiet=True),
    ]
    return [
        summary.summary_section(card, findings),
        Section("scorecard", "Scorecard", [charts.dimensions_chart(card)]),
        replace(value.value_section(card), blocks=[charts.waterfall_chart(card), value.spread_table(card)]),
        Section("levers", "What to do first", [*levers.levers_blocks(card, SHORT_LEVERS_SHOWN), levers.HELD]),
        Section("limits", "Before relying on this", closing),
    ]


def _with_slides(section: Section) -> Section:
    figures = [Slide(section.title, [block]) for block in section.blocks if isinstance(block, KeyFigures)]
    drawings = [Slide(block.title, [block], block.alt) for block in section.blocks if isinstance(block, Chart)]
    return replace(section, slides=[*figures, *drawings])


def build_document(assessment: Assessment, options: ReportOptions) -> Document:
    standing = standing_of(redacted(assessment, options))
    if card := scorecard_from(standing):
        sections = _short(card) if options.short else _full(card)
    else:
        sections = [summary.findings_section(findings_of(standing, None)), scorecard.progress_section(standing)]
        sections += [method.limits_section()] if options.short else _record(standing)
    subtitle = f"AI transformation gap assessment · {assessment.industry.name}"
    if standing.open:
        subtitle += " · provisional"
    engagement = assessment.engagement
    assessor = [("Assessor", engagement.assessor)] if engagement.assessor else []
    return Document(
        assessment.company.name,
        subtitle,
        provenance(assessment),
        [_with_slides(section) for section in sections],
        options.short,
        cover_facts=[*assessor, ("Date", str(clock.today()))],
        prepared_for=engagement.prepared_for,
        draft=engagement.status == "draft",
    )
