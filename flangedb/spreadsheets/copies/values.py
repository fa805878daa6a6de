"""The numbers in a printed cell, and the diameters in a row's first cell."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from flangedb.base.numbers import plain_number

_LONGEST = 600
_MOST_LABELS = 100
_NUMBER = r"\d{1,5}(?:[.,]\d{1,18})?"
_ITEM = re.compile(rf"\( ?({_NUMBER}) ?\)|({_NUMBER})")
_BETWEEN = r"(?:\s*+(?:[;/]|или|or)\s*+|,?\s++|(?<=\))|(?=\())"
_LIST = re.compile(rf"(?:{_ITEM.pattern})(?:{_BETWEEN}(?:{_ITEM.pattern}))*+;?")
_FOOTNOTE = re.compile(r"\^(?:\d\)?|\*++)(?![\d/])|\*++|[¹²³⁴]⁾?(?![/⁄])|\^(?=\s|$)")
_THOUSANDS = re.compile(r"(?<![\d.,/])([12]) (\d{3})(?![\d.,])")
_MAYBE_THOUSANDS = re.compile(r"(?<!\d)[12][.,]\d{3}(?!\d)")  # no length is printed to three places
_DASH = re.compile(r"[-‐‑‒–—―−]{1,3}")
_DITTO = re.compile(r"[\"»«”“„〃]|''|[-–—] ?(?:\"|//|») ?[-–—]|то же", re.IGNORECASE)
_LOOKS_NUMERIC = re.compile(r"(?:от|св\.?|свыше|from|over|[MМØø⌀≈])?[\s($^]{0,3}(?:\\d?frac\{)?[\d⅙⅛⅒]", re.IGNORECASE)
_WORD = re.compile(r"(?!frac|или)[^\W\d]{3}")
_RANGE = re.compile(r"(?:(св\.?|свыше|over)|от|from)?\s?(\d+)\s?(?:[-‐‑‒–—―−÷…]|\.{2,3}|до|to)\s?(\d+)(?: включ\.?)?")
_UNITS = {"mm": "мм|mm", "kg": "кг|kg", "dm": "дм|dm", "cm2": "см2|cm2", "m": "1/м|1/m"}


class Value(NamedTuple):
    """One number of a cell."""

    number: float
    bracketed: bool = False


def is_dash(text: str) -> bool:
    """The print's way to say that there is no value."""
    return _DASH.fullmatch(text) is not None


def is_ditto(text: str) -> bool:
    """The print's way to repeat the cell above."""
    return _DITTO.fullmatch(text) is not None


def looks_numeric(text: str) -> bool:
    """Whether a cell belongs to a table's body. Whether it can be read is for its column to say."""
    found = _LOOKS_NUMERIC.match(text)
    if found and not _WORD.search(text[found.end() : _LONGEST].replace("включ", "")):
        return text[:3].lower() not in ("1/м", "1/m")
    return is_dash(text) or is_ditto(text)


def _plain(text: str) -> str:
    text = re.sub(r"^(\*\*|__)(.+)\1$", r"\2", text).replace("{,}", ",").replace("\\times", "×")
    text = re.sub(r"\\d?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", text).replace("$", "").lstrip("'")
    text = re.sub(r"[_^](?=\s|$)", "", text)
    text = unicodedata.normalize("NFKC", _FOOTNOTE.sub(" ", text)).replace("⁄", "/")
    return _THOUSANDS.sub(r"\1\2", text).strip()


def _fractions(text: str) -> list[Value] | None:
    """A_p is printed as 1 over the number of bolts, on one line or on two."""
    values = []
    for part in re.sub(r"(?<![\d.,/])\^?1[\s/_—–-]+(?=[1-9])", "1/", text).split():
        if not (found := re.fullmatch(rf"1/([1-9]\d?)|({_NUMBER})", part)):
            return None
        values.append(Value(1 / int(found[1]) if found[1] else plain_number(part)))
    return values or None


def values_in(text: str, column: str) -> list[Value] | None:
    """None unless the whole cell is numbers, bare or in the column's own unit."""
    if len(text) > _LONGEST:
        return None
    if column.startswith("split_pin") and not column.endswith("hole_mm"):
        part = r"\1" if column == "split_pin_diameter_mm" else r"\2"
        text = re.sub(rf"({_NUMBER})\s?(?:[×xXхХ*·]|\\times)\s?({_NUMBER})", part, text)
    text = _plain(text)
    if column == "force_factor":
        return _fractions(text)
    if unit := _UNITS.get(column.rpartition("_")[2]):
        text = re.sub(rf" ?(?:{unit})\.?$", "", text)
    if not _LIST.fullmatch(text) or (column.endswith("_mm") and _MAYBE_THOUSANDS.search(text)):
        return None
    return [Value(plain_number(inside or bare), bool(inside)) for inside, bare in _ITEM.findall(text)]


def labels_in(text: str, series: Sequence[int]) -> list[int] | None:
    """One diameter or thread, a rising list of them, or a range, which stands for those of `series` within it."""
    if len(text) > _LONGEST:
        return None
    text = re.sub(r"[()øØ⌀]| ?(?:мм|mm)$|[.,]0{1,2}(?!\d)", "", _plain(text).lower())
    text = re.sub(r"(?<!\S)[mм] ?(\d+)(?: ?[×xх] ?[\d.,]+)?", r"\1", text)

    def expanded(found: re.Match[str]) -> str:
        low, high = int(found[2]), int(found[3])
        if low >= high or not series or high > series[-1] or (low < series[0] and not found[1]):
            return "?"
        inside = sorted({low, high, *(size for size in series if low < size < high)})
        return " " + " ".join(map(str, inside[bool(found[1]) :]))

    parts = re.split(r"(?:[\s,;]|и|and)+", _RANGE.sub(expanded, text).strip(" \n,;"))
    if len(parts) > _MOST_LABELS or not all(re.fullmatch(r"[1-9][0-9]{0,3}", part) for part in parts):
        return None
    labels = list(map(int, parts))
    return labels if labels == sorted(set(labels)) else None
