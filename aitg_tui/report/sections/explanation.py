"""One figure, with its formula and its inputs."""

from collections.abc import Mapping

from aitg_tui.report.document import Block, Paragraph, Quote, Row, Section, Table
from aitg_tui.scoring.explain.figure import Figure


def inputs_table(figures: Mapping[str, Figure], keys: tuple[str, ...], *, with_keys: bool) -> Table:
    rows = []
    for item in (figures[key] for key in keys):
        cells = [item.label, item.shown, item.origin or "computed"]
        rows.append(Row([*cells, item.key] if with_keys else cells, figure=item.key))
    columns = ["Input", "Value", "Origin"]
    return Table([*columns, "Figure"], "lrll", rows) if with_keys else Table(columns, "lrl", rows)


def explanation_section(figures: Mapping[str, Figure], figure: Figure, *, with_keys: bool = True) -> Section:
    blocks: list[Block] = [Paragraph(figure.sentence)]
    if figure.formula:
        blocks.append(Quote(f"{figure.formula}\n= {figure.shown}"))
    if figure.details:
        blocks.append(Paragraph("\n".join(figure.details)))
    if figure.inputs:
        blocks.append(inputs_table(figures, figure.inputs, with_keys=with_keys))
    return Section("explanation", f"{figure.label}: {figure.shown}", blocks)
