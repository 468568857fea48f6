import pytest

from aitg_tui.model.calibration import read_calibration
from aitg_tui.store.files import create, history_of, read_assessment
from aitg_tui.study.calibration.benchmarks import parse_period
from aitg_tui.study.calibration.capability import DOMAIN_WEIGHTS
from tests.study.support import EXAMPLES, refusal, result, table
from tests.support import EXAMPLE, firm, run

WIDE = ",".join(["period", *DOMAIN_WEIGHTS])
LONG = "period,domain,benchmark,model,score"


def wide(folder, *levels):
    return table(folder, WIDE, *(f"2025-Q{at + 1}" + f",{level}" * 7 for at, level in enumerate(levels)))


def steady(*periods):
    return [
        f"{period},{domain},{domain},Model 1,0.5" for period in periods for domain in DOMAIN_WEIGHTS if domain != "math"
    ]


def column(found, key):
    return [point[key] for point in found["points"]]


def test_the_index_is_smoothed_rebased_and_never_falls(tmp_path):
    found = result("calibrate", "frontier", wide(tmp_path, 0.4, "80%", 0.6))
    assert column(found, "index") == pytest.approx([1, 1.5, 1.75])
    rebased = result(
        "calibrate", "frontier", wide(tmp_path, 0.4, 0.8, 0.8), "--base-period", "Q2 2025", "--base-index", "1.8"
    )
    assert column(rebased, "index") == pytest.approx([1.2, 1.8, 2.1])


def test_the_domains_weights(tmp_path):
    found = result(
        "calibrate", "frontier", table(tmp_path, WIDE, "2024,0.1,0.2,0.3,0.4,0.5,0.6,0.7", "2025" + ",0.8" * 7)
    )
    assert column(found, "composite")[0] == pytest.approx(0.02 + 0.03 + 0.045 + 0.04 + 0.075 + 0.09 + 0.07)
    assert "smooths by quarter" in found["cautions"][0]


def test_a_rotation_moves_nothing_and_later_gains_count(tmp_path):
    math = ["2025-Q1,math,old,Model 1,0.9", "2025-Q2,math,old,Model 1,0.9", "2025-Q2,math,new,Model 1,0.2"]
    rows = [*steady("2025-Q1", "2025-Q2", "2025-Q3"), *math, "2025-Q3,math,new,Model 1,0.4"]
    found = result("calibrate", "frontier", table(tmp_path, LONG, *rows))
    assert column(found, "linked") == pytest.approx([0.56, 0.56, 0.56 * 0.485 / 0.455])
    assert (column(found, "added")[1], column(found, "retired")[2]) == (["new"], ["old"])
    rows.remove(math[2])
    assert "cannot be linked" in refusal("calibrate", "frontier", table(tmp_path, LONG, *rows))


def test_saturation_is_the_mean_of_the_best_five_and_narrow_families_are_left_out(tmp_path):
    rows = [*steady("2025-Q1", "2025-Q2"), "2025-Q1,math,sums,Model 1,0.5", "2025-Q2,math,sums,Narrow,1"]
    for number, score in enumerate([0.95, 0.93, 0.91, 0.89, 0.87, 0.1], start=2):
        rows += [f"2025-Q2,math,sums,Model {number},{score}"]
        rows += [f"2025-Q2,{domain},{domain},Model {number},0.1" for domain in ("code", "agentic")]
    found = result("calibrate", "frontier", table(tmp_path, LONG, *rows))
    assert found["saturated"] == [{"benchmark": "sums", "mean": pytest.approx(0.91), "models": 5}]
    assert found["cautions"] == ["Left out for scores in fewer than 3 domains: Narrow."]


@pytest.mark.parametrize(("level", "triggers"), [(0.65, 0), (0.66, 1)])
def test_a_move_of_over_15_percent_is_a_trigger(tmp_path, level, triggers):
    assert (
        len(result("calibrate", "frontier", wide(tmp_path, 0.5, level), "--base-index", "1.9")["triggers"]) == triggers
    )


