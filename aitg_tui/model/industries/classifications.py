"""The classifications that lists of companies use, with the framework's nearest industries for each entry.

The CSV files beside this one hold them: NAICS (2017 and 2022), US SIC, NACE (which UK SIC extends), GICS, and the
names that Fortune's and other lists use. The codes and titles are the classifications' own, some shortened; the
choice of nearest industries is model-labelled. In `nearest`, several ids are equally near, `none` means that none is
near, and a blank means "as for the shorter code". `also` names the industries that some such firms are nearer to.
"""

import csv
import re
import unicodedata
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

_NAICS_SUBSECTOR_DIGITS = 3
_UK_SIC_DIGITS = 5
_IDLE_WORDS = ("and", "the", "sector")


class Scheme(StrEnum):
    """Where two of them use one title, the earlier decides what it means."""

    GICS = "GICS"
    NAICS = "NAICS"
    SIC = "SIC"
    NACE = "NACE"


class Category(NamedTuple):
    """An entry of a classification."""

    title: str
    nearest: tuple[str, ...]
    also: tuple[str, ...]


def _records(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _category(record: dict[str, str]) -> Category:
    nearest = () if record["nearest"] == "none" else tuple(record["nearest"].split())
    return Category(record["title"], nearest, tuple(record["also"].split()))


def _longest_prefix(categories: dict[str, Category], code: str, shortest: int) -> Category | None:
    prefixes = (code[:length] for length in range(len(code), shortest - 1, -1))
    return next((categories[prefix] for prefix in prefixes if prefix in categories), None)


@cache
def by_code(scheme: Scheme) -> dict[str, Category]:
    categories: dict[str, Category] = {}
    for record in _records(scheme.lower()):
        parent = None if record["nearest"] else _longest_prefix(categories, record["code"], shortest=2)
        categories[record["code"]] = parent._replace(title=record["title"]) if parent else _category(record)
    return categories


def name_key(name: str) -> str:
    """The same for every spelling of a name: whatever its case, spaces, punctuation, "and" or plurals."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).casefold().replace("&amp;", " "))
    return "".join(word.removesuffix("s") for word in words if word not in _IDLE_WORDS)


@cache
def by_name() -> dict[str, Category]:
    categories = [*map(_category, _records("names")), *(item for scheme in Scheme for item in by_code(scheme).values())]
    return {name_key(category.title): category for category in reversed(categories)}


def category_of_name(name: str) -> Category | None:
    """A name such as "Banks - Regional" that is not known whole goes by its first part."""
    first_part = re.split(r":|—|–| - ", name, maxsplit=1)[0]
    return by_name().get(name_key(name)) or by_name().get(name_key(first_part))


def category_of_code(scheme: Scheme, code: str) -> Category | None:
    if scheme is Scheme.SIC and len(code) == _UK_SIC_DIGITS:
        scheme = Scheme.NACE
    elif scheme in (Scheme.SIC, Scheme.NACE) and re.fullmatch(r"\d(00)?", code):
        code = f"0{code}"  # a spreadsheet has dropped the leading zero
    # A NAICS code must be in a real subsector, which keeps most SIC codes from passing for one.
    needs_subsector = scheme is Scheme.NAICS and len(code.rstrip("0")) >= _NAICS_SUBSECTOR_DIGITS
    return _longest_prefix(by_code(scheme), code[:10], shortest=_NAICS_SUBSECTOR_DIGITS if needs_subsector else 2)


@cache
def classified_industries() -> frozenset[str]:
    """The ids that the classifications lead to. A calibration's other industries are its maker's own."""
    return frozenset(key for category in by_name().values() for key in category.nearest)
