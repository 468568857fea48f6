"""Every published figure beside its recomputed one. topics.toml lists the figures; no verdict is stored."""

import tomllib
from collections import Counter
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, get_args

from aitg_tui.study.paper import bridge, firms, industries
from aitg_tui.study.paper.fits import Fits, fits
from aitg_tui.study.paper.verdict import FigureValue, FigureVerdict, Recomputation, Recomputed, match, rounded_from


@dataclass(frozen=True)
class CheckedFigure:
    """A published figure, with its verdict."""

    label: str
    published: str
    recomputed: FigureValue
    """Where the inputs are not published, this rests on our assumptions, if we have any."""
    shown: str
    verdict: FigureVerdict
    exact: bool
    """It reproduces to the last digit."""
    why: str
    """Why it differs or cannot be checked; or, for one that reproduces, any reading that this takes."""


@dataclass(frozen=True)
class Topic:
    """The figures of one table or passage of the paper."""

    key: str
    title: str
    source: str
    figures: list[CheckedFigure]
    conflict: str
    """Where two of the paper's tables disagree as a whole. That is one fault, however many figures it touches."""

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(figure.verdict for figure in self.figures)
        return {verdict: found[verdict] for verdict in get_args(FigureVerdict)}


@dataclass(frozen=True)
class PaperCheck:
    """All that `aitg paper` reports."""

    topics: list[Topic]
    fits: Fits

    @property
    def figures(self) -> list[CheckedFigure]:
        return [figure for topic in self.topics for figure in topic.figures]

    @property
    def counts(self) -> dict[str, int]:
        return {verdict: sum(topic.counts[verdict] for topic in self.topics) for verdict in get_args(FigureVerdict)}

    def as_json(self) -> dict[str, Any]:
        rows = [
            {"topic": topic.key, **{name: item for name, item in asdict(figure).items() if name != "shown"}}
            for topic in self.topics
            for figure in topic.figures
        ]
        conflicts = {topic.key: topic.conflict for topic in self.topics if topic.conflict}
        return {"counts": self.counts, "figures": rows, "conflicts": conflicts, "fits": asdict(self.fits)}


def _judged(item: Recomputation, why: str) -> CheckedFigure:
    """`why` is given only if the figure turns out to differ."""
    result = match(item.published, item.recomputed)
    within_rounding = False
    if item.allowed:
        least, most = rounded_from(item.published)
        within_rounding = item.allowed[0] <= most and least <= item.allowed[1]
    verdict: FigureVerdict
    if item.lacks:
        verdict, why = "inputs not published", item.lacks
    elif result.close or within_rounding:
        verdict, why = "reproduces", item.how
    else:
        verdict = "differs"
    exact = verdict == "reproduces" and result.exact
    return CheckedFigure(item.label, item.published, item.recomputed, result.shown, verdict, exact, why)


def _topic(key: str, topic: dict[str, Any], found: Recomputed) -> Topic:
    figures = [
        _judged(replace(cell, lacks=cell.lacks or topic.get("lacks", "")), topic.get("why", ""))
        for cell in found.tables.get(key, ())
    ]
    for item in topic.get("figures", ()):
        notes = item if item.keys() & {"why", "lacks"} else topic
        value = found.figures[item["key"]] if "key" in item else None
        allowed = (value - item["within"], value + item["within"]) if "within" in item else None
        single = Recomputation(
            item["label"], item["published"], value, allowed, how=item.get("how", ""), lacks=notes.get("lacks", "")
        )
        figures.append(_judged(single, notes.get("why", "")))
    return Topic(key, topic["title"], topic["source"], figures, topic.get("conflict", ""))


def compare_with_paper() -> PaperCheck:
    parts = [module.recomputed() for module in (industries, firms, bridge)]
    found = Recomputed(
        tables={key: cells for part in parts for key, cells in part.tables.items()},
        figures={key: value for part in parts for key, value in part.figures.items()},
    )
    topics = tomllib.loads(Path(__file__).with_name("topics.toml").read_text(encoding="utf-8"))
    return PaperCheck([_topic(key, topic, found) for key, topic in topics.items()], fits())
