"""Text with separators: its separator and its rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from aitg_tui.common import limits
from aitg_tui.common.errors import InputError, refuse

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n|$)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^,;\t|\n]) *"[^"]*(?:""[^"]*)*"')
_DECIMAL_COMMA = re.compile(r"(?:(?<=[;\t|=])|(?<=: ))([^,;\t|\n]{0,4}[\d.]*\d),(?=\d[^,;\t|\n]{0,8}(?![^;\t|\n]))")
_RULE = re.compile(r"^ *(?:(?:```+|~~~+)\w*|(?=.*\|)[:| ]*---[-:| ]*)[,;\t ]*$", re.MULTILINE)
"""What Markdown draws around and within a table."""
_SAMPLE_CHARACTERS = 200_000


class _Fit(NamedTuple):
    """How well a mark would do as the separator. The greater is the better."""

    strength: int
    """How often it occurs, plus the number of lines that have it equally often."""
    usual_count: int


def _separator(text: str) -> str:
    """The mark that splits the most lines, and splits them most evenly."""
    lines = _DECIMAL_COMMA.sub(r"\1.", _QUOTED.sub("x", text[:_SAMPLE_CHARACTERS])).split("\n")

    def fit(mark: str) -> _Fit:
        counts = Counter(line.count(mark) for line in lines if mark in line)
        usual_count, times = counts.most_common(1)[0] if counts else (0, 0)
        return _Fit(counts.total() + times, usual_count)

    best = max("\t;|,", key=fit)
    strength = fit(best).strength
    if strength > sum(bool(line.strip()) for line in lines) / 2:
        return best
    # Typed lists, such as "Q1: 3".
    return next((mark for mark in ("=", ":", " ") if fit(mark).strength > 1.2 * max(strength, len(lines))), best)


def _too_long(line_number: int) -> InputError:
    cause = f"A cell is longer than the limit of {limits.TEXT_CHARACTERS:,} characters."
    return refuse(f"line {line_number}", cause, "Shorten it.")


def _has_long_cell(text: str, start: int, separator: str) -> bool:
    """Whether the record that starts here has a cell past the limit, whose quotation marks, if any, are closed."""
    mark = re.escape(separator)
    cell_and_end = re.compile(rf'( *"(?:[^"]++|"")*+"|[^{mark}\n]*+)({mark}|\n|\Z)')
    while match := cell_and_end.match(text, start):
        if match.end(1) - start > limits.TEXT_CHARACTERS:
            return True
        if match[2] != separator:
            break
        start = match.end()
    return False


def _lenient_record(line: str, number: int, separator: str) -> list[str]:
    """A line with text after a closing quotation mark, as spreadsheet programs read it."""
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise _too_long(number) from None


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
            if _has_long_cell(text, start, separator):
                raise _too_long(number) from None
            if line.count('"') % 2:
                raise refuse(f"line {number}", "A quotation mark is never closed.", "Close or remove it.") from None
            start = stream.tell()
            yield _lenient_record(line, number, separator)


def split(text: str) -> tuple[Iterator[list[str]], str]:
    """Every row, empty ones too, and the separator."""
    text = _RULE.sub("", text)
    if declared := _DECLARED.match(text):
        return _records(text[declared.end() :], declared[1]), declared[1]
    separator = _separator(text)
    if separator in ":=":
        return (line.split(separator, 1) for line in text.split("\n")), separator
    if separator == " " and text.count("  ") >= text.count("\n") / 2:
        return (re.split(" {2,}", line.strip()) for line in text.split("\n")), separator
    return _records(text, separator), separator
