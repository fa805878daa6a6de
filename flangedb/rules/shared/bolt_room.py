"""Room for the nuts of bolts that stand in rows, in any pattern, or around a cover's seal."""

from math import pi, sin

from flangedb.rules.core import Criterion, Sheet, formula
from flangedb.rules.shared import assumed_nut, joint_fit
from flangedb.rules.shared.clauses import GEOMETRY
from flangedb.rules.shared.joint_fit import NUTS_CLEAR
from flangedb.rules.shared.layout import require_holes_apart, require_holes_beyond
from flangedb.text import Text


@formula("D_max", "Largest diameter under pressure", "Наибольший диаметр, на который действует давление", GEOMETRY)
def largest_sealed_diameter_mm(D_b: float, d: float) -> float:
    """The wall that GOST 19354-74 keeps between a hole and the fillet."""
    return D_b - 1.4 * d


SEAL_CLEAR = Criterion(
    "seal_clear",
    Text("The holes clear the seal", "Отверстия не задевают уплотнение"),
    *("D", "≤", "D_max", "mm"),
    GEOMETRY,
)
bolt_distance_mm = joint_fit.bolt_distance_mm.variant(symbols={"D2": "D_b"})
STEPS = (assumed_nut.across_flats_mm, joint_fit.least_bolt_distance_mm, bolt_distance_mm, largest_sealed_diameter_mm)


def _least_distance(sheet: Sheet, hole: float, thread: float) -> float:
    return sheet.step(joint_fit.least_bolt_distance_mm, hole, sheet.step(assumed_nut.across_flats_mm, thread))


def check_spacing(sheet: Sheet, distance: float, hole: float, thread: float) -> None:
    """Judge the distance between the two nearest bolts."""
    sheet.check(NUTS_CLEAR, distance, _least_distance(sheet, hole, thread))


def check_cover(sheet: Sheet, count: int, circle: float | None, sealed: float, thread: float) -> None:
    """Judge a cover's bolt circle. One that is yet to be chosen becomes a condition."""
    if count == 1:
        sheet.rule_out(NUTS_CLEAR)
    if circle is None:
        sheet.rule_out(NUTS_CLEAR, SEAL_CLEAR)
        if count > 1:  # a lone bolt stands in the middle
            for_nuts = _least_distance(sheet, thread, thread) / sin(pi / count)
            for_seal = sealed - largest_sealed_diameter_mm(0, thread)
            sheet.rests_on("bolt_circle_mm", None, max(for_nuts, for_seal))
        return
    require_holes_beyond(circle, thread, sealed, "sealed_diameter_mm")
    require_holes_apart(count, circle, thread)
    if count > 1:
        check_spacing(sheet, sheet.step(bolt_distance_mm, circle, count), thread, thread)
    sheet.check(SEAL_CLEAR, sealed, sheet.step(largest_sealed_diameter_mm, circle, thread))
