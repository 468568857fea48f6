"""Industries from raw tables: their own measures, and optionally occupations and task phrases."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.numbers import parse_money, parse_rate
from aitg_tui.common.text import count, listed, suggest
from aitg_tui.model.arrays import Array
from aitg_tui.model.calibration import Calibration, Industry
from aitg_tui.model.keys import SUB_SCORE_NAMES, SUB_SCORES
from aitg_tui.study import reading
from aitg_tui.study.calibration import susceptibility
from aitg_tui.study.calibration.revision import amended, industry_key
from aitg_tui.study.calibration.susceptibility import LEAST_SUB_SCORE, Scaling
from aitg_tui.tables.reading import CellTable

LEAST_INDUSTRIES = 3
_TASK_MEASURES = ("DCP", "GED-MATH", "STS", "FINGDEX", "EYEHAND")
_RFF = SUB_SCORES.index("RFF")


@dataclass(frozen=True)
class Occupation:
    """What its task measures say of how automatable an occupation is."""

    routine_intensity: float
    automatable: float


@dataclass(frozen=True)
class ScaledIndustry:
    """An industry whose sub-scores were scaled from raw measures."""

    industry: Industry
    raw: dict[str, float]
    """The six measures; and entropy and standardization, where phrases gave them."""
    other_iass: float
    """Under the other scaling."""


@dataclass
class ScaledIndustries:
    """The industries of one table, scaled against each other, and what to know about them."""

    scaling: Scaling
    other_scaling: Scaling
    industries: dict[str, ScaledIndustry] = field(default_factory=dict)
    occupations: dict[str, Occupation] = field(default_factory=dict)
    """Those whose automatable share was derived from task measures."""
    cautions: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        built = {
            key: {
                "raw": item.raw,
                "sub_scores": dict(zip(SUB_SCORES, item.industry.sub_scores, strict=True)),
                "iass_other_scaling": item.other_iass,
            }
            for key, item in self.industries.items()
        }
        occupations = {name: asdict(item) for name, item in self.occupations.items()}
        return {"scaling": self.scaling, "scaled": built, "occupations": occupations, "cautions": self.cautions}


def _members(table: CellTable, base: Calibration, keys: list[str], item: str, weights: Array) -> list[list[int]]:
    """The rows of each of the industries, by position in the table. Raises the table's faults."""
    names = [reading.name_in(table, row, "industry") for row in table.rows]
    by_name = {name: industry_key(base, name) for name in set(names)}
    items = [reading.name_key(reading.name_in(table, row, item)) for row in table.rows]
    reading.refuse_repeats(table, zip(map(by_name.get, names), items, strict=True), f"industry and {item}")
    members: dict[str, list[int]] = {key: [] for key in keys}
    for position, (row, name) in enumerate(zip(table.rows, names, strict=True)):
        if name and by_name[name] not in members:
            cause = f"'{name}' is not in the table of industries."
            table.faults.append(Fault(table.place(row, "industry"), cause, suggest(by_name[name], keys)))
        members.setdefault(by_name[name], []).append(position)
    for key in keys:
        if not weights[members[key]].sum():
            cause = f"No {item} of '{key}' has a figure above 0."
            table.faults.append(Fault(str(table.grid.path), cause, "Add that industry's rows."))
    table.check()
    return [members[key] for key in keys]


