"""A bolt that is sized on its minor diameter: its inputs, the diameter that it needs, and what mends it."""

from math import pi, sqrt

from flangedb.base.text import Text, message
from flangedb.rules.common import bolt_stress, strength
from flangedb.rules.common.clauses import threaded_joints
from flangedb.rules.common.threads import larger_threads, thread_field
from flangedb.rules.core import MendOptions, Working, formula
from flangedb.rules.core.fields import Inputs

AS_GIVEN = Text("Input", "Исходные данные")
STATIC_ONLY = Text(
    "The check is static: a load that varies needs a fatigue check too. "
    "The safety factors are those of the text on rotating flange joints; the lecture gives none.",
    "Расчёт статический: при переменной нагрузке нужна и проверка на усталость. "
    "Запасы прочности взяты из текста о вращающихся фланцевых соединениях; в лекции их нет.",
)
STANDARD_NUT = message(
    "The nut is taken as standard and of the bolt's class, so that the bolt breaks before the thread strips. "
    "For a tapped hole or a low nut, use `thread` as well.",
    "Гайка считается стандартной и соответствующей классу болта: стержень рвётся раньше, чем срезается резьба. "
    "Для резьбового отверстия или низкой гайки нужен ещё расчёт `thread`.",
)
AXIAL_FORCE = threaded_joints("axial force", "осевая сила")
TIGHTENED_JOINT = threaded_joints("tightened joint", "затянутое соединение")


class BoltStrengthInputs(Inputs):
    """What the allowable tensile stress is found from."""

    strength_class: str = strength.STRENGTH_CLASS_FIELD
    bolt_yield_mpa: float | None = strength.BOLT_YIELD_FIELD
    tightening: strength.Tightening = strength.TIGHTENING_FIELD
    static_safety: float | None = strength.STATIC_SAFETY_FIELD


class _ThreadInputs(Inputs):
    thread: str | None = thread_field()
    twist_factor: float | None = bolt_stress.TWIST_FACTOR_FIELD


# Pydantic lists the fields of the last base first.
class TensionedBoltInputs(BoltStrengthInputs, _ThreadInputs):
    """A metric bolt, named or to be sized, and its strength."""


@formula("σ_t", "Tensile stress", "Напряжение растяжения", AXIAL_FORCE)
def tensile_stress_mpa(F: float, d1: float) -> float:
    return 4 * F / (pi * d1**2)


@formula("F_d", "Design force on the bolt", "Расчётная нагрузка на болт", TIGHTENED_JOINT)
def design_force_n(beta: float, F0: float) -> float:
    return beta * F0


@formula("d1_min", "Least minor diameter", "Наименьший внутренний диаметр резьбы", AXIAL_FORCE, symbols={"s": "[σ]"})
def required_minor_diameter_mm(F_d: float, s: float) -> float:
    return sqrt(4 * F_d / (pi * s))


def strength_mends(working: Working, given: BoltStrengthInputs) -> MendOptions:
    """A stronger bolt; and controlled tightening, where that would lower the safety factor."""
    yield strength.stronger_bolts(working, given)
    if given.tightening == "uncontrolled" and given.static_safety is None and "tightening" not in working.unused:
        yield [{"tightening": "controlled"}]


def bolt_mends(working: Working, given: TensionedBoltInputs) -> MendOptions:
    """A larger thread, and all of `strength_mends`."""
    yield larger_threads(working, given.thread)
    yield from strength_mends(working, given)


def allowable_tension(working: Working, given: BoltStrengthInputs, tightening: strength.Tightening) -> float:
    """Write [σ] for a bolt whose strength counts in STATIC_STRENGTH alone."""
    yield_mpa = strength.yield_strength(working, given, proportional=(bolt_stress.STATIC_STRENGTH,))
    return strength.allowable_stress(working, yield_mpa, tightening)
