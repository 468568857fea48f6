"""How far the firm has come since its last round."""

from aitg_tui.common.display import rough_money
from aitg_tui.planning.progress import RESULT_WORDS, Progress
from aitg_tui.planning.valuation import valuation_of
from aitg_tui.report import charts
from aitg_tui.report.document import Block, Chart, Paragraph, Row, Section, Table
from aitg_tui.report.sections.phrases import capitalized, counted, exact_money, joined, named, prose, score, spelled
from aitg_tui.scoring.moves import BACKING_WORDS


def _rough(progress: Progress, amount: float) -> str:
    return rough_money(amount, progress.card.assessment.company.currency)


def progress_finding(progress: Progress) -> str:
    earlier = progress.earlier
    since = f"Since {earlier.date:%B %Y}" if earlier.date else f"Since round {earlier.round}"
    before, now = score(progress.aitg_before), score(progress.card.aitg)
    return f"{since}, the score has {f'stayed at {now}' if before == now else f'gone from {before} to {now}'}"


def moves_sentences(progress: Progress) -> str:
    moves, sentences = progress.moves, []
    rises = [move for move in moves if move.backing != "fell"]
    if rises:
        backed = sum(not move.unbacked for move in rises)
        if len(rises) == 1:
            proof = "with" if backed else "without"
        else:
            proof = f"{'all' if backed == len(rises) else spelled(backed)} with"
        sentences.append(f"{counted(len(rises), 'answer')} rose, {proof} new evidence.")
    if fallen := len(moves) - len(rises):
        sentences.append(f"{counted(fallen, 'answer')} fell.")
    if not moves:
        sentences.append("No answer has moved.")
    if len(progress.targets) == 1:
        sentences.append(f"The firm has {'met' if progress.targets_met else 'not met'} its one target.")
    elif progress.targets:
        met = spelled(progress.targets_met)
        sentences.append(f"The firm has met {met} of its {counted(len(progress.targets), 'target')}.")
    return prose(*sentences)


def progress_sentences(progress: Progress) -> str:
    return f"{progress_finding(progress)}. {moves_sentences(progress)}"


def gain_sentences(progress: Progress) -> str:
    gain, backed, planned = progress.yearly_gain, progress.backed_gain, progress.earlier.planned_gain
    if gain < 0:
        return f"By the model, that loses about {_rough(progress, -gain)} a year."
    if gain == 0:
        return (
            "By the model, that earns nothing yet: no dimension has risen below the ceiling." if progress.moves else ""
        )
    text = f"By the model, that will earn about {_rough(progress, gain)} a year in full"
    text += f"; the last plan expected {_rough(progress, planned)}." if planned else "."
    if backed <= 0:
        return f"{text} New evidence backs none of that gain."
    if _rough(progress, backed) != _rough(progress, gain):
        return f"{text} New evidence backs {_rough(progress, backed)} of that gain."
    return text


def measured_sentence(progress: Progress) -> str:
    card, measured = progress.card, progress.measured_gain
    if measured is None:
        return ""
    text = f"The firm itself has measured {exact_money(card, measured)} a year so far."
    if 0 <= measured < progress.yearly_gain:
        midpoint = valuation_of(card).timing(card.standing.tally.factors).midpoint
        text += f" The model expects half of a gain only after about {midpoint:.0f} months."
    return text


def _largest_move(rows: list[charts.DimensionProgress]) -> str:
    changes = {row.name: round((row.now or 0) - (row.earlier or 0), 2) for row in rows}
    most = max(changes.values(), key=abs)
    names = [name for name, change in changes.items() if change == most]
    if not most or len(names) > 2:
        return "The six dimensions, then and now"
    return capitalized(f"{named(names)} {'rose' if most > 0 else 'fell'} most")


def progress_chart(progress: Progress) -> Chart:
    earlier, dimensions = progress.earlier, progress.card.standing.dimensions
    rows = [
        charts.DimensionProgress(item.name, float(progress.scores_before[place]), item.score)
        for place, item in enumerate(dimensions)
    ]
    return charts.progress_chart(_largest_move(rows), rows, f"Round {earlier.round}", "Now")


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
    align = "".join("r" if name in ("Then", "Now") else "l" for name in cells)
    return Table(list(cells), align, rows, "Answers that had a target, or have moved")


def progress_section(progress: Progress) -> Section:
    blocks: list[Block] = [Paragraph(progress_sentences(progress))]
    if gain := joined(gain_sentences(progress), measured_sentence(progress)):
        blocks.append(Paragraph(gain, figure="progress.yearly_gain"))
    if progress.moves:
        blocks.append(progress_chart(progress))
    if progress.moves or progress.targets:
        blocks.append(progress_table(progress))
    note = "A firm's own progress is judged by its evidence, not by the margin that tells two firms apart."
    if progress.not_compared:
        topics = named([progress.card.standing.readings[key].question.title for key in progress.not_compared])
        note += f" Only one of the rounds has an answer on {topics}, which counts as no move."
    return Section("progress", "Progress", [*blocks, Paragraph(note, quiet=True)])
