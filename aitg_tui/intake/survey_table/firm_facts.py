"""Facts about a firm in a spreadsheet: which input a heading names, and what its cells hold."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any, NamedTuple

from aitg_tui.assessment.settings import homes
from aitg_tui.common import numbers
from aitg_tui.common.display import typed_rate
from aitg_tui.common.errors import BadValueError
from aitg_tui.common.numbers import DecimalMark, quoted
from aitg_tui.common.text import one_line
from aitg_tui.model.industries.columns import is_industry_heading
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS, POOLS
from aitg_tui.tables.reading import Cell, CellRow, checked, folded, text_of

_OTHER_HEADINGS = {
    "company.name": "company, company name, firm, firm name, organization, organisation, portfolio company, client",
    "financials.revenue": "revenues, annual revenue, yearly revenue, turnover, sales",
    "financials.exit_multiple": "multiple",
    "moat.overall": "moat",
    "direct.tier": "tier, evidence tier",
}
# These count only where no column has one of the headings above, or the input's own name.
_LOOSE_HEADINGS = {
    "company.name": "employer, business name, unternehmen, unternehmensname, firma, firmenname, entreprise, société, "
    "nom de l'entreprise, raison sociale, empresa, nombre de la empresa, nome da empresa, razón social, bedrijf, "
    "bedrijfsnaam, organisatie, azienda, ragione sociale",
    "company.industry": "branche, secteur, secteur d'activité, industria, setor, settore, bedrijfstak",
    "financials.revenue": "total revenue, total revenues, net revenue, net sales, annual sales, annual turnover, "
    "umsatz, jahresumsatz, chiffre d'affaires, ingresos, facturación, receita, faturamento, omzet, fatturato",
    "financials.payroll": "staff costs, personnel costs, personnel expenses, labor costs, labour costs",
    "financials.direct_costs": "cost of goods sold, cogs, cost of sales, materialaufwand",
}
INCIDENTAL = {
    "financials.payroll": "payroll, which sizes the labor pool",
    "financials.direct_costs": "direct costs, which size the plan's gains",
    "financials.budget": "the most that the plan may spend",
    "financials.measured_gain": "the gain that the plan has brought so far",
}
"""What each is taken to mean, since a list may mean something else by it."""
OWN_PARAMETERS = ("theta", "scale_threshold", "scale_factor")
"""The constants that may differ from firm to firm within a table."""
# A label such as "Cost" may mean anything on a cover sheet, so only these are taken from one.
_BASIC = {f"company.{name}" for name in ("name", "industry", "currency", "usd_rate")} | {
    f"financials.{name}" for name in ("revenue", "ebitda", "payroll", "direct_costs", "wacc", "exit_multiple")
}
_SHARES = (".ebitda", ".payroll", ".direct_costs")
"""Amounts that may also be given as a share of revenue."""
_AMOUNTS = (*_SHARES, ".cost", ".budget", ".measured_gain", ".baseline", ".line", ".scale_threshold")
_AS_A_SHARE = re.compile(r" (margin|share|ratio|(as )?(an? )?(share |percent(age)? )?of (revenue|sales))$")
# How a form asks for a fact, as in "Which company do you work for?" or "What is your firm's annual revenue?".
_ASKED = re.compile(
    r"(?:(?:please )?(?:what|which|in which|for which|at which|enter|give|select)(?: is| s| was)? )?"
    r"(?:the )?(?:name of )?(?:(?:your|the) )?(?:(?:company|firm|organi[sz]ation) s )?(?P<fact>.+?)"
    r"(?: (?:do you|are you|is your|does your) .+| of (?:your|the) (?:company|firm|organi[sz]ation))?"
)
_LISTS = (".capex", ".opex")
_RATES = ("wacc", "uplift", "scale_factor", "moat")
_UNIT = re.compile(
    r"(?P<name>.+?)(?: in)?(?: (?P<before>usd|eur|gbp|chf))?"
    r"(?: (?P<scale>k|000s?|thousands?|m|mm|mn|mio|millions?|b|bn|billions?))?(?: (?P<after>usd|eur|gbp|chf))?"
)
_ASIDE = re.compile(r"\b(fy ?\d{2,4}|20\d\d|ltm|ttm|optional|0 (to )?10?)\b")
_IN_UNITS = re.compile(
    r"(?:^|\b(?:figures|amounts|values|financials|numbers|usd|eur|gbp|chf)(?: \w+){0,2} )"
    r"(?:in )?(?:(?:usd|eur|gbp|chf) )?(thousands|millions|billions|000s)\b(?! of (?!us|eur|gbp|chf|dollars|pounds))"
)
_LONGEST_HEADING = 120
_SIGNS = {"$": "", "€": "EUR", "£": "GBP"}
_YES_NO = dict.fromkeys(("yes", "y", "true", "1", "x"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


class Fact(NamedTuple):
    """The input that a heading or a label names, with the unit that it gives."""

    path: str
    scale: str = ""
    """k, M, B or %, where the heading gives the unit of the numbers below it."""
    currency: str = ""
    smallest_bare: float = 10_000
    """An amount below this, with no unit, was probably meant in thousands or millions."""

    @property
    def is_basic(self) -> bool:
        return self.path in _BASIC

    @property
    def is_margin(self) -> bool:
        return self.path == "financials.ebitda" and self.scale == "%"

    @property
    def is_incidental(self) -> bool:
        """Lists hold it for purposes of their own, and no score needs it, so a cell that is wrong stops nothing."""
        return self.path in INCIDENTAL or self.is_margin

    @property
    def words(self) -> str:
        """A heading that names this fact."""
        table, _, name = self.path.partition(".")
        if self.path == "company.name" or table not in ("company", "financials"):
            name = "company" if table == "company" else self.path
        unit = f"{self.currency} {self.scale}".strip()
        return f"{name} ({unit})" if unit else name


@cache
def _paths() -> dict[str, str]:
    names = {
        name: f"{table}.{name}"
        for name, table in homes().items()
        if (table in ("company", "financials", "moat") and name not in ("name", "overall")) or name in OWN_PARAMETERS
    }
    for key in POOLS:
        names |= {f"{key} {part}": f"pools.{key}.{part}" for part in ("baseline", "line", "uplift")}
    for key in COMPONENTS:
        names |= {
            key: f"direct.{key}.score",
            f"direct {key}": f"direct.{key}.score",
            f"{key} score": f"direct.{key}.score",
            f"{key} tier": f"direct.{key}.tier",
        }
    for headings in (_OTHER_HEADINGS, _LOOSE_HEADINGS):
        names |= {heading: path for path, others in headings.items() for heading in others.split(", ")}
    return {folded(heading): path for name, path in names.items() for heading in (name, path)}


def is_plain_heading(heading: Cell) -> bool:
    """Whether it names a fact outright, and not by a loose synonym or in a form's question."""
    words = one_line(_ASIDE.sub("", folded(heading)))
    name = unit["name"] if words not in _paths() and (unit := _UNIT.fullmatch(words)) else words
    loose = {folded(other) for others in _LOOSE_HEADINGS.values() for other in others.split(", ")}
    return name in _paths() and name not in loose


