from pathlib import Path

import pytest

from aitg_tui.common.files import questionnaires_folder
from aitg_tui.model import calibration
from aitg_tui.tui.setting_forms import FORMS
from tests.support import case, firm
from tests.tui.driver import FILE, driving


async def test_a_value_is_saved_as_it_is_typed_and_touches_no_other():
    async with driving(case("interview")) as user:
        before = user.saved
        await user.type("s", "right", *["down"] * 6, *"11%")
        assert before.changes_to(user.saved) == {"financials.wacc": 0.11}
        await user.type("", "escape", "u")
        assert not before.changes_to(user.saved)
        assert "8.5%" in user.text


async def test_a_wrong_value_is_explained_and_no_part_of_it_stays_saved():
    async with driving(firm(financials={"cost": "50M"})) as user:
        await user.type("s", "right", *["down"] * 7, *"3.4X")
        assert "'3.4X' is not an amount" in user.text
        assert "still 50M" in user.text
        assert user.saved.financials.cost == 50e6
        await user.type("", "backspace", "M")
        assert user.saved.financials.cost == 3.4e6


async def test_each_form_shows_its_defaults_and_opening_it_changes_nothing():
    async with driving(firm()) as user:
        await user.press("s")
        for default in (
            "USD",
            "10 (paper)",
            "$480M (screening share)",
            "0.5 (assumed)",
            "from the interview",
            "$5.00B (paper)",
        ):
            await user.type("", "down", "down", "escape")
            assert default in user.text
            await user.press("right")
        assert not firm().changes_to(user.saved)


async def test_a_desk_score_is_judged_against_the_rubric_and_takes_a_tier():
    async with driving(firm()) as user:
        await user.type("s", *["right"] * 4, "down", "8")
        assert "7 Data streams in real time" in user.text
        assert "AITG 5.00" in user.text
        await user.type("", "down", "right")
        assert "AITG 5.50" in user.text
        assert user.saved.direct["DIM"].tier == "C"


def test_every_field_reads_back_what_it_shows():
    assessment = case("interview")
    values = assessment.constants.model_dump(mode="json", exclude={"exit_multiple", "wacc"})
    assessment = assessment.edited({f"parameters.{key}": value for key, value in values.items()})
    fields = [field for form in FORMS.values() for field in form(assessment) if not field.choices]
    retyped = {field.path: field.typed(assessment.fields.get(field.path)) or None for field in fields}
    assert len(retyped) > 90
    assert not assessment.changes_to(assessment.edited(retyped))


async def test_a_custom_industry_is_checked_and_scored_by_the_formula():
    async with driving(firm()) as user:
        await user.type("sAShipping\n0")
        assert "too low" in user.text
        await user.type("", "backspace", *"6\n" * 6, *"0.1\n2B\n0.5\n")
        assert user.saved.company.industry == "shipping"
        assert user.app.opened.standing.ceiling == pytest.approx(0.5 * 6 * 1.09)


async def test_adopting_a_calibration_shows_what_moves_first():
    text = Path(calibration.__file__).with_name("calibration.toml").read_text(encoding="utf-8")
    Path("next.toml").write_text(text.replace("value = 1.9\n", "value = 2.5\n").replace("2026.02", "2027.01"), "utf-8")
    async with driving(firm()) as user:
        await user.type("sBnext.toml\n")
        assert "7.68 8.25" in user.page
        assert user.saved.calibration.version == "2026.02"
        await user.press("y")
        assert user.saved.calibration.version == "2027.01"


async def test_an_own_questionnaire_is_stored_and_used():
    text = (questionnaires_folder() / "aitg.toml").read_text(encoding="utf-8")
    extra = '[[questions]]\nid="Q26"\nfeeds="DIM"\ntitle="Sensoren"\ntext="Wie viele?"\noptions=["a","b","c","d","e"]\n'
    Path("own.toml").write_text(text + extra, "utf-8")
    async with driving(firm()) as user:
        await user.type("sOown.toml\nyio")
        assert "Q26 Sensoren" in user.text
        await user.press("0")
        assert user.app.opened.standing.components["DIM"].score == pytest.approx(21 / 5)
        assert len(user.saved.instrument.questions) == 30


async def test_settings_reopen_at_the_field_that_was_left_even_after_a_quit():
    async with driving(firm()) as user:
        before = user.saved
        await user.type("s", "right", "down", "down", "down", *"1B", "escape", *"rs", "down", *"2B")
        assert "was 1B" in user.text
    async with driving(path=FILE) as user:
        await user.press("s")
        assert "▸ Payroll" in user.text
        await user.type("", "down", *"35%")
        assert before.changes_to(user.saved) == {"financials.payroll": "35%"}


def test_every_constant_and_what_the_report_says_of_the_engagement_can_be_set():
    assessment = firm()
    settings = {field.path: field for form in FORMS.values() for field in form(assessment)}
    for key in assessment.calibration.all_constants:
        assert f"parameters.{key}" in settings or f"financials.{key}" in settings
    for path, words, value in (
        ("engagement.status", "final", "final"),
        ("engagement.self_assessment", "yes", True),
        ("parameters.ramp_midpoint", "wave", "wave"),
    ):
        assert (value, words) in settings[path].choices
    for field in settings.values():
        for value, _ in field.choices:
            assessment.edited({field.path: value})
