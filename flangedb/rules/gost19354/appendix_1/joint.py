"""The part of `preload` that does not depend on the loads: the joint's dimensions, and whether they agree."""

from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.tables import Catalog
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import gost
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.core import Criterion, FailureMode, Working, formula
from flangedb.rules.core.fields import Inputs
from flangedb.rules.gost19354.appendix_1 import flange_strength, tightening
from flangedb.rules.gost19354.appendix_1.coefficients import Coefficients, read_coefficients
from flangedb.rules.gost19354.appendix_1.inputs import PreloadInput
from flangedb.rules.gost19354.appendix_1.seat import Seat

_FIELDS = tuple(PreloadInput.model_fields)
_OVERRIDES = _FIELDS[_FIELDS.index("bolt_count") :]
_joint_key = itemgetter(
    "shaft_diameter_mm",
    "series",
    "bolt_type",
    "coefficients",
    "bolt_modulus_mpa",
    "thread_friction",
    "intermediate_shaft_mm",
    "fillet_radius_mm",
    *_OVERRIDES,
)
_SMALL, _AT_JOINT, _THICKNESS = "taper_small_diameter_mm", "taper_joint_diameter_mm", "flange_thickness_mm"
_OF_CYLINDER = ("shank_diameter_mm", "shank_length_mm")
_OF_CONE = (_SMALL, _AT_JOINT, "taper_length_mm", "taper_projection_mm")
_TAPER_NOTE = gost("Table 1, note 6", "табл. 1, прим. 6")
_TAPER_TOLERANCE_MM = 0.5  # d6 may have been rounded to the millimetre
_LEAST_FLATS_RATIO = 1.38  # the least in Table 3 is that of M180, 250/180
_MOST_PITCHES_IN_DIAMETER = 80  # our own limit; Table 3 goes up to 33


@formula("d6", *COLUMNS[_AT_JOINT].label, _TAPER_NOTE)
def taper_joint_diameter_mm(d4: float, b2: float) -> float:
    return d4 + 0.1 * b2


@formula("d4", *COLUMNS[_SMALL].label, _TAPER_NOTE)
def taper_small_diameter_mm(d6: float, b2: float) -> float:
    return d6 - 0.1 * b2


NUT_WALL = Criterion(
    "nut_wall",
    Text("The nut's wall is as thick as in Table 3", "Стенка гайки не тоньше, чем по табл. 3"),
    "S ≥ 1.38·d0, mm",
    gost("Table 3", "табл. 3"),
)
ONE_BOLT = FailureMode(
    "bolt_dimensions", Text("The dimensions given are those of one bolt", "Заданные размеры относятся к одному болту")
)
STEPS = (taper_joint_diameter_mm, taper_small_diameter_mm)
FAILURE_MODES = (NUT_WALL, ONE_BOLT)

_NO_CONE = message(
    "<taper_joint_diameter_mm = {d6}> leaves no cone in a flange of {b2} mm",
    "при <taper_joint_diameter_mm = {d6}> конус не помещается во фланце толщиной {b2} мм",
)
_OTHER_TAPER = Text(
    "d6 = {given} mm was given, but the taper 1:10 has d4 + 0.1·b2 = {found} mm.",
    "Задано d6 = {given} мм, а при конусности 1:10 d4 + 0,1·b2 = {found} мм.",
)
_OTHER_TYPE = message(
    "<{name}> was given, but belongs to the other bolt type.", "Задано <{name}>, но оно относится к болту другого типа."
)
_TOO_FINE = Text(
    "A pitch of {pitch} mm is too fine for a thread of {thread} mm: its turns may strip.",
    "Шаг {pitch} мм слишком мал для резьбы диаметром {thread} мм: возможен срез витков.",
)


