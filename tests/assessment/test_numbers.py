import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aitg_tui.common import display, numbers
from aitg_tui.common.errors import BadValueError
from aitg_tui.common.text import inert, slug


@pytest.mark.parametrize(
    "text",
    [
        "3.4B",
        "$3,400M",
        "3.4 bn",
        "3,4 Mrd",
        "3.4 billion",
        "3,400,000,000",
        "3.400.000.000",
        "3 400 000 000",
        "3.4e9",
        "USD 3.4B",
    ],
)
def test_an_amount_may_be_typed_in_many_ways(text):
    assert numbers.parse_money(text, currency="USD") == 3.4e9


@pytest.mark.parametrize(
    "value", ["", "B", "3.4X", "1,23,4", "nan", "inf", float("nan"), float("inf"), True, "1e999", 10**400, [1]]
)
def test_what_is_no_amount_is_refused(value):
    with pytest.raises(BadValueError):
        numbers.parse_money(value)


def test_an_amount_in_another_currency_is_refused():
    with pytest.raises(BadValueError, match="not in USD"):
        numbers.parse_money("€3M", currency="USD")


def test_1_234_needs_a_known_decimal_mark():
    assert (numbers.parse_number("1,234", "."), numbers.parse_number("1,234", ",")) == (1234, 1.234)
    with pytest.raises(BadValueError, match="could mean"):
        numbers.parse_number("1,234", None)


def test_rates():
    assert [numbers.parse_rate(text) for text in ("9%", "0.09", 0.09, "9 %", "0,09")] == [0.09] * 5
    with pytest.raises(BadValueError, match=r"9% or 0\.09"):
        numbers.parse_rate(9)


def test_a_revenue_that_looks_as_if_in_millions_needs_its_unit():
    assert numbers.parse_revenue("620k") == 620_000
    with pytest.raises(BadValueError, match="millions"):
        numbers.parse_revenue("6200")


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("40M, 25M", ["40M", "25M"]),
        ("40M,25M", ["40M", "25M"]),
        ("3,400M", ["3,400M"]),
        ("1,5M; 2M", ["1,5M", "2M"]),
        ("[0.4,0.6]", ["0.4", "0.6"]),
    ],
)
def test_lists_on_one_line(text, items):
    assert numbers.split_list(text) == items


@given(st.floats(1, 1e18))
def test_an_amount_shown_for_editing_reads_back_exactly(amount):
    assert numbers.parse_revenue(display.typed_money(amount)) == amount


@pytest.mark.parametrize(
    ("amount", "currency", "shown"),
    [
        (209_320_072, "USD", "$209M"),
        (-2_053_385, "EUR", "−€2.05M"),
        (999_600, "USD", "$1.00M"),
        (1.2e9, "CHF", "CHF 1.20B"),
        (-0.2, "USD", "$0"),
    ],
)
def test_money_is_shown_to_three_digits(amount, currency, shown):
    assert display.money(amount, currency) == shown


def test_halves_round_up_as_on_a_calculator():
    assert [display.number(value) for value in (0.625, 2.675, -0.001)] == ["0.63", "2.68", "0.00"]


def test_control_characters_become_visible_and_other_text_stays():
    assert inert("a\x1b[2Jb\x07\x9b\u202e\r\nc\td") == "a␛[2Jb␇��\nc\td"
    assert inert("Жёлтый 東京 👩\u200d💻") == "Жёлтый 東京 👩\u200d💻"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("../A/B & Co.", "a-b-co"),
        ("???", "assessment"),
        ("NUL", "nul-1"),
        ("東京", "東京" if sys.getfilesystemencoding() == "utf-8" else "assessment"),
    ],
)
def test_file_names_from_firm_names(name, expected):
    assert slug(name) == expected
