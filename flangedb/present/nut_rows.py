"""A nut of another standard as the rows that the card and the size page show."""

from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.columns import Column
from flangedb.catalog.nuts import NUT_COLUMNS, Nut

_NOT_SEEN = Text("in none of our sources", "нет в наших источниках")
_HOLE_LOST = Text("as d9, which is lost in our copy", "равен d9, который утрачен")
_SUGGESTED = Text("not seen; {length} mm of ISO 1234 would fit", "нет данных; подходит {length} мм по ISO 1234")


class NutRow(NamedTuple):
    """One dimension, None if it was not seen, and where it comes from."""

    column: Column
    value: float | None
    source: Text


def nut_rows(nut: Nut) -> list[NutRow]:
    """Every dimension of the nut and its pin, the unknown ones too."""
    gaps = {"split_pin_diameter_mm": _HOLE_LOST}
    if nut.suggested_pin_length_mm is not None:
        gaps["split_pin_length_mm"] = _SUGGESTED.format(length=nut.suggested_pin_length_mm)
    sources = gaps | dict(nut.sources)
    return [NutRow(column, nut.values.get(name), sources.get(name, _NOT_SEEN)) for name, column in NUT_COLUMNS.items()]
