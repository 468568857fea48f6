"""What an import read, added, kept and ignored."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from aitg_tui.assessment.assessment import plain
from aitg_tui.assessment.evidence import Evidence
from aitg_tui.assessment.parts import EarlierRound
from aitg_tui.assessment.wording import field_words, value_words
from aitg_tui.common.text import count, listed, some
from aitg_tui.intake.importing.fields import OfferedValue
from aitg_tui.intake.importing.preview import ImportPlan
from aitg_tui.report.document import Block, Bullets, Heading, Paragraph, Row, Section, Table
from aitg_tui.report.table_reading import reading_json

_MOST_LISTED = 40
_LONGEST_VALUE = 60
_NOUNS = {
    "answers": ("answer",),
    "respondents": ("respondent",),
    "respondent_answers": ("respondent's answer", "respondents' answers"),
    "evidence": ("item of evidence", "items of evidence"),
    "claims": ("claim",),
    "notes": ("note",),
    "settings": ("other input",),
}


def _kind(path: str) -> str | None:
    """What a new field counts as. Marks, roles and the like count as nothing."""
    table, *parts = path.split(".")
    match table, parts[1:]:
        case "respondents", [part, *_]:
            return {"name": "respondents", "answers": "respondent_answers", "notes": "notes"}.get(part)
        case "answers" | "direct", [part, *_]:
            others = {"evidence": "evidence", "claim": "claims", "note": "notes"}
            return "answers" if part in ("response", "dont_know", "not_applicable", "score") else others.get(part)
    return None if table == "evidence" or path.endswith(".written_for") else "settings"


def _added(plan: ImportPlan) -> dict[str, int]:
    replaced = {item.path for item in plan.updated} | {f"respondents.{key}.name" for key in plan.known}
    kinds = Counter(_kind(path) for path, value in plan.changes.items() if value is not None and path not in replaced)
    return {kind: kinds[kind] for kind in _NOUNS}


def _added_words(plan: ImportPlan) -> str:
    words = listed(count(number, *_NOUNS[key]) for key, number in _added(plan).items() if number)
    return f"{words or ('details' if plan.changes and not plan.updated else 'nothing')}."


def _brief(value: Any) -> str:
    text = f"round {value.round}" if isinstance(value, EarlierRound) else value_words(plain(value))
    return text if len(text) <= _LONGEST_VALUE else f"{text[: _LONGEST_VALUE - 1]}…"


def _differences(plan: ImportPlan, items: Sequence[OfferedValue], held: str, offered: str) -> Iterator[Block]:
    rows = [
        Row([field_words(plan.result, item.path), _brief(item.held), _brief(item.offered), item.source.name])
        for item in items[:_MOST_LISTED]
    ]
    yield Table(["Field", held, offered, "From"], "llll", rows)
    if len(items) > _MOST_LISTED:
        yield Paragraph(f"And {len(items) - _MOST_LISTED:,} more.")


def _changed_and_kept(plan: ImportPlan) -> Iterator[Block]:
    if plan.updated:
        yield Heading("Changed by the respondent since the last export")
        yield from _differences(plan, plan.updated, "Was", "Now")
    if plan.kept:
        yield Heading("Kept as it was")
        yield from _differences(plan, plan.kept, "Kept", "Not taken")
    if any(item.path.endswith(".response") for item in plan.kept):
        yield Paragraph("To keep both views, import the file again under a respondent's name.", quiet=True)


def import_section(plan: ImportPlan, *, notices: bool = True) -> Section:
    """Leave out the `notices` where they are shown as warnings."""
    rows = [
        Row([source.path.name, source.shape, f"{len(source.people) or '–'}", f"{source.answer_count:,}"])
        for source in plan.sources
    ]
    blocks: list[Block] = [Table(["File", "Read as", "Respondents", "Answers"], "llrr", rows)]
    blocks.append(Paragraph(_added_words(plan), "New:"))
    if labels := [person.label for key, person in sorted(plan.result.respondents.items()) if key not in plan.known]:
        blocks.append(Paragraph(f"{some(labels, _MOST_LISTED)}.", "Respondents:"))
    if claimed := [path.split(".")[1] for path in plan.changes if path.endswith(".claim")]:
        blocks.append(
            Paragraph(f"{listed(claimed)}. A claim lifts no cap until you accept it in the interview.", "Claims:")
        )
    new_items = (item for item in plan.changes.values() if isinstance(item, Evidence))
    if any(item.kind == "url" and item.tier == "B" for item in new_items):
        blocks.append(
            Paragraph("Tier B is for public sources. Give an internal one Tier C in the interview.", "Web addresses:")
        )
    blocks += _changed_and_kept(plan)
    if notices and plan.notices:
        blocks += [Heading("Check"), Bullets([Paragraph(notice) for notice in plan.notices])]
    ignored = [
        Paragraph(text, f"{source.path.name}:" if len(rows) > 1 else "")
        for source in plan.sources
        for text in source.ignored
    ]
    if ignored:
        more_ignored = [Paragraph(f"and {len(ignored) - _MOST_LISTED:,} more")] if len(ignored) > _MOST_LISTED else []
        blocks += [Heading("Ignored"), Bullets([*ignored[:_MOST_LISTED], *more_ignored])]
    return Section("import", "Import", blocks)


def import_json(plan: ImportPlan) -> dict[str, Any]:
    return {
        "sources": [
            {
                "path": str(item.path),
                "respondents": len(item.people),
                "answers": item.answer_count,
                "ignored": item.ignored,
                "reading": reading_json(item.reading) if item.reading else None,
            }
            for item in plan.sources
        ],
        "added": _added(plan),
        "kept": [
            {"source": str(item.source), "field": item.path, "kept": plain(item.held), "offered": plain(item.offered)}
            for item in plan.kept
        ],
        "updated": [
            {"source": str(item.source), "field": item.path, "was": item.held, "now": item.offered}
            for item in plan.updated
        ],
    }
