"""One bolt under an axial force: loose or tightened, on its axis or off it."""

from math import pi
from typing import Literal

from flangedb.base.text import Text, message
from flangedb.rules.common import bolt_stress, strength, tensioned_bolt
from flangedb.rules.common.clauses import threaded_joints
from flangedb.rules.common.tensioned_bolt import (
    TIGHTENED_JOINT,
    allowable_tension,
    required_minor_diameter_mm,
    tensile_stress_mpa,
)
from flangedb.rules.common.threads import THREAD, Thread, take, work_with_thread
from flangedb.rules.core import Calculation, MendOptions, Working, alternative, formula
from flangedb.rules.core.fields import Inputs, choice, number

_ECCENTRIC = threaded_joints("eccentric load", "эксцентричная нагрузка")
_STRESS = bolt_stress.tightened_stress_mpa.label

_CASES = {"loose": Text("loose", "незатянутый"), "tightened": Text("tightened", "затянутый")}
_CASE_HINT = Text(
    "A loose bolt, such as a hook's, is not twisted, and takes the safety factor of controlled tightening.",
    "Незатянутый болт (например, хвостовик крюка) не скручивается; запас для него — как при контролируемой затяжке.",
)
_FORCE_HINT = message(
    "For a tightened bolt, its preload. With an external load as well, use `bolt-preloaded`.",
    "Для затянутого болта — усилие затяжки. Если есть и внешняя нагрузка, нужен расчёт `bolt-preloaded`.",
)
_ECCENTRICITY_HINT = Text(
    "From the bolt's axis to the force, as under a hook head or on a sloping seat.",
    "Расстояние от оси болта до силы, например при костыльной головке или перекосе опорной поверхности.",
)


class _Load(Inputs):
    force_n: float = number("F", "Axial force on the bolt", "Осевая сила на болт", gt=0, hint=_FORCE_HINT)
    case: Literal["loose", "tightened"] = choice("The bolt is", "Болт", _CASES, "tightened", hint=_CASE_HINT)
    eccentricity_mm: float = number("e", "Eccentricity", "Эксцентриситет", 0.0, ge=0, hint=_ECCENTRICITY_HINT)


class BoltTensionInput(tensioned_bolt.TensionedBoltInputs, _Load):
    """The force, and the bolt to check or to size."""


@formula("σ_b", "Bending stress", "Напряжение изгиба", _ECCENTRIC)
def bending_stress_mpa(F: float, e: float, d1: float) -> float:
    return 32 * F * e / (pi * d1**3)


@formula("σ", *_STRESS, _ECCENTRIC, name="bolt_stress_mpa")
def eccentric_stress_mpa(beta: float, sigma_t: float, sigma_b: float) -> float:
    return beta * sigma_t + sigma_b


@alternative(eccentric_stress_mpa, _ECCENTRIC)
def loose_eccentric_stress_mpa(sigma_t: float, sigma_b: float) -> float:
    return sigma_t + sigma_b


design_force_n = tensioned_bolt.design_force_n.variant(symbols={"F0": "F"})
loose_minor_diameter_mm = required_minor_diameter_mm.variant(symbols={**required_minor_diameter_mm.symbols, "F_d": "F"})
loose_stress_mpa = tensile_stress_mpa.variant(name="bolt_stress_mpa", symbol="σ", label=_STRESS)
tightened_stress_mpa = bolt_stress.tightened_stress_mpa.variant(clause=TIGHTENED_JOINT, symbols={"F0": "F"})


def _evaluate(given: BoltTensionInput, working: Working) -> None:
    force, eccentricity, loose = given.force_n, given.eccentricity_mm, given.case == "loose"
    if loose:
        working.ignore("twist_factor", "tightening")
        twist, allowed = 1.0, allowable_tension(working, given, "controlled")
    else:
        twist, allowed = working.factor("twist_factor"), allowable_tension(working, given, given.tightening)
    if not eccentricity:  # with bending, the least diameter has no closed form
        if loose:
            working.step(loose_minor_diameter_mm, force, allowed)
        else:
            working.step(required_minor_diameter_mm, working.step(design_force_n, twist, force), allowed)

    def work(own: Working, thread: Thread) -> None:
        minor = take(own, thread, "minor_diameter_mm")
        if eccentricity:
            tension = own.step(tensile_stress_mpa, force, minor)
            bending = own.step(bending_stress_mpa, force, eccentricity, minor)
            if loose:
                stress = own.step(loose_eccentric_stress_mpa, tension, bending)
            else:
                stress = own.step(eccentric_stress_mpa, twist, tension, bending)
        elif loose:
            stress = own.step(loose_stress_mpa, force, minor)
        else:
            stress = own.step(tightened_stress_mpa, twist, force, minor)
        own.check(bolt_stress.STATIC_STRENGTH, stress, allowed)

    work_with_thread(working, given.thread, work)


def _mend_options(given: BoltTensionInput, working: Working) -> MendOptions:
    yield from tensioned_bolt.bolt_mends(working, given)
    if given.eccentricity_mm:
        yield [{"eccentricity_mm": 0.0}]


CALCULATION = Calculation(
    name="bolt-tension",
    title=Text("Bolt in tension", "Болт, нагруженный осевой силой"),
    summary=Text(
        "Checks or sizes a loose, tightened or eccentrically loaded bolt.",
        "Проверка или подбор незатянутого, затянутого или эксцентрично нагруженного болта.",
    ),
    model=BoltTensionInput,
    evaluate=_evaluate,
    steps=(
        strength.allowable_stress_mpa,
        design_force_n,
        required_minor_diameter_mm,
        loose_minor_diameter_mm,
        THREAD,
        tensile_stress_mpa,
        bending_stress_mpa,
        tightened_stress_mpa,
        loose_stress_mpa,
        eccentric_stress_mpa,
        loose_eccentric_stress_mpa,
    ),
    headline=("thread", "required_minor_diameter_mm", "bolt_stress_mpa", "allowable_stress_mpa"),
    failure_modes=(bolt_stress.STATIC_STRENGTH,),
    example={"force_n": 20000},
    notes=(tensioned_bolt.STATIC_ONLY, tensioned_bolt.STANDARD_NUT),
    mend_options=_mend_options,
)
