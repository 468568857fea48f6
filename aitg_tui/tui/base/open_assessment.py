"""The assessment that is open, with what follows from it."""

from pathlib import Path

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.files import questionnaires_folder
from aitg_tui.common.home import home_folder
from aitg_tui.scoring.standing import Standing, standing_of
from aitg_tui.store import files
from aitg_tui.store.database import SUFFIX
from aitg_tui.store.editor import Editor
from aitg_tui.store.places import rescue
from aitg_tui.tui.base import preferences
from aitg_tui.tui.base.interview_state import InterviewState


class OpenAssessment:
    def __init__(self, path: Path) -> None:
        self.editor = Editor(path)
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

    def poll(self) -> bool:
        """Picks up another window's edits, and tries a failed save again. Says whether there is news to show."""
        changed_elsewhere = self.editor.refresh()
        saved_at_last = bool(self.editor.failure) and self.editor.save()
        self.remember()
        return changed_elsewhere or saved_at_last

    def remember(self) -> None:
        name = self.assessment.company.name
        preferences.remember(preferences.RecentFile(self.editor.path, name, *self.standing.progress))

    def rescue(self) -> bool:
        return rescue(self.editor)

    def close(self) -> None:
        self.rescue()
        self.remember()
        self.editor.close()


def example_file() -> Path:
    """The user's own copy of the example, made on first use."""
    from aitg_tui.intake.answer_sheet.reading import read_sheet

    path = home_folder() / f"example{SUFFIX}"
    if not path.exists():
        files.create(path, read_sheet(questionnaires_folder() / "examples" / "larkfield.toml"))
    return path
