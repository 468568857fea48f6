"""Study tables as people lay them out."""

import pytest

from tests.study.support import refusal, result, table

# Shrout and Fleiss (1979), whose ICC(2,1) is 0.29.
RATINGS = ["9,2,5,8", "6,1,3,2", "8,4,6,8", "7,1,2,6", "10,5,6,9", "6,2,4,7"]
FIRMS = list(enumerate(RATINGS))
BY_ROW = [f"F{firm},R{rater},{score}" for firm, row in FIRMS for rater, score in enumerate(row.split(","))]


@pytest.mark.parametrize(
    "lines",
    [
        ["company,rater,score", *BY_ROW],
        ["#,company,year,revenue,A,B,C,D", *(f"{at},F{at},2025,{at}00,{row}" for at, row in FIRMS)],
        ["company,A,B,C,D,Average score,Min,Max,Consensus", *(f"F{at},{row},5,1,9,5" for at, row in FIRMS)],
        ["case,A,B,C,D", ",0-10,0-10,0-10,0-10", *(f"{at},{row}" for at, row in FIRMS), "Std dev,1,1,1,1"],
        ["company,A,B,C,D", *(f"F{at},{row}" for at, row in FIRMS), "G,.,2,3,don't know"],
    ],
)
def test_only_ratings_are_compared(tmp_path, lines):
    found = result("agreement", table(tmp_path, *lines))
    assert (found["raters"], found["icc_2_1"]) == (4, pytest.approx(0.29, abs=0.005))


def test_a_rating_given_twice_is_refused(tmp_path):
    path = table(tmp_path, "company,rater,score", *BY_ROW, "f0,r0,1")
    assert "Row 2 has the same firm and rater" in refusal("agreement", path)


@pytest.mark.parametrize(
    "header", ["Company,AITG (2021),Outcome (pp),x", "firm,aitg_2021,delta_margin,x", "name,score,outcome,score (2019)"]
)
def test_a_backtests_headings_may_carry_a_year_or_a_unit(tmp_path, header):
    path = table(tmp_path, header, *(f"F{at},{at},{at * at},{-at}" for at in range(5)))
    assert result("backtest", path)["spearman"] == pytest.approx(1)
