import os
import sqlite3
import sys
import traceback
from contextlib import closing, contextmanager

import pytest

from aitg_tui.assessment.evidence import file_evidence
from aitg_tui.store import stamp
from aitg_tui.store.files import evidence_chunks
from aitg_tui.store.verification import examine, faults_of

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs fork, signals and POSIX permissions")


def document(folder, content=b"minutes of the board", name="minutes.txt"):
    (folder / name).write_bytes(content)
    return file_evidence(folder / name)


def sound(path):
    """The assessment in a file that passes every check."""
    assessment, faults = verify(path)
    assert faults == []
    return assessment


def content_for(assessment, question_id):
    [item] = assessment.evidence_for(question_id).values()
    return b"".join(evidence_chunks(assessment, item))


def sql(path, statement, *values):
    """Reads or changes the file as another program would."""
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(statement, values).fetchall()


def restamp(path):
    """Makes the checksum fit the values, as someone who knows the format could."""
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        stamp.renew(connection)


@contextmanager
def held(path, lock="EXCLUSIVE"):
    """Another program holds the file: to write to it, or with SHARED to read it."""
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("BEGIN" if lock == "SHARED" else f"BEGIN {lock}")
        other.execute("SELECT count(*) FROM fields").fetchall()
        yield


@contextmanager
def unwritable(editor):
    """While this lasts the editor's saves fail, and other windows' do not."""
    editor._file.connection.execute("PRAGMA query_only = ON")
    yield
    editor._file.connection.execute("PRAGMA query_only = OFF")


def start_child(work):
    if child := os.fork():
        return child
    try:
        work()
        os._exit(0)
    finally:
        traceback.print_exc(file=sys.__stderr__)
        os._exit(1)


def finish(child):
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 0


def verify(path):
    assessment, checks = examine(path)
    return assessment, faults_of(checks)
