"""The settings forms, as data."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.instrument import RUBRIC_SCORES
from aitg_tui.assessment.parts import AccountsLine
from aitg_tui.common.display import money, percent, typed_money, typed_rate
from aitg_tui.model.keys import COMPONENTS, COVERAGES, DIMENSIONS, MOAT_PARTS, POOLS, TIER_NAMES
from aitg_tui.model.survey import DESK_CAPS
from aitg_tui.model.value import screening_shares
from aitg_tui.planning.accounts import accounts_of
from aitg_tui.scoring.assumptions import show_constant

Unit = Literal["", "money", "money or share", "rate"]
_YES_NO = ((None, "no"), (True, "yes"))
_DESK_TIERS = ((None, "D"), *((tier, tier) for tier in ("C", "B", "A", "A/B", "B/C", "C/D")))
_CONSTANT_CHOICES = {
    "ramp_midpoint": ("position", "fixed"),
    "aggregator": ("ces", "min", "mean"),
    "capture_cap": ("weighted", "sum"),
}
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
    path: str
    label: str
    help: str
    default: str = ""
    """What applies while the field is empty."""
    unit: Unit = ""
    choices: tuple[tuple[Any, str], ...] = ()
    tiny_under: float = 0
    """An amount below this has probably lost its k or M."""

    def typed(self, value: Any) -> str:
        """A stored value, as one would type it."""
        if isinstance(value, list | tuple):
            return ", ".join(map(self.typed, value))
        if isinstance(value, float):
            forms = {"money": typed_money, "money or share": typed_money, "rate": typed_rate}
            return forms.get(self.unit, "{:.15g}".format)(value)
        return "" if value is None else str(value)


def _default(assessment: Assessment, key: str) -> str:
    constant = assessment.calibration.all_constants[key]
    return f"{show_constant(constant.value, constant.unit)} ({constant.origin})"


def _firm(assessment: Assessment) -> Iterator[Setting]:
    constants = assessment.constants
    industries = tuple(
        (key, f"{item.name}, {item.ceiling(constants):.2f}") for key, item in assessment.calibration.industries.items()
    )
    coverages = ((None, "no"), *((key, f"yes, {key.replace('_', ' ')}") for key in COVERAGES))
    yield Setting("company.name", "Name", "As the report shows it.", "required")
    yield Setting(
        "company.industry",
        "Industry, ceiling",
        "← and → change it. Method adds a custom one.",
        choices=industries,
    )
    yield Setting(
        "company.currency", "Currency", "A code such as EUR. Amounts already entered are not converted.", "USD"
    )
    yield Setting("company.usd_rate", "US dollars per unit", "The scale factor compares revenue in US dollars.", "1")
    yield Setting(
        "company.vendor_ai_only",
        "Uses only vendors' AI",
        f"A firm with no AI of its own has its scale factor capped at {constants.vendor_cap:g}.",
        choices=_YES_NO,
    )
    yield Setting(
        "company.public_only",
        "Public sources only",
        "Scoring with no access to the firm widens the band, the more so the less it discloses.",
        choices=coverages,
    )
    yield Setting("engagement.assessor", "Assessor", "Your name, for the report and the history.", "not stated")
    yield Setting("engagement.date", "Date of the assessment", "Written as 2026-03-31.", "not stated")


def account_settings(assessment: Assessment) -> Iterator[Setting]:
    """What a CFO knows. An empty line takes the industry's norm."""
    accounts, currency = accounts_of(assessment), assessment.company.currency
    yield Setting("financials.revenue", "Yearly revenue", "Such as 3.4B or 850M.", "required", "money")
    for line, (label, meaning) in _ACCOUNTS_LINES.items():
        amount = accounts.amounts[line]
        source = f"norm {percent(amount / accounts.revenue)}" if line in accounts.from_norms else "from the pools"
        words = f"{meaning} A yearly amount such as 85M, or a share of revenue such as 35%."
        yield Setting(f"financials.{line}", label, words, f"{source}: {money(amount, currency)}", "money or share")


def _financials(assessment: Assessment) -> Iterator[Setting]:
    cost_share, revenue = assessment.constants.cost_share, assessment.financials.revenue
    cost = f"{money(cost_share * revenue, assessment.company.currency)} ({percent(cost_share, 1)} of revenue)"
    yearly = "One amount a year, such as 40M, 25M, 10M. Yearly costs are discounted, and replace the single cost."
    revenue_setting, ebitda, payroll, direct_costs = account_settings(assessment)
    yield from (revenue_setting, ebitda)
    yield Setting(
        "financials.exit_multiple",
        "Exit multiple",
        "What a buyer pays for each unit of yearly EBITDA.",
        _default(assessment, "exit_multiple"),
    )
    yield Setting(
        "financials.wacc", "Discount rate (WACC)", "Such as 9% or 0.09.", _default(assessment, "wacc"), "rate"
    )
    yield Setting(
        "financials.cost",
        "Program cost, in one sum",
        "The whole cost of the AI program, paid at the start.",
        cost,
        "money",
    )
    yield Setting("financials.capex", "or: capex by year", yearly, "none", "money")
    yield Setting("financials.opex", "and opex by year", yearly, "none", "money")
    yield from (payroll, direct_costs)


