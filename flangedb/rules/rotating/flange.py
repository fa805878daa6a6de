"""The flange itself: bearing under the nut and in the holes, and its thickness."""

from math import pi

from flangedb.base.text import Text, message
from flangedb.rules.common.assumed_nut import ASSUMPTION
from flangedb.rules.common.clauses import gost, rotating_flanges
from flangedb.rules.common.given_factors import MARGIN
from flangedb.rules.common.strength import strength_is_assumed
from flangedb.rules.common.threads import find_thread
from flangedb.rules.core import Criterion, FailureMode, Quantity, Working, alternative, formula
from flangedb.rules.rotating.case import Case
from flangedb.rules.rotating.inputs import WEAKEST_FLANGE_YIELD_MPA, JointInput
from flangedb.rules.rotating.seat import Seat, require_seat
from flangedb.rules.rotating.values import place

_LEAST_STEEL_MODULUS_MPA = 180_000
_STRONG_FLANGE_YIELD_MPA = 640.0  # our own line: an allowable stress that implies more needs its steel named
_ALLOWED = "allowable_bearing_mpa"
_PROJECTED_AREA = place("section 2; mean pressure on the hole", "разд. 2; среднее давление в отверстии")
_SOFT_RIM = Text(
    "The method asks for this check of a worm wheel's rim, and of any flange that is not steel.",
    "Методика требует этой проверки для обода червячного колеса и любого нестального фланца.",
)
_OVERSTATED = message(
    "<allowable_bearing_mpa = {allowed}> is far above what a flange with a yield strength of {steel} MPa bears.",
    "<allowable_bearing_mpa = {allowed}> намного больше, чем выдерживает фланец с пределом текучести {steel} МПа.",
)
_TOO_THIN = message(
    "<{name} = {thickness}> is below the {least} mm that the method takes for {thread}; it does not calculate the "
    "bending of a thinner flange.",
    "<{name} = {thickness}> меньше {least} мм, принятых в методике для {thread}; изгиб более тонкого фланца "
    "в ней не рассчитывается.",
)


@formula("σ_bear", "Bearing stress under the washer", "Напряжение смятия под шайбой", rotating_flanges(18))
def bearing_stress_mpa(F_b: float, D_w: float, d0: float) -> float:
    return 4 * F_b / (pi * (D_w**2 - d0**2))


tightened_bearing_mpa = bearing_stress_mpa.variant(symbols={"F_b": "F0"})
head_bearing_mpa = bearing_stress_mpa.variant(
    name="head_bearing_stress_mpa",
    label=Text("Bearing stress under the head", "Напряжение смятия под головкой"),
    symbols={"D_w": "S_h"},
)


@formula(
    "[σ_bear]",
    "Limiting pressure on a steel seat",
    "Предельное давление на стальную опору",
    Text("VDI 2230, table A9: the least ratio of its steels", "VDI 2230, табл. A9: наименьшее отношение для сталей"),
)
def seat_limit_mpa(sigma_yf: float) -> float:
    return 1.5 * sigma_yf


@formula(
    "σ_lim",
    "Limiting pressure on the weaker part",
    "Предельное давление на менее прочную деталь",
    seat_limit_mpa.clause,
)
def weaker_seat_limit_mpa(sigma_yf: float, sigma_y: float) -> float:
    return 1.5 * min(sigma_yf, sigma_y)


nut_seat_limit_mpa = seat_limit_mpa.variant(
    name="weaker_seat_limit_mpa", symbol="σ_lim", label=weaker_seat_limit_mpa.label, symbols={"sigma_yf": "σ_y"}
)


@formula("σ_h", "Bearing stress in a fitted bolt's hole", "Напряжение смятия в отверстии", _PROJECTED_AREA)
def hole_bearing_stress_mpa(F_s1: float, d0: float, H1: float) -> float:
    return F_s1 / (d0 * H1)


_HOLE_STRESSES = {
    (relieved, name): hole_bearing_stress_mpa.variant(symbols={"F_s1": force, "H1": thickness})
    for relieved, force in ((False, "F_s1"), (True, "F_s2"))
    for name, thickness in (("flange_thickness_mm", "H1"), ("second_flange_thickness_mm", "H2"))
}


@formula("[σ_h]", "Allowable bearing stress in the hole", "Допускаемое напряжение смятия в отверстии", ASSUMPTION)
def hole_limit_mpa(sigma_yf: float, sigma_y: float) -> float:
    return 0.8 * min(sigma_yf, sigma_y)


