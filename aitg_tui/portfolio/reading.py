"""Scoring a table of firms, or a folder of assessments."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from aitg_tui.assessment.assessment import Changes
from aitg_tui.assessment.parts import Engagement
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.files import checked_size
from aitg_tui.common.numbers import quoted
from aitg_tui.common.text import some
from aitg_tui.common.validation import validated
from aitg_tui.intake.load import is_spreadsheet
from aitg_tui.intake.survey_table.table_map import NO_MAP, TableMap
from aitg_tui.model.keys import DIMENSIONS
from aitg_tui.portfolio.batch import Progress, joined
from aitg_tui.portfolio.currency import common_currency, lacking_a_rate
from aitg_tui.portfolio.firm_table import read_firm_table
from aitg_tui.portfolio.folder import read_folder
from aitg_tui.portfolio.found_firms import FoundFirms
from aitg_tui.portfolio.group import GroupScore, at_group_scale, group_currency, group_score
from aitg_tui.portfolio.plans import PlansTotal, plans_of
from aitg_tui.portfolio.ranking import PortfolioRow, point_figures, ranked_rows, simulated_figures

MOST_PLANNED_UNASKED = 100
MOST_SIMULATED_UNASKED = 1_000
"""Up to these numbers of firms, their plans and their ranges take a few seconds."""
_NAMES_SHOWN = 5
_FOR_THE_COVER = ("engagement.assessor", "engagement.prepared_for", "engagement.status", "engagement.self_assessment")


@dataclass(frozen=True)
class Portfolio:
    source: Path
    rows: Sequence[PortfolioRow]
    """Highest IR first."""
    faults: Sequence[Fault]
    """What is wrong with the rows or files that were left out."""
    left_out: int
    notices: Sequence[str]
    basis: Sequence[tuple[str, str]]
    """The calibrations and questionnaires that the firms were scored with, as labels and values."""
    engagement: Engagement
    industry_names: Mapping[str, str]
    dimensions: Mapping[str, float] = field(default_factory=dict)
    """By a dimension's name, the firms' mean score; in a group, weighted by revenue."""
    currency: str | None = None
    """The one in which amounts can be added and compared, if there is one."""
    plans_total: PlansTotal | None = None
    group: GroupScore | None = None

    @property
    def simulated(self) -> bool:
        return bool(self.rows) and self.rows[0].signal is not None

    @property
    def planned(self) -> bool:
        return bool(self.rows) and self.rows[0].plan is not None

    @property
    def from_folder(self) -> bool:
        return bool(self.rows) and self.rows[0].source is not None

    def in_common(self, row: PortfolioRow, amount: float) -> float:
        """One of a firm's amounts in the common currency."""
        return amount if row.currency == self.currency else amount * row.usd_rate


def _engagement(overrides: Changes) -> Engagement:
    given = {path.removeprefix("engagement."): overrides[path] for path in _FOR_THE_COVER if overrides.get(path)}
    return validated(Engagement, given)


def _read(path: Path, overrides: Changes, table_map: TableMap) -> FoundFirms:
    of_each_firm = {key: value for key, value in overrides.items() if key not in _FOR_THE_COVER}
    if path.is_dir():
        found = read_folder(path, of_each_firm, table_map)
    elif is_spreadsheet(path):
        found = read_firm_table(path, of_each_firm, table_map)
    else:
        checked_size(path)
        raise refuse(path, "This is not a table of firms.", "Give a CSV file, a workbook, or a folder of assessments.")
    uses = Counter(name for batch in found.batches for name in batch.names)
    if repeated := [quoted(name) for name, times in uses.items() if times > 1]:
        found.notices.append(f"{path}: Each is counted more than once: {some(repeated, _NAMES_SHOWN)}.")
    return found


def _unscored(path: Path, found: FoundFirms, engagement: Engagement) -> Portfolio:
    basis = [("Calibration", label) for label in sorted(found.calibrations)]
    basis += [("Questionnaire", label) for label in sorted(found.instruments)]
    names = {key: item.name for known in found.calibrations.values() for key, item in known.industries.items()}
    return Portfolio(path, [], found.faults, found.left_out, found.notices, basis, engagement, names)


def score_portfolio(
    path: Path,
    overrides: Changes | None = None,
    *,
    scale: str | None = None,
    table_map: TableMap = NO_MAP,
    simulate: bool | None = False,
    plans: bool | None = False,
    group: bool = False,
    progress: Progress | None = None,
) -> Portfolio:
    """Raises InputError only for what stops every firm. `overrides` apply to each firm.

    None for `simulate` or `plans` means "unless the firms are too many". A group is never too large for its plans.
    """
    engagement = _engagement(overrides or {})
    found = _read(path, overrides or {}, table_map.with_settings(scale))
    portfolio, batches = _unscored(path, found, engagement), found.batches
    if group and found.faults:
        cause = "A group's revenue and score need every unit, so nothing was scored."
        raise InputError([*found.faults, Fault("--group", cause, "Correct or remove the units above.")])
    if not (size := sum(map(len, batches))):
        return portfolio

    currency = common_currency(batches)
    if group:
        currency = group_currency(batches)
        batches = at_group_scale(batches, currency)
    with_ranges = size <= MOST_SIMULATED_UNASKED if simulate is None else simulate
    figures = point_figures(batches) | (simulated_figures(batches, progress) if with_ranges else {})
    whole = group_score(batches, figures, currency) if group and currency else None
    with_plans = (group or size <= MOST_PLANNED_UNASKED) if plans is None else plans
    firm_plans, total = plans_of(batches, currency, progress) if with_plans else ([], None)
    notices = list(found.notices)
    if with_plans and not currency:
        names = some([quoted(name) for name in lacking_a_rate(batches)], _NAMES_SHOWN)
        notices.append(f"{path}: The plans are not added up, since there is no usd_rate for {names}.")

    means = whole.dimensions.values() if whole else joined(batches, lambda batch: batch.tally.dimensions).mean(axis=0)
    instrument = next(iter(found.instruments.values()))
    return replace(
        portfolio,
        rows=ranked_rows(batches, figures, firm_plans),
        notices=notices,
        dimensions={instrument.component_name(key): float(mean) for key, mean in zip(DIMENSIONS, means, strict=True)},
        currency=currency.code if currency else None,
        plans_total=total,
        group=whole,
    )
