"""Users' text, and the small pieces of English that messages share."""

import difflib
import re
import sys
from collections.abc import Iterable, Sequence

# C0 controls become their visible pictures. C1 controls, direction overrides, lone surrogates and
# non-characters have none, so they become the replacement character.
_INERT = {code: 0x2400 + code for code in range(0x20) if chr(code) not in "\n\t"} | {0x7F: 0x2421}
for _first, _last in ((0x80, 0x9F), (0x202A, 0x202E), (0x2066, 0x2069), (0xD800, 0xDFFF), (0xFFFE, 0xFFFF)):
    _INERT |= dict.fromkeys(range(_first, _last + 1), 0xFFFD)


def without_flags(message: str) -> str:
    """For the application. A message that both it and the commands show gives a flag in brackets: (--scale 1-5)."""
    return re.sub(r" \(--[a-z]+( [\w-]+)?\)", "", message)


def inert(text: str) -> str:
    """The text with nothing left in it that a terminal would obey."""
    if text.isprintable():
        return text
    return text.replace("\r\n", "\n").replace("\r", "\n").translate(_INERT)


_ASCII_SIGNS = str.maketrans("−–—×•·█Δ“”’", '---x*-#d""\'')
_ASCII_WORDS = str.maketrans({"±": "+/-", "…": "...", "≤": "<=", "≥": ">=", "€": "EUR ", "£": "GBP "})
_ASCII_GREEK = str.maketrans(
    {"Φ": "Phi", "ψ": "psi", "θ": "theta", "ρ": "rho", "λ": "lambda", "η": "eta", "κ": "kappa"}
)


def in_ascii(text: str) -> str:
    """Our own signs spelled out, and any other character as its escape."""
    spelled = text.translate(_ASCII_SIGNS).translate(_ASCII_WORDS).translate(_ASCII_GREEK)
    return spelled.encode("ascii", "backslashreplace").decode("ascii")


def one_line(text: str) -> str:
    return " ".join(text.split())


def slug(text: str, fallback: str = "assessment") -> str:
    """A file name that every system accepts; letters of any script stay, if this one can name files in it."""
    encoding = sys.getfilesystemencoding()
    text = text.encode(encoding, "replace").decode(encoding)
    name = re.sub(r"[\W_]+", "-", text.casefold())[:50].strip("-") or fallback
    return f"{name}-1" if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", name) else name


def nearest(word: str, known: Iterable[str]) -> str | None:
    by_folded = {name.casefold(): name for name in known}
    matches = difflib.get_close_matches(word.casefold()[:200], by_folded, n=1, cutoff=0.6)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown name: the nearest known one, else the choices."""
    names = list(known)
    if match := nearest(word, names):
        return f"Did you mean '{match}'?"
    return f"Use one of: {', '.join(names[:30])}{', …' if len(names) > 30 else ''}."


def listed(items: Iterable[str], last: str = "and") -> str:
    words = list(items)
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def some(items: Sequence[str], most: int) -> str:
    """A list of the first few, and how many others there are."""
    return listed([*items[:most], *([count(len(items) - most, "other")] if len(items) > most else [])])


def count(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
