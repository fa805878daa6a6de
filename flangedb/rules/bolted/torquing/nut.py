"""The nut's face and the friction: what ties a torque to a preload."""

from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.bolted.screw_thread import NamedThread
from flangedb.rules.bolted.torquing.inputs import ASSUMED_HOLE_RATIO, TighteningInput
from flangedb.rules.common import assumed_nut, joint_fit
from flangedb.rules.core import FailureMode, Working

_RECOMMENDING_FRICTION = 0.12  # the middle of friction class B in VDI 2230, table A5
_GREATEST_FRICTION = 0.35  # the top of its roughest class
_WIDEST_NUT_RATIO = 2.5  # a flanged nut is about 2.2·d across

largest_hole_mm = joint_fit.largest_hole_mm.variant(symbols={"d_thr": "d"})
PRELOAD_FOLLOWS = FailureMode(
    "torque_to_preload", Text("The torque gives the preload shown", "Момент создаёт указанное усилие затяжки")
)
_TOO_ROUGH = message(
    "<{name}> means a friction of {value}, above the {limit} of the roughest class in VDI 2230; "
    "with less, the same torque stretches the bolt more.",
    "<{name}> означает трение {value} — выше наибольшего по VDI 2230 ({limit}); "
    "при меньшем трении тот же момент нагрузит болт сильнее.",
)
_TOO_WIDE = Text(
    "No nut of this thread is {flats} mm across; under a smaller one the same torque stretches the bolt more.",
    "Гаек с такой резьбой и размером под ключ {flats} мм не бывает; с меньшей тот же момент нагрузит болт сильнее.",
)
_SMALL_NUT_FACTOR = message(
    "<nut_factor:> {value} is less than the thread alone takes; check it, and <thread_friction>",
    "<nut_factor:> {value} — меньше, чем требует одна только резьба; проверьте его и <thread_friction>",
)
_SMALL_HOLE = message(
    "<hole_diameter_mm:> {hole} must be at least the thread's diameter, {diameter}",
    "<hole_diameter_mm:> {hole} — нужно не меньше наружного диаметра резьбы {diameter}",
)
_NO_NUT_FACE = message(
    "<across_flats_mm:> {flats} must be above the hole under the nut, <hole_diameter_mm = {hole}>",
    "<across_flats_mm:> {flats} — нужно больше отверстия под гайкой <hole_diameter_mm = {hole}>",
)


class Nut(NamedTuple):
    """The nut's face, and the friction in its thread and under it."""

    flats: float
    hole: float
    thread_friction: float
    face_friction: float


def small_nut_factor(given: TighteningInput) -> InputError:
    """The error for a nut factor that leaves no torque for the nut's face."""
    return InputError(_SMALL_NUT_FACTOR.format(value=given.nut_factor), "nut_factor")


def _read_face(working: Working, given: TighteningInput, diameter: float) -> tuple[float, float]:
    """The width across flats and the hole, given or assumed, and whether the nut has a seat."""
    flats = given.across_flats_mm or working.assume("across_flats_mm", round(assumed_nut.across_flats_mm(diameter), 6))
    hole = given.hole_diameter_mm or working.assume("hole_diameter_mm", round(ASSUMED_HOLE_RATIO * diameter, 6))
    if hole < diameter:
        raise InputError(_SMALL_HOLE.format(hole=hole, diameter=diameter), "hole_diameter_mm")
    if flats <= hole:
        raise InputError(_NO_NUT_FACE.format(flats=flats, hole=hole), "across_flats_mm")
    working.check(joint_fit.NUT_SEAT, hole, working.step(largest_hole_mm, flats, diameter))
    return flats, hole


def read_nut(working: Working, given: TighteningInput, thread: NamedThread, pitch_diameter: float) -> Nut:
    """The face and the frictions. Figures beyond any real nut leave the torque's effect open."""
    flats, hole = _read_face(working, given, thread.diameter_mm)
    frictions = {"thread_friction": given.thread_friction, "nut_friction": given.nut_friction}
    left_out = working.left_out(frictions)
    judged = frictions
    if given.nut_factor is not None:
        working.ignore("nut_friction")
        # VDI 2230's torque, F·(0.16·P + 0.58·d2·μ + μ·D_Km/2), solved for one friction in both places.
        arm = given.nut_factor * thread.diameter_mm - 0.16 * thread.starts * thread.pitch_mm
        implied = round(arm / (0.58 * pitch_diameter + (flats + hole) / 4), 4)
        if implied <= 0:
            raise small_nut_factor(given)
        if "thread_friction" in left_out:
            frictions["thread_friction"] = working.assume("thread_friction", min(implied, 1.0))
        judged = {"nut_factor": implied}
    elif given.preload_n is None and given.torque_nm is None:
        # A torque recommended for too high a friction overstresses the bolt. The tables take the two alike.
        alike = next((value for name, value in frictions.items() if name not in left_out), _RECOMMENDING_FRICTION)
        frictions |= {name: working.assume(name, alike) for name in left_out}
    roughest = max(judged, key=judged.__getitem__)
    if judged[roughest] > _GREATEST_FRICTION:
        cause = _TOO_ROUGH.format(name=roughest, value=judged[roughest], limit=_GREATEST_FRICTION)
        working.cannot_check(PRELOAD_FOLLOWS, [roughest], cause)
    elif thread.metric and flats > _WIDEST_NUT_RATIO * thread.diameter_mm:
        working.cannot_check(PRELOAD_FOLLOWS, ["across_flats_mm"], _TOO_WIDE.format(flats=flats))
    else:
        working.rule_out(PRELOAD_FOLLOWS)
    return Nut(flats, hole, *frictions.values())
