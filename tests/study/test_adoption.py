import pytest

from aitg_tui.common.errors import InputError
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.report.study.adoption import adoption_section
from aitg_tui.study.calibration.adoption import adoption_moves
from tests.support import firm, with_industry


def with_constant(key, value):
    base = builtin_calibration()
    constants = {**base.constants, key: base.constants[key].model_copy(update={"value": value})}
    return type(base)(name="Test", version="2", constants=constants, pools=base.pools, industries=base.industries)


def test_a_higher_index_moves_the_ceiling_and_not_the_score():
    moves = adoption_moves(firm(), with_constant("capability_index", 2.2))
    figures = {move.key: move for move in moves.figures}
    assert [(move.key, move.before, move.after) for move in moves.constants] == [("capability_index", 1.9, 2.2)]
    assert figures["ceiling"].after == pytest.approx(6.82 * (1 + 0.14 * 1.2))
    assert not figures["aitg"].moved
    assert figures["delta_ev"].after > figures["delta_ev"].before


def test_an_unfinished_assessment_shows_its_ceiling():
    moves = adoption_moves(firm({"Q1": 2}), with_constant("capability_index", 2.2))
    assert [move.key for move in moves.figures] == ["ceiling"]
    assert "each dimension" in adoption_section(moves).blocks[-1].text


@pytest.mark.parametrize(
    ("key", "tables"), [("rho", {"parameters": {"rho": 4}}), ("exit_multiple", {"financials": {"exit_multiple": 9}})]
)
def test_an_assessments_own_value_holds(key, tables):
    moves = adoption_moves(firm(**tables), with_constant(key, 7.0))
    assert (moves.constants, moves.held) == ([], [key])
    assert not any(move.moved for move in moves.figures)


def test_the_same_calibration_is_no_change():
    moves = adoption_moves(firm(), builtin_calibration())
    assert not moves.changes
    assert "already" in adoption_section(moves).blocks[0].text


def test_a_missing_industry_is_refused_even_if_a_similar_name_exists():
    base = builtin_calibration()
    assessment = firm(industry="banking", calibration=with_industry(base, "banking", base.industries["insurance"]))
    with pytest.raises(InputError, match="no industry 'banking'"):
        adoption_moves(assessment, base)
