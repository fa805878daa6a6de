"""Room for the nuts of bolts that stand in rows, in any pattern, or around a cover's seal."""

from math import pi, sin

from flangedb.base.text import Text
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import GEOMETRY, appendix
from flangedb.rules.common.joint_fit import NUTS_CLEAR
from flangedb.rules.common.layout import require_holes_apart, require_holes_beyond
from flangedb.rules.core import Criterion, Working, alternative, formula


@alternative(joint_fit.least_bolt_distance_mm, appendix("App. 2, (10)"))
def least_bolt_distance_mm(d: float) -> float:
    """The standard's ratio. A nut 1.5·d across its flats is 1.73·d across its corners."""
    return 1.85 * d


@formula("D_max", "Largest diameter under pressure", "Наибольший диаметр, на который действует давление", GEOMETRY)
def largest_sealed_diameter_mm(D_b: float, d: float) -> float:
    """The wall that GOST 19354-74 keeps between a hole and the fillet."""
    return D_b - 1.4 * d


SEAL_CLEAR = Criterion(
    "seal_clear", Text("The holes clear the seal", "Отверстия не задевают уплотнение"), "D ≤ D_max, mm", GEOMETRY
)
bolt_distance_mm = joint_fit.bolt_distance_mm.variant(symbols={"D2": "D_b"})
least_hole_distance_mm = least_bolt_distance_mm.variant(symbols={"d": "d0"})
STEPS = (least_bolt_distance_mm, bolt_distance_mm, largest_sealed_diameter_mm)


def check_spacing(working: Working, distance: float, diameter: float, *, by_hole: bool = False) -> None:
    """Judge the distance between the two nearest bolts. `diameter` is the thread's, or with `by_hole` the hole's."""
    least = working.step(least_hole_distance_mm if by_hole else least_bolt_distance_mm, diameter)
    working.check(NUTS_CLEAR, distance, least)


def check_cover(working: Working, count: int, circle: float | None, sealed: float, thread: float) -> None:
    """Judge a cover's bolt circle. One that is yet to be chosen becomes a condition."""
    if circle is None:
        working.rule_out(NUTS_CLEAR, SEAL_CLEAR)
        if count > 1:  # a lone bolt stands in the middle
            for_nuts = working.step(least_bolt_distance_mm, thread) / sin(pi / count)
            for_seal = sealed - largest_sealed_diameter_mm(0, thread)
            working.rests_on("bolt_circle_mm", None, max(for_nuts, for_seal))
        return
    require_holes_beyond(circle, thread, sealed, "sealed_diameter_mm")
    require_holes_apart(count, circle, thread)
    if count > 1:
        check_spacing(working, working.step(bolt_distance_mm, circle, count), thread)
    else:
        working.rule_out(NUTS_CLEAR)
    working.check(SEAL_CLEAR, sealed, working.step(largest_sealed_diameter_mm, circle, thread))
