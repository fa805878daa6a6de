"""The flange between a gear's rim and its hub: section 1.2 of the course text on rotating flanges."""

from math import inf
from typing import Literal

from flangedb.base.text import Text
from flangedb.rules.common.clauses import rotating_flanges
from flangedb.rules.core import Calculation, FailureMode, MendOptions, Working, formula
from flangedb.rules.core.fields import Inputs, choice, number
from flangedb.rules.rotating import inputs, joint, mends
from flangedb.rules.rotating.case import Case, Opening, fitted_bolts, layout_of

_GEAR_TYPES = {
    "spur": Text("spur or helical", "цилиндрическое"),
    "bevel": Text("bevel", "коническое"),
    "worm": Text("worm wheel", "червячное"),
}
_DIAMETER = Text(
    "The working diameter of a spur gear, the mean one of a bevel gear, the reference one of a worm wheel.",
    "Начальный у цилиндрического колеса, средний делительный у конического, делительный у червячного.",
)
_AXIAL = Text(
    "Positive presses the flanges together, as it should.",
    "Положительная прижимает фланцы друг к другу, как и следует.",
)
_OFFSET = Text(
    "Positive where the radial force's moment opposes that of a positive axial force; if unsure, try both signs.",
    "Положительно, если момент радиальной силы противоположен моменту положительной осевой; "
    "при сомнении проверьте оба знака.",
)
_FORCES_KNOWN = FailureMode(
    "mesh_forces",
    Text("Every force of the mesh is counted", "Учтены все силы в зацеплении"),
    needs=("axial_force_n",),
)
_NO_AXIAL_FORCE = Text(
    "A bevel or worm wheel has an axial force, but none was given: it is taken as 0.",
    "У конического и червячного колеса есть осевая сила, но она не задана и принята равной 0.",
)
_PULLS_APART = Text(
    "The axial force pulls the flanges apart. The method advises placing them so that it presses them together.",
    "Осевая сила раскрывает стык. Методика рекомендует располагать фланцы так, чтобы она их прижимала.",
)


class _Mesh(Inputs):
    gear_type: Literal["spur", "bevel", "worm"] = choice("Gear", "Колесо", _GEAR_TYPES, "spur")
    gear_diameter_mm: float = number("d_g", "Diameter of the gear", "Диаметр колеса", gt=0, hint=_DIAMETER)
    tangential_force_n: float = number("F_t", "Tangential force in the mesh", "Окружная сила в зацеплении", gt=0)
    radial_force_n: float = number("F_r", "Radial force in the mesh", "Радиальная сила в зацеплении")
    axial_force_n: float = number("F_x", "Axial force in the mesh", "Осевая сила в зацеплении", 0.0, hint=_AXIAL)
    load_offset_mm: float = number(
        "l", "Distance from the joint to the forces", "Расстояние от стыка до плоскости сил", hint=_OFFSET
    )
    spigot_width_mm: float = number("b", "Width of the centring spigot", "Ширина центрирующего пояска", 0.0, ge=0)
    bolt_count: int = inputs.BOLT_COUNT_FIELD
    fitted_count: int | None = inputs.fitted_count_field(inputs.ALL_FITTED)
    bolt_circle_mm: float = inputs.BOLT_CIRCLE_FIELD


class GearFlangeInput(inputs.JointInput, _Mesh):
    """The forces in the mesh, where they act, and the bolts."""


@formula("T", "Torque", "Крутящий момент", rotating_flanges(8))
def torque_nm(F_t: float, d_g: float) -> float:
    return F_t * d_g / 2000


@formula("M_x", "Overturning moment about x", "Опрокидывающий момент относительно оси x", rotating_flanges(9))
def moment_x_nm(F_t: float, l: float, b: float) -> float:
    return F_t * (l - b / 2) / 1000


@formula("M_y", "Overturning moment about y", "Опрокидывающий момент относительно оси y", rotating_flanges(10))
def moment_y_nm(F_r: float, l: float, b: float, F_x: float, d_g: float) -> float:
    return (F_r * (l - b / 2) - F_x * d_g / 2) / 1000


def _evaluate(given: GearFlangeInput, working: Working) -> None:
    bolts, axial, diameter = given.bolt_count, given.axial_force_n, given.gear_diameter_mm
    layout = layout_of(given, bolts, fitted_bolts(working, given.fitted_count, bolts, bolts), given.bolt_circle_mm)
    if given.gear_type != "spur" and "axial_force_n" not in given.model_fields_set:
        working.cannot_check(_FORCES_KNOWN, cause=_NO_AXIAL_FORCE)
    else:
        working.rule_out(_FORCES_KNOWN)
    if axial < 0:
        working.warn(_PULLS_APART)
    arm = given.load_offset_mm, given.spigot_width_mm
    torque = working.step(torque_nm, given.tangential_force_n, diameter)
    about_x = working.step(moment_x_nm, given.tangential_force_n, *arm)
    about_y = working.step(moment_y_nm, given.radial_force_n, *arm, axial, diameter)
    opening = Opening(about_x, about_y, axial, presses=True)
    joint.check_joint(working, given, Case(layout, torque, opening, soft_rim=given.gear_type == "worm"))


def _mend_options(given: GearFlangeInput, working: Working) -> MendOptions:
    bolts, circle = given.bolt_count, given.bolt_circle_mm
    # Bolts that are inside the teeth must stay there, face and all.
    overhang = working.results["flange_diameter_mm"] - circle
    largest = given.gear_diameter_mm - overhang if circle < given.gear_diameter_mm else inf
    return mends.mend_options(
        given,
        working,
        mends.more_fitted(bolts, bolts if given.fitted_count is None else given.fitted_count),
        mends.more_bolts(bolts, given.fitted_count),
        mends.larger_circles(given, circle, largest),
    )


CALCULATION = Calculation(
    name="gear-flange",
    title=Text("Flange of a gear's rim and hub", "Фланцевое соединение обода и ступицы колеса"),
    summary=Text(
        "The preload and every check of the bolts that hold a spur, bevel or worm wheel's rim.",
        "Затяжка и все проверки болтов, крепящих обод цилиндрического, конического или червячного колеса.",
    ),
    model=GearFlangeInput,
    evaluate=_evaluate,
    steps=(torque_nm, moment_x_nm, moment_y_nm, *joint.steps(presses=True)),
    headline=joint.HEADLINE,
    failure_modes=(_FORCES_KNOWN, *joint.FAILURE_MODES),
    example={
        "gear_type": "spur",
        "gear_diameter_mm": 400,
        "tangential_force_n": 20000,
        "radial_force_n": 7500,
        "axial_force_n": 4000,
        "load_offset_mm": 25,
        "spigot_width_mm": 10,
        "bolt_count": 12,
        "bolt_circle_mm": 280,
    },
    notes=(
        Text(
            "A centring spigot takes the forces across the axis; the bolts are sheared by the torque alone.",
            "Поперечные силы воспринимает центрирующий поясок; на срез болты нагружены только крутящим моментом.",
        ),
        joint.FITTED_NOTE,
        joint.FATIGUE_NOTE,
    ),
    mend_options=_mend_options,
)
