"""Whether the inputs are valid, and whether the figures are still the exported ones.

A drop-down stops a wrong value that is typed, but not one that is pasted. So each is checked again
here, and no result shows until all hold.
"""

from typing import NamedTuple

from aitg_tui.model.arrays import Num
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.planning.business_case import BusinessCase
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import NONE, Fixed, Formula, Input, Scored, note
from aitg_tui.scoring.scorecard import Scorecard

TOLERANCE = 1e-6


def write_checks(book: Book) -> None:
    """Comes last, when every input is known."""
    page = Page(book, titles.CHECKS, (36, 18, 18, 48))
    page.title("Checks", titles.PURPOSES[titles.CHECKS])
    page.heading("In short")
    invalid = Formula("SUM(input_faults)", 0, name="invalid_inputs", style="whole")
    page.line("Invalid inputs", invalid, "Each is red on its own sheet, and counted below.")
    scores = ",".join(f"score_{key}" for key in DIMENSIONS)
    still_open = len(book.card.standing.open_dimensions)
    page.line(
        "Dimensions with no score",
        Formula(f"{len(DIMENSIONS)}-COUNT({scores})", still_open, name="open_dimensions", style="whole"),
    )
    ready = Formula("IF(invalid_inputs>0,0,IF(open_dimensions>0,0,1))", book.scored, name="ready", style="flag")
    page.line("Results can be shown", ready, f"Until then they read “{NONE}”.", strong=True)
    _against_the_export(page, "The plan's", "plan_", _of_the_plan(book.plan.case))
    _against_the_export(page, "The framework's", "", _of_the_framework(book.card))
    _inputs(page)


class _Exported(NamedTuple):
    """A figure as aitg calculated it, and its cell's name."""

    label: str
    name: str
    value: Num
    style: str = "exact"


def _of_the_framework(card: Scorecard) -> list[_Exported]:
    outcome = card.outcome
    return [
        _Exported("Score (AITG)", "aitg", card.aitg),
        _Exported("Uncertainty (UQ)", "uncertainty", card.uq),
        _Exported("Disruption risk (ADRI)", "adri", card.adri),
        _Exported("Swing of the exit multiple", "multiple_spread", card.parameters.multiple_spread),
        _Exported("Industry ceiling", "industry_ceiling", card.ceiling),
        _Exported("Months along the curve (t-hat)", "t_hat", outcome.t_hat),
        _Exported("Month when half has arrived (t50)", "midpoint", outcome.t50),
        _Exported("Run rate", "run_rate", outcome.run_rate, "amount"),
        _Exported("Terminal value", "terminal_value", outcome.terminal_value, "amount"),
        _Exported("Total cost", "total_cost", outcome.total_cost, "amount"),
        _Exported("Value to be had (ΔEV)", "delta_ev", card.delta_ev, "amount"),
    ]


def _of_the_plan(case: BusinessCase) -> list[_Exported]:
    return [
        _Exported("Score at the targets", "planned_aitg", case.aitg),
        _Exported("Share that is a placeholder", "placeholder_share", case.placeholder_share),
        _Exported("One-off cost", "plan_cost", case.one_off_cost, "amount"),
        _Exported("Yearly running cost", "plan_running_cost", case.running_cost, "amount"),
        _Exported("Yearly gain", "plan_gain", case.yearly_gain, "amount"),
        _Exported("Net present value", "plan_npv", case.npv, "amount"),
    ]


def _against_the_export(page: Page, whose: str, prefix: str, figures: list[_Exported]) -> None:
    """`prefix` starts the names of this table's cells."""
    scored, matches = page.book.scored, f"{prefix}matches"
    page.heading(f"{whose} figures, against aitg's own")
    page.header("Figure", "This workbook", "As exported", Fixed("The same?", style="small"))
    for figure in figures:
        live, kept = f"B{page.row}", f"C{page.row}"
        same = f'IF(ISNUMBER({kept}),IF(ABS({live}-{kept})<={TOLERANCE:G}*(1+ABS({kept})),"yes","no"),"no")'
        page.add(
            figure.label,
            Scored(figure.name, figure.value, style=figure.style),
            Fixed(float(figure.value) if scored else NONE, style=figure.style),
            Scored(same, "yes", name=matches, style="small"),
        )
    all_same = f'IF(COUNTIF({matches},"yes")=ROWS({matches}),1,0)'
    unchanged = Formula(all_same, scored, name=f"{prefix}as_exported", style="flag")
    page.line(
        "All as exported", unchanged, "The dashboard shows their simulated range only while this holds.", strong=True
    )


def _inputs(page: Page) -> None:
    page.heading("Inputs")
    page.header("Name", "Invalid cells", Fixed("Sheet", style="small"), Fixed("What it may hold", style="small"))
    for name, named in list(page.book.names.items()):
        if isinstance(cell := named.cell, Input):
            faults, wanted = f"SUMPRODUCT({cell.rule.broken(name)})", cell.rule.words
            if cell.total:
                faults += f"+(ABS(SUM({name})-{cell.total})>{TOLERANCE:G})"
                wanted += f"; together {cell.total}"
            count = Formula(faults, 0, name="input_faults", style="whole")
            page.add(name, count, Fixed(named.page.sheet.name, style="small"), note(wanted))
    page.highlight(page.cells_of("input_faults"), f"{page.first_of('input_faults')}>0")
