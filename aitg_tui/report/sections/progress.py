"""How far the firm has come since its last round."""

from aitg_tui.common.display import number, rough_money
from aitg_tui.common.text import count, listed
from aitg_tui.planning.progress import RESULT_WORDS, Progress
from aitg_tui.report.document import Block, Heading, Paragraph, Row, Section, Table
from aitg_tui.scoring.moves import BACKING_WORDS


def _rough(progress: Progress, amount: float) -> str:
    return rough_money(amount, progress.card.assessment.company.currency)


def progress_sentences(progress: Progress) -> str:
    earlier, moves = progress.earlier, progress.moves
    since = f"Since round {earlier.round}" + (f" ({earlier.date})" if earlier.date else "")
    before, now = number(progress.aitg_before, 1), number(progress.card.aitg, 1)
    sentences = [f"{since}, the score has {f'stayed at {now}' if before == now else f'gone from {before} to {now}'}."]
    rises = [move for move in moves if move.backing != "fell"]
    if rises:
        backed = sum(not move.unbacked for move in rises)
        proof = "all" if backed == len(rises) > 1 else str(backed) if backed else "none"
        sentences.append(f"{count(len(rises), 'answer')} rose, {proof} with new evidence.")
    if fallen := len(moves) - len(rises):
        sentences.append(f"{count(fallen, 'answer')} fell.")
    if not moves:
        sentences.append("No answer has moved.")
    if progress.targets:
        sentences.append(f"The firm has met {progress.targets_met} of its {count(len(progress.targets), 'target')}.")
    return " ".join(sentences)


def gain_sentences(progress: Progress) -> str:
    gain, backed, planned = progress.yearly_gain, progress.backed_gain, progress.earlier.planned_gain
    sentences = []
    if gain > 0:
        against = f", against {_rough(progress, planned)} for the whole of the last plan" if planned else ""
        sentences.append(f"By the model, that earns about {_rough(progress, gain)} a year in full{against}.")
        if backed <= 0:
            sentences.append("New evidence backs none of that gain.")
        elif _rough(progress, backed) != _rough(progress, gain):
            sentences.append(f"New evidence backs {_rough(progress, backed)} of that gain.")
    elif gain < 0:
        sentences.append(f"By the model, that loses about {_rough(progress, -gain)} a year.")
    elif progress.moves:
        sentences.append("By the model, that earns nothing yet: no dimension has risen below the ceiling.")
    if progress.measured_gain is not None:
        sentences.append(f"The firm itself has measured {progress.card.money(progress.measured_gain)} a year so far.")
    return " ".join(sentences)


def _level(level: float | None) -> str:
    return "open" if level is None else f"{level:g}"


def progress_table(progress: Progress) -> Table:
    """Every answer that had a target or has moved."""
    moves, targets = {move.key: move for move in progress.moves}, {target.key: target for target in progress.targets}
    rows = []
    for key in dict.fromkeys([*targets, *moves]):
        target, move = targets.get(key), moves.get(key)
        item = target or moves[key]
        cells = {"Answer": item.title, "Then": _level(item.before), "Now": _level(item.now)}
        if targets:
            cells["Target"] = f"{target.target:g}: {RESULT_WORDS[target.result]}" if target else "none"
        if moves:
            cells["The move"] = BACKING_WORDS[move.backing] if move else "unmoved"
        rows.append(Row(list(cells.values()), figure=key))
    return Table(list(cells), "".join("r" if name in ("Then", "Now") else "l" for name in cells), rows)


def progress_section(progress: Progress) -> Section:
    blocks: list[Block] = [Paragraph(progress_sentences(progress))]
    if gain := gain_sentences(progress):
        blocks.append(Paragraph(gain, figure="progress.yearly_gain"))
    if progress.moves or progress.targets:
        blocks += [Heading("Answers and targets"), progress_table(progress)]
    notes = ["A firm's own progress is judged by its evidence, not by the margin that tells two firms apart."]
    if progress.not_compared:
        notes.append(f"Only one of the rounds answered {listed(progress.not_compared)}, which counts as no move.")
    return Section("progress", "Progress", [*blocks, Paragraph(" ".join(notes), quiet=True)])
