"""The load factor χ from the compliances of the bolt and of the clamped parts: section 4."""

from math import log, pi, radians, sin
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common.assumed_nut import ASSUMPTION, nut_height_mm
from flangedb.rules.common.clauses import GEOMETRY, rotating_flanges
from flangedb.rules.common.threads import Thread, take
from flangedb.rules.core import Quantity, Working, alternative, formula
from flangedb.rules.rotating.case import Splines
from flangedb.rules.rotating.inputs import GripInput
from flangedb.rules.rotating.seat import Seat, require_seat
from flangedb.rules.rotating.values import constant, given_or, place, section

_PLAIN = {"plain": "Σl_i"}
_BAD_STEP = message(
    "<shank_steps_mm:> [{length}, {diameter}] needs a length above 0 and a diameter above 0, at most the hole's {hole}",
    "<shank_steps_mm:> в [{length}, {diameter}] длина и диаметр должны быть больше 0, а диаметр — не больше {hole}",
)
_SHANK_TOO_LONG = message(
    "<shank_steps_mm> add up to {length} mm; they must fit in the grip, {grip} mm, or the nut cannot be tightened",
    "участки <shank_steps_mm> дают в сумме {length} мм, а толщина пакета — {grip} мм: гайку нельзя затянуть",
)
_TEETH_TOO_HIGH = message(
    "<spline_height_mm = {height}> cuts through a flange that is {thickness} mm thick to the splines' mean section",
    "шлицы высотой <spline_height_mm = {height}> прорезают фланец толщиной {thickness} мм до их среднего сечения",
)


class Stack(NamedTuple):
    """What the fastener clamps. A fitted one fills its hole."""

    seat: Seat
    thickness: float
    washer_thickness: float
    washer_diameter: float | None
    stud: bool
    fitted: bool
    splines: Splines | None


@formula("l_s", "Screwed-in length of a stud", "Длина ввинченного конца шпильки", ASSUMPTION)
def stud_depth_mm(d: float) -> float:
    return d


@formula("L", "Grip", "Толщина стягиваемого пакета", GEOMETRY, optional=("H2", "H_wh"))
def grip_mm(H1: float, H2: float, H_w: float, H_wh: float) -> float:
    return H1 + H2 + H_w + H_wh


@formula("λ_i", "Compliance", "Податливость", rotating_flanges(35))
def compliance_mm_per_n(l_i: float, E_b: float, d_i: float) -> float:
    return 4 * l_i / (pi * E_b * d_i**2)


SHANK_STEPS = Quantity(
    "shank_steps",
    "",
    Text("Plain parts of the shank", "Гладкие участки стержня"),
    rotating_flanges(35),
    Text(*(f"λ_i = {compliance_mm_per_n.in_symbols()}",) * 2),
    columns=(
        Quantity("length_mm", "l_i", Text("Length", "Длина"), GEOMETRY),
        Quantity("diameter_mm", "d_i", Text("Diameter", "Диаметр"), GEOMETRY),
        compliance_mm_per_n,
    ),
)
SHANK_LENGTH = Quantity(
    "plain_length_mm",
    "Σl_i",
    Text("Length of the plain shank", "Длина гладкой части стержня"),
    GEOMETRY,
    Text("the sum of its parts", "сумма длин участков"),
)
SHANK_COMPLIANCE = Quantity(
    "shank_compliance_mm_per_n",
    "λ_s",
    Text("Compliance of the plain shank", "Податливость гладкой части стержня"),
    rotating_flanges(34),
    Text("Σλ_i", "Σλ_i"),
)


@formula(
    "l_t", "Working length of the thread", "Расчётная длина участка с резьбой", rotating_flanges(36), symbols=_PLAIN
)
def thread_length_mm(L: float, plain: float, k_l: float, H_n: float) -> float:
    return L - plain + k_l * H_n


@alternative(thread_length_mm, place("(36′)", "(36′)"), symbols=_PLAIN)
def stud_thread_length_mm(L: float, plain: float, k_l: float, H_n: float, l_s: float) -> float:
    return L - plain + k_l * (H_n + l_s)


thread_compliance = compliance_mm_per_n.variant(
    name="thread_compliance_mm_per_n",
    symbol="λ_t",
    label=Text("Compliance of the threaded part", "Податливость участка с резьбой"),
    symbols={"l_i": "l_t", "d_i": "d1"},
)


@formula("λ_w", "Compliance of the nut's washer", "Податливость шайбы под гайкой", rotating_flanges(37))
def washer_compliance_mm_per_n(H_w: float, E_w: float, D_w: float, d0: float) -> float:
    return 4 * H_w / (pi * E_w * (D_w**2 - d0**2))


@formula("D_wh", "Diameter of the head's washer", "Диаметр шайбы под головкой", rotating_flanges(38))
def head_washer_diameter_mm(S_h: float, H_wh: float) -> float:
    return S_h + H_wh / 2


