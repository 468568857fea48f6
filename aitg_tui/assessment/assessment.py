"""An assessment, and the flat fields by which it is edited and stored.

A field has a dotted path, such as `answers.Q3.note`. An edit names only the fields that it changes,
so editing one never touches another.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, Field

from aitg_tui.assessment.evidence import Evidence
from aitg_tui.assessment.instrument import Instrument, first_instrument
from aitg_tui.assessment.parts import (
    Answer,
    Comment,
    Company,
    DeskScore,
    EarlierRound,
    Engagement,
    Financials,
    Moat,
    PlanEntry,
    PoolInput,
    Respondent,
)
from aitg_tui.assessment.traits import Trait, declaration
from aitg_tui.common.errors import BadValueError, Code, Fault, InputError
from aitg_tui.common.text import listed, suggest
from aitg_tui.common.validation import Number, Record, validated
from aitg_tui.model.calibration import Calibration, Industry, builtin_calibration
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS, FACTORS, POOLS
from aitg_tui.model.parameters import Parameters
from aitg_tui.model.survey import TOP_ANSWER

Changes = Mapping[str, Any]
"""New values by path. None clears a field."""

WHOLE_FIELDS = {"instrument", "calibration", "previous"}
COMMENTS = ("conclusion", "recommendations", *DIMENSIONS)
MOST_NOT_APPLICABLE = 2
_NO_ANSWER, _NO_POOL = Answer(), PoolInput()


class Assessment(Record):
    """Make one with `build`, which also checks that its parts agree."""

    company: Company
    financials: Financials
    engagement: Engagement = Engagement()
    pools: dict[str, PoolInput] = Field(default_factory=dict)
    moat: Moat = Moat()
    answers: dict[str, Answer] = Field(default_factory=dict)
    evidence: Annotated[dict[str, Evidence], Trait.TALLIED] = Field(default_factory=dict)
    direct: dict[str, DeskScore] = Field(default_factory=dict)
    respondents: dict[str, Respondent] = Field(default_factory=dict)
    targets: Annotated[dict[str, Number], Trait.INPUT] = Field(default_factory=dict)
    """Answers to reach, by question, and desk scores to reach, by dimension or factor."""
    plan: dict[str, PlanEntry] = Field(default_factory=dict)
    commentary: dict[str, Comment] = Field(default_factory=dict)
    """By the names in `COMMENTS`."""
    previous: Annotated[EarlierRound | None, Trait.INPUT] = None
    parameters: Annotated[dict[str, Any], Trait.INPUT] = Field(default_factory=dict)
    instrument: Annotated[Instrument, Trait.INPUT] = Field(default_factory=first_instrument)
    calibration: Annotated[Calibration, Trait.INPUT] = Field(default_factory=builtin_calibration)
    stored_in: Annotated[Path | None, Trait.PLAIN] = Field(None, exclude=True)
    """The .aitg file that holds this assessment's evidence files and history."""

    @property
    def industry(self) -> Industry:
        return self.calibration.industries[self.company.industry]

    @cached_property
    def constants(self) -> Parameters:
        """The calibration's constants, with this assessment's overrides."""
        return self.calibration.overridden(self.parameters) if self.parameters else self.calibration.parameters

    def answer(self, question_id: str) -> Answer:
        return self.answers.get(question_id, _NO_ANSWER)

    def pool(self, key: str) -> PoolInput:
        """The firm's own figures for a pool. The payroll stands in for labor's line."""
        given = self.pools.get(key, _NO_POOL)
        if key == "labor" and given.line is None:
            return given.model_copy(update={"line": self.financials.amount("payroll")})
        return given

    def evidence_for(self, question_id: str) -> dict[str, Evidence]:
        """Best tier first."""
        items = ((key, self.evidence[key]) for key in self.answer(question_id).evidence if key in self.evidence)
        return dict(sorted(items, key=lambda item: (item[1].tier, item[1].name, item[0])))

    def served_by(self, evidence_key: str) -> list[str]:
        return [key for key in self.instrument.by_id if evidence_key in self.answer(key).evidence]

    def desk_score(self, component: str) -> DeskScore | None:
        desk = self.direct.get(component)
        return desk if desk and desk.score is not None else None

    @cached_property
    def fields(self) -> dict[str, Any]:
        """Every field that is set, by path. An item of evidence is one, and so is each of `WHOLE_FIELDS`."""
        tables = self.model_dump(mode="json", exclude_defaults=True, exclude={"evidence", *WHOLE_FIELDS})
        evidence = {f"evidence.{key}": item for key, item in self.evidence.items()}
        whole = {name: value for name in sorted(WHOLE_FIELDS) if (value := getattr(self, name)) is not None}
        return {**dict(_flatten(tables)), **evidence, **whole}

    def edited(self, changes: Changes) -> "Assessment":
        """A copy with the changes, which may be text as typed. Raises InputError."""
        return from_fields({**self.fields, **changes}, self.stored_in)

    def changes_to(self, other: "Assessment") -> dict[str, Any]:
        """The fields in which `other` differs."""
        before, after = self.fields, other.fields
        return {
            path: after.get(path)
            for path in {**before, **after}
            if before.get(path) is not after.get(path) and before.get(path) != after.get(path)
        }

    @cached_property
    def fingerprint(self) -> str:
        """A hash of what the figures depend on. Notes and people's names are no part of it."""
        inputs = {path: plain(value) for path, value in self.fields.items() if Trait.INPUT in trait_of(path)}
        if self.instrument.is_standard:
            inputs["instrument"] = plain(first_instrument())  # a new wording moves no figure
        for key in self.instrument.by_id:
            items = sorted({item.key for item in self.evidence_for(key).values()})
            votes = sorted(person.answers[key] for person in self.respondents.values() if key in person.answers)
            inputs[key] = [items, votes]
        return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode("ascii")).hexdigest()[:16]


