"""Rotation of a flange's cross-section at and between the bolts, after P. S. Marchenko. The rotation is not judged."""

from collections.abc import Callable
from dataclasses import replace
from math import degrees, pi, radians
from typing import Literal

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common import bolt_room, joint_fit
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.common.layout import require_holes_apart, require_holes_within
from flangedb.rules.common.strength import METAL_MODULUS
from flangedb.rules.core import Calculation, Criterion, Working, formula
from flangedb.rules.core.fields import Inputs, choice, number, switch
from flangedb.rules.ring_rotation import ring
from flangedb.rules.ring_rotation.twist import (
    Twist,
    paper_twist,
    rectangle_torsion_factor,
    summed_twist,
    twist,
    twist_integral,
)

_PROFILE_INTERVALS = 16  # even, so that one row falls midway
_MISMATCH = 1.25  # between the sums' mean and the even load's rotation, worth a warning
_POLE_WIDTH = 0.01  # this near q = 1 the paper's form is over a hundred times the solution

_STEEL = Text("The default is an assumption, typical of steel.", "По умолчанию — допущение, типичное для стали.")
_HOLES = Text("Only to check that the holes fit.", "Только для проверки размещения отверстий.")
_FREE = Text("Without it, the ring is free: q = 0.", "Иначе кольцо считается свободным: q = 0.")
_TORSION = {"exact": Text("exact", "точная"), "paper": Text("as in the paper", "по статье")}
_TORSION_HINT = Text(
    "The paper's fit is too stiff where the ring is under three times as wide as thick.",
    "Приближение из статьи завышает жёсткость, если ширина кольца меньше трёх его толщин.",
)


class FlangeRotationInput(Inputs):
    """A flat ring on the end of a cylindrical shell of the same bore, loaded by equal bolts."""

    flange_diameter_mm: float = number("D_out", "Outside diameter of the flange", "Наружный диаметр фланца", gt=0)
    bore_diameter_mm: float = number("D", "Bore of the flange and shell", "Внутренний диаметр фланца и оболочки", gt=0)
    flange_thickness_mm: float = number("h", "Thickness of the flange", "Толщина фланца", gt=0)
    shell_thickness_mm: float = number("s", "Wall thickness of the shell", "Толщина стенки оболочки", gt=0)
    bolt_circle_mm: float = number("D_b", "Bolt circle", "Диаметр болтовой окружности", gt=0)
    bolt_count: int = number("z", "Number of bolts", "Число болтов", ge=2, le=10000)
    bolt_force_n: float = number("P", "Force of one bolt", "Усилие одного болта", gt=0)
    hole_diameter_mm: float | None = number("d0", "Bolt hole", "Диаметр отверстия под болт", None, gt=0, hint=_HOLES)
    modulus_mpa: float = number("E", "Elastic modulus", "Модуль упругости", 210000.0, hint=_STEEL, **METAL_MODULUS)
    poisson_ratio: float = number("μ", "Poisson's ratio", "Коэффициент Пуассона", 0.3, ge=0, le=0.5, hint=_STEEL)
    with_shell: bool = switch("The shell resists rotation", "Учитывать противодействие оболочки", True, hint=_FREE)
    torsion_stiffness: Literal["exact", "paper"] = choice(
        "Torsional stiffness of the ring", "Жёсткость кольца при кручении", _TORSION, "exact", hint=_TORSION_HINT
    )


