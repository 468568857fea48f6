import asyncio
import random
import threading
from pathlib import Path

import pytest

from aitg_tui.assessment import edits
from aitg_tui.assessment.evidence import text_evidence
from aitg_tui.common.home import home_folder
from aitg_tui.store import files
from aitg_tui.store.editor import Editor
from aitg_tui.tui.app import POLL_SECONDS
from aitg_tui.tui.dialogs import evidence
from tests.support import AWKWARD_TEXTS, case, firm
from tests.tui.driver import FILE, LARGE, SMALL, driving


async def test_a_failed_save_is_shown_and_what_was_typed_is_saved_elsewhere():
    async with driving(firm({})) as user:
        FILE.rename("moved.aitg")
        await user.type("1nkept", "escape")
        assert "NOT SAVED" in user.text
        assert "moved" in user.text
        assert "kept" in user.text
        await user.type("Wcopy\n")
        assert "✓ Saved copy.aitg" in user.text
        assert (user.saved.answer("Q1").response, user.saved.answer("Q2").note) == (1, "kept")


async def test_a_failed_save_is_tried_again_by_itself():
    async with driving(firm({})) as user:
        FILE.rename("moved.aitg")
        await user.press("1")
        Path("moved.aitg").rename(FILE)
        await user.pilot.pause(POLL_SECONDS * 1.5)
        assert "✓ Saved" in user.text
        assert user.saved.answer("Q1").response == 1


async def test_quitting_with_unsaved_edits_rescues_them():
    async with driving(firm({})) as user:
        FILE.unlink()
        await user.pilot.press("2", "ctrl+c")
    rescued = home_folder() / "rescued" / FILE.name
    assert files.read_assessment(rescued).answer("Q1").response == 2
    assert str(rescued) in user.app.exit_notice


async def test_another_windows_edits_appear_and_neither_is_lost():
    async with driving(firm({})) as user:
        other = Editor(FILE)
        await user.type("nmine")
        other.edit({"answers.Q1.note": "mine, yours"})
        other.edit(edits.answer("Q1", 1))
        await user.pilot.pause(POLL_SECONDS * 1.5)
        assert "1 counts as 1" in user.text
        await user.type(" too")
        other.close()
        assert (user.saved.answer("Q1").response, user.saved.answer("Q1").note) == (1, "mine, yours too")


async def test_a_foreign_file_is_refused_by_name_and_left_untouched():
    Path("notes.aitg").write_bytes(b"Not a database. " * 20)
    async with driving() as user:
        await user.type("onotes.aitg\n")
        assert "notes.aitg" in user.text
        assert "not an aitg assessment" in user.text
    assert Path("notes.aitg").read_bytes() == b"Not a database. " * 20


async def test_the_interview_goes_on_while_a_file_is_copied_with_its_progress(monkeypatch):
    release, real = threading.Event(), evidence.read_chunks
    monkeypatch.setattr(evidence, "read_chunks", lambda path: release.wait(30) and real(path))
    Path("large.bin").write_bytes(b"x" * 1000)
    async with driving(firm({})) as user:
        await user.pilot.press(*"4alarge.bin", "enter", "1")
        await user.pilot.pause(0.3)
        assert "Attaching large.bin 50%" in user.text
        assert user.saved.answer("Q2").response == 1
        await user.pilot.press("q")
        assert "Still busy" in user.text
        release.set()
        async with asyncio.timeout(30):
            while user.app.return_code is None:
                await asyncio.sleep(0.02)
    assert files.read_assessment(FILE).evidence_for("Q1")


async def test_the_history_says_who_changed_what_and_restores_it(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1767225600")
    async with driving(firm({"Q1": 1}, engagement={"assessor": "The assessor"}), LARGE) as user:
        await user.type("2y")
        assert "01-01 00:00 The assessor Q1 answer 1 2" in user.text
        await user.press("enter", "y")
        assert user.saved.answer("Q1").response == 1
        assert "Q1 answer 2 1" in user.text


@pytest.mark.parametrize("rows_down", [0, 1])
async def test_removed_evidence_is_restored_with_its_link(rows_down):
    async with driving(firm({"Q1": 4}).edited(edits.attach("Q1", text_evidence("reference", "Audit 2026")))) as user:
        await user.type("e", "shift+tab", "enter", "escape", "y")
        assert not user.saved.evidence
        await user.press(*["down"] * rows_down, "enter", "y")
        assert [item.name for item in user.saved.evidence_for("Q1").values()] == ["Audit 2026"]


@pytest.mark.parametrize("text", [*AWKWARD_TEXTS, "[bold]x[/]"])
async def test_users_text_shows_as_typed_on_every_screen(text):
    changes = {"company.name": text, "answers.Q1.note": text, "answers.Q1.flagged": True, "respondents.1.name": text}
    changes |= edits.attach("Q1", text_evidence("reference", f"{text} report"))
    async with driving(firm().edited(changes), LARGE) as user:
        # The title bar has the name too, so every screen but the home screen must show it at least twice.
        for keys in ("i", "v", "p", "y", "s"):
            await user.type(keys)
            assert user.text.count(text) >= 2, keys
        for keys in ("ie", "w", ["r", "right", "enter", "enter"], "Q"):
            await user.type(keys)
            assert text in (user.page if keys != "Q" else user.text), keys
            await user.type("", "escape")
        user.app.tell(text)
        await user.settle()
        assert user.text.count(text) >= 2


async def test_pasted_control_characters_are_inert_and_a_paste_keeps_its_lines():
    async with driving(firm({})) as user:
        await user.press("n")
        await user.paste("one\x1b[2J\r\ntwo")
        assert user.saved.answer("Q1").note == "one␛[2J\ntwo"
        assert "\x1b" not in user.text
        await user.press("escape", "e")
        await user.paste("Board pack,\npage 7")
        await user.press("enter")
        assert [item.name for item in user.saved.evidence.values()] == ["Board pack, page 7"]


# Not q, which quits; nor what writes outside the test's folder, or browses there.
KEYS = [*"0123401234abdefgiklmnoprstuUvwyzhcxADBONP:?+-/ ", *["escape", "enter", "left", "right", "up", "down"] * 4]
KEYS += ["tab", "shift+tab", "delete", "backspace", "pagedown", "pageup", "home", "end", "escape", "escape"]


@pytest.mark.parametrize("seed", range(6))
async def test_any_keys_leave_the_application_alive_and_the_file_equal_to_the_screen(seed, monkeypatch):
    monkeypatch.setattr(
        "aitg_tui.tui.textual_patches.pickers.FilePicker",
        lambda: evidence.ConfirmDialog("A picker", "Yes", lambda: None),
    )
    chance = random.Random(seed)
    start = [case("interview"), firm({}), case("jpmorgan")][seed % 3]
    async with driving(start, [SMALL, LARGE][seed % 2]) as user:
        for _ in range(15):
            await user.type("", *chance.choices(KEYS, k=12))
            assert user.app.is_running
            assert not user.saved.changes_to(user.app.opened.assessment)
        await user.type("", *["escape"] * 4, "i")
        reading = user.app.opened.standing.readings[user.app.opened.interview.question_id]
        note = user.saved.fields.get(user.app.opened.interview.note_path, "")
        await user.type("n")
        assert user.app.screen.query_one("NoteEditor").text == note
        assert f"{reading.id} {reading.question.title}" in user.text
        if reading.answer.response is not None and not user.app.opened.interview.respondent:
            assert f"{user.saved.answer(reading.id).response} ●" in user.text
