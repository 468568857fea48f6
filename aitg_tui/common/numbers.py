"""Numbers, amounts and rates as people type them.

`decimal` is the decimal mark that the source is known to use. It settles only `1,234` and `1.234`;
with None, those are refused.
"""

import math
import re
import unicodedata
from decimal import Decimal
from typing import Literal

from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError

DecimalMark = Literal[".", ","] | None

_SCALES = {
    3: ("k", "thousand"),
    6: ("m", "mm", "mn", "mio", "million", "millions"),
    9: ("b", "bn", "mrd", "billion", "billions"),
    12: ("t", "tn", "trillion"),
}
_POWERS = {word: power for power, words in _SCALES.items() for word in words}
_SIGNS = {
    "$": {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "TWD", "ARS", "CLP", "COP"},
    "€": {"EUR"},
    "£": {"GBP"},
    "¥": {"JPY", "CNY"},
    "₹": {"INR"},
    "₩": {"KRW"},
}
_UNIT = rf"[{''.join(_SIGNS)}]|US\$|(?-i:[A-Z]{{3}})"
_AMOUNT = re.compile(
    rf"(?P<before>{_UNIT})?\s*(?P<digits>[-+]?[\d.,][\d.,' ]*(?:e[-+]?\d{{1,3}})?)\s*"
    rf"(?:(?P<scale>{'|'.join(sorted(_POWERS, key=len, reverse=True))})\.?)?\s*(?P<after>{_UNIT})?",
    re.IGNORECASE,
)
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,3})?", re.IGNORECASE)
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
SMALLEST_BARE_REVENUE = 1_000_000


def quoted(value: object) -> str:
    text = f"{value:.12g}" if isinstance(value, float) else str(value)
    text = text if len(text) <= 60 else f"{text[:57]}…"
    return f"'{text}'" if isinstance(value, str) else text


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("’", "'").strip()


def _exact(value: object, decimal: DecimalMark) -> Decimal:
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = Decimal(value if isinstance(value, int) else repr(float(value)))
    else:
        text = _tidy(value) if isinstance(value, str) else ""
        either = _EITHER.fullmatch(text)
        if either and decimal is None:
            whole, part = text.split(either[1])
            raise BadValueError(
                f"{quoted(value)} could mean {whole}{part}, or {whole} and a fraction.",
                f"Write {whole}{part} or {whole}.{part}0.",
            )
        if (grouped := _GROUPED.fullmatch(text)) and not (either and either[1] == decimal):
            number = Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
        elif _PLAIN.fullmatch(text):
            number = Decimal(text.replace(",", "."))
        else:
            raise BadValueError(f"{quoted(value)} is not a number.", "Write digits, such as 2.5.")
    if not math.isfinite(number):
        raise BadValueError("This is not a finite number.", "Write digits, such as 2.5.")
    return number


def parse_number(value: object, decimal: DecimalMark = ".") -> float:
    return float(_exact(value, decimal))


def parse_whole(value: object, decimal: DecimalMark = ".") -> int:
    number = _exact(value, decimal)
    if number != number.to_integral_value():
        raise BadValueError(f"{quoted(value)} is not a whole number.", "Leave out the fraction.")
    return int(number)


def parse_rate(value: object, decimal: DecimalMark = ".") -> float:
    """A share of one, from `0.09` or `9%`."""
    if isinstance(value, str) and (text := _tidy(value)).endswith("%"):
        rate = float(_exact(text[:-1], decimal) / 100)
    elif 1 < (rate := parse_number(value, decimal)) <= 100:
        raise BadValueError(
            f"{quoted(value)} would be {rate:.0%}.",
            f"Write {rate:g}% or {rate / 100:g} if that is meant: the scale is 0 to 1.",
        )
    if not 0 <= rate <= 1:
        raise BadValueError(f"{quoted(value)} is out of range.", "Give 0 to 1, or 0% to 100%.")
    return rate


def currency_named(text: str) -> str | None:
    """The currency that an amount such as `€3B` or `CHF 900M` is written in, where it can be only one."""
    match = _AMOUNT.fullmatch(_tidy(text))
    unit = (match["before"] or match["after"]) if match else None
    meant = _SIGNS.get(unit, {unit}) if unit and "$" not in unit else set()
    return next(iter(meant)) if len(meant) == 1 else None


def _check_currency(value: str, unit: str, currency: str | None) -> None:
    meant = {"USD"} if unit.upper() == "US$" else _SIGNS.get(unit, {unit})
    if currency and currency not in meant:
        raise BadValueError(
            f"{quoted(value)} is not in {currency}, the assessment's currency.",
            "Convert it, or set currency and usd_rate.",
        )


def _amount(value: object, decimal: DecimalMark, currency: str | None) -> tuple[float, bool]:
    """The amount, and whether it was given with a scale such as M."""
    scale = None
    if isinstance(value, str):
        match = _AMOUNT.fullmatch(_tidy(value).replace("-$", "$-"))
        if not match:
            raise BadValueError(f"{quoted(value)} is not an amount.", "Write it like 3.4B, 850M or 12,500,000.")
        unit, scale = match["before"] or match["after"], match["scale"]
        if unit:
            _check_currency(value, unit, currency)
        mark = decimal or ("." if match["before"] in {"$", "£", "US$"} else None)
        amount = float(_exact(match["digits"], mark).scaleb(_POWERS[scale.lower()] if scale else 0))
    else:
        amount = parse_number(value)
    if abs(amount) > limits.AMOUNT:
        raise BadValueError(f"{quoted(value)} is larger than any firm's figures.", "Check its unit.")
    return amount, scale is not None


def parse_money(value: object, decimal: DecimalMark = ".", currency: str | None = None) -> float:
    """Whole currency units, from `3.4B`, `$3,400M` or `3.4 bn`."""
    return _amount(value, decimal, currency)[0]


def parse_revenue(value: object, decimal: DecimalMark = ".", currency: str | None = None) -> float:
    """As `parse_money`, but a small bare number is refused: statements give revenue in millions."""
    amount, scaled = _amount(value, decimal, currency)
    if 0 < amount < SMALLEST_BARE_REVENUE and not scaled:
        raise BadValueError(
            f"A revenue of {amount:,g} looks as if it is in millions or billions.",
            f"Add the unit, as in {amount:g}M; or write {amount / 1000:g}k if it really is that small.",
        )
    return amount


def split_list(text: str) -> list[str]:
    """The items of `40M, 25M`, `40M,25M`, `1,5; 2,5` or `[1, 2]`; `3,400M` stays one item."""
    text = text.strip().removeprefix("[").removesuffix("]")
    separator = ";" if ";" in text else r",\s+|(?<=\D),|,(?=\d+\.\d)(?!\d{3}\.)|(?<=\.\d),"
    return [item.strip(" \"'") for item in re.split(separator, text) if item.strip()]
