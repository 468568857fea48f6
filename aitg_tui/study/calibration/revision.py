"""New calibrations: made from an earlier one, given a version of their own, and written as TOML."""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit

from aitg_tui.common.display import number, percent
from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.files import write_whole
from aitg_tui.common.text import listed, slug
from aitg_tui.common.validation import validated
from aitg_tui.model.calibration import Calibration, Constant, Industry
from aitg_tui.model.keys import SUB_SCORES
from aitg_tui.study.reading import name_key

INDEX_TRIGGER = 0.15
REGULATORY_TRIGGER = 1.0
"""The paper calls for new industry scores when the index moves by that share, or regulation by that many points."""


@dataclass(frozen=True)
class IndustryShift:
    """One industry, before (None if it is new) and after."""

    name: str
    psi: float
    iass_before: float | None
    iass: float
    theta_before: float | None
    theta: float
    ceiling_before: float | None
    ceiling: float


@dataclass(frozen=True)
class Revision:
    """A new calibration, with the one that it was made from."""

    base: Calibration
    calibration: Calibration

    @property
    def shifts(self) -> dict[str, IndustryShift]:
        """The industries that are new or changed, or whose ceiling moves."""
        then, now, shifts = self.base.parameters, self.calibration.parameters, {}
        for key, new in self.calibration.industries.items():
            old = self.base.industries.get(key)
            if not old or old != new or old.ceiling(then) != new.ceiling(now):
                shifts[key] = IndustryShift(
                    name=new.name,
                    psi=new.psi(now),
                    iass_before=old.iass(then) if old else None,
                    iass=new.iass(now),
                    theta_before=old.theta if old else None,
                    theta=new.theta,
                    ceiling_before=old.ceiling(then) if old else None,
                    ceiling=new.ceiling(now),
                )
        return shifts

    def triggers(self) -> Iterator[str]:
        then, now = self.base.parameters, self.calibration.parameters
        if round(abs(moved := now.capability_index / then.capability_index - 1), 12) > INDEX_TRIGGER:
            yield (
                f"The capability index {'rises' if moved > 0 else 'falls'} by {percent(abs(moved), 1)}. Past"
                f" {percent(INDEX_TRIGGER)}, the paper calls for scoring the industries afresh."
            )
        for key, new in self.calibration.industries.items():
            if old := self.base.industries.get(key):
                # Only regulation's part of the move counts: the old industry under the new rules.
                scores = tuple(new.sub_score(k) if k == "RFF" else old.sub_score(k) for k in SUB_SCORES)
                ruled = old.model_copy(update={"sub_scores": scores, "floors": new.floors})
                if (points := abs(ruled.computed_iass(now) - old.computed_iass(now))) > REGULATORY_TRIGGER:
                    yield (
                        f"Regulation moves the IASS of {new.name} by {number(points)} points. Past"
                        f" {REGULATORY_TRIGGER:g}, the paper calls for scoring the whole industry afresh."
                    )

    def as_json(self) -> dict[str, Any]:
        return {
            "base": self.base.label,
            "calibration": self.calibration.label,
            "capability_index": self.calibration.parameters.capability_index,
            "industries": {key: vars(shift) for key, shift in self.shifts.items()},
            "triggers": list(self.triggers()),
        }


def revised(
    base: Calibration,
    *,
    industries: Mapping[str, Industry] | None = None,
    constants: Mapping[str, Constant] | None = None,
    version: str | None = None,
) -> Revision:
    """Unless one is given, the version ends in a hash of the content, so two that differ never share it."""
    tables = {
        "name": base.name,
        "version": base.version if version is None else version,
        "constants": {**base.constants, **(constants or {})},
        "pools": base.pools,
        "industries": {**base.industries, **(industries or {})},
    }
    draft = validated(Calibration, tables)
    if draft.version == base.version and draft.model_dump() != base.model_dump():
        if version:
            raise refuse("--version", f"'{version}' is the version that this starts from.", "Choose another.")
        content = json.dumps(draft.model_dump(mode="json", exclude={"version"}), sort_keys=True).encode("ascii")
        draft = draft.model_copy(
            update={"version": f"{base.version.split('+')[0]}+{hashlib.sha256(content).hexdigest()[:6]}"}
        )
    return Revision(base, draft)


def with_index(base: Calibration, index: float, source: str, version: str | None = None) -> Revision:
    try:
        index = base.overridden({"capability_index": index}).capability_index
    except InputError as error:
        raise InputError(Fault("The capability index", item.cause, item.remedy) for item in error.faults) from None
    old = base.constants["capability_index"]
    constant = Constant(label=old.label, value=index, origin="given", source=source, tested=_carried(old, index))
    return revised(base, constants={"capability_index": constant}, version=version)


def _carried(old: Constant, value: float) -> tuple[float, float] | None:
    """The range that sensitivity analysis tries, in the same proportions around the new value."""
    match old.value, old.tested:
        case float(was), (float(low), float(high)):
            return round(low * value / was, 4), round(high * value / was, 4)
    return None


def industry_key(base: Calibration, name: str) -> str:
    """The id of the industry with exactly this id or name, else an id for a new one."""
    wanted = name_key(name)
    same = (key for key, item in base.industries.items() if wanted in (name_key(key), name_key(item.name)))
    return next(same, slug(wanted, "industry"))


def amended(old: Industry | None, name: str, given: Mapping[str, Any]) -> Industry:
    """A new industry, or an old one with what is given in place of its own. Raises InputError."""
    fields = old.model_dump() if old else {"name": name}
    if old and given.keys() & {"sub_scores", "floors"}:
        fields |= {"published_iass": None, "origin": "given", "theta_origin": old.theta_origin or old.origin}
    if "theta" in given:
        fields["theta_origin"] = "given"
    if "scale_threshold" in given:
        fields["threshold_origin"] = "given"
    return validated(Industry, {**fields, **given}, {"currency": "USD"})


def industry_from_options(base: Calibration, name: str, options: Mapping[str, Any]) -> tuple[str, Industry]:
    """The id and the industry, from values as typed on the command line."""
    key, given = industry_key(base, name), dict(options)
    if not given and key in base.industries:
        raise refuse(name, "The calibration has this industry, and nothing new is given.", "Add what should change.")
    if "sub_scores" in given:
        text = given["sub_scores"].strip()
        # Beside semicolons, a comma is a decimal mark.
        given["sub_scores"] = re.split(r"\s*;\s*" if ";" in text else r"[,\s]+", text)
        if len(given["sub_scores"]) != len(SUB_SCORES):
            raise refuse("--scores", "These are not six scores.", f"Give {listed(SUB_SCORES)}, as 6.2,6,7.2,8,6,8.5.")
    try:
        return key, amended(base.industries.get(key), name, given)
    except InputError as error:
        raise InputError(Fault(_option(item.place), item.cause, item.remedy) for item in error.faults) from None


def _option(place: str) -> str:
    field, _, position = place.partition(".")
    if field == "sub_scores":
        return f"--scores, {SUB_SCORES[int(position) - 1]}" if position else "--scores"
    return {"name": "NAME", "floors": "--floor"}.get(field, f"--{field.replace('_', '-')}")


def write_calibration(calibration: Calibration, path: Path, *, force: bool = False) -> None:
    if path.suffix.lower() != ".toml":
        raise refuse(path, "A calibration is written as TOML.", "End the name in .toml.")
    heading = "# An AITG calibration. Score with it by --calibration, or keep it by `aitg calibrate adopt`.\n"
    write_whole(path, heading + tomlkit.dumps(calibration.model_dump(mode="json", exclude_none=True)), force=force)
