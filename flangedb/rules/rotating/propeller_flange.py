"""The flange between a propeller's hub and its shaft: section 1.3 of the course text on rotating flanges."""

from math import hypot, pi
from typing import Literal

from flangedb.base.text import Text
from flangedb.rules.common.given_factors import MARGIN
from flangedb.rules.core import Calculation, FailureMode, MendOptions, Working, formula
from flangedb.rules.core.declarations import note_about
from flangedb.rules.core.fields import Inputs, choice, number
from flangedb.rules.rotating import conditions, inputs, joint, mends, teeth
from flangedb.rules.rotating.case import Case, Opening, Splines, fitted_bolts, layout_of
from flangedb.rules.rotating.values import section

_DRIVES = {"fitted": Text("fitted bolts", "призонные болты"), "splines": Text("face splines", "торцевые шлицы")}
_FOR_LOAD_FACTOR = Text(
    "Needed to compute χ; held against the flange's size.", "Нужна для вычисления χ; сверяется с размерами фланца."
)
_CROSS_FORCE = FailureMode(
    "cross_force", Text("The joint carries the weight and the side force", "Стык выдерживает вес и боковую силу")
)
_CROSS_FORCE_TOO_LARGE = Text(
    "The method leaves them out of the shear, but here their {force} N, with the torque, is more than the bolts and "
    "friction hold. Take larger or tighter bolts, or check the spigot that is to carry them.",
    "В методике они не входят в сдвигающую нагрузку, но здесь их {force} Н вместе с крутящим моментом больше, чем "
    "держат болты и трение. Увеличьте болты, их затяжку или проверьте центрирующий поясок, который их воспримет.",
)
_HALF_IN_RESERVE = Text(
    "(26) and (27) are followed as printed: they keep only half of the splines' opening force in reserve. "
    "A pass needs the whole.",
    "Формулы (26) и (27) применены как напечатаны: в стыке остаётся лишь половина осевого усилия шлицев. "
    "Для положительного вывода нужно полное.",
)


class _Propeller(Inputs):
    torque_nm: float = number("T", "Torque", "Крутящий момент", gt=0)
    thrust_n: float = number("F_T", "Thrust", "Сила тяги винта", hint=inputs.THRUST_SIGN)
    side_force_n: float = number("F_side", "Side force on the propeller", "Нагрузка бокового обдува винта", 0.0, ge=0)
    weight_n: float = number("F_g", "Weight of the propeller, with overload", "Вес винта с учётом перегрузки", ge=0)
    gyroscopic_moment_nm: float = number("M_g", "Gyroscopic moment", "Гироскопический момент", 0.0, ge=0)
    load_offset_mm: float = number(
        "l", "Distance from the joint to the forces", "Расстояние от стыка до плоскости сил", ge=0
    )
    bolt_count: int = inputs.BOLT_COUNT_FIELD
    bolt_circle_mm: float = inputs.BOLT_CIRCLE_FIELD
    drive: Literal["fitted", "splines"] = choice("Torque is carried by", "Момент передают", _DRIVES, "fitted")
    fitted_count: int | None = inputs.fitted_count_field(inputs.ALL_FITTED)
    spline_angle_deg: float = inputs.SPLINE_ANGLE_FIELD
    spline_height_mm: float | None = inputs.spline_height_field(_FOR_LOAD_FACTOR)


class PropellerFlangeInput(inputs.JointInput, _Propeller):
    """The propeller's loads, and the bolts or studs."""


@formula("M_x", "Overturning moment about x", "Опрокидывающий момент относительно оси x", section(1.3))
def moment_x_nm(F_side: float, l: float) -> float:
    return F_side * l / 1000


@formula("M_y", "Overturning moment about y", "Опрокидывающий момент относительно оси y", section(1.3))
def moment_y_nm(F_g: float, l: float, M_g: float) -> float:
    """The gyroscopic moment acts either way; adding it is the worse."""
    return F_g * l / 1000 + M_g


