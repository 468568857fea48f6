"""What people write in place of an answer."""

_OPEN = {"", "-", "--", "–", "—", "n/a", "na", "n.a.", "n. a.", "not applicable", "null"}
_DONT_KNOW = {"?", "don't know", "dont know", "do not know", "i don't know", "i do not know", "unknown", "not sure"}


def is_open(value: object) -> bool:
    """Blank, a dash, or N/A."""
    return isinstance(value, str) and " ".join(value.casefold().split()) in _OPEN


def is_dont_know(value: object) -> bool:
    if not isinstance(value, str):
        return False
    parts = [" ".join(part.split()) for part in value.casefold().replace("’", "'").replace("n/a", "").split("/")]
    return any(part in _DONT_KNOW for part in parts) and all(part in _DONT_KNOW or part in _OPEN for part in parts)
