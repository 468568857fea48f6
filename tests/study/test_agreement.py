import pytest

from aitg_tui.store.files import create
from tests.study.support import EXAMPLES, refusal, result, table
from tests.study.test_reliability import SHROUT_FLEISS
from tests.support import QUESTIONS, firm, run

ROWS = [",".join(f"{value:g}" for value in row) for row in SHROUT_FLEISS]
NAMED = [f"Firm {number},{row}" for number, row in enumerate(ROWS)]


@pytest.mark.parametrize(
    "lines",
    [
        ["company,A,B,C,D", *NAMED],
        [",A,B,C,D", *NAMED],
        ["Client,1,2,3,4", *NAMED],
        ["Ratings, spring round", "", "Firm,A,B,C,D,Mean,Spare", *(f"{row},5," for row in NAMED), "Average,1,1,1,1,1,"],
        ["company,A,B,C,D,Status", *(f"{row},checked" for row in NAMED), "Source: the spring round"],
        ["A,B,C,D,company", *(f"{row},{number}" for number, row in enumerate(ROWS))],
    ],
)
def test_a_table_however_laid_out(tmp_path, lines):
    found = result("agreement", table(tmp_path, *lines))
    assert (found["subjects"], found["icc_2_1"]) == (6, pytest.approx(0.29, abs=0.005))
    assert found["verdicts"] == {"composite": "missed", "dimension": "missed", "factor": "redesign", "alpha": "missed"}


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["Rater 1,Rater 2,Rater 3,Rater 4", *ROWS], "No column names the firms"),
        (["North,South,East,West", *ROWS], "No column names the firms"),
        (NAMED, "ratings, not headings"),
        (["company,A,B", "x,1,high", "y,2,2"], "row 2, column C: 'high' is not a number"),
        (["company,A,B", "x,1,1", "X,2,2"], "Row 2 has the same firm"),
        (["company,A,B", "x,1,", "y,,2"], "No firm has two ratings"),
        (["company,A", "x,1", "y,2"], "2 firms and 1 rater"),
        (["company,A,,B", "x,1,2,3", "y,2,2,2"], "no heading"),
        (["company,A,B", "x,50%,0.5", "y,20%,30%"], "no % sign"),
    ],
)
def test_a_table_that_cannot_be_trusted(tmp_path, lines, cause):
    assert cause in refusal("agreement", table(tmp_path, *lines))


def test_missing_ratings_are_disclosed_and_a_wide_interval_is_not_a_sure_pass():
    assert "1 rating is missing" in run("agreement", EXAMPLES / "ratings.csv").stdout
    found = result("agreement", EXAMPLES / "ratings.csv")
    assert found["icc_2_1_interval"][0] < 0.88 < found["icc_2_1"]
    assert found["verdicts"]["composite"] == "met, not surely"


def saved(folder, name, assessor, answers=2, **tables):
    path = folder / f"{len(list(folder.iterdir()))}.aitg"
    create(path, firm(answers, company={"name": name}, engagement={"assessor": assessor}, **tables))
    return path


def test_assessments_by_dimension_factor_and_composite(tmp_path):
    files = []
    for number, row in enumerate(SHROUT_FLEISS.tolist()):
        answers = dict.fromkeys(QUESTIONS[:-1], number % 3)
        for rater, score in enumerate(row):
            desk = {"DIM": {"score": score, "tier": "A"}}
            files.append(saved(tmp_path, f"Firm {number}", f"Rater {rater}", answers, direct=desk))
    measures = result("agreement", *files)["measures"]
    assert measures["DIM"]["icc_2_1"] == pytest.approx(0.29, abs=0.005)
    assert (measures["PAC"]["icc_2_1"], measures["OCC"]["icc_2_1"]) == pytest.approx((1, 1))
    assert (measures["REG"]["missing"], measures["REG"]["verdict"]) == (24, "cannot tell")
    assert 0.29 < measures["aitg"]["icc_2_1"] < 1


def test_one_firm_pools_its_answers():
    found = result("agreement", EXAMPLES / "rater-1.toml", EXAMPLES / "rater-2.toml")
    assert list(found["measures"]) == ["dimensions", "answers"]
    assert (found["measures"]["answers"]["pairable"], found["raters"]) == (24, ["Rater 1", "Rater 2"])


def test_assessments_that_cannot_be_matched(tmp_path):
    first = saved(tmp_path, "Firm A", "Rater 1")
    assert "nothing to agree with" in refusal("agreement", first)
    assert "given twice" in refusal("agreement", first, first)
    assert "is also Rater 1 on Firm A" in refusal("agreement", first, saved(tmp_path, "firm a", "rater 1"))
    assert "No firm was assessed twice" in refusal("agreement", first, saved(tmp_path, "Firm B", "Rater 2"))
    assert "names no assessor" in refusal("agreement", first, saved(tmp_path, "Firm B", ""))