def _judge_cross_force(working: Working, given: PropellerFlangeInput, case: Case) -> None:
    """The method neglects the forces across the shaft, which is sound only while they are small."""
    working.rule_out(_CROSS_FORCE)
    force, found, layout = hypot(given.weight_n, given.side_force_n), working.results, case.layout
    if case.splines or not working.ok:
        return
    held = layout.bolts * given.friction * found["preload_n"]
    if layout.fitted:
        held += layout.fitted * found["allowable_shear_mpa"] * pi * found["hole_diameter_mm"] ** 2 / 4
    if force + layout.bolts * found["shear_load_n"] > held * (MARGIN if layout.fitted else 1):
        working.cannot_check(
            _CROSS_FORCE,
            ["thread" if layout.fitted else "preload_n"],
            _CROSS_FORCE_TOO_LARGE.format(force=round(force)),
        )


def _evaluate(given: PropellerFlangeInput, working: Working) -> None:
    bolts = given.bolt_count
    if given.drive == "splines":
        if given.fitted_count is not None:  # unused, but more of them than bolts is still a mistake
            fitted_bolts(working, given.fitted_count, bolts, 0)
        working.ignore("fitted_count")
        splines, fitted = Splines(given.spline_angle_deg, given.spline_height_mm), 0
    else:
        working.ignore("spline_angle_deg")
        splines, fitted = None, fitted_bolts(working, given.fitted_count, bolts, bolts)
    if not splines:
        working.ignore("spline_height_mm")
    about_x = working.step(moment_x_nm, given.side_force_n, given.load_offset_mm)
    about_y = working.step(moment_y_nm, given.weight_n, given.load_offset_mm, given.gyroscopic_moment_nm)
    layout = layout_of(given, bolts, fitted, given.bolt_circle_mm)
    case = Case(layout, given.torque_nm, Opening(about_x, about_y, given.thrust_n), splines)
    joint.check_joint(working, given, case)
    teeth.check_teeth(working, given, case)
    _judge_cross_force(working, given, case)


def _mend_options(given: PropellerFlangeInput, working: Working) -> MendOptions:
    bolts, circles = given.bolt_count, mends.larger_circles(given, given.bolt_circle_mm)
    if given.drive == "splines":
        return mends.mend_options(given, working, mends.more_bolts(bolts, None), circles)
    return mends.mend_options(
        given,
        working,
        mends.more_fitted(bolts, bolts if given.fitted_count is None else given.fitted_count),
        mends.more_bolts(bolts, given.fitted_count),
        [{"drive": "splines", "spline_angle_deg": given.spline_angle_deg}],
        circles,
    )


CALCULATION = Calculation(
    name="propeller-flange",
    title=Text("Flange of a propeller's hub", "Фланцевое соединение вала и втулки винта"),
    summary=Text(
        "The preload and every check of the bolts or studs, with the torque on fitted bolts or on face splines.",
        "Затяжка и все проверки болтов или шпилек при передаче момента призонными болтами или торцевыми шлицами.",
    ),
    model=PropellerFlangeInput,
    evaluate=_evaluate,
    steps=(moment_x_nm, moment_y_nm, *joint.steps(splines=True), *teeth.STEPS),
    headline=(*joint.HEADLINE, "spline_force_n"),
    failure_modes=(conditions.SPLINE_OPENING, *joint.FAILURE_MODES, *teeth.FAILURE_MODES, _CROSS_FORCE),
    example={
        "torque_nm": 12000,
        "thrust_n": 30000,
        "side_force_n": 1500,
        "weight_n": 3000,
        "gyroscopic_moment_nm": 600,
        "load_offset_mm": 200,
        "bolt_count": 12,
        "bolt_circle_mm": 240,
    },
    notes=(
        Text(
            "The method is written for aircraft propellers. It leaves out unbalance, "
            "and shears the bolts by the torque alone.",
            "Методика разработана для воздушных винтов. Неуравновешенность не учитывается, "
            "а на срез болты нагружены только крутящим моментом.",
        ),
        note_about("spline_force_n", _HALF_IN_RESERVE),
        joint.FITTED_NOTE,
        joint.FATIGUE_NOTE,
    ),
    mend_options=_mend_options,
)
