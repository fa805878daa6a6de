"""Numbers as people type them: `340,5`, `340 mm`, `Ø340`, `1 250`."""

import math
import re
from collections.abc import Sequence
from typing import Literal

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text
from flangedb.base.units import NO_UNIT, FromHorsepower, Unit, convert, find_unit, mistaken_mega, with_suffix

DecimalMark = Literal[".", ","]
DECIMAL_MARKS: dict[str, DecimalMark] = {"comma": ",", "point": "."}

_NUMBER = re.compile(r"([-+]?[0-9.,](?:[0-9., ]|'(?!'))*+)([eE][-+]?[0-9]{1,4})? *(.*)", re.DOTALL)
_FRACTION = r"(?:([0-9]{1,3})[ -])?([0-9]{1,2})/(2|4|8|16|32|64) ?([^0-9]+)"  # rare, so compiled on first use
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([,.' ])[0-9]{3}(?:\1[0-9]{3})*")
_PLAIN = re.compile(r"[-+]?[0-9]*")
_TYPOGRAPHY = str.maketrans("−–\u00a0\u202f\u2009’", "--   '")
DIAMETER_SIGNS = "Øø⌀∅Фф "

_NOT_A_NUMBER = Text("{text} is not a number", "{text} — не число")
_NOT_FINITE = Text("{text} is not a finite number", "{text} — не конечное число")
_OVERFLOW = Text("{value} is too large, and not a finite number", "{value} — слишком большое, не конечное число")
_MILLI = Text(
    "{text}: a small m means milli; if {unit} is meant, write it so",
    "{text}: строчная «м» означает «милли»; если имеется в виду {unit}, так и напишите",
)
_AMBIGUOUS = Text(
    "{text} can be read two ways: write {whole} or {fraction}",
    "{text} читается двояко: напишите {whole} или {fraction}",
)
_WRONG_UNIT = Text("{text} is not a number in {unit}", "{text} — не число в {unit}")


def plain_number(text: str) -> float:
    """Text that a pattern has shown to be a bare number, whose comma or point can only be a decimal mark."""
    return float(text.replace(",", ".").replace(" ", ""))


def plain_numbers(texts: Sequence[str], decimal: DecimalMark | None, doubtful: str = "") -> list[float]:
    """What `parse_number` gives, many times faster. ValueError unless all are bare, and free of `doubtful` marks."""
    joined = "\n".join(texts)
    if not joined.isascii() or any(mark in joined for mark in ("_", *doubtful, "." if decimal == "," else ",")):
        raise ValueError
    if decimal == "," and joined.count("\n") == len(texts) - 1:
        texts = joined.replace(",", ".").split("\n")
    return all_finite(list(map(float, texts)))


def all_finite(numbers: list[float]) -> list[float]:
    """The same list, or ValueError."""
    if not math.isfinite(sum(numbers, 0.0)):
        raise ValueError
    return numbers


def _plain_digits(digits: str, decimal: DecimalMark | None) -> str | None:
    """`digits` with a decimal point and no thousands marks, or None if it is no number."""
    grouped = _GROUPED.fullmatch(digits)
    if grouped:
        mark = grouped[1]
        if mark not in ",." or digits.count(mark) > 1 or (decimal and mark != decimal):
            return digits.replace(mark, "")
        if mark == "," and decimal is None:
            whole, fraction = digits.replace(",", ""), digits.replace(",", ".")
            raise InputError(_AMBIGUOUS.format(text=quoted(digits), whole=whole, fraction=fraction))
    point = max(digits.rfind("."), digits.rfind(","))
    if point < 0:
        return digits if _PLAIN.fullmatch(digits) else None
    whole, fraction = digits[:point], digits[point + 1 :]
    grouped = _GROUPED.fullmatch(whole)
    if grouped and grouped[1] != digits[point]:
        whole = whole.replace(grouped[1], "")
    if not _PLAIN.fullmatch(whole) or not (fraction.isdigit() or (whole.lstrip("+-") and not fraction)):
        return None
    return f"{whole}.{fraction}"


def _in_unit(value: float, spelling: str, target: Unit, text: str) -> float:
    source = find_unit(spelling, target.measures)
    if source and source.measures == target.measures:
        return convert(value, source, target)
    if (mega := mistaken_mega(spelling)) and mega.measures == target.measures:
        raise InputError(_MILLI.format(text=quoted(text), unit=mega.label))
    raise InputError((_NOT_A_NUMBER if target is NO_UNIT else _WRONG_UNIT).format(text=quoted(text), unit=target.label))


def _too_large(value: object) -> InputError:
    """The same words whether the number came as text or as an integer."""
    shown = quoted(value).strip("'")
    return InputError(_OVERFLOW.format(value=shown if len(shown) <= 20 else shown[:20] + "…"))


def parse_number(text: str, unit: str = "", decimal: DecimalMark | None = None) -> float:
    """The finite number in `text`, in the unit with the suffix `unit`. Another unit of the same kind is converted.

    `decimal` is the decimal mark, where the context knows it. Without it `1,250` is refused and `1.250` is 1.25.
    """
    target = with_suffix(unit)
    cleaned = text.translate(_TYPOGRAPHY).strip()
    if target.measures == "length":
        cleaned = cleaned.lstrip(DIAMETER_SIGNS)
        inches = re.fullmatch(_FRACTION, cleaned) if "/" in cleaned else None
        if inches and find_unit(inches[4]) is with_suffix("inch"):
            whole, above, below = (int(part or 0) for part in inches.groups()[:3])
            if above < below:  # 11/2 may be 1 1/2 that has lost its space
                return _in_unit(whole + above / below, inches[4], target, text)
    match = _NUMBER.fullmatch(cleaned)
    digits = _plain_digits(match[1].strip(), decimal) if match else None
    if match is None or digits is None:
        if cleaned.lower().lstrip("+-") in ("nan", "inf", "infinity"):
            raise InputError(_NOT_FINITE.format(text=float(cleaned.lstrip("+-")) * (-1 if cleaned[0] == "-" else 1)))
        raise InputError(_NOT_A_NUMBER.format(text=quoted(text)))
    value = float(digits + (match[2] or ""))
    if match[3]:
        value = _in_unit(value, match[3], target, text)
    if not math.isfinite(value):
        raise _too_large(text)
    return value


def as_number(value: object, unit: str = "", decimal: DecimalMark | None = None) -> float:
    """A finite float from text or from any numeric type. True and False are no numbers."""
    if isinstance(value, str):
        return parse_number(value, unit, decimal)
    if type(value).__name__.startswith("bool") or not hasattr(value, "__float__"):
        raise InputError(_NOT_A_NUMBER.format(text=quoted(value)))
    try:
        number = value if isinstance(value, FromHorsepower) else float(value)
    except OverflowError:
        raise _too_large(value) from None
    except (TypeError, ValueError):
        raise InputError(_NOT_A_NUMBER.format(text=quoted(value))) from None
    if not math.isfinite(number):
        raise InputError(_NOT_FINITE.format(text=number))
    return number
