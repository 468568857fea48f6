"""Choosing a report's sections."""

import pytest

from aitg_tui.common.errors import InputError
from aitg_tui.report.compose import build_document
from aitg_tui.report.contents import BODY, SECTIONS
from aitg_tui.report.options import ReportOptions
from tests.report.subjects import brackenridge, report_on
from tests.support import EXAMPLE, firm, run


def chosen(*names, assessment=None, **options):
    return build_document(assessment or brackenridge(), ReportOptions(sections=names, **options))


def test_the_list_of_sections_is_that_of_a_report_with_everything():
    assert [(section.key, section.title) for section in report_on("contested").sections] == list(SECTIONS.items())


def test_sections_come_in_the_reports_order_and_a_group_stands_for_its_sections():
    assert [section.key for section in chosen("glossary", "plan", "summary", "plan").sections] == [
        "summary",
        "plan",
        "glossary",
    ]
    assert [section.key for section in chosen("body", "answers").sections] == [*BODY, "answers"]


def test_appendices_alone_are_no_appendices():
    assert [number for number, _ in chosen("answers", "limits").numbered()] == ["1", "2"]


def test_an_unknown_section_is_refused_with_the_choices(tmp_path):
    result = run("report", EXAMPLE, "--sections", "plan,sumary", "-o", tmp_path / "report.md")
    assert result.exit_code == 2
    assert "Did you mean 'summary'?" in result.stderr
    assert all(key in result.stderr for key in SECTIONS)
    assert list(tmp_path.iterdir()) == []


def test_a_section_with_nothing_to_show_is_warned_of_or_refused():
    assert chosen("plan", "progress", assessment=firm()).warnings == [
        "This assessment has nothing to show under progress."
    ]
    assert chosen("body", assessment=firm()).warnings == []
    with pytest.raises(InputError, match="nothing to show under conclusion and progress"):
        chosen("conclusion", "progress", assessment=firm())


def test_the_short_report_takes_no_choice_of_sections():
    with pytest.raises(InputError, match="fixed contents"):
        chosen("plan", short=True)
