"""Reading benchmark scores: a row a score, or a row a period with a column a domain."""

import re
from pathlib import Path

from aitg_tui.common.errors import BadValueError, Fault, InputError, refuse
from aitg_tui.common.numbers import parse_rate, quoted
from aitg_tui.common.text import listed, suggest
from aitg_tui.study import reading
from aitg_tui.study.calibration.capability import (
    DOMAIN_WEIGHTS,
    BenchmarkScore,
    CapabilitySeries,
    Period,
    capability_series,
)
from aitg_tui.tables.reading import CellRow, CellTable, folded

_DOMAIN_HEADINGS = {
    "language": ("language understanding",),
    "math": ("mathematical reasoning", "mathematics", "maths"),
    "code": ("code generation", "coding"),
    "multimodal": ("multimodal vision", "vision"),
    "agentic": ("agentic tool use", "tool use", "agents"),
    "specialist": ("domain specific",),
    "long context": ("long context rag", "rag"),
}
_DOMAINS = {heading: domain for domain, others in _DOMAIN_HEADINGS.items() for heading in (domain, *others)}
_YEAR = r"(?P<year>(?:19|2\d)\d\d)"
_PERIODS = (
    rf"{_YEAR} ?q(?P<quarter>[1-4])",
    rf"q(?P<quarter>[1-4]) ?{_YEAR}",
    rf"{_YEAR}(?: (?P<month>0[1-9]|1[0-2])(?: [0-3]\d(?:[ t]00 00(?: 00)?)?)?)?",
)


def parse_period(text: str) -> Period:
    """A year, a quarter, or a month or day in ISO order. All that end in one month are one period."""
    if not (match := next(filter(None, (re.fullmatch(form, folded(text)) for form in _PERIODS)), None)):
        raise BadValueError(f"{quoted(text)} is not a period.", "Write it as 2026-Q1, 2026-03 or 2026.")
    year, parts = int(match["year"]), match.groupdict()
    month = 3 * int(parts["quarter"]) if "quarter" in parts else int(parts["month"] or 12)
    return Period(12 * year + month, f"{year}-{month:02d}" if month % 3 else f"{year}-Q{month // 3}")


def _period(table: CellTable, row: CellRow) -> Period:
    try:
        return parse_period(table.text(row, "period"))
    except BadValueError as error:
        table.faults.append(error.at(table.place(row, "period")))
        return Period(-row.number, "")


def _by_period(table: CellTable) -> list[BenchmarkScore]:
    periods = [_period(table, row) for row in table.rows]
    reading.refuse_repeats(table, periods, "period")
    return [
        BenchmarkScore(period, domain, domain, "", reading.figure_in(table, row, domain, parse_rate))
        for row, period in zip(table.rows, periods, strict=True)
        for domain in DOMAIN_WEIGHTS
    ]


def _by_score(table: CellTable) -> list[BenchmarkScore]:
    scores, keys, spellings = [], [], dict[str, str]()

    def name(row: CellRow, column: str) -> str:
        text = table.text(row, column)
        return spellings.setdefault(reading.name_key(text), text)

    for row in table.rows:
        if not (domain := _DOMAINS.get(folded(given := table.text(row, "domain")), "")):
            cause = f"{quoted(given)} is not one of the seven domains."
            table.faults.append(Fault(table.place(row, "domain"), cause, suggest(given, DOMAIN_WEIGHTS)))
        period, benchmark, model = _period(table, row), name(row, "benchmark") or domain, name(row, "model")
        value = reading.figure_in(table, row, "score", parse_rate)
        scores.append(BenchmarkScore(period, domain, benchmark, name(row, "family") or model, value))
        keys.append((period, domain or row.number, benchmark, scores[-1].family, model))
    reading.refuse_repeats(table, keys, "period, benchmark and model")
    return scores


def read_series(path: Path, base_period: str | None, base_index: float) -> tuple[CapabilitySeries, list[str]]:
    """The index over the table's periods, and notices on how it was read."""
    optional = {"domain": (), "score": (), "benchmark": (), "model": (), "family": ("model family",)}
    table = reading.open_table(path, {"period": ("quarter", "date", "year")}, optional | _DOMAIN_HEADINGS)
    if {"domain", "score"} <= table.columns.keys():
        scores = _by_score(table)
    elif lacking := [domain for domain in DOMAIN_WEIGHTS if domain not in table.columns]:
        remedy = "Give a column for each of the seven domains, or the columns 'domain' and 'score'."
        raise refuse(path, f"No column is headed {listed(lacking, 'or')}.", remedy)
    else:
        scores = _by_period(table)
    table.check()
    periods = sorted({score.period for score in scores})
    if len(periods) < 2:
        raise refuse(path, "It has one period, and an index needs two.", "Add the base period's scores.")
    try:
        base = parse_period(base_period) if base_period else periods[0]
    except BadValueError as error:
        raise InputError([error.at("--base-period")]) from None
    if base not in periods:
        remedy = f"Choose one of its periods, from {periods[0].name} to {periods[-1].name}."
        raise refuse("--base-period", f"The table has no scores for {base.name}.", remedy)
    try:
        return capability_series(scores, base, base_index), reading.notices_of(table)
    except InputError as error:
        raise error.within(path) from None
