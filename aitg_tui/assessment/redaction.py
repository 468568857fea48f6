"""Copies of an assessment with its private notes, other notes, names or evidence left out. The figures stay."""

import re
from collections.abc import Iterable, Mapping

from aitg_tui.assessment.assessment import Assessment, from_fields, trait_of
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.assessment.traits import Trait, declaration

WITHHELD = "(withheld)"
_ROLE_WORDS = frozenset(
    re.findall(
        r"\w+",
        "ceo cfo coo cio cto cdo caio chro cmo cro ciso md vp svp evp chief officer executive managing president vice"
        " director head lead manager owner chair board committee team office controller counsel general group deputy"
        " of and for the ai it hr data digital technology information analytics finance financial operations operating"
        " ops commercial sales marketing product customer service services people talent training legal risk"
        " compliance security audit strategy transformation change program programme project engineering"
        " procurement supply chain quality planning medical clinical nursing fleet plant",
    )
)


def private_mark(path: str) -> str | None:
    """The field that marks this one as private: `answers.Q3.private` for `answers.Q3.note`."""
    trait, place = declaration(Assessment, path)
    parts = path.split(".")
    return ".".join([*parts[:place], "private", *parts[place + 1 :]]) if Trait.PRIVATE in trait else None


def is_private(assessment: Assessment, path: str) -> bool:
    return bool(assessment.fields.get(private_mark(path) or ""))


def private_notes_of(assessment: Assessment) -> list[str]:
    return [path for path in assessment.fields if is_private(assessment, path)]


def is_left_out(path: str, *, notes: bool, names: bool) -> bool:
    """By its trait alone. Each flag says what is kept."""
    trait = trait_of(path)
    return (Trait.NOTE in trait and not notes) or (Trait.PERSON in trait and not names)


def redacted(
    assessment: Assessment, *, notes: bool = True, names: bool = True, evidence: bool = True, private: bool = False
) -> Assessment:
    """Each flag says what is kept. Every output is written from such a copy, so none can leak what is left out."""
    fields = dict(assessment.fields)
    for path in assessment.fields:
        if is_left_out(path, notes=notes, names=names) or (not private and is_private(assessment, path)):
            fields[path] = _stand_in(path, fields[path])
        if not private and (mark := private_mark(path)) in fields:
            fields[mark] = None
    if not evidence:
        for number, key in enumerate(sorted(assessment.evidence), start=1):
            fields[f"evidence.{key}"] = _withheld(assessment.evidence[key], number)
    if not names:
        new_keys = anonymous_keys(assessment.respondents)
        fields = {with_new_key(path, new_keys): value for path, value in fields.items()}
        fields |= {f"respondents.{key}.name": f"Respondent {int(key)}" for key in new_keys.values()}
    return assessment if fields == assessment.fields else from_fields(fields, assessment.stored_in)


def is_role(owner: str) -> bool:
    """Whether every word is one of a job title's, so that no name can be among them."""
    return set(re.findall(r"\w+", owner.casefold())) <= _ROLE_WORDS


def _stand_in(path: str, text: str) -> str | None:
    if path.endswith(".owner"):
        # Without an owner, the playbook's role would be shown as if it had been chosen.
        return text if is_role(text) else WITHHELD
    # Only a reason marks a disagreement as settled.
    return WITHHELD if path.endswith(".reason") else None


def _withheld(item: Evidence, number: int) -> Evidence:
    """The tier stays, so that the answer counts as it did."""
    name = f"Evidence {number} {WITHHELD}"
    return Evidence(
        kind="reference", name=name, tier=item.tier, date=item.date, renew=item.renew, withheld_key=item.key
    )


def respondent_key(path: str) -> str | None:
    table, _, rest = path.partition(".")
    return rest.partition(".")[0] if table == "respondents" else None


def anonymous_keys(present: Iterable[str], removed: Iterable[str] = ()) -> dict[str, str]:
    """New keys for respondents, since an imported person's key may be a hash of their address."""
    return {key: f"{number:04d}" for number, key in enumerate([*sorted(present), *sorted(removed)], start=1)}


def with_new_key(path: str, new_keys: Mapping[str, str]) -> str:
    key = respondent_key(path)
    return path if key is None else path.replace(f"respondents.{key}", f"respondents.{new_keys[key]}", 1)
