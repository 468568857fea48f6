"""The views of an open assessment. A screen names another by these, and `routes` finds its class."""

from enum import Enum


class View(Enum):
    """Each has its key, its title, and what the help and the palette say of it."""

    INTERVIEW = "i", "Interview", "Interview: the questions"
    REVIEW = "v", "Review", "Review: what is open, capped or flagged"
    RESULTS = "r", "Results", "Results: summary, scorecard, value and findings"
    PLAN = "l", "Plan", "Plan: actions, budget, business case, levers and progress"
    REPORT = "x", "Report", "Report: own words, export, and a shared copy"
    PEOPLE = "p", "People", "People: respondents and their disagreements"
    SETTINGS = "s", "Settings", "Settings: the firm, its accounts, desk scores, method"
    SENSITIVITY = "h", "How sure", "How sure: spread, drivers and break-even"
    OUTLOOK = "t", "Time", "Time: path, frontier and cash flows"
    CONTEXT = "c", "Context", "Context: industries, published firms, compare"
    HISTORY = "y", "History", "History: who changed what, and restore it"

    def __init__(self, key: str, title: str, purpose: str) -> None:
        self.key, self.title, self.purpose = key, title, purpose

    @property
    def action(self) -> str:
        """For a key or a click that leads here."""
        return f"go({self.name!r})"


PATH = (View.INTERVIEW, View.REVIEW, View.RESULTS, View.PLAN, View.REPORT)
"""The steps of an engagement, which are always on screen."""
OFF_PATH = tuple(view for view in View if view not in PATH)