def _pools(assessment: Assessment) -> Iterator[Setting]:
    currency, revenue = assessment.company.currency, assessment.financials.revenue
    for key, share in zip(POOLS, screening_shares(assessment.constants).tolist(), strict=True):
        pool, given = assessment.calibration.pools[key], assessment.pools.get(key)
        if given and given.line is not None:
            uplift = pool.uplift if given.uplift is None else given.uplift
            baseline = f"{money(given.line * uplift, currency)} (line × uplift)"
        else:
            baseline = f"{money(share * revenue, currency)} (screening share)"
        yield Setting(
            f"pools.{key}.line",
            pool.line.capitalize(),
            f"A year's {pool.line}, from the accounts. It sizes the pool “{pool.name}”.",
            "not given",
            "money",
        )
        yield Setting(
            f"pools.{key}.uplift",
            "  × uplift",
            f"The share of the {pool.line} that AI could gain.",
            f"{typed_rate(pool.uplift)} (paper)",
            "rate",
        )
        yield Setting(
            f"pools.{key}.baseline",
            "  or: baseline",
            "The yearly prize itself. It replaces line × uplift; 0 leaves the pool out.",
            baseline,
            "money",
        )


def _moat(assessment: Assessment) -> Iterator[Setting]:
    for key in MOAT_PARTS:
        label = key.replace("_", " ").capitalize()
        yield Setting(
            f"moat.{key}",
            label,
            f"{_MOAT_HELP[key]}, from 0 to 1. A moat lowers the disruption risk.",
            _default(assessment, "open_moat"),
        )
    yield Setting(
        "moat.overall", "or: the moat overall", "From 0 to 1. It replaces the four factors.", "the mean of the four"
    )


def _desk(assessment: Assessment) -> Iterator[Setting]:
    instrument = assessment.instrument
    for key in COMPONENTS:
        anchors = RUBRIC_SCORES if key in DIMENSIONS else assessment.constants.factor_levels
        rubric = "\n".join(
            f"{anchor:<6g}{words}" for anchor, words in zip(anchors, instrument.levels(key), strict=True)
        )
        scale, cap = "0 to 10" if key in DIMENSIONS else "Above 0, up to 1", DESK_CAPS[COMPONENTS.index(key)]
        tiers = "; ".join(f"{tier}: {name}" for tier, name in TIER_NAMES.items()) + f", which caps it at {cap:g}."
        label = f"{instrument.component_name(key)} ({key})"
        yield Setting(
            f"direct.{key}.score", label, f"{scale}; it replaces the questions.\n{rubric}", "from the interview"
        )
        yield Setting(f"direct.{key}.tier", "  evidence tier", tiers, choices=_DESK_TIERS)


def _parameters(assessment: Assessment) -> Iterator[Setting]:
    industry = assessment.industry
    threshold = f"{money(industry.scale_threshold)} ({industry.threshold_origin})"
    yield Setting(
        "parameters.scale_factor",
        "Scale factor (Φ)",
        "From 0 to 1, in place of the formula from revenue.",
        "from revenue",
    )
    yield Setting(
        "parameters.scale_threshold",
        "Scale threshold (S*)",
        "The revenue in US dollars at which the scale factor is 0.5.",
        threshold,
        "money",
    )
    yield Setting(
        "parameters.theta",
        "Frontier sensitivity (θ)",
        "How much progress in AI raises this industry's ceiling.",
        f"{industry.theta:g} ({industry.origin})",
    )
    units: dict[str, Unit] = {"usd": "money", "rate": "rate"}
    for key, item in assessment.calibration.all_constants.items():
        if key not in ("exit_multiple", "wacc"):
            others = ((choice, choice) for choice in _CONSTANT_CHOICES.get(key, ()) if choice != item.value)
            choices = ((None, str(item.value)), *others) if key in _CONSTANT_CHOICES else ()
            words = f"{item.label} ({key}). Default {_default(assessment, key)}: {item.source}."
            yield Setting(
                f"parameters.{key}", item.label, words, _default(assessment, key), units.get(item.unit, ""), choices
            )


FORMS: dict[str, Callable[[Assessment], Iterator[Setting]]] = {
    "Firm": _firm,
    "Financials": _financials,
    "Pools": _pools,
    "Moat": _moat,
    "Desk scores": _desk,
    "Parameters": _parameters,
}
