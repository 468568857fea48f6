"""What people write in place of an answer."""

import re

_OPEN = r"n/a|na|n\. ?a|not applicable|null|no (answer|response)|not answered|unanswered|skipped"
_DONT_KNOW = r"\?|(i )?(don['’]?t|do not) know|dk|unknown|not known|not sure|unsure|no idea|prefer not to (say|answer)"
_BETWEEN = r"[-–— /().,;:!]"
_LONGEST = 60
# Phrases may be strung together, as in "Don't know / not applicable".
_ALL_OPEN, _ALL_EITHER = (
    re.compile(rf"(({words})(?!\w)|{_BETWEEN})*") for words in (_OPEN, f"{_OPEN}|{_DONT_KNOW}|or(?= )")
)


def _is_all(phrases: re.Pattern[str], value: object) -> bool:
    if not isinstance(value, str) or len(value) > _LONGEST:
        return False
    return bool(phrases.fullmatch(" ".join(value.casefold().split())))


def is_open(value: object) -> bool:
    """Blank, a dash, N/A or the like."""
    return value == "" or _is_all(_ALL_OPEN, value)


def is_dont_know(value: object) -> bool:
    return _is_all(_ALL_EITHER, value) and not is_open(value)
