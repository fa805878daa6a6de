"""R_T of the flanges that a copy has completed.

It is solved last, once the entries are judged: worked out from a value, it is no test of that value or of another.
"""

from flangedb.base.text import Text
from flangedb.etl.cells import SIZES, Tables, split_size
from flangedb.etl.load import value_rows
from flangedb.verify.rows import Row, UnknownValueError
from flangedb.verify.size_relations import allowed_friction_radius

_RADIUS = "friction_radius_dm"
_WORKED_OUT = Text(
    "Not read in a copy: with the entered dimensions the formula of Appendix 1, item 7, gives {formula}. "
    "The printed R_T is usually from 1.5 % under that to 2.5 % over, and never less than a smaller size's.",
    "Не прочитано, а вычислено: по внесённым размерам формула п. 7 приложения 1 даёт {formula}. "
    "Напечатанное R_T обычно отличается от него на величину от −1,5 до +2,5 % и не убывает с ростом вала.",
)


def solve_friction_radii(tables: Tables) -> None:
    """Where the formula leaves no room between the neighbouring sizes' R_T, it stays unknown."""
    values = {table: value_rows(tables, table) for table in tables.columns}
    for size in sorted(tables.rows(SIZES), key=split_size):
        cell, row = tables.of_size(size, _RADIUS), Row(values, SIZES, size)
        if cell.value is not None:
            continue
        try:
            allowed = allowed_friction_radius(row)
        except (UnknownValueError, ZeroDivisionError):
            continue
        if not allowed.nominal or all(tables.cells[key].status != "corrected" for key in row.read):
            continue
        series, diameter = split_size(size)
        formula = round(allowed.nominal, 3)
        known = {
            split_size(other)[1]: r for other in tables.sizes(series) if (r := tables.of_size(other, _RADIUS).value)
        }
        value = max([formula, *(radius for other, radius in known.items() if other < diameter)])
        value = min([value, *(radius for other, radius in known.items() if other > diameter)])
        if value > 0 and allowed.admits(value):
            cell.recover(value, ("friction-radius",), _WORKED_OUT.format(formula=formula))
            cell.estimate = None
