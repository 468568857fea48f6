"""An answer as a spreadsheet gives it: a number, a labeled choice or an option's text, on one of three scales."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from aitg_tui.common.errors import BadValueError, Code, Fault
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed, one_line
from aitg_tui.tables.blanks import is_dont_know, is_open
from aitg_tui.tables.reading import Cell, CellTable, checked, folded, text_of

SCALES = {"0-4": (0, 1, 2, 3, 4), "1-5": (1, 2, 3, 4, 5), "1-9": (1, 3, 5, 7, 9)}
"""The codes for answers 0 to 4."""
_SCALE_WORDS = {"0-4": "0–4", "1-5": "1–5", "1-9": "1/3/5/7/9"}
CODES = range(10)
"""Every code that some scale has, and those between."""
DONT_KNOW, OPEN = "don't know", "open"
_LEVEL = r"(?:(?:level|option|stage|stufe|niveau|nivel|nível|livello) |l)?"
_NUMBER = re.compile(rf"{_LEVEL}\+?(-?\d{{1,9}})(?:[.,]0*)?(?:e\+?0+)?(?: (?:out )?of 4)?", re.IGNORECASE)
_LABELED = re.compile(
    rf"{_LEVEL}[(\[]?(?P<code>\d)(?P<mark> ?[.):=\]] | ?[-–—] | [-–—(]|[-–—.):=](?!\d)| )(?P<label>.+)",
    re.IGNORECASE,
)
_LABEL_FIRST = re.compile(r"(?P<label>.+?)(?P<mark> ?[(\[])(?P<code>\d)(?: ?(?:pts?|points?))?[)\]]")
_PLACE_CODE = re.compile(r"AO0(\d)")
"""LimeSurvey's code for an option, which counts from 1 unless the form's author changed it."""
_ON_SCALES = re.compile(r"\b(scale|rate|rating|score|answer)")
_LETTERED = re.compile(r"(?:\(?[a-e][.)] |\[ao?\d\d?\] |(?=.+ \[ao?\d\d?\]$))(.+?)(?: \[ao?\d\d?\])?", re.IGNORECASE)
"""An option with a letter, or with LimeSurvey's code."""
_NOT_APPLICABLE = re.compile(r"(?:n/a|not applicable)(?P<mark> ?[:,;(] ?| [-–—] )(?P<reason>.*\w.*)", re.IGNORECASE)
_DONT_KNOW_ABROAD = re.compile(
    r"(ich )?weiss (es )?nicht|keine angabe|(je )?ne sais pas|no (lo )?s[eé]|não sei|weet (ik )?niet|non (lo )?so"
)
_SHORTEST_CUT_OPTION = 20
_SECOND_CHOICE = re.compile(r"[;,] ?\d(?: [-–—]|[:)]) |^(?:or|to|and)? ?\d$|^(?:or|to) \d")


class Choice(NamedTuple):
    """What one cell says. No field is set for an open question."""

    answer: int | None = None
    """Known from the option's text, whatever the scale."""
    code: int | None = None
    dont_know: bool = False
    not_applicable: str = ""
    """The reason given for that."""


@lru_cache(maxsize=1024)
def _option_keys(options: tuple[str, ...]) -> dict[str, int]:
    """By their words, unless only signs such as < and > tell two options apart."""
    words = [folded(option) for option in options]
    keys = {key: index for index, key in enumerate(words) if words.count(key) == 1 and re.search(r"[^\d ]", key)}
    return keys | {" ".join(option.casefold().split()): index for index, option in enumerate(options)}


def _option(text: str, wordings: Iterable[tuple[str, ...]]) -> int | None:
    for keys in map(_option_keys, wordings):
        if text.endswith(("…", "...")) and len(start := text.casefold().rstrip("…. ")) >= _SHORTEST_CUT_OPTION:
            begun = {index for key, index in keys.items() if key.startswith(start)}
            found = begun.pop() if len(begun) == 1 else None
        else:
            found = keys.get(text.casefold(), keys.get(folded(text)))
        if found is not None:
            return found
    return None


@lru_cache(maxsize=4096)
def unlabeled(cell: Cell) -> str:
    """A choice's words, folded, without the code that stands before them."""
    text = one_line(text_of(cell))
    numbered = _LABELED.fullmatch(text)
    if numbered and numbered["mark"] != " " and not numbered["label"][0].isspace():
        return folded(numbered["label"])
    return folded(lettered[1] if (lettered := _LETTERED.fullmatch(text)) else text)


