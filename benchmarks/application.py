"""The application, in a real pseudo-terminal: its first frame, its answer to a key, and attaching a large file."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import numpy as np

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import file_evidence
from aitg_tui.common.limits import MB
from aitg_tui.store import files
from aitg_tui.store.editor import Editor
from benchmarks.result import AITG, Result, in_turns
from tests.support import case
from tests.terminal import Terminal

BARE = [sys.executable, Path(__file__).with_name("bare_app.py")]
PASSES = 8


def first_frame(folder: Path) -> Iterator[Result]:
    def time_to(command: list[object], words: str) -> float:
        with Terminal(command, cwd=folder) as terminal:
            return terminal.wait_for(words)

    ours, bare = in_turns(15, lambda: time_to([AITG], "New assessment"), lambda: time_to(BARE, "screen 0."))
    yield Result("Home screen's first frame, against a bare app's", ours, bare, 1.6)


def _random_file(path: Path, megabytes: int) -> Path:
    with path.open("wb") as file:
        file.writelines(os.urandom(MB) for _ in range(megabytes))
    return path


def answer_key(folder: Path) -> Iterator[Result]:
    light, heavy = folder / "light.aitg", folder / "heavy.aitg"
    for path in (light, heavy):
        files.create(path, case("interview"))
    with closing(Editor(heavy)) as editor:
        editor.edit(edits.attach("Q2", file_evidence(_random_file(folder / "large.bin", 1000))))
    (folder / "large.bin").unlink()
    os.sync()
    for size in ((80, 24), (140, 45)):
        with (
            Terminal([AITG, light], size) as ours,
            Terminal([AITG, heavy], size) as laden,
            Terminal(BARE, size) as bare,
        ):
            seconds: dict[Terminal, list[float]] = {ours: [], laden: [], bare: []}
            for terminal, words in ((ours, " of 29"), (laden, " of 29"), (bare, "screen 0.")):
                terminal.wait_for(words)
            for round_number in range(PASSES):
                for terminal in (ours, laden):
                    terminal.send("g1\r")
                    terminal.rest(0.5)
                for question in range(1, 29):
                    for terminal, times in seconds.items():
                        # Each pass gives another answer, so that every key has something to save.
                        terminal.send(str((round_number + question) % 5))
                        times.append(
                            terminal.wait_for(
                                f"screen {len(times) + 1}." if terminal is bare else f"{question + 1} of 29"
                            )
                        )
                        terminal.rest(0.02)
        plain, with_evidence, yardstick = (float(np.percentile(times, 95)) for times in seconds.values())
        name = "Answer key at {}×{}, 95th percentile".format(*size)
        yield Result(f"{name}, against a bare app's", plain, yardstick, 2)
        yield Result("The same with 1 GB of evidence in the file", with_evidence, yardstick, 2)
    heavy.unlink()


def attaching(folder: Path) -> Iterator[Result]:
    def peak_memory(terminal: Terminal) -> int:
        status = Path(f"/proc/{terminal.process.pid}/status").read_text(encoding="ascii")
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status)[0])

    files.create(folder / "attach.aitg", case("interview"))
    large = _random_file(folder / "large.bin", 200)
    with Terminal([AITG, folder / "attach.aitg"]) as terminal:
        terminal.wait_for(" of 29")
        terminal.rest(0.5)
        before = peak_memory(terminal)
        terminal.send(f"e{large}\r")
        terminal.wait_for("large.bin (file")
        assert len(set(re.findall(rb"Attaching large.bin (\d+)%", terminal.seen))) > 2, "no progress was shown"
        yield Result(
            "Memory added by attaching 200 MB, against 50 MB", peak_memory(terminal) - before, 50 * MB, 1, "MB"
        )


MEASURES = (first_frame, answer_key, attaching)
