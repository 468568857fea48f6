import json
import math
import re

import pytest
from hypothesis import given, settings

from aitg_tui.common.errors import InputError
from aitg_tui.planning.explain import all_figures
from aitg_tui.report.compose import build_document
from aitg_tui.report.document import Bullets, KeyFigures, Table
from aitg_tui.report.options import ReportOptions
from aitg_tui.scoring.explain import figures_of, find_figure
from aitg_tui.scoring.scorecard import scorecard_of
from tests.strategies import firms
from tests.support import CASE_NAMES, CASES, case, firm


def leaves(result, path=""):
    for key, value in result.items():
        yield from leaves(value, f"{path}{key}.") if isinstance(value, dict) else [(f"{path}{key}", value)]


@pytest.mark.parametrize("name", CASE_NAMES)
def test_every_number_of_a_case_is_explained_with_its_expected_value(name):
    figures = figures_of(scorecard_of(case(name)))
    for path, expected in leaves(json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))):
        if type(expected) in (int, float) and not path.startswith("simulation"):
            assert find_figure(figures, path).value == pytest.approx(expected, rel=1e-6), path


@settings(max_examples=25)
@given(firms())
def test_every_derivation_ends_at_an_answer_or_a_value_with_its_origin(assessment):
    figures = figures_of(scorecard_of(assessment))

    def walk(key, trail):
        assert key not in trail
        assert figures[key].sentence
        assert figures[key].inputs or figures[key].origin
        for name in figures[key].inputs if key not in seen else ():
            walk(name, (*trail, key))
        seen.add(key)

    seen = set()
    for key in figures:
        walk(key, ())


def as_python(numbers):
    for shown, code in (("×", "*"), ("−", "-"), ("e^", "math.e**"), ("^", "**"), ("$", ""), ("€", ""), ("%", "e-2")):
        numbers = numbers.replace(shown, code)
    numbers = re.sub(r"(?<=\d),(?=\d)", "", numbers)
    return re.sub(r"(?<=\d)[kMB]", lambda scale: f"e{3 + 3 * 'kMB'.index(scale[0])}", numbers)


@pytest.mark.parametrize("name", CASE_NAMES)
def test_each_formula_with_its_numbers_gives_the_figure(name):
    checked = 0
    for figure in figures_of(scorecard_of(case(name))).values():
        code = as_python(figure.formula.rpartition("\n= ")[2])
        if code and re.fullmatch(r"(math\.e|min|max|[-+*/(), .\de])+", code):
            worked = eval(code, {"math": math})
            assert worked == pytest.approx(figure.value, rel=0.03, abs=2e-3), figure.key
            checked += 1
    assert checked > 45


def test_a_payroll_that_stands_in_for_labors_line_is_explained_as_that_line():
    figures = figures_of(scorecard_of(firm(financials={"payroll": "35%"})))
    assert figures["labor.baseline"].formula.endswith("$2.10B × 9.0%")


def test_the_wave_rules_midpoint_is_explained_by_the_wave():
    figures = figures_of(scorecard_of(firm(parameters={"ramp_midpoint": "wave"})))
    assert figures["t50"].formula.endswith("1.333 × 36")
    assert "wave" in figures["t50"].inputs


def test_an_answer_shows_its_evidence_and_its_cap():
    figures = figures_of(scorecard_of(case("interview")))
    assert "Evidence: platform-review.txt (file, Tier C)" in figures["Q1"].details
    assert "With no evidence it counts as 2" in figures["Q21"].sentence
    assert [figures[key].origin for key in ("rho", "adri_scale", "factor_levels", "wacc")] == [
        "paper",
        "fitted",
        "assumed",
        "given",
    ]
    assert find_figure(figures, "Return on cost").key == "value_density"
    assert figures["Q25c.lever"].value == pytest.approx(344_992_553.7 * ((0.875 / 0.75) ** 0.35 - 1))
    with pytest.raises(InputError, match="Did you mean 'delta_ev'"):
        find_figure(figures, "delta_ew")


@pytest.mark.parametrize("name", CASE_NAMES)
def test_every_figure_that_a_section_points_to_exists(name):
    assessment = case(name).edited({"pools.data.uplift": "5%", "company.public_only": "private"})
    pointed = set()
    for section in build_document(assessment, ReportOptions()).sections:
        for block in section.blocks:
            items = (
                block.rows
                if isinstance(block, Table)
                else block.items
                if isinstance(block, Bullets | KeyFigures)
                else [block]
            )
            pointed |= {getattr(item, "figure", None) for item in items}
    assert {"delta_ev", "adri", "DIM"} <= pointed - {None} <= set(all_figures(scorecard_of(assessment)))
