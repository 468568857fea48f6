"""An Office file as a zip archive: a user's template going in, and a report with clean properties coming out."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from aitg_tui.common import clock, limits
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.files import read_bytes
from aitg_tui.report.brand.profile import Brand
from aitg_tui.report.document import Document
from aitg_tui.report.formats.front_matter import DRAFT, shortened

_CONTENT_TYPES = "[Content_Types].xml"
_MAIN_PARTS = {"Word": b"wordprocessingml.document.main", "PowerPoint": b"presentationml.presentation.main"}
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"
_LOCAL_PATH = re.compile(rb'\b(descr|name|title)="(?:[A-Za-z]:\\|\\\\|file:|/\w+/|Macintosh HD:)[^"]*"')
"""Office names a picture after the file that it came from."""
_LONGEST_PROPERTY = 255
_DAMAGE = (zipfile.BadZipFile, zlib.error, SyntaxError, LookupError, ValueError, AttributeError, TypeError, EOFError)


def _zipped(members: dict[str, bytes], compression: int) -> bytes:
    """With no dates, so that the same report has the same bytes."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, compression)
    return content.getvalue()


@contextmanager
def template_errors(path: Path | None, application: str, library_error: type[Exception]) -> Iterator[None]:
    """The libraries meet a damaged template with whatever error its damage leads to."""
    try:
        yield
    except (*_DAMAGE, library_error):
        if path is None:
            raise
        raise _unreadable(path, application) from None


def _unreadable(path: Path, application: str) -> InputError:
    cause = f"The template is not a {application} file, or it is damaged."
    return refuse(path, cause, f"Open it in {application}, and save it again in the ordinary format.")


def template_package(path: Path, application: str) -> io.BytesIO:
    """The template as an ordinary document, which is all that the libraries open."""
    content = read_bytes(path, limits.TEMPLATE_BYTES)
    if content.startswith(_OLD_OR_LOCKED):
        cause = "The template has a password, or is in the format from before 2007."
        raise refuse(path, cause, f"Save it from {application} in today's format, without a password.")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.TEMPLATE_BYTES:
                raise refuse(path, "The template is too large once unpacked.", "Remove its pages and large pictures.")
            members = {name: archive.read(name) for name in archive.namelist()}
    except RuntimeError:  # an encrypted archive, or an unknown compression
        raise _unreadable(path, application) from None
    types = members[_CONTENT_TYPES]
    if b"macroEnabled" in types and b"vbaProject" in types:
        raise refuse(path, "The template holds macros.", f"Save it from {application} without them.")
    main = _MAIN_PARTS[application]
    members[_CONTENT_TYPES] = types.replace(main.split(b".")[0] + b".template.main", main)
    if main not in members[_CONTENT_TYPES]:
        raise _unreadable(path, application)
    for name in members:
        if name.endswith(".xml"):
            ElementTree.fromstring(members[name])  # Some parts would pass unread into a report that Office refuses.
            members[name] = _LOCAL_PATH.sub(rb'\1=""', members[name])
    return io.BytesIO(_zipped(members, zipfile.ZIP_STORED))


def relationship_kind(relationship: Any) -> str:
    return str(relationship.reltype).rpartition("/")[2]


def drop_relationships(relationships: Any, *, keep: set[str]) -> None:
    """A part that nothing refers to any longer is not saved."""
    for key, relationship in list(relationships.items()):
        if relationship_kind(relationship) not in keep:
            relationships.pop(key)


def describe(properties: Any, document: Document, brand: Brand) -> None:
    """Fills in fresh core properties, over the libraries' own defaults."""
    properties.title = shortened(document.title, _LONGEST_PROPERTY)
    properties.subject = shortened(document.subtitle, _LONGEST_PROPERTY)
    properties.author = properties.last_modified_by = brand.name
    properties.content_status = DRAFT if document.draft else ""
    properties.language = "en-US"
    properties.created = properties.modified = clock.now().astimezone(datetime.UTC)


def saved(office_file: Any) -> bytes:
    content = io.BytesIO()
    office_file.save(content)
    with zipfile.ZipFile(content) as archive:
        return _zipped({name: archive.read(name) for name in archive.namelist()}, zipfile.ZIP_DEFLATED)
