"""The settings forms, as data."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.instrument import RUBRIC_SCORES
from aitg_tui.assessment.parts import AccountsLine
from aitg_tui.common.display import money, percent, typed_money, typed_rate
from aitg_tui.model.hints import cost_hint, exit_multiple_hint
from aitg_tui.model.keys import COMPONENTS, COVERAGES, DIMENSIONS, MOAT_PARTS, POOLS, TIER_NAMES
from aitg_tui.model.survey import DESK_CAPS
from aitg_tui.model.value import screening_shares
from aitg_tui.planning.accounts import accounts_of
from aitg_tui.scoring.assumptions import show_constant
from aitg_tui.tui.typed_date import typed_date

Unit = Literal["", "money", "money or share", "rate"]
Choices = tuple[tuple[Any, str], ...]
"""Stored values, each with its words. None is the default."""
REQUIRED = "required"
TINY_AMOUNT = 1000
INDUSTRY_PATH = "company.industry"

_YES_NO: Choices = ((None, "no"), (True, "yes"))
_DESK_TIERS: Choices = ((None, "D"), *((tier, tier) for tier in ("C", "B", "A", "A/B", "B/C", "C/D")))
_CONSTANT_CHOICES = {
    "ramp_midpoint": ("position", "wave"),
    "aggregator": ("ces", "min", "mean"),
    "capture_cap": ("weighted", "sum"),
}
_CONSTANT_UNITS: dict[str, Unit] = {"usd": "money", "rate": "rate"}
_AMONG_FINANCIALS = ("exit_multiple", "wacc")
_ACCOUNTS_LINES: dict[AccountsLine, tuple[str, str]] = {
    "ebitda": ("EBITDA", "Earnings before interest, tax, depreciation and amortization."),
    "payroll": ("Payroll", "Wages, salaries and benefits."),
    "direct_costs": ("Direct costs", "Goods, materials, fuel or claims bought in, without any payroll."),
}
_MOAT_HELP = {
    "switching_costs": "How hard it is for customers to leave",
    "network_effects": "How much each customer gains from the others",
    "regulatory_barriers": "How far licenses and rules keep newcomers out",
    "proprietary_data": "How much data the firm has that rivals cannot get",
}


@dataclass(frozen=True)
class Setting:
    """One field of an assessment, as Settings asks for it."""

    path: str
    label: str
    help: str
    default: str = ""
    """What applies while the field is empty."""
    unit: Unit = ""
    choices: Choices = ()
    tiny_under: float = 0
    """An amount below this has probably lost its k or M."""
    read: Callable[[str], str] = str
    """Puts what is typed into the form that an assessment takes."""
    heading: str = ""
    """Of the group that starts with this field."""
    private_path: str = ""
    """For a note: the field that marks it private."""

    def typed(self, value: Any) -> str:
        """A stored value, as one would type it."""
        if isinstance(value, list | tuple):
            return ", ".join(map(self.typed, value))
        if isinstance(value, float):
            forms = {"money": typed_money, "money or share": typed_money, "rate": typed_rate}
            return forms.get(self.unit, "{:.15g}".format)(value)
        return "" if value is None else str(value)


def _group(heading: str, settings: Iterable[Setting]) -> Iterator[Setting]:
    for index, setting in enumerate(settings):
        yield setting if index else replace(setting, heading=heading)


def _default(assessment: Assessment, key: str) -> str:
    constant = assessment.calibration.all_constants[key]
    return f"{show_constant(constant.value, constant.unit)} ({constant.origin})"


def _company(assessment: Assessment) -> Iterator[Setting]:
    industries = tuple((key, item.name) for key, item in assessment.calibration.industries.items())
    ceiling = assessment.industry.ceiling(assessment.constants)
    searching = f"Its ceiling is {ceiling:.2f}. Press enter, or type, to search the list. Method adds a custom one."
    vendor = f"A firm with no AI of its own has its scale factor capped at {assessment.constants.vendor_cap:g}."
    public = "Scoring with no access to the firm widens the band, the more so the less it discloses."
    coverages = ((None, "no"), *((key, f"yes, {key.replace('_', ' ')}") for key in COVERAGES))
    yield Setting("company.name", "Name", "As the report shows it.", REQUIRED)
    yield Setting(INDUSTRY_PATH, "Industry", searching, choices=industries)
    yield Setting("company.currency", "Currency", "A code such as EUR. Amounts entered are not converted.", "USD")
    yield Setting("company.usd_rate", "US dollars per unit", "The scale factor compares revenue in US dollars.", "1")
    yield Setting("company.vendor_ai_only", "Uses only vendors' AI", vendor, choices=_YES_NO)
    yield Setting("company.public_only", "Public sources only", public, choices=coverages)


def engagement_settings() -> Iterator[Setting]:
    stages: Choices = ((None, "draft"), ("final", "final"))
    itself = "The firm assesses itself, so the report leaves out the investor's signal and tier."
    yield Setting("engagement.assessor", "Assessor", "Your name, for the report and the history.", "not stated")
    yield Setting("engagement.date", "Date of the assessment", "Such as 2026-03-31.", "not stated", read=typed_date)
    yield Setting("engagement.prepared_for", "Prepared for", "Who the report is for, such as the board.", "not stated")
    yield Setting("engagement.status", "Draft or final", "A draft's report is marked as one.", choices=stages)
    yield Setting("engagement.self_assessment", "Self-assessment", itself, choices=_YES_NO)


def _firm(assessment: Assessment) -> Iterator[Setting]:
    yield from _group("The firm", _company(assessment))
    yield from _group("The engagement", engagement_settings())


def account_settings(assessment: Assessment) -> Iterator[Setting]:
    """What a CFO knows. An empty line takes the industry's norm."""
    accounts, currency = accounts_of(assessment), assessment.company.currency
    yield Setting("financials.revenue", "Yearly revenue", "Such as 3.4B or 850M.", REQUIRED, "money")
    for line, (label, meaning) in _ACCOUNTS_LINES.items():
        amount = accounts.amounts[line]
        source = f"norm {percent(amount / accounts.revenue)}" if line in accounts.from_norms else "from the pools"
        words = f"{meaning} A yearly amount such as 85M, or a share of revenue such as 35%."
        yield Setting(f"financials.{line}", label, words, f"{source}: {money(amount, currency)}", "money or share")


