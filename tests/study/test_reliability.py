import json
from dataclasses import asdict
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from aitg_tui.study.agreement.reliability import krippendorff_alpha, reliability_of

_ = np.nan
# Shrout and Fleiss (1979), "Intraclass correlations: uses in assessing rater reliability": six targets, four judges.
SHROUT_FLEISS = np.array([[9, 2, 5, 8], [6, 1, 3, 2], [8, 4, 6, 8], [7, 1, 2, 6], [10, 5, 6, 9], [6, 2, 4, 7]], float)
# Krippendorff's example of four observers and twelve units with missing ratings, which Gwet also uses.
KRIPPENDORFF = np.array(
    [
        [1, 2, 3, 3, 2, 1, 4, 1, 2, _, _, _],
        [1, 2, 3, 3, 2, 2, 4, 1, 2, 5, _, 3],
        [_, 3, 3, 3, 2, 3, 4, 2, 2, 5, 1, _],
        [1, 2, 3, 3, 2, 4, 4, 1, 2, 5, 1, _],
    ]
).T
RATINGS = arrays(float, st.tuples(st.integers(1, 7), st.integers(1, 4)), elements=st.sampled_from([0, 0.1, 1, 3, 4, _]))


def test_shrout_and_fleiss():
    found = reliability_of(SHROUT_FLEISS)
    assert (found.icc_2_1, found.icc_2_k, found.icc_3_1) == pytest.approx((0.29, 0.62, 0.71), abs=0.005)
    # As R's psych::ICC gives it for these data.
    assert found.icc_2_1_interval == pytest.approx((0.019, 0.761), abs=0.0005)


def test_krippendorff_and_gwet():
    found = reliability_of(KRIPPENDORFF)
    alphas = (found.alpha_nominal, found.alpha_ordinal, found.alpha_interval)
    assert alphas == pytest.approx((0.743, 0.815, 0.849), abs=0.0005)
    assert (found.ac1, found.ac2_linear, found.ac2_quadratic) == pytest.approx((0.775, 0.859, 0.914), abs=0.0005)
    assert (found.missing, found.complete, found.pairable) == (7, 8, 11)


def test_kendalls_tau_is_the_mean_over_pairs_of_raters():
    # The first two agree; the third reverses one of six pairs against each.
    ratings = np.array([[1, 1, 2], [2, 2, 1], [3, 3, 3], [4, 4, 4]], float)
    assert reliability_of(ratings).kendall_tau == pytest.approx((1 + 2 * 4 / 6) / 3)


def test_perfect_agreement_and_no_spread():
    same = reliability_of(np.array([[0.1, 0.1], [0.7, 0.7], [0.3, 0.3]]))
    assert (same.icc_2_1, same.alpha_ordinal, same.ac1, same.kendall_tau) == pytest.approx((1, 1, 1, 1))
    flat = reliability_of(np.full((3, 3), 0.1))
    assert (flat.icc_2_1, flat.alpha_interval, flat.ac1, flat.kendall_tau) == (None,) * 4


@given(RATINGS)
def test_every_statistic_is_a_number_up_to_one_or_none(ratings):
    found = asdict(reliability_of(ratings))
    json.dumps(found, allow_nan=False)
    assert all(value <= 1 + 1e-9 for value in found.values() if isinstance(value, float))


@given(RATINGS)
def test_interval_alpha_is_its_definition_over_pairs(ratings):
    units = [unit for row in ratings if len(unit := row[~np.isnan(row)]) > 1]
    pooled = [value for unit in units for value in unit]
    if len(set(pooled)) > 1:
        within = sum(sum((a - b) ** 2 for a, b in permutations(unit, 2)) / (len(unit) - 1) for unit in units)
        among = sum((a - b) ** 2 for a, b in permutations(pooled, 2)) / (len(pooled) - 1)
        assert krippendorff_alpha(ratings, "interval") == pytest.approx(1 - within / among)