_NO_RING = message(
    "<bore_diameter_mm = {bore}> must be below <flange_diameter_mm = {outer}>",
    "<bore_diameter_mm = {bore}>, а нужно меньше <flange_diameter_mm = {outer}>",
)
_BOLTS_OFF_THE_RING = message(
    "<bolt_circle_mm = {circle}> must be above the shell's outside diameter, {shell} "
    "(<bore_diameter_mm> + 2·<shell_thickness_mm>), and below <flange_diameter_mm = {outer}>",
    "<bolt_circle_mm = {circle}>, а нужно больше наружного диаметра оболочки {shell} "
    "(<bore_diameter_mm> + 2·<shell_thickness_mm>) и меньше <flange_diameter_mm = {outer}>",
)
_HOLES_CUT_SHELL = message(
    "the holes cut into the shell: <bolt_circle_mm> is {circle} and must be above {limit}",
    "отверстия врезаются в оболочку: <bolt_circle_mm = {circle}>, а нужно больше {limit}",
)
_FIT_FAILS = message(
    "<torsion_stiffness:> the paper's fit gives no stiffness for so narrow a ring; choose exact",
    "<torsion_stiffness:> для столь узкого кольца приближение из статьи неприменимо; выберите exact (точная)",
)
_FIT_IS_OFF = Text(
    "The paper's fit gives {ratio} times the true torsional stiffness of this section.",
    "Отношение жёсткости при кручении по статье к точной для этого сечения равно {ratio}.",
)
_AT_THE_POLE = Text(
    "q = {q} is at the pole of the paper's form, q = 1, so that form is not given.",
    "q = {q}: при q = 1 формула статьи обращается в бесконечность, поэтому она не приводится.",
)
_WRONG_SIGN = Text(
    "q = {q} is below 1, where the paper's form has the wrong sign.",
    "q = {q} меньше 1: здесь формула статьи даёт неверный знак.",
)
_MEAN_IS_OFF = Text(
    "The mean of the sums over bolts is {ratio} times the rotation under an even load, {uniform}°. "
    "Do not take θ_b or θ_m as the flange's whole rotation.",
    "Среднее сумм по болтам составляет {ratio} от поворота при равномерной нагрузке, {uniform}°. "
    "Не принимайте θ_b или θ_m за полный угол поворота фланца.",
)
_ARCS_DO_NOT_MEET = Text(
    "The bolts' arcs do not meet, so the method gives no rotation between bolts. "
    "A real ring turns there too, and its pitch factor is smaller.",
    "Дуги соседних болтов не смыкаются, и метод даёт нулевой поворот между болтами. "
    "Реальное кольцо поворачивается и там, а коэффициент влияния шага у него меньше.",
)
_LARGER_MIDWAY = Text(
    "The sum is larger between bolts than at a bolt. That comes from how the method's arcs overlap; "
    "the design rotation takes a pitch factor of at least 1.",
    "Сумма между болтами больше, чем у болта. Это следствие наложения дуг в методе; "
    "для расчётного угла коэффициент влияния шага принят не меньше 1.",
)


@formula("D_b,min", "Least bolt circle", "Наименьший диаметр болтовой окружности", GEOMETRY)
def least_bolt_circle_mm(D: float, s: float, d0: float) -> float:
    """GOST 19354-74 keeps 0.7 of a hole between its axis and the shaft."""
    return D + 2 * s + 1.4 * d0


@formula("D_out,min", *joint_fit.least_rim_diameter_mm.label, joint_fit.least_rim_diameter_mm.clause)
def least_rim_diameter_mm(D_b: float, d0: float) -> float:
    return D_b + 1.5 * d0


SHELL_CLEAR = Criterion(
    "shell_clear", Text("The nuts clear the shell", "Гайки не задевают оболочку"), "D_b ≥ D_b,min, mm", GEOMETRY
)
RIM_CLEAR = replace(joint_fit.RIM_CLEAR, statement="D_out ≥ D_out,min, mm")
_HOLES_FIT = (joint_fit.NUTS_CLEAR, RIM_CLEAR, SHELL_CLEAR)


def _check_holes(given: FlangeRotationInput, working: Working, hole: float) -> None:
    circle = given.bolt_circle_mm
    distance = working.step(bolt_room.bolt_distance_mm, circle, given.bolt_count)
    bolt_room.check_spacing(working, distance, hole, by_hole=True)
    working.check(RIM_CLEAR, given.flange_diameter_mm, working.step(least_rim_diameter_mm, circle, hole))
    least = working.step(least_bolt_circle_mm, given.bore_diameter_mm, given.shell_thickness_mm, hole)
    working.check(SHELL_CLEAR, circle, least)


def _require_possible(given: FlangeRotationInput) -> None:
    outer, bore, circle = given.flange_diameter_mm, given.bore_diameter_mm, given.bolt_circle_mm
    shell = bore + 2 * given.shell_thickness_mm
    if bore >= outer:
        raise InputError(_NO_RING.format(bore=bore, outer=outer), "bore_diameter_mm")
    if not shell < circle < outer:
        raise InputError(_BOLTS_OFF_THE_RING.format(circle=circle, shell=shell, outer=outer), "bolt_circle_mm")
    if given.hole_diameter_mm is not None:
        require_holes_apart(given.bolt_count, circle, given.hole_diameter_mm)
        require_holes_within(circle, given.hole_diameter_mm, outer, "flange_diameter_mm")
        if circle <= (limit := shell + given.hole_diameter_mm):
            raise InputError(_HOLES_CUT_SHELL.format(circle=circle, limit=limit), "bolt_circle_mm")