def test_an_index_that_starts_again_from_one_is_warned_of():
    assert "--base-index" in run("calibrate", "frontier", EXAMPLES / "benchmarks.csv").stderr


@pytest.mark.parametrize("text", ["2025-Q4", "q4 2025", "2025Q4", "2025", "2025-12", "2025-12-31"])
def test_ways_to_write_a_period(text):
    assert parse_period(text).name == "2025-Q4"


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([WIDE, "2025" + ",87" * 7], "Write 87%"),
        ([WIDE, "2025" + ",0.5" * 7], "needs two"),
        ([WIDE, "01/02/2025" + ",0.5" * 7], "not a period"),
        ([WIDE, "2024" + ",0" * 7, "2025" + ",0.5" * 7], "Every score is 0"),
        ([WIDE, "2024" + ",0.001" * 7, "2025" + ",0.5" * 7], "too high"),
        ([LONG, *steady(2024, 2025)], "2024-Q4: There is no score for math"),
        ([LONG, "2025,mth,a,b,0.5"], "Did you mean 'math'"),
        (["period,math", "2025,0.5"], "No column is headed language"),
    ],
)
def test_benchmark_tables_that_are_refused(tmp_path, lines, cause):
    assert cause in refusal("calibrate", "frontier", table(tmp_path, *lines))


def test_the_grid_is_the_papers():
    found = result("calibrate", "grid")
    row = found["multipliers"][found["thetas"].index(0.5)]
    assert row == pytest.approx([0.95, 1, 1.1, 1.25, 1.35, 1.35, 1.35])


def test_a_first_theta_gives_the_growth_back_within_bounds(tmp_path):
    rows = ["legal,5,6", "media,5,5", "energy,1,9"]
    found = result("calibrate", "theta", table(tmp_path, "industry,before,after", *rows), "--index-change", "0.5")
    assert [item["theta"] for item in found["estimates"].values()] == [0.4, 0.05, 1.5]
    assert "too small" in refusal("calibrate", "theta", tmp_path / "table.csv", "--index-change", "0")


@pytest.mark.parametrize(
    ("change", "theta"), [("0.2", 0.14 + 0.3 * 0.04 / 0.2), ("0.005", 1.5), ("0.0049", 0.14), ("-1", 0.14)]
)
def test_the_update_with_its_stall_guard_and_bound(change, theta):
    found = result("calibrate", "theta", EXAMPLES / "tasks.csv", "--index-change", change)
    assert found["estimates"]["logistics"]["theta"] == pytest.approx(theta)


def test_tasks_that_are_refused(tmp_path):
    rows = ["legal,Draft,1,maybe,yes", "legal,draft,1,no,yes", "zzz,a,1,no,no", "media,Edit,0,no,no"]
    errors = refusal(
        "calibrate", "theta", table(tmp_path, "industry,task,importance,before,after", *rows), "--index-change", "1"
    )
    assert all(part in errors for part in ("yes or no", "same industry and task", "not a known", "any importance"))


def test_a_file_adopts_only_when_told_and_can_go_back(tmp_path):
    path, new = tmp_path / "firm.aitg", tmp_path / "new.toml"
    create(path, firm())
    run("calibrate", "frontier", wide(tmp_path, 0.5, 0.6), "--base-index", "2", "-o", new)
    before = path.read_bytes()
    preview = result("calibrate", "adopt", path, new)
    assert preview["constants"] == {"capability_index": {"before": 1.9, "after": 2.2}}
    assert (preview["applied"], path.read_bytes()) == (False, before)

    assert "now uses" in run("calibrate", "adopt", path, new, "--apply").stdout
    adopted = read_assessment(path)
    assert adopted.calibration.label == read_calibration(new).label
    assert adopted.calibration.constants["capability_index"].origin == "given"
    assert history_of(adopted)[-1].path == "calibration"
    assert "already" in run("calibrate", "adopt", path, new, "--apply").stdout
    run("calibrate", "adopt", path, "--apply")
    assert read_assessment(path).constants.capability_index == 1.9
    assert "Only an .aitg file" in refusal("calibrate", "adopt", EXAMPLE, new, "--apply")
