"""Copies of an assessment with its private notes, other notes, names or evidence left out. The figures stay."""

from aitg_tui.assessment.assessment import Assessment, from_fields, trait_of
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.assessment.traits import Trait, declaration

WITHHELD = "(withheld)"


def private_mark(path: str) -> str | None:
    """The field that marks this one as private: `answers.Q3.private` for `answers.Q3.note`."""
    trait, place = declaration(Assessment, path)
    parts = path.split(".")
    return ".".join([*parts[:place], "private", *parts[place + 1 :]]) if Trait.PRIVATE in trait else None


def is_private(assessment: Assessment, path: str) -> bool:
    return bool(assessment.fields.get(private_mark(path) or ""))


def redacted(
    assessment: Assessment, *, notes: bool = True, names: bool = True, evidence: bool = True, private: bool = False
) -> Assessment:
    """Each flag says what is kept. Every output is written from such a copy, so none can leak what is left out."""
    fields = dict(assessment.fields)
    for path in assessment.fields:
        trait = trait_of(path)
        hidden_note = Trait.NOTE in trait and (not notes or (not private and is_private(assessment, path)))
        if hidden_note or (Trait.PERSON in trait and not names):
            # Only a reason marks a disagreement as settled, so it is replaced rather than dropped.
            fields[path] = WITHHELD if path.endswith(".reason") else None
        if not private and (mark := private_mark(path)) in fields:
            fields[mark] = None
    if not evidence:
        for number, key in enumerate(sorted(assessment.evidence), start=1):
            fields[f"evidence.{key}"] = _withheld(assessment.evidence[key], number)
    if not names:
        fields = _renumbered(fields, sorted(assessment.respondents))
    return assessment if fields == assessment.fields else from_fields(fields, assessment.stored_in)


def _withheld(item: Evidence, number: int) -> Evidence:
    """The tier stays, so that the answer counts as it did."""
    name = f"Evidence {number} {WITHHELD}"
    return Evidence(
        kind="reference", name=name, tier=item.tier, date=item.date, renew=item.renew, withheld_key=item.key
    )


def anonymous_keys(respondent_keys: list[str]) -> dict[str, str]:
    """New keys too, since an imported person's key may be a hash of their address."""
    return {key: f"{number:04d}" for number, key in enumerate(sorted(respondent_keys), start=1)}


def _renumbered(fields: dict[str, object], respondent_keys: list[str]) -> dict[str, object]:
    new_keys, renumbered = anonymous_keys(respondent_keys), {}
    for path, value in fields.items():
        table, *parts = path.split(".")
        renumbered[".".join([table, new_keys[parts[0]], *parts[1:]]) if table == "respondents" else path] = value
    return renumbered | {f"respondents.{key}.name": f"Respondent {int(key)}" for key in new_keys.values()}