@alternative(hole_limit_mpa, ASSUMPTION, symbols={"allowed": "[σ_bear]"})
def given_hole_limit_mpa(allowed: float, sigma_y: float) -> float:
    return min(allowed, 0.8 * sigma_y)


@alternative(hole_limit_mpa, ASSUMPTION, symbols={"allowed": "[σ_bear]"})
def capped_hole_limit_mpa(allowed: float, sigma_yf: float, sigma_y: float) -> float:
    return min(allowed, 0.8 * min(sigma_yf, sigma_y))


BEARING = Criterion(
    "bearing",
    Text("The washer does not crush the flange", "Прочность фланца на смятие под шайбой обеспечена"),
    "σ_bear ≤ [σ_bear], mpa",
    rotating_flanges(18),
)
HOLE_BEARING = Criterion(
    "hole_bearing",
    Text("The fitted bolts do not crush their holes", "Прочность отверстий под призонные болты на смятие обеспечена"),
    "σ_h ≤ [σ_h], mpa",
    _PROJECTED_AREA,
)
STANDARD_THICKNESS = Criterion(
    "flange_thickness",
    Text("The flange is as thick as the standard's", "Фланец не тоньше стандартного"),
    "H ≥ b2, mm",
    gost("Tables 1 and 2", "табл. 1 и 2"),
)
_SEAT = BEARING.needing(_ALLOWED)
_STIFFNESS = FailureMode(
    "flange_thickness", Text("The flange is thick enough", "Толщина фланца достаточна"), (STANDARD_THICKNESS,)
)
FAILURE_MODES = (_SEAT, HOLE_BEARING, _STIFFNESS)
STEPS: tuple[Quantity, ...] = (
    *(bearing_stress_mpa, tightened_bearing_mpa, head_bearing_mpa, seat_limit_mpa),
    *_HOLE_STRESSES.values(),
    *(hole_limit_mpa, given_hole_limit_mpa, capped_hole_limit_mpa),
    *(weaker_seat_limit_mpa, nut_seat_limit_mpa),
)


def _is_soft(given: JointInput, case: Case) -> bool:
    return case.soft_rim or min(given.flange_modulus_mpa, given.second_flange_modulus_mpa) < _LEAST_STEEL_MODULUS_MPA


def _yield(working: Working, given: JointInput) -> float:
    return given.flange_yield_mpa or working.assume("flange_yield_mpa", WEAKEST_FLANGE_YIELD_MPA)


def _state_yields(working: Working, given: JointInput, needed: float) -> None:
    """What a pass needs of the strengths that were left out."""
    if given.flange_yield_mpa is None and given.allowable_bearing_mpa is None:
        working.rests_on("flange_yield_mpa", WEAKEST_FLANGE_YIELD_MPA, needed)
    elif given.flange_yield_mpa is None and needed > WEAKEST_FLANGE_YIELD_MPA:
        working.rests_on("flange_yield_mpa", None, needed)
    if strength_is_assumed(working, given):
        working.rests_on("bolt_yield_mpa", working.results["bolt_yield_mpa"], needed)


def _check_given_bearing(working: Working, given: JointInput, stress: float, allowed: float, bolt_yield: float) -> None:
    """A given allowable stress counts only as far as the flange's and the bolt's steel bear it out."""
    steel = given.flange_yield_mpa
    most = (
        working.step(weaker_seat_limit_mpa, steel, bolt_yield)
        if steel
        else working.step(nut_seat_limit_mpa, bolt_yield)
    )
    working.check(BEARING, stress, min(allowed, most))
    steel = steel or _STRONG_FLANGE_YIELD_MPA
    if allowed > MARGIN * seat_limit_mpa(steel):
        needs = working.left_out(["flange_yield_mpa"]) or [_ALLOWED]
        working.cannot_check(_SEAT, needs, _OVERSTATED.format(allowed=allowed, steel=steel))


def check_seat(
    working: Working, given: JointInput, case: Case, seat: Seat, head: float | None, force: float, bolt_yield: float
) -> None:
    """Bearing under the nut or its washer, and under a head that is narrower than the nut."""
    stress = working.step(bearing_stress_mpa if case.opening else tightened_bearing_mpa, force, seat.bearing, seat.hole)
    if head and head < seat.across_flats:
        stress = max(
            stress,
            working.step(head_bearing_mpa, force, require_seat("head_across_flats_mm", head, seat.hole), seat.hole),
        )
    if given.allowable_bearing_mpa is not None:
        _check_given_bearing(working, given, stress, given.allowable_bearing_mpa, bolt_yield)
    elif _is_soft(given, case):
        working.cannot_check(_SEAT, cause=_SOFT_RIM)
    else:
        working.check(BEARING, stress, working.step(seat_limit_mpa, _yield(working, given)))
        if given.flange_yield_mpa is None:
            working.rests_on("flange_yield_mpa", WEAKEST_FLANGE_YIELD_MPA, (BEARING,))


