"""The page on progress since the last round, which both the Results and the Plan have."""

from rich.text import Text

from aitg_tui.planning.progress import progress_of
from aitg_tui.report.document import Chart, Paragraph, Table
from aitg_tui.report.sections.progress import progress_section
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.tui.base.commands import command
from aitg_tui.tui.widgets.bars import key_hint
from aitg_tui.tui.widgets.blocks import PagePart
from aitg_tui.tui.widgets.result_pane import PageContent

PROGRESS = "Progress"
MEASURED_GAIN_COMMAND = command(
    "g", "measured_gain", "Measured gain", "Give the gain that the firm has itself measured"
)


def progress_page(card: Scorecard) -> PageContent:
    if not (progress := progress_of(card)):
        return PageContent([Paragraph("This is the first round. N starts the next, which then shows the progress.")])
    blocks = [block for block in progress_section(progress).blocks if not isinstance(block, Chart)]
    words = [block for block in blocks if isinstance(block, Paragraph) and not block.quiet]
    details: list[PagePart] = [block for block in blocks if isinstance(block, Table)]
    details += [block for block in blocks if isinstance(block, Paragraph) and block.quiet]
    verb = "Give" if progress.measured_gain is None else "Change"
    measured = Text.assemble(key_hint("g", f"{verb} the gain that the firm has itself measured", "measured_gain"))
    return PageContent([*words, measured, *details])
