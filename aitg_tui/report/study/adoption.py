"""What adopting a calibration moves."""

from aitg_tui.common.text import listed
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.study.calibration.adoption import Adoption, BeforeAndAfter


def _figure(move: BeforeAndAfter) -> Row:
    now, adopted = move.shown
    # A range can move while its figure stays.
    differs = move.moved or now != adopted
    return Row([move.label, now, adopted if differs else "the same"], strong=differs)


def adoption_section(moves: Adoption) -> Section:
    title = "What the calibration moves"
    if not moves.changes:
        return Section("adoption", title, [Paragraph(f"{moves.firm} is scored with {moves.after} already.")])
    blocks: list[Block] = [Paragraph(f"{moves.firm}, from {moves.before} to {moves.after}. No answer changes.")]
    if moves.constants:
        rows = [Row([move.label, *move.shown]) for move in moves.constants]
        blocks.append(Table(["Constant", "Now", "If adopted"], "lrr", rows))
    else:
        blocks.append(Paragraph("No constant that this assessment uses moves."))
    if moves.held:
        blocks.append(Paragraph(f"The assessment keeps its own value for {listed(moves.held)}."))
    blocks.append(Table(["Figure", "Now", "If adopted"], "lrr", [_figure(move) for move in moves.figures]))
    note = (
        "In brackets: a score's uncertainty band, and the value's low and high case (P10 to P90)."
        if moves.scored
        else "The other figures need at least one answer in each dimension."
    )
    return Section("adoption", title, [*blocks, Paragraph(note, quiet=True)])
