"""Every published figure beside its recomputed one. topics.toml lists the figures; no verdict is stored."""

import tomllib
from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, get_args

from aitg_tui.study.paper import bridge, firms, industries
from aitg_tui.study.paper.fits import Fits, fits
from aitg_tui.study.paper.verdict import Cell, Value, Verdict, match


@dataclass(frozen=True)
class Figure:
    label: str
    published: str
    recomputed: Value
    """Where the inputs are not published, this rests on our assumptions, if we have any."""
    shown: str
    verdict: Verdict
    exact: bool
    """It reproduces to the last digit."""
    why: str


@dataclass(frozen=True)
class Topic:
    key: str
    title: str
    source: str
    figures: list[Figure]


@dataclass(frozen=True)
class Comparison:
    topics: list[Topic]
    fits: Fits

    @property
    def figures(self) -> list[Figure]:
        return [figure for topic in self.topics for figure in topic.figures]

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(figure.verdict for figure in self.figures)
        return {verdict: found[verdict] for verdict in get_args(Verdict)}

    def as_json(self) -> dict[str, Any]:
        rows = [
            {"topic": topic.key, **{name: item for name, item in asdict(figure).items() if name != "shown"}}
            for topic in self.topics
            for figure in topic.figures
        ]
        return {"counts": self.counts, "figures": rows, "fits": asdict(self.fits)}


def _judged(cell: Cell, notes: dict[str, Any]) -> Figure:
    """`notes` may say what input the paper lacks, or why the figure would differ."""
    result = match(cell.published, cell.recomputed)
    if "lacks" in notes:
        return Figure(*cell, result.shown, "inputs not published", False, notes["lacks"])
    if result.close:
        return Figure(*cell, result.shown, "reproduces", result.exact, "")
    return Figure(*cell, result.shown, "differs", False, notes.get("why", ""))


def compare_with_paper() -> Comparison:
    parts = [module.recomputed() for module in (industries, firms, bridge)]
    tables = {key: cells for tables, _ in parts for key, cells in tables.items()}
    values = {key: value for _, values in parts for key, value in values.items()}
    topics = []
    for key, topic in tomllib.loads(Path(__file__).with_name("topics.toml").read_text(encoding="utf-8")).items():
        figures = [_judged(cell, topic) for cell in tables.get(key, ())]
        for item in topic.get("figures", ()):
            cell = Cell(item["label"], item["published"], values[item["key"]] if "key" in item else None)
            figures.append(_judged(cell, item if item.keys() & {"why", "lacks"} else topic))
        topics.append(Topic(key, topic["title"], topic["source"], figures))
    return Comparison(topics, fits())
