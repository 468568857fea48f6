"""Many firms in one sortable table."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import DataTable

from aitg_tui.common.display import money, money_range, number, span, times
from aitg_tui.common.errors import InputError
from aitg_tui.common.files import unused_path
from aitg_tui.common.text import inert, slug
from aitg_tui.portfolio.ranking import FLAGS, PortfolioRow
from aitg_tui.portfolio.reading import Portfolio, score_portfolio
from aitg_tui.report.portfolio.sections import FLAG_LETTERS, summary, write_portfolio
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import GENERAL_COMMANDS, Bindings, command
from aitg_tui.tui.base.jobs import Job
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.simple import ChooseDialog
from aitg_tui.tui.widgets.drawing import cut
from aitg_tui.tui.widgets.drawn_text import DrawnText

ROWS_SHOWN = 1_000


@dataclass(frozen=True)
class PortfolioColumn:
    name: str
    width: int
    order: Callable[[PortfolioRow], Any]
    shown: Callable[[PortfolioRow], str]
    figures: bool = True
    wide_only: bool = False


def _likely(row: PortfolioRow) -> str:
    return "" if row.p10 is None or row.p90 is None else money_range(row.p10, row.p90, row.currency)


COLUMNS = (
    PortfolioColumn("Firm", 0, lambda row: row.company.casefold(), lambda row: row.company, figures=False),
    PortfolioColumn("Industry", 18, lambda row: row.industry, lambda row: row.industry, figures=False, wide_only=True),
    PortfolioColumn(
        "AITG", 10, lambda row: row.aitg, lambda row: f"{number(row.aitg)} ±{number(row.uq)}", wide_only=True
    ),
    PortfolioColumn("IR", 5, lambda row: row.ir, lambda row: number(row.ir)),
    PortfolioColumn("Risk", 12, lambda row: row.adri, lambda row: f"{row.risk_level} {number(row.adri, 1)}"),
    PortfolioColumn("Value", 8, lambda row: row.delta_ev, lambda row: money(row.delta_ev, row.currency)),
    PortfolioColumn("Likely", 20, lambda row: row.p10 or 0, _likely, wide_only=True),
    PortfolioColumn("Return", 8, lambda row: row.value_density, lambda row: times(row.value_density)),
    PortfolioColumn(
        "Flags", 7, lambda row: len(row.flags), lambda row: "".join(map(FLAG_LETTERS.__getitem__, row.flags))
    ),
)


class PortfolioScreen(CommandScreen):
    HEADING = "Portfolio"
    ABOUT = "Compare firms by IR, not AITG, across industries. Flags: " + "; ".join(
        f"{FLAG_LETTERS[key]} {text}" for key, text in FLAGS.items()
    )
    BINDINGS: ClassVar[Bindings] = [
        command("s", "next_order", "Sort", "Sort by the next column; or click a heading"),
        command("r", "reverse", "Reverse", "Reverse the order"),
        command("g", "read(True)", "Ranges", "Simulate each firm's range of value"),
        command("x", "export", "Export", "Write the ranking as Excel, CSV or Markdown"),
        command("b", "bad_rows", "Bad rows", "Show why rows were left out"),
        command("escape", "back", "Back"),
        *GENERAL_COMMANDS,
    ]

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path
        self.portfolio: Portfolio | None = None
        self.rows: list[PortfolioRow] = []
        self.sorted_by, self.falling = next(item for item in COLUMNS if item.name == "IR"), True

    def compose_body(self) -> ComposeResult:
        yield DataTable(cursor_type="row", cursor_foreground_priority="css")
        yield DrawnText(id="advice")

    def on_mount(self) -> None:
        self.action_read(False)

    def on_resize(self) -> None:
        self.show()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "bad_rows":
            return bool(self.portfolio and self.portfolio.faults)
        return bool(self.rows) if action in ("export", "read") else True

    def action_read(self, simulate: bool) -> None:
        def read(job: Job) -> Portfolio:
            def progress(done: int, total: int) -> None:
                job.total = total
                job.advance(done - job.done)

            return score_portfolio(self.path, simulate=simulate, progress=progress)

        def present(portfolio: Portfolio) -> None:
            self.portfolio = portfolio
            self.show()
            for notice in portfolio.notices[:3] if not simulate else ():
                self.aitg.tell(notice, caution=True, seconds=10)
            if not portfolio.rows:
                self.action_bad_rows()

        self.aitg.jobs.cancel_all()
        self.aitg.jobs.start("Simulating" if simulate else f"Reading {self.path.name}", read, present)

    @property
    def columns(self) -> list[PortfolioColumn]:
        return [item for item in COLUMNS if self.has_class("-wide") or not item.wide_only]

    def show(self) -> None:
        if not self.portfolio:
            return
        table, columns = self.query_one(DataTable), self.columns
        self.rows = sorted(self.portfolio.rows, key=self.sorted_by.order, reverse=self.falling)[:ROWS_SHOWN]
        rest = max(self.app.size.width - sum(item.width + 2 for item in columns) - 1, 10)

        def cell(item: PortfolioColumn, words: str) -> Text:
            text = cut(words, item.width or rest)
            text.justify = "right" if item.figures else "left"
            return text

        table.clear(columns=True)
        for item in columns:
            arrow = (" ▼" if self.falling else " ▲") * (item is self.sorted_by)
            table.add_column(cell(item, item.name + arrow), width=item.width or rest)
        table.add_rows([cell(item, item.shown(row)) for item in columns] for row in self.rows)
        self._describe(0)
        self.show_keys()

    def _describe(self, index: int) -> None:
        if not (portfolio := self.portfolio) or index >= len(self.rows):
            return
        row = self.rows[index]
        state = summary(portfolio) + f"; the first {ROWS_SHOWN:,} are shown" * (len(portfolio.rows) > ROWS_SHOWN)
        worth = f"likely {_likely(row)}; {row.signal}" if row.signal else "a point estimate: g adds its range"
        words = (
            f": {row.industry}, AITG {number(row.aitg)}, IR {span((row.ir_low, row.ir_high))}. The value is {worth}."
        )
        flags = "; ".join(f"{FLAG_LETTERS[key]}: {FLAGS[key]}" for key in row.flags)
        self.query_one("#advice", DrawnText).show(
            lambda width: Group(
                Text(f" {state} ─".rjust(width, "─"), theme.CAUTION if portfolio.faults else theme.QUIET),
                Text.assemble(cut(row.company, width), inert(f" ({row.source.name})") if row.source else "", words),
                Text(flags, theme.QUIET),
            )
        )

    def on_data_table_row_highlighted(self, event: DataTable.RowHighlighted) -> None:
        self._describe(max(event.cursor_row, 0))

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        if (source := self.rows[event.cursor_row].source) and source.suffix.lower() == ".aitg":
            self.aitg.jobs.cancel_all()
            self.aitg.open(source, View.RESULTS)

    def _sort(self, column: PortfolioColumn) -> None:
        self.falling = not self.falling if column is self.sorted_by else column.figures
        self.sorted_by = column
        self.show()

    def on_data_table_header_selected(self, event: DataTable.HeaderSelected) -> None:
        self._sort(self.columns[event.column_index])

    def action_next_order(self) -> None:
        columns = self.columns
        self._sort(columns[(columns.index(self.sorted_by) + 1) % len(columns) if self.sorted_by in columns else 0])

    def action_reverse(self) -> None:
        self._sort(self.sorted_by)

    def action_bad_rows(self) -> None:
        if self.portfolio:
            self.aitg.show_problem(InputError(self.portfolio.faults))

    def action_export(self) -> None:
        app = self.aitg

        def write(ending: str) -> None:
            path = unused_path(Path("reports", f"{slug(self.path.stem, 'portfolio')}-ranked{ending}"))
            if portfolio := self.portfolio:
                app.jobs.start(
                    f"Writing {path.name}", lambda _: write_portfolio(portfolio, path), lambda _: app.tell_written(path)
                )

        self.app.push_screen(ChooseDialog("Export as", {".xlsx": "Excel", ".csv": "CSV", ".md": "Markdown"}, write))

    def action_back(self) -> None:
        self.aitg.jobs.cancel_all()
        self.app.pop_screen()
