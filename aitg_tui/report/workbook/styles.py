"""How cells look. Inputs, formulas and links take the colors that financial models use."""

from typing import Any

FONT = "Arial"
NAVY, TEAL, RED, GRAY, RULE, PALE = "#17324D", "#1F7A8C", "#B23A30", "#5F6B76", "#D5DBE1", "#F1F4F7"
BLUE, GREEN, YELLOW = "#0000FF", "#007A33", "#FFF6BF"
HEAT = {"type": "3_color_scale", "min_color": "#F6B9B2", "mid_color": "#FFF2C2", "max_color": "#B5DFBC"}
WARNING = {"bg_color": "#FCE4C8", "font_color": "#7A3E00"}
FADED = {"font_color": "#78828C"}
UNDER_WAY, FINISHED = {"bg_color": "#FFF2C2"}, {"bg_color": "#B5DFBC"}
FAULT = {"bg_color": RED, "font_color": "#FFFFFF"}

_BASE = {"font_name": FONT, "font_size": 10, "valign": "vcenter", "text_wrap": True}
_FIGURE = {"align": "right", "text_wrap": False}
STYLES: dict[str, dict[str, Any]] = {
    "ruled": {"bottom": 1, "bottom_color": RULE},
    "title": {"font_size": 18, "bold": True, "font_color": NAVY},
    "lead": {"font_color": GRAY},
    "heading": {"font_size": 12, "bold": True, "font_color": NAVY, "bottom": 2, "bottom_color": NAVY},
    "header": {"bold": True, "font_size": 9, "font_color": "#FFFFFF", "bg_color": NAVY},
    "note": {"font_size": 9, "bold": False, "font_color": GRAY, "align": "left", "indent": 1},
    "small": {"font_size": 9, "align": "left", "indent": 1},
    "strong": {"bold": True, "bg_color": PALE},
    "right": {"align": "right"},
    "center": {"align": "center"},
    "input": {"font_color": BLUE, "bg_color": "#EAF2FD", "border": 1, "border_color": RULE},
    "review": {"bg_color": YELLOW},
    "link": {"font_color": GREEN},
    "own": {},  # no link, though it names a cell that is not written yet
    "jump": {"font_color": TEAL, "underline": 1},
    "tile": {"bg_color": PALE, "align": "center", "left": 5, "right": 5, "border_color": "#FFFFFF", "bottom": 0},
    "caption": {"font_size": 9, "font_color": GRAY},
    "large": {"font_size": 20, "bold": True, "font_color": NAVY, "text_wrap": False, "shrink": True},
    "suggested": {"italic": True, "font_color": GRAY},
    "boxed": {"border": 1, "border_color": RULE},
    "given": {"bg_color": PALE},
    "text": {"num_format": "@"},
    "date": {"num_format": "yyyy-mm-dd", "align": "center"},
    "flag": {**_FIGURE, "num_format": '"yes";"yes";"no"'},
    "whole": {**_FIGURE, "num_format": "#,##0"},
    "months": {**_FIGURE, "num_format": "0.0"},
    "score": {**_FIGURE, "num_format": "0.00"},
    "factor": {**_FIGURE, "num_format": "0.000"},
    "exact": {**_FIGURE, "num_format": "0.000000"},
    "rate": {**_FIGURE, "num_format": "0.0%"},
    "times": {**_FIGURE, "num_format": '0.0"×";"−"0.0"×"'},
    "amount": {**_FIGURE, "num_format": "#,##0", "shrink": True},
    "unfitted": {"text_wrap": False},  # workings, for which no row grows
    "fine": {},  # money with a further decimal, where it is in millions
    "money": {**_FIGURE, "shrink": True},  # its number format depends on the firm
}


def looks(style: str) -> dict[str, Any]:
    """Later names override earlier ones."""
    return _BASE | {key: setting for name in style.split() for key, setting in STYLES[name].items()}
