"""A later export updates people, doubles nobody, and merges no two."""

import json

import pytest

from aitg_tui.intake.importing.merge import import_into
from aitg_tui.intake.survey_table.table_map import TableMap
from aitg_tui.store.files import create, read_assessment
from tests.intake.sheets import answer_strings, write_csv
from tests.intake.test_exports import EXPECTED, EXPORTS
from tests.intake.test_import import edit
from tests.intake.test_survey_tools import FIRST, KEYS, SECOND, codes
from tests.support import firm, run

BEGUN = dict.fromkeys(KEYS, "") | dict(list(FIRST.items())[:10])


@pytest.fixture
def target(tmp_path):
    create(tmp_path / "firm.aitg", firm({}))
    return tmp_path / "firm.aitg"


def bring(target, headings, *rows):
    lines = [[*cells, *codes(answers)] for *cells, answers in rows]
    return import_into(target, [write_csv(target.parent / "export.csv", [[*headings, *KEYS], *lines])])


def people(target):
    return [person for _, person in sorted(read_assessment(target).respondents.items())]


@pytest.mark.parametrize(
    ("first", "later"),
    [
        (["R_7kfict0AbCdEfGh", ""], ["R_7kfict0AbCdEfGh", ""]),
        ([1, "2026-04-01 14:05:00"], [1, "4/1/26 2:05 PM"]),
        ([1, ""], [1, ""]),
    ],
)
def test_a_response_that_was_finished_and_changed_is_updated(target, first, later):
    bring(target, ["ID", "Start time"], [*first, BEGUN])
    plan = bring(target, ["ID", "Start time"], [*later, FIRST | {"Q1": 2}])
    assert [person.answers for person in people(target)] == [FIRST | {"Q1": 2}]
    assert [(item.held, item.offered) for item in plan.updated] == [(4, 2)]


@pytest.mark.parametrize("ids", [(1, 2), ("wM1k9Q", "3xPz7L")])
def test_a_response_may_change_wholly_where_the_survey_is_plainly_the_same(target, ids):
    bring(target, ["ID"], [ids[0], BEGUN], [ids[1], FIRST])
    bring(target, ["ID"], [ids[1], SECOND], [ids[0], FIRST])
    assert [person.answers for person in people(target)] == [FIRST, SECOND]


def test_the_assessors_correction_outlives_every_later_export(target):
    bring(target, ["Response ID"], ["118800000100", FIRST])
    edit(target, lambda assessment: {f"respondents.{min(assessment.respondents)}.answers.Q1": 1})
    for answers in (FIRST, FIRST | {"Q1": 3}):
        plan = bring(target, ["Response ID"], ["118800000100", answers])
        assert (people(target)[0].answers["Q1"], len(plan.kept), plan.changes) == (1, 1, {})


@pytest.mark.parametrize(
    ("headings", "one", "other"),
    [
        (["ID"], [1, FIRST], [1, SECOND]),
        (["ID", "Start time"], [1, "2026-04-01 09:00", FIRST], [1, "2026-05-11 16:30", SECOND]),
        (["ID", "Start time"], [1, "2026-04-01 09:00", FIRST], [1, "2026-04-01 09:00", SECOND]),
        (["ID", "Name"], [1, "CFO", FIRST], [1, "CTO", FIRST]),
        (["ID", "Email"], [1, "a@example.com", FIRST], [1, "b@example.com", FIRST]),
        (["Response ID"], ["R_7kfict0AbCdEfGh", FIRST], ["R_7kfict1AbCdEfGh", FIRST]),
        (["Name", "Email"], ["Kim", "a@example.com", FIRST], ["Kim", "b@example.com", FIRST]),
    ],
)
def test_people_from_two_surveys_stay_apart(target, headings, one, other):
    for row in (one, other, one, other):
        bring(target, headings, row)
    assert [person.answers for person in people(target)] == [one[-1], other[-1]]


def test_a_key_says_nothing_of_who_someone_is_and_a_renamed_person_is_still_found(tmp_path):
    keys = []
    for name in ("a.aitg", "b.aitg"):
        create(target := tmp_path / name, firm({}))
        bring(target, ["Name"], ["Kim A", BEGUN])
        keys += read_assessment(target).respondents
    assert keys[0] != keys[1]
    edit(target, {f"respondents.{keys[1]}.name": "CFO"})
    bring(target, ["Name"], ["Kim A", FIRST])
    assert [(person.name, person.answers) for person in people(target)] == [("CFO", FIRST)]


def by_question(text):
    return {key: int(digit) for key, digit in zip(KEYS, text, strict=False)}


# The keys are those that release 09a5517 gave these files' people.
RELEASED = {
    "later.csv": {"0001-cf3624b3d1": 29, "0002-0dd249d298": 12},
    "locale.xlsx": {"0001-547ddf1ada": 29, "0002-893949f15a": 29},
}


@pytest.mark.parametrize("name", RELEASED)
def test_a_file_of_the_first_release_is_updated(tmp_path, name):
    respondents = {
        key: {"name": f"Respondent {key[3]}", "answers": by_question(answers[:length])}
        for (key, length), answers in zip(RELEASED[name].items(), EXPECTED[name]["answers"], strict=True)
    }
    create(target := tmp_path / "firm.aitg", firm({}, respondents=respondents))
    result = json.loads(run("import", EXPORTS / name, "--into", target, "--json").stdout)
    assert (answer_strings(read_assessment(target)), result["added"]["respondents"]) == (EXPECTED[name]["answers"], 0)
    assert [person.name for person in people(target)] == EXPECTED[name].get("names", ["Respondent 1", "Respondent 2"])


def test_someone_renamed_in_a_file_of_the_first_release_is_found_by_their_key(tmp_path):
    create(target := tmp_path / "firm.aitg", firm({}, respondents={"0002-b4f4869956": {"name": "CFO"}}))
    import_into(target, [EXPORTS / "wide-google-forms.csv"])
    assert sorted(person.name for person in people(target)) == [
        "CFO",
        "respondent1@example.com",
        "respondent3@example.com",
    ]


def test_names_that_were_garbled_are_not_new_people(target):
    for encoding in ("cp1252", "cp1250"):
        import_into(target, [EXPORTS / "cp1250.csv"], table_map=TableMap(encoding=encoding))
    assert len(people(target)) == 2
