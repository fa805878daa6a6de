"""Whether a ring of bolts can be assembled: the one check of a joint's geometry, for every calculation that has one."""

from collections.abc import Collection
from math import pi, sin, sqrt
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.rules.common.clauses import GEOMETRY, appendix, gost
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.core import Criterion, Quantity, Working, formula

_LEAST_FILLET_RATIO = 0.08  # clause 2.2
_AT_JOINT = "taper_joint_diameter_mm"
_PLACES = ("bolt_count", "bolt_circle_mm", "thread_diameter_mm", "across_flats_mm")
_SLIMMEST_CONE_RATIO = 1.12  # d6/d0: the printed cones have 1.114 to 1.26
_FILLET_RULE = Text("GOST 19354-74, App. 2, (1); IACS UR M34.4", "ГОСТ 19354-74, прил. 2, (1); УТ МАКО M34.4")


@formula("d_h_min", "Least hole that the thread passes", "Наименьшее отверстие для прохода резьбы", GEOMETRY)
def least_hole_mm(d_thr: float) -> float:
    """A thread is cut under its nominal size: Table 3's own cones of M56 and M64 end 0.1 mm below it."""
    return d_thr - 0.1


@formula("d_h_max", "Largest hole that seats the nut", "Наибольшее отверстие под гайкой", GEOMETRY)
def largest_hole_mm(S: float, d_thr: float) -> float:
    """Our own rule: half of the nut's face, from the thread to the flats, still bears."""
    return (S + d_thr) / 2


@formula("t_b", "Distance between neighbouring bolts", "Расстояние между соседними болтами", GEOMETRY)
def bolt_distance_mm(D2: float, z: float) -> float:
    return D2 * sin(pi / z)


@formula("t_min", "Least distance between bolts", "Наименьшее расстояние между болтами", appendix("App. 2, (10)"))
def least_bolt_distance_mm(d_h: float, S: float) -> float:
    """The standard's ratio, or the nut across its corners."""
    return max(1.85 * d_h, 2 * S / sqrt(3))


@formula("r_max", "Largest fillet that clears the seats", "Наибольшая галтель до опорных поверхностей", _FILLET_RULE)
def largest_fillet_mm(D2: float, D: float, d_h: float, S: float) -> float:
    """The standard keeps 0.7 of a hole between its axis and the fillet, and lets a head's seat be turned to 0.98·S."""
    return (D2 - D - max(1.4 * d_h, 0.98 * S)) / 2


@formula("D1_min", "Least flange diameter", "Наименьший диаметр фланца", gost("App. 2, example", "прил. 2, пример"))
def least_rim_diameter_mm(D2: float, d_h: float, S: float) -> float:
    """Formula 11 gives 2 holes, but the appendix's own example keeps only 1.56."""
    return D2 + max(1.5 * d_h, S)


@formula("D3_max", "Largest centring recess", "Наибольший диаметр выточки", GEOMETRY)
def largest_recess_mm(D2: float, d_h: float) -> float:
    """The same wall as towards the fillet."""
    return D2 - 1.4 * d_h


