"""Reading users' files with clear refusals, and writing files whole or not at all."""

import codecs
import errno
import json
import os
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from aitg_tui.common import limits
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import Code, InputError, refuse

CHUNK_BYTES = 1 << 20
_SAMPLE_BYTES = 400


def unreadable(path: Path, error: OSError | ValueError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return refuse(path, "There is no such file.", "Check the name and the folder.")
    if sys.platform == "win32" and isinstance(error, PermissionError):
        return refuse(path, "Another program has it open, or you may not read it.", "Close it there, and try again.")
    reason = getattr(error, "strerror", None) or error
    return refuse(path, f"It cannot be read: {reason}.", "Check the name, and that you may read it.")


def checked_size(path: Path, limit: int | None = None) -> int:
    """The size of an ordinary file that is within the limit."""
    try:
        size = path.stat().st_size
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None
    if not path.is_file():
        raise refuse(path, "This is a folder or a device, not a file.", "Name a file.")
    if limit is not None and size > limit:
        raise refuse(path, f"At {file_size(size)} it is over the limit of {file_size(limit)}.", "Split it.")
    return size


def read_chunks(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb") as file:
            while chunk := file.read(CHUNK_BYTES):
                yield chunk
    except OSError as error:
        raise unreadable(path, error) from None


def read_bytes(path: Path, limit: int) -> bytes:
    checked_size(path, limit)
    return b"".join(read_chunks(path))


def marked_encoding(raw: bytes) -> str | None:
    """The Unicode encoding that a byte-order mark declares, or that UTF-16's zero bytes give away."""
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if raw.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    # In UTF-16, Latin text has a zero in every other byte.
    sample = raw[:_SAMPLE_BYTES]
    even_zeros, odd_zeros = sample[0::2].count(0), sample[1::2].count(0)
    fewer, more = sorted((even_zeros, odd_zeros))
    if more > len(sample) / 4 and fewer <= more / 10:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return None


def _decode(raw: bytes, path: Path) -> str:
    try:
        text = raw.decode(marked_encoding(raw) or "utf-8")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise refuse(f"{path}, line {line}", "The text is not UTF-8.", "Save the file as UTF-8.") from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise ValueError(f"the key '{key}' is given twice")
        table[key] = value
    return table


def _too_deep(value: object, room: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    children = value.values() if isinstance(value, dict) else value
    return room == 0 or any(_too_deep(child, room - 1) for child in children)


def read_structured(path: Path) -> dict[str, Any]:
    """A TOML file, or a JSON one if its name ends so, as a table."""
    text = _decode(read_bytes(path, limits.SHEET_BYTES), path)
    kind = "JSON" if path.suffix.lower() == ".json" else "TOML"
    too_deep = refuse(path, f"It nests more than {limits.NESTING} levels deep.", "Flatten it.")
    try:
        data = json.loads(text, object_pairs_hook=_unique_keys) if kind == "JSON" else tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        remedy = "Correct it there: text needs straight quotes, and a key may appear only once."
        raise refuse(path, f"This is not valid {kind}: {error}.", remedy) from None
    if not isinstance(data, dict):
        raise refuse(
            path, "It does not hold a table of keys and values.", "Put the content within { }.", Code.NOT_A_TABLE
        )
    if _too_deep(data, limits.NESTING):
        raise too_deep
    return data


def check_replaceable(path: Path, force: bool) -> None:
    if path.is_dir():
        raise refuse(path, "This is a folder.", "Give a file name.")
    if path.exists() and not force:
        raise refuse(path, "The file already exists.", "Choose another name, or replace it with --force.")
    if sys.platform == "win32" and path.exists():
        # Asked before any work is done, so that of several files all are replaced or none.
        try:
            path.open("r+b").close()
        except PermissionError:
            raise _in_use(path) from None


def _in_use(path: Path) -> InputError:
    """Windows gives the same error for both causes."""
    cause = "It is open in another program, such as Excel or Word, or is marked read-only."
    return refuse(path, cause, "Close it there, or choose another name.", Code.BUSY)


def _unwritable(path: Path, error: OSError) -> InputError:
    if error.errno == errno.ENOSPC:
        return refuse(path, "It cannot be written: the disk is full.", "Free some space, or choose another place.")
    remedy = "Check the name, and that you may write to its folder, or choose another place."
    return refuse(path, f"It cannot be written: {error.strerror or error}.", remedy)


def _flush(path: Path) -> None:
    with path.open("r+b") as file:
        os.fsync(file.fileno())
        if sys.platform == "darwin":
            import fcntl

            # There, fsync stops at the drive's cache. Network disks refuse to go further.
            with suppress(OSError):
                fcntl.fcntl(file.fileno(), fcntl.F_FULLFSYNC)


def _take_name(draft: Path, path: Path) -> None:
    try:
        draft.replace(path)
    except PermissionError:
        if sys.platform == "win32" and path.exists():
            raise _in_use(path) from None
        raise


@contextmanager
def whole_file(path: Path, *, force: bool = False) -> Iterator[Path]:
    """Yields a draft to write, private to its owner, which takes the name `path` only once complete."""
    draft = None
    try:
        check_replaceable(path, force)
        path.parent.mkdir(parents=True, exist_ok=True)
        handle, name = tempfile.mkstemp(dir=path.parent, prefix=".aitg-", suffix=".part")
        os.close(handle)
        draft = Path(name)
        yield draft
        _flush(draft)
        _take_name(draft, path)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        if draft is not None:
            draft.unlink(missing_ok=True)


def write_whole(path: Path, content: str | bytes, *, force: bool = False) -> None:
    with whole_file(path, force=force) as draft:
        draft.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)


def unused_path(path: Path) -> Path:
    """`path`, or the first of NAME-2, NAME-3, … that is free."""
    candidate, number = path, 1
    while os.path.lexists(candidate):
        number += 1
        candidate = path.with_stem(f"{path.stem}-{number}")
    return candidate


def questionnaires_folder() -> Path:
    """The wheel carries the folder inside the package; a checkout keeps it beside the package."""
    package = Path(__file__).parent.parent
    beside = package.parent / "questionnaires"
    return beside if (beside / "aitg.toml").exists() else package / "questionnaires"
