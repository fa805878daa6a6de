"""Larger holes or thinner flanges are the same joint, machined: nothing else of it is designed again to suit them."""

from collections.abc import Mapping

from flangedb.joints.completing.bolt import AT_JOINT, FLATS, LARGE, SHANK, SMALL, settle_bolt
from flangedb.joints.completing.draft import THICKNESS, THREAD, Draft
from flangedb.joints.completing.flange import CIRCLE, COUNT, DEPTH, RECESS, RIM
from flangedb.rules.common.joint_fit import largest_hole_mm

# A hole this little past the nut's seat was reamed too far, and must fail; a wider one is meant for another bolt.
# Likewise a flange skimmed a little past twice its recess.
_OVERSHOT_RATIO, _OVERSHOT_MM = 1.05, 1.0


def last_cut(given: Mapping[str, object]) -> set[str]:
    """The given dimensions that the last operation may have made: holes are reamed after flanges are skimmed."""
    return given.keys() & {SHANK, SMALL, AT_JOINT, LARGE} or given.keys() & {THICKNESS}


def as_machined(task: Draft, new: Draft, *, conical: bool) -> Draft | None:
    """`task` on the thread and the flange of `new`; None if reaming and skimming `new` cannot give it."""
    draft, under_nut = task.fresh(), SMALL if conical else SHANK
    settle_bolt(draft, new[THREAD], new.found[THREAD].basis)
    seat = largest_hole_mm(draft[FLATS], draft[THREAD])
    reamed = new[under_nut] <= draft[under_nut] <= max(_OVERSHOT_RATIO * seat, seat + _OVERSHOT_MM)
    if not (reamed and 2 * new[DEPTH] - _OVERSHOT_MM <= draft[THICKNESS] <= new[THICKNESS]):
        return None
    draft.found |= {name: new.found[name] for name in (COUNT, CIRCLE, RIM, RECESS, DEPTH)}
    return draft
