"""Reaching a standard bolt's preload: the torque or the stretch to set, the scatter, and a measured stretch."""

from math import pi
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common import screw
from flangedb.rules.common.clauses import gost, rotating_flanges
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.common.tightening_methods import TABLE_A8
from flangedb.rules.core import Criterion, FailureMode, Formula, Working, alternative, formula

_NO_TORQUE = Text("The tightening torque is not computed: {cause}.", "Момент затяжки не вычислен: {cause}.")
_NO_STRETCH = Text("The bolt's stretch is not computed: {cause}.", "Удлинение болта не вычислено: {cause}.")
_NO_NUT_FACE = message(
    "<across_flats_mm = {flats}> must be above the hole under the nut, {hole}",
    "<across_flats_mm = {flats}> должен быть больше отверстия под гайкой {hole}",
)
_UNLIKELY = message(
    "<{name} = {value}> is outside {low} to {high}, the range for steel bolts.",
    "<{name} = {value}> вне диапазона для стальных болтов: от {low} до {high}.",
)
_LIMITS = gost("App. 1, items 4 and 5", "прил. 1, пп. 4 и 5")
_HOOKE = Text("Hooke's law", "Закон Гука")
_SEATED_CONE = Text(
    "Derived from the seat of GOST 19354-74, App. 1, item 4", "Выведено по схеме посадки ГОСТ 19354-74, прил. 1, п. 4"
)
# Friction spans the classes A to D of VDI 2230, table A5. Clause 2.6 asks for steel.
_LIKELY = {"thread_friction": (0.04, 0.35), "nut_friction": (0.04, 0.35), "bolt_modulus_mpa": (180_000, 220_000)}
HAVE_LIKELY_RANGES = frozenset(_LIKELY)

# The lecture's symbols clash with the standard's, where d2 is the taper and the preload is P_3 in kilonewtons.
pitch_diameter_mm = screw.pitch_diameter_mm.variant(symbol="d_t", symbols={"d": "d0"})
lead_angle_deg = screw.lead_angle_deg.variant(symbols={"P_h": "P", "d2": "d_t"})
thread_torque_nm = screw.thread_torque_nm.variant(symbols={"F0": "1000·P_3", "d2": "d_t", "rho": "ρ′"})
nut_torque_nm = screw.nut_torque_nm.variant(symbols={"F0": "1000·P_3", "d_h": "d1"})
conical_nut_torque_nm = screw.nut_torque_nm.variant(symbols={"F0": "1000·P_3", "d_h": "d4"})


@formula("λ", "Compliance of the bolt", "Податливость болта", rotating_flanges(35))
def bolt_compliance_mm_per_n(E: float, b2: float, d1: float, d0: float, d7: float) -> float:
    """Both flanges at the shank's diameter, and half of a nut 0.8·d0 high at the undercut's."""
    return 4 / (pi * E) * (2 * b2 / d1**2 + 0.4 * d0 / d7**2)


@alternative(bolt_compliance_mm_per_n, _SEATED_CONE)
def conical_compliance_mm_per_n(E: float, b2: float, d4: float, d0: float, d7: float, b5: float, P: float) -> float:
    """Half of the nut and the free length b5 + 2·P carry the whole preload. The seat then sheds it in proportion to
    its area, as A_k takes it to; over a seat of length l from diameter a to b that integrates to l/(a·(a + b)).
    """
    return (
        4
        / (pi * E)
        * (
            (0.4 * d0 + b5 + 2 * P) / d7**2
            + (2 * b2 - b5 - 2 * P) / ((d4 + 0.1 * (b5 + 2 * P)) * (2 * d4 + 0.1 * (2 * b2 + b5 + 2 * P)))
        )
    )


@formula("Δl", "Stretch of the bolt", "Удлинение болта", _HOOKE, symbols={"compliance": "λ"})
def bolt_stretch_mm(P_3: float, compliance: float) -> float:
    return 1000 * P_3 * compliance


@formula(
    "P_m",
    "Preload by the measured stretch",
    "Усилие затяжки по измеренному удлинению",
    _HOOKE,
    symbols={"stretch": "Δl_m", "compliance": "λ"},
)
def measured_preload_kn(stretch: float, compliance: float) -> float:
    return stretch / (1000 * compliance)


SETTING_STEPS = (
    pitch_diameter_mm,
    lead_angle_deg,
    screw.friction_angle_deg,
    thread_torque_nm,
    nut_torque_nm,
    conical_nut_torque_nm,
    screw.tightening_torque_nm,
    bolt_compliance_mm_per_n,
    conical_compliance_mm_per_n,
    bolt_stretch_mm,
    measured_preload_kn,
)
TRUE_SETTINGS = FailureMode(
    "settings",
    Text(
        "The torque and the stretch give the preload stated", "Момент и удлинение обеспечивают указанное усилие затяжки"
    ),
)


@formula("P_low", "Least preload by the scatter", "Наименьшее усилие затяжки с учётом разброса", TABLE_A8)
def preload_low_kn(P_3: float, alpha_A: float) -> float:
    """The tool is set to P_3, the middle of the scatter."""
    return 2 * P_3 / (1 + alpha_A)


@formula("P_high", "Greatest preload by the scatter", "Наибольшее усилие затяжки с учётом разброса", TABLE_A8)
def preload_high_kn(P_low: float, alpha_A: float) -> float:
    return alpha_A * P_low


