"""What may leave a file: a copy that is safe to mail, and a history with the same things left out."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from aitg_tui.assessment import redaction
from aitg_tui.assessment.assessment import Assessment
from aitg_tui.assessment.redaction import WITHHELD
from aitg_tui.store import database, files
from aitg_tui.store.history import HistoryEntry

SHARED_BY = "shared copy"


def share(
    assessment: Assessment,
    path: Path,
    *,
    notes: bool = True,
    names: bool = True,
    evidence: bool = True,
    force: bool = False,
) -> None:
    """Each flag says what is kept; private notes never are. The figures and the fingerprint stay.

    The file is written afresh from today's values, so no earlier value, login name or window's choice can be in it.
    """
    files.check_new_name(path, assessment.stored_in)
    copy = redaction.redacted(assessment, notes=notes, names=names, evidence=evidence)
    files.create(path, copy, force=force, who=SHARED_BY)


def redacted_history(assessment: Assessment, *, notes: bool, names: bool) -> Iterator[HistoryEntry]:
    """What is left out is withheld in every version that it had, as is a note that was ever private."""
    entries = files.history_of(assessment)
    ever_set = {entry.path for entry in entries} | assessment.fields.keys()
    ever_known = {key for path in ever_set if (key := redaction.respondent_key(path)) is not None}
    new_keys = redaction.anonymous_keys(assessment.respondents, removed=ever_known - assessment.respondents.keys())
    # Any other author is a login name.
    authors = {SHARED_BY, *(entry.new for entry in entries if entry.path == "engagement.assessor")}
    for entry in entries:
        try:
            is_hidden = redaction.is_left_out(entry.path, notes=notes, names=names)
        except LookupError:
            raise database.damaged(assessment.stored_in or Path(), "its history names an unknown field") from None
        shown = entry
        if is_hidden or redaction.private_mark(entry.path) in ever_set:
            shown = replace(shown, old=_withheld(entry.old), new=_withheld(entry.new))
        if not names:
            who = entry.who if entry.who in authors else WITHHELD
            shown = replace(shown, who=who, path=redaction.with_new_key(entry.path, new_keys))
        yield shown


def _withheld(value: object) -> str | None:
    return None if value is None else WITHHELD