def _is_money(path: str) -> bool:
    return path.endswith((".revenue", *_AMOUNTS, *_LISTS))


def _is_rate(path: str) -> bool:
    return any(part in _RATES for part in path.split("."))


@lru_cache(maxsize=4096)
def fact_named(heading: Cell) -> Fact | None:
    """From headings such as `wacc`, `Exit multiple`, `labor.line`, `DIM tier`, `Revenue ($M)` or `EBITDA margin`."""
    text = text_of(heading)
    words = one_line(_ASIDE.sub("", folded(heading)))
    if (acronym := re.fullmatch(r"(?!Q\d)[^\d()]+\((\w+)\)", text)) and acronym[1] in DIMENSIONS:
        words = folded(acronym[1]) if _is_spelled_out(acronym[1], words) else words
    if fact := _fact_in(words, text):
        return fact
    asked = _ASKED.fullmatch(words) if len(words) < _LONGEST_HEADING else None
    fact = _fact_in(asked["fact"], text) if asked else None
    return fact if fact and fact.is_basic else None


def _fact_in(words: str, heading: str) -> Fact | None:
    currency = next((code for sign, code in _SIGNS.items() if sign in heading), "")
    if is_industry_heading(words):
        return Fact("company.industry")
    share = _paths().get(_AS_A_SHARE.sub("", words), "")
    if share.endswith(_SHARES) and ("%" in heading or _AS_A_SHARE.search(words)):
        return Fact(share, "%")
    if path := _paths().get(words):
        if "%" in heading and _is_money(path):
            return None
        return Fact(path, "%" if "%" in heading and _is_rate(path) else "", currency)
    if (unit := _UNIT.fullmatch(words)) and (path := _paths().get(unit["name"])) and _is_money(path):
        return Fact(path, _scale(unit["scale"] or ""), (unit["before"] or unit["after"] or currency).upper())
    return None


def _is_spelled_out(acronym: str, words: str) -> bool:
    return "".join(word[0] for word in words.split()[:-1] if word != "and").upper() == acronym


def _scale(word: str) -> str:
    return {"": "", "m": "M", "b": "B"}.get(word[:1], "k")


