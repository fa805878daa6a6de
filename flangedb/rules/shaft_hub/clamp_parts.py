"""The strength of a clamp's own parts: the shaft, the hub's wall, and the lugs that the screws pull on."""

from math import sqrt
from typing import Protocol

from flangedb.base.text import Text
from flangedb.rules.common.clauses import STRENGTH_OF_MATERIALS
from flangedb.rules.core import Criterion, Working, formula
from flangedb.rules.core.fields import number
from flangedb.rules.shaft_hub.hub_stress import (
    HUB_STRENGTH,
    SHAFT_STRENGTH,
    THICKEST_HUB,
    HubAndShaft,
    Shaft,
    ThickRings,
    least_hub_diameter,
)

_MILD_STEEL_MPA = 200.0
MILD_STEEL = Text(
    "Left out, 200 MPa: an assumption, that of a mild steel.",
    "Если не задан — 200 МПа: допущение, как для мягкой стали.",
)
TO_BE_CHOSEN = Text("Left out, the least value is stated.", "Если не задано, указывается наименьшее значение.")
_TOO_MUCH = Text(
    "The stress, {stress} MPa, is more than a mild steel takes.",
    "Напряжение {stress} МПа больше, чем выдерживает мягкая сталь.",
)
_RINGS = ThickRings(hub_pressure="p", hub_bore="d", shaft="d", twisted="d", pull="F_a")
_LENGTH = {"length": "l"}


class Clamp(HubAndShaft, Protocol):
    """The inputs of a clamp that bear on its parts."""

    torque_nm: float
    axial_force_n: float
    shaft_diameter_mm: float
    bolts_per_side: int
    lug_thickness_mm: float | None


LUG_THICKNESS_FIELD = number(
    "h", "Thickness of a lug along the screw", "Толщина прилива вдоль оси винта", None, gt=0, hint=TO_BE_CHOSEN
)


@formula("M", "Bending moment in a lug", "Изгибающий момент в приливе", STRENGTH_OF_MATERIALS)
def lug_moment_nm(z: float, F0: float, F_T: float, L: float, d: float) -> float:
    """A cantilever from the shaft's surface to the screws."""
    return z * (F0 + F_T) * (L - d) / 2000


@formula("σ_l", "Bending stress in a lug", "Напряжение изгиба в приливе", STRENGTH_OF_MATERIALS, symbols=_LENGTH)
def lug_stress_mpa(M: float, length: float, h: float) -> float:
    return 6000 * M / (length * h**2)


LUG_STRENGTH = Criterion(
    "lug_strength",
    Text("The lugs do not yield", "В приливах под винты нет текучести"),
    "σ_l ≤ σ_yh, mpa",
    STRENGTH_OF_MATERIALS,
)
FAILURE_MODES = (
    SHAFT_STRENGTH.needing("length_mm"),
    HUB_STRENGTH.needing("length_mm"),
    LUG_STRENGTH.needing("length_mm", "bolt_span_mm"),
)
STEPS = (*_RINGS.steps, lug_moment_nm, lug_stress_mpa)


def _check(working: Working, criterion: Criterion, stress: float, field: str) -> None:
    """Judge by the strength given. A mild steel stands in where it is enough, but never fails a joint."""
    if (strength := getattr(working.inputs, field)) is not None:
        working.check(criterion, stress, strength)
    elif stress <= _MILD_STEEL_MPA:
        working.check(criterion, stress, working.assume(field, _MILD_STEEL_MPA))
        working.rests_on(field, _MILD_STEEL_MPA, stress)
    else:
        working.cannot_check(criterion, [field], _TOO_MUCH.format(stress=round(stress)))


def _require(working: Working, given: Clamp, criterion: Criterion, dimension: str, least: float) -> None:
    """State the least of a dimension that is yet to be chosen. At that size it needs all of the hub's strength."""
    working.rule_out(criterion)
    working.rests_on(dimension, None, least)
    if given.hub_yield_mpa is None:
        working.rests_on("hub_yield_mpa", working.assume("hub_yield_mpa", _MILD_STEEL_MPA), _MILD_STEEL_MPA)


def check_shaft(working: Working, given: Clamp, pressure: float | None) -> None:
    """Judge the shaft. With no pressure known, the load alone can still show that it yields."""
    shaft = Shaft(given.shaft_diameter_mm, given.shaft_diameter_mm, given.shaft_bore_mm)
    stress = _RINGS.shaft_stress(working, shaft, pressure or 0.0, given.torque_nm, given.axial_force_n)
    if pressure is not None or stress > (given.shaft_yield_mpa or _MILD_STEEL_MPA):
        _check(working, SHAFT_STRENGTH, stress, "shaft_yield_mpa")


def check_wall(working: Working, given: Clamp, pressure: float) -> None:
    """Judge the hub's wall as a ring, or state its least outside diameter."""
    bore, strength = given.shaft_diameter_mm, given.hub_yield_mpa or _MILD_STEEL_MPA
    outer = given.hub_diameter_mm
    if outer is None and (least := least_hub_diameter(bore, pressure, given.torque_nm, strength)):
        _require(working, given, HUB_STRENGTH, "hub_diameter_mm", least)
    else:
        outer = outer or working.assume("hub_diameter_mm", THICKEST_HUB * bore)
        _check(
            working, HUB_STRENGTH, _RINGS.hub_stress(working, outer, bore, pressure, given.torque_nm), "hub_yield_mpa"
        )


def check_lugs(working: Working, given: Clamp, preload: float, extra: float, span: float, length: float) -> None:
    """Judge the lugs in bending, or state their least thickness."""
    moment = working.step(lug_moment_nm, given.bolts_per_side, preload, extra, span, given.shaft_diameter_mm)
    if given.lug_thickness_mm is not None:
        _check(
            working, LUG_STRENGTH, working.step(lug_stress_mpa, moment, length, given.lug_thickness_mm), "hub_yield_mpa"
        )
    else:
        least = sqrt(lug_stress_mpa(moment, length, 1) / (given.hub_yield_mpa or _MILD_STEEL_MPA))
        _require(working, given, LUG_STRENGTH, "lug_thickness_mm", least)
