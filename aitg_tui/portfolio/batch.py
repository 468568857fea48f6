"""Many firms as arrays, which go through the engine together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.model import survey
from aitg_tui.model.arrays import Array, Flags
from aitg_tui.model.chain import Engine, Firm
from aitg_tui.scoring import conditions
from aitg_tui.scoring.scorecard import Scorecard, scorecard_of

Progress = Callable[[int, int], None]
"""Gets the number of firms done, and of all firms. It may raise, to cancel."""


@dataclass(frozen=True)
class FirmBatch:
    """Firms under one set of constants. Every array has a first axis, along which they lie."""

    engine: Engine
    firm: Firm
    tally: survey.Tally
    coverage_penalty: Array
    ebitda: Array
    rate_assumed: Flags
    names: Sequence[str]
    industries: Sequence[str]
    currencies: Sequence[str]
    assessment_at: Callable[[int], Assessment]
    """One firm's whole assessment. For a table's row this is slow, so only plans ask for it."""
    source: Path | None = None

    def __len__(self) -> int:
        return len(self.names)

    def firm_at(self, index: int) -> Firm:
        return Firm(**{name: values[index] for name, values in vars(self.firm).items()})

    def card_at(self, index: int) -> Scorecard:
        """On the batch's scale threshold, which in a group is not the firm's own."""
        card = scorecard_of(self.assessment_at(index))
        firm = replace(card.firm, scale_threshold=float(self.firm_at(index).scale_threshold))
        return replace(card, firm=firm, outcome=card.engine.run(firm))


def batch_of(card: Scorecard, source: Path) -> FirmBatch:
    """One assessment, which may have constants of its own."""
    assessment, company = card.assessment, card.assessment.company
    return FirmBatch(
        engine=card.engine,
        firm=Firm(**{name: np.asarray(item)[None] for name, item in vars(card.firm).items()}),
        tally=survey.Tally(**{name: item[None] for name, item in vars(card.standing.tally).items()}),
        coverage_penalty=np.array([card.standing.coverage_penalty]),
        ebitda=np.array([assessment.financials.amount("ebitda")], dtype=np.float64),
        rate_assumed=conditions.rate_assumed(company.currency, company.usd_rate)[None],
        names=[company.name],
        industries=[company.industry],
        currencies=[company.currency],
        assessment_at=lambda _: assessment,
        source=source,
    )


def joined(batches: Sequence[FirmBatch], values: Callable[[FirmBatch], object]) -> np.ndarray:
    """One array for all firms, from one for each batch."""
    return np.concatenate([np.asarray(values(batch)) for batch in batches])


def each_firm(batches: Sequence[FirmBatch]) -> list[tuple[FirmBatch, int]]:
    return [(batch, index) for batch in batches for index in range(len(batch))]