def stated_scale(titles: Iterable[CellRow]) -> str:
    """The unit that a line such as "All figures in thousands" gives every amount."""
    lines = (folded(cell) for row in titles if row.filled == 1 for cell in row.cells)
    return next((_scale(match[1]) for line in lines if (match := _IN_UNITS.search(line))), "")


def in_context(fact: Fact, cells: Iterable[Cell], others: Iterable[Fact], stated: str) -> Fact:
    """The fact with the unit that its own cells, the other headings and the sheet's `stated_scale` leave it."""
    if fact.scale == "%":
        # Where none is above 1, they are shares that a spreadsheet shows as percentages.
        above_one = re.compile(r"0*([2-9]|[1-9]\d+|1(?=[.,]0*[1-9]))([.,]\d*)?")
        in_percent = any(above_one.fullmatch(text_of(cell).lstrip("-−")) for cell in cells)
        return fact if in_percent else fact._replace(scale="")
    if fact.scale or not _is_money(fact.path):
        return fact
    telling = (other for other in others if other.path not in INCIDENTAL or fact.path in INCIDENTAL)
    beside_scaled = any(other.scale not in ("", "%") for other in telling)
    return fact._replace(scale=stated, smallest_bare=10_000_000 if beside_scaled else fact.smallest_bare)


def _amount(fact: Fact, cell: Cell, decimal: DecimalMark, currency: str) -> float:
    if fact.currency not in ("", currency):
        raise BadValueError(f"The heading says {fact.currency}, but the currency is {currency}.", "Set the currency.")
    parse = numbers.parse_revenue if fact.path == "financials.revenue" else numbers.parse_money
    if fact.scale and text_of(cell)[-1].isdecimal():
        return parse(text_of(cell) + fact.scale, decimal if isinstance(cell, str) else ".", currency)
    amount = parse(cell, decimal, currency)
    if 0 < abs(amount) < fact.smallest_bare and not re.search("[kmbt]", text_of(cell), re.IGNORECASE):
        remedy = (
            f"Give the unit in the heading, as in ($M), or in the cell: {amount:g}M, or {amount / 1000:g}k as it is."
        )
        raise BadValueError(f"{quoted(cell)} looks as if it is in thousands or millions.", remedy)
    return amount


def _share(fact: Fact, cell: Cell, decimal: DecimalMark) -> str | None:
    """A share of revenue as an assessment holds it. A spreadsheet hands 35% over as 0.35."""
    text, mark = text_of(cell), decimal if isinstance(cell, str) else "."
    size = text.lstrip("-−")
    sign = "" if size == text else "-"
    if text.endswith("%") or fact.scale == "%":
        return sign + typed_rate(numbers.parse_rate(f"{size.removesuffix('%')}%", mark))
    if not fact.scale and re.fullmatch(r"0?[.,]\d*[1-9]\d*", size):
        return sign + typed_rate(numbers.parse_rate(size, "," if "," in size else "."))
    return None


def read_fact(fact: Fact, cell: Cell, decimal: DecimalMark, currency: str) -> Any:
    """The value of a cell that is not open, in a form that no longer depends on the spreadsheet's habits."""
    path, text = fact.path, text_of(checked(cell))
    if path.endswith(_LISTS):
        items: list[Cell] = [*numbers.split_list(cell)] if isinstance(cell, str) else [cell]
        return tuple(_amount(fact, item, decimal, currency) for item in items if item != "")
    if path.endswith(_SHARES) and (share := _share(fact, cell, decimal)):
        return share
    if _is_money(path):
        return _amount(fact, cell, decimal, "USD" if path.startswith("parameters.") else currency)
    if _is_rate(path):
        if fact.scale and not text.endswith("%"):
            return numbers.parse_rate(f"{text}%", decimal if isinstance(cell, str) else ".")
        return numbers.parse_rate(cell, decimal)
    if path.endswith((".score", ".usd_rate", ".exit_multiple", ".theta")):
        # No score or multiple is in the thousands, so 6.125 has one reading.
        mark = decimal if path.endswith(".usd_rate") else "," if "," in text else "."
        return numbers.parse_number(cell.rstrip("xX×") if isinstance(cell, str) else cell, mark)
    if path.endswith(".vendor_ai_only"):
        if text.casefold() not in _YES_NO:
            raise BadValueError(f"{quoted(cell)} is neither yes nor no.", "Give yes or no.")
        return _YES_NO[text.casefold()]
    if path.endswith(".public_only"):
        return folded(cell).replace(" ", "_")
    if path.endswith((".currency", ".tier")):
        return text.upper().replace(" ", "").removeprefix("TIER")
    return one_line(text)