BOLT_PASSES = Criterion(
    "bolt_passes_hole",
    Text("The bolt goes through its hole", "Болт проходит в отверстие"),
    "d_h ≥ d_h_min, mm",
    GEOMETRY,
)
NUT_SEAT = Criterion("nut_seat", Text("The nut has a seat", "У гайки есть опора"), "d_h ≤ d_h_max, mm", GEOMETRY)
NUTS_CLEAR = Criterion(
    "nuts_clear",
    Text("The nuts clear each other", "Гайки не мешают друг другу"),
    "t_b ≥ t_min, mm",
    appendix("App. 2, (10)"),
)
FILLET_CLEAR = Criterion(
    "fillet_clear",
    Text("The nuts clear the shaft and its fillet", "Гайки не задевают вал и галтель"),
    "r1 ≤ r_max, mm",
    _FILLET_RULE,
)
RIM_CLEAR = Criterion(
    "rim_clear",
    Text("The holes and nuts clear the rim", "Отверстия и гайки не выходят на кромку фланца"),
    "D1 ≥ D1_min, mm",
    least_rim_diameter_mm.clause,
)
RECESS_CLEAR = Criterion(
    "recess_clear", Text("The holes clear the recess", "Отверстия не задевают выточку"), "D3 ≤ D3_max, mm", GEOMETRY
)
FAILURE_MODES = (BOLT_PASSES, NUT_SEAT, NUTS_CLEAR, FILLET_CLEAR, RIM_CLEAR, RECESS_CLEAR)
STEPS = (
    *(least_hole_mm, largest_hole_mm, bolt_distance_mm, least_bolt_distance_mm),
    *(largest_fillet_mm, least_rim_diameter_mm, largest_recess_mm),
)
HOLE = Quantity("hole_diameter_mm", "d_h", Text("Bolt hole", "Отверстие под болт"), GEOMETRY)
THREAD = Quantity("fitted_thread_mm", "d_thr", Text("Thread of the bolt", "Диаметр резьбы болта"), GEOMETRY)
STANDARD_STEPS = (HOLE, THREAD, *STEPS)
"""With the two that say what the formulas' letters stand for."""


class Shape(NamedTuple):
    """A joint's dimensions in millimetres, named as the inputs that give them. None is yet to be chosen."""

    hole: float
    """In the plane of the joint."""
    hole_under_nut: float
    thread_diameter_mm: float | None = None
    across_flats_mm: float | None = None
    bolt_count: float | None = None
    bolt_circle_mm: float | None = None
    shaft_diameter_mm: float | None = None
    fillet_radius_mm: float | None = None
    flange_diameter_mm: float | None = None
    recess_diameter_mm: float | None = None


def _check_or_require(working: Working, criterion: Criterion, name: str, value: float | None, limit: float) -> None:
    """Check a dimension; one that is yet to be chosen becomes a condition."""
    if value is None:
        working.rule_out(criterion)
        working.rests_on(name, None, limit, criterion.relation)
    else:
        working.check(criterion, value, limit)


def check_fit(
    working: Working, shape: Shape, wanted: Collection[Criterion] = FAILURE_MODES, least_fillet_mm: float = 0.0
) -> None:
    """Make those of the `wanted` checks that the shape allows. The rest stay open, for the caller to settle."""
    hole, under_nut, thread, flats, count, circle, shaft, fillet, outer, recess = shape
    if BOLT_PASSES in wanted and thread:
        working.check(BOLT_PASSES, min(hole, under_nut), working.step(least_hole_mm, thread))
    if NUT_SEAT in wanted and thread and flats:
        working.check(NUT_SEAT, under_nut, working.step(largest_hole_mm, flats, thread))
    if not circle:
        return
    flats = flats or 0.0  # with no nut known, the standard's ratios to the hole stand for it
    if NUTS_CLEAR in wanted and count == 1:
        working.rule_out(NUTS_CLEAR)
    elif NUTS_CLEAR in wanted and count:
        distance = working.step(bolt_distance_mm, circle, count)
        working.check(NUTS_CLEAR, distance, working.step(least_bolt_distance_mm, hole, flats))
    if FILLET_CLEAR in wanted and shaft:
        largest = working.step(largest_fillet_mm, circle, shaft, hole, flats)
        if working.check(FILLET_CLEAR, least_fillet_mm if fillet is None else fillet, largest) and fillet is None:
            working.rests_on("fillet_radius_mm", None, largest, "≤")
    if RIM_CLEAR in wanted:
        least = working.step(least_rim_diameter_mm, circle, hole, flats)
        _check_or_require(working, RIM_CLEAR, "flange_diameter_mm", outer, least)
    if RECESS_CLEAR in wanted:
        largest = working.step(largest_recess_mm, circle, hole)
        _check_or_require(working, RECESS_CLEAR, "recess_diameter_mm", recess, largest)


