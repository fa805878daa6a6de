"""Preloaded bolts under a load that opens the joint: a pressure cover, an overturning moment, a bracket."""

from itertools import chain, islice

from flangedb.base.text import Text, message
from flangedb.rules.bolted import opening_loads
from flangedb.rules.bolted.opening_loads import OPENING, OpeningLoad
from flangedb.rules.common import bolt_room, bolt_stress, strength, tensioned_bolt
from flangedb.rules.common.given_factors import doubt_factor, doubt_grip
from flangedb.rules.common.tensioned_bolt import AS_GIVEN, required_minor_diameter_mm
from flangedb.rules.common.threads import THREAD, Thread, larger_threads, take, work_with_thread
from flangedb.rules.core import Calculation, Criterion, MendOptions, Quantity, Working, alternative, formula, scaled
from flangedb.rules.core.fields import Inputs, factor, number, switch

_SLIP = Text("Friction on the force left in the joint", "Трение от остаточного усилия в стыке")
_OPEN = Text("The joint is open", "Стык раскрыт")
_PRELOAD = Text("Preload", "Усилие затяжки")
_LOAD_FACTOR = Text("Load factor", "Коэффициент внешней нагрузки")

_PRELOAD_HINT = Text("Left out, the least that the joint needs.", "Если не задано — наименьшее необходимое.")
_LOAD_FACTOR_HINT = message(
    "The range is for rigid joints; a soft gasket raises it. The calculation `load-factor` finds it from the geometry. "
    "Left out, the bolt takes the high end where the preload is given or set by slip.",
    "Диапазон дан для жёстких стыков; с мягкой прокладкой он выше. По геометрии его даёт расчёт `load-factor`. "
    "Если не задан, а затяжка задана или определяется сдвигом, для болта берётся верхняя граница.",
)
_FRICTION_HINT = Text(
    "For a bracket whose cross force is held by friction. No source gives a value.",
    "Для кронштейна, у которого сдвигающую силу воспринимает трение. В источниках значение не приводится.",
)
_SLIP_UNCHECKED = message(
    "If a key, stop or dowels carry the cross force, give <--with-stop> instead.",
    "Если сдвигающую силу воспринимают шпонка, упор или штифты, задайте вместо этого <--with-stop>.",
)
_STOP_HINT = Text(
    "For a bracket. Slip is then not checked, nor is the stop's own strength.",
    "Для кронштейна. Сдвиг тогда не проверяется, как и прочность самого упора.",
)
_OPENS = Text(
    "The joint opens under this load: the bolt carries all of it, and under a moment prying may add more.",
    "Под этой нагрузкой стык раскрывается: болт воспринимает её целиком, а при моменте — возможно, и больше.",
)
_BOTH_ENDS = message(
    "χ is not known, so each check takes the end of its range that is safe for it: {low} for the joint, "
    "{high} for the bolt. Give <--load-factor>.",
    "χ неизвестен, поэтому для каждой проверки взята худшая граница диапазона: {low} — для стыка, "
    "{high} — для болта. Задайте <--load-factor>.",
)


class _Joint(Inputs):
    preload_n: float | None = number("F0", *_PRELOAD, None, ge=0, hint=_PRELOAD_HINT)
    preload_factor: float | None = factor("k", "Preload factor", "Коэффициент затяжки", "preload_factor", ge=1)
    load_factor: float | None = factor("χ", *_LOAD_FACTOR, "load_factor", ge=0, lt=1, hint=_LOAD_FACTOR_HINT)
    friction: float | None = number(
        "f", "Friction in the joint", "Трение в стыке", None, gt=0, le=1, hint=_FRICTION_HINT
    )
    slip_safety: float | None = bolt_stress.SLIP_SAFETY_FIELD
    with_stop: bool = switch(
        "A key, stop or dowels carry the cross force",
        "Сдвигающую силу воспринимают шпонка, упор или штифты",
        False,
        hint=_STOP_HINT,
    )


class BoltPreloadedInput(tensioned_bolt.TensionedBoltInputs, _Joint, opening_loads.OpeningLoadInputs):
    """The load, the joint, and the bolt to check or to size."""


LOAD_FACTOR = Quantity("load_factor", "χ", _LOAD_FACTOR, OPENING)
JOINT_LOAD_FACTOR = Quantity(
    "joint_load_factor",
    "χ_j",
    Text("Load factor for the preload and the joint", "Коэффициент внешней нагрузки для затяжки и стыка"),
    OPENING,
)
GIVEN_PRELOAD = Quantity("preload_n", "F0", _PRELOAD, AS_GIVEN)
LEAST_PRELOAD = Quantity(
    "preload_n", "F0", _PRELOAD, OPENING, Text("the largest that a condition asks", "наибольшее из требуемых")
)
opening_preload_n = bolt_stress.opening_preload_n.variant(
    symbol="F0_open", clause=OPENING, symbols={"k_pre": "k", "F_max": "F", "chi": "χ_j"}
)
residual_force_n = bolt_stress.residual_force_n.variant(clause=OPENING, symbols={"F_max": "F"})
bolt_force_max_n = bolt_stress.bolt_force_max_n.variant(symbol="F_max", clause=OPENING, symbols={"F_max": "F"})
bolt_stress_mpa = bolt_stress.loaded_stress_mpa.variant(clause=OPENING, symbols={"F_max": "F"})