def _thinnest(given: JointInput, case: Case) -> tuple[str, float | None]:
    """The thinner flange, and the input that gives it."""
    first, second = case.layout.thickness, None if given.fastener == "stud" else given.second_flange_thickness_mm
    if second is not None and (first is None or second < first):
        return "second_flange_thickness_mm", second
    return "flange_thickness_mm", first


def write_crushing_limit(working: Working, given: JointInput) -> float:
    """The allowable pressure in a hole or on a spline."""
    bolt_yield, allowed = working.results["bolt_yield_mpa"], given.allowable_bearing_mpa
    if allowed is None:
        return working.step(hole_limit_mpa, _yield(working, given), bolt_yield)
    if given.flange_yield_mpa is None:
        return working.step(given_hole_limit_mpa, allowed, bolt_yield)
    return working.step(capped_hole_limit_mpa, allowed, given.flange_yield_mpa, bolt_yield)


def state_crushing_yields(working: Working, given: JointInput, stress: float) -> None:
    """The conditions under which `stress` keeps within that limit."""
    _state_yields(working, given, stress / hole_limit_mpa(1, 1))


def _check_holes(working: Working, given: JointInput, case: Case) -> None:
    relieved = "relieved_shear_n" in working.results
    force, hole = (
        working.results["relieved_shear_n" if relieved else "fitted_shear_n"],
        working.results["hole_diameter_mm"],
    )
    limit = write_crushing_limit(working, given)
    name, thickness = _thinnest(given, case)
    if case.layout.thickness is None:
        working.rests_on("flange_thickness_mm", None, force / (hole * limit))
    if thickness is None:
        working.rule_out(HOLE_BEARING)
        # The conditions must hold together, so the steel must do for the thinnest flange that is let through.
        stress = min(force / (hole * _least_thickness(working)), limit)
    else:
        stress = working.step(_HOLE_STRESSES[relieved, name], force, hole, thickness)
        working.check(HOLE_BEARING, stress, limit)
    state_crushing_yields(working, given, stress)


def _least_thickness(working: Working) -> float:
    """The low end of section 2's proportion to the bolt."""
    diameter = find_thread(working.catalog, working.results["thread"]).diameter_mm
    return float(working.design_factor("thickness_to_bolt_ratio")["low"]) * diameter


def _judge_thickness(working: Working, given: JointInput, case: Case) -> None:
    layout, (name, thickness) = case.layout, _thinnest(given, case)
    working.rule_out(_STIFFNESS)
    if layout.standard_thickness and thickness and getattr(given, name):
        working.check(STANDARD_THICKNESS, thickness, layout.standard_thickness)
    if layout.standard_thickness and layout.standard:
        return
    least = _least_thickness(working)
    if case.splines and case.splines.height:  # under their roots the flange must keep the web of section 2
        web = float(working.design_factor("web_thickness_ratio")["safe_value"])
        least = max(least, web * least + case.splines.height / 2)
    if layout.thickness is None:
        working.rests_on("flange_thickness_mm", None, least)
    # Crushed holes say it already, and a mend is then held to the proportion too.
    crushed = HOLE_BEARING in working.failed
    if thickness is not None and thickness < least and not crushed:
        cause = _TOO_THIN.format(name=name, thickness=thickness, least=least, thread=working.results["thread"])
        working.cannot_check(_STIFFNESS, [name], cause)


def check_thickness(working: Working, given: JointInput, case: Case) -> None:
    """Judge the flange for the bolt that is in the working. A thin flange is not cured by choosing a larger bolt."""
    if given.allowable_bearing_mpa is not None:
        seat = max(working.results["bearing_stress_mpa"], working.results.get("head_bearing_stress_mpa", 0.0))
        _state_yields(working, given, seat / seat_limit_mpa(1))
    if case.layout.fitted:
        _check_holes(working, given, case)
    else:
        working.rule_out(HOLE_BEARING)
    _judge_thickness(working, given, case)
