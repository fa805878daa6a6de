"""The external force on the most loaded bolt of a joint that is pulled or tipped open."""

from collections.abc import Callable
from math import pi
from typing import Literal, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, join, mention, message, to_give
from flangedb.rules.common import bolt_room
from flangedb.rules.common.clauses import threaded_joints
from flangedb.rules.common.joint_fit import NUTS_CLEAR
from flangedb.rules.common.tensioned_bolt import AS_GIVEN
from flangedb.rules.core import FailureMode, Quantity, Working, alternative, formula
from flangedb.rules.core.fields import Inputs, choice, fields_of, number

OPENING = threaded_joints("opening force", "сила, раскрывающая стык")
_OVERTURNING = threaded_joints("overturning moment", "опрокидывающий момент")
_BRACKET = threaded_joints("bracket", "кронштейн")
LECTURE_BOLT_COUNT = 4

_CASES = {
    "force": Text("force on a bolt", "сила на болт"),
    "cover": Text("pressure cover", "крышка под давлением"),
    "moment": Text("overturning moment", "опрокидывающий момент"),
    "bracket": Text("bracket", "кронштейн"),
}
# For each case, the loads that mark it, then the other inputs that it uses.
_USES = {
    "force": (("external_force_n",), ()),
    "cover": (("pressure_mpa",), ("sealed_diameter_mm", "bolt_circle_mm", "bolt_count")),
    "moment": (("moment_nm",), ("row_distance_mm", "bolt_count")),
    "bracket": (("axial_force_n", "cross_force_n"), ("axial_arm_mm", "cross_arm_mm", "row_distance_mm", "bolt_count")),
}
_CASE_HINT = Text("Left out, it follows from the load given.", "Если не задан, определяется по заданной нагрузке.")
_FOR_COVER = Text("For a cover.", "Для крышки.")
_CIRCLE_HINT = Text(
    "For a cover. Left out, the result states the least that has room for the bolts.",
    "Для крышки. Если не задан, в результате указывается наименьший, при котором болты помещаются.",
)
_COUNT_HINT = Text(
    "Under a moment and in a bracket they stand in two equal rows; left out there, 4 as in the lecture.",
    "При опрокидывающем моменте и в кронштейне — в два равных ряда; по умолчанию там 4, как в лекции.",
)
_ROWS_HINT = Text(
    "For a moment or a bracket, which tips about the line midway between the rows.",
    "Для момента и кронштейна; ось поворота — посередине между рядами.",
)
_AXIAL_HINT = Text("For a bracket: along the bolts, off the base.", "Для кронштейна: вдоль болтов, от основания.")
_CROSS_HINT = Text("For a bracket: along the joint, across the rows.", "Для кронштейна: вдоль стыка, поперёк рядов.")
_AXIAL_ARM_HINT = Text(
    "From the middle of the joint; positive if this force tips the bracket against the cross force.",
    "От середины стыка; положительно, если эта сила опрокидывает кронштейн навстречу сдвигающей.",
)
_CROSS_ARM_HINT = Text("Its height above the joint.", "Расстояние до плоскости стыка.")

_NO_LOAD = message(
    "<case:> no load is given; give one of: {names}", "<case:> нагрузка не задана; задайте одно из: {names}"
)
_MANY_LOADS = message(
    "<case:> loads of different cases are given ({cases}); keep one, or choose with <--case>",
    "<case:> заданы нагрузки разных случаев ({cases}); оставьте одну или выберите случай через <--case>",
)
_NEEDED = message(
    "<{name}:> required for the case “{case}” ({label}<?; {flag}>)",
    "<{name}:> нужно задать для случая «{case}» ({label}<?; {flag}>)",
)
_ODD_COUNT = message(
    "<bolt_count:> {count} bolts do not make two equal rows; it must be even",
    "<bolt_count:> {count} не делится на два равных ряда; нужно чётное число",
)
_ROWS_OVERLAP = message(
    "<row_distance_mm:> holes of {hole} mm overlap in rows {distance} mm apart; it must be above {hole}",
    "<row_distance_mm:> отверстия {hole} мм пересекаются при расстоянии между рядами {distance} мм; "
    "нужно больше {hole}",
)
_DROPPED = Text("The case “{case}” leaves out {names}.", "В случае «{case}» не учитывается: {names}.")
_OFF_CENTRE = Text(
    "A lone bolt on a circle is off the middle of the cover, which tips about its edge.",
    "Единственный болт на окружности смещён от центра крышки, и она опрокидывается вокруг кромки.",
)
WHOLE_LOAD = FailureMode(
    "whole_load", Text("All the load on the bolts is counted", "Учтена вся нагрузка, действующая на болты")
)


