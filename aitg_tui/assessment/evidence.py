"""What lets a high answer count: a file, a URL, or a reference to a named document."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError, refuse
from aitg_tui.common.files import checked_size, read_chunks
from aitg_tui.common.validation import Date, Name, Record, Whole, validated

Kind = Literal["file", "url", "reference"]
DEFAULT_TIERS: dict[Kind, str] = {"file": "C", "url": "B", "reference": "C"}
_URL = re.compile(r"(https?://|www\.)[^\s/?#.][^\s]*", re.IGNORECASE)
_PLACEHOLDERS = re.compile(
    r"y(es)?|no?|none|nil|null|ok(ay)?|true|false|x+|tb[acd]|to ?do|n ?a|not (applicable|available)|unknown"
    r"|pending|later|to (follow|come|be \w+)|(see )?(attached|above|below|attachment)|available|on request"
    r"|ja|nein|oui|non|s[ií]|\d{0,2}"
)


def is_url(text: str) -> bool:
    return _URL.fullmatch(text.strip()) is not None


def is_placeholder(text: str) -> bool:
    """Whether the text only stands where a document's name should: "yes", "TBD", "n/a"."""
    return _PLACEHOLDERS.fullmatch(" ".join(re.findall(r"\w+", text.casefold()))) is not None


def upper(value: object) -> object:
    return value.upper().replace(" ", "") if isinstance(value, str) else value


class Evidence(Record):
    kind: Kind
    name: Name
    """The file's name, the URL, or the reference."""
    tier: Annotated[Literal["A", "B", "C"], BeforeValidator(upper)]
    date: Date | None = None
    sha256: Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")] | None = None
    size: Annotated[Whole, Field(gt=0)] | None = None
    renew: bool = False
    """Carried over from an earlier round. It still counts, and is listed until confirmed."""
    withheld_key: Annotated[str, Field(pattern=r"^[0-9a-f]{12}$")] | None = None
    """The key of the item that this one stands in for, in a copy without evidence."""
    path: Path | None = Field(None, exclude=True)
    """Where a file's bytes are while no .aitg file holds them."""

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        if self.kind == "url" and not is_url(self.name):
            raise BadValueError(f"'{self.name}' is not a web address.", "Start it with https://.")
        if self.kind == "reference" and is_placeholder(self.name):
            raise BadValueError(f"'{self.name}' names no document.", "Give its title, and a page if you can.")
        if self.kind == "file" and not (self.sha256 and self.size):
            raise BadValueError("The file has no content.", "Attach it again.")
        return self

    @property
    def key(self) -> str:
        """The same item gets the same key, whichever window or import brings it."""
        identity = f"{self.kind}\n{self.name}\n{self.sha256}\n{self.tier}\n{self.date}"
        return self.withheld_key or hashlib.sha256(identity.encode("utf-8")).hexdigest()[:12]

    @property
    def description(self) -> str:
        details = [self.kind, f"Tier {self.tier}", *([str(self.date)] if self.date else [])]
        return f"{self.name} ({', '.join(details)}{', to renew' if self.renew else ''})"


def text_evidence(kind: Kind, name: object, **details: Any) -> Evidence:
    """A URL or a reference. `details` may hold its tier, date and renew mark."""
    return validated(Evidence, {"kind": kind, "name": name, "tier": DEFAULT_TIERS[kind], **details})


def file_evidence(path: Path, progress: Callable[[int], None] | None = None, **details: Any) -> Evidence:
    """Reads the file in pieces to fingerprint it; `progress` gets the size of each piece."""
    checked_size(path, limits.EVIDENCE_BYTES)
    digest, size = hashlib.sha256(), 0
    for chunk in read_chunks(path):
        digest.update(chunk)
        size += len(chunk)
        if progress:
            progress(len(chunk))
    if not size:
        raise refuse(path, "The file is empty, so it shows nothing.", "Attach a file with content.")
    content = {"name": path.name, "sha256": digest.hexdigest(), "size": size, "path": path.absolute()}
    return validated(Evidence, {"kind": "file", "tier": DEFAULT_TIERS["file"], **content, **details})
