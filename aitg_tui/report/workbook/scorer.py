"""The company scorer: six dimensions, the score with its band, the gap, and disruption risk."""

from aitg_tui.assessment.parts import Company, Moat
from aitg_tui.model import risk
from aitg_tui.model.keys import COVERAGES, DIMENSIONS, MOAT_PARTS, RISK_LEVELS, SUB_SCORES, WAVES
from aitg_tui.model.survey import TOP_ANSWER
from aitg_tui.report.workbook import components, titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import NONE, Formula, Input, Scored, choose, given_or
from aitg_tui.report.workbook.feasibility import wave_of
from aitg_tui.report.workbook.rules import rule_of
from aitg_tui.report.workbook.survey import NOT_APPLICABLE
from aitg_tui.scoring.standing import Component


def write_scorer(book: Book) -> None:
    page = Page(book, titles.SCORER, (40, 12, 11, 11, 10, 9, 13, 11, 11, 12, 11))
    page.title(
        "Company scorer",
        "A dimension is the mean of its answered questions, each scored 1 + 2 × answer. A desk score from 0 to 10"
        " replaces the questions; at Tier D it counts for at most 5.",
    )
    page.heading("The six dimensions")
    extra = ("If open ones are 0", "If open ones are 4", "Added uncertainty", "Share in Tier C or D")
    page.header("Dimension", "Score", *components.HEADER, *extra)
    dimensions = book.card.standing.dimensions
    for dimension in dimensions:
        _dimension(page, dimension)
    components.close_table(page, dimensions, "dimension_bases")
    _score(page)
    _position(page)
    _risk(page)


def _dimension(page: Page, dimension: Component) -> None:
    key, tally, answered = dimension.key, page.book.card.standing.tally, f"C{page.row}"
    index, total = DIMENSIONS.index(key), components.answers_sum(key)
    asked = f'SUMPRODUCT((survey_feeds="{key}")*(survey_answers<>"{NOT_APPLICABLE}"))'
    left, right = components.desk_ranks(key)

    def desk_or(at_desk: str, surveyed: str) -> str:
        return f"IF(ISNUMBER(desk_{key}),{at_desk},{surveyed})"

    def mean(total: str) -> str:
        return f'IF({answered}=0,"{NONE}",{total}/{answered})'

    highest = f"1+2*({total}+{TOP_ANSWER}*({asked}-{answered}))/{asked}"
    penalty = desk_or(
        f"(INDEX(tier_penalties,{left})+INDEX(tier_penalties,{right}))/2",
        mean(components.answers_sum(key, "survey_penalties")),
    )
    weak = desk_or(
        f"(({left}>2)+({right}>2))/2",
        mean(f'SUMPRODUCT((survey_feeds="{key}")*ISNUMBER(survey_counted)*(survey_tiers<>"A")*(survey_tiers<>"B"))'),
    )
    page.add(
        *components.component_cells(page, dimension),
        Formula(desk_or(f"score_{key}", f"1+2*{total}/{asked}"), tally.lowest[index], name="lowest", style="score"),
        Formula(desk_or(f"score_{key}", highest), tally.highest[index], name="highest", style="score"),
        Formula(penalty, tally.penalties[index], name="dimension_penalties", style="factor"),
        Formula(weak, tally.weak_shares[index], name="weak_shares", style="rate"),
    )