@formula("F0_slip", *bolt_stress.slip_preload_n.label, _SLIP)
def slip_preload_n(k_s: float, F_q: float, f: float, chi_j: float, F_a: float, z: float) -> float:
    """The moment takes from one row what it adds to the other, so it leaves the friction as it is."""
    return (k_s * F_q / f + (1 - chi_j) * F_a) / z


@alternative(tensioned_bolt.design_force_n, OPENING)
def design_force_n(beta: float, F0: float, chi: float, F: float) -> float:
    return beta * F0 + chi * F


@alternative(design_force_n, _OPEN)
def open_design_force_n(F: float, beta: float, F0: float) -> float:
    """The whole load, with the same allowance for torsion as before the joint opened."""
    return F + (beta - 1) * F0


open_stress_mpa = tensioned_bolt.tensile_stress_mpa.variant(
    name="bolt_stress_mpa", symbol="σ", label=bolt_stress_mpa.label, clause=_OPEN, symbols={"F": "F_d"}
)
OPEN_RESIDUAL = Quantity("residual_force_n", "F_j", residual_force_n.label, _OPEN)
OPEN_BOLT_FORCE = Quantity("bolt_force_max_n", "F_max", bolt_force_max_n.label, _OPEN, Text("all of F", "вся сила F"))

STAYS_CLOSED = Criterion(
    "joint_closed",
    Text("The joint stays closed, with the margin k", "Стык не раскрывается, с запасом k"),
    "F0 ≥ F0_open, n",
    OPENING,
)
NO_SLIP = Criterion("no_slip", Text("The bracket does not slip", "Кронштейн не сдвигается"), "F0 ≥ F0_slip, n", _SLIP)
SLIP = NO_SLIP.needing("friction")


def _write_preload(working: Working, given: BoltPreloadedInput, load: OpeningLoad, chi: float) -> float:
    needs = {STAYS_CLOSED: working.step(opening_preload_n, working.factor("preload_factor"), chi, load.bolt_force_n)}
    doubt_factor(working, STAYS_CLOSED, "preload_factor")
    if not load.cross_force_n:
        working.ignore("with_stop")
    by_friction = load.cross_force_n and not given.with_stop
    if by_friction and given.friction is not None:
        safety = working.factor("slip_safety")
        needs[NO_SLIP] = working.step(
            slip_preload_n, safety, load.cross_force_n, given.friction, chi, load.axial_force_n, load.bolt_count
        )
        doubt_grip(working, SLIP, given.friction)
    else:
        working.ignore("friction", "slip_safety")
        if by_friction:
            working.cannot_check(SLIP, cause=_SLIP_UNCHECKED)
        else:
            working.rule_out(SLIP)
    if given.preload_n is None:
        working.rule_out(*needs)  # the preload is set by them
        return working.record(LEAST_PRELOAD, max(needs.values()))
    for criterion, needed in needs.items():
        working.check(criterion, given.preload_n, needed)
    return working.record(GIVEN_PRELOAD, given.preload_n)


def _bolt_load_factor(working: Working, given: BoltPreloadedInput, preload: float, for_joint: float) -> float:
    """A low χ is the worse for the bolt only while the preload rises with 1 − χ."""
    if given.load_factor is not None:
        return for_joint
    if given.preload_n is None and preload == working.results["opening_preload_n"]:
        return working.assume("load_factor", for_joint)
    high = float(working.design_factor("load_factor")["high"])
    working.warn(_BOTH_ENDS.format(low=for_joint, high=high))
    return high


def _doubt_soft_joint(working: Working, preload: float, chi: float, force: float) -> None:
    """A gasket may have a χ far above a rigid joint's, but that alone must not be what keeps the joint closed."""
    rigid = working.design_factor("load_factor")["high"]
    if residual_force_n(preload, rigid, force) < 0 <= residual_force_n(preload, chi, force):
        doubt_factor(working, STAYS_CLOSED, "load_factor", safe_low=True)


