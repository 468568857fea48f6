"""The assessment that is open, with what follows from it."""

from pathlib import Path

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.files import questionnaires_folder
from aitg_tui.common.home import home_folder
from aitg_tui.scoring.standing import Standing, standing_of
from aitg_tui.store import files
from aitg_tui.store.database import SUFFIX
from aitg_tui.store.editor import Editor
from aitg_tui.store.places import keep_if_replaced, rescue
from aitg_tui.tui.base import preferences
from aitg_tui.tui.base.interview_state import InterviewState

CLOSING_SECONDS = 0.5


class OpenAssessment:
    """The file in the window. Nothing here waits for it: a save that cannot be made now is left to `poll`."""

    def __init__(self, path: Path) -> None:
        self.editor = Editor(path, wait=0)
        self.compared: list[Assessment] = []
        """Other assessments that the user has set beside this one."""
        self.interview = InterviewState(self.editor)
        self._standing = standing_of(self.assessment)

    @property
    def assessment(self) -> Assessment:
        return self.editor.assessment

    @property
    def standing(self) -> Standing:
        if self._standing.assessment is not self.assessment:
            self._standing = standing_of(self.assessment)
        return self._standing

    @property
    def is_busy(self) -> bool:
        """Whether the state of saving is about to change, so that `poll` should be called soon."""
        return self.editor.waiting or self.editor.is_erasing

    def poll(self) -> bool:
        """Picks up another window's edits, and saves what is unsaved. Says whether there is news to show."""
        if self.editor.needs_saving:
            self.editor.save()
        changed_elsewhere = self.editor.refresh()
        moved = keep_if_replaced(self.editor)
        self.remember()
        return changed_elsewhere or moved

    def remember(self) -> None:
        name = self.assessment.company.name
        preferences.remember(preferences.RecentFile(self.editor.path, name, *self.standing.progress))

    def rescue(self, wait: float = 0) -> bool:
        """Puts what the file lacks in a copy, and leaves a notice of where. False if that failed too."""
        return rescue(self.editor, wait)

    def close(self) -> list[str]:
        """Returns what the user has yet to be told."""
        is_safe = self.rescue(CLOSING_SECONDS)
        self.remember()
        self.editor.close()
        lost = [] if is_safe or not self.editor.failure else [f"The latest edits are lost. {self.editor.failure}"]
        return [*self.editor.notices, *lost]


def example_file() -> Path:
    """The user's own copy of the example, made on first use."""
    from aitg_tui.intake.answer_sheet.reading import read_sheet
    from aitg_tui.planning.commentary import stamped

    path = home_folder() / f"brackenridge{SUFFIX}"
    if not path.exists():
        files.create(path, stamped(read_sheet(questionnaires_folder() / "examples" / "brackenridge.toml")))
    return path
