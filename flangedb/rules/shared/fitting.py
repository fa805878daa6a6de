"""What a fitter sets to reach a standard bolt's preload: the torque on the nut, or the bolt's stretch."""

from math import pi
from typing import NamedTuple

from flangedb.errors import InputError
from flangedb.rules.core import Sheet, formula
from flangedb.rules.shared import screw
from flangedb.rules.shared.clauses import rotating_flanges
from flangedb.rules.shared.preload_coefficients import hole_column
from flangedb.rules.shared.standard_joint import StandardJoint
from flangedb.text import Text

_NO_TORQUE = Text("The tightening torque is not computed: {cause}.", "Момент затяжки не вычислен: {cause}.")
_NO_STRETCH = Text("The bolt's stretch is not computed: {cause}.", "Удлинение болта не вычислено: {cause}.")
_NO_NUT_FACE = Text(
    "across_flats_mm = {flats} must be above the hole under the nut, {hole}",
    "across_flats_mm = {flats} должен быть больше отверстия под гайкой {hole}",
)

# The lecture's symbols clash with the standard's, where d2 is the taper and the preload is P_3 in kilonewtons.
pitch_diameter_mm = screw.pitch_diameter_mm.variant(symbol="d_t", symbols={"d": "d0"})
lead_angle_deg = screw.lead_angle_deg.variant(symbols={"P_h": "P", "d2": "d_t"})
thread_torque_nm = screw.thread_torque_nm.variant(symbols={"F0": "1000·P_3", "d2": "d_t", "rho": "ρ′"})
nut_torque_nm = screw.nut_torque_nm.variant(symbols={"F0": "1000·P_3", "d_h": "d1"})
conical_nut_torque_nm = screw.nut_torque_nm.variant(symbols={"F0": "1000·P_3", "d_h": "d4"})


@formula("Δl", "Stretch of the bolt", "Удлинение болта", rotating_flanges(35), symbols={"d": "d1"})
def bolt_stretch_mm(P_3: float, E: float, b2: float, d: float, d0: float, d7: float) -> float:
    """Both flanges at the shank's diameter, and half of a nut 0.8·d0 high at the undercut's."""
    return 4000 * P_3 / (pi * E) * (2 * b2 / d**2 + 0.4 * d0 / d7**2)


conical_stretch_mm = bolt_stretch_mm.variant(symbols={"d": "d6"})

STEPS = (
    pitch_diameter_mm,
    lead_angle_deg,
    screw.friction_angle_deg,
    thread_torque_nm,
    nut_torque_nm,
    conical_nut_torque_nm,
    screw.tightening_torque_nm,
    bolt_stretch_mm,
    conical_stretch_mm,
)


class Fitting(NamedTuple):
    """The bolt's dimensions for each of the two settings; empty where one of them is unknown."""

    for_torque: list[float]
    for_stretch: list[float]
    conical: bool


def read_fitting(joint: StandardJoint, conical: bool) -> Fitting:
    """Take the dimensions from the joint, or warn of what is missing."""

    def take(warning: Text, *names: str) -> list[float]:
        if missing := joint.missing(*names):
            joint.sheet.warn(warning.format(cause=joint.describe_missing(missing)))
            return []
        return joint.take(*names)

    under_nut = "taper_small_diameter_mm" if conical else "shank_diameter_mm"
    for_torque = take(_NO_TORQUE, "thread_diameter_mm", "pitch_mm", "across_flats_mm", under_nut)
    if for_torque:
        _, _, flats, hole = for_torque
        if flats <= hole:
            raise InputError(_NO_NUT_FACE.format(flats=flats, hole=hole), "across_flats_mm")
        for_torque.append(screw.take_flank(joint.sheet, "metric"))
    stretched = ("flange_thickness_mm", hole_column(conical), "thread_diameter_mm", "undercut_diameter_mm")
    return Fitting(for_torque, take(_NO_STRETCH, *stretched), conical)


def write_settings(
    sheet: Sheet, fitting: Fitting, preload_kn: float, thread_friction: float, nut_friction: float, modulus_mpa: float
) -> None:
    """Put the tightening torque and the stretch for `preload_kn` on the sheet."""
    if fitting.for_torque:
        thread, pitch, flats, hole, flank = fitting.for_torque
        preload_n = 1000 * preload_kn
        mean = sheet.step(pitch_diameter_mm, thread, pitch)
        lead = sheet.step(lead_angle_deg, pitch, mean)
        friction = sheet.step(screw.friction_angle_deg, thread_friction, flank)
        screw.require_turnable(lead, friction)
        in_thread = sheet.step(thread_torque_nm, preload_n, mean, lead, friction)
        under_nut = sheet.step(
            conical_nut_torque_nm if fitting.conical else nut_torque_nm, preload_n, nut_friction, flats, hole
        )
        sheet.step(screw.tightening_torque_nm, in_thread, under_nut)
    if fitting.for_stretch:
        thickness, shank, thread, undercut = fitting.for_stretch
        stretch = conical_stretch_mm if fitting.conical else bolt_stretch_mm
        sheet.step(stretch, preload_kn, modulus_mpa, thickness, shank, thread, undercut)
