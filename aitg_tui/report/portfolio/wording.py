"""What every form of a portfolio says in the same words: its notes, flags, origin and faults."""

import os
import re
from collections.abc import Sequence

from aitg_tui.common import clock
from aitg_tui.common.text import count, some
from aitg_tui.common.version import __version__
from aitg_tui.portfolio.ranking import FLAGS, PortfolioRow
from aitg_tui.portfolio.reading import Portfolio

FLAG_LETTERS = dict(zip(FLAGS, "CPLASZVEX", strict=True))
_ABOUT_THE_VALUE = ("screening_estimate", "small_scale", "run_rate_above_ebitda")
_FOLDERS = re.compile(r"""(?<![^\s'"“(=])(?:[A-Za-z]:|~|\.{1,2})?(?:[\\/]+[^\\/'"”\n,:]+)*[\\/](?=[^\s\\/])""")
"""Those of a path that starts at a root, a drive or a dot."""

IR_NOTE = (
    "The relative score (IR) sets maturity (AITG) against the industry's ceiling, from 0 to 10, so a low"
    " ceiling, as under strict regulation, lifts it. Where two bands overlap, the order may well be the other."
    " Risk is the disruption index (ADRI), which is only indicative."
)
PLAN_NOTE = (
    "The business case is this tool's addition to the framework. The yearly gain is in full and before running costs."
    " Net present value (NPV) counts five years of cash, and what the gain then adds to the firm's worth. “Likely”"
    " covers eight cases in ten."
)
TOTAL_NOTE = (
    "The total's range is not the sum of the ranges: the model's assumptions are taken to err for all alike, and each"
    " plan to be delivered well or badly on its own. If they fail together, it is wider. No cost is shared."
)
VALUE_NOTE = (
    "This is an acquirer's view: value (ΔEV) is what closing the whole gap would add, after its cost, with its terminal"
    " value undiscounted. Density is that value for each unit of cost. It does not add to the value of a plan."
)
POINT_NOTE = "These are point values, which may be far off."
GROUP_NOTE = (
    "The group's scores are its units' means, weighted by revenue, and its relative score sets the mean maturity"
    " against the mean ceiling. Each unit takes its scale factor from the whole group's revenue."
)


def noun(portfolio: Portfolio) -> str:
    return "unit" if portfolio.group else "firm"


def part_of(number: int, size: int, thing: str) -> str:
    """As in "all 6 firms", or "2 of the 6 firms"."""
    if number == size:
        return {1: f"the one {thing}", 2: f"both {thing}s"}.get(size, f"all {size:,} {thing}s")
    return f"{f'{number:,}' if number else 'none'} of the {count(size, thing)}"


def counted(portfolio: Portfolio, number: int) -> str:
    return part_of(number, len(portfolio.rows), noun(portfolio))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def names(rows: Sequence[PortfolioRow], most: int = 3) -> str:
    return some([row.company for row in rows], most + 1 if len(rows) == most + 1 else most)


def outcome_words(portfolio: Portfolio) -> str:
    left_out = f", {portfolio.left_out:,} left out" if portfolio.left_out else ""
    return f"{count(len(portfolio.rows), noun(portfolio))} scored{left_out}"


def shown_flags(row: PortfolioRow) -> Sequence[str]:
    """Where the framework's value is not shown, neither are the flags about it."""
    return [key for key in row.flags if key not in _ABOUT_THE_VALUE] if row.below_range else row.flags


def flag_letters(row: PortfolioRow) -> str:
    return "".join(FLAG_LETTERS[key] for key in shown_flags(row))


def below_range_sentence(portfolio: Portfolio) -> str:
    """Empty where every firm is within the framework's range."""
    if not (below := sum(row.below_range for row in portfolio.rows)):
        return ""
    return (
        f"{capital(counted(portfolio, below))} {'is' if below == 1 else 'are'} below the framework's range. Its value"
        " and signal are made for firms large enough to build their own AI. They are no verdict on one that would buy"
        " it, and are not shown."
    )


def provenance(portfolio: Portfolio) -> list[tuple[str, str]]:
    source = "A folder of assessments" if portfolio.from_folder else portfolio.source.name
    return [("Source", source), ("Date", str(clock.today())), ("Version", f"aitg {__version__}"), *portfolio.basis]


def left_out_lines(portfolio: Portfolio) -> list[str]:
    """Each fault's place and cause. A reader has no use for the remedy, and must not see the writer's folders."""
    folder = portfolio.source if portfolio.from_folder else portfolio.source.parent
    prefixes = sorted({f"{path}{os.sep}" for path in (folder, folder.resolve())}, key=len, reverse=True)
    own_folder = re.compile("|".join(rf"(?<![^\s'\"“(]){re.escape(prefix)}" for prefix in prefixes))
    return [_FOLDERS.sub("", own_folder.sub("", f"{fault.place}: {fault.cause}")) for fault in portfolio.faults]
