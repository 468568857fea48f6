"""Finding one of a calibration's industries by its id or name, or by a code or name from a classification."""

import json
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from aitg_tui.common.errors import BadValueError, Code
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import listed, nearest, one_line
from aitg_tui.model.industries.classifications import (
    Category,
    Scheme,
    by_name,
    category_of_code,
    category_of_name,
    classified_industries,
)

_LONGEST_NAICS = 6
_LONGEST_TEXT = 300
_CODE = r"\d+(?:\.\d+)*"
# "492110", "NAICS 48-49", "4213 - Trucking" and "Trucking (4213)". In a list of codes the first is the main one.
_CODE_FIRST = re.compile(rf"(?:(?:uk|us) )?(?:(?:gics|naics|sic|nace)(?: code)?:? ?)?[A-U]?({_CODE})(?!\w)", re.I)
_CODE_LAST = re.compile(rf"\((?:(?:gics|naics|sic|nace) )?({_CODE})\)$", re.I)
_SCHEME = re.compile(r"(?<![a-z])(?:(?P<european>nace|uk[ _]?sic|sic[ _(]*2007)|gics|naics|sic)(?![a-z])")


class Named(Protocol):
    """What the lookup needs of a calibration's industry."""

    @property
    def name(self) -> str: ...
    @property
    def naics(self) -> str: ...


class IndustryMatch(NamedTuple):
    key: str
    notice: str = ""
    """Says which industry was taken, unless the text was its very id or name."""


@dataclass(frozen=True)
class Candidates:
    """The industries that one text may mean."""

    text: str
    nearest: tuple[str, ...] = ()
    also: tuple[str, ...] = ()
    """Those that some firms so described are nearer to."""
    known: bool = True
    """Whether the text was understood. It may be, though no industry is near."""
    exact: bool = False
    code_words: str = ""
    """A code with its classification and title."""

    @property
    def described(self) -> str:
        return self.code_words or quoted(self.text)

    def taken_as(self, key: str, industries: Mapping[str, Named]) -> IndustryMatch:
        if self.exact:
            return IndustryMatch(key)
        notice = f"The industry {self.described} was taken as {industries[key].name}."
        if self.also:
            notice += f" Some such firms are nearer to {listed(self.also, 'or')}."
        return IndustryMatch(key, notice)

    def refusal(self, industries: Mapping[str, Named], *, in_table: bool) -> BadValueError:
        """Why no one industry can be taken. For a table, the remedy is a line in its map."""
        close = None if self.known else _close_industry(self.text, industries)
        if self.nearest:
            cause, remedy = f"{self.described} matches {listed(self.nearest)}.", "Name one of them."
        elif self.known:
            cause = f"None of the {len(industries)} industries is near {self.described}."
            remedy = "Choose the one whose work is most alike: `aitg industries` lists them."
        elif self.text.isdecimal():
            cause = f"{self.described} is not a known industry."
            remedy = "A bare code is read as NAICS; SIC and GICS codes need that word before them, or in their heading."
        else:
            cause, remedy = f"{self.described} is not a known industry.", "`aitg industries` lists them."
            remedy = f"Did you mean '{close}'? {remedy}" if close else remedy
        if in_table:
            example = next(iter(self.nearest), close or "ID")
            line = f'{json.dumps(self.text[:_LONGEST_TEXT], ensure_ascii=False)} = "{example}"'
            remedy += f" To settle it for every such row, put {line} under [industries] in a file for --map."
        return BadValueError(cause, remedy, Code.UNSETTLED_INDUSTRY)


def scheme_named(text: str) -> Scheme | None:
    """The classification that a heading, or the word before a code, names."""
    if not (match := _SCHEME.search(text.casefold())):
        return None
    return Scheme.NACE if match["european"] else Scheme(match[0].upper())


