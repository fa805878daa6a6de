"""What the loads put on one bolt."""

from math import atan, degrees, hypot, radians, tan
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.rules.common.clauses import rotating_flanges
from flangedb.rules.core import Working, alternative, formula
from flangedb.rules.rotating.case import Case
from flangedb.rules.rotating.values import report, section

_NOTHING_PULLS = Text(
    "No bolt is ever pulled, so the unloaded joint is the worst case: the checks take F_max as 0.",
    "Внешняя нагрузка не растягивает ни один болт, и худший случай — соединение без нагрузки: в проверках F_max = 0.",
)


class BoltLoads(NamedTuple):
    """`greatest` and `least` are the external force over one turn; `splines` is their opening force."""

    shear: float
    splines: float
    greatest: float
    least: float

    @property
    def pull(self) -> float:
        """The greatest external force, counting the joint at rest."""
        return max(self.greatest, 0.0)


@formula("F_s", "Shear load on each bolt", "Сдвигающая нагрузка на один болт", rotating_flanges(1))
def shear_load_n(T: float, z: float, D_m: float) -> float:
    return 2000 * T / (z * D_m)


@formula("F_spl", "Opening force of the splines on a bolt", "Осевое усилие в шлицах на один болт", section(1.3))
def spline_force_n(F_s: float, alpha: float) -> float:
    return F_s * tan(radians(alpha / 2))


@formula("M", "Overturning moment", "Опрокидывающий момент", rotating_flanges(12))
def overturning_moment_nm(M_x: float, M_y: float) -> float:
    return hypot(M_x, M_y)


@formula("φ0", "Angle of the most loaded bolt", "Угловая координата наиболее нагруженного болта", rotating_flanges(11))
def worst_bolt_angle_deg(M_x: float, M_y: float) -> float:
    return degrees(atan(M_x / M_y))


@formula("F_max", "Greatest external force on a bolt", "Наибольшая внешняя нагрузка на болт", rotating_flanges(23))
def external_force_max_n(M: float, z: float, D_m: float, F_T: float) -> float:
    return 4000 * M / (z * D_m) + F_T / z


@formula("F_min", "Least external force on a bolt", "Наименьшая внешняя нагрузка на болт", rotating_flanges(24))
def external_force_min_n(M: float, z: float, D_m: float, F_T: float) -> float:
    return -(4000 * M / (z * D_m)) + F_T / z


@alternative(external_force_max_n, rotating_flanges(12))
def pressed_force_max_n(M: float, z: float, D_m: float, F_x: float) -> float:
    return 4000 * M / (z * D_m) - F_x / z


@alternative(external_force_min_n, rotating_flanges(14))
def pressed_force_min_n(M: float, z: float, D_m: float, F_x: float) -> float:
    return -(4000 * M / (z * D_m)) - F_x / z


STEPS = (shear_load_n, overturning_moment_nm, worst_bolt_angle_deg)
PULLED_STEPS = (external_force_max_n, external_force_min_n)
PRESSED_STEPS = (pressed_force_max_n, pressed_force_min_n)


def write_bolt_loads(working: Working, case: Case) -> BoltLoads:
    """Put the loads on a bolt in the working. None of them depends on the bolt's size."""
    bolts, circle, opening = case.layout.bolts, case.layout.circle, case.opening
    shear = working.step(shear_load_n, case.torque, bolts, circle)
    splines = working.step(spline_force_n, shear, case.splines.angle) if case.splines else 0.0
    if opening is None:
        return BoltLoads(shear, splines, 0.0, 0.0)
    moment = working.step(overturning_moment_nm, opening.moment_x, opening.moment_y)
    if opening.moment_y:
        working.step(worst_bolt_angle_deg, opening.moment_x, opening.moment_y)
    elif moment:
        report(working, worst_bolt_angle_deg, 90.0)
    extremes = PRESSED_STEPS if opening.presses else PULLED_STEPS
    greatest, least = (working.step(extreme, moment, bolts, circle, opening.axial) for extreme in extremes)
    if greatest < 0:
        working.warn(_NOTHING_PULLS)
    return BoltLoads(shear, splines, greatest, least)