SCATTER_LOW = Criterion(
    "scatter_low",
    Text("The loosest bolt keeps the joint closed", "При наименьшей затяжке стык не раскрывается"),
    "P_low ≥ P_min, kn",
    _LIMITS,
)
SCATTER_HIGH = Criterion(
    "scatter_high",
    Text("The tightest bolt does not yield", "При наибольшей затяжке болт не достигает текучести"),
    "P_high ≤ P_max, kn",
    _LIMITS,
)
MEASURED_LOW = Criterion(
    "measured_low",
    Text("The measured bolt is tight enough", "Измеренный болт затянут достаточно"),
    "P_m ≥ P_min, kn",
    _LIMITS,
)
MEASURED_HIGH = Criterion(
    "measured_high",
    Text("The measured bolt is not overtightened", "Измеренный болт не перетянут"),
    "P_m ≤ P_max, kn",
    _LIMITS,
)
MEASURED = FailureMode(
    "measured_preload",
    Text("The measured preload is within its limits", "Измеренное усилие затяжки не выходит за пределы"),
    (MEASURED_LOW, MEASURED_HIGH),
)
SCATTER_STEPS = (preload_low_kn, preload_high_kn)
SCATTER_MODES = (SCATTER_LOW, SCATTER_HIGH, MEASURED)


class Bolt(NamedTuple):
    """What the torque takes, empty where a dimension is unknown; the bolt's compliance, or the inputs that it lacks."""

    for_torque: list[float]
    compliance: float | None
    compliance_needs: list[str]
    conical: bool


def read_bolt(joint: StandardJoint, conical: bool, modulus_mpa: float, thread_friction: float) -> Bolt:
    """Take the dimensions from the joint, or warn of what is missing."""

    def take(warning: Text, *names: str) -> list[float]:
        if missing := joint.missing(*names):
            joint.working.warn(warning.format(cause=joint.describe_missing(missing)))
            return []
        return joint.take(*names)

    under_nut = "taper_small_diameter_mm" if conical else "shank_diameter_mm"
    for_torque = take(_NO_TORQUE, "thread_diameter_mm", "pitch_mm", "across_flats_mm", under_nut)
    if for_torque:
        thread, pitch, flats, hole = for_torque
        if flats <= hole:
            raise InputError(_NO_NUT_FACE.format(flats=flats, hole=hole), "across_flats_mm")
        working = joint.working
        mean = working.step(pitch_diameter_mm, thread, pitch)
        lead = working.step(lead_angle_deg, pitch, mean)
        friction = working.step(screw.friction_angle_deg, thread_friction, screw.take_flank(working, "metric"))
        screw.require_turnable(lead, friction)
        for_torque = [mean, lead, friction, flats, hole]
    stretched = ["flange_thickness_mm", under_nut, "thread_diameter_mm", "undercut_diameter_mm"]
    stretched += ["undercut_narrow_width_mm", "pitch_mm"] if conical else []
    if not (dimensions := take(_NO_STRETCH, *stretched)):
        return Bolt(for_torque, None, joint.root_causes(joint.missing(*stretched)), conical)
    compliance: Formula[...] = conical_compliance_mm_per_n if conical else bolt_compliance_mm_per_n
    return Bolt(for_torque, joint.working.step(compliance, modulus_mpa, *dimensions), [], conical)


def doubt_unlikely_inputs(working: Working) -> None:
    """A fitter who sets a torque or a stretch from an unlikely friction or modulus misses the preload."""
    for name, (low, high) in _LIKELY.items():
        if not low <= (value := getattr(working.inputs, name)) <= high:
            working.cannot_check(TRUE_SETTINGS, [name], _UNLIKELY.format(name=name, value=value, low=low, high=high))


def write_settings(working: Working, bolt: Bolt, preload_kn: float, nut_friction: float) -> None:
    """Put the tightening torque and the stretch for `preload_kn` in the working."""
    if bolt.for_torque:
        mean, lead, friction, flats, hole = bolt.for_torque
        preload_n = 1000 * preload_kn
        in_thread = working.step(thread_torque_nm, preload_n, mean, lead, friction)
        under_nut = working.step(
            conical_nut_torque_nm if bolt.conical else nut_torque_nm, preload_n, nut_friction, flats, hole
        )
        working.step(screw.tightening_torque_nm, in_thread, under_nut)
    if bolt.compliance is not None:
        working.step(bolt_stretch_mm, preload_kn, bolt.compliance)


def check_scatter(working: Working, preload: float, factor: float, lower: float, upper: float) -> None:
    """All of the scatter about `preload` must lie between the limits."""
    low = working.step(preload_low_kn, preload, factor)
    working.check(SCATTER_LOW, low, lower)
    working.check(SCATTER_HIGH, working.step(preload_high_kn, low, factor), upper)


def check_measured(working: Working, bolt: Bolt, stretch: float, lower: float, upper: float) -> float | None:
    """Turn a stretch into a preload and judge it. None where the bolt's dimensions are unknown."""
    if bolt.compliance is None:
        working.cannot_check(MEASURED, bolt.compliance_needs)
        return None
    measured = working.step(measured_preload_kn, stretch, bolt.compliance)
    working.check(MEASURED_LOW, measured, lower)
    working.check(MEASURED_HIGH, measured, upper)
    return measured
