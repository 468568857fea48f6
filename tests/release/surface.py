"""What a program can rely on: commands, flags, JSON and the Python API.

`python -m tests.release.surface NAME` records it for a release. A recording is never made again.
"""

import contextlib
import inspect
import json
import sys
import tempfile
from pathlib import Path

import click
from click.testing import CliRunner

import aitg_tui
from aitg_tui.cli import aitg

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
STORED = "tests/store/fixtures/format-1.aitg"
SHEET = "tests/cases/interview.toml"
EXAMPLES = "docs/examples"
RUNS = [
    *(f"score tests/cases/{name}.toml" for name in ("interview", "jpmorgan", "small-unfinished")),
    "score tests/cases/zions-worked-example.toml",
    f"score {STORED}",
    f"score {SHEET} --industry 5221 --revenue 3.4B --set wacc=9% --set ramp_midpoint=fixed --set labor.line=1B",
    *(f"{command} {SHEET}" for command in ("levers", "sensitivity", "outlook", "explain")),
    f"explain {SHEET} adri",
    f"target {STORED} --set targets.Q9=3",
    f"compare {SHEET} tests/cases/jpmorgan.toml",
    f"verify {STORED}",
    f"import {SHEET} --into {{scratch}}/new.aitg --dry-run",
    "industries",
    "firms",
    "portfolio tests/release/portfolio.csv --simulate",
    "calibrate industry Hotels --scores 4.8,5.5,6.9,8,5.2,7.4 --theta 0.12 --scale-threshold 2B",
    f"calibrate tables {EXAMPLES}/industries.csv --occupations {EXAMPLES}/occupations.csv"
    f" --phrases {EXAMPLES}/phrases.csv",
    f"calibrate frontier {EXAMPLES}/benchmarks.csv --base-index 1.9",
    f"calibrate theta {EXAMPLES}/addressable.csv --index-change 0.62",
    "calibrate grid",
    "calibrate robustness software commercial-banking construction",
    f"agreement {EXAMPLES}/ratings.csv",
    f"agreement {EXAMPLES}/rater-1.toml {EXAMPLES}/rater-2.toml",
    "backtest",
    "paper",
]


def commands(command=aitg, name="aitg"):
    """Each command's arguments by position, and its options by flag."""
    context, inputs = click.Context(command), {}
    arguments = [item for item in command.params if isinstance(item, click.Argument)]
    for item in command.params:
        takes = {"required": item.required, "values": item.nargs, "repeats": item.multiple}
        takes["flag"] = getattr(item, "is_flag", False)
        takes["choices"] = dict.fromkeys(getattr(item.type, "choices", ()), True)
        names = [f"argument {arguments.index(item) + 1}"] if item in arguments else item.opts + item.secondary_opts
        inputs |= dict.fromkeys(names, takes)
    found = {name: inputs}
    for child in command.list_commands(context) if isinstance(command, click.Group) else []:
        found |= commands(command.get_command(context, child), f"{name} {child}")
    return found


def _arguments(function):
    return {
        item.name: {
            "position": None if item.kind is item.KEYWORD_ONLY else position,
            "default": "required" if item.default is item.empty else repr(item.default),
        }
        for position, item in enumerate(inspect.signature(function).parameters.values())
    }


def api():
    found = {}
    for name in aitg_tui.__all__:
        item = getattr(aitg_tui, name)
        if inspect.isclass(item):
            members = {key: member for key, member in vars(item).items() if not key.startswith("_")}
            found[name] = {key: _arguments(part) if callable(part) else "property" for key, part in members.items()}
        else:
            found[name] = _arguments(item) if callable(item) else type(item).__name__
    return found


def output(line):
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(ROOT):
        arguments = [word.format(scratch=scratch) for word in line.split()]
        result = CliRunner().invoke(aitg, [*arguments, "--json"], catch_exceptions=False)
    assert result.stdout, f"{line}: {result.stderr}"
    return {"exit": result.exit_code, "json": json.loads(result.stdout)}


PROSE = {"title", "text", "sentence", "formula", "label", "shown", "words", "ask", "details", "cautions", "detail"}
PROSE |= {"note", "notes", "notices", "reason", "remark", "explanation", "summary", "source", "version", "warnings"}
ANY = "(any)"


def without_prose(data):
    """Sentences may be reworded; only their keys are promised."""
    if isinstance(data, dict):
        return {key: ANY if key in PROSE else without_prose(value) for key, value in data.items()}
    if isinstance(data, list):
        return [without_prose(item) for item in data]
    return float(f"{data:.10g}") if isinstance(data, float) else data


if __name__ == "__main__":
    record = {"commands": commands(), "api": api(), "runs": {line: without_prose(output(line)) for line in RUNS}}
    lines = [f"{json.dumps(line)}: {json.dumps(result)}" for line, result in record.pop("runs").items()]
    text = json.dumps(record)[:-1] + ', "runs": {\n' + ",\n".join(lines) + "\n}}\n"
    with (HERE / f"{sys.argv[1]}.json").open("x", encoding="utf-8") as file:
        file.write(text)
