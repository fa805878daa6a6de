"""The joint face: its size, area and second moment."""

from math import pi, sin
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common.clauses import rotating_flanges
from flangedb.rules.common.layout import require_holes_apart, require_holes_beyond, require_holes_within
from flangedb.rules.core import Working, formula
from flangedb.rules.rotating.case import Layout
from flangedb.rules.rotating.seat import Seat
from flangedb.rules.rotating.values import constant, given_or, section

_INSIDE_OUT = message(
    "<recess_diameter_mm = {inner}> must be below <flange_diameter_mm = {outer}>",
    "<recess_diameter_mm = {inner}> должен быть меньше <flange_diameter_mm = {outer}>",
)
_NUTS_OVERLAP = message(
    "{count} nuts or washers of {width} mm overlap on a bolt circle of {circle} mm (<bolt_count>, <bolt_circle_mm>)",
    "{count} гаек или шайб размером {width} мм не умещаются на окружности {circle} мм (<bolt_count>, <bolt_circle_mm>)",
)
_NO_ROOM_FOR_WRENCH = Text(
    "The bolts are {spacing} mm apart, and a socket wrench needs about {needed} mm.",
    "Шаг болтов {spacing} мм, а для торцевого ключа нужно около {needed} мм.",
)


class Face(NamedTuple):
    """A ring less the bolts' holes."""

    outer: float
    inner: float
    hole: float
    area: float


@formula("D_out", "Outer diameter of the joint face", "Наружный диаметр стыка", section(2))
def flange_diameter_mm(D_m: float, k_e: float, d: float) -> float:
    return D_m + 2 * k_e * d


@formula("D_in", "Inner diameter of the joint face", "Внутренний диаметр стыка", section(2))
def recess_diameter_mm(D_m: float, k_e: float, d: float) -> float:
    return max(D_m - 2 * k_e * d, 0.0)


@formula("t", "Spacing of the bolts", "Шаг болтов", section(2))
def bolt_spacing_mm(D_m: float, z: float) -> float:
    return pi * D_m / z


@formula("A", "Area of the joint face", "Площадь стыка", rotating_flanges(21))
def joint_area_mm2(D_out: float, D_in: float, z: float, d0: float) -> float:
    return pi * (D_out**2 - D_in**2 - z * d0**2) / 4


@formula("J", "Second moment of the joint face", "Момент инерции стыка", rotating_flanges(22))
def joint_inertia_mm4(D_out: float, D_in: float, z: float, d0: float, D_m: float) -> float:
    """With three bolts or more Σy² = z·D_m²/8 about any diameter, so J_x = J_y."""
    return pi * (D_out**4 - D_in**4 - 2 * z * d0**2 * D_m**2 - z * d0**4) / 64


STEPS = (flange_diameter_mm, recess_diameter_mm, joint_area_mm2, joint_inertia_mm4)


def require_room(layout: Layout, hole: float) -> None:
    """Holes of this size must fit between each other and within the edges that are known."""
    if layout.outer is not None and layout.inner is not None and layout.inner >= layout.outer:
        raise InputError(_INSIDE_OUT.format(inner=layout.inner, outer=layout.outer), "recess_diameter_mm")
    require_holes_apart(layout.bolts, layout.circle, hole)
    if layout.outer is not None:
        require_holes_within(layout.circle, hole, layout.outer, "flange_diameter_mm")
    if layout.inner is not None:
        require_holes_beyond(layout.circle, hole, layout.inner, "recess_diameter_mm")
    if layout.shaft is not None:
        require_holes_beyond(layout.circle, hole, layout.shaft, "shaft_diameter_mm")


def require_nuts_apart(layout: Layout, seat: Seat) -> None:
    """Without this the search for a thread would pass bolts that cannot be put in."""
    width = max(seat.across_flats, seat.bearing)
    if layout.circle * sin(pi / layout.bolts) < width:
        raise InputError(_NUTS_OVERLAP.format(count=layout.bolts, width=width, circle=layout.circle), "bolt_count")


def warn_of_tight_spacing(working: Working, layout: Layout, diameter: float) -> None:
    """Section 2's room for a wrench. GOST 19354 sets its bolts closer by a rule of its own."""
    spacing = bolt_spacing_mm(layout.circle, layout.bolts)
    needed = working.design_factor("socket_spacing_ratio")["safe_value"] * diameter
    if spacing < needed and not layout.standard:
        working.warn(_NO_ROOM_FOR_WRENCH.format(spacing=spacing, needed=needed))


def write_face(working: Working, layout: Layout, diameter: float, hole: float) -> Face:
    """The face that the layout has, with section 2's proportions for an edge that it lacks."""
    edge = constant(working, "bolt_edge_ratio", "k_e") if None in (layout.outer, layout.inner) else 0.0
    outer = given_or(working, layout.outer, flange_diameter_mm, layout.circle, edge, diameter)
    inner = given_or(working, layout.inner, recess_diameter_mm, layout.circle, edge, diameter)
    require_room(layout._replace(outer=outer, inner=inner), hole)
    return Face(outer, inner, hole, working.step(joint_area_mm2, outer, inner, layout.bolts, hole))
