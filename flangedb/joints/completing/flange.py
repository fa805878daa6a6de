"""Choosing the bolt and its pattern, then the rim, the recess and the fillet around them."""

from collections.abc import Iterator
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.joints.completing.bolt import AT_JOINT, FLATS, LARGE, SHANK, SMALL, settle_bolt
from flangedb.joints.completing.draft import THICKNESS, THREAD, Draft, basis_of, basis_of_estimate
from flangedb.joints.completing.nut import NUT_FLATS
from flangedb.rules.classification.constants import BOLT_FACTOR, LEAST_SHAFT_TENSILE_MPA
from flangedb.rules.classification.m34_coupling import required_bolt_diameter_mm
from flangedb.rules.common import joint_fit
from flangedb.rules.core.working import design_factor
from flangedb.rules.gost19354 import proportions
from flangedb.rules.gost19354.appendix_2.rounded_sizes import least_flange_diameter_mm
from flangedb.rules.gost19354.proportions import diameter_step_mm, down_to, nearest_to, up_to

COUNT, CIRCLE, RIM = "bolt_count", "bolt_circle_mm", "flange_diameter_mm"
RECESS, DEPTH, FILLET = "recess_diameter_mm", "recess_depth_mm", "fillet_radius_mm"
_HOLES = (SHANK, SMALL, AT_JOINT, LARGE)
_MOST_BOLTS = 72

_FOR_TORQUE = Text(
    "The nearest to the neighbouring sizes' with which the nuts have room and the bolts meet IACS UR M34 at this "
    "shaft's full torque, as far as the other dimensions allow.",
    "Ближайшее к соседним размерам значение, при котором гайки размещаются, а болты отвечают УТ МАКО M34 при полном "
    "моменте этого вала, насколько позволяют остальные размеры.",
)
_FOR_HOLE = Text(
    "The largest thread of Table 3 that suits the given hole.",
    "Наибольшая резьба табл. 3, подходящая к заданному отверстию.",
)
_CIRCLE = Text(
    "As on the neighbouring sizes, with room for the fillet and between the nuts (Appendix 2, formulas 1 and 10).",
    "По соседним размерам, с местом для галтели и между гайками (приложение 2, формулы 1 и 10).",
)
_RIM = Text(
    "D2 and two holes (Appendix 2, formula 11), and no less than the nuts cover; rounded.",
    "D2 плюс два диаметра отверстия (приложение 2, формула 11), но не меньше, чем занимают гайки; с округлением.",
)
_RECESS = Text(
    "As on the neighbouring sizes, and clear of the holes; rounded.",
    "По соседним размерам, не задевая отверстий; с округлением.",
)


class _Ring(NamedTuple):
    draft: Draft
    bolt_count: int
    circle: float
    fits: bool
    strength: float
    """The bolts' diameter over what the class rule asks."""


def _known(draft: Draft, name: str) -> list[tuple[float, float]]:
    """The sizes of this series that have `name`; those of both, should this one have none."""
    rows = [row for row in draft.catalog.rows("joint_sizes") if row[name] is not None]
    own = [row for row in rows if row["series"] == draft.series]
    return sorted((row["shaft_diameter_mm"], row[name]) for row in own or rows)


def _aim(draft: Draft, name: str) -> float:
    """What the tables suggest: the cell, its estimate, or the neighbouring sizes."""
    if expected := draft.expected(name):
        return expected
    known = _known(draft, name)
    if name == COUNT:
        return min(known, key=lambda pair: abs(pair[0] - draft.shaft_mm))[1]
    return proportions.from_neighbours(known, draft.shaft_mm)


def _seat(draft: Draft, conical: bool) -> tuple[float, float]:
    """The hole and the nut that need room: the wider type's, unless the hole is the user's own."""
    own = any(name in draft.pinned and draft.moved(name) for name in _HOLES)
    hole = draft[AT_JOINT if conical else SHANK] if own else max(draft[SHANK], draft[AT_JOINT])
    return hole, max(draft[FLATS], draft[NUT_FLATS])


def _with_bolt(task: Draft, thread: float, basis: Text) -> Draft:
    draft = task.fresh()
    settle_bolt(draft, thread, basis)
    return draft


def _bolt_for_hole(task: Draft, threads: list[float], conical: bool) -> Draft:
    """For a hole that is not the joint's own, reamed: `machined` has had its turn."""
    under_nut = SMALL if conical else SHANK
    widest = min(task[name] for name in _HOLES if name in task.pinned)
    for thread in reversed([thread for thread in threads if joint_fit.least_hole_mm(thread) <= widest] or threads[:1]):
        draft = _with_bolt(task, thread, _FOR_HOLE)
        if joint_fit.least_hole_mm(thread) <= round(draft[under_nut], 6):
            break
    return draft


def _bolts(task: Draft, conical: bool) -> Iterator[Draft]:
    """The bolts to try, the likeliest first: the tables' suggestion, then larger ones, then smaller."""
    threads = sorted(task.catalog.indexed("bolts", THREAD))
    if THREAD not in task.pinned and any(name in task.pinned for name in _HOLES):
        yield _bolt_for_hole(task, threads, conical)
    elif fixed := task.fixed(THREAD):
        yield _with_bolt(task, fixed, _FOR_TORQUE)
    else:
        aim = _aim(task, THREAD)
        first = threads.index(min(threads, key=lambda thread: abs(thread - aim)))
        for thread in (*threads[first:], *reversed(threads[:first])):
            yield _with_bolt(task, thread, _FOR_TORQUE)


