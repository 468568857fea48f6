"""A program written against a release keeps working: later ones may add, and never remove or change."""

import json
import re

import pytest

from tests.release import surface

RELEASES = {path.stem: json.loads(path.read_text(encoding="utf-8")) for path in surface.HERE.glob("*.json")}
RUNS = [(name, line) for name, release in sorted(RELEASES.items()) for line in release["runs"]]

CORRECTED = {
    r"outlook/json/scenarios/\d/path": "The scenario paths counted today's frontier twice.",
    r"sensitivity/json/verify_first": "A sentence, reworded; it no longer quotes a Sobol index.",
    r"paper/json/counts/.*": "The totals follow the verdicts below.",
    r"paper/json/figures/(145|294|34[014-9]|35\d|36[0-5]|41[5-9]|43[89]|44[79])/(recomputed|verdict|exact|why)": (
        "Verdicts that were unfair to the paper: C's growth, Rockwell's cost, 24 densities, Zions's Sobol shares,"
        " the backtest's correlation, and two figures of power."
    ),
}
"""Wrong results that were put right: a pattern of their places, and why. Their keys must still be there."""


def broken(now, then, place):
    """The places where `now` lacks or changes what `then` had."""
    corrected = any(re.fullmatch(pattern, place) for pattern in CORRECTED)
    if then == surface.ANY or corrected:
        return
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            yield from broken(now[key], value, f"{place}/{key}") if key in now else [f"{place}/{key} is gone"]
    elif isinstance(then, list) and isinstance(now, list):
        if then and all(isinstance(item, dict) and "key" in item for item in then) and len(now) != len(then):
            yield from broken(*({item["key"]: item for item in items} for items in (now, then)), place)
        elif len(now) != len(then):
            yield f"{place} has {len(now)} items, and had {len(then)}"
        else:
            for index, (new, old) in enumerate(zip(now, then, strict=True)):
                yield from broken(new, old, f"{place}/{old.get('key', index) if isinstance(old, dict) else index}")
    elif now != (pytest.approx(then, rel=1e-7, abs=1e-9) if isinstance(then, float) else then):
        yield f"{place} is {now!r}, and was {then!r}"


@pytest.mark.parametrize("release", RELEASES)
def test_every_command_and_flag_is_still_there_and_nothing_new_is_required(release):
    now, then = surface.commands(), RELEASES[release]["commands"]
    assert list(broken(now, then, "")) == []
    added = [(name, key, takes) for name in then for key, takes in now[name].items() if key not in then[name]]
    assert [(name, key) for name, key, takes in added if takes["required"]] == []


@pytest.mark.parametrize("release", RELEASES)
def test_the_python_api_is_still_there(release):
    assert list(broken(surface.api(), RELEASES[release]["api"], "")) == []


@pytest.mark.parametrize(("release", "line"), RUNS)
def test_a_command_gives_the_same_keys_and_figures(release, line):
    assert list(broken(surface.output(line), RELEASES[release]["runs"][line], line.split()[0])) == []


def test_the_comparison_notices_what_is_gone_or_changed():
    then = {"a": 1.0, "b": [{"key": "x", "c": 2}], "d": "text"}
    assert list(broken({**then, "new": 0, "b": [{"key": "y"}, *then["b"]]}, then, "")) == []
    assert list(broken({"a": 1.001, "b": [{"key": "x"}]}, then, "")) == [
        "/a is 1.001, and was 1.0",
        "/b/x/c is gone",
        "/d is gone",
    ]