def _torsion_constant(given: FlangeRotationInput, working: Working, width: float) -> float:
    height = given.flange_thickness_mm
    exact = rectangle_torsion_factor(width, height)
    if given.torsion_stiffness == "exact":
        return working.step(ring.torsion_constant_mm4, working.record(ring.TORSION_FACTOR, exact), width, height)
    fitted = working.step(ring.paper_torsion_factor, width, height)
    if fitted <= 0:
        raise InputError(_FIT_FAILS, "torsion_stiffness")
    working.warn(_FIT_IS_OFF.format(ratio=round(fitted / exact, 2)))
    return working.step(ring.torsion_constant_mm4, fitted, width, height)


def _write_paper_form(working: Working, q: float, rotation: Callable[[Twist, float], float]) -> None:
    if abs(q - 1) < _POLE_WIDTH:
        working.warn(_AT_THE_POLE.format(q=q))
        return
    if 0 < q < 1:
        working.warn(_WRONG_SIGN.format(q=q))
    # The paper solves the free ring apart, and rightly.
    form = paper_twist if q else twist
    working.record(ring.PAPER_AT_BOLT, rotation(form, 0))
    working.record(ring.PAPER_MIDWAY, rotation(form, 0.5))


def _write_rotations(
    working: Working, scale: float, q: float, arc_deg: float, pitch_deg: float, uniform: float
) -> None:
    reach, pitch = radians(arc_deg), radians(pitch_deg)

    def rotation(form: Twist, share_of_pitch: float) -> float:
        return degrees(scale * summed_twist(form, q, reach, pitch, share_of_pitch * pitch))

    to_midway = [rotation(twist, row / _PROFILE_INTERVALS) for row in range(_PROFILE_INTERVALS // 2 + 1)]
    working.record(ring.ONE_BOLT, degrees(scale * twist(q, pi / 2)))
    at_bolt = working.record(ring.AT_BOLT, to_midway[0])
    midway = working.record(ring.MIDWAY, to_midway[-1])
    mean = working.record(ring.MEAN, degrees(scale * 4 * reach / (pi * pitch) * twist_integral(q)))
    _write_paper_form(working, q, rotation)
    pitch_factor = working.step(ring.pitch_factor, at_bolt, mean)
    working.step(ring.design_rotation_deg, pitch_factor, working.results["rotation_uniform_deg"])
    if "rotation_uniform_with_shell_deg" in working.results:
        working.step(ring.design_rotation_with_shell_deg, pitch_factor, uniform)
    working.record(
        ring.PROFILE,
        [
            {"position_deg": pitch_deg * row / _PROFILE_INTERVALS, "rotation_deg": angle}
            for row, angle in enumerate(to_midway + to_midway[-2::-1])
        ],
    )
    if not 1 / _MISMATCH <= mean / uniform <= _MISMATCH:
        working.warn(_MEAN_IS_OFF.format(ratio=float(f"{mean / uniform:.2g}"), uniform=float(f"{uniform:.3g}")))
    if pitch >= 2 * reach:
        working.warn(_ARCS_DO_NOT_MEET)
    elif midway > at_bolt:
        working.warn(_LARGER_MIDWAY)


def _evaluate(given: FlangeRotationInput, working: Working) -> None:
    _require_possible(given)
    working.judge_nothing()  # the paper sets no limit on the rotation, so holes that fit make no pass
    outer, bore, circle = given.flange_diameter_mm, given.bore_diameter_mm, given.bolt_circle_mm
    height, wall = given.flange_thickness_mm, given.shell_thickness_mm
    modulus, poisson = given.modulus_mpa, given.poisson_ratio

    step = working.step
    radius = step(ring.centroid_radius_mm, outer, bore)
    width = step(ring.ring_width_mm, outer, bore)
    shell = step(ring.shell_radius_mm, bore, wall)
    moment = step(ring.distributed_moment_n, given.bolt_count, given.bolt_force_n, circle, shell, radius)
    uniform = step(ring.rotation_uniform_deg, moment, radius, modulus, height, outer, bore)
    arc = step(ring.bolt_arc_deg, circle, shell)
    pitch = step(ring.bolt_pitch_deg, given.bolt_count)
    shear_modulus = step(ring.shear_modulus_mpa, modulus, poisson)
    torsion = _torsion_constant(given, working, width)
    scale = step(ring.rotation_scale_rad, arc, radius, given.bolt_force_n, shell, shear_modulus, torsion)
    if given.with_shell:
        decay = step(ring.shell_decay_per_mm, poisson, shell, wall)
        resistance = step(
            ring.shell_resistance_n, decay, step(ring.shell_stiffness_nmm, modulus, wall, poisson), height
        )
        uniform = step(ring.rotation_uniform_with_shell_deg, uniform, resistance, shell, moment, radius)
        q = step(ring.shell_restraint, arc, shell, radius, resistance, shear_modulus, torsion)
    else:
        q = working.record(ring.NO_RESTRAINT, 0.0)
    _write_rotations(working, scale, q, arc, pitch, uniform)
    if given.hole_diameter_mm is not None:
        _check_holes(given, working, given.hole_diameter_mm)


CALCULATION = Calculation(
    name="flange-rotation",
    title=Text("Rotation of a flange under its bolts", "Поворот сечения фланца под нагрузкой болтов"),
    summary=Text(
        "How far the flange's section turns, allowing for the pitch of its bolts. The rotation is not judged.",
        "Угол поворота сечения фланца с учётом шага болтов. Справочный расчёт.",
    ),
    model=FlangeRotationInput,
    evaluate=_evaluate,
    steps=(
        *ring.STEPS,
        *(bolt_room.bolt_distance_mm, bolt_room.least_hole_distance_mm, least_rim_diameter_mm, least_bolt_circle_mm),
    ),
    headline=(
        "design_rotation_deg",
        "design_rotation_with_shell_deg",
        "rotation_uniform_deg",
        "rotation_uniform_with_shell_deg",
        "rotation_at_bolt_deg",
        "rotation_midway_deg",
        "rotation_mean_deg",
        "pitch_factor",
    ),
    failure_modes=tuple(criterion.needing("hole_diameter_mm") for criterion in _HOLES_FIT),
    example={
        "flange_diameter_mm": 440,
        "bore_diameter_mm": 300,
        "flange_thickness_mm": 24,
        "shell_thickness_mm": 16,
        "bolt_circle_mm": 400,
        "bolt_count": 8,
        "bolt_force_n": 20000,
    },
    notes=(
        Text(
            "Rebuilt: most formulas are lost from our copy of the paper and were derived again from its words. "
            "It has no worked example to test them against. The rotation is for information and is not judged.",
            "Формулы восстановлены: в нашей копии статьи большинство из них утрачено, они выведены заново по тексту. "
            "Числового примера для сверки в ней нет. Результат справочный, заключение о прочности не даётся.",
        ),
        Text(
            "The paper drops the sin(qξ) term, so its form has a pole at q = 1 and does not tend to the free ring. "
            "The term is kept here; the paper's form, with the same C and q, is marked *.",
            "В статье опущено слагаемое sin(qξ): её формула имеет полюс при q = 1 и не переходит в решение для "
            "свободного кольца. Здесь оно сохранено; формула статьи при тех же C и q отмечена знаком *.",
        ),
        Text(
            "Assumed: the pitch factor is the angle at a bolt over the mean angle; the even load "
            "acts on the arm from the bolt circle to the shell; ring and shell are of one material; holes do not "
            "weaken the ring; the flanges do not bear on each other outside the shell's mean radius.",
            "Допущения: коэффициент влияния шага равен отношению угла у болта к среднему; плечо "
            "равномерной нагрузки — от болтовой окружности до оболочки; кольцо и оболочка из одного материала; "
            "отверстия кольцо не ослабляют; за средним радиусом оболочки фланцы друг на друга не опираются.",
        ),
        Text(
            "The sums over bolts treat the ring as a bar in torsion, at rest where a bolt's arc ends, and ignore its "
            "bending. So their mean is not the rotation under an even load, and the pitch factor can far overstate "
            "the unevenness. The design rotation, which the paper recommends for few bolts, errs high with it; "
            "θ_d also leaves out the shell, as the paper's (1) does.",
            "В суммах по болтам кольцо считается скручиваемым стержнем, неподвижным на концах дуги болта; его изгиб не "
            "учтён. Поэтому их среднее не равно повороту при равномерной нагрузке, а коэффициент влияния шага может "
            "сильно завышать неравномерность. Вместе с ним завышен и расчётный угол, рекомендуемый в статье при малом "
            "числе болтов; θ_d к тому же не учитывает оболочку, как и формула (1) статьи.",
        ),
    ),
)