def has_printed_room(joint: StandardJoint, *, conical: bool) -> bool:
    """True where the size's own nuts stand on its own circle, around holes no wider than the standard has room for.

    A cone that our copy has lost cannot have been slimmer than the slimmest printed.
    """
    hole = _AT_JOINT if conical else "shank_diameter_mm"
    thread, width = joint.exact("thread_diameter_mm"), joint.exact(hole)
    if not (joint.size and thread and width) or joint.changed(*_PLACES):
        return False
    return width <= (joint.cells[hole].value or (_SLIMMEST_CONE_RATIO * thread if conical else 0))


def check_standard_fit(
    joint: StandardJoint,
    shaft_diameter_mm: float | None,
    *,
    conical: bool,
    fillet_radius_mm: float | None = None,
    hole_mm: float | None = None,
    define_letters: bool = False,
) -> None:
    """Settle every one of FAILURE_MODES for a joint of GOST 19354-74. What the user left as printed is ruled out.

    `hole_mm` is the hole in the plane of the joint, where the caller has worked it out from other dimensions.
    `define_letters` writes down d_h and d_thr, for a working that has no letters of its own for them.
    """
    working = joint.working
    hole = _AT_JOINT if conical else "shank_diameter_mm"
    under_nut = "taper_small_diameter_mm" if conical else hole
    bolt = ("thread_diameter_mm", "across_flats_mm", hole, under_nut)
    # For each check: what it cannot do without, and what else bears on it.
    involved = {
        BOLT_PASSES: ((hole, under_nut, "thread_diameter_mm"), ()),
        NUT_SEAT: (bolt, ()),
        NUTS_CLEAR: ((hole, "bolt_count", "bolt_circle_mm"), bolt),
        FILLET_CLEAR: ((hole, "bolt_circle_mm"), bolt),
        RIM_CLEAR: ((hole, "bolt_circle_mm"), (*bolt, "flange_diameter_mm")),
        RECESS_CLEAR: ((hole, "bolt_circle_mm"), (*bolt, "recess_diameter_mm")),
    }
    roomy = (NUTS_CLEAR, FILLET_CLEAR) if has_printed_room(joint, conical=conical) else ()
    wanted: list[Criterion] = []
    names: set[str] = set()
    for criterion, (needed, others) in involved.items():
        own_fillet = criterion is FILLET_CLEAR and fillet_radius_mm is not None
        changed = criterion not in roomy and joint.changed(*needed, *others)
        if joint.size and hole_mm is None and not own_fillet and not changed:
            working.rule_out(criterion)
        elif missing := joint.missing(*(name for name in needed if name != hole or hole_mm is None)):
            working.cannot_check(criterion, joint.root_causes(missing))
        elif criterion is FILLET_CLEAR and shaft_diameter_mm is None:
            working.cannot_check(criterion, ["shaft_diameter_mm"])
        else:
            wanted.append(criterion)
            names.update(needed, others)
    if not wanted:
        return
    known = {name: joint.take(name)[0] for name in sorted(names) if not joint.missing(name)}
    in_plane = known[hole] if hole_mm is None else hole_mm
    if define_letters:
        working.record(HOLE, in_plane)
        if BOLT_PASSES in wanted or NUT_SEAT in wanted:
            working.record(THREAD, known["thread_diameter_mm"])
    shape = Shape(
        in_plane,
        known.get(under_nut, in_plane),
        shaft_diameter_mm=shaft_diameter_mm,
        fillet_radius_mm=fillet_radius_mm,
        **{name: value for name, value in known.items() if name in Shape._fields},
    )
    check_fit(working, shape, wanted, _LEAST_FILLET_RATIO * (shaft_diameter_mm or 0.0))