def trait_of(path: str) -> Trait:
    return declaration(Assessment, path)[0]


def plain(value: Any) -> Any:
    """A field's value as JSON holds it."""
    return value.model_dump(mode="json", exclude_defaults=True) if isinstance(value, BaseModel) else value


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def from_fields(fields: Changes, stored_in: Path | None = None) -> Assessment:
    tables: dict[str, Any] = {"company": {}, "financials": {}, "stored_in": stored_in}
    for path, value in fields.items():
        if value is not None:
            *parents, last = path.split(".")
            table = tables
            for parent in parents:
                table = table.setdefault(parent, {})
                if not isinstance(table, dict):
                    raise InputError([Fault(path, f"'{parent}' has no parts.", "Set it as a whole.")])
            table[last] = value
    return build(tables)


def build(tables: Mapping[str, Any]) -> Assessment:
    """An assessment from nested tables, or an InputError with every fault."""
    company = tables.get("company")
    currency = company.get("currency", "USD") if isinstance(company, dict) else "USD"
    draft = validated(Assessment, tables, {"currency": str(currency).strip().upper()})
    faults = [*_unknown_keys(draft), *_impossible_values(draft), *_wrongly_left_out(draft)]
    settled: dict[str, Any] = {}
    try:
        industry = draft.calibration.find_industry(draft.company.industry)
        settled["company"] = draft.company.model_copy(update={"industry": industry})
    except BadValueError as error:
        faults.append(error.at("company.industry"))
    if draft.parameters:
        try:
            constants = draft.calibration.overridden(draft.parameters)
            settled["parameters"] = {key: getattr(constants, key) for key in draft.parameters}
        except InputError as error:
            faults += [item.at(f"parameters.{item.place}") for item in error.faults]
    if faults:
        raise InputError(faults)
    return draft.model_copy(update=settled)


