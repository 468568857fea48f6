"""A portfolio as sections, JSON and CSV."""

import csv
import io
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from aitg_tui.common import clock
from aitg_tui.common.display import money, money_range, number, times
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import check_replaceable, write_whole
from aitg_tui.common.text import count, listed
from aitg_tui.common.version import __version__
from aitg_tui.intake.blank_forms.text_forms import as_text, csv_bytes
from aitg_tui.portfolio.ranking import FLAGS, PortfolioRow
from aitg_tui.portfolio.reading import Portfolio
from aitg_tui.report.document import Block, Bullets, Document, Paragraph, Row, Section, Table

FORMATS = (".csv", ".xlsx", ".md")
FLAG_LETTERS = dict(zip(FLAGS, "CPLASZVEX", strict=True))
_SIMULATED = ("p10", "p50", "p90", "signal")
IR_NOTE = (
    "The relative score (IR) sets a firm's maturity (AITG) against its industry's ceiling, from 0 to 10. Firms whose"
    " bands overlap may well be in the other order. Risk is the disruption index (ADRI), which is only indicative."
)
VALUE_NOTE = (
    "Value (ΔEV) is what closing the gap would add, after its cost; density is that value for each unit of cost."
)
POINT_NOTE = "These are point values, which may be far off: --simulate adds their ranges."


def column_names(portfolio: Portfolio) -> list[str]:
    unused = (*(() if portfolio.simulated else _SIMULATED), *(() if portfolio.source.is_dir() else ("source",)))
    return [name for name in PortfolioRow._fields if name not in unused]


def provenance(portfolio: Portfolio) -> list[tuple[str, str]]:
    made = [("Source", portfolio.source.name or str(portfolio.source)), ("Date", str(clock.today()))]
    return [*made, ("Version", f"aitg {__version__}"), *portfolio.basis]


def _standing(rows: Sequence[PortfolioRow], wide: bool) -> Table:
    return Table(
        ["#", "Company", *(["Industry"] if wide else []), "AITG", "IR (band)", "Gap", "Risk"],
        "rllrrrl" if wide else "rlrrrl",
        [
            Row(
                [
                    str(row.ir_rank),
                    row.company,
                    *([row.industry] if wide else []),
                    f"{number(row.aitg)} ± {number(row.uq)}",
                    f"{number(row.ir, 1)} ({number(row.ir_low, 1)}–{number(row.ir_high, 1)})",
                    number(row.gap, 1),
                    f"{number(row.adri, 1)} {row.risk_level}",
                ]
            )
            for row in rows
        ],
    )


def _value(rows: Sequence[PortfolioRow], simulated: bool, wide: bool) -> Table:
    def cells(row: PortfolioRow) -> list[str]:
        spread = [money_range(row.p10 or 0, row.p90 or 0, row.currency)] if simulated else []
        flags = "".join(FLAG_LETTERS[key] for key in row.flags)
        worth = [money(row.delta_ev, row.currency), *spread, times(row.value_density), str(row.tier)]
        return [str(row.density_rank), row.company, *worth, *([row.signal] if wide and row.signal else []), flags]

    spread, signal = ["P10 to P90"] * simulated, ["Signal"] * (simulated and wide)
    columns = ["#", "Company", "Value", *spread, "Density", "Tier", *signal, "Flags"]
    return Table(columns, f"rlr{'r' * len(spread)}rr{'l' * len(signal)}l", [Row(cells(row)) for row in rows])


def portfolio_sections(portfolio: Portfolio, most: int | None = None) -> list[Section]:
    """With `most`, only that many firms of each ranking, in fewer columns, for a terminal."""
    rows, wide = portfolio.rows, most is None
    by_density = sorted(rows, key=lambda row: row.density_rank)[:most]
    rest: list[Block] = []
    if most and len(rows) > most:
        rest.append(Paragraph(f"These are the first {most} of {len(rows):,} firms. Write them all to a file with -o."))
    note = VALUE_NOTE if portfolio.simulated else f"{VALUE_NOTE} {POINT_NOTE}"
    raised = Counter(key for row in rows for key in row.flags)
    legend = [
        Paragraph(f"{text} ({count(raised[key], 'firm')})", FLAG_LETTERS[key])
        for key, text in FLAGS.items()
        if raised[key]
    ]
    sections = [
        Section(
            "standing",
            "Ranked by relative score",
            [_standing(rows[:most], wide), *rest, Paragraph(IR_NOTE, quiet=True)],
        ),
        Section(
            "value",
            "Ranked by value density",
            [_value(by_density, portfolio.simulated, wide), *rest, Paragraph(note, quiet=True)],
        ),
        Section("flags", "Flags", [Bullets(legend)] if legend else [Paragraph("None.")]),
    ]
    if wide and portfolio.faults:
        sections.append(
            Section("left_out", "Left out", [Bullets([Paragraph(str(fault)) for fault in portfolio.faults])])
        )
    return sections


def summary(portfolio: Portfolio) -> str:
    left_out = f", {portfolio.left_out:,} left out" if portfolio.left_out else ""
    return f"{count(len(portfolio.rows), 'firm')} scored{left_out}"


def portfolio_json(portfolio: Portfolio) -> dict[str, Any]:
    firms = [{**row._asdict(), "source": row.source and str(row.source)} for row in portfolio.rows]
    return {"firms": firms, "faults": [asdict(fault) for fault in portfolio.faults]}


def _csv(portfolio: Portfolio) -> bytes:
    columns = dict(zip(PortfolioRow._fields, zip(*portfolio.rows, strict=True), strict=True))
    texts = {
        "company": map(as_text, columns["company"]),
        "source": (as_text(path.name) for path in columns["source"]),
        "flags": map(" ".join, columns["flags"]),
    }
    names, text = column_names(portfolio), io.StringIO()
    writer = csv.writer(text)
    writer.writerow(names)
    writer.writerows(zip(*(texts.get(name) or columns[name] for name in names), strict=True))
    return csv_bytes(text.getvalue())


def check_output(path: Path, force: bool) -> None:
    if path.suffix.lower() not in FORMATS:
        raise refuse(path, "A portfolio cannot be written as this.", f"End the name with {listed(FORMATS, 'or')}.")
    check_replaceable(path, force)


def write_portfolio(portfolio: Portfolio, path: Path, *, force: bool = False) -> None:
    """The ending picks the format. The portfolio must have a row."""
    check_output(path, force)
    if path.suffix.lower() == ".csv":
        write_whole(path, _csv(portfolio), force=force)
    elif path.suffix.lower() == ".xlsx":
        from aitg_tui.report.portfolio.workbook import portfolio_workbook

        write_whole(path, portfolio_workbook(portfolio), force=force)
    else:
        from aitg_tui.report.formats.markdown import render_markdown

        document = Document("Portfolio", f"{summary(portfolio)}.", provenance(portfolio), portfolio_sections(portfolio))
        write_whole(path, render_markdown(document), force=force)
