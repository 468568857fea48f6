import os
import tomllib
from dataclasses import asdict

import pytest

from aitg_tui.model.published import published_firms
from aitg_tui.report.document import Document
from aitg_tui.report.formats.markdown import render_markdown
from aitg_tui.report.study.paper import digest_sections
from aitg_tui.study.paper import bridge, firms, industries
from aitg_tui.study.paper.comparison import compare_with_paper
from aitg_tui.study.paper.verdict import match, rounded_from
from aitg_tui.study.printed import printed
from tests.support import ROOT, run

PAGE = ROOT / "docs" / "paper.md"
INTRODUCTION = (
    "Figures from Dean Barr's The AI Transformation Gap Index (February 2026), recomputed by the engine that scores"
    " assessments. The firms' scores, the ceilings and most of the worked example reproduce. The firms' values and"
    " risk indices cannot be checked, for want of their inputs. The larger differences are in the bottleneck tables,"
    " the worked example's place on the curve (25.3 months, not 23.8), six industries' IASS, and the shares of the"
    " value's variance."
)
PROVENANCE = [
    ("Every figure, with the reason for its verdict", "aitg paper --all, or --json"),
    ("Rewritten by", "AITG_UPDATE=1 pytest tests/study/test_paper.py"),
]


@pytest.fixture(scope="module")
def comparison():
    return compare_with_paper()


@pytest.mark.parametrize(
    ("published", "recomputed", "expected"),
    [
        ("0.859", 0.8586, ("0.859", True, True)),
        ("0.859", 0.8582, ("0.858", True, False)),
        ("0.859", 0.8579, ("0.858", False, False)),
        ("0.86", 0.8579, ("0.86", True, True)),
        ("-0.28", 0.28, ("0.28", False, False)),
        ("$30M", 29.9e6, ("$30M", True, True)),
        ("$1.2B", -3e9, ("−$3.0B", False, False)),
        ("<6%", 0.0625, ("6.3%", False, False)),
        ("0.20 to 0.50", 0.3, ("0.30", True, True)),
        ("1", "2", ("2", False, False)),
    ],
)
def test_a_verdict_follows_the_printed_precision(published, recomputed, expected):
    assert tuple(asdict(match(published, recomputed)).values()) == expected


@pytest.mark.parametrize(
    ("topic", "label", "value", "verdict"),
    [
        ("example", "Place on the curve, months", 25.3, "differs"),
        ("example", "Ramp still to come (ΔR)", 0.863, "differs"),
        ("example", "Residual", 0.72**0.35 * 0.62**0.35 * 0.82**0.3, "reproduces"),
        ("scale", "HCA Healthcare", 1 / (1 + (10 / 67.5) ** 2), "differs"),
        ("bottleneck", "One weak, ρ = 1", 6 / (5 / 8 + 1 / 3), "differs"),
        ("ceilings", "commercial-banking", 7.83 * 1.198, "reproduces"),
        ("uq", "Salesforce", 0.38, "inputs not published"),
        # With the ties broken, the squared differences of the ranks add up to 30.
        ("backtest", "Score and margin change, Spearman", 1 - 6 * 30 / (10 * 99), "reproduces"),
        ("backtest", "Power with 10 firms at 0.818", 0.861, "inputs not published"),
        ("frontier", "Yearly growth from 0.520 to 0.741", 0.2125, "reproduces"),
        ("costs", "Rockwell Automation", 0.012 * 8.3e9, "reproduces"),
        ("costs", "HCA Healthcare", 0.012 * 67.5e9, "differs"),
        ("sensitivity", "Zions's value: capture's share", 0.45, "reproduces"),
        ("density", "Ferguson, high", 16.0 / 0.36, "reproduces"),
        ("density", "Target, low", 24.25 / (0.012 * 107), "inputs not published"),
    ],
)
def test_known_figures(comparison, topic, label, value, verdict):
    (found,) = (
        item for group in comparison.topics for item in group.figures if (group.key, item.label) == (topic, label)
    )
    assert (found.recomputed, found.verdict) == (pytest.approx(value, rel=2e-3), verdict)


def test_the_densities_are_one_conflict_with_table_s5(comparison):
    (topic,) = (item for item in comparison.topics if item.conflict)
    assert topic.counts == {"reproduces": 4 + 10, "differs": 0, "inputs not published": 14}
    lower = [
        firm
        for firm in published_firms()
        if float(printed()["value"][firm.name]["P90"]) / (0.012 * float(printed()["scale"][firm.name]["revenue"]))
        < firm.density_high - 0.1
    ]
    assert f"For {len(lower)} of the 14 firms" in topic.conflict


@pytest.mark.parametrize(
    ("figure", "ends"), [("$16.0B", (15.95e9, 16.05e9)), ("$360M", (355e6, 365e6)), ("$30B", (29.5e9, 30.5e9))]
)
def test_what_a_printed_amount_may_have_been_rounded_from(figure, ends):
    assert rounded_from(figure) == pytest.approx(ends)


def test_whatever_does_not_reproduce_says_why(comparison):
    assert [item.label for item in comparison.figures if item.verdict != "reproduces" and not item.why] == []


def test_no_two_computations_share_a_key_and_every_table_has_a_topic():
    parts = [module.recomputed() for module in (industries, firms, bridge)]
    for keys in ([key for part in parts for key in getattr(part, side)] for side in ("tables", "figures")):
        assert len(keys) == len(set(keys))
    topics = tomllib.loads((ROOT / "aitg_tui/study/paper/topics.toml").read_text(encoding="utf-8"))
    assert {key for part in parts for key in part.tables} <= topics.keys()


def test_the_method_page_states_the_fits_as_they_are(comparison):
    fits, page = comparison.fits, (ROOT / "docs" / "method.md").read_text(encoding="utf-8")
    for claim in (
        f"are {fits.value_ratio:.2f} × their published medians (geometric mean), and {fits.values_within} lie",
        "imply {:.1f} to {:.1f}".format(*fits.adri_scales),
        f"{fits.adri_error:.1f} points, and it puts {fits.adri_levels} of them",
        f"met within {fits.uq_error:.2f}",
    ):
        assert claim in page


def test_the_page_is_current(comparison):
    text = render_markdown(
        Document("The paper's figures, recomputed", INTRODUCTION, PROVENANCE, digest_sections(comparison))
    )
    if os.environ.get("AITG_UPDATE"):
        PAGE.write_bytes(text.encode("utf-8"))
    assert PAGE.read_text(encoding="utf-8") == text


def test_the_command(comparison, monkeypatch):
    monkeypatch.setattr("aitg_tui.study.paper.comparison.compare_with_paper", lambda: comparison)
    assert "θ 0.08, C 0.90" not in run("paper").stdout
    assert "θ 0.08, C 0.90" in run("paper", "--all").stdout
    assert run("paper", "--json").stdout.count('"verdict"') == len(comparison.figures)
