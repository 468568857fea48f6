"""The paper's figures beside ours."""

from aitg_tui.common.display import number, times
from aitg_tui.report.document import Block, Paragraph, Row, Section, Table
from aitg_tui.report.study.common import bullets
from aitg_tui.study.paper.comparison import CheckedFigure, PaperCheck, Topic
from aitg_tui.study.paper.fits import Fits

LONG_TABLE = 20
"""In a longer one, the figures that reproduce are counted rather than listed."""


def _verdict(figure: CheckedFigure, notes: list[str]) -> str:
    verdict = "reproduces, nearly" if figure.verdict == "reproduces" and not figure.exact else figure.verdict
    return f"{verdict} ({notes.index(figure.why) + 1})" if figure.why else verdict


def _topic_section(topic: Topic, show_all: bool) -> Section:
    figures, opening = topic.figures, f"{topic.source}."
    if topic.conflict:
        opening += f" There is one conflict. {topic.conflict}"
    if len(figures) > LONG_TABLE and not show_all:
        figures = [figure for figure in figures if figure.why]
        if not figures:
            opening += f" All {len(topic.figures)} figures reproduce."
        elif len(figures) < len(topic.figures):
            opening += f" {len(topic.figures) - len(figures)} figures reproduce plainly; these are the others."
    blocks: list[Block] = [Paragraph(opening)]
    notes = list(dict.fromkeys(figure.why for figure in figures if figure.why))
    if figures:
        rows = [
            Row([item.label, item.published.replace("-", "−"), item.shown, _verdict(item, notes)]) for item in figures
        ]
        blocks.append(Table(["Figure", "Published", "Recomputed", "Verdict"], "lrrl", rows))
    blocks += bullets(f"({place}) {note}" for place, note in enumerate(notes, start=1))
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


def _totals_section(comparison: PaperCheck) -> Section:
    near = sum(figure.verdict == "reproduces" and not figure.exact for figure in comparison.figures)
    meanings = {
        "reproduces": f"It rounds to the published figure; or, for {near}, is within rounding or sampling error.",
        "differs": "The paper gives the inputs, and they lead to another figure.",
        "inputs not published": "It cannot be checked. A figure beside it rests on our assumptions.",
    }
    rows = [Row([verdict, str(total), meanings[verdict]]) for verdict, total in comparison.counts.items()]
    conflicts = [
        f"One conflict between tables is counted apart. {topic.conflict}"
        for topic in comparison.topics
        if topic.conflict
    ]
    return Section(
        "summary", "In all", [Table(["Verdict", "Figures", "Meaning"], "lrl", rows), *map(Paragraph, conflicts)]
    )


def paper_sections(comparison: PaperCheck, *, show_all: bool = False) -> list[Section]:
    topics = [_topic_section(topic, show_all) for topic in comparison.topics]
    return [*topics, _fits_section(comparison.fits), _totals_section(comparison)]


def digest_sections(comparison: PaperCheck) -> list[Section]:
    """The counts alone, for the manual."""
    rows = [Row([topic.title, *map(str, topic.counts.values())]) for topic in comparison.topics]
    by_topic = Table(["Topic", "Reproduces", "Differs", "Not published"], "lrrr", rows)
    return [_totals_section(comparison), Section("topics", "By topic", [by_topic]), _fits_section(comparison.fits)]
