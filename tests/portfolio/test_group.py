import json

import pytest

from aitg_tui.common.errors import InputError
from aitg_tui.planning.plan import plan_of
from aitg_tui.portfolio.reading import score_portfolio
from aitg_tui.scoring.scorecard import scorecard_of
from aitg_tui.store import files
from tests.portfolio.tables import line, table
from tests.support import QUESTIONS, firm, run

QUICK = {"parameters.plan_steps": 4, "parameters.draws": 4000}
THRESHOLDS = {"logistics": 5e9, "construction": 0.5e9}


def alone(revenue, answer, **changes):
    return firm(dict.fromkeys(QUESTIONS, answer)).edited({"financials.revenue": revenue, **QUICK, **changes})


def test_scores_are_weighted_by_revenue_in_one_currency(tmp_path):
    path = table(tmp_path, line("A", "3B", 2), line("B", "800M", 0, currency="GBP", rate=1.25))
    group = json.loads(run("portfolio", path, "--group", "--no-plans", "--json").stdout)["group"]
    assert (group["currency"], group["revenue"]) == ("USD", 4e9)
    assert [group["aitg"], *group["dimensions"].values()] == pytest.approx([0.75 * 5 + 0.25 * 1] * 7)
    assert group["ir"] == pytest.approx(10 * 4 / group["ceiling"])
    assert group["uq"] == pytest.approx(0.38 + 0.30)


def test_each_unit_has_the_scale_of_the_groups_revenue_and_the_plans_add_up(tmp_path):
    path = table(tmp_path, line("A", "4B"), line("B", "800M", 0, "construction", "GBP", 1.25))
    result = score_portfolio(path, QUICK, group=True, plans=True)
    scales = {key: 1 / (1 + (threshold / 5e9) ** 2) for key, threshold in THRESHOLDS.items()}
    pounds = {"company.currency": "GBP", "company.usd_rate": 1.25, "company.industry": "construction"}
    cards = {
        "A": scorecard_of(alone("4B", 1, **{"parameters.scale_factor": scales["logistics"]})),
        "B": scorecard_of(alone("800M", 0, **{"parameters.scale_factor": scales["construction"], **pounds})),
    }
    assert {row.company: row.delta_ev for row in result.rows} == pytest.approx(
        {name: card.delta_ev for name, card in cards.items()}
    )
    assert {row.route for row in result.rows} == {"build"}
    assert result.group.delta_ev == pytest.approx(cards["A"].delta_ev + 1.25 * cards["B"].delta_ev)
    first, second = (plan_of(card).case for card in cards.values())
    for name in ("one_off_cost", "running_cost", "yearly_gain", "npv"):
        assert getattr(result.plans_total, name) == pytest.approx(getattr(first, name) + 1.25 * getattr(second, name))
    assert {row.company: row.route for row in score_portfolio(path).rows} == {"A": "buy", "B": "build"}


def test_a_folder_of_units_gives_the_same_group(tmp_path):
    for name, revenue, answer in (("A", "4B", 1), ("B", "1B", 2)):
        files.create(tmp_path / "units" / f"{name}.aitg", alone(revenue, answer, **{"company.name": name}))
    path = table(tmp_path, line("A", "4B", 1), line("B", "1B", 2))
    folder, rows = (score_portfolio(source, QUICK, group=True, plans=True) for source in (tmp_path / "units", path))
    assert folder.group.delta_ev == pytest.approx(rows.group.delta_ev)
    assert vars(folder.plans_total) == pytest.approx(vars(rows.plans_total))


def test_a_group_of_one_is_that_firm_with_its_ranges(tmp_path):
    result, card = (
        score_portfolio(table(tmp_path, line("A", "6B")), QUICK, group=True, plans=True),
        scorecard_of(alone("6B", 1)),
    )
    assert (result.group.p10, result.group.p50, result.group.p90) == pytest.approx(card.simulation.delta_ev)
    assert result.plans_total.npv_p10 == pytest.approx(plan_of(card).case.range.npv.p10)


def test_the_range_of_a_total_lies_between_adding_ranges_and_full_independence(tmp_path):
    path = table(tmp_path, *(line(f"Unit {number}", "2B") for number in range(4)))
    result = score_portfolio(path, QUICK, group=True, plans=True, simulate=True)
    total, row = result.plans_total, result.rows[0]
    for whole, one in (
        (total.npv_p90 - total.npv_p10, row.plan.npv_p90 - row.plan.npv_p10),
        (result.group.p90 - result.group.p10, row.p90 - row.p10),
    ):
        assert 1.1 * 4**0.5 < whole / one < 0.97 * 4


def test_currencies_are_never_added_without_a_rate(tmp_path):
    path = table(tmp_path, line("A", "3B"), line("B", "900B", currency="JPY"))
    with pytest.raises(InputError, match="no exchange rate for 'B'"):
        score_portfolio(path, group=True)
    result = score_portfolio(path, QUICK, plans=True)
    assert (result.plans_total, "not added up" in result.notices[-1]) == (None, True)
    shared = table(tmp_path, line("A", "3B", currency="EUR"), line("B", "1B", currency="EUR"))
    assert score_portfolio(shared, group=True).group.currency == "EUR"


def test_a_group_with_a_bad_unit_is_not_scored(tmp_path):
    result = run("portfolio", table(tmp_path, line("A", "3B"), line("B", "lots")), "--group")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "row 3" in result.stderr
    assert "need every unit" in result.stderr