def _valuation(assessment: Assessment) -> Iterator[Setting]:
    industry, cost_share = assessment.company.industry, assessment.constants.cost_share
    multiple = f"What a buyer pays for each unit of yearly EBITDA. {exit_multiple_hint(industry)}"
    cost = f"The whole cost of closing the gap, paid at the start. {cost_hint(industry)}"
    usual_cost = money(cost_share * assessment.financials.revenue, assessment.company.currency)
    yearly = "One amount a year, such as 40M, 25M, 10M. Yearly costs are discounted, and replace the single cost."
    yield Setting("financials.exit_multiple", "Exit multiple", multiple, _default(assessment, "exit_multiple"))
    yield Setting("financials.wacc", "Discount rate (WACC)", "Such as 9%.", _default(assessment, "wacc"), "rate")
    usual_cost += f" ({percent(cost_share, 1)} of revenue)"
    yield Setting("financials.cost", "Program cost, in one sum", cost, usual_cost, "money")
    yield Setting("financials.capex", "or: capex by year", yearly, "none", "money")
    yield Setting("financials.opex", "and opex by year", yearly, "none", "money")


def _plan(assessment: Assessment) -> Iterator[Setting]:
    yield Setting("financials.budget", "Budget", "The most that a proposed plan may cost, one-off.", "none", "money")
    if assessment.engagement.round > 1:
        measured = "The yearly gain that the firm has itself measured since the last round."
        yield Setting("financials.measured_gain", "Measured gain", measured, "not given", "money")


def _financials(assessment: Assessment) -> Iterator[Setting]:
    yield from _group("The accounts", account_settings(assessment))
    yield from _group("Valuing the whole gap", _valuation(assessment))
    yield from _group("The plan", _plan(assessment))


def _pools(assessment: Assessment) -> Iterator[Setting]:
    currency, revenue = assessment.company.currency, assessment.financials.revenue
    for key, share in zip(POOLS, screening_shares(assessment.constants).tolist(), strict=True):
        pool, given = assessment.calibration.pools[key], assessment.pool(key)
        if given.line is None:
            line, baseline = "not given", f"{money(share * revenue, currency)} (screening share)"
        else:
            uplift = pool.uplift if given.uplift is None else given.uplift
            line = f"{money(given.line, currency)} (the payroll)"  # the only line that an empty field can have
            baseline = f"{money(given.line * uplift, currency)} (line × uplift)"
        sizing = f"A year's {pool.line}, from the accounts. It sizes the pool “{pool.name}”."
        gaining = f"The share of the {pool.line} that AI could gain."
        replacing = "The yearly prize itself. It replaces line × uplift; 0 leaves the pool out."
        yield Setting(f"pools.{key}.line", pool.line.capitalize(), sizing, line, "money")
        yield Setting(f"pools.{key}.uplift", "  × uplift", gaining, f"{typed_rate(pool.uplift)} (paper)", "rate")
        yield Setting(f"pools.{key}.baseline", "  or: baseline", replacing, baseline, "money")


