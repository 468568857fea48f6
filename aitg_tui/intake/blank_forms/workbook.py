"""The blank form as a workbook, with a drop-down of each question's options."""

import io
import textwrap
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from aitg_tui.assessment.instrument import Instrument
from aitg_tui.common import clock
from aitg_tui.intake.blank_forms.text_forms import (
    COLUMNS,
    COVER,
    DONT_KNOW,
    INSTRUCTIONS,
    NOT_APPLICABLE,
    ON_ACCOUNTS,
    VERSION_LABEL,
    labeled_options,
    question_groups,
    question_with_guidance,
)
from aitg_tui.model.calibration import builtin_calibration

_WIDTHS = (8, 52, 60, 28, 26, 24)
_LINE_POINTS = 13.5
_INK, _RULE, _BAND, _ENTRY = "#1F3A5F", "#C8CFD8", "#E4EAF2", "#FFFBEA"
_PADDED = {"align": "left", "indent": 1}
_CELL = {**_PADDED, "text_wrap": True, "valign": "top", "border": 1, "border_color": _RULE, "font_size": 10}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 18, "font_color": _INK},
    "prose": {"text_wrap": True, "valign": "top"},
    "label": {"bold": True, "valign": "vcenter"},
    "quiet": {"font_color": "#5A6472"},
    "header": {**_PADDED, "bold": True, "font_color": "#FFFFFF", "bg_color": _INK, "valign": "vcenter"},
    "section": {**_PADDED, "bold": True, "font_color": _INK, "bg_color": _BAND, "valign": "vcenter"},
    "cell": _CELL,
    # As text, so that Excel does not turn a typed "3.4" or "1-2" into something else.
    "entry": {**_CELL, "bg_color": _ENTRY, "num_format": "@"},
}


def _height(*texts: tuple[str, int]) -> float:
    """Room for the tallest of some texts, each in a column of the given width."""
    lines = (sum(len(textwrap.wrap(line, width)) or 1 for line in text.split("\n")) for text, width in texts)
    return max(lines) * _LINE_POINTS + 6


def _write(sheet: Any, row: int, texts: list[str], style: Any = None) -> None:
    """A questionnaire's words stay text, whatever they start with."""
    for column, text in enumerate(texts):
        (sheet.write_string if text else sheet.write_blank)(row, column, text, style)


def _drop_down(cells: str) -> dict[str, Any]:
    # A plain 0 to 4 may be typed as well, so the list does not refuse what is not in it.
    return {"validate": "list", "source": f"=Choices!{cells}", "show_error": False}


def _start_sheet(sheet: Any, choices: Any, instrument: Instrument, styles: dict[str, Any]) -> None:
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, 1, 62)
    sheet.write_string(0, 0, instrument.name, styles["title"])
    steps = (
        *INSTRUCTIONS,
        NOT_APPLICABLE,
        f"Fill in the yellow cells below, then those on the Questions sheet. {ON_ACCOUNTS}",
    )
    for row, line in enumerate(steps, start=2):
        sheet.merge_range(row, 0, row, 1, line, styles["prose"])
        sheet.set_row(row, 1.15 * _height((line, 88)))
    first = len(steps) + 3
    for row, label in enumerate(COVER, start=first):
        sheet.write_string(row, 0, label, styles["label"])
        sheet.write_blank(row, 1, None, styles["entry"])
        sheet.set_row(row, 22)
    industries = [industry.name for industry in builtin_calibration().industries.values()]
    column = len(instrument.questions[0].options) + 2
    choices.write_column(0, column, industries)
    row = first + COVER.index("Industry")
    sheet.data_validation(row, 1, row, 1, _drop_down(xl_range_abs(0, column, len(industries) - 1, column)))
    _write(sheet, first + len(COVER) + 1, [VERSION_LABEL, instrument.label], styles["quiet"])


def _questions_sheet(sheet: Any, choices: Any, instrument: Instrument, styles: dict[str, Any]) -> None:
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.write_row(0, 0, COLUMNS, styles["header"])
    sheet.set_row(0, 22)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    row = 0
    for title, questions in question_groups(instrument):
        _write(sheet, row := row + 1, ["", title, "", "", "", ""], styles["section"])
        sheet.set_row(row, 20)
        for question in questions:
            options = labeled_options(question)
            text = question_with_guidance(question)
            if question.evidence:
                text += f"\n\nUseful evidence: {question.evidence}"
            _write(sheet, row := row + 1, [question.id, text, "\n".join(options)], styles["cell"])
            sheet.write_row(row, 3, ["", "", ""], styles["entry"])
            sheet.set_row(row, _height((text, _WIDTHS[1] + 2), ("\n".join(options), _WIDTHS[2] + 6)))
            _write(choices, row, [*options, DONT_KNOW])
            sheet.data_validation(row, 3, row, 3, _drop_down(xl_range_abs(row, 0, row, len(options))))


def workbook_form(instrument: Instrument) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": instrument.name, "created": clock.now()})
        styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        start, questions, choices = map(book.add_worksheet, ("Start", "Questions", "Choices"))
        choices.hide()
        _start_sheet(start, choices, instrument, styles)
        _questions_sheet(questions, choices, instrument, styles)
        for sheet in (start, questions):
            sheet.hide_gridlines(2)
            sheet.fit_to_pages(1, 0)
    return content.getvalue()
