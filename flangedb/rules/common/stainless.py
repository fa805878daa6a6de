"""The classes of austenitic stainless bolts. They are in code, so that a database without them still serves."""

import re

from flangedb.base.text import Text
from flangedb.catalog.tables import Row
from flangedb.rules.core import FailureMode, Working

SOURCE = Text("ISO 3506-1, from secondary tables", "ISO 3506-1, по вторичным таблицам")
LARGEST_MM = 39
CLASSES: dict[str, Row] = {
    name: {
        "strength_class": name,
        "tensile_mpa": tensile,
        "yield_mpa": proof,
        "steel_kind": "alloy",
        "endurance_limit_mpa": None,
    }
    for name, tensile, proof in (("A2-70", 700, 450), ("A4-70", 700, 450), ("A4-80", 800, 600))
}
"""Least strengths, under the names that `bolt_classes` has."""

_NAME = re.compile(r"[AaАа] ?(\d) ?[-‐‑–—− ]? ?(\d\d)")
_CLASS_HOLDS = FailureMode(
    "class_covers_size", Text("The bolt has the strength of its class", "Болт имеет прочность своего класса")
)
_TOO_LARGE = Text(
    "ISO 3506-1 gives {name} up to M{largest} only; take the yield strength from the bolts' certificate.",
    "ISO 3506-1 нормирует класс {name} только до М{largest}; возьмите предел текучести из сертификата на болты.",
)


def find_class(typed: str) -> Row | None:
    """The class that `A4-80`, `а4 80` or the like names."""
    match = _NAME.fullmatch(typed.strip())
    return CLASSES.get(f"A{match[1]}-{match[2]}") if match else None


def require_size_covered(working: Working, diameter_mm: float) -> None:
    """Leave the run open if it takes a stainless class's strength for a thread that the class does not cover."""
    if diameter_mm <= LARGEST_MM:
        return
    given = vars(working.inputs)
    row = find_class(given.get("strength_class") or "")
    if (
        row
        and given.get("bolt_yield_mpa") is None
        and all(item.mode is not _CLASS_HOLDS for item in working.not_checked)
    ):
        cause = _TOO_LARGE.format(name=row["strength_class"], largest=LARGEST_MM)
        working.cannot_check(_CLASS_HOLDS, ["bolt_yield_mpa"], cause)