class OpeningLoadInputs(Inputs):
    """The load, in one of four forms."""

    case: Literal["force", "cover", "moment", "bracket"] | None = choice(
        "Load case", "Случай нагружения", _CASES, None, hint=_CASE_HINT
    )
    external_force_n: float | None = number("F", "External force on one bolt", "Внешняя сила на один болт", None, ge=0)
    pressure_mpa: float | None = number("p", "Gauge pressure", "Избыточное давление", None, ge=0, hint=_FOR_COVER)
    sealed_diameter_mm: float | None = number(
        "D", "Diameter under pressure", "Диаметр, на который действует давление", None, gt=0, hint=_FOR_COVER
    )
    bolt_circle_mm: float | None = number(
        "D_b", "Bolt circle diameter", "Диаметр окружности болтов", None, gt=0, hint=_CIRCLE_HINT
    )
    bolt_count: int | None = number("z", "Number of bolts", "Число болтов", None, ge=1, le=10_000, hint=_COUNT_HINT)
    moment_nm: float | None = number("T", "Overturning moment", "Опрокидывающий момент", None)
    row_distance_mm: float | None = number(
        "l", "Distance between the rows of bolts", "Расстояние между рядами болтов", None, gt=0, hint=_ROWS_HINT
    )
    axial_force_n: float | None = number("F_a", "Pull-off force", "Отрывающая сила", None, ge=0, hint=_AXIAL_HINT)
    axial_arm_mm: float = number("l1", "Arm of the pull-off force", "Плечо отрывающей силы", 0.0, hint=_AXIAL_ARM_HINT)
    cross_force_n: float | None = number("F_q", "Cross force", "Сдвигающая сила", None, ge=0, hint=_CROSS_HINT)
    cross_arm_mm: float | None = number(
        "l2", "Arm of the cross force", "Плечо сдвигающей силы", None, ge=0, hint=_CROSS_ARM_HINT
    )


class OpeningLoad(NamedTuple):
    """`check_room` judges a bolt's diameter; it raises InputError if holes overlap. The last two are a bracket's."""

    bolt_force_n: float
    bolt_count: int
    check_room: Callable[[Working, float], None]
    axial_force_n: float = 0.0
    cross_force_n: float = 0.0


_NAME = "external_force_max_n"
_LABEL = Text("External force on the most loaded bolt", "Внешняя нагрузка на наиболее нагруженный болт")
GIVEN_FORCE = Quantity(_NAME, "F", _LABEL, AS_GIVEN)


@formula("F", *_LABEL, OPENING, name=_NAME)
def cover_force_n(p: float, D: float, z: float) -> float:
    return p * pi * D**2 / (4 * z)


@alternative(cover_force_n, _OVERTURNING)
def overturning_force_n(T: float, z: float, l: float) -> float:
    """The lecture's T/(2l), for any even number of bolts."""
    return 2000 * abs(T) / (z * l)


@formula("T", "Overturning moment", "Опрокидывающий момент", _BRACKET)
def overturning_moment_nm(F_q: float, l2: float, F_a: float, l1: float) -> float:
    return (F_q * l2 - F_a * l1) / 1000