def _shares_from_tasks(table: CellTable, built: ScaledIndustries) -> Array:
    """An occupation's share is its rank in routine intensity: the paper says only that a high RTI counts more."""
    positive = reading.between(1e-6)
    measures = [[reading.figure_in(table, row, name, positive) for name in _TASK_MEASURES] for row in table.rows]
    intensities = susceptibility.routine_intensity(np.array(measures)).tolist()
    names = reading.spelled_once(reading.name_in(table, row, "occupation") for row in table.rows)
    intensity_of: dict[str, float] = {}
    first_row: dict[str, int] = {}
    for row, name, intensity in zip(table.rows, names, intensities, strict=True):
        first_row.setdefault(name, row.number)
        if abs(intensity_of.setdefault(name, intensity) - intensity) > 1e-9:
            cause = f"Row {first_row[name]} gives other task measures for '{name}'."
            table.faults.append(Fault(table.place(row), cause, "Use the same ones in every industry."))
    shares = susceptibility.rank_shares(np.array(list(intensity_of.values()))).tolist()
    for (name, intensity), share in zip(intensity_of.items(), shares, strict=True):
        built.occupations[name] = Occupation(intensity, share)
    built.cautions.append("An occupation's automatable share is taken as its rank in routine task intensity, 0 to 1.")
    return np.array([built.occupations[name].automatable for name in names])


def _task_density(path: Path, base: Calibration, keys: list[str], built: ScaledIndustries) -> dict[str, Array]:
    required = {"industry": (), "occupation": ("job", "soc"), "employment": ("employees", "jobs")}
    optional = {"automatable": ("automatable share", "share"), **dict.fromkeys(_TASK_MEASURES, ())}
    table = reading.open_table(path, required, optional)
    built.notices += [*reading.notices_of(table), *reading.without_summaries(table, "industry", "occupation")]
    if "automatable" in table.columns:
        shares = np.array([reading.figure_in(table, row, "automatable", parse_rate) for row in table.rows])
    elif set(_TASK_MEASURES) <= table.columns.keys():
        shares = _shares_from_tasks(table, built)
    else:
        remedy = f"Add a column headed 'automatable', or all of {listed(_TASK_MEASURES)}."
        raise refuse(path, "Nothing says how automatable the occupations are.", remedy)
    jobs = np.array([reading.figure_in(table, row, "employment", reading.between(0)) for row in table.rows])
    members = _members(table, base, keys, "occupation", jobs)
    return {"CTD": np.array([susceptibility.weighted_share(shares[rows], jobs[rows]) for rows in members])}


def _repeatability(path: Path, base: Calibration, keys: list[str], built: ScaledIndustries) -> dict[str, Array]:
    table = reading.open_table(path, {"industry": (), "phrase": ("task", "task phrase"), "count": ("frequency",)})
    built.notices += [*reading.notices_of(table), *reading.without_summaries(table, "industry", "phrase")]
    counts = np.array([reading.figure_in(table, row, "count", reading.between(0)) for row in table.rows])
    phrases = np.array([table.text(row, "phrase") for row in table.rows], dtype=object)
    members = _members(table, base, keys, "phrase", counts)
    entropy = np.array([susceptibility.task_entropy(counts[rows].tolist()) for rows in members])
    standard = np.array(
        [susceptibility.standardization(phrases[rows].tolist(), counts[rows].tolist()) for rows in members]
    )
    return {"PRI": susceptibility.repeatability(entropy, standard), "entropy": entropy, "standardization": standard}


def _sub_scores(raw: Mapping[str, Array], scaling: Scaling) -> Array:
    """Before the floor. RFF is not scaled, because ψ reads it against a fixed threshold."""
    return np.stack([raw[key] if key == "RFF" else susceptibility.scaled(raw[key], scaling) for key in SUB_SCORES], -1)


def _floored(scores: Array) -> list[list[float]]:
    floored = np.where(np.arange(len(SUB_SCORES)) == _RFF, scores, np.maximum(scores, LEAST_SUB_SCORE))
    rows: list[list[float]] = floored.round(4).tolist()
    return rows


