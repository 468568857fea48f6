"""Rater agreement."""

from aitg_tui.common.display import number
from aitg_tui.common.text import count, listed
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.report.study.common import bullets, figure, span
from aitg_tui.study.agreement.targets import (
    ALPHA_TARGET,
    ICC_TARGETS,
    REDESIGN_BELOW,
    AssessmentAgreement,
    ScoreAgreement,
    TableAgreement,
    alpha_verdict,
    icc_verdict,
)

_TITLE = "How well the raters agree"
_READING = Paragraph(
    "1 is perfect agreement, and 0 no better than chance. “Met, not surely”: the interval does not clear the target."
    f" “Redesign”: below {number(REDESIGN_BELOW)}, the paper would rewrite a factor's rubric. A dash: the ratings are"
    " too few, or all the same.",
    quiet=True,
)
_POOLED = {"dimensions": "All dimensions", "answers": "All answers"}


def table_agreement_section(agreement: TableAgreement) -> Section:
    result = agreement.result
    opening = f"{count(result.subjects, 'firm')} and {count(result.raters, 'rater')}: {listed(agreement.raters)}."
    if result.missing:
        opening += (
            f" {count(result.missing, 'rating is', 'ratings are')} missing, and none is filled in. The ICCs use the"
            f" {count(result.complete, 'firm')} that all rated; the rest use the"
            f" {result.pairable:,} rated twice or more."
        )
    statistics = {
        "The raters' mean: ICC(2,k)": result.icc_2_k,
        "One rater, leniency aside: ICC(3,1)": result.icc_3_1,
        "Krippendorff's alpha, exact matches (nominal)": result.alpha_nominal,
        "Krippendorff's alpha, by order (ordinal)": result.alpha_ordinal,
        "Krippendorff's alpha, by distance (interval)": result.alpha_interval,
        "Gwet's AC1, exact matches": result.ac1,
        "Gwet's AC2, linear weights": result.ac2_linear,
        "Gwet's AC2, quadratic weights": result.ac2_quadratic,
        "Order of the firms: Kendall's tau": result.kendall_tau,
    }
    rows = [
        Row(["One rater: ICC(2,1)", figure(result.icc_2_1, 3), span(result.icc_2_1_interval)], strong=True),
        *(Row([name, figure(value, 3), ""]) for name, value in statistics.items()),
    ]
    kinds = {"composite": "The score (AITG)", "dimension": "A dimension", "factor": "A feasibility factor"}
    targets = [
        Row([name, f"ICC(2,1) {number(ICC_TARGETS[kind])}", icc_verdict(result, kind)]) for kind, name in kinds.items()
    ]
    targets.append(Row(["The whole rubric", f"ordinal alpha {number(ALPHA_TARGET)}", alpha_verdict(result)]))
    blocks: list[Block] = [
        Paragraph(opening),
        Table(["Measure", "Value", "95% interval"], "lrr", rows),
        Table(["If the table rates", "The paper's target", "Verdict"], "lll", targets),
    ]
    return Section("agreement", _TITLE, [*blocks, *bullets(agreement.cautions), _READING])


def _against_target(key: str, measure: ScoreAgreement) -> Row:
    result = measure.result
    icc = [figure(result.icc_2_1), span(result.icc_2_1_interval)]
    cells = [key.upper(), f"{result.complete:,}", *icc, number(ICC_TARGETS[measure.kind]), measure.verdict]
    return Row(cells, strong=measure.kind == "composite")


def _other_statistics(key: str, measure: ScoreAgreement) -> Row:
    result = measure.result
    figures = map(figure, (result.alpha_ordinal, result.ac1, result.ac2_quadratic, result.kendall_tau))
    verdict = measure.verdict if key in _POOLED else ""
    return Row([_POOLED.get(key, key.upper()), f"{result.missing:,}", *figures, verdict], strong=key in _POOLED)


def assessment_agreement_section(agreement: AssessmentAgreement) -> Section:
    firms, raters, measures = agreement.firms, agreement.raters, agreement.measures
    opening = f"{count(len(firms), 'firm')} and {count(len(raters), 'rater')}: {listed(raters)}."
    blocks: list[Block] = [Paragraph(f"{opening} Scores are compared as they count, after the evidence gate.")]
    if rows := [_against_target(key, item) for key, item in measures.items() if key not in _POOLED]:
        blocks.append(Table(["Score", "Firms", "ICC(2,1)", "95% interval", "Target", "Verdict"], "lrrrrl", rows))
    else:
        blocks.append(Paragraph("Agreement on each score needs two firms or more; for one, its scores are pooled."))
    columns = ["Score", "Missing", "Alpha", "AC1", "AC2", "Tau", f"Alpha over {number(ALPHA_TARGET)}"]
    blocks.append(Table(columns, "lrrrrrl", [_other_statistics(key, item) for key, item in measures.items()]))
    note = (
        "Missing ratings are not filled in: the ICC uses the firms that all rated, and the rest whatever two raters"
        " share. Alpha is Krippendorff's, ordinal; AC1 and AC2 (quadratic) are Gwet's; tau is Kendall's."
    )
    return Section("agreement", _TITLE, [*blocks, *bullets(agreement.cautions), Paragraph(note, quiet=True), _READING])
