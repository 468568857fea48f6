"""The paper's figures beside ours."""

from aitg_tui.common.display import number, times
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.report.study.common import bullets
from aitg_tui.study.paper.comparison import Comparison, Figure, Topic
from aitg_tui.study.paper.fits import Fits

LONG_TABLE = 20
"""In a longer one, the figures that reproduce are counted rather than listed."""


def _verdict(figure: Figure, notes: list[str]) -> str:
    if figure.verdict == "reproduces":
        return "reproduces" if figure.exact else "reproduces, ±1"
    return f"{figure.verdict} ({notes.index(figure.why) + 1})" if len(notes) > 1 else figure.verdict


def _topic_section(topic: Topic, show_all: bool) -> Section:
    figures, opening = topic.figures, f"{topic.source}."
    if len(figures) > LONG_TABLE and not show_all:
        figures = [figure for figure in figures if figure.verdict != "reproduces"]
        if hidden := len(topic.figures) - len(figures):
            opening += f" {hidden} figures reproduce; these do not." if figures else f" All {hidden} figures reproduce."
    blocks: list[Block] = [Paragraph(opening)]
    notes = list(dict.fromkeys(figure.why for figure in figures if figure.verdict != "reproduces"))
    if figures:
        rows = [
            Row([item.label, item.published.replace("-", "−"), item.shown, _verdict(item, notes)]) for item in figures
        ]
        blocks.append(Table(["Figure", "Published", "Recomputed", "Verdict"], "lrrl", rows))
    blocks += bullets(f"({place}) {note}" if len(notes) > 1 else note for place, note in enumerate(notes, start=1))
    return Section(topic.key, topic.title, blocks)


def _fits_section(fits: Fits) -> Section:
    low, high = fits.adri_scales
    lines = [
        f"Screening share: our values are {times(fits.value_ratio, 2)} the published medians (geometric mean), and"
        f" {fits.values_within} of {fits.firms} lie within the published P10 to P90.",
        f"Risk scale: ADRI is off by {number(fits.adri_error, 1)} points on average, and {fits.adri_levels} of"
        f" {fits.firms} firms are in their published level. The firms with a published moat imply scales from"
        f" {number(low, 1)} to {number(high, 1)}.",
        f"Base uncertainty: no published UQ is further than {number(fits.uq_error)} from ours.",
    ]
    opening = Paragraph("Three constants are fitted to these same firms, so this is no independent test of them.")
    return Section("fits", "Our fitted constants", [opening, *bullets(lines)])


def paper_sections(comparison: Comparison, *, show_all: bool = False) -> list[Section]:
    near = sum(figure.verdict == "reproduces" and not figure.exact for figure in comparison.figures)
    meanings = {
        "reproduces": f"It rounds to the published figure; or, for {near} marked ±1, is within one in the last digit.",
        "differs": "The paper gives the inputs, and they lead to another figure.",
        "inputs not published": "It cannot be checked. A figure beside it rests on our assumptions.",
    }
    rows = [Row([verdict, str(total), meanings[verdict]]) for verdict, total in comparison.counts.items()]
    summary = Section("summary", "In all", [Table(["Verdict", "Figures", "Meaning"], "lrl", rows)])
    return [*(_topic_section(topic, show_all) for topic in comparison.topics), _fits_section(comparison.fits), summary]
