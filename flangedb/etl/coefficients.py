"""The lost coefficients of the sizes that a copy has completed.

They are solved last, once the entries are judged: worked out from a value, they are no test of it or of another.
"""

from contextlib import suppress

from flangedb.base.text import Text
from flangedb.etl.cells import SIZES, Cell, Tables, split_size
from flangedb.etl.load import value_rows
from flangedb.verify.formulas import moment_factor_per_m
from flangedb.verify.rows import THREAD, Row, UnknownValueError
from flangedb.verify.size_relations import allowed_friction_radius

_RADIUS = "friction_radius_dm"
_MOMENT = Text(
    "Not read in a copy: A_m = 4/(z·D2) with z = {z} and D2 = {circle}.",
    "Не прочитано, а вычислено: A_m = 4/(z·D2) при z = {z} и D2 = {circle}.",
)
_SAME_BOLT = Text(
    "Not read in a copy: this is what Appendix 1 prints for the other sizes with the M{thread} bolt.",
    "Не прочитано: это значение приложение 1 даёт для других типоразмеров с болтом М{thread}.",
)
_BY_FORMULA = Text(
    "Not read in a copy: with the entered dimensions the formula of Appendix 1, item 7, gives {formula}. "
    "The printed R_T is usually from 1.5 % under that to 2.5 % over, and never less than a smaller size's.",
    "Не прочитано, а вычислено: по внесённым размерам формула п. 7 приложения 1 даёт {formula}. "
    "Напечатанное R_T обычно отличается от него на величину от −1,5 до +2,5 % и не убывает с ростом вала.",
)


def _recover(cell: Cell, value: float, relation: str, evidence: Text) -> None:
    cell.recover(value, (relation,), evidence)
    cell.estimate = None


def _solve_moment_factor(tables: Tables, size: str) -> None:
    cell, count, circle = (tables.of_size(size, c) for c in ("moment_factor_per_m", "bolt_count", "bolt_circle_mm"))
    if cell.value is None and count.value and circle.value and "corrected" in (count.status, circle.status):
        value = round(moment_factor_per_m(count.value, circle.value), 2)
        if value:
            _recover(cell, value, "moment-factor", _MOMENT.format(z=count.value, circle=circle.value))


def _solve_by_bolt(tables: Tables, size: str, column: str) -> None:
    cell, thread = tables.of_size(size, column), tables.of_size(size, THREAD)
    if cell.value is not None or thread.status != "corrected":
        return
    alike = [tables.of_size(s, column) for s in tables.rows(SIZES) if tables.of_size(s, THREAD).value == thread.value]
    values = {other.value for other in alike if other.value}
    # The scan must have the number: an owner's own may stand on a reason, which speaks for one size only.
    if len(values) == 1 and any(other.value and other.origin for other in alike):
        _recover(cell, values.pop(), "same-bolt", _SAME_BOLT.format(thread=thread.value))


def _solve_friction_radius(tables: Tables, row: Row) -> None:
    """Where the formula leaves no room between the neighbouring sizes' R_T, it stays unknown."""
    cell = tables.of_size(row.key, _RADIUS)
    if cell.value is not None:
        return
    allowed = allowed_friction_radius(row)
    if not allowed.nominal or all(tables.cells[key].status != "corrected" for key in row.read):
        return
    series, diameter = split_size(row.key)
    formula = round(allowed.nominal, 3)
    known = {split_size(other)[1]: r for other in tables.sizes(series) if (r := tables.of_size(other, _RADIUS).value)}
    least = max((radius for other, radius in known.items() if other < diameter), default=0.001)
    value = min([max(formula, least), *(radius for other, radius in known.items() if other > diameter)])
    if value >= least and allowed.admits(value):
        _recover(cell, value, "friction-radius", _BY_FORMULA.format(formula=formula))


def solve_coefficients(tables: Tables) -> None:
    """Fill each unknown coefficient that follows from entered dimensions."""
    values = {table: value_rows(tables, table) for table in tables.columns}
    for size in sorted(tables.rows(SIZES), key=split_size):
        _solve_moment_factor(tables, size)
        _solve_by_bolt(tables, size, "taper_factor")
        _solve_by_bolt(tables, size, "bolt_section_cm2")
        with suppress(UnknownValueError, ZeroDivisionError):
            _solve_friction_radius(tables, Row(values, SIZES, size))
