import json

import pytest

from aitg_tui.assessment.instrument import read_instrument, standard_instrument
from aitg_tui.common.errors import InputError


def refusal(path, text):
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as raised:
        read_instrument(path)
    assert path.name in str(raised.value)
    return str(raised.value)


@pytest.mark.parametrize(
    ("first_question", "cause"),
    [
        ({"id": "Q2"}, "More than one question is Q2"),
        ({"id": "first"}, "'first' cannot be a question's id"),
        ({"feeds": "OCC"}, "Several questions feed OCC"),
        ({"feeds": "SALES"}, "feeds"),
        ({"options": ["a", "b", "c", "d"]}, "options"),
        ({"options": ["a", "b", "c", "d", "A"]}, "Two options have the same text"),
    ],
)
def test_a_faulty_question_is_refused_with_its_cause(tmp_path, first_question, cause):
    own = standard_instrument().model_dump(mode="json")
    own["questions"][0] |= first_question
    assert cause in refusal(tmp_path / "own.json", json.dumps(own))


def test_a_questionnaire_must_cover_the_whole_framework(tmp_path):
    own = standard_instrument().model_dump(mode="json")
    del own["questions"][-1]
    assert "No question feeds REG" in refusal(tmp_path / "own.json", json.dumps(own))
    del own["dimensions"]["DIM"]
    assert "not the framework's six" in refusal(tmp_path / "own.json", json.dumps(own))


@pytest.mark.parametrize("depth", [21, 100_000])
@pytest.mark.parametrize(("name", "frame"), [("own.toml", "name = %s"), ("own.json", '{"name": %s}')])
def test_nesting_past_the_limit_is_refused(tmp_path, name, frame, depth):
    assert "more than 20 levels deep" in refusal(tmp_path / name, frame % ("[" * depth + "]" * depth))
