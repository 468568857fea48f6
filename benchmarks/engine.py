"""The commands and the engine: help, the simulation, and a portfolio."""

import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import xlsxwriter

from aitg_tui.model.simulation import simulate, standard_variates
from aitg_tui.scoring.scorecard import scorecard_of
from benchmarks.plain_model import plain_draws
from benchmarks.result import AITG, Result, in_turns, run_command
from tests.support import CASES, QUESTIONS, case


def _seconds(work: Callable[[], object], repeats: int = 1) -> float:
    started = time.perf_counter()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - started) / repeats


def help_text(_: Path) -> Iterator[Result]:
    ours, bare = in_turns(
        40,
        lambda: run_command(AITG, "--help").seconds,
        lambda: run_command(sys.executable, "-c", "import click").seconds,
    )
    yield Result("`aitg --help`, against importing click", ours, bare, 1.5)


def simulation(_: Path) -> Iterator[Result]:
    card = scorecard_of(case("interview"))
    rows = np.transpose(standard_variates(card.parameters)).tolist()
    ours, drawing, looping = in_turns(
        15,
        lambda: _seconds(lambda: simulate(card.engine, card.firm), 20),
        lambda: _seconds(lambda: standard_variates(card.parameters), 20),
        lambda: _seconds(lambda: sorted(plain_draws(card, rows))),
    )
    yield Result("10,000 draws, times faster than a plain-Python loop", ours, looping, 30, faster=True)
    yield Result("10,000 draws, against only drawing the random numbers", ours, drawing, 12)


def _table(path: Path, firms: int) -> Path:
    generator, industries = np.random.default_rng(firms), list(case("interview").calibration.industries)
    with path.open("w", encoding="utf-8") as file:
        print("company", "industry", "revenue", "exit_multiple", *QUESTIONS, sep=",", file=file)
        for number in range(firms):
            facts = (
                f"Firm {number}",
                generator.choice(industries),
                generator.integers(10**7, 10**11),
                generator.integers(5, 20),
            )
            print(*facts, *generator.integers(0, 5, len(QUESTIONS)), sep=",", file=file)
    return path


def _as_workbook(table: Path) -> Path:
    with xlsxwriter.Workbook(path := table.with_suffix(".xlsx"), {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, line in enumerate(table.read_text(encoding="utf-8").splitlines()):
            sheet.write_row(number, 0, line.split(","))
    return path


def portfolio(folder: Path) -> Iterator[Result]:
    small, large = (
        (AITG, "portfolio", _table(folder / f"{firms}.csv", firms), "-o", folder / "ranked.csv", "--force")
        for firms in (10_000, 100_000)
    )
    as_workbook = (AITG, "portfolio", _as_workbook(folder / "10000.csv"), "-o", folder / "ranked.xlsx", "--force")
    many, workbook, one = in_turns(
        7,
        lambda: run_command(*small).seconds,
        lambda: run_command(*as_workbook).seconds,
        lambda: run_command(AITG, "score", CASES / "interview.toml").seconds,
    )
    yield Result("Portfolio of 10,000 firms, against `aitg score` on one", many, one, 4, "s")
    yield Result("The same portfolio from xlsx to xlsx, against `aitg score` on one", workbook, one, 6, "s")
    of_large, of_small = run_command(*large), run_command(*small)
    yield Result("Time for 100,000 firms, against 10,000", of_large.seconds, many, 10, "s")
    yield Result("Peak memory for 100,000 firms, against 10,000", of_large.peak_bytes, of_small.peak_bytes, 10, "MB")


MEASURES = (help_text, simulation, portfolio)
