"""Scores against later outcomes."""

from aitg_tui.common.display import number
from aitg_tui.common.text import count
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.report.study.common import bullets, span
from aitg_tui.study.backtest.correlation import Correlation
from aitg_tui.study.backtest.outcomes import Backtest

MOST_ROWS = 30
SIGNIFICANCE = 0.05


def _row(name: str, result: Correlation, *, strong: bool = False) -> Row:
    p_value = "<0.001" if result.p_value < 0.001 else number(result.p_value, 3)
    return Row([name, f"{result.n:,}", number(result.spearman, 3), span(result.interval), p_value], strong=strong)


def _finding(backtest: Backtest) -> str:
    result, baseline = backtest.score, backtest.revenue_baseline
    if result.p_value >= SIGNIFICANCE:
        return "The link between scores and outcomes is no stronger than chance could give."
    text = f"Firms that scored higher did {'better' if result.spearman > 0 else 'worse'}, by more than chance explains."
    if baseline and abs(baseline.spearman) >= abs(result.spearman):
        text += (
            f" But size alone predicts as well: {'larger' if baseline.spearman > 0 else 'smaller'} firms did better."
        )
    return text


def _within_sectors(backtest: Backtest) -> list[Block]:
    if not (sectors := backtest.sectors):
        return [Paragraph("No two firms are given the same sector, so there is no order within sectors to check.")]
    right = sum(sector.in_order for sector in sectors)
    pairs = right + sum(sector.out_of_order + sector.tied for sector in sectors)
    rows = [Row([item.sector, *(f"{n:,}" for n in (item.in_order, item.out_of_order, item.tied))]) for item in sectors]
    return [
        Paragraph(f"Within a sector, the higher score did better in {right:,} of {count(pairs, 'pair')}."),
        Table(["Sector", "In order", "Out of order", "Tied"], "lrrr", rows),
    ]


def backtest_section(backtest: Backtest) -> Section:
    rows = [_row("Score", backtest.score, strong=True)]
    if backtest.revenue_baseline:
        rows.append(_row("Revenue, as a baseline", backtest.revenue_baseline))
    blocks: list[Block] = [
        Paragraph(_finding(backtest)),
        Table(["Predictor", "Firms", "Spearman", "95% interval", "p"], "lrrrr", rows),
        *([] if backtest.revenue_baseline else [Paragraph("A baseline of size needs four firms' differing revenues.")]),
        *_within_sectors(backtest),
    ]
    if len(backtest.firms) <= MOST_ROWS:
        firms = sorted(backtest.firms, key=lambda firm: -firm.score)
        rows = [Row([firm.name, firm.sector, number(firm.score), number(firm.outcome, signed=True)]) for firm in firms]
        blocks.append(Table(["Firm", "Sector", "Score", backtest.outcome_name], "llrr", rows))
    note = (
        "Spearman's correlation is 1 if the two orders match and 0 if they are unrelated. p is the share of"
        f" {backtest.score.shuffles:,} shuffles of the scores that correlate as strongly, either way."
    )
    return Section("backtest", "Backtest", [*blocks, *bullets(backtest.cautions), Paragraph(note, quiet=True)])
