"""A calibration: every constant, pool and industry that a score depends on, each with its origin."""

import re
import tomllib
from collections.abc import Collection, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from aitg_tui.common.errors import BadValueError, InputError
from aitg_tui.common.files import read_structured
from aitg_tui.common.text import listed
from aitg_tui.common.validation import Name, Number, Rate, Record, Text, validated
from aitg_tui.model import ceiling
from aitg_tui.model.industries import lookup
from aitg_tui.model.keys import DIMENSIONS, POOLS, SUB_SCORES
from aitg_tui.model.parameters import Factor, Parameters, Six, Theta, Threshold

Origin = Literal["paper", "fitted", "assumed", "given"]
"""Stated in the paper, fitted by us to its results, assumed by us, or given by the user."""

ConstantValue = float | str | tuple[float, ...]


def _plain_id(text: str) -> str:
    if not re.fullmatch(r"\w[\w-]*", text):
        raise BadValueError(f"'{text}' cannot be an id.", "Use letters, digits and hyphens.")
    return text


class Constant(Record):
    """A constant's value, with where it comes from."""

    label: Name
    value: ConstantValue
    origin: Origin
    source: Name
    unit: Literal["", "rate", "usd", "whole"] = ""
    tested: tuple[ConstantValue, ConstantValue] | None = None
    """The ends of the range that sensitivity analysis tries."""


class Pool(Record):
    """One of the seven places where AI adds earnings, and the dimensions that it needs."""

    name: Name
    line: Name
    """The yearly amount that the uplift applies to."""
    capture_rate: Rate
    uplift: Rate
    dimensions: Annotated[tuple[Name, ...], Field(min_length=1)]


class Industry(Record):
    """How open an industry is to AI, and the size from which its firms reach the gains."""

    name: Name
    naics: Text = ""
    sub_scores: Annotated[tuple[Annotated[Number, Field(ge=0.01, le=10)], ...], Six]
    """In the order of `SUB_SCORES`."""
    theta: Theta
    theta_origin: Origin | None = None
    """Where it is not the industry's own origin."""
    scale_threshold: Threshold
    threshold_origin: Origin = "given"
    floors: tuple[Annotated[Factor, Field(ge=0.01)], ...] = ()
    published_iass: Annotated[Number, Field(ge=0.01, le=10)] | None = None
    """Used in place of the formula where the paper gives one."""
    origin: Origin = "given"

    def sub_score(self, key: str) -> float:
        return self.sub_scores[SUB_SCORES.index(key)]

    def psi(self, parameters: Parameters) -> float:
        return float(ceiling.regulatory_factor(self.sub_score("RFF"), parameters, self.floors))

    def computed_iass(self, parameters: Parameters) -> float:
        return self.psi(parameters) * float(ceiling.geometric_mean(self.sub_scores, parameters.iass_weights))

    def iass(self, parameters: Parameters) -> float:
        return self.published_iass or self.computed_iass(parameters)

    def ceiling(self, parameters: Parameters) -> float:
        frontier = ceiling.frontier_multiplier(parameters.theta or self.theta, parameters.capability_index, parameters)
        return self.iass(parameters) * float(frontier)


class Additions(Record):
    """What additions.toml holds."""

    constants: dict[str, Constant]
    sources: dict[str, Name]


class Calibration(Record):
    """Stored whole in each assessment, so that its figures never move by themselves."""

    name: Name
    version: Name
    constants: dict[str, Constant]
    pools: dict[str, Pool]
    industries: Annotated[dict[Annotated[str, AfterValidator(_plain_id)], Industry], Field(min_length=1)]

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if set(self.pools) != set(POOLS):
            raise BadValueError("The pools are not the framework's seven.", f"Give {listed(POOLS)}.")
        if unknown := {key for pool in self.pools.values() for key in pool.dimensions} - set(DIMENSIONS):
            raise BadValueError(f"A pool depends on {listed(sorted(unknown))}.", f"Use {listed(DIMENSIONS)}.")
        try:
            _ = self.parameters
        except InputError as error:
            fault = error.faults[0]
            raise BadValueError(f"constants.{fault.place}: {fault.cause}", fault.remedy) from None
        return self

    @property
    def label(self) -> str:
        return f"{self.name} {self.version}"

    @cached_property
    def all_constants(self) -> dict[str, Constant]:
        """Its own constants, and those added to the product since it was made. Whatever lists constants reads this."""
        added = _additions()
        constants = self.constants | {
            name: item for name, item in added.constants.items() if name not in self.constants
        }
        for name, source in added.sources.items():
            if name in constants and constants[name].origin == "paper":
                constants[name] = constants[name].model_copy(update={"source": source})
        return constants

    @cached_property
    def parameters(self) -> Parameters:
        return self.overridden({})

    def overridden(self, overrides: Mapping[str, Any]) -> Parameters:
        values = {name: constant.value for name, constant in self.all_constants.items()}
        return validated(Parameters, {**values, **overrides}, {"currency": "USD"})

    def search(self, query: str) -> list[str]:
        """Ids of the industries that the query may mean."""
        return lookup.search(self.industries, query)

    def find_industry(self, query: str) -> str:
        """The one industry that an id, a name or a code means."""
        return lookup.match_industry(self.industries, query).key


def _data_file(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


@cache
def _additions() -> Additions:
    return validated(Additions, _data_file("additions.toml"))


def plan_constant_keys() -> Collection[str]:
    """The constants of a plan's business case, none of which moves a figure of the framework."""
    return _additions().constants.keys()


@cache
def builtin_calibration() -> Calibration:
    return validated(Calibration, _data_file("calibration.toml"))


def read_calibration(path: Path) -> Calibration:
    data = read_structured(path)
    try:
        return validated(Calibration, data)
    except InputError as error:
        raise error.within(path) from None
