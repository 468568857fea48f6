"""What follows the interview's last question."""

from aitg_tui.tui.base.app import BaseApp
from aitg_tui.tui.base.next_step import accounts_wanted
from aitg_tui.tui.base.views import View


def interview_ended(app: BaseApp) -> None:
    app.go(View.REVIEW)
    if app.opened and accounts_wanted(app.opened):
        from aitg_tui.tui.dialogs.accounts import accounts_dialog

        app.push_screen(accounts_dialog(app, offered=True, later_round=app.opened.assessment.engagement.round > 1))