head_washer_compliance = washer_compliance_mm_per_n.variant(
    name="head_washer_compliance_mm_per_n",
    symbol="λ_wh",
    label=Text("Compliance of the head's washer", "Податливость шайбы под головкой"),
    symbols={"H_w": "H_wh", "D_w": "D_wh"},
)
given_head_washer_compliance = head_washer_compliance.variant(symbols={"H_w": "H_wh"})


@formula(
    "λ_b",
    "Compliance of the bolt with its washers",
    "Податливость деталей системы болта",
    rotating_flanges(34),
    optional=("lam_w", "lam_wh"),
)
def bolt_compliance_mm_per_n(lam_s: float, lam_t: float, lam_w: float, lam_wh: float) -> float:
    return lam_s + lam_t + lam_w + lam_wh


@formula("D_c1", "Small diameter of the cone under the nut", "Меньший диаметр конуса под гайкой", section(4))
def cone_diameter_mm(S: float, H_w: float) -> float:
    return S + H_w


@formula("λ1", "Compliance of the flange under the nut", "Податливость фланца под гайкой", rotating_flanges(39))
def cone_compliance_mm_per_n(E1: float, d0: float, D_c1: float, H1: float) -> float:
    return 2 / (pi * E1 * d0) * log((D_c1 + H1 - d0) * (D_c1 + d0) / ((D_c1 + H1 + d0) * (D_c1 - d0)))


second_cone_diameter = cone_diameter_mm.variant(
    name="second_cone_diameter_mm",
    symbol="D_c2",
    label=Text("Small diameter of the cone under the head", "Меньший диаметр конуса под головкой"),
    symbols={"S": "S_h", "H_w": "H_wh"},
)
second_cone_compliance = cone_compliance_mm_per_n.variant(
    name="second_cone_compliance_mm_per_n",
    symbol="λ2",
    label=Text("Compliance of the flange under the head", "Податливость фланца под головкой"),
    symbols={"E1": "E2", "D_c1": "D_c2", "H1": "H2"},
)


@formula("D_spl", "Diameter of the clamped splines", "Диаметр сжатого участка шлицев", section(4))
def spline_diameter_mm(D_c1: float, H1: float, D_c2: float, H2: float) -> float:
    return (D_c1 + H1 + D_c2 + H2) / 2


@alternative(spline_diameter_mm, section(4))
def stud_spline_diameter_mm(D_c1: float, H1: float) -> float:
    return D_c1 + H1


@formula("λ_spl", "Compliance of the splines", "Податливость торцевых шлицев", rotating_flanges(40))
def spline_compliance_mm_per_n(h: float, E1: float, E2: float, D_spl: float, d0: float, alpha: float) -> float:
    return 4 * h / (pi * ((E1 + E2) / 2) * (D_spl**2 - d0**2) * sin(radians(alpha / 2)))


@formula(
    "λ_f", "Compliance of the flanges", "Податливость деталей системы фланца", section(4), optional=("lam2", "lam_spl")
)
def flange_compliance_mm_per_n(lam1: float, lam2: float, lam_spl: float) -> float:
    return lam1 + lam2 + lam_spl


@formula("χ", "Load factor", "Коэффициент внешней нагрузки", rotating_flanges(33))
def load_factor(lam_f: float, lam_b: float) -> float:
    return lam_f / (lam_b + lam_f)


STEPS = (
    *(grip_mm, SHANK_STEPS, SHANK_COMPLIANCE, SHANK_LENGTH),
    *(nut_height_mm, stud_depth_mm, thread_length_mm, stud_thread_length_mm),
    *(thread_compliance, washer_compliance_mm_per_n, head_washer_diameter_mm, head_washer_compliance),
    *(
        given_head_washer_compliance,
        bolt_compliance_mm_per_n,
        cone_diameter_mm,
        cone_compliance_mm_per_n,
        second_cone_diameter,
    ),
    *(second_cone_compliance, flange_compliance_mm_per_n, load_factor),
)
SPLINE_STEPS = (spline_diameter_mm, stud_spline_diameter_mm, spline_compliance_mm_per_n)


class _Head(NamedTuple):
    """The bolt's head and the flange under it."""

    thickness: float
    across_flats: float
    washer_thickness: float


def write_load_factor(working: Working, given: GripInput, thread: Thread, stack: Stack) -> float:
    """Put χ and its working in the working."""
    head = _read_head(working, given, stack)
    bolt = _bolt_compliance(working, given, thread, stack, head)
    return working.step(load_factor, _flange_compliance(working, given, stack, head), bolt)


