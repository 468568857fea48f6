"""The answers that moved between two rounds of one firm, and whether evidence backs each move."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from aitg_tui.model.keys import COMPONENTS
from aitg_tui.scoring import whatif
from aitg_tui.scoring.scorecard import Scorecard

Backing = Literal["evidence", "confirmed", "old_evidence", "none", "fell"]
BACKING_WORDS: dict[Backing, str] = {
    "evidence": "new evidence",
    "confirmed": "claimed before, now evidenced",
    "old_evidence": "last round's evidence only",
    "none": "no evidence",
    "fell": "fell",
}


@dataclass(frozen=True)
class Move:
    """One answer, in the last round and now."""

    key: str
    component: str
    title: str
    before: float
    now: float
    backing: Backing

    @property
    def unbacked(self) -> bool:
        """A rise that rests on the firm's word."""
        return self.backing in ("old_evidence", "none")


def _backing(card: Scorecard, key: str, claimed_before: bool) -> Backing:
    if key in COMPONENTS:
        fresh = card.assessment.direct[key].tier != "D"
    else:
        items = card.standing.readings[key].evidence.values()
        fresh = any(not item.renew for item in items)
        if items and not fresh:
            return "old_evidence"
    if not fresh:
        return "none"
    return "confirmed" if claimed_before else "evidence"


def claimed_levels(card: Scorecard) -> dict[str, float]:
    """What was said, where it counts for less."""
    said = {
        key: card.assessment.direct[key].score if key in COMPONENTS else card.standing.readings[key].given
        for key in card.standing.capped
    }
    return {key: float(level) for key, level in said.items() if level is not None}


def moves_since(levels: Mapping[str, float], claimed: Mapping[str, float], card: Scorecard) -> list[Move]:
    """A question that was open in either round has not moved."""
    moves = []
    for key, now in whatif.todays_levels(card).items():
        if (before := levels.get(key, now)) != now:
            backing = "fell" if now < before else _backing(card, key, claimed.get(key, before) >= now)
            component = key if key in COMPONENTS else card.standing.readings[key].question.feeds
            moves.append(Move(key, component, whatif.title_of(card, key), before, now, backing))
    return moves
