"""The industries, as a list that narrows by name or NAICS code."""

from collections.abc import Callable
from functools import partial

from rich.text import Text

from aitg_tui.common.display import number
from aitg_tui.model.calibration import Calibration
from aitg_tui.tui import theme
from aitg_tui.tui.dialogs.search import SearchDialog
from aitg_tui.tui.widgets.pick_list import PickOption

SEARCH_HINT = "Search by name or NAICS code"


def industry_options(calibration: Calibration, query: str) -> list[PickOption]:
    by_any_word = dict.fromkeys(key for word in query.split() if len(word) > 2 for key in calibration.search(word))
    options = []
    for key in calibration.search(query) or by_any_word:
        industry = calibration.industries[key]
        code = f"NAICS {industry.naics}   " if industry.naics else ""
        detail = Text(f"{code}ceiling {number(industry.ceiling(calibration.parameters)):>5}", theme.QUIET)
        options.append(PickOption(key, Text(industry.name), detail))
    return options or [PickOption(None, Text("None fits. Take the nearest; Settings can add a custom one."))]


def industry_search(calibration: Calibration, current: str, then: Callable[[str], object], typed: str) -> SearchDialog:
    return SearchDialog("Industry", SEARCH_HINT, partial(industry_options, calibration), then, at=current, typed=typed)
