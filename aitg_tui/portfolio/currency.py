"""The one currency in which firms' amounts can be added or compared."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from aitg_tui.model.arrays import Array
from aitg_tui.portfolio.batch import FirmBatch, joined


@dataclass(frozen=True)
class CommonCurrency:
    code: str
    rates: Array
    """For each firm, what one unit of its own currency is worth in this one."""


def lacking_a_rate(batches: Sequence[FirmBatch]) -> list[str]:
    return [name for batch in batches for name, lacks in zip(batch.names, batch.rate_assumed, strict=True) if lacks]


def common_currency(batches: Sequence[FirmBatch]) -> CommonCurrency | None:
    """The firms' own, if they share it; else USD. None where that would take an exchange rate that is not given."""
    codes = {code for batch in batches for code in batch.currencies}
    if len(codes) == 1:
        return CommonCurrency(codes.pop(), np.ones(sum(map(len, batches))))
    if not codes or lacking_a_rate(batches):
        return None
    return CommonCurrency("USD", joined(batches, lambda batch: batch.firm.usd_rate))
