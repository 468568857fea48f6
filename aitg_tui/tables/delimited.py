"""Text with separators: its encoding, its separator and its rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from aitg_tui.common import limits
from aitg_tui.common.errors import refuse
from aitg_tui.common.files import marked_encoding

_CODE_PAGES = {
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "cp1253": "Windows-1253",
    "cp1254": "Windows-1254",
    "cp1255": "Windows-1255",
    "cp1256": "Windows-1256",
    "mac_roman": "Mac Roman",
    "cp850": "DOS 850",
    "cp932": "Shift JIS",
    "gb18030": "GB 18030",
    "cp949": "Korean EUC",
    "cp950": "Big5",
}
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n|$)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^,;\t|\n]) *"[^"]*(?:""[^"]*)*"')
_DECIMAL_COMMA = re.compile(r"(?:(?<=[;\t|=])|(?<=: ))([^,;\t|\n]{0,4}[\d.]*\d),(?=\d[^,;\t|\n]{0,8}(?![^;\t|\n]))")
_RULE = re.compile(r"^ *(?:(?:```+|~~~+)\w*|(?=.*\|)[:| ]*---[-:| ]*)[,;\t ]*$", re.MULTILINE)
"""What Markdown draws around and within a table."""
_PADDING = r'(?<!\x00)\x00++(?=[,;\t|" \r\n]|$)'
"""Fixed-width exports fill a cell up with NULs."""
_SAMPLE_CHARACTERS = 200_000
_STRAY_CONTROLS = 4


def _guess_code_page(raw: bytes) -> str:
    from charset_normalizer import from_bytes

    words = b" ".join(islice((word[0] for word in re.finditer(rb"[^,;\t\r\n]+", raw) if not word[0].isascii()), 500))
    # Detectors are unsure of a few accents among plain letters, and those are nearly always Western.
    western = words.decode("cp1252", errors="replace")
    if not re.search(r"\ufffd|[^\x00-\x7f]{4}|[a-z][^\x00-\x7fß-ÿœšž’‘“”–—…\xa0®™°´·€][a-z]", western):
        return "cp1252"
    best = from_bytes(words, cp_isolation=list(_CODE_PAGES)).best()
    return best.encoding if best else "cp1252"


def _decode_damaged(raw: bytes, marked: str | None) -> tuple[str, str]:
    """Text that is not sound Unicode, and what to tell the user."""
    text = raw.decode(marked or "utf-8", errors="replace")
    lost = text.count("\ufffd")
    if marked or lost < len(re.findall(r"[^\x00-\x7f\ufffd]", text)) / 2:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        return text, f"Some characters are damaged, the first on line {line}. They were read as \ufffd."
    page = _guess_code_page(raw)
    text = raw.decode(page, errors="replace")
    sample = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    return text, (
        f"It is not UTF-8, so it was read as {_CODE_PAGES.get(page, page)}, which gives “{sample and sample[0]}”."
        " If that looks wrong, save it as “CSV UTF-8”."
    )


def decode(raw: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a notice if its code page had to be guessed or some of it is damaged."""
    marked, notices = marked_encoding(raw) or encoding, []
    raw = raw if marked or b"\0" not in raw else re.sub(_PADDING.encode(), b"", raw)
    if not marked and len(re.findall(rb"[\0-\x08]", raw[:_SAMPLE_CHARACTERS])) > _STRAY_CONTROLS:
        raise refuse("", "This is neither text nor a workbook.", "Save it again as “CSV UTF-8” or .xlsx.")
    try:
        text = raw.decode(marked or "utf-8")
    except UnicodeDecodeError:
        text, notice = _decode_damaged(raw, marked)
        notices.append(notice)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    if "\0" in text and "\0" in (text := re.sub(_PADDING, "", text)):
        line = text.count("\n", 0, text.index("\0")) + 1
        raise refuse(
            f"line {line}", "It holds a NUL character, a sign of damage.", "Remove it, or save the file again."
        )
    return _RULE.sub("", text.replace("\ufeff", "").replace("\u200b", "")), notices


def _separator(text: str) -> str:
    """The mark that splits the most lines, and splits them most evenly."""
    lines = _DECIMAL_COMMA.sub(r"\1.", _QUOTED.sub("x", text[:_SAMPLE_CHARACTERS])).split("\n")

    def fit(mark: str) -> tuple[int, int]:
        counts = Counter(line.count(mark) for line in lines if mark in line)
        usual, times = counts.most_common(1)[0] if counts else (0, 0)
        return counts.total() + times, usual

    usual = max("\t;|,", key=fit)
    if fit(usual)[0] > sum(bool(line.strip()) for line in lines) / 2:
        return usual
    # Typed lists, such as "Q1: 3".
    return next((mark for mark in ("=", ":", " ") if fit(mark)[0] > 1.2 * max(fit(usual)[0], len(lines))), usual)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    """Strictly, because a quote that is never closed would silently swallow the rows after it."""
    stream, start = io.StringIO(text), 0
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=True)
    while True:
        try:
            for record in reader:
                start = stream.tell()
                yield record
            return
        except csv.Error:
            stream.seek(start)
            line, number = stream.readline(), text.count("\n", 0, start) + 1
            if len(line) > limits.TEXT_CHARACTERS:
                raise refuse(f"line {number}", "A cell is too long to read.", "Shorten it.") from None
            if line.count('"') % 2:
                raise refuse(f"line {number}", "A quotation mark is never closed.", "Close or remove it.") from None
            start = stream.tell()
            yield next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def split(text: str) -> tuple[Iterator[list[str]], str]:
    """Every row, empty ones too, and the separator."""
    if declared := _DECLARED.match(text):
        return _records(text[declared.end() :], declared[1]), declared[1]
    separator = _separator(text)
    if separator in ":=":
        return (line.split(separator, 1) for line in text.split("\n")), separator
    if separator == " " and text.count("  ") >= text.count("\n") / 2:
        return (re.split(" {2,}", line.strip()) for line in text.split("\n")), separator
    return _records(text, separator), separator
