"""The sections that a full report can hold, by the keys with which users choose them."""

from collections.abc import Sequence

from aitg_tui.common.errors import Fault, InputError, refuse
from aitg_tui.common.text import listed, nearest

BODY = {
    "conclusion": "Conclusion",
    "summary": "Summary",
    "position": "Where the firm stands",
    "dimensions": "Strengths and gaps by dimension",
    "plan": "The plan",
    "case": "The business case",
    "progress": "Progress",
    "risks": "Risks",
}
APPENDICES = {
    "actions": "The actions in detail",
    "workings": "Behind the business case",
    "levers": "Single steps compared",
    "scorecard": "Scorecard",
    "findings": "The framework's findings",
    "value": "Value bridge",
    "sensitivity": "How sure the framework's value is",
    "outlook": "The years ahead",
    "firms": "The paper's 14 firms",
    "respondents": "Where respondents differ",
    "answers": "Answers and evidence",
    "assumptions": "Assumptions",
    "limits": "Limits of the framework",
    "glossary": "Glossary",
}
SECTIONS = BODY | APPENDICES
"""Titles by key, in order. A section with nothing to show, such as progress in a first round, is left out."""
GROUPS = {"body": BODY, "appendices": APPENDICES}


def _unknown(name: str) -> Fault:
    close = nearest(name, [*SECTIONS, *GROUPS])
    hint = f"Did you mean '{close}'? " if close else ""
    choices = f"Choose from {listed(SECTIONS)}; or {listed(GROUPS, 'or')} for all of those."
    return Fault("sections", f"There is no section '{name}'.", hint + choices)


def chosen_sections(names: Sequence[str], *, short: bool = False) -> list[str]:
    """Keys in the report's order; all of them where none is named. Raises InputError."""
    if faults := [_unknown(name) for name in dict.fromkeys(names) if name not in SECTIONS and name not in GROUPS]:
        raise InputError(faults)
    if names and short:
        raise refuse("sections", "The short report has fixed contents.", "Choose sections, or the short report.")
    wanted = {key for name in names for key in GROUPS.get(name, [name])}
    return [key for key in SECTIONS if key in wanted or not names]