def _own_columns(table: CellTable, derived: Mapping[str, Path | None]) -> dict[str, Array]:
    raw, path = {}, str(table.grid.path)
    for key in SUB_SCORES:
        option = {"CTD": "--occupations", "PRI": "--phrases"}.get(key)
        if derived.get(key) and key in table.columns:
            table.faults.append(Fault(path, f"{key} is given here and by {option}.", "Leave out one of them."))
        elif key in table.columns:
            parse = reading.between(0.01, 10) if key == "RFF" else reading.one_unit(table, [key])
            raw[key] = np.array([reading.figure_in(table, row, key, parse) for row in table.rows])
        elif not derived.get(key):
            remedy = f"Add it, or give {option}." if option else "Add it."
            table.faults.append(Fault(path, f"No column is headed {key}.", remedy))
    return raw


def _constants(table: CellTable, base: Calibration, keys: list[str]) -> list[dict[str, Any]]:
    """θ and the scale threshold, which an industry that the calibration has already may leave open."""
    parsers = {"theta": reading.between(), "scale_threshold": lambda cell, mark: parse_money(cell, mark, "USD")}
    rows = []
    for row, key in zip(table.rows, keys, strict=True):
        values = {name: table.number(row, name, parse) for name, parse in parsers.items()}
        given = {name: value for name, value in values.items() if value is not None}
        if key not in base.industries and len(given) < len(values):
            remedy = "Give both in the columns 'theta' and 'scale threshold'."
            table.faults.append(Fault(table.place(row), "A new industry needs its θ and scale threshold.", remedy))
        rows.append(given)
    return rows


def construct(
    base: Calibration, path: Path, occupations: Path | None, phrases: Path | None, scaling: Scaling
) -> ScaledIndustries:
    headings = {key: (name,) for key, name in SUB_SCORE_NAMES.items()}
    table = reading.open_table(path, {"industry": ()}, {**headings, "theta": ("θ",), "scale_threshold": ()})
    built = ScaledIndustries(scaling, "z-score" if scaling == "min-max" else "min-max")
    built.notices += [*reading.notices_of(table), *reading.without_summaries(table, "industry")]
    names = [reading.name_in(table, row, "industry") for row in table.rows]
    keys = [industry_key(base, name) for name in names]
    reading.refuse_repeats(table, (name and key for name, key in zip(names, keys, strict=True)), "industry")
    raw, constants = _own_columns(table, {"CTD": occupations, "PRI": phrases}), _constants(table, base, keys)
    if len(keys) < LEAST_INDUSTRIES:
        cause = f"It has {count(len(keys), 'industry', 'industries')}, and scaling needs {LEAST_INDUSTRIES} or more."
        table.faults.append(Fault(str(path), cause, "Add more, or use `aitg calibrate industry`."))
    table.check()
    if occupations:
        raw |= _task_density(occupations, base, keys, built)
    if phrases:
        raw |= _repeatability(phrases, base, keys, built)

    scores = _sub_scores(raw, scaling)
    both = zip(_floored(scores), _floored(_sub_scores(raw, built.other_scaling)), strict=True)
    for at, (own, other) in enumerate(both):
        try:
            industry = amended(base.industries.get(keys[at]), names[at], {"sub_scores": own, **constants[at]})
        except InputError as error:
            table.faults += error.within(table.place(table.rows[at])).faults
            continue
        other_iass = industry.model_copy(update={"sub_scores": other}).computed_iass(base.parameters)
        built.industries[keys[at]] = ScaledIndustry(industry, {key: float(raw[key][at]) for key in raw}, other_iass)
        if raised := [
            key for key, score in zip(SUB_SCORES, scores[at], strict=True) if key != "RFF" and score < LEAST_SUB_SCORE
        ]:
            built.cautions.append(
                f"{industry.name}: {listed(raised)} raised to {LEAST_SUB_SCORE:g}, since 0 would zero the IASS."
            )
    table.check()
    if flat := [key for key in SUB_SCORES if key != "RFF" and (susceptibility.scaled(raw[key], "min-max") == 5).all()]:
        built.cautions.append(f"The industries do not differ in {listed(flat)}, so each scores 5 there.")
    built.cautions.append(
        f"The scores are relative to these {len(keys)} industries, so they do not compare with any scaled elsewhere."
    )
    return built
