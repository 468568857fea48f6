import re
import signal
import sys
from pathlib import Path

import pytest

from aitg_tui.common.home import home_folder
from aitg_tui.store import files
from tests.store.helpers import posix_only
from tests.support import ROOT, firm
from tests.terminal import Terminal
from tests.tui.driver import FILE

pytestmark = posix_only
ENDINGS = {
    "closed terminal": Terminal.hang_up,
    "ctrl+c": lambda terminal: terminal.send("\x03"),
    "terminated": lambda terminal: terminal.process.send_signal(signal.SIGTERM),
    "killed": lambda terminal: terminal.process.kill(),
}


def start(**environment):
    files.create(FILE, firm({}))
    return Terminal([sys.executable, "-m", "aitg_tui", FILE], env={"PYTHONPATH": str(ROOT), **environment})


def type_half_a_note(terminal):
    terminal.send("12nhalf a senten")
    terminal.wait_for("half a senten")
    terminal.rest(0.3)


@pytest.mark.parametrize("ending", ENDINGS)
def test_however_it_ends_what_was_typed_is_in_the_file(ending):
    with start() as terminal:
        terminal.wait_for("1 of 29")
        type_half_a_note(terminal)
        ENDINGS[ending](terminal)
        terminal.exit_status()
    saved = files.read_assessment(FILE)
    assert (saved.answer("Q2").response, saved.answer("Q3").note) == (2, "half a senten")
    assert list(Path().iterdir()) == [FILE]


@pytest.mark.parametrize("ending", ["closed terminal", "terminated"])
def test_edits_that_could_not_be_saved_are_rescued_when_it_is_ended_from_outside(ending):
    with start() as terminal:
        terminal.wait_for("1 of 29")
        FILE.unlink()
        type_half_a_note(terminal)
        ENDINGS[ending](terminal)
        terminal.exit_status()
    assert files.read_assessment(home_folder() / "rescued" / FILE.name).answer("Q3").note == "half a senten"


def test_it_runs_with_no_color_in_an_ascii_locale():
    with start(NO_COLOR="1", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0") as terminal:
        terminal.wait_for("1 of 29")
        terminal.send("4")
        terminal.wait_for("counts as 2, Tier D")
        assert not re.search(rb"[34]8;[25];", terminal.seen)
        terminal.send("q")
        assert terminal.exit_status() == 0


def test_escape_and_a_key_typed_together_are_two_keys():
    with start() as terminal:
        terminal.wait_for("1 of 29")
        terminal.send("nfirst\x1b2nsecond\x1bv")
        terminal.wait_for("1 of 29 answered")
    saved = files.read_assessment(FILE)
    assert (saved.answer("Q1").note, saved.answer("Q1").response, saved.answer("Q2").note) == ("first", 2, "second")


def test_keys_that_were_waiting_when_the_terminal_closed_are_saved():
    with start() as terminal:
        terminal.wait_for("1 of 29")
        terminal.send("1" * 20 + "nthe last words")
        terminal.wait_for("DIM")
        terminal.hang_up()
        terminal.exit_status()
    assert files.read_assessment(FILE).answer("Q21").note == "the last words"


def test_the_keys_stay_alive_after_a_burst_of_text_and_a_paste_in_a_note():
    with start() as terminal:
        terminal.wait_for("1 of 29")
        terminal.send("n" + "word " * 60 + "\r\x1b[200~one\rtwo\x1b[201~\x1b3")
        terminal.wait_for("2 of 29")
        terminal.rest(0.3)
        terminal.send("1")
        terminal.wait_for("3 of 29")
    saved = files.read_assessment(FILE)
    assert (saved.answer("Q1").response, saved.answer("Q2").response) == (3, 1)
    assert saved.answer("Q1").note == "word " * 60 + "\none\ntwo"


def test_what_a_note_shows_survives_a_kill_at_that_moment():
    with start() as terminal:
        terminal.wait_for("1 of 29")
        terminal.send("n" + "word " * 20 + "END")
        terminal.wait_for("END")
        terminal.process.kill()
        terminal.exit_status()
    assert files.read_assessment(FILE).answer("Q1").note.endswith("END")
