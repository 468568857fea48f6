from itertools import permutations

import numpy as np
import pytest
from scipy import stats

from aitg_tui.study.backtest.correlation import rank_correlation
from tests.study.support import refusal, result, table
from tests.support import ROOT, run


def test_the_papers_ten_firms():
    found = result("backtest")
    scores = [7.0, 6.2, 5.8, 4.3, 3.3, 2.6, 2.3, 4.0, 3.0, 2.2]
    assert found["spearman"] == pytest.approx(stats.spearmanr(scores, [13, 8, 6, 4, 1, -0.3, 1, -2, -3, -2]).statistic)
    assert [(item["in_order"], item["out_of_order"]) for item in found["within_sector"]] == [(1, 0)] * 3
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8").replace("−", "-")
    for item in (found, found["revenue_baseline"]):
        low, high = item["interval"]
        assert f"| {item['spearman']:.3f} | {low:.2f} to {high:.2f} | {item['p_value']:.3f} |" in page


def test_a_baseline_as_strong_as_the_score_is_pointed_out():
    assert "size alone predicts as well" in " ".join(run("backtest").stdout.split())


def test_p_is_exact_for_few_firms_with_ties():
    first, second = np.array([1.0, 2, 2, 4, 5]), np.array([2.0, 1, 3, 3, 9])
    own = abs(stats.spearmanr(first, second).statistic)
    as_strong = [abs(stats.spearmanr(order, second).statistic) >= own - 1e-12 for order in permutations(first)]
    assert rank_correlation(first, second).p_value == pytest.approx(np.mean(as_strong))


def test_the_interval_at_no_correlation():
    found = rank_correlation(np.array([1.0, 2, 3, 4]), np.array([2.0, 4, 1, 3]))
    assert found.interval == pytest.approx((-np.tanh(1.959964), np.tanh(1.959964)))


def test_a_perfect_order_and_a_firm_left_out(tmp_path):
    rows = ["a,1,-2pp,x", "b,2,0,X", "c,3,+1.5pp,x", "d,4,3,", "e,5,n/a,"]
    found = result("backtest", table(tmp_path, "Firm,AITG,Margin change,Industry", *rows))
    assert (found["n"], found["spearman"], found["interval"], found["revenue_baseline"]) == (4, 1, None, None)
    assert found["p_value"] == pytest.approx(2 / 24)
    assert found["within_sector"] == [{"sector": "x", "in_order": 3, "out_of_order": 0, "tied": 0}]
    assert found["cautions"][0].endswith("outcome: e.")


def test_equal_changes_tie(tmp_path):
    rows = ["a,1,5.8,5.5,s", "b,2,10,9.7,s", "c,3,1,2,", "d,4,1,3,"]
    found = result("backtest", table(tmp_path, "company,score,before,after,sector", *rows))
    assert found["within_sector"][0]["tied"] == 1


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["company,score", "a,1"], "No column holds the outcome"),
        (["company,score,outcome", "a,1,1", "b,2,2"], "2 firms have"),
        (["company,score,outcome", "a,1,"], "0 firms have"),
        (["company,score,outcome", *(f"{name},1,{ord(name)}" for name in "abcd")], "all the same"),
        (["company,score,outcome", "a,1,5%", "b,2,5"], "no % sign"),
        (["company,score,outcome", "a,1,nan", "b,x,1e999"], "row 3, column B"),
    ],
)
def test_tables_that_are_refused(tmp_path, lines, cause):
    assert cause in refusal("backtest", table(tmp_path, *lines))
