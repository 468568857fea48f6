"""A reading is shown, and a map corrects it."""

import json
import tomllib

import pytest

import aitg_tui
from aitg_tui.common.errors import InputError
from aitg_tui.intake.load import load
from aitg_tui.intake.survey_table.map_writing import map_text
from aitg_tui.intake.survey_table.table_map import read_map
from tests.intake.sheets import ANSWERS, FIRM, FLAGS, URL, given_in, long_rows, write_csv, write_xlsx
from tests.intake.test_exports import EXPECTED, EXPORTS
from tests.intake.test_survey_tools import FIRST, KEYS, SECOND, codes
from tests.support import AWKWARD_TEXTS, run
from tests.test_docs import example


def a_map(folder, text):
    (folder / "map.toml").write_text(text, encoding="utf-8")
    return folder / "map.toml"


def mapped(path, text, overrides=FIRM):
    return load(path, overrides, table_map=read_map(a_map(path.parent, text)))


def test_a_table_in_which_nothing_is_known_is_one_map_away_and_so_is_its_next_export(tmp_path):
    text = """
    [columns]
    Vastaaja = "name"
    Pilvi = "q1"
    "Lähde" = "Q1 evidence"
    Saatavuus = "Q2"
    Liikevaihto = "revenue (M)"
    [rows]
    Koe = "ignore"
    [choices]
    Paljon = 4
    "Ei lainkaan" = 0
    EOS = "don't know"
    """
    rows = [
        ["Vastaaja", "Pilvi", "Lähde", "Saatavuus", "Liikevaihto"],
        ["Koe", "Ei lainkaan", "", "Ei lainkaan", 1],
        ["Kim A", "Paljon", URL, "EOS", 6000],
    ]
    with pytest.raises(InputError, match="No questions were found"):
        load(write_csv(tmp_path / "a.csv", rows), FIRM)
    later = [row[::-1] for row in (rows[0], rows[2], rows[1])]
    for export in (rows, later):
        assessment = mapped(write_csv(tmp_path / "a.csv", export), text, {"company.industry": "logistics"}).assessment
        (person,) = assessment.respondents.values()
        assert (person.name, person.answers, assessment.financials.revenue) == ("Kim A", {"Q1": 4}, 6e9)
        assert [item.name for item in assessment.evidence_for("Q1").values()] == [URL]


def test_a_map_names_the_questions_of_rows(tmp_path):
    rows = [["Aihe", "Arvio", "Tavoite"], ["Pilvi", 3, 5], ["Saatavuus", 1, 5], ["Ruokala", 2, 5]]
    text = 'scale = "1-5"\n[columns]\nAihe = "question"\nArvio = "answer"\n[rows]\nPilvi = "Q1"\nSaatavuus = "Q2"'
    loaded = mapped(write_csv(tmp_path / "a.csv", rows), text)
    assert given_in(loaded.assessment) == {"Q1": 2, "Q2": 0}
    assert "'Ruokala' is not a question" in loaded.notices[-1]


def test_a_map_settles_rows_and_sheets_that_were_refused_or_left_out(tmp_path):
    path = write_csv(
        tmp_path / "a.csv", [["Name", *KEYS], *([name, *codes(FIRST)] for name in ("CFO", "CFO", "Target"))]
    )
    loaded = mapped(path, '[rows]\n"cfo #2" = "ignore"\nTarget = "respondent"\nGone = "ignore"')
    assert sorted(person.name for person in loaded.assessment.respondents.values()) == ["CFO", "Target"]
    assert loaded.notices == (f"{path}: The map names what this file does not have: 'Gone'.",)
    path = write_xlsx(tmp_path / "a.xlsx", One=long_rows(FIRST), Two=long_rows(SECOND))
    assert given_in(mapped(path, '[sheets]\nOne = "ignore"').assessment) == SECOND
    people = mapped(path, '[sheets]\nOne = "respondent"\nTwo = "respondent: CTO"').assessment.respondents.values()
    assert {person.name: person.answers for person in people} == {"One": FIRST, "CTO": SECOND}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[colums]\na = "Q1"', "Did you mean 'columns'"),
        ('[columns]\nanswer = "evidense"', "is not what columns can be taken for"),
        ('[columns]\nanswer = "Q99"', "The map says Q99"),
        ('[rows]\nQ1 = "Q99"', "The map says Q99"),
        ('[rows]\nQ1 = "respondent"', "does not fit a sheet with a row a question"),
        ('[rows]\nQ1 = "Q2"', "Q2 is given twice"),
        ('[rows]\nQ1 = "ignore"\nq1 = "Q1"', "given twice"),
        ("[choices]\nLots = 5", "is not an answer"),
        ("[columns]\nanswer = 1", "not text"),
        ("columns = 1", "not a table"),
        ('scale = "0-10"', "is not a scale"),
        ('encoding = "klingon"', "klingon"),
    ],
)
def test_a_wrong_map_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        mapped(write_csv(tmp_path / "a.csv", long_rows()), text)