@alternative(cover_force_n, _BRACKET)
def bracket_force_n(F_a: float, z: float, T: float, l: float) -> float:
    """A negative moment loads the other row: it relieves nothing."""
    return F_a / z + 2000 * abs(T) / (z * l)


STEPS = (overturning_moment_nm, cover_force_n, overturning_force_n, bracket_force_n, GIVEN_FORCE)
FAILURE_MODES = (WHOLE_LOAD, NUTS_CLEAR, bolt_room.SEAL_CLEAR)


def _choose_case(working: Working, given: OpeningLoadInputs) -> str:
    loaded = [case for case, (loads, _) in _USES.items() if any(getattr(given, load) is not None for load in loads)]
    if given.case is not None:
        return given.case
    if not loaded:
        names = to_give(load for loads, _ in _USES.values() for load in loads)
        raise InputError(_NO_LOAD.format(names=names), "case")
    if len(loaded) > 1:
        raise InputError(_MANY_LOADS.format(cases=join("; ", map(_CASES.get, loaded))), "case")
    return working.assume("case", loaded[0])


def write_opening_load(working: Working, given: OpeningLoadInputs) -> OpeningLoad:
    """Put the external force on the most loaded bolt in the working."""
    case = _choose_case(working, given)
    used = {"case", *_USES[case][0], *_USES[case][1]}
    working.ignore(*(name for name in OpeningLoadInputs.model_fields if name not in used))
    if dropped := [load for loads, _ in _USES.values() for load in loads if load not in used and getattr(given, load)]:
        working.cannot_check(
            WHOLE_LOAD, ["case"], _DROPPED.format(case=_CASES[case], names=join(", ", map(mention, dropped)))
        )
    working.rule_out(WHOLE_LOAD)
    if case != "cover":
        working.rule_out(bolt_room.SEAL_CLEAR)

    def need(name: str) -> float:
        value: float | None = getattr(given, name)
        if value is None:
            field = fields_of(OpeningLoadInputs)[name]
            raise InputError(_NEEDED.format(name=name, case=_CASES[case], label=field.label, flag=field.flag), name)
        return value

    if case == "force":
        working.rule_out(NUTS_CLEAR)
        return OpeningLoad(working.record(GIVEN_FORCE, need("external_force_n")), 1, lambda *_: None)
    if case == "cover":
        pressure, sealed, count = need("pressure_mpa"), need("sealed_diameter_mm"), int(need("bolt_count"))
        if count == 1 and given.bolt_circle_mm is not None:
            working.cannot_check(WHOLE_LOAD, ["bolt_count"], _OFF_CENTRE)

        def check_circle(own: Working, hole: float) -> None:
            bolt_room.check_cover(own, count, given.bolt_circle_mm, sealed, hole)

        return OpeningLoad(working.step(cover_force_n, pressure, sealed, count), count, check_circle)

    distance = need("row_distance_mm")
    count = given.bolt_count or working.assume("bolt_count", LECTURE_BOLT_COUNT)
    if count % 2:
        raise InputError(_ODD_COUNT.format(count=count), "bolt_count")

    def check_rows(own: Working, hole: float) -> None:
        if hole >= distance:
            raise InputError(_ROWS_OVERLAP.format(hole=hole, distance=distance), "row_distance_mm")
        bolt_room.check_spacing(own, distance, hole)

    if case == "moment":
        return OpeningLoad(working.step(overturning_force_n, need("moment_nm"), count, distance), count, check_rows)
    axial = need("axial_force_n") if given.cross_force_n is None else given.axial_force_n or 0.0
    cross = given.cross_force_n or 0.0
    height = need("cross_arm_mm") if cross else 0.0
    working.ignore(*(arm for arm, force in (("axial_arm_mm", axial), ("cross_arm_mm", cross)) if not force))
    moment = working.step(overturning_moment_nm, cross, height, axial, given.axial_arm_mm)
    return OpeningLoad(working.step(bracket_force_n, axial, count, moment, distance), count, check_rows, axial, cross)
