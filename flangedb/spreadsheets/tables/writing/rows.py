"""What the writers take."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

Value = str | int | float | bool | None

WHOLE_ROW = range(16_384)


class Row(NamedTuple):
    """One row of a sheet. None is an empty cell."""

    values: Sequence[Value]
    marked: Collection[int] = ()
    """Positions of the cells to shade, or WHOLE_ROW. CSV has no shading, so a value must give the reason too."""
    in_doubt: bool = False
    """Shades them yellow, for what is unsettled, instead of the colour of what is wrong."""
