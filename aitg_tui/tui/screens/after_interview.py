"""What follows the interview's last question."""

from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.views import View


def interview_ended(app: BaseApp) -> None:
    app.go(View.REVIEW)
