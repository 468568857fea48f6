"""Each field says what it is, and the fingerprint and the redactions follow from that."""

import pytest

from aitg_tui.assessment.assessment import Assessment, trait_of
from aitg_tui.assessment.edits import attach, new_assessment, not_applicable
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.assessment.instrument import first_instrument
from aitg_tui.assessment.redaction import redacted
from aitg_tui.assessment.traits import Trait, declared_trait, table_in
from aitg_tui.common.errors import InputError
from aitg_tui.common.validation import Record
from aitg_tui.scoring.standing import standing_of


def undeclared(model, prefix=""):
    for name, field in model.model_fields.items():
        if not declared_trait(field):
            table, _ = table_in(field)
            yield from undeclared(table, f"{prefix}{name}.") if table else [prefix + name]


def test_every_field_declares_what_it_is():
    assert list(undeclared(Assessment)) == []


def test_a_field_that_does_not_say_is_found():
    class Owner(Record):
        name: str = ""

    class Grown(Assessment):
        owners: dict[str, Owner]

    assert list(undeclared(Grown)) == ["owners.name"]


@pytest.fixture
def firm():
    answers = {f"answers.Q{number}.response": 3 for number in range(1, 25)}
    return new_assessment("Acme", "logistics", "200M").edited(
        {
            **answers,
            **attach("Q1", text_evidence("url", "https://example.com/secret")),
            "answers.Q1.note": "open note",
            "answers.Q2.note": "private note",
            "answers.Q2.private": True,
            "respondents.key-1.name": "The CFO",
            "respondents.key-1.answers.Q25a": 1,
            "respondents.key-1.notes.Q25a": "her private note",
            "respondents.key-1.private.Q25a": True,
            "plan.Q3.owner": "Ada (COO)",
        }
    )


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("plan.Q3.owner", "X"),
        ("plan.Q3.status", "done"),
        ("commentary.conclusion.text", "X"),
        ("answers.Q1.private", 1),
    ],
)
def test_what_moves_no_figure_leaves_the_fingerprint(firm, path, value):
    assert Trait.INPUT not in trait_of(path)
    assert firm.edited({path: value}).fingerprint == firm.fingerprint


@pytest.mark.parametrize(
    ("path", "value"), [("plan.Q3.cost", "1M"), ("financials.payroll", "35%"), ("answers.Q3.not_applicable", "None")]
)
def test_what_moves_a_figure_changes_the_fingerprint(firm, path, value):
    assert firm.edited({path: value}).fingerprint != firm.fingerprint


def test_the_wording_of_the_standard_questions_is_no_part_of_the_fingerprint(firm):
    assert firm.edited({"instrument": first_instrument()}).fingerprint == firm.fingerprint


@pytest.mark.parametrize(
    ("kept", "gone"),
    [
        ({}, ["private note"]),
        ({"notes": False}, ["private note", "open note"]),
        ({"names": False}, ["private note", "The CFO", "Ada", "key-1"]),
        ({"evidence": False}, ["private note", "secret"]),
        ({"private": True}, []),
    ],
)
def test_a_redaction_drops_what_it_names_and_keeps_the_figures(firm, kept, gone):
    copy = redacted(firm, **kept)
    planted = ["private note", "open note", "The CFO", "Ada", "key-1", "secret"]
    assert [text for text in planted if text not in copy.model_dump_json()] == gone
    assert (copy.fingerprint, standing_of(copy).uq) == (firm.fingerprint, standing_of(firm).uq)


def test_a_question_that_does_not_apply_is_left_out_and_not_open(firm):
    factors = {f"answers.Q25{part}.response": 2 for part in "bcde"}
    standing = standing_of(firm.edited({**factors, **not_applicable("Q2", "No business units")}))
    assert standing.components["DIM"].score == pytest.approx((7 + 5 + 5) / 3)
    assert (standing.open, [item.id for item in standing.not_applicable]) == ([], ["Q2"])
    assert standing.aitg_range == pytest.approx((standing.aitg, standing.aitg))


@pytest.mark.parametrize("keys", [["Q1", "Q2", "Q3"], ["Q25a"]])
def test_a_dimension_keeps_two_questions_and_a_factor_its_one(firm, keys):
    with pytest.raises(InputError, match=keys[-1]):
        firm.edited({f"answers.{key}.not_applicable": "None" for key in keys})


@pytest.mark.parametrize(("typed", "amount"), [("35%", 70e6), (0.35, 70e6), ("85M", 85e6), ("12.5 %", 25e6)])
def test_payroll_is_an_amount_or_a_share_and_stands_in_for_labor(firm, typed, amount):
    assert firm.edited({"financials.payroll": typed}).pool("labor").line == pytest.approx(amount)


@pytest.mark.parametrize("typed", ["-5M", "-5%", "135%", "lots"])
def test_an_impossible_payroll_is_refused(firm, typed):
    with pytest.raises(InputError, match=r"financials\.payroll"):
        firm.edited({"financials.payroll": typed})


@pytest.mark.parametrize(("owner", "shown"), [("Ops director", "Ops director"), ("Ada, CFO", "(withheld)")])
def test_without_names_an_owner_stays_only_as_a_role_and_is_never_replaced_by_another(firm, owner, shown):
    assert redacted(firm.edited({"plan.Q3.owner": owner}), names=False).plan["Q3"].owner == shown
