"""The screen that shows each view. Each is imported when first wanted, so that the first frame is quick."""

from typing import assert_never

from aitg_tui.tui.base.screen import CommandScreen
from aitg_tui.tui.base.views import View


def screen_for(view: View) -> CommandScreen:
    match view:
        case View.INTERVIEW:
            from aitg_tui.tui.screens.interview.screen import InterviewScreen

            return InterviewScreen()
        case View.REVIEW:
            from aitg_tui.tui.screens.review import ReviewScreen

            return ReviewScreen()
        case View.RESULTS:
            from aitg_tui.tui.screens.results import ResultsScreen

            return ResultsScreen()
        case View.PLAN:
            from aitg_tui.tui.screens.plan.screen import PlanScreen

            return PlanScreen()
        case View.REPORT:
            from aitg_tui.tui.screens.report.screen import ReportScreen

            return ReportScreen()
        case View.PEOPLE:
            from aitg_tui.tui.screens.people import PeopleScreen

            return PeopleScreen()
        case View.SETTINGS:
            from aitg_tui.tui.screens.settings import SettingsScreen

            return SettingsScreen()
        case View.SENSITIVITY:
            from aitg_tui.tui.screens.sensitivity import SensitivityScreen

            return SensitivityScreen()
        case View.OUTLOOK:
            from aitg_tui.tui.screens.outlook import OutlookScreen

            return OutlookScreen()
        case View.CONTEXT:
            from aitg_tui.tui.screens.context import ContextScreen

            return ContextScreen()
        case View.HISTORY:
            from aitg_tui.tui.screens.history import HistoryScreen

            return HistoryScreen()
        case _:
            assert_never(view)
