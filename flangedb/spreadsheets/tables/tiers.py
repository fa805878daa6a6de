"""A header of several rows, with units under the headings or groups above them, as one row."""

import re
from collections.abc import Callable, Sequence
from itertools import zip_longest

from flangedb.base.units import find_unit
from flangedb.spreadsheets.tables.quantities import LOADS_AND_STRENGTHS, LONGEST_HEADING, is_unit_or_count, unit_ending

HeaderScore = Callable[[Sequence[str]], float]
"""How much a row looks like the header; 0 for not at all."""

_AROUND_UNIT = " ()[]-–—"
_A_VALUE = re.compile(r"(?:^|[\s=:])\d")
_BETWEEN_UNITS = re.compile(r"[,;()\[\]]|\b(?:in|and|в|и) (?=\w)")


def is_tier(cells: Sequence[str], score: HeaderScore) -> bool:
    """True for a row of headings or units, which a header of merged cells has two or three of."""
    texts = [text.strip(_AROUND_UNIT) for text in cells]
    if any(text[:1].isdigit() for text in texts if not find_unit(text)):
        return False
    return any(map(find_unit, texts)) or score(cells) > 0


def states_a_value(cells: Sequence[str]) -> bool:
    """True for `Thrust = 6000 kN`, which names an input but heads nothing."""
    return all(_A_VALUE.search(text) for text in cells if text.strip())


def _units_of_group(text: str) -> list[str]:
    parts = [] if _A_VALUE.search(text) else _BETWEEN_UNITS.split(text[-LONGEST_HEADING:])
    return [unit for part in parts if (unit := part.strip()) and find_unit(unit)]


def _with_group_words(group: str, own: str, score: HeaderScore) -> str:
    """`вала` under `Диаметр, мм` names an input only together with it."""
    own_text = own.strip(_AROUND_UNIT)
    if not group or is_unit_or_count(own_text) or score([own]) >= 1:
        return own
    name = re.split(r"[,(\[]", group, maxsplit=1)[0]
    whole = f"{name.strip()} {own.strip()}"
    forms = [whole] if unit_ending(own) else [f"{whole}, {unit}" for unit in _units_of_group(group)] or [whole]
    return next((form for form in forms if score([form]) >= 1), own)


def _with_group_units(upper: Sequence[str], lower: Sequence[str], score: HeaderScore) -> list[str]:
    """`Loads, kN` lends its unit to the headings under it, as far as the next group."""
    headings, units, spanning = [], list[str](), ""
    for place, (group, own) in enumerate(zip_longest(upper, lower, fillvalue="")):
        units = _units_of_group(group) if group.strip() else units
        spanning = group.strip()[:LONGEST_HEADING] or spanning
        fitting = []
        if units and own.strip() and not find_unit(own.strip(_AROUND_UNIT)) and score([group]) < 1:
            has_unit = unit_ending(own) and score([own]) >= 1
            fitting = [] if has_unit else [text for unit in units if score([text := f"{own.strip()}, {unit}"]) >= 1]
            first = find_unit(units[0])
            # An unknown word right under `Loads, kN` is a load too. The first column's group may be a mere title.
            if place and group.strip() and not unit_ending(own) and first and first.measures in LOADS_AND_STRENGTHS:
                fitting.append(f"{own.strip()}, {units[0]}")
        headings.append(fitting[0] if fitting else _with_group_words(spanning, own, score))
    return headings


def _joined(upper: str, lower: str, score: HeaderScore) -> str:
    """A unit goes with the heading above it; a heading replaces that of its group; anything else may be a unit."""
    text = lower.strip(_AROUND_UNIT)
    if is_unit_or_count(text):
        return ", ".join(filter(None, [upper.strip(), text]))
    return lower if score([lower]) > 0 or score([upper]) <= 0 else f"{upper.strip()}, {text}"


def with_tier_below(header: Sequence[str], lower: Sequence[str], score: HeaderScore) -> list[str]:
    """The header, with the units or the headings of the row under it."""
    pairs = zip_longest(header, _with_group_units(header, lower, score), fillvalue="")
    return [_joined(upper, own, score) for upper, own in pairs]


def with_tier_above(upper: Sequence[str], header: Sequence[str], score: HeaderScore) -> list[str]:
    """The header, with what the row above adds to it, if anything: groups' units, and headings merged downwards."""
    headings = _with_group_units(upper, header, score)
    if is_tier(upper, score) and not states_a_value(upper):
        return [own if own.strip() else above for above, own in zip_longest(upper, headings, fillvalue="")]
    return headings[: len(header)]
