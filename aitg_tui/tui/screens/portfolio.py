"""Many firms in one sortable table."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import DataTable

from aitg_tui.common.display import number
from aitg_tui.common.errors import Code, InputError
from aitg_tui.common.files import unused_path
from aitg_tui.common.text import inert, slug, without_flags
from aitg_tui.intake.load import is_spreadsheet
from aitg_tui.intake.survey_table.table_map import NO_MAP, TableMap
from aitg_tui.portfolio.ranking import FLAGS, PortfolioRow
from aitg_tui.portfolio.reading import Portfolio, score_portfolio
from aitg_tui.report.portfolio.formats import PORTFOLIO_FORMATS, write_portfolio
from aitg_tui.report.portfolio.wording import FLAG_LETTERS, outcome_words, shown_flags
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import GENERAL_COMMANDS, Bindings, command
from aitg_tui.tui.base.dialog import Dialog
from aitg_tui.tui.base.jobs import Job
from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.importing import correct_firm_table
from aitg_tui.tui.dialogs.simple import ChooseDialog
from aitg_tui.tui.screens.portfolio_columns import COLUMNS, PortfolioColumn, described, in_order
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import HangingText, cut
from aitg_tui.tui.widgets.drawn_text import DrawnText

ROWS_SHOWN = 1_000
_SETTLED_BY_A_MAP = (Code.UNCLEAR, Code.SCALE, Code.UNSETTLED_INDUSTRY)


class ReadingNoticesDialog(Dialog):
    HEADING = "How it was read"

    def __init__(self, notices: Sequence[str]) -> None:
        super().__init__()
        self.notices = [without_flags(notice) for notice in notices]

    def compose_box(self) -> ComposeResult:
        yield DocumentView(Group(*(HangingText(Text("• "), Text(inert(notice))) for notice in self.notices)))


class PortfolioScreen(CommandScreen):
    HEADING = "Portfolio"
    ABOUT = (
        "Compare firms by IR, not AITG, across industries. Plan is the net present value of a firm's saved or proposed"
        " plan. Value and Return are the framework's, and are not shown for a firm below its range. Flags: "
    ) + "; ".join(f"{FLAG_LETTERS[key]} {text}" for key, text in FLAGS.items())
    BINDINGS: ClassVar[Bindings] = [
        command("s", "next_order", "Sort", "Sort by the next column; or click a heading"),
        command("r", "reverse", "Reverse", "Reverse the order"),
        command("x", "export", "Export", "Write the portfolio as a report, slides or a table"),
        command("b", "bad_rows", "Bad rows", "Show why rows were left out"),
        command("w", "notices", "Warnings", "Show how the files were read"),
        command("m", "correct", "Correct", "See what each column, row and industry was taken for, and change it"),
        command("p", "add_plans", "Plans", "Work out each firm's plan"),
        command("g", "add_ranges", "Ranges", "Simulate the range of the framework's value"),
        command("u", "toggle_group", "Group", "Take the rows as business units of one firm, or no longer"),
        command("escape", "back", "Back"),
        *GENERAL_COMMANDS,
    ]

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path
        self.table_map = NO_MAP
        self.portfolio: Portfolio | None = None
        self.rows: list[PortfolioRow] = []
        self.sorted_by, self.falling = next(item for item in COLUMNS if item.name == "IR"), True

    def compose_body(self) -> ComposeResult:
        yield DataTable(cursor_type="row", cursor_foreground_priority="css")
        yield DrawnText(id="advice")

    def on_mount(self) -> None:
        self._read(simulate=False, plans=None, group=False)

    def on_resize(self) -> None:
        self.show()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "correct":
            return is_spreadsheet(self.path)
        if action == "notices":
            return bool(self.portfolio and self.portfolio.notices)
        if action == "bad_rows":
            return bool(self.portfolio and self.portfolio.faults)
        if action == "add_plans":
            return bool(self.rows) and self.rows[0].plan is None
        return bool(self.rows) if action in ("export", "add_ranges", "toggle_group") else True

    def action_correct(self) -> None:
        def read_again(table_map: TableMap) -> None:
            self.table_map, self.portfolio = table_map, None
            self._read(simulate=False, plans=None, group=False)

        correct_firm_table(self.aitg, self.path, read_again, self.table_map)

    def _refused(self, error: InputError) -> None:
        if is_spreadsheet(self.path) and all(fault.code in _SETTLED_BY_A_MAP for fault in error.faults):
            self.action_correct()
        else:
            self.aitg.show_problem(error)

    def action_add_plans(self) -> None:
        if now := self.portfolio:
            self._read(simulate=now.simulated, plans=True, group=now.group is not None)

    def action_add_ranges(self) -> None:
        if now := self.portfolio:
            self._read(simulate=True, plans=now.planned, group=now.group is not None)

    def action_toggle_group(self) -> None:
        if now := self.portfolio:
            self._read(simulate=now.simulated, plans=now.planned, group=now.group is None)

    def _read(self, *, simulate: bool, plans: bool | None, group: bool) -> None:
        def read(job: Job) -> Portfolio | InputError:
            def progress(done: int, total: int) -> None:
                job.total = total
                job.advance(done - job.done)

            try:
                return score_portfolio(
                    self.path, table_map=self.table_map, simulate=simulate, plans=plans, group=group, progress=progress
                )
            except InputError as error:
                return error

        def present(portfolio: Portfolio | InputError) -> None:
            if isinstance(portfolio, InputError):
                self._refused(portfolio)
                return
            is_first, self.portfolio = self.portfolio is None, portfolio
            self.show()
            if is_first and portfolio.notices:
                more = f" Press w for {len(portfolio.notices) - 1:,} more." if len(portfolio.notices) > 1 else ""
                self.aitg.tell(without_flags(portfolio.notices[0]) + more, caution=True, seconds=10)
            if not portfolio.rows:
                self._refused(InputError(portfolio.faults))

        self.aitg.jobs.cancel_all()
        self.aitg.jobs.start("Scoring" if self.portfolio else f"Reading {self.path.name}", read, present)

    @property
    def columns(self) -> list[PortfolioColumn]:
        fitting = [item for item in COLUMNS if self.has_class("-wide") or not item.wide_only]
        rows = self.portfolio.rows if self.portfolio else []
        return [item for item in fitting if item.name == "IR" or any(map(item.applies, rows))]

    def show(self) -> None:
        if not self.portfolio:
            return
        table, columns = self.query_one(DataTable), self.columns
        self.rows = in_order(self.portfolio, self.sorted_by, self.falling)[:ROWS_SHOWN]
        rest = max(self.app.size.width - sum(item.width + 2 for item in columns) - 1, 10)

        def cell(item: PortfolioColumn, words: str) -> Text:
            text = cut(words, item.width or rest)
            text.justify = "right" if item.figures else "left"
            return text

        table.clear(columns=True)
        for item in columns:
            heading = f"{item.name} {'▼' if self.falling else '▲'}" if item is self.sorted_by else item.name
            table.add_column(cell(item, heading), width=item.width or rest)
        table.add_rows([cell(item, item.text(row)) for item in columns] for row in self.rows)
        self._describe(0)
        self.show_keys()

    def _describe(self, index: int) -> None:
        if not (portfolio := self.portfolio) or index >= len(self.rows):
            return
        row = self.rows[index]
        state = outcome_words(portfolio)
        if group := portfolio.group:
            state = f"Group AITG {number(group.aitg)}, IR {number(group.ir)}; {state}"
        if len(portfolio.rows) > ROWS_SHOWN:
            state += f"; the first {ROWS_SHOWN:,} are shown"
        flags = "; ".join(f"{FLAG_LETTERS[key]}: {FLAGS[key]}" for key in shown_flags(row))
        self.query_one("#advice", DrawnText).show(
            lambda width: Group(
                Text(f" {state} ─".rjust(width, "─"), theme.CAUTION if portfolio.faults else theme.QUIET),
                Text.assemble(cut(row.company, width), described(row)),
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

    def action_notices(self) -> None:
        if self.portfolio:
            self.app.push_screen(ReadingNoticesDialog(self.portfolio.notices))

    def action_export(self) -> None:
        app = self.aitg

        def write(ending: str) -> None:
            path = unused_path(Path("reports", f"{slug(self.path.stem, 'portfolio')}-ranked{ending}"))
            if portfolio := self.portfolio:
                app.jobs.start(f"Writing {path.name}", lambda _: write_portfolio(portfolio, path), partial(done, path))

        def done(path: Path, warnings: list[str]) -> None:
            app.tell_written(path)
            for warning in warnings:
                app.tell(warning, caution=True, seconds=10)

        choices = {ending: f"{item.name}: {item.purpose}" for ending, item in PORTFOLIO_FORMATS.items()}
        self.app.push_screen(ChooseDialog("Export as", choices, write))

    def action_back(self) -> None:
        self.aitg.jobs.cancel_all()
        self.app.pop_screen()
