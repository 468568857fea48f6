"""The AI Disruption Risk Index (Barr 2026, section 6)."""

import numpy as np

from aitg_tui.model.arrays import Array, Indices, Num, given_or
from aitg_tui.model.parameters import Parameters


def moat(overall: Num, parts: Array, parameters: Parameters) -> Array:
    return given_or(overall, given_or(parts, parameters.open_moat).mean(axis=-1))


def urgency(parameters: Parameters) -> float:
    return 1 + 0.5 * min(max(parameters.capability_index - 1, 0), 1)


def adri(gap: Num, cadr: Num, moat: Num, parameters: Parameters) -> Array:
    return np.asarray(np.minimum(10, gap * (cadr * (1 - moat) * urgency(parameters) / parameters.adri_scale)))


def level(adri: Num, parameters: Parameters) -> Indices:
    """An index into `RISK_LEVELS`."""
    return np.asarray(np.searchsorted(parameters.risk_thresholds, adri, side="right"))


def displacement_chance(adri: Num, months: Num) -> Array:
    return np.asarray(1 - np.exp(-adri / 100 * months / 12))