def _numbered_choice(match: re.Match[str], wordings: Iterable[tuple[str, ...]]) -> Choice | None:
    code, label = int(match["code"]), match["label"].strip()
    if is_open(label.strip("()")) or _is_dont_know(label.strip("()")):
        return Choice(dont_know=_is_dont_know(label.strip("()")))
    if (answer := _option(label, wordings)) is not None:
        if all(codes[answer] != code for codes in SCALES.values()):
            raise BadValueError(f"It is numbered {code}, but worded as option {answer}.", "Correct one of them.")
        return Choice(answer)
    if match["mark"] != " " and re.search(r"[^\W\d]|%", label) and not _SECOND_CHOICE.search(label):
        return Choice(code=code)
    return None


def _is_dont_know(cell: Cell) -> bool:
    return is_dont_know(cell) or bool(_DONT_KNOW_ABROAD.fullmatch(folded(cell)))


def read_choice(cell: Cell, *wordings: tuple[str, ...]) -> Choice:
    """`wordings` are the question's five options, in each version of the questionnaire."""
    if is_open(checked(cell)):
        return Choice()
    text = one_line(text_of(cell)).removeprefix("'")
    if number := _NUMBER.fullmatch(text) or _PLACE_CODE.fullmatch(text):
        return Choice(code=int(number[1]))
    if (answer := _option(text, wordings)) is not None:
        return Choice(answer)
    if _is_dont_know(cell):
        return Choice(dont_know=True)
    if left_out := _NOT_APPLICABLE.fullmatch(text):
        return Choice(
            not_applicable=left_out["reason"].removesuffix(")") if "(" in left_out["mark"] else left_out["reason"]
        )
    if (match := _LETTERED.fullmatch(text)) and (answer := _option(match[1], wordings)) is not None:
        return Choice(answer)
    if (match := _LABELED.fullmatch(text) or _LABEL_FIRST.fullmatch(text)) and (
        choice := _numbered_choice(match, wordings)
    ):
        return choice
    remedy = "Give a whole number from 0 to 4, or one option's text; or say what it means in a map, under [choices]."
    raise BadValueError(f"{quoted(cell)} is not one answer.", remedy, Code.UNCLEAR)


def is_place_code(cell: Cell) -> bool:
    return isinstance(cell, str) and _PLACE_CODE.fullmatch(cell) is not None


def says_not_applicable(cell: Cell) -> bool:
    """N/A with no reason, which may as well mean "no answer"."""
    return folded(cell) in ("n a", "na", "not applicable", "n a not applicable")


def answer_of(choice: Choice, scale: str | None) -> int | None:
    if choice.code is None:
        return choice.answer
    codes = SCALES[scale or "0-4"]
    if choice.code not in codes:
        other = "" if scale else ", or name another scale (--scale)"
        cause = f"{choice.code} is not an answer on the {_SCALE_WORDS[scale or '0-4']} scale."
        raise BadValueError(cause, f"Give {listed(map(str, codes), 'or')}{other}.")
    return codes.index(choice.code)


def _declared_scale(headings: Iterable[Cell]) -> str | None:
    """The scale that a heading such as "Answer (1–5)" names."""
    found = re.search(r"\b(0 (to )?4|1 (to )?5|1 (to |3 5 7 )?9)\b", " | ".join(map(folded, headings)))
    return f"{found[0][0]}-{found[0][-1]}" if found else None


def scale_of(table: CellTable, headings: Iterable[Cell]) -> str | None:
    """The scale that the answers' headings name, or else an instruction above them."""
    titles = [cell for row in table.titles for cell in row.cells if _ON_SCALES.search(folded(cell))]
    return _declared_scale(headings) or _declared_scale(titles)


def scale_fault(codes: Mapping[int, str], expected: str | None) -> Fault | None:
    """Why answers cannot be taken as 0–4, given a place for each code and any scale that their layout suggests."""
    fitting = [name for name, scale in SCALES.items() if set(codes) <= set(scale)]
    if not codes or not fitting or 0 in codes or expected == "0-4":
        return None
    if "0-4" not in fitting:
        top, looks = max(codes), listed((_SCALE_WORDS[name] for name in fitting), "or")
        cause = f"The answers look coded {looks}, not 0–4: this one is {top}, and none is 0."
        flags = listed((f"--scale {name}" for name in fitting), "or")
        return Fault(codes[top], cause, f"Pass {flags} if so; otherwise correct the answer.", Code.SCALE)
    if expected in fitting:
        cause = f"The headings suggest answers coded {_SCALE_WORDS[expected]}, and no answer is 0."
        return Fault(codes[min(codes)], cause, f"Pass --scale {expected} if so, or --scale 0-4.", Code.SCALE)
    return None


def scale_doubt(codes: Mapping[int, str], expected: str | None) -> str | None:
    """A notice for answers that fit 1–5 just as well."""
    if codes and 0 not in codes and expected != "0-4":
        return "No answer is 0. They were read as 0–4; if the form counted from 1, set the scale (--scale 1-5)."
    return None
