"""What a table is read for in the application: to import its answers, or to rank its firms."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from rich.text import Text

from aitg_tui.assessment.instrument import first_instrument, standard_instrument
from aitg_tui.common.errors import InputError
from aitg_tui.common.text import count, without_flags
from aitg_tui.intake.importing.merge import known_names, plan_import
from aitg_tui.intake.importing.preview import ImportPlan
from aitg_tui.intake.survey_table.table_map import NO_MAP, TableMap
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.portfolio.reading import Portfolio, score_portfolio
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph
from aitg_tui.report.importing import import_section
from aitg_tui.store.blobs import Staged
from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.dialogs.form import FormDialog, FormField
from aitg_tui.tui.dialogs.importing_pages import ReadingDialog


def _to_check(notices: Sequence[str]) -> list[Block]:
    return [Heading("Check"), Bullets([Paragraph(without_flags(notice)) for notice in notices])] if notices else []


class ReadForImport:
    """Brings a file's answers into the open assessment, in one edit."""

    verb, of_firms = "Import", False

    def __init__(self, app: BaseApp, path: Path, *, is_new: bool) -> None:
        assert app.opened, "an import needs an open assessment"
        self._app, self._editor, self._path, self._is_new = app, app.opened.editor, path, is_new
        self._basis = assessment = self._editor.assessment
        self._whose = {"name": "", "role": ""}
        self.instrument, self.calibration = assessment.instrument, assessment.calibration
        self.known_names = known_names(assessment)

    def attempt(self, table_map: TableMap) -> ImportPlan:
        self._basis = self._editor.assessment
        plan = partial(
            plan_import,
            self._basis,
            [self._path],
            table_map=table_map,
            respondent=self._whose["name"],
            role=self._whose["role"],
        )
        if not self._is_new:
            return plan()
        version = plan().sources[0].version
        return plan(overrides={"instrument": standard_instrument(version) if version else first_instrument()})

    def summary(self, result: ImportPlan) -> list[Block]:
        blocks = [*import_section(result, notices=False).blocks, *_to_check(result.notices)]
        if result.notices and result.sources[0].reading:
            blocks.append(Paragraph("The scale and the encoding are under Settings.", quiet=True))
        return blocks

    def is_worth_doing(self, result: ImportPlan) -> bool:
        return bool(result.changes)

    def ask_whose(self, then: Callable[[], object]) -> None:
        def named(whose: Mapping[str, str]) -> None:
            self._whose = dict(whose)
            then()

        fields = [FormField(key, key.capitalize(), value) for key, value in self._whose.items()]
        hint = Text("For one person's sheet. With a name or a role, it becomes that respondent's.")
        self._app.push_screen(FormDialog("Whose answers", hint, fields, dict, named))

    def finish(self, result: ImportPlan, table_map: TableMap) -> None:
        def apply(staged: list[Staged]) -> None:
            # An answer given while the files were being copied is the assessor's too.
            self._editor.refresh()
            plan = result if self._editor.assessment is self._basis else self.attempt(table_map)
            if self._app.edit(plan.changes, staged=staged):
                self._app.tell("Imported. Press p for the respondents, v to review, or u to undo.", seconds=8)

        self._app.jobs.start(f"Importing {self._path.name}", lambda job: result.stage(self._editor, job.advance), apply)


class ReadForPortfolio:
    """Settles how a table of firms is read, and hands the map back."""

    verb, of_firms = "Rank", True

    def __init__(self, path: Path, then: Callable[[TableMap], object]) -> None:
        self._path, self._then = path, then
        self.instrument, self.calibration = standard_instrument(), builtin_calibration()
        self.known_names: list[str] = []

    def attempt(self, table_map: TableMap) -> Portfolio:
        portfolio = score_portfolio(self._path, table_map=table_map, plans=False)
        if not portfolio.rows:
            raise InputError(portfolio.faults)
        return portfolio

    def summary(self, result: Portfolio) -> list[Block]:
        ranked = Paragraph(f"{count(len(result.rows), 'firm')} can be ranked, and {result.left_out:,} cannot.")
        return [ranked, *_to_check(result.notices)]

    def is_worth_doing(self, result: Portfolio) -> bool:
        return True

    def ask_whose(self, then: Callable[[], object]) -> None:
        """A firm's row is nobody's."""

    def finish(self, result: Portfolio, table_map: TableMap) -> None:
        self._then(table_map)


def offer_import(app: BaseApp, path: Path, *, is_new: bool = False) -> None:
    """An assessment that `is_new` was made for this file, so it takes the file's version of the questionnaire."""
    app.push_screen(ReadingDialog(path, ReadForImport(app, path, is_new=is_new)))


def correct_firm_table(
    app: BaseApp, path: Path, then: Callable[[TableMap], object], table_map: TableMap = NO_MAP
) -> None:
    app.push_screen(ReadingDialog(path, ReadForPortfolio(path, then), table_map))
