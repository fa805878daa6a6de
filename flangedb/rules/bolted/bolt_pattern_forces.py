"""How equal bolts in rigid parts share a force and a moment in the plane of the joint."""

from math import hypot

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.bolted.bolt_pattern import Pattern
from flangedb.rules.common.clauses import GEOMETRY, threaded_joints
from flangedb.rules.common.tensioned_bolt import AS_GIVEN
from flangedb.rules.core import Quantity, Working, formula
from flangedb.rules.core.fields import Inputs, number

_IN_PLANE = threaded_joints("force and moment in the joint's plane", "сила и момент в плоскости стыка")

_MOMENT_HINT = Text("About the centroid, anticlockwise.", "Относительно центра масс болтов, против часовой стрелки.")
_POINT_HINT = Text("Left out, the centroid's.", "Если не задана — как у центра масс болтов.")
_LONE_BOLT = message(
    "<moment_nm:> one bolt cannot carry a moment of {moment} N·m; give two or more in <bolts_mm>",
    "<moment_nm:> один болт не может передать момент {moment} Н·м; задайте в <bolts_mm> не менее двух",
)
_NO_LOAD = message(
    "There is no load: give <--force-x-n>, <--force-y-n> or <--moment-nm>.",
    "Нагрузки нет: задайте <--force-x-n>, <--force-y-n> или <--moment-nm>.",
)


class InPlaneLoadInputs(Inputs):
    """The load on the whole group."""

    force_x_n: float = number("F_x", "Force along x", "Сила по оси x", 0.0)
    force_y_n: float = number("F_y", "Force along y", "Сила по оси y", 0.0)
    moment_nm: float = number("T", "Moment", "Момент", 0.0, hint=_MOMENT_HINT)
    force_at_x_mm: float | None = number(
        "x_F", "Where the force acts, x", "Координата x точки приложения силы", None, hint=_POINT_HINT
    )
    force_at_y_mm: float | None = number(
        "y_F", "Where the force acts, y", "Координата y точки приложения силы", None, hint=_POINT_HINT
    )


def _same(rule: str) -> Text:
    return Text(rule, rule)


BOLT_COUNT = Quantity("bolt_count", "z", Text("Number of bolts", "Число болтов"), GEOMETRY)
CENTROID_X = Quantity("centroid_x_mm", "x_c", Text("Centroid, x", "Центр масс болтов, x"), GEOMETRY, _same("Σx/z"))
CENTROID_Y = Quantity("centroid_y_mm", "y_c", Text("Centroid, y", "Центр масс болтов, y"), GEOMETRY, _same("Σy/z"))
RADIUS_SQUARES = Quantity(
    "radius_squares_mm2",
    "Σr²",
    Text("Sum of squared distances from the centroid", "Сумма квадратов расстояний до центра масс"),
    _IN_PLANE,
    _same("Σ[(x − x_c)² + (y − y_c)²]"),
)
BOLT_FORCES = Quantity(
    "bolt_forces",
    "",
    Text("Force on each bolt", "Силы, действующие на болты"),
    _IN_PLANE,
    Text(
        "in the order of the bolts, each found as for the most loaded one below; they add up to the load",
        "по порядку болтов, по тем же формулам, что ниже для наиболее нагруженного; в сумме равны нагрузке",
    ),
    columns=(
        Quantity("x_mm", "x", Text("Position, x", "Координата x"), GEOMETRY),
        Quantity("y_mm", "y", Text("Position, y", "Координата y"), GEOMETRY),
        Quantity("force_x_n", "F_bx", Text("Force along x", "Сила по оси x"), _IN_PLANE),
        Quantity("force_y_n", "F_by", Text("Force along y", "Сила по оси y"), _IN_PLANE),
        Quantity("force_n", "F_b", Text("Force", "Суммарная сила"), _IN_PLANE),
    ),
)
WORST_BOLT = Quantity(
    "worst_bolt",
    "",
    Text("Number of the most loaded bolt", "Номер наиболее нагруженного болта"),
    _IN_PLANE,
    Text("counted from 1", "считая с 1"),
)
_SUM = {"J": "Σr²"}