def _read_head(working: Working, given: GripInput, stack: Stack) -> _Head | None:
    if stack.stud:
        working.ignore("second_flange_thickness_mm", "head_across_flats_mm", "head_washer_thickness_mm")
        if not stack.splines:
            working.ignore("second_flange_modulus_mpa")
        return None
    working.ignore("stud_depth_mm")
    thickness = given.second_flange_thickness_mm or working.assume("second_flange_thickness_mm", stack.thickness)
    flats = given.head_across_flats_mm or working.assume("head_across_flats_mm", stack.seat.across_flats)
    return _Head(
        thickness, require_seat("head_across_flats_mm", flats, stack.seat.hole), given.head_washer_thickness_mm
    )


def require_steps(steps: list[tuple[float, float]], hole: float) -> None:
    """Each plain part of the shank must be there, and go into the hole."""
    for length, diameter in steps:
        if length <= 0 or not 0 < diameter <= hole:
            raise InputError(_BAD_STEP.format(length=length, diameter=diameter, hole=hole), "shank_steps_mm")


def _shank(working: Working, steps: list[tuple[float, float]], modulus: float, hole: float) -> float:
    require_steps(steps, hole)
    parts = [compliance_mm_per_n(length, modulus, diameter) for length, diameter in steps]
    if steps:
        names = [column.name for column in SHANK_STEPS.columns]
        working.record(SHANK_STEPS, [dict(zip(names, (*s, p), strict=True)) for s, p in zip(steps, parts, strict=True)])
    return working.record(SHANK_COMPLIANCE, sum(parts, 0.0))


def _bolt_compliance(working: Working, given: GripInput, thread: Thread, stack: Stack, head: _Head | None) -> float:
    hole, diameter, modulus = stack.seat.hole, thread.diameter_mm, given.bolt_modulus_mpa
    second, head_washer = (head.thickness, head.washer_thickness) if head else (0.0, 0.0)
    grip = working.step(grip_mm, stack.thickness, second, stack.washer_thickness, head_washer)
    steps = given.shank_steps_mm
    if steps is None:
        steps = working.assume("shank_steps_mm", [(stack.thickness + second, hole if stack.fitted else diameter)])
    shank = _shank(working, steps, modulus, hole)
    plain = working.record(SHANK_LENGTH, sum((length for length, _ in steps), 0.0))
    if round(plain - grip, 9) > 0:
        raise InputError(_SHANK_TOO_LONG.format(length=plain, grip=grip), "shank_steps_mm")

    share = constant(working, "engaged_length_ratio", "k_l")
    nut = given_or(working, given.nut_height_mm, nut_height_mm, diameter)
    if head:
        length = working.step(thread_length_mm, grip, plain, share, nut)
    else:
        depth = given_or(working, given.stud_depth_mm, stud_depth_mm, diameter)
        length = working.step(stud_thread_length_mm, grip, plain, share, nut, depth)
    threaded = working.step(thread_compliance, length, modulus, take(working, thread, "minor_diameter_mm"))

    under_nut = under_head = 0.0
    if not stack.washer_thickness and not head_washer:
        working.ignore("washer_modulus_mpa")
    if stack.washer_thickness:
        under_nut = working.step(
            washer_compliance_mm_per_n, stack.washer_thickness, given.washer_modulus_mpa, stack.seat.bearing, hole
        )
    if head and head_washer:
        outer = stack.washer_diameter or working.step(head_washer_diameter_mm, head.across_flats, head_washer)
        washer = given_head_washer_compliance if stack.washer_diameter else head_washer_compliance
        under_head = working.step(washer, head_washer, given.washer_modulus_mpa, outer, hole)
    return working.step(bolt_compliance_mm_per_n, shank, threaded, under_nut, under_head)


def _flange_compliance(working: Working, given: GripInput, stack: Stack, head: _Head | None) -> float:
    hole, moduli = stack.seat.hole, (given.flange_modulus_mpa, given.second_flange_modulus_mpa)
    cone = working.step(cone_diameter_mm, stack.seat.across_flats, stack.washer_thickness)
    first = working.step(cone_compliance_mm_per_n, moduli[0], hole, cone, stack.thickness)
    second = teeth = 0.0
    if head:
        second_cone = working.step(second_cone_diameter, head.across_flats, head.washer_thickness)
        second = working.step(second_cone_compliance, moduli[1], hole, second_cone, head.thickness)
    if stack.splines and stack.splines.height:
        angle, height = stack.splines.angle, stack.splines.height
        thinner = min(stack.thickness, head.thickness) if head else stack.thickness
        if height / 2 >= thinner:
            raise InputError(_TEETH_TOO_HIGH.format(height=height, thickness=thinner), "spline_height_mm")
        if head:
            clamped = working.step(spline_diameter_mm, cone, stack.thickness, second_cone, head.thickness)
        else:
            clamped = working.step(stud_spline_diameter_mm, cone, stack.thickness)
        teeth = working.step(spline_compliance_mm_per_n, height, *moduli, clamped, hole, angle)
    return working.step(flange_compliance_mm_per_n, first, second, teeth)
