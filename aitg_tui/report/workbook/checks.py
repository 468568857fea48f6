"""Whether the inputs are valid, and whether the figures are still the exported ones.

A drop-down stops a wrong value that is typed, but not one that is pasted. So each is checked again
here, and no result shows until all hold.
"""

from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.report.workbook import titles
from aitg_tui.report.workbook.book import Book, Page
from aitg_tui.report.workbook.cells import NONE, Fixed, Formula, Input, Scored, note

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
    _against_the_export(page)
    _inputs(page)


def _against_the_export(page: Page) -> None:
    book, card, outcome = page.book, page.book.card, page.book.card.outcome
    page.heading("Against aitg's own calculation")
    page.header("Figure", "This workbook", "As exported", Fixed("The same?", style="small"))
    for label, name, exported, style in (
        ("Score (AITG)", "aitg", card.aitg, "exact"),
        ("Uncertainty (UQ)", "uncertainty", card.uq, "exact"),
        ("Disruption risk (ADRI)", "adri", card.adri, "exact"),
        ("Swing of the exit multiple", "multiple_spread", card.parameters.multiple_spread, "exact"),
        ("Industry ceiling", "industry_ceiling", card.ceiling, "exact"),
        ("Months along the curve (t-hat)", "t_hat", outcome.t_hat, "exact"),
        ("Month when half has arrived (t50)", "midpoint", outcome.t50, "exact"),
        ("Run rate", "run_rate", outcome.run_rate, "amount"),
        ("Terminal value", "terminal_value", outcome.terminal_value, "amount"),
        ("Total cost", "total_cost", outcome.total_cost, "amount"),
        ("Value to be had (ΔEV)", "delta_ev", card.delta_ev, "amount"),
    ):
        live, kept = f"B{page.row}", f"C{page.row}"
        same = f'IF(ISNUMBER({kept}),IF(ABS({live}-{kept})<={TOLERANCE:G}*(1+ABS({kept})),"yes","no"),"no")'
        page.add(
            label,
            Scored(name, exported, style=style),
            Fixed(float(exported) if book.scored else NONE, style=style),
            Scored(same, "yes", name="matches", style="small"),
        )
    unchanged = Formula('IF(COUNTIF(matches,"yes")=ROWS(matches),1,0)', book.scored, name="as_exported", style="flag")
    page.line("All as exported", unchanged, "The simulated range is shown only while this holds.", strong=True)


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
    cells = page.cells_of("input_faults")
    page.highlight(cells, f"{cells.split(':')[0]}>0")
