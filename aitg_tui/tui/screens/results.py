"""The results: summary, scorecard, value bridge and findings."""

from collections.abc import Iterator
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult

from aitg_tui.common.display import number, percent, span, times
from aitg_tui.report.document import Heading
from aitg_tui.report.sections import scorecard, summary, value
from aitg_tui.report.sections.findings import finding_paragraphs
from aitg_tui.scoring.findings import findings_of
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.tui import theme
from aitg_tui.tui.base.commands import EXPLAIN_COMMAND, PAGE_COMMANDS, Bindings
from aitg_tui.tui.base.views import View
from aitg_tui.tui.dialogs.accounts import measured_gain_dialog
from aitg_tui.tui.screens.progress import MEASURED_GAIN_COMMAND, PROGRESS, progress_page
from aitg_tui.tui.screens.view import ViewScreen
from aitg_tui.tui.widgets.bars import PageTabs
from aitg_tui.tui.widgets.blocks import PagePart
from aitg_tui.tui.widgets.document_view import DocumentView
from aitg_tui.tui.widgets.drawing import Drawing, HangingText, cut
from aitg_tui.tui.widgets.meters import METER_LEGEND, bridge_bars, meter, meter_axis
from aitg_tui.tui.widgets.result_pane import PageContent, ResultPane

_LABEL_WIDTH = 33


def score_bars(card: Scorecard) -> Drawing:
    rows = [(item.key, item.label, item.score or 0, item.band) for item in card.standing.dimensions]
    rows.append(("aitg", "Transformation score (AITG)", card.aitg, card.aitg_band))

    def drawing(width: int) -> RenderableType:
        room = max(width - _LABEL_WIDTH - 7, 10)
        lines = [
            Text.assemble(
                Text.assemble(
                    cut(label, _LABEL_WIDTH, pad=True), f"{number(score):>5}  ", style="bold" if key == "aitg" else ""
                ),
                meter(score, band, card.ceiling, room),
                style=theme.pick(key),
            )
            for key, label, score, band in rows
        ]
        return Group(*lines, Text(METER_LEGEND.ljust(_LABEL_WIDTH + 7) + meter_axis(card.ceiling, room), theme.QUIET))

    return drawing


def _figures(card: Scorecard) -> RenderableType:
    outcome, standing = card.outcome, card.standing
    parts = f"base {number(card.parameters.uq_base)} + evidence {number(float(standing.tally.penalties.mean()))}"
    if standing.coverage_penalty:
        parts += f" + public only {number(standing.coverage_penalty)}"
    if card.limited_confidence:
        parts += "\nLimited Confidence"
    feasibility = f"{times(float(outcome.delay), 2)} delay, {percent(float(outcome.residual))} kept"
    rows = [
        ("uq", "Uncertainty (UQ)", f"±{number(card.uq)}", parts),
        ("ceiling", "Industry ceiling", number(card.ceiling), card.assessment.industry.name),
        ("gap", "Gap to the ceiling", number(card.gap), span(card.gap_band) if card.gap else "at or past the ceiling"),
        ("ir", "Score against the industry (IR)", number(card.ir), span(card.ir_band)),
        ("wave", "Wave", str(card.wave), card.wave_name),
        ("feasibility", "Feasibility (IFS)", number(card.feasibility), feasibility),
        ("adri", "Disruption risk (ADRI)", number(card.adri, 1), f"{card.risk_level}. {card.risk_action}."),
    ]
    return Group(
        *(
            HangingText(
                Text.assemble(label.ljust(_LABEL_WIDTH), (f"{figure:>5}  ", "bold")),
                Text.assemble((remark, theme.pick(key))),
            )
            for key, label, figure, remark in rows
        )
    )


def _value_parts(card: Scorecard) -> Iterator[PagePart]:
    if card.below_range:
        yield value.signal_paragraph(card)
    if card.screening_estimate:
        yield Heading("A screening estimate: enter the firm's own pools in Settings")
    yield from (bridge_bars(card), value.return_paragraph(card), value.spread_table(card))
    if not card.below_range:
        yield value.signal_paragraph(card)
    yield from (Heading("How it adds up"), value.pools_table(card), value.bridge_table(card), value.method_note(card))


class ResultsScreen(ViewScreen):
    VIEW = View.RESULTS
    ABOUT = "Move to any figure and press enter to see its formula and inputs, down to the answers and constants."
    BINDINGS: ClassVar[Bindings] = [EXPLAIN_COMMAND, MEASURED_GAIN_COMMAND, *PAGE_COMMANDS]

    def compose_view(self) -> ComposeResult:
        self.pane = ResultPane()
        later_round = [PROGRESS] if self.opened.assessment.previous else []
        yield PageTabs("Summary", *later_round, "Scorecard", "Value", "Findings")
        yield self.pane

    def show(self) -> None:
        self.pane.calculate_scored(self.opened.standing, self._content, self.tabs.current)

    def on_document_view_chosen(self, event: DocumentView.Chosen) -> None:
        self.explain(event.key)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "measured_gain" or self.tabs.current == PROGRESS

    def action_measured_gain(self) -> None:
        self.app.push_screen(measured_gain_dialog(self.aitg))

    def _content(self, card: Scorecard, page: str) -> PageContent:
        if page == PROGRESS:
            return progress_page(card)
        if page == "Scorecard":
            details = [scorecard.dimensions_table(card.standing, named=False), scorecard.feasibility_table(card)]
            return PageContent(
                [score_bars(card), _figures(card), *scorecard.risk_section(card).blocks],
                [*details, scorecard.uncertainty_parts(card)],
            )
        if page == "Value":
            return PageContent(list(_value_parts(card)))
        findings = findings_of(card.standing, card)
        if page == "Findings":
            return PageContent(finding_paragraphs(findings))
        overview = summary.summary_section(card, findings, with_actions=False)
        return PageContent([score_bars(card), Heading("The plan in brief"), *overview.blocks], [_figures(card)])