def test_a_map_serves_a_portfolio_and_settles_an_industry_for_all_its_rows(tmp_path):
    rows = [["Account", "Sector", "Size", *KEYS], *([name, "Financials", 900, *codes(FIRST)] for name in "AB")]
    table, saved = write_csv(tmp_path / "firms.csv", rows), tmp_path / "map.toml"
    assert run("portfolio", table, "--save-map", saved).exit_code == 2
    text = saved.read_text(encoding="utf-8")
    text = text.replace('# "Account" = "ignore"', '"Account" = "company"').replace(
        '# "Size" = "ignore"', '"Size" = "revenue (M)"'
    )
    start = text.index('# "Financials"')
    saved.write_text(f'{text[:start]}"Financials" = "insurance"', encoding="utf-8")
    firms = json.loads(run("portfolio", table, "--map", saved, "--json").stdout)["firms"]
    assert [(firm["company"], firm["industry"]) for firm in firms] == [("A", "insurance"), ("B", "insurance")]
    one_firm = write_csv(tmp_path / "a.csv", [["Sector", "Financials"], ["Revenue", "6B"], *long_rows()])
    with pytest.warns(UserWarning, match="as the map says"):
        firm = aitg_tui.load(one_firm, map=a_map(tmp_path, '[industries]\nfinancials = "insurance"'))
    assert aitg_tui.score(firm).to_dict()["company"]["industry"] == "insurance"


@pytest.mark.parametrize(
    "name", ["preview.csv", "roadmap.xlsx", "subheading.csv", "summary.csv", "companion.csv", "expanded.xlsx"]
)
def test_a_saved_map_with_every_line_in_force_reads_the_file_as_before(tmp_path, name):
    arguments = ["score", EXPORTS / name, *FLAGS, *EXPECTED[name].get("options", ()), "--json"]
    before = run(*arguments, "--save-map", tmp_path / "saved.toml").stdout
    lines = (tmp_path / "saved.toml").read_text(encoding="utf-8").splitlines()
    in_force = a_map(tmp_path, "\n".join(line.removeprefix("# ") if '" = "' in line else line for line in lines))
    assert len(read_map(in_force).columns) > 3
    assert run(*arguments, "--map", in_force).stdout == before


def test_any_heading_survives_in_a_map_and_no_map_is_overwritten_by_accident(tmp_path):
    headings = [*AWKWARD_TEXTS, 'a "b" \\ c', "x\ny", "\x1b[2J\x7f"]
    path = write_csv(tmp_path / "a.csv", [[*headings, *KEYS], [*["text"] * len(headings), *codes(FIRST)]])
    arguments = ["score", path, *FLAGS, "--save-map", tmp_path / "map.toml"]
    run(*arguments)
    text = (tmp_path / "map.toml").read_text(encoding="utf-8")
    in_force = a_map(
        tmp_path, "\n".join(line.removeprefix("# ") if '" = "' in line else line for line in text.splitlines())
    )
    assert (load(path, FIRM, table_map=read_map(in_force)).notices, "\x1b" in text) == ((), False)
    assert tomllib.loads(map_text(read_map(in_force))) == tomllib.loads(in_force.read_text(encoding="utf-8"))
    assert "exists already" in run(*arguments).stderr
    assert run(*arguments, "--map", in_force).exit_code == 0


def test_a_dry_run_shows_the_reading_even_of_a_refused_file(tmp_path):
    arguments = ["--into", tmp_path / "new.aitg", *FLAGS, "--dry-run"]
    (source,) = json.loads(run("import", EXPORTS / "summary.csv", *arguments, "--json").stdout)["sources"]
    (sheet,) = source["reading"]
    assert [column["taken_for"] for column in sheet["columns"]] == ["time", *ANSWERS]
    assert [row["taken_for"] for row in sheet["rows"]] == ["headings", *["respondent"] * 3, "ignore", "ignore"]
    assert "Count ignore a summary" in " ".join(run("import", EXPORTS / "summary.csv", *arguments).stdout.split())
    refused = run("import", EXPORTS / "number.csv", *arguments, "--json")
    guesses = [column.get("guess") for column in json.loads(refused.stdout)["sources"][0]["reading"][0]["columns"]]
    assert (refused.exit_code, guesses[-8:], list(tmp_path.iterdir())) == (2, KEYS[:8], [])


def test_the_manuals_map_is_valid(tmp_path):
    table_map = read_map(a_map(tmp_path, example("importing.md", "toml")))
    assert [str(role) for role in table_map.columns.values()] == [
        "Q1",
        "Q1 evidence",
        "name",
        "revenue (M)",
        "question",
    ]