@formula("T_c", "Moment about the centroid", "Момент относительно центра масс", _IN_PLANE)
def centroid_moment_nm(T: float, x_F: float, x_c: float, F_y: float, y_F: float, y_c: float, F_x: float) -> float:
    return T + ((x_F - x_c) * F_y - (y_F - y_c) * F_x) / 1000


@formula("F_bx", "Force on that bolt along x", "Сила на этот болт по оси x", _IN_PLANE, symbols=_SUM)
def worst_force_x_n(F_x: float, z: float, T_c: float, y: float, y_c: float, J: float) -> float:
    return F_x / z - 1000 * T_c * (y - y_c) / J


@formula("F_by", "Force on that bolt along y", "Сила на этот болт по оси y", _IN_PLANE, symbols=_SUM)
def worst_force_y_n(F_y: float, z: float, T_c: float, x: float, x_c: float, J: float) -> float:
    return F_y / z + 1000 * T_c * (x - x_c) / J


@formula("F_b", "Greatest force on a bolt", "Наибольшая сила на болт", _IN_PLANE)
def max_bolt_force_n(F_bx: float, F_by: float) -> float:
    return hypot(F_bx, F_by)


GIVEN_MOMENT = Quantity("centroid_moment_nm", "T_c", centroid_moment_nm.label, AS_GIVEN)
lone_bolt_force_n = max_bolt_force_n.variant(symbols={"F_bx": "F_x", "F_by": "F_y"})

STEPS = (
    BOLT_COUNT,
    CENTROID_X,
    CENTROID_Y,
    centroid_moment_nm,
    GIVEN_MOMENT,
    RADIUS_SQUARES,
    BOLT_FORCES,
    WORST_BOLT,
    worst_force_x_n,
    worst_force_y_n,
    max_bolt_force_n,
    lone_bolt_force_n,
)


def _write_moment(working: Working, given: InPlaneLoadInputs, x_c: float, y_c: float) -> float:
    at_x, at_y = given.force_at_x_mm, given.force_at_y_mm
    if not given.force_x_n and not given.force_y_n:
        working.ignore("force_at_x_mm", "force_at_y_mm")
        at_x = at_y = None
    if at_x is None and at_y is None:
        return working.record(GIVEN_MOMENT, given.moment_nm)
    at_x = working.assume("force_at_x_mm", x_c) if at_x is None else at_x
    at_y = working.assume("force_at_y_mm", y_c) if at_y is None else at_y
    return working.step(centroid_moment_nm, given.moment_nm, at_x, x_c, given.force_y_n, at_y, y_c, given.force_x_n)


def _row(x: float, y: float, along_x: float, along_y: float) -> dict[str, float]:
    return {"x_mm": x, "y_mm": y, "force_x_n": along_x, "force_y_n": along_y, "force_n": hypot(along_x, along_y)}


def write_forces(working: Working, given: InPlaneLoadInputs, pattern: Pattern) -> float:
    """Share the load among the bolts, and show the working for the most loaded. Returns its force."""
    points, (x_c, y_c), spread, _ = pattern
    f_x, f_y, count = given.force_x_n, given.force_y_n, working.record(BOLT_COUNT, len(points))
    working.record(CENTROID_X, x_c)
    working.record(CENTROID_Y, y_c)
    moment = _write_moment(working, given, x_c, y_c)
    if not (f_x or f_y or moment):
        working.warn(_NO_LOAD)
    if count == 1:
        if moment:
            raise InputError(_LONE_BOLT.format(moment=moment), "moment_nm")
        working.record(BOLT_FORCES, [_row(x_c, y_c, f_x, f_y)])
        working.record(WORST_BOLT, 1)
        return working.step(lone_bolt_force_n, f_x, f_y)

    working.record(RADIUS_SQUARES, spread)
    along_x, along_y = worst_force_x_n, worst_force_y_n
    rows = [
        _row(x, y, along_x(f_x, count, moment, y, y_c, spread), along_y(f_y, count, moment, x, x_c, spread))
        for x, y in points
    ]
    working.record(BOLT_FORCES, rows)
    worst = max(range(count), key=lambda index: rows[index]["force_n"])
    working.record(WORST_BOLT, worst + 1)
    x, y = points[worst]
    return working.step(
        max_bolt_force_n,
        working.step(worst_force_x_n, f_x, count, moment, y, y_c, spread),
        working.step(worst_force_y_n, f_y, count, moment, x, x_c, spread),
    )
