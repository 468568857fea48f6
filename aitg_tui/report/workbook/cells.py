"""The three kinds of cell: words, an input, and a formula with the value that the engine gives it."""

import math
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from aitg_tui.common import display
from aitg_tui.report.workbook.rules import Rule

MILLIONS = 6
NONE = "–"
"""Shown where there is no figure. Formulas test for a number, so it never reads as zero."""


@dataclass(frozen=True)
class Cell:
    """What all three kinds have."""

    style: str = field(default="", kw_only=True)
    """Names from `STYLES`, with spaces between."""
    name: str = field(default="", kw_only=True)
    """The cell's name in formulas. Neighbors that share one make a named range."""
    span: int = field(default=1, kw_only=True)
    """The number of columns; 0 is all that remain."""


@dataclass(frozen=True)
class Fixed(Cell):
    """Words or a number that no input changes. Text stays text, whatever it starts with."""

    value: str | float | None


@dataclass(frozen=True)
class Input(Cell):
    """A value that the reader may change."""

    value: str | float | None
    rule: Rule
    review: bool = False
    """An assumption, not a fact about the firm."""
    total: float | None = None
    """What the cells of this name must add up to."""


@dataclass(frozen=True)
class Formula(Cell):
    text: str
    value: Any
    """None and NaN show as `NONE`."""


@dataclass(frozen=True)
class Scored(Formula):
    """A formula that waits until every dimension has a score and every input is valid."""


Item: TypeAlias = Cell | str | None
"""A string is a label, and None an empty cell."""


def note(text: str) -> Fixed:
    return Fixed(text, style="note", span=0)


def given_or(given: str, default: str) -> str:
    return f'IF({given}="",{default},{given})'


def choose(index: str, words: tuple[str, ...]) -> str:
    quoted = ",".join(f'"{word}"' for word in words)
    return f"CHOOSE({index},{quoted})"


@dataclass(frozen=True)
class Phrase:
    """Words with figures in them, as a formula and as its result. FIXED, unlike TEXT, works in every locale."""

    text: str
    value: str

    def __add__(self, other: "Phrase | str") -> "Phrase":
        other = other if isinstance(other, Phrase) else words(other)
        return Phrase(f"{self.text}&{other.text}", self.value + other.value)

    def cell(self, *, style: str = "", span: int = 1) -> Scored:
        return Scored(self.text, self.value, style=style, span=span)


def words(text: str) -> Phrase:
    """For the workbook's own words, which hold no quotation marks."""
    return Phrase("&CHAR(10)&".join(f'"{line}"' for line in text.split("\n")), text)


def figure(formula: str, value: Any, places: int = 2) -> Phrase:
    """For a figure that cannot be negative. ROUND makes a half go up, as it does in the reports."""
    return Phrase(f"FIXED(ROUND({formula},9),{places})", display.number(value, places))


@dataclass(frozen=True)
class MoneyUnit:
    """One unit for the whole workbook, as a financial model has, chosen to suit the firm's size."""

    sign: str
    power: int
    places: int

    @classmethod
    def of(cls, revenue: float, currency: str) -> "MoneyUnit":
        sign = display.money(0, currency).removesuffix("0")
        if revenue >= 1e9:
            return cls(sign, power=MILLIONS, places=0 if revenue >= 3e10 else 1)
        if revenue >= 1e7:
            return cls(sign, power=3, places=0 if revenue >= 1e8 else 1)
        return cls(sign, power=0, places=0)

    @property
    def finer(self) -> "MoneyUnit":
        """For a plan, whose amounts are a small part of revenue."""
        return replace(self, places=self.places + 1) if self.power == MILLIONS else self

    @property
    def suffix(self) -> str:
        return {6: "M", 3: "k", 0: ""}[self.power]

    @property
    def number_format(self) -> str:
        digits = "#,##0" + ("." + "0" * self.places).rstrip(".") + "," * (self.power // 3)
        amount = f'"{self.sign}"{digits}' + (f'"{self.suffix}"' if self.suffix else "")
        return f'{amount};"−"{amount}'

    def phrase(self, formula: str, value: Any) -> Phrase:
        value = 0 if math.isnan(value) else value  # while a dimension is open, when no phrase shows
        minus = Phrase(f'IF({formula}<0,"−","")', "−" if value < 0 else "")
        size = figure(f"ABS({formula})/10^{self.power}", abs(value) / 10**self.power, self.places)
        return minus + self.sign + size + self.suffix

    def shown(self, value: float) -> str:
        return self.phrase("", value).value
