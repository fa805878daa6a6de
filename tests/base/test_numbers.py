import pytest

from flangedb import InputError
from flangedb.base.numbers import parse_number, plain_numbers
from flangedb.base.text import format_number


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("340,5", "mm", 340.5),
        ("340 mm", "mm", 340),
        ("Ø340", "mm", 340),
        ("⌀ 340мм", "mm", 340),
        ("0,34 м", "mm", 340),
        ("1\u00a0250,5", "", 1250.5),
        ("1,250.5", "", 1250.5),
        ("1.250,5", "", 1250.5),
        ("1,250,000", "", 1250000),
        ("0,125", "", 0.125),
        ("1.250", "", 1.25),
        ("−2,5e3", "", -2500),
        ("30 тс·м", "knm", 294.1995),
        ("100 л.с.", "kw", 73.549875),
    ],
)
def test_spellings(text, unit, value):
    assert parse_number(text, unit) == value


def test_a_comma_before_three_digits_needs_a_known_decimal_mark():
    with pytest.raises(InputError, match=r"1250 or 1\.250"):
        parse_number("1,250")
    assert parse_number("1,250", decimal=",") == 1.25
    assert parse_number("1,250", decimal=".") == 1250


@pytest.mark.parametrize("text", ["", ".", "-", "3 40", "1,2,3", "12.03.2024", "1_000", "nan", "1e999", "340 kN", "٣"])
def test_refused(text):
    with pytest.raises(InputError):
        parse_number(text, "mm")


def test_formatting_keeps_the_whole_part():
    assert [format_number(value, "ru") for value in (122.631, 428018.4, -0.0)] == ["122,63", "428018", "0"]


@pytest.mark.parametrize("decimal", [None, ".", ","])
@pytest.mark.parametrize("text", ["340", "-2.5", "2,5", "1,250", "1.250", "1e3", "1_0", "inf", "١٢", "1 250", "1\n2"])
def test_the_quick_reader_agrees_with_the_parser_or_declines(text, decimal):
    try:
        quick = plain_numbers([text], decimal)
    except ValueError:
        assert text not in ("340", "1e3")
    else:
        assert quick == [parse_number(text, decimal=decimal)]
