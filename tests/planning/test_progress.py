import json

import pytest

from aitg_tui.assessment.edits import attach
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.intake.load import load
from aitg_tui.planning.progress import next_round, progress_of, remembered
from aitg_tui.scoring.comparison import compare
from aitg_tui.scoring.scorecard import scorecard_of
from tests.planning.support import HAULIER, expected, haulier, planned
from tests.support import MID_SIZED, run


def shown(*keys):
    item = text_evidence("reference", "Audit report")
    return {path: value for key in keys for path, value in attach(key, item).items()}


def second_round(changes, first=None):
    return scorecard_of(next_round(haulier(first).assessment).edited(changes))


def test_meeting_every_target_earns_what_the_plan_promised():
    targets = haulier().assessment.targets
    progress = progress_of(second_round({f"answers.{key}.response": level for key, level in targets.items()}))
    assert progress.yearly_gain == pytest.approx(expected("plan-mid-market")["yearly_gain"], rel=1e-6)
    assert (progress.targets_met, progress.backed_gain) == (9, 0)


def test_each_move_says_what_backs_it_and_each_target_how_it_went():
    first = {**shown("Q3"), "answers.Q5.response": 3, "targets.Q6": 3}
    answers = {"Q3": 2, "Q4": 1, "Q10": 1, "Q1": 1, "Q6": 3, "Q14": None}
    fresh = attach("Q4", text_evidence("reference", "Contract")) | attach("Q5", text_evidence("reference", "Log"))
    progress = progress_of(second_round({f"answers.{k}.response": v for k, v in answers.items()} | fresh, first))
    backing = {move.key: move.backing for move in progress.moves}
    assert backing == {"Q1": "fell", "Q3": "old_evidence", "Q4": "evidence", "Q5": "confirmed", "Q10": "none"}
    results = {target.key: target.result for target in progress.targets}
    assert [results[key] for key in ("Q3", "Q6", "Q10", "Q12", "Q14")] == ["met", "claimed", "partly", "missed", "open"]


def test_leaving_a_low_answer_open_earns_nothing():
    progress = progress_of(second_round({"answers.Q4.response": None}))
    assert (progress.moves, progress.yearly_gain, progress.not_compared) == ([], 0, ["Q4"])


def test_a_new_round_remembers_the_last_inside_its_own_file(tmp_path):
    first, second = tmp_path / "first.aitg", tmp_path / "second.aitg"
    run("import", HAULIER, "--into", first, "--set", "conclusion=Old words", "--set", "measured_gain=1M")
    run("reassess", first, "-o", second)
    first.unlink()
    progress = planned(second, "--set", "Q4=1", "--set", "measured_gain=30k")["progress"]
    assert ([move["key"] for move in progress["moves"]], progress["measured_gain"]) == (["Q4"], 30e3)
    assert progress["aitg"] - progress["aitg_before"] == pytest.approx(2 / 24)
    later = load(second).assessment
    assert (later.commentary, later.financials.measured_gain) == ({}, None)


@pytest.mark.parametrize(("evidence", "credible"), [(shown("Q4"), True), ({}, False)])
def test_a_firm_is_judged_against_itself_by_its_evidence(evidence, credible):
    difference = compare([haulier(), second_round({"answers.Q4.response": 1, **evidence})]).differences[0]
    assert (difference.difference, difference.credible) == (pytest.approx(2 / 24), credible)


def test_the_examples_second_round_remembers_its_first():
    first = MID_SIZED.with_name("brackenridge-round-1.toml")
    kept, true = load(MID_SIZED).assessment.previous, remembered(scorecard_of(load(first).assessment))
    assert kept == true.model_copy(update={"planned_gain": round(true.planned_gain)})
    text = run("compare", first, MID_SIZED).stdout
    assert "is credible" in text and "Do Not Invest" not in text
    levers = json.loads(run("levers", MID_SIZED, "--json").stdout)["business_case"]
    values = [round(lever["npv"]) for lever in levers[:8]]
    assert values == sorted(values, reverse=True)
