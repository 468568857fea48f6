"""Windows and macOS, simulated from their documents, and files that arrive read-only."""

import errno
import os
import shutil
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest

from aitg_tui.assessment import edits
from aitg_tui.common import files as common_files
from aitg_tui.common.errors import InputError
from aitg_tui.store import database
from aitg_tui.store.editor import Editor
from tests.store.helpers import finish, posix_only, sound, start_child
from tests.store.test_format_1 import FIXTURE
from tests.support import EXAMPLE, run

NOBODY = 65534


@pytest.mark.parametrize(
    ("name", "uri"),
    [
        (r"\\server\share\a b#?%.aitg", "file:////server/share/a%20b%23%3F%25.aitg"),
        (r"C:\Users\é.aitg", "file:///C:/Users/%C3%A9.aitg"),
    ],
)
def test_a_windows_path_gives_a_uri_with_no_host(name, uri):
    assert database.file_uri(PureWindowsPath(name)) == uri


@posix_only
def test_sqlite_opens_a_file_by_the_name_of_a_share(path):
    on_a_share = PureWindowsPath(f"/{path}")  # here //tmp/… is /tmp/…
    with pytest.raises(sqlite3.OperationalError, match="authority"):
        sqlite3.connect(on_a_share.as_uri(), uri=True)
    with closing(sqlite3.connect(f"{database.file_uri(on_a_share)}?mode=rw", uri=True)) as connection:
        assert connection.execute("SELECT count(*) FROM fields").fetchone()[0] > 0


def test_saves_ask_macos_to_empty_the_drives_cache(editor):
    assert database.pragma(editor._file.connection, "fullfsync") == 1


def test_so_does_a_new_file(tmp_path, monkeypatch):
    asked = []
    monkeypatch.setattr(common_files, "sys", SimpleNamespace(platform="darwin"))
    monkeypatch.setitem(sys.modules, "fcntl", SimpleNamespace(F_FULLFSYNC=51, fcntl=lambda _, what: asked.append(what)))
    common_files.write_whole(tmp_path / "report.md", "text")
    assert asked == [51]


@pytest.mark.parametrize("method", ["open", "replace"])
def test_an_export_that_is_open_in_excel_is_named_as_such(tmp_path, monkeypatch, method):
    (target := tmp_path / "sheet.toml").write_bytes(b"open elsewhere")
    real = getattr(Path, method)

    def as_windows_does(*arguments, **options):
        if target in arguments:
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(*arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(common_files, "sys", SimpleNamespace(platform="win32"))
        patch.setattr(Path, method, as_windows_does)
        result = run("export", EXAMPLE, "-o", target, "--force")
    assert (result.exit_code, "open in another program" in result.stderr, "disk" in result.stderr) == (2, True, False)
    assert (target.read_bytes(), list(tmp_path.rglob("*.part"))) == (b"open elsewhere", [])


def test_only_a_full_disk_is_blamed_on_the_disk(tmp_path):
    for number, is_blamed in ((errno.ENOSPC, True), (errno.EACCES, False)):
        with pytest.raises(InputError) as raised, common_files.whole_file(tmp_path / "report.md"):
            raise OSError(number, os.strerror(number))
        assert ("disk" in raised.value.faults[0].advice) is is_blamed


@posix_only
@pytest.mark.parametrize("locked", ["file", "folder"])
@pytest.mark.parametrize("version", [1, 2])
def test_a_read_only_file_opens_and_saves_once_it_is_writable(path, locked, version):
    content = (FIXTURE if version == 1 else path).read_bytes()

    def work(home):
        if os.getuid() == 0:  # root may write anywhere
            shutil.chown(home, NOBODY, NOBODY)
            os.setuid(NOBODY)
        (attachment := home / "mailed.aitg").write_bytes(content)
        (obstacle := attachment if locked == "file" else home).chmod(0o500)
        editor = Editor(attachment)
        editor.move_to("Q2")
        assert editor.failure is None
        editor.edit(edits.answer("Q2", 0))
        assert "read-only" in str(editor.failure)
        assert (editor.save(), attachment.read_bytes()) == (False, content)
        obstacle.chmod(0o700)
        assert editor.save()
        assert sound(attachment).answer("Q2").response == 0

    sound(path)  # loads all that the child needs, while it may still read the source
    with tempfile.TemporaryDirectory() as home:
        finish(start_child(lambda: work(Path(home))))
