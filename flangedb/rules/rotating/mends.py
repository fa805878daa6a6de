"""What section 5 advises when a check fails."""

from collections.abc import Iterable, Iterator
from itertools import islice
from math import ceil, floor, inf, log10

from flangedb.rules.common.bolt_stress import SHEAR_STRENGTH, STATIC_STRENGTH
from flangedb.rules.common.strength import stronger_bolts
from flangedb.rules.common.threads import find_thread, larger_threads
from flangedb.rules.core import Changes, MendOptions, Working, scaled
from flangedb.rules.rotating import conditions, fatigue, flange, strength
from flangedb.rules.rotating.inputs import MOST_BOLTS, JointInput

_MOST_COUNTS_TRIED = 40
_COARSE_STRIDE = 5
_SEAT_SIZES = ("hole_diameter_mm", "across_flats_mm", "head_across_flats_mm", "washer_diameter_mm")
# Not fatigue: more preload would "mend" that only by carrying a rolled thread over the jump in (31).
_EASED_BY_PRELOAD = {SHEAR_STRENGTH, strength.RELIEVED_SHEAR, conditions.SPLINE_OPENING, *conditions.CRITERIA}


def more_fitted(bolts: int, fitted: int) -> Iterator[Changes]:
    """More of the same bolts fitted, up to all of them."""
    stride = ceil(bolts / _MOST_COUNTS_TRIED)
    return ({"fitted_count": count} for count in reversed(range(bolts, fitted, -stride)))


def more_bolts(bolts: int, fitted: int | None) -> Iterator[Changes]:
    """More bolts on the same circle. Where the user said that all are fitted, the new ones are too."""
    for change in scaled("bolt_count", bolts, whole=True, most=MOST_BOLTS):
        yield {**change, "fitted_count": change["bolt_count"]} if fitted == bolts else change


def larger_circles(given: JointInput, circle: float, most: float = inf) -> Iterator[Changes]:
    """Larger bolt circles. An edge of the face that the user gave moves out with the bolts."""
    edges = {"flange_diameter_mm": given.flange_diameter_mm, "recess_diameter_mm": given.recess_diameter_mm}
    for change in scaled("bolt_circle_mm", circle, most=most):
        larger = change["bolt_circle_mm"]
        assert isinstance(larger, float)
        yield {**change, **{name: round(edge + larger - circle, 6) for name, edge in edges.items() if edge}}


def _other_preloads(given: JointInput, working: Working) -> Iterator[Changes]:
    required = working.results["required_preload_n"]
    if given.preload_n is not None and required >= 1:
        unit = 10 ** max(floor(log10(required)) - 2, 0)
        yield {"preload_n": float(ceil(required / unit) * unit)}
    if working.failed.keys() & _EASED_BY_PRELOAD:
        yield from scaled("preload_n", max(required, given.preload_n or 0))


def _other_details(given: JointInput, working: Working) -> MendOptions:
    failed = working.failed.keys()
    for name in ("flange_thickness_mm", "second_flange_thickness_mm"):
        if getattr(given, name) and failed & {flange.HOLE_BEARING, flange.STANDARD_THICKNESS}:
            yield scaled(name, getattr(given, name))
    if flange.BEARING in failed:
        yield scaled("washer_diameter_mm", working.results["bearing_diameter_mm"])
    if STATIC_STRENGTH in failed and given.static_safety is None:
        yield [{"tightening": "controlled"}]
    if fatigue.FATIGUE in failed:
        yield [{"thread_root": "rounded"}]


def _larger_bolts(given: JointInput, working: Working) -> Iterator[Changes]:
    """Larger threads. A hole, nut or washer that the user gave grows with the bolt, which would not fit otherwise."""
    seat = {name: size for name in _SEAT_SIZES if (size := getattr(given, name)) and name not in working.unused}
    if given.thread is None and not seat:
        return
    present = find_thread(working.catalog, working.results["thread"])
    for change in larger_threads(working, present.thread):
        ratio = find_thread(working.catalog, str(change["thread"])).diameter_mm / present.diameter_mm
        yield {**change, **{name: float(ceil(round(size * ratio, 6))) for name, size in seat.items()}}


def mend_options(given: JointInput, working: Working, *layouts: Iterable[Changes]) -> MendOptions:
    """A stronger class, each kind of change in `layouts`, another preload or detail, a larger bolt."""
    # Searching the threads again for every candidate would take seconds, so a mend names the thread it holds for.
    kept = {"thread": working.assumed["thread"]} if "thread" in working.assumed else {}
    if kept and given.preload_n is not None:  # too little preload spoils the choice of thread, so choose again
        yield islice(scaled("preload_n", given.preload_n), 0, None, _COARSE_STRIDE)
    kinds = stronger_bolts(working, given), *layouts, _other_preloads(given, working), *_other_details(given, working)
    for candidates in kinds:
        yield ({**candidate, **kept} for candidate in candidates)
    yield _larger_bolts(given, working)