def _fitting(industries: Mapping[str, Named], query: str) -> tuple[str, ...]:
    """Those that every word of the query fits, as the start of a word of their id or name, or as their own code."""
    words = re.findall(r"\w+", query.casefold())

    def fits(key: str, word: str) -> bool:
        industry = industries[key]
        if word.isdecimal() and industry.naics:
            # A code such as 2300 stands for the whole of sector 23.
            stem = industry.naics[:2] if industry.naics.endswith("00") else industry.naics
            if industry.naics.startswith(word) or word.startswith(stem):
                return True
        return any(part.startswith(word) for part in re.findall(r"\w+", f"{key} {industry.name}".casefold()))

    return tuple(key for key in industries if all(fits(key, word) for word in words))


def _close_industry(text: str, industries: Mapping[str, Named]) -> str | None:
    titles = {item.title: item.nearest[0] for item in by_name().values() if len(item.nearest) == 1}
    close = nearest(text, industries) or titles.get(nearest(text, titles) or "")
    return close if close in industries else None


def _of_category(industries: Mapping[str, Named], text: str, category: Category, code_words: str = "") -> Candidates:
    near, also = (tuple(key for key in keys if key in industries) for keys in (category.nearest, category.also))
    return Candidates(text, near, also, code_words=code_words)


def _by_code(industries: Mapping[str, Named], text: str, code: str, scheme: Scheme | None) -> Candidates | None:
    digits = code.replace(".", "") if scheme in (Scheme.NACE, Scheme.SIC) else code.removesuffix(".0")
    if scheme is Scheme.SIC and "." in code:
        scheme, digits = (Scheme.SIC, digits[:-1]) if code.endswith(".0") else (Scheme.NACE, digits)
    if scheme is Scheme.NACE and code.find(".") == 1:
        digits = f"0{digits}"
    if not digits.isdecimal() or (scheme is None and len(digits) > _LONGEST_NAICS):
        return None
    scheme = scheme or Scheme.NAICS
    category = category_of_code(scheme, digits)
    return category and _of_category(industries, text, category, f"{scheme} {code} ({category.title})")


def candidates(industries: Mapping[str, Named], text: str, heading: str = "") -> Candidates:
    """A bare code is NAICS, unless `heading` names another classification."""
    text = one_line(text)
    folded = text.casefold()
    for key, industry in industries.items():
        if folded in (key.casefold(), one_line(industry.name).casefold()):
            return Candidates(text, (key,), exact=True)
    plain = unicodedata.normalize("NFKC", text[:_LONGEST_TEXT])
    if not re.search(r"[^\W\d]|\d\d", plain):
        return Candidates(text, known=False)
    code = _CODE_FIRST.match(plain) or _CODE_LAST.search(plain)
    scheme = (scheme_named(code[0]) or scheme_named(heading)) if code else None
    fitting = _fitting(industries, plain) if scheme in (None, Scheme.NAICS) else ()
    # An industry of the user's own making, or a code with a word that tells two of ours apart, needs no table.
    if not classified_industries().issuperset(fitting) or (code and code[0] != plain and len(fitting) == 1):
        return Candidates(text, fitting)
    if code and (found := _by_code(industries, text, code[1], scheme)):
        # In "11 - Retailing" the number is a form's own, unless it is said to be a code.
        words = plain.replace(code[0], "").strip(" .,:;-–—)")
        by_words = found if re.search(r"\d", words) else candidates(industries, words)
        if scheme or not by_words.nearest or {*by_words.nearest} & {*found.nearest, *found.also}:
            return found
        return replace(by_words, text=text, exact=False)
    category = category_of_name(plain)
    if category and (len(fitting) != 1 or category.nearest == fitting):
        return _of_category(industries, text, category)
    return Candidates(text, fitting, known=bool(fitting))


def match_industry(industries: Mapping[str, Named], text: str) -> IndustryMatch:
    """Raises BadValueError unless exactly one industry is nearest."""
    found = candidates(industries, text)
    if len(found.nearest) != 1:
        raise found.refusal(industries, in_table=False)
    return found.taken_as(found.nearest[0], industries)


def search(industries: Mapping[str, Named], query: str) -> list[str]:
    """Ids of the industries to offer for what has been typed so far, the likeliest first."""
    found = candidates(industries, query)
    return list(dict.fromkeys((*found.nearest, *found.also, *_fitting(industries, query))))
