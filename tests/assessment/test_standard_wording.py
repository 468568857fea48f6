"""The standard questionnaire's two wordings, its playbook, and the playbook that an own questionnaire may bring."""

import hashlib
import json
import re
import tomllib
from graphlib import TopologicalSorter
from statistics import mean
from textwrap import wrap

import pytest

from aitg_tui.assessment.instrument import read_instrument, standard_instrument
from aitg_tui.assessment.playbook import standard_playbook
from aitg_tui.common.errors import InputError
from aitg_tui.common.files import questionnaires_folder
from aitg_tui.tables.reading import folded

FIRST, SECOND = standard_instrument("1"), standard_instrument("2")
QUESTION_IDS = [f"Q{number}" for number in range(1, 25)] + [f"Q25{letter}" for letter in "abcde"]
STEPS = {f"{key}.{level}": step for key, levels in standard_playbook().steps.items() for level, step in levels.items()}
PERCENT_OF_NET_REVENUE = {"small": 0.025, "medium": 0.06, "large": 0.15}
RELEASED_QUESTIONNAIRE_SHA256 = "47fd45594c27d67e8182cb221cfbc404d488b9c16490f63b452d2a861b3b539d"
"""Of the parsed aitg.toml of release 09a5517."""


def text_of(name):
    return (questionnaires_folder() / name).read_text(encoding="utf-8")


def scales(instrument):
    """Every set of five levels: the questions' options and the dimensions' rubrics."""
    options = {question.id: question.options for question in instrument.questions}
    return options | {key: dimension.rubric for key, dimension in instrument.dimensions.items()}


def thresholds(text):
    return re.findall(r"\b(?:under |over |fewer than )?\d+(?:–\d+)?%?", text.casefold().replace("above", "over"))


def test_the_playbook_has_four_whole_steps_for_every_answer():
    assert list(STEPS) == [f"{key}.{level}" for key in QUESTION_IDS for level in "1234"]
    for name, step in STEPS.items():
        assert {"action", "owner", "months", "size", "done"} <= step.model_fields_set, name
        assert all((step.owner, step.done)), name
        assert bool(step.buy) == bool(step.build), name
        assert 1 <= step.months <= 18, name


def test_the_playbook_says_that_a_model_wrote_it():
    assert standard_playbook().origin == "Model-written general practice"


def test_both_versions_have_the_playbook():
    assert FIRST.playbook == SECOND.playbook == standard_playbook().steps


def test_steps_fit_a_slide():
    for name, step in STEPS.items():
        assert max(map(len, (step.action, step.buy, step.build, step.done))) <= 130, name
        assert len(step.owner) <= 24, name


def test_no_action_repeats_another_or_an_option():
    actions = {folded(step.action) for step in STEPS.values()}
    options = {folded(text) for version in (FIRST, SECOND) for levels in scales(version).values() for text in levels}
    assert len(actions) == len(STEPS)
    assert not actions & options


def test_a_step_waits_only_for_other_questions_steps_at_its_level_or_lower():
    for name, step in STEPS.items():
        question, level = name.split(".")
        for earlier in step.after:
            earlier_question, earlier_level = earlier.split(".")
            assert earlier in STEPS, name
            assert earlier_question != question, name
            assert earlier_level <= level, name


def test_the_steps_can_be_put_in_order():
    order = TopologicalSorter({name: step.after for name, step in STEPS.items()})
    for key in QUESTION_IDS:
        for level in (2, 3, 4):
            order.add(f"{key}.{level}", f"{key}.{level - 1}")
    assert sorted(order.static_order()) == sorted(STEPS)


def test_a_level_on_all_24_questions_costs_about_the_papers_share_of_revenue():
    scored = [key for key in QUESTION_IDS if not key.startswith("Q25")]
    costs = [sum(PERCENT_OF_NET_REVENUE[STEPS[f"{key}.{level}"].size] for key in scored) for level in "1234"]
    assert mean(costs) == pytest.approx(1.2, abs=0.1)
    assert costs == sorted(costs)


def test_version_1_is_as_released():
    content = json.dumps(tomllib.loads(text_of("aitg-1.toml")), sort_keys=True)
    assert hashlib.sha256(content.encode()).hexdigest() == RELEASED_QUESTIONNAIRE_SHA256


