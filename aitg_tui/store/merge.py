"""Joining one window's edits with what another has saved meanwhile."""

from collections.abc import Collection, Iterator
from contextlib import suppress

from aitg_tui.assessment.assessment import Assessment, Changes
from aitg_tui.common.errors import InputError


def links(assessment: Assessment) -> Iterator[tuple[str, str]]:
    """The path of each link from a question to evidence, and the path of that item."""
    for question_id, answer in assessment.answers.items():
        for key in answer.evidence:
            yield f"answers.{question_id}.evidence.{key}", f"evidence.{key}"


def _with_all_that_fit(assessment: Assessment, changes: Changes) -> tuple[Assessment, list[str]]:
    """Also the paths of the changes that do not."""
    with suppress(InputError):
        return assessment.edited(changes), []
    left, any_fitted = list(changes), True
    # One change may need another, as an answer needs its respondent, so go round until none fits.
    while any_fitted:
        any_fitted = False
        for path in left.copy():
            with suppress(InputError):
                assessment = assessment.edited({path: changes[path]})
                left.remove(path)
                any_fitted = True
    return assessment, left


def merged(mine: Assessment, edited: Collection[str], saved: Assessment) -> tuple[Assessment, list[str]]:
    """`saved` with the `edited` fields of `mine`, and the paths of any saved changes that had to give way.

    Two edits can each be valid and not be so together. The later one, mine, then stands.
    """
    theirs = {path: value for path, value in mine.changes_to(saved).items() if path not in edited}
    joined, overruled = _with_all_that_fit(mine, theirs)
    # An item that one window removed stays if the other has found a new use for it.
    still_used = {}
    for link, item in links(joined):
        for keeper, remover in ((mine, saved), (saved, mine)):
            if item not in joined.fields and item in keeper.fields and link not in remover.fields:
                still_used[item] = keeper.fields[item]
    return (joined.edited(still_used) if still_used else joined), overruled