def _moat(assessment: Assessment) -> Iterator[Setting]:
    for key in MOAT_PARTS:
        words = f"{_MOAT_HELP[key]}, from 0 to 1. A moat lowers the disruption risk."
        yield Setting(f"moat.{key}", key.replace("_", " ").capitalize(), words, _default(assessment, "open_moat"))
    overall = "From 0 to 1. It replaces the four factors."
    yield Setting("moat.overall", "or: the moat overall", overall, "the mean of the four")


def _desk(assessment: Assessment) -> Iterator[Setting]:
    instrument = assessment.instrument
    tiers = "; ".join(f"{tier}: {name}" for tier, name in TIER_NAMES.items())
    for key, cap in zip(COMPONENTS, DESK_CAPS, strict=True):
        anchors = RUBRIC_SCORES if key in DIMENSIONS else assessment.constants.factor_levels
        scale = "0 to 10" if key in DIMENSIONS else "Above 0, up to 1"
        rubric = [f"{anchor:<6g}{words}" for anchor, words in zip(anchors, instrument.levels(key), strict=True)]
        sources = instrument.dimensions[key].public_evidence if key in DIMENSIONS else ""
        public = [f"Public evidence: {sources}"] if sources else []
        scoring = "\n".join([f"{scale}; it replaces the questions.", *rubric, *public])
        grading = "\n".join([f"{tiers}, which caps it at {cap:g}.", *public])
        noting = "What the score rests on. A report may show it, unless it is private."
        path = f"direct.{key}"
        yield Setting(f"{path}.score", f"{instrument.component_name(key)} ({key})", scoring, "from the interview")
        yield Setting(f"{path}.tier", "  evidence tier", grading, choices=_DESK_TIERS)
        yield Setting(f"{path}.note", "  interviewer's note", noting, private_path=f"{path}.private")


def _constant(assessment: Assessment, key: str) -> Setting:
    constant, default = assessment.calibration.all_constants[key], _default(assessment, key)
    choices: Choices = ()
    if key in _CONSTANT_CHOICES:
        offered = dict.fromkeys([*_CONSTANT_CHOICES[key], getattr(assessment.constants, key)])
        choices = ((None, str(constant.value)), *((word, word) for word in offered if word != constant.value))
    words = f"{key}: {constant.source}. The default is {default}."
    return Setting(f"parameters.{key}", constant.label, words, default, _CONSTANT_UNITS.get(constant.unit, ""), choices)


def _own_parameters(assessment: Assessment) -> Iterator[Setting]:
    industry = assessment.industry
    scale = "From 0 to 1, in place of the formula from revenue."
    threshold = "The revenue in US dollars at which the scale factor is 0.5."
    usual_threshold = f"{money(industry.scale_threshold)} ({industry.threshold_origin})"
    theta = "How much progress in AI raises this industry's ceiling."
    yield Setting("parameters.scale_factor", "Scale factor (Φ)", scale, "from revenue")
    yield Setting("parameters.scale_threshold", "Scale threshold (S*)", threshold, usual_threshold, "money")
    yield Setting("parameters.theta", "Frontier sensitivity (θ)", theta, f"{industry.theta:g} ({industry.origin})")


def _parameters(assessment: Assessment) -> Iterator[Setting]:
    constants = assessment.calibration.all_constants
    keys = [key for key in constants if key not in _AMONG_FINANCIALS]
    ours = [key for key in keys if constants[key].origin != "paper"]
    yield from _group("This firm and its industry", _own_parameters(assessment))
    yield from _group("Our own constants", (_constant(assessment, key) for key in ours))
    yield from _group("The paper's constants", (_constant(assessment, key) for key in keys if key not in ours))


FORMS: dict[str, Callable[[Assessment], Iterator[Setting]]] = {
    "Firm": _firm,
    "Financials": _financials,
    "Pools": _pools,
    "Moat": _moat,
    "Desk scores": _desk,
    "Parameters": _parameters,
}