def test_both_versions_ask_the_same_questions():
    assert list(FIRST.by_id) == list(SECOND.by_id) == QUESTION_IDS
    assert [item.feeds for item in FIRST.questions] == [item.feeds for item in SECOND.questions]


def test_both_versions_have_the_same_thresholds():
    for key, levels in scales(FIRST).items():
        assert list(map(thresholds, scales(SECOND)[key])) == list(map(thresholds, levels)), key


def test_no_option_of_version_1_stands_at_another_level_in_version_2():
    """Forms are read by their options' words, so a moved one would change an answer silently."""
    for key, levels in scales(FIRST).items():
        level_now = {folded(text): level for level, text in enumerate(scales(SECOND)[key])}
        for level, text in enumerate(levels):
            assert level_now.get(folded(text), level) == level, key


def test_version_2_fits_a_screen_of_80_by_24():
    for key, levels in scales(SECOND).items():
        assert max(map(len, levels)) <= 70, key
    for question in SECOND.questions:
        advice = (question.guidance, question.why, question.follow_up, question.evidence)
        rows = len(wrap(question.text, 76)) + sum(len(wrap(text, 66)) for text in advice)
        assert rows <= 7, question.id  # what 24 rows leave beside the options


def test_version_2_guides_where_executives_stumble_and_says_where_evidence_is():
    guided = {question.id for question in SECOND.questions if question.guidance}
    assert guided >= {"Q2", "Q4", "Q6", "Q7", "Q8", "Q13", "Q14", "Q22", "Q25e"}
    assert all(dimension.public_evidence for dimension in SECOND.dimensions.values())


def own_questionnaire(folder, steps):
    path = folder / "own.toml"
    path.write_text(text_of("aitg.toml").replace(SECOND.name, "Fleet survey") + steps, encoding="utf-8")
    return read_instrument(path)


def test_an_own_questionnaire_has_only_the_steps_that_it_brings(tmp_path):
    assert own_questionnaire(tmp_path, "").playbook == {}
    own = own_questionnaire(tmp_path, '[steps.Q1.2]\naction = "Fit trackers"\nafter = ["Q21.1"]')
    assert list(own.playbook) == ["Q1"]
    step = own.playbook["Q1"]["2"]
    assert (step.action, step.after, step.months, step.size) == ("Fit trackers", ("Q21.1",), 6, "medium")


def test_an_own_questionnaire_can_take_the_standard_steps(tmp_path):
    playbook = text_of("aitg-playbook.toml")
    steps = playbook[playbook.index("\n[steps.") :]
    assert own_questionnaire(tmp_path, steps).playbook == standard_playbook().steps


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ('[steps.Q99.1]\naction = "Go"', ["Q99", "no question"]),
        ('[steps.Q1.5]\naction = "Go"', ["Q1", "5", "4"]),
        ('[steps.Q1.1]\nowner = "COO"', ["Q1", "action"]),
        ('[steps.Q1.1]\naction = "Go"\nsize = "huge"', ["Q1", "size", "medium"]),
        ('[steps.Q1.1]\naction = "Go"\nmonths = 0', ["Q1", "months"]),
        ('[steps.Q1.1]\naction = "Go"\nonwer = "COO"', ["Q1", "onwer"]),
        ('[steps.Q1.1]\naction = "Go"\nafter = ["Q21"]', ["Q21", "no step", "Q21.1"]),
        ('[steps.Q1.1]\naction = "Go"\nafter = ["Q1.1"]', ["circle", "Q1.1 before Q1.1"]),
        ('[steps.Q1.1]\naction = "Go"\nafter = ["Q1.3"]', ["circle", "Q1.2 before Q1.3"]),
        ('[steps]\nQ1.1 = {action = "Go", after = ["Q2.2"]}\nQ2.1 = {action = "Go", after = ["Q1.1"]}', ["circle"]),
    ],
)
def test_a_faulty_step_is_refused_with_its_place_and_cause(tmp_path, steps, words):
    with pytest.raises(InputError) as raised:
        own_questionnaire(tmp_path, steps)
    assert "own.toml" in str(raised.value)
    message = str(raised.value).replace(str(tmp_path), "")
    assert [word for word in words if word not in message] == []