def _unknown_keys(draft: Assessment) -> Iterator[Fault]:
    questions = list(draft.instrument.by_id)
    tables: list[tuple[str, Mapping[str, object], list[str]]] = [
        ("answers", draft.answers, questions),
        ("pools", draft.pools, list(POOLS)),
        ("direct", draft.direct, list(COMPONENTS)),
        ("targets", draft.targets, [*questions, *COMPONENTS]),
        ("plan", draft.plan, [*questions, *COMPONENTS]),
        ("commentary", draft.commentary, list(COMMENTS)),
    ]
    if draft.previous:
        for name in ("levels", "claimed", "targets"):
            tables += [(f"previous.{name}", getattr(draft.previous, name), [*questions, *COMPONENTS])]
    for key, person in draft.respondents.items():
        tables += [(f"respondents.{key}.answers", person.answers, questions)]
        tables += [(f"respondents.{key}.notes", person.notes, questions)]
        tables += [(f"respondents.{key}.private", person.private, questions)]
    for name, table, known in tables:
        for key in table:
            if key not in known:
                parts = [part for part in known if part[:-1] == key and part[-1].islower()]
                remedy = f"Give its parts: {', '.join(parts)}." if parts else suggest(key, known)
                yield Fault(f"{name}.{key}", "This key is not known.", remedy, Code.UNKNOWN_KEY)


def _impossible_values(draft: Assessment) -> Iterator[Fault]:
    scores = {f"direct.{key}.score": (key, desk.score) for key, desk in draft.direct.items()}
    scores |= {f"targets.{key}": (key, target) for key, target in draft.targets.items()}
    scores |= {f"plan.{key}.level": (key, entry.level) for key, entry in draft.plan.items()}
    if earlier := draft.previous:
        for name in ("levels", "claimed", "targets"):
            scores |= {f"previous.{name}.{key}": (key, level) for key, level in getattr(earlier, name).items()}
    for place, (key, score) in scores.items():
        if score is None:
            continue
        if key in FACTORS and not 0 < score <= 1:
            yield Fault(place, f"{score:g} is not a factor.", "Give a value above 0, up to 1.")
        elif key in DIMENSIONS and not 0 <= score <= 10:
            yield Fault(place, f"{score:g} is not a dimension score.", "Give 0 to 10.")
        elif key in draft.instrument.by_id and score not in range(TOP_ANSWER + 1):
            yield Fault(place, f"{score:g} is not an answer.", "Give 0, 1, 2, 3 or 4.")
    for key, entry in draft.plan.items():
        if entry.start and entry.due and entry.due < entry.start:
            yield Fault(f"plan.{key}.due", f"{entry.due} is before the start, {entry.start}.", "Move one of them.")
    money = draft.financials
    if (money.capex or money.opex) and sum(money.capex) + sum(money.opex) < 1:
        place = "financials.capex" if money.capex else "financials.opex"
        yield Fault(place, "The yearly costs add up to nothing.", "Give a cost above zero, or leave them out.")
    if draft.company.currency == "USD" and draft.company.usd_rate not in (None, 1):
        yield Fault("company.usd_rate", "The currency is USD, whose rate is 1.", "Set the currency, or clear this.")


def _wrongly_left_out(draft: Assessment) -> Iterator[Fault]:
    left_out = [key for key, answer in draft.answers.items() if answer.not_applicable]
    for component in COMPONENTS if left_out else ():
        questions = [question.id for question in draft.instrument.feeding(component)]
        marked = [key for key in questions if key in left_out]
        most = min(MOST_NOT_APPLICABLE, len(questions) - 1)
        if len(marked) > most:
            name = draft.instrument.component_name(component)
            cause = (
                f"At most {most} of the questions on {name} may be not applicable, and {listed(marked)} would be."
                if most
                else f"{name} has only this question, so it applies to every firm."
            )
            yield Fault(f"answers.{marked[-1]}.not_applicable", cause, "Give the nearest answer, or leave it open.")
