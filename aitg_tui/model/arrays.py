"""Every formula takes a number or an array, so one firm, 10,000 draws and a portfolio share the code."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
Num: TypeAlias = Array | float


def given_or(given: Num, default: Num) -> Array:
    """NaN stands for "not given"."""
    return np.where(np.isnan(given), default, given)


def per_item(values: Num) -> Array:
    """Adds the last axis, along which pools, years or waves lie."""
    return np.asarray(values, dtype=np.float64)[..., None]


def logistic(x: Num) -> Array:
    return np.asarray(1 / (1 + np.exp(np.minimum(-x, 700))))