def _evaluate(given: BoltPreloadedInput, working: Working) -> None:
    load = opening_loads.write_opening_load(working, given)
    force, low = load.bolt_force_n, float(working.design_factor("load_factor")["low"])
    chi_joint = working.record(JOINT_LOAD_FACTOR, low if given.load_factor is None else working.factor("load_factor"))
    preload = _write_preload(working, given, load, chi_joint)
    _doubt_soft_joint(working, preload, chi_joint, force)
    if not (force or preload or load.cross_force_n):
        working.judge_nothing()
    if residual_force_n(preload, chi_joint, force) < 0:
        working.warn(_OPENS)
        working.record(OPEN_RESIDUAL, 0.0)
    else:
        working.step(residual_force_n, preload, chi_joint, force)
    chi = working.record(LOAD_FACTOR, _bolt_load_factor(working, given, preload, chi_joint))
    twist = working.factor("twist_factor")
    # At the high end of χ the joint may still be closed, and that is the worse for the bolt.
    bolt_takes_all = residual_force_n(preload, chi, force) < 0
    if bolt_takes_all:
        working.record(OPEN_BOLT_FORCE, force)
        design_force = working.step(open_design_force_n, force, twist, preload)
    else:
        working.step(bolt_force_max_n, preload, chi, force)
        design_force = working.step(design_force_n, twist, preload, chi, force)
    allowed = tensioned_bolt.allowable_tension(working, given, given.tightening)
    working.step(required_minor_diameter_mm, design_force, allowed)

    def work(own: Working, thread: Thread) -> None:
        minor = take(own, thread, "minor_diameter_mm")
        if bolt_takes_all:
            stress = own.step(open_stress_mpa, design_force, minor)
        else:
            stress = own.step(bolt_stress_mpa, twist, preload, chi, force, minor)
        holds = own.check(bolt_stress.STATIC_STRENGTH, stress, allowed)
        if holds and not bolt_takes_all and bolt_stress_mpa(twist, preload, low, force, minor) > allowed:
            doubt_factor(own, bolt_stress.STATIC_STRENGTH, "load_factor")  # only a χ below its range saves the bolt
        load.check_room(own, take(own, thread, "diameter_mm"))

    work_with_thread(working, given.thread, work)


def _mend_options(given: BoltPreloadedInput, working: Working) -> MendOptions:
    if given.preload_n is not None:
        needed = max(working.results["opening_preload_n"], working.results.get("slip_preload_n", 0.0))
        # The first round value above what is needed: any more only loads the bolt.
        for enough in islice(scaled("preload_n", needed), 1):
            yield chain([enough], ({**enough, **larger} for larger in larger_threads(working, given.thread)))
    yield from tensioned_bolt.bolt_mends(working, given)
    if "bolt_count" not in working.unused:
        yield scaled("bolt_count", given.bolt_count or opening_loads.LECTURE_BOLT_COUNT, whole=True)
    for name in ("bolt_circle_mm", "row_distance_mm"):
        if name not in working.unused and (size := getattr(given, name)):
            yield scaled(name, size)


CALCULATION = Calculation(
    name="bolt-preloaded",
    title=Text("Preloaded bolts under an opening load", "Затянутые болты под нагрузкой, раскрывающей стык"),
    summary=Text(
        "The preload that keeps a cover, a base or a bracket closed; checks or sizes the bolt.",
        "Усилие затяжки по условию нераскрытия стыка крышки, опоры или кронштейна; проверка или подбор болта.",
    ),
    model=BoltPreloadedInput,
    evaluate=_evaluate,
    steps=(
        *opening_loads.STEPS,
        JOINT_LOAD_FACTOR,
        opening_preload_n,
        slip_preload_n,
        LEAST_PRELOAD,
        GIVEN_PRELOAD,
        residual_force_n,
        OPEN_RESIDUAL,
        LOAD_FACTOR,
        bolt_force_max_n,
        OPEN_BOLT_FORCE,
        design_force_n,
        open_design_force_n,
        strength.allowable_stress_mpa,
        required_minor_diameter_mm,
        THREAD,
        bolt_stress_mpa,
        open_stress_mpa,
        *bolt_room.STEPS,
    ),
    headline=("thread", "external_force_max_n", "preload_n", "bolt_force_max_n", "residual_force_n", "bolt_stress_mpa"),
    failure_modes=(STAYS_CLOSED, SLIP, bolt_stress.STATIC_STRENGTH, *opening_loads.FAILURE_MODES),
    example={"pressure_mpa": 1.0, "sealed_diameter_mm": 300, "bolt_count": 12},
    notes=(
        Text(
            "The parts are rigid: prying and a gasket's seating force are not counted. "
            "The lecture's figures are lost; its T/(2l) is read as four bolts in two rows l apart.",
            "Детали считаются жёсткими: рычажный эффект и усилие обжатия прокладки не учитываются. "
            "Рисунки лекции утрачены; её формула T/(2l) понята как четыре болта в двух рядах на расстоянии l.",
        ),
        tensioned_bolt.STATIC_ONLY,
        tensioned_bolt.STANDARD_NUT,
    ),
    mend_options=_mend_options,
)
