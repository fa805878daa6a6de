"""A whole rotating joint, in the order of section 5: loads, load factor, preload, strength."""

from flangedb.base.text import Text
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import gost
from flangedb.rules.common.threads import THREAD, Thread, take, work_with_thread
from flangedb.rules.core import Quantity, Working
from flangedb.rules.core.declarations import note_about
from flangedb.rules.rotating import (
    assembly,
    compliance,
    conditions,
    doubts,
    face,
    flange,
    load_sharing,
    loads,
    seat,
    strength,
    stud,
)
from flangedb.rules.rotating.case import Case
from flangedb.rules.rotating.inputs import COMPLIANCE_FIELDS, JointInput

FAILURE_MODES = (
    *(*conditions.FAILURE_MODES, *strength.FAILURE_MODES, *flange.FAILURE_MODES, *joint_fit.FAILURE_MODES),
    *(stud.TAPPED_THREAD, load_sharing.LOAD_FACTOR, doubts.FACTORS),
)
HEADLINE = (
    "thread",
    "preload_n",
    "required_preload_n",
    "governing_condition",
    "external_force_max_n",
    "load_factor",
    "bolt_force_max_n",
    "bolt_stress_mpa",
    "stress_amplitude_mpa",
    "shear_stress_mpa",
)
_ROLLED = Text(
    "A rolled thread follows (31) as printed: its allowable amplitude doubles as σ_m passes σ_y/2, and below that "
    "can be less than a cut thread's. The preload's part of σ_m is its tension alone, without β.",
    "Для накатанной резьбы формула (31) применена как напечатана: допускаемая амплитуда скачком удваивается при "
    "σ_m > σ_y/2, а до этого может быть меньше, чем у нарезанной. В σ_m входит растяжение от затяжки без β.",
)
_FITTED = Text(
    "Fitted bolts share equally the torque that friction leaves, and (4) counts friction with no safety factor: "
    "give a low one.",
    "Призонные болты поровну воспринимают момент, не переданный трением, а трение в формуле (4) учтено без запаса: "
    "задавайте его наименьшее значение.",
)
FATIGUE_NOTE = note_about("stress_amplitude_mpa", _ROLLED)
FITTED_NOTE = note_about("fitted_shear_n", _FITTED)
STANDARD_THREAD = Quantity("thread", "", THREAD.label, gost("Table 3", "табл. 3"))
_BOLT_FIELDS = ("second_flange_thickness_mm", "head_across_flats_mm")
_FLAT_FACE_FIELDS = ("friction", "slip_safety", "min_joint_pressure_mpa")


def steps(*, presses: bool = False, splines: bool = False) -> tuple[Quantity, ...]:
    """All that `check_joint` can write, for an axial force of either sign convention, with or without splines."""

    def splined(*quantities: Quantity) -> tuple[Quantity, ...]:
        return quantities if splines else ()

    return (
        *loads.STEPS,
        *splined(loads.spline_force_n),
        *(loads.PRESSED_STEPS if presses else loads.PULLED_STEPS),
        THREAD,
        *seat.STEPS,
        *face.STEPS,
        *splined(*compliance.SPLINE_STEPS),
        *load_sharing.STEPS,
        conditions.pressed_edge_stress_mpa if presses else conditions.pulled_edge_stress_mpa,
        conditions.pressed_slip_preload_n if presses else conditions.pulled_slip_preload_n,
        *splined(conditions.spline_preload_n),
        *conditions.STEPS,
        *strength.STEPS,
        *flange.STEPS,
        *stud.STEPS,
        *assembly.STEPS,
    )


def check_joint(working: Working, given: JointInput, case: Case) -> None:
    """Work the case out for its thread, or for the smallest that passes."""
    layout = case.layout
    # What no thread can cure is refused first, so that the message does not blame the smallest one.
    if layout.hole is not None:
        face.require_room(layout, layout.hole)
    load_sharing.require_spline_height(given, case)
    if case.splines:
        working.ignore(*_FLAT_FACE_FIELDS)
    if case.opening is None:
        working.ignore("load_factor", *COMPLIANCE_FIELDS)
    working.ignore(*(_BOLT_FIELDS if given.fastener == "stud" else ["stud_depth_mm"]))
    working.rule_out(load_sharing.LOAD_FACTOR)  # unless a given one is doubted
    head = assembly.head_of(given, given.fastener)
    on_bolt = loads.write_bolt_loads(working, case)
    material = strength.read_material(working, given, case, on_bolt)

    def work(trial: Working, thread: Thread) -> None:
        if "thread_diameter_mm" not in working.table_values:  # the standard's cell is there with its own status
            take(trial, thread, "diameter_mm")
        seated = seat.read_seat(trial, given, thread, layout.hole, layout.across_flats)
        face.require_room(layout, seated.hole)
        face.require_nuts_apart(layout, seated)
        face.warn_of_tight_spacing(trial, layout, thread.diameter_mm)
        flat = None if case.splines else face.write_face(trial, layout, thread.diameter_mm, seated.hole)
        chi, chi_joint = load_sharing.write_load_factors(trial, given, case, thread, seated) if case.opening else (0, 0)
        preload, opened = conditions.write_preload(trial, given, case, on_bolt, flat, chi_joint)
        bolt = strength.Bolt(thread, seated, preload, chi, chi_joint, opened)
        force = strength.check_strength(trial, given, case, on_bolt, material, bolt)
        flange.check_seat(trial, given, case, seated, head, force, material.yield_mpa)
        # The standard's own check knows its nuts, but no washer or other head.
        if layout.row and layout.hole and not head and seated.bearing == layout.across_flats:
            joint_fit.check_standard_fit(layout.row, layout.shaft, conical=False, fillet_radius_mm=layout.fillet)
        else:
            assembly.check_assembly(trial, layout, seated, thread.diameter_mm, head)

    of_standard = given.thread is None and layout.thread is not None
    work_with_thread(working, layout.thread, work, STANDARD_THREAD if of_standard else THREAD)
    assembly.reletter(working)
    flange.check_thickness(working, given, case)
    stud.check_tapped_thread(working, given)
    doubts.judge_joint_factors(working, given.friction)
