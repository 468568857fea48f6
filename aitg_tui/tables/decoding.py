"""From the bytes of a text file to its text."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from aitg_tui.assessment.instrument import STANDARD_VERSIONS, standard_instrument
from aitg_tui.common import limits
from aitg_tui.common.display import file_size
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import marked_encoding
from aitg_tui.common.numbers import quoted

USUAL_ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "cp1252": "Western (Windows-1252)",
    "mac-roman": "Western (Mac Roman)",
    "cp1250": "Central European (Windows-1250)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "gb18030": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (EUC-KR)",
}
"""Those to offer a user, by codec. Any other that Python knows may be named too."""
_PADDING = r'(?<!\x00)\x00++(?=[,;\t|" \r\n]|$)'
"""Fixed-width exports fill a cell up with NULs."""
_SAMPLE_BYTES = 200_000
_STRAY_CONTROLS = 4
_LONGEST_SHOWN = 30
# Windows writes more characters than the standards that users know its code pages by.
_WINDOWS_FORMS = {"shift_jis": "cp932", "gbk": "gb18030", "gb2312": "gb18030", "euc_kr": "cp949", "big5": "cp950"}
_OTHER_NAMES = {"mac": "mac-roman", "ansi": "cp1252", "windows-874": "cp874", "korean-euc": "cp949"}


class Decoded(NamedTuple):
    text: str
    codec: str
    notice: str = ""
    """Set where the code page was guessed, or some of the text is damaged."""


def codec_named(encoding: str) -> str:
    """Python's name for an encoding as a user types it, such as Windows-1250 or Shift JIS."""
    name = re.sub(r"[\s_]+", "-", encoding.strip().casefold())
    name = re.sub(r"^(dos|win)-?(?=\d)", "cp", _OTHER_NAMES.get(name, name))
    try:
        if "a,\n".encode(name).decode(name) == "a,\n" and not re.search("escape|idna|punycode", name):
            codec = codecs.lookup(name).name
            return _WINDOWS_FORMS.get(codec, codec)
    except (LookupError, ValueError):
        pass
    remedy = "Use one such as utf-8, cp1252, cp1250, cp1251, mac-roman, gbk or shift-jis."
    raise refuse("--encoding", f"{quoted(encoding)} is not a known encoding.", remedy)


def _line_at(raw: bytes, position: int) -> str:
    breaks = raw.count(b"\n", 0, position) or raw.count(b"\r", 0, position)
    return f"line {breaks + 1}"


def _check_line_lengths(raw: bytes) -> None:
    start = 0
    while (end := start + limits.LINE_BYTES) < len(raw):
        last_break = max(raw.rfind(b"\n", start, end + 1), raw.rfind(b"\r", start, end + 1))
        if last_break < 0:
            cause = f"The line is longer than the limit of {file_size(limits.LINE_BYTES)}."
            raise refuse(_line_at(raw, start), cause, "Check that this is a table, with a line for each row.")
        start = last_break + 1


def _standard_texts() -> Iterator[str]:
    for version in STANDARD_VERSIONS:
        for question in standard_instrument(version).questions:
            yield from (question.title, question.text, *question.options)


def _in_guessed_code_page(raw: bytes, known_texts: Iterable[str]) -> Decoded:
    from aitg_tui.tables.code_pages import guess_code_page

    guess = guess_code_page(raw, chain(_standard_texts(), known_texts))
    taken, other = (page.read(guess.word)[:_LONGEST_SHOWN] for page in (guess.page, guess.rival))
    notice = (
        f"It is not UTF-8, so it was read as {guess.page.name}, which gives “{taken}” where {guess.rival.name} gives"
        f" “{other}”. If that is wrong, name the encoding (--encoding {guess.rival.codec}), or save it as “CSV UTF-8”."
    )
    return Decoded(guess.page.read(raw), guess.page.codec, notice)


def _as_found(raw: bytes, marked: str | None, known_texts: Iterable[str]) -> Decoded:
    """A file whose encoding the user did not name."""
    codec = marked or "utf-8"
    try:
        return Decoded(raw.decode(codec), codec)
    except UnicodeDecodeError:
        text = raw.decode(codec, errors="replace")
    lost = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - lost
    if marked or lost < sound / 2:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        return Decoded(text, codec, f"Some characters are damaged, the first on line {line}. They were read as \ufffd.")
    return _in_guessed_code_page(raw, known_texts)


def _is_utf8(raw: bytes) -> bool:
    return raw.decode("utf-8", "ignore").encode() == raw


def _as_named(raw: bytes, codec: str) -> Decoded:
    try:
        text = raw.decode(codec)
    except UnicodeError as error:
        place = _line_at(raw, error.start) if isinstance(error, UnicodeDecodeError) else ""
        raise refuse(place, f"This is not {codec} text.", "Name another encoding (--encoding), or none.") from None
    if not codec.startswith("utf") and not raw.isascii() and _is_utf8(raw):
        return Decoded(text, codec, f"It looks like UTF-8, not {codec}. If it is, name no encoding (--encoding).")
    return Decoded(text, codec)


def decode(raw: bytes, codec: str | None, known_texts: Iterable[str]) -> Decoded:
    """The text with plain line breaks. A byte-order mark wins over `codec`."""
    marked = marked_encoding(raw)
    if not (marked or (codec or "").startswith(("utf-16", "utf-32"))):
        raw = re.sub(_PADDING.encode(), b"", raw) if b"\0" in raw else raw
        if len(re.findall(rb"[\0-\x08]", raw[:_SAMPLE_BYTES])) > _STRAY_CONTROLS:
            raise refuse("", "This is neither text nor a workbook.", "Save it again as “CSV UTF-8” or .xlsx.")
    _check_line_lengths(raw)
    text, used, notice = _as_named(raw, codec) if codec and not marked else _as_found(raw, marked, known_texts)
    if codec and marked and not codec.startswith("utf"):
        notice = f"It is marked as Unicode, so it was not read as {codec}. {notice}".strip()
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    if "\0" in text and "\0" in (text := re.sub(_PADDING, "", text)):
        line = text.count("\n", 0, text.index("\0")) + 1
        remedy = "Remove it, or save the file again."
        raise refuse(f"line {line}", "It holds a NUL character, a sign of damage.", remedy)
    return Decoded(text.replace("\ufeff", "").replace("\u200b", ""), used.removesuffix("-sig"), notice)
