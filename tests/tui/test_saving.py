"""The application while its file is held, replaced or being erased from, and when its console closes."""

import asyncio
import shutil
import signal
import sys
import threading
from contextlib import closing
from pathlib import Path

import pytest

from aitg_tui.assessment import edits
from aitg_tui.common.home import home_folder
from aitg_tui.store import blobs, files
from aitg_tui.store import editor as editor_module
from aitg_tui.store.editor import Editor
from aitg_tui.tui.dialogs import saving
from tests.store.helpers import document, held, posix_only, sound
from tests.support import ROOT, firm
from tests.terminal import Terminal
from tests.tui.driver import FILE, driving


async def until(condition):
    async with asyncio.timeout(30):
        while not condition():
            await asyncio.sleep(0.02)


def rescued():
    return sound(home_folder() / "rescued" / FILE.name)


async def test_keys_go_on_while_the_file_is_held_and_saved_shows_only_once_true(monkeypatch):
    monkeypatch.setattr(editor_module, "GRACE_SECONDS", 600)
    async with driving(firm({})) as user:
        with held(FILE):
            await user.type("12nheard", "escape")
            assert ("Saving…" in user.text, "Saved" in user.text, "heard" in user.text) == (True, False, True)
            monkeypatch.setattr(editor_module, "GRACE_SECONDS", 0)
            await until(lambda: "Another program is holding" in user.text)
            assert "NOT SAVED" in user.text
        await until(lambda: "✓ Saved" in user.text)
        assert (user.saved.answer("Q2").response, user.saved.answer("Q3").note) == (2, "heard")


async def test_quitting_waits_for_the_save(monkeypatch):
    monkeypatch.setattr(saving, "LEAVING_SECONDS", 600)
    async with driving(firm({})) as user:
        with held(FILE):
            await user.type("1q")
            assert "Make the copy and leave now" in user.text
        await until(lambda: user.app.return_code is not None)
    assert (sound(FILE).answer("Q1").response, user.app.exit_notice) == (1, "")


async def test_quitting_leaves_a_copy_if_the_file_stays_held(monkeypatch):
    monkeypatch.setattr(saving, "LEAVING_SECONDS", 0)
    async with driving(firm({})) as user:
        with held(FILE):
            user.send("1", "q")  # the pilot would wait for a screen that is closing
            await until(lambda: user.app.return_code is not None)
    assert rescued().answer("Q1").response == 1
    assert "rescued" in user.app.exit_notice


@posix_only
@pytest.mark.parametrize("put_over", [shutil.copyfile, Path.replace], ids=["copied", "renamed"])
async def test_a_replaced_file_is_announced_and_both_are_kept(put_over):
    async with driving(firm({})) as user:
        with closing(Editor(theirs := Path(shutil.copyfile(FILE, "theirs.aitg")))) as colleague:
            colleague.edit({"answers.Q1.note": "theirs"})
        await user.press("1")
        put_over(theirs, FILE)
        await until(lambda: "✓ Saved firm-kept.aitg" in user.text and "was replaced" in user.text)
        await user.press("2")
        assert [user.saved.answer(key).response for key in ("Q1", "Q2")] == [1, 2]
    assert (sound(FILE).answer("Q1").note, sound(FILE).answer("Q1").response) == ("theirs", None)


async def test_keys_go_on_while_evidence_is_erased(tmp_path, monkeypatch):
    go_on, erase = threading.Event(), blobs.erase_condemned
    monkeypatch.setattr(blobs, "erase_condemned", lambda *arguments: go_on.wait(60) and erase(*arguments))
    async with driving(firm({}).edited(edits.attach("Q1", item := document(tmp_path)))) as user:
        user.app.edit(edits.detach(user.saved, "Q1", item.key))
        await user.press("1")
        assert ("Erasing evidence…" in user.text, user.saved.answer("Q1").response) == (True, 1)
        go_on.set()
        await until(lambda: "✓ Saved" in user.text)
        assert b"of the board" not in FILE.read_bytes()


# Windows calls the handler in a new thread, and ends the process once it returns. SIGUSR1 stands in for the click.
AS_ON_WINDOWS = """
import ctypes, os, signal, threading, types
from aitg_tui.cli import main
from aitg_tui.common import console
from aitg_tui.tui.base import shutdown

def set_handler(handler, add):
    def close():
        signal.sigwait([signal.SIGUSR1])
        handler(2)
        os._exit(58)
    threading.Thread(target=close, daemon=True).start()

signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])
console.sys = shutdown.sys = types.SimpleNamespace(platform="win32")
ctypes.WINFUNCTYPE = ctypes.CFUNCTYPE
ctypes.windll = types.SimpleNamespace(kernel32=types.SimpleNamespace(SetConsoleCtrlHandler=set_handler))
main()
"""
ENDINGS = {
    "closed console": (["-c", AS_ON_WINDOWS], lambda terminal: terminal.process.send_signal(signal.SIGUSR1)),
    "closed terminal": (["-m", "aitg_tui"], Terminal.hang_up),
}


@posix_only
@pytest.mark.parametrize("plain", [False, True], ids=["application", "plain"])
@pytest.mark.parametrize("ending", ENDINGS)
def test_an_edit_that_is_waiting_is_rescued_when_the_window_closes(ending, plain):
    start, close = ENDINGS[ending]
    files.create(FILE, firm({}))
    command = [sys.executable, *start, *(["--plain"] if plain else []), FILE]
    with Terminal(command, env={"PYTHONPATH": str(ROOT)}) as terminal:
        terminal.wait_for("Q1")
        with held(FILE):
            terminal.send("1\r" if plain else "1")
            terminal.wait_for("Not saved")
            close(terminal)
            terminal.exit_status()
    assert rescued().answer("Q1").response == 1