def _counts(task: Draft) -> list[int]:
    if fixed := task.fixed(COUNT):
        return [int(fixed)]
    aim = int(_aim(task, COUNT))
    return [*range(aim, _MOST_BOLTS + 1, 2), *range(aim - 2, 3, -2)]


def _ring(draft: Draft, count: int, conical: bool) -> _Ring:
    hole, flats = _seat(draft, conical)
    fillet = draft.fixed(FILLET) or draft.fillet_for(draft.shaft_mm)
    least = proportions.least_bolt_circle_mm(draft.shaft_mm, fillet, draft.fixed(RECESS) or 0, count, hole, flats)
    rim = draft.fixed(RIM)
    most = rim - joint_fit.least_rim_diameter_mm(0, hole, flats) if rim else float("inf")
    if not (circle := draft.fixed(CIRCLE)):
        aim = _aim(draft, CIRCLE)
        step = diameter_step_mm(aim)
        circle = max(min(nearest_to(aim, step), down_to(min(most, 2 * aim), step)), up_to(least, step))
        if circle > most >= up_to(least, 1):  # no round number lies between the fillet and a given rim
            circle = up_to(least, 1)
    # The full torque is that whose rule diameter is D. It asks most of the bolts on the weakest steel allowed.
    factor, steel = design_factor(draft.catalog, BOLT_FACTOR.row)[BOLT_FACTOR.end], LEAST_SHAFT_TENSILE_MPA
    needed = required_bolt_diameter_mm(factor, draft.shaft_mm, steel, count, circle, steel)
    bolt = hole if any(name in draft.pinned for name in _HOLES) else min(draft[SHANK], draft[AT_JOINT])
    return _Ring(draft, count, circle, round(least, 6) <= circle <= round(most, 6), bolt / needed)


def _best_ring(task: Draft, conical: bool) -> _Ring:
    """The first that fits and is strong enough; else the strongest that fits; else the likeliest, to fail its check."""
    tried: list[_Ring] = []
    for count in _counts(task):
        bolts = [ring.draft for ring in tried if ring.bolt_count == tried[0].bolt_count] or _bolts(task, conical)
        for draft in bolts:
            tried.append(ring := _ring(draft, count, conical))
            if ring.fits and ring.strength >= 1:
                return ring
    return max((ring for ring in tried if ring.fits), key=lambda ring: ring.strength, default=tried[0])


def _take_estimate(draft: Draft, name: str, low: float, high: float) -> bool:
    """Settle `name` at its estimate, if that lies between `low` and `high`."""
    cell = draft.cells.get(name)
    if not (cell and (lost := cell.estimate) and low <= lost.value <= high):
        return False
    value = nearest_to(lost.value, 2) if name == RECESS and lost.value + 1 <= high else lost.value
    draft.design(name, value, basis_of_estimate(lost))
    return True


def _settle_rim(draft: Draft, hole: float, flats: float, *, as_printed: bool) -> None:
    least = joint_fit.least_rim_diameter_mm(draft[CIRCLE], hole, flats)
    if draft.keep(RIM, CIRCLE) and (RIM in draft.pinned or as_printed or draft[RIM] >= least):
        return
    row = draft.row.get(THREAD)
    likely_bolt = row and draft[THREAD] == (row.estimate.value if row.estimate else row.value)
    if likely_bolt and not draft.moved(CIRCLE) and _take_estimate(draft, RIM, least, float("inf")):
        return
    # Formula 11 takes the cylindrical shank; the room that the wider cone needs is in `least`.
    own = any(name in draft.pinned for name in _HOLES)
    wanted = least_flange_diameter_mm(draft[CIRCLE], hole if own else draft[SHANK])
    step = diameter_step_mm(wanted)
    draft.design(RIM, max(up_to(wanted, step), up_to(least, step)), _RIM)


def _settle_recess(draft: Draft, hole: float, *, as_printed: bool) -> None:
    most = joint_fit.largest_recess_mm(draft[CIRCLE], hole)
    kept = draft.keep(RECESS) and (RECESS in draft.pinned or as_printed or draft[RECESS] <= most)
    if not kept and not _take_estimate(draft, RECESS, 0, most):
        aim = _aim(draft, RECESS)
        step = 10 if aim > 120 else 2
        draft.design(RECESS, min(nearest_to(aim, step), down_to(most, step)), _RECESS)
    deepest = draft[THICKNESS] / 2
    kept = draft.keep(DEPTH) and (DEPTH in draft.pinned or not draft.moved(THICKNESS) or draft[DEPTH] <= deepest)
    if not kept and not _take_estimate(draft, DEPTH, 0, deepest):
        depth = proportions.recess_depth_mm(draft[THICKNESS])
        draft.design(DEPTH, down_to(depth, 1) or depth, basis_of(proportions.recess_depth_mm))


def settle_joint(task: Draft, *, conical: bool) -> Draft:
    """Everything but the shaft and its fillet. A known bolt circle or count never moves: a mating flange has them."""
    draft, count, circle, _, _ = _best_ring(task, conical)
    if not draft.keep(COUNT):
        draft.design(COUNT, count, _FOR_TORQUE)
    if not draft.keep(CIRCLE):
        draft.design(CIRCLE, circle, _CIRCLE)
    hole, flats = _seat(draft, conical)
    as_printed = not any(draft[name] != task.tabled(name) for name in task.pinned if name not in (FILLET, DEPTH))
    _settle_rim(draft, hole, flats, as_printed=as_printed)
    _settle_recess(draft, hole, as_printed=as_printed)
    return draft