def _complete_cone(joint: StandardJoint) -> None:
    """d4, d6 and b2 are tied by the taper: where one is changed, work out the diameter that follows."""
    if not joint.changed(_SMALL, _AT_JOINT, _THICKNESS) or joint.missing(_THICKNESS):
        return
    working, given = joint.working, joint.given
    thickness = joint.take(_THICKNESS)[0]
    if _AT_JOINT not in given:
        if not joint.missing(_SMALL):
            given[_AT_JOINT] = working.step(taper_joint_diameter_mm, joint.take(_SMALL)[0], thickness)
    elif _SMALL not in given:
        given[_SMALL] = working.step(taper_small_diameter_mm, given[_AT_JOINT], thickness)
        if given[_SMALL] <= 0:
            raise InputError(_NO_CONE.format(d6=given[_AT_JOINT], b2=thickness), _AT_JOINT)
    elif abs((found := taper_joint_diameter_mm(given[_SMALL], thickness)) - given[_AT_JOINT]) > _TAPER_TOLERANCE_MM:
        working.cannot_check(ONE_BOLT, [_AT_JOINT], _OTHER_TAPER.format(given=given[_AT_JOINT], found=found))


def _check_bolt(joint: StandardJoint, conical: bool) -> None:
    """Settle FAILURE_MODES. The table's own values for the other bolt type, as in an exported row, do no harm."""
    working = joint.working
    working.rule_out(*FAILURE_MODES)
    for name in _OF_CYLINDER if conical else _OF_CONE:
        if joint.changed(name):
            working.cannot_check(ONE_BOLT, ["bolt_type"], _OTHER_TYPE.format(name=name))
    thread, given = joint.exact("thread_diameter_mm"), joint.given
    if thread and joint.changed("across_flats_mm"):
        working.check(NUT_WALL, given["across_flats_mm"], _LEAST_FLATS_RATIO * thread)
    if thread and thread > _MOST_PITCHES_IN_DIAMETER * given.get("pitch_mm", thread):
        working.cannot_check(ONE_BOLT, ["pitch_mm"], _TOO_FINE.format(pitch=given["pitch_mm"], thread=thread))


class Joint(NamedTuple):
    """The part of the working that does not depend on the loads."""

    working: Working
    coefficients: Coefficients
    bolt: tightening.Bolt
    seat: Seat | None


@lru_cache(maxsize=4096)
def _work_out(catalog: Catalog, key: tuple[Any, ...], *instead: tuple[str, float]) -> Joint:
    diameter, series, bolt_type, coefficients, modulus, friction, intermediate, fillet, *overrides = key
    working = Working(catalog, Inputs(), dict(instead))
    joint = StandardJoint(working, series, diameter, dict(zip(_OVERRIDES, overrides, strict=True)))
    if joint.size and joint.size.shaft_diameter_mm != diameter and not joint.given and fillet is None:
        # Measured diameters seldom repeat, but their sizes do.
        standard = _work_out(catalog, (joint.size.shaft_diameter_mm, *key[1:]), *instead)
        working.include(standard.working)
        return standard._replace(working=working)
    conical = bolt_type == "conical"
    if conical:
        _complete_cone(joint)
    factors = read_coefficients(joint, diameter, printed=coefficients == "printed", conical=conical)
    bolt = tightening.read_bolt(joint, conical, modulus, friction)
    _check_bolt(joint, conical)
    joint_fit.check_standard_fit(joint, diameter, conical=conical, fillet_radius_mm=fillet, define_letters=True)
    seat = flange_strength.check_flange(joint, diameter, conical, intermediate, fillet)
    working.rule_out(tightening.TRUE_SETTINGS, tightening.MEASURED)
    return Joint(working, factors, bolt, seat)


def read_joint(given: PreloadInput, working: Working) -> Joint:
    """Put the joint in `working`. It is worked out once for all the loads of a batch."""
    key, instead = _joint_key(given.__dict__), working.instead
    joint = _work_out(working.catalog, key, *instead.items()) if instead else _work_out(working.catalog, key)
    working.include(joint.working)
    return joint
