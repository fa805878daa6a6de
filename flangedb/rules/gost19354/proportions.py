"""The proportions by which a dimension is designed where the tables give none: GOST 19354-74, clause 2.3.

The standard states none of these. They are what the sound rows of its tables keep, rounded as a drawing carries them.
"""

from bisect import bisect_left
from collections.abc import Sequence
from math import ceil, floor, pi, sin

from flangedb.base.text import Text
from flangedb.catalog.columns import COLUMNS
from flangedb.rules.common import joint_fit
from flangedb.rules.core import alternative, formula

TABLES = Text("The proportions of GOST 19354-74, Tables 1–4", "Пропорции табл. 1–4 ГОСТ 19354-74")


def up_to(value: float, step: float) -> float:
    """The next multiple of `step`; a value that is one but for rounding error stays."""
    return ceil(round(value / step, 6)) * step


def down_to(value: float, step: float) -> float:
    """The multiple of `step` at or under `value`."""
    return floor(round(value / step, 6)) * step


def nearest_to(value: float, step: float) -> float:
    """The nearest multiple of `step`; a half goes up."""
    return down_to(value + step / 2, step)


def diameter_step_mm(diameter_mm: float) -> int:
    """D1 and D2 go by 10 in the tables, and by 5 on the smallest flanges."""
    return 10 if diameter_mm > 160 else 5 if diameter_mm > 50 else 2


def length_step_mm(length_mm: float) -> int:
    """The tables' bolts go by 5."""
    return 5 if length_mm > 30 else 1


def from_neighbours(known: Sequence[tuple[float, float]], at: float) -> float:
    """A value whose ratio to `at` runs straight between the two nearest `known` pairs, or is the end pair's."""
    place = bisect_left(known, (at, 0))
    (x0, y0), (x1, y1) = known[max(place - 1, 0)], known[min(place, len(known) - 1)]
    share = (at - x0) / (x1 - x0) if x1 > x0 else 0
    return at * (y0 / x0 + share * (y1 / x1 - y0 / x0))


def least_bolt_circle_mm(D: float, r1: float, D3: float, z: float, d_h: float, S: float) -> float:
    """The checks of `joint_fit` for the fillet, the recess and the nuts' spacing, solved for D2."""
    for_fillet = 2 * (r1 - joint_fit.largest_fillet_mm(0, D, d_h, S))
    for_recess = D3 - joint_fit.largest_recess_mm(0, d_h)
    return max(for_fillet, for_recess, joint_fit.least_bolt_distance_mm(d_h, S) / sin(pi / z))


@formula("b1", *COLUMNS["recess_depth_mm"].label, TABLES)
def recess_depth_mm(b2: float) -> float:
    return min(max(4, 0.125 * b2), 0.3 * b2)


@formula("d7", *COLUMNS["undercut_diameter_mm"].label, TABLES)
def undercut_diameter_mm(d0: float, P: float) -> float:
    return d0 - 1.3 * P - 0.4


@formula("b4", *COLUMNS["undercut_width_mm"].label, TABLES)
def undercut_width_mm(P: float) -> float:
    return 3.5 * P


@formula("b5", *COLUMNS["undercut_narrow_width_mm"].label, TABLES)
def undercut_narrow_width_mm(P: float) -> float:
    return 2.5 * P


@formula("r2", *COLUMNS["undercut_radius_mm"].label, TABLES)
def undercut_radius_mm(P: float) -> float:
    return 0.5 * P


@formula("d2", *COLUMNS["head_diameter_mm"].label, TABLES)
def head_diameter_mm(S: float) -> float:
    return 1.115 * S


@formula("l1", *COLUMNS["cylindrical_length_mm"].label, TABLES)
def cylindrical_length_mm(b2: float, d0: float, h5: float) -> float:
    return 2 * b2 + 0.96 * d0 + h5


@formula("l3", *COLUMNS["conical_length_mm"].label, TABLES)
def conical_length_mm(b2: float, d0: float, h5: float, h1: float) -> float:
    return 2 * b2 + 0.96 * d0 + h5 + h1


@formula("l2", *COLUMNS["shank_length_mm"].label, TABLES)
def shank_length_mm(b2: float, P: float) -> float:
    """However thin the flanges, the fitted shank reaches into the second."""
    return max(2 * b2 - 7.5 * P, 1.4 * b2)


@formula("l4", *COLUMNS["taper_length_mm"].label, TABLES)
def taper_length_mm(b2: float, h1: float, P: float) -> float:
    return h1 + max(2 * b2 - 4 * P, 1.4 * b2)


@formula("d4", *COLUMNS["taper_small_diameter_mm"].label, TABLES)
def taper_small_diameter_mm(d2: float, b2: float, h1: float) -> float:
    """Note 6 to Table 1, solved for d4."""
    return d2 - 0.1 * (2 * b2 + h1)


@formula("h4", *COLUMNS["nut_body_height_mm"].label, TABLES)
def nut_body_height_mm(d0: float) -> float:
    return 0.8 * d0


@alternative(nut_body_height_mm, TABLES)
def nut_body_under_crown_mm(h3: float, d9: float) -> float:
    return h3 - 1.5 * d9


@formula("d10", *COLUMNS["nut_outer_diameter_mm"].label, TABLES)
def nut_outer_diameter_mm(s: float) -> float:
    """As the bolts' heads."""
    return 1.115 * s


@formula("h3", *COLUMNS["nut_height_mm"].label, TABLES)
def nut_height_mm(h4: float, d9: float) -> float:
    """Table 4's crowns are 1.3 and 1.5 split pins high."""
    return h4 + 1.5 * d9


@formula("d11", *COLUMNS["nut_crown_diameter_mm"].label, TABLES)
def nut_crown_diameter_mm(s: float) -> float:
    return 0.92 * s


@formula("d_w", "Diameter of the nut's bearing face", "Диаметр опорной поверхности гайки", TABLES)
def nut_bearing_diameter_mm(s: float) -> float:
    """As on the nuts of GOST 10606."""
    return 0.93 * s