def _score(page: Page) -> None:
    card, standing = page.book.card, page.book.card.standing
    page.heading("The score, and how sure it is")
    scores = ",".join(f"score_{key}" for key in DIMENSIONS)
    aitg = Scored(f"AVERAGE({scores})", card.aitg, name="aitg", style="score")
    page.line("Score (AITG)", aitg, "The mean of the six. There is none while a whole dimension is open.", strong=True)
    for end, value in zip(("lowest", "highest"), standing.aitg_range, strict=True):
        cell = Formula(f"AVERAGE({end})", value, name=f"aitg_{end}", style="score")
        page.line(f"The {end} that open questions allow", cell)
    page.line(
        "Scored from public sources only",
        Input(card.assessment.company.public_only, rule_of(Company, "public_only", optional=True), name="public_only"),
        "The firm's size class, if so; it widens the band. Otherwise empty.",
    )
    coverage = "+".join(
        f'(public_only="{key}")*INDEX(coverage_penalties,{number})' for number, key in enumerate(COVERAGES, start=1)
    )
    page.line(
        "Uncertainty (UQ)",
        Scored(f"uq_base+AVERAGE(dimension_penalties)+{coverage}", card.uq, name="uncertainty", style="score"),
        "The base, plus what the evidence tiers add, plus any public-only penalty.",
    )
    low, high = card.aitg_band
    page.line("Band, low end", Scored("MAX(0,aitg-uncertainty)", low, name="aitg_low", style="score"))
    page.line("Band, high end", Scored("MIN(10,aitg+uncertainty)", high, name="aitg_high", style="score"))
    limited = "yes" if card.limited_confidence else "no"
    page.line(
        "Limited Confidence",
        Scored('IF(AVERAGE(weak_shares)>0.5+1E-9,"yes","no")', limited, name="limited_confidence", style="right"),
        "More than half of the inputs rest on the firm's word or its internal documents.",
    )


def _position(page: Page) -> None:
    card = page.book.card
    page.heading("Against the industry")
    page.line("Industry ceiling", Formula("industry_ceiling", card.ceiling, style="score"))
    page.line(
        "Gap",
        Scored("MAX(0,industry_ceiling-aitg)", card.gap, name="score_gap", style="score"),
        "Ceiling less score, and never below 0.",
        strong=True,
    )
    page.line(
        "Score relative to the ceiling (IR)",
        Scored("MIN(10,10*aitg/industry_ceiling)", card.ir, name="relative_score", style="score"),
        "10 is at or past the ceiling. Use this to compare firms across industries.",
    )
    page.add(
        "Wave",
        Scored(wave_of("aitg"), card.wave, name="wave", style="whole"),
        Scored(choose("wave", WAVES), card.wave_name, style="note", span=0),
    )
    page.line("Months along the curve (t-hat)", Scored("t_hat", card.outcome.t_hat, style="months"))
    page.line("Scale factor (Φ)", Scored("scale_factor", card.outcome.scale_factor, style="factor"))


def _risk(page: Page) -> None:
    card, moat = page.book.card, page.book.card.assessment.moat
    page.heading("Disruption risk")
    rule = rule_of(Moat, "overall", optional=True)
    remark = "From 0 to 1. If given, it replaces the four parts."
    page.line("Moat, overall", Input(moat.overall, rule, name="moat_overall", style="score"), remark)
    for part in MOAT_PARTS:
        cell = Input(getattr(moat, part), rule, name="moat_parts", style="score")
        page.line(f"Moat: {part.replace('_', ' ')}", cell)
    parts = f"(SUM(moat_parts)+COUNTBLANK(moat_parts)*open_moat)/{len(MOAT_PARTS)}"
    page.line(
        "Moat, as used",
        Formula(given_or("moat_overall", parts), card.outcome.moat, name="moat", style="score"),
        f"An empty part takes the assumed value on the {titles.CONSTANTS} sheet.",
    )
    urgency = Formula(
        "1+0.5*MEDIAN(0,capability_index-1,1)", risk.urgency(card.parameters), name="urgency", style="score"
    )
    page.line("Urgency", urgency, "It rises with AI's capability.")
    diffusion = f"INDEX(sub_scores,{SUB_SCORES.index('CADR') + 1})"
    page.line(
        "Disruption risk (ADRI)",
        Scored(f"MIN(10,score_gap*{diffusion}*(1-moat)*urgency/adri_scale)", card.adri, name="adri", style="score"),
        "Gap × competitive diffusion × (1 − moat) × urgency, on a fitted scale. Treat it as indicative.",
        strong=True,
    )
    level = choose("1+SUMPRODUCT(--(risk_thresholds<=adri))", RISK_LEVELS)
    page.line("Risk level", Scored(level, card.risk_level, name="risk_level", style="right"))
