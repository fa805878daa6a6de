"""A thread's dimensions and, under an axial load, the crushing and shear of its turns."""

from math import pi
from typing import cast

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.bolted import screw_thread
from flangedb.rules.bolted.screw_thread import Dimensions, NamedThread, ProfileInputs
from flangedb.rules.common import assumed_nut, strength, tensioned_bolt
from flangedb.rules.common.clauses import source_of
from flangedb.rules.common.nut_stresses import (
    BOLT_THREAD_SHEAR,
    CRUSHING,
    NUT_THREAD_SHEAR,
    bolt_thread_shear_mpa,
    crushing_stress_mpa,
    engaged_turns,
    nut_thread_shear_mpa,
    take_fullness,
)
from flangedb.rules.common.screw import BASIC_PROFILE
from flangedb.rules.common.threads import larger_threads
from flangedb.rules.core import Calculation, Criterion, FailureMode, MendOptions, Working, formula, scaled
from flangedb.rules.core.fields import Inputs, number, words

# The turns far from the bearing face carry little, so a mend offers no nut taller than this many diameters.
_TALLEST_NUT_RATIO = 2
_TALLEST_EVEN_RATIO = 2.5  # our own limit for taking every turn as loaded alike

_LOAD_HINT = Text("Left out, only the dimensions are given.", "Если не задана, вычисляются только размеры.")
_NUT_HINT = Text(
    "The length of thread engaged. Left out, 0.8·d: an assumption, not from a source.",
    "Длина свинчивания. Если не задана, принимается 0,8·d: это допущение, а не данные источника.",
)
_UNCHECKED_HINT = Text(
    "No source gives a value. Left out, the result is incomplete.",
    "В источниках значение не приводится. Если не задано, проверка неполная.",
)
_UNEVEN_HINT = Text(
    "The mean load on a turn over the greatest, such as 0.7. Left out, 1: mean stresses, as in the lecture.",
    "Отношение средней нагрузки на виток к наибольшей, например 0,7. По умолчанию 1: средние напряжения, как в лекции.",
)
_ABOVE_THE_BOLT = message(
    "<allowable_crushing_mpa = {allowed}> is above the bolt's yield strength, {strength} MPa.",
    "<allowable_crushing_mpa = {allowed}> больше предела текучести болта {strength} МПа.",
)
_TOO_TALL = Text(
    "In a nut over {ratio} diameters high the far turns carry next to nothing.",
    "В гайке высотой более {ratio} диаметра дальние витки почти не нагружены.",
)
_BORROWED = Text(
    "The lecture gives no allowable shear stress for a thread; that of a fitted bolt is assumed.",
    "Допускаемое напряжение среза резьбы в лекции не дано; принято такое же, как для призонного болта.",
)
_UNDER_ONE_TURN = message(
    "<nut_height_mm:> {height} holds less than one turn; it must be at least the pitch, {pitch}",
    "<nut_height_mm:> {height} — меньше одного витка; нужно не менее шага {pitch}",
)


class _Designation(Inputs):
    thread: str = words("Thread", "Резьба", hint=screw_thread.ANY_THREAD)


class _Load(Inputs):
    axial_force_n: float | None = number("F", "Axial force", "Осевая сила", None, ge=0, hint=_LOAD_HINT)
    nut_height_mm: float | None = number("H", "Height of the nut", "Высота гайки", None, gt=0, hint=_NUT_HINT)
    uneven_load_factor: float = number(
        "k_m",
        "Uneven load on the turns",
        "Коэффициент неравномерности нагрузки по виткам",
        1.0,
        gt=0,
        le=1,
        hint=_UNEVEN_HINT,
    )
    allowable_crushing_mpa: float | None = number(
        "[σ_cr]",
        "Allowable crushing stress",
        "Допускаемое напряжение смятия",
        None,
        gt=0,
        le=1800,
        hint=_UNCHECKED_HINT,
    )
    allowable_nut_shear_mpa: float | None = number(
        "[τ_n]",
        "Allowable shear stress of the nut",
        "Допускаемое напряжение среза гайки",
        None,
        gt=0,
        le=1100,
        hint=_UNCHECKED_HINT,
    )
    strength_class: str = strength.STRENGTH_CLASS_FIELD
    bolt_yield_mpa: float | None = strength.BOLT_YIELD_FIELD
    shear_allowance_ratio: float | None = strength.SHEAR_ALLOWANCE_FIELD


class ThreadInput(_Load, ProfileInputs, _Designation):
    """A thread, and the load on it if its turns are to be checked."""


@formula("d3", "Root diameter", "Диаметр по дну впадины", BASIC_PROFILE)
def root_diameter_mm(d: float, P: float) -> float:
    return d - 1.226869 * P


@formula("A_s", "Stress area", "Расчётная площадь сечения", BASIC_PROFILE)
def stress_area_mm2(d2: float, d3: float) -> float:
    return pi / 4 * ((d2 + d3) / 2) ** 2


CORE = Criterion(
    "core_strength",
    Text("The core bears the force", "Прочность стержня на растяжение обеспечена"),
    "σ_t ≤ [σ], mpa",
    tensioned_bolt.AXIAL_FORCE,
)
_TURNS_SHARE = FailureMode("turns_share_load", Text("The turns share the load", "Нагрузка распределяется по виткам"))
_LEAST_SAFETY = Text("Safety on yield, the least in its source", "Запас статической прочности, наименьший по источнику")


def _evaluate(given: ThreadInput, working: Working) -> None:
    thread = screw_thread.name_thread(working.catalog, given.thread, given.profile)
    working.record(screw_thread.DESIGNATION, thread.name)
    dimensions = screw_thread.write_dimensions(working, thread, given)
    if thread.metric:
        root = working.step(root_diameter_mm, thread.diameter_mm, thread.pitch_mm)
        working.step(stress_area_mm2, dimensions.pitch_diameter_mm, root)
    if given.axial_force_n is None:
        working.ignore(*_Load.model_fields)
        working.judge_nothing()
    else:
        _check_turns(working, given, thread, dimensions, given.axial_force_n)


def _check_turns(
    working: Working, given: ThreadInput, thread: NamedThread, dimensions: Dimensions, force: float
) -> None:
    diameter, pitch = thread.diameter_mm, thread.pitch_mm
    height = given.nut_height_mm or working.assume("nut_height_mm", round(assumed_nut.nut_height_mm(diameter), 6))
    if height < pitch:
        raise InputError(_UNDER_ONE_TURN.format(height=height, pitch=pitch), "nut_height_mm")
    depth = working.results.get("working_depth_mm") or screw_thread.write_working_depth(working, thread, given)
    fullness = take_fullness(working, thread.profile)

    turns, uneven = working.step(engaged_turns, height, pitch), given.uneven_load_factor
    crushing = working.step(crushing_stress_mpa, force, dimensions.pitch_diameter_mm, depth, turns, uneven)
    in_bolt = working.step(bolt_thread_shear_mpa, force, dimensions.minor_diameter_mm, fullness, pitch, turns, uneven)
    in_nut = working.step(nut_thread_shear_mpa, force, diameter, fullness, pitch, turns, uneven)

    yield_mpa = strength.yield_strength(working, given, proportional=(BOLT_THREAD_SHEAR, CORE))
    working.check(BOLT_THREAD_SHEAR, in_bolt, strength.allowable_shear(working, yield_mpa))
    if given.shear_allowance_ratio is None:
        working.warn(_BORROWED)
    if given.allowable_nut_shear_mpa is not None:
        working.check(NUT_THREAD_SHEAR, in_nut, given.allowable_nut_shear_mpa)
    if given.allowable_crushing_mpa is not None:
        working.check(CRUSHING, crushing, given.allowable_crushing_mpa)
        if given.allowable_crushing_mpa > yield_mpa:
            cause = _ABOVE_THE_BOLT.format(allowed=given.allowable_crushing_mpa, strength=yield_mpa)
            working.cannot_check(CRUSHING, ["allowable_crushing_mpa"], cause)
        elif strength.strength_is_assumed(working, given):
            working.rests_on("bolt_yield_mpa", yield_mpa, given.allowable_crushing_mpa)
    if given.nut_height_mm is None:
        working.rests_on("nut_height_mm", height, (BOLT_THREAD_SHEAR, NUT_THREAD_SHEAR, CRUSHING))
    if height * uneven > _TALLEST_EVEN_RATIO * diameter:
        working.cannot_check(_TURNS_SHARE, ["uneven_load_factor"], _TOO_TALL.format(ratio=_TALLEST_EVEN_RATIO))
    else:
        working.rule_out(_TURNS_SHARE)
    _check_core(working, force, dimensions.minor_diameter_mm, yield_mpa)


def _check_core(working: Working, force: float, minor: float, yield_mpa: float) -> None:
    """A tall nut must not pass a force that breaks the bolt."""
    row = working.design_factor("static_safety_controlled")
    safety = working.reference(
        "static_safety", "[S]", _LEAST_SAFETY, row["low"], source_of(working.catalog, row["source"])
    )
    stress = working.step(tensioned_bolt.tensile_stress_mpa, force, minor)
    working.check(CORE, stress, working.step(strength.allowable_stress_mpa, yield_mpa, safety))


def _mend_options(given: ThreadInput, working: Working) -> MendOptions:
    thread = screw_thread.name_thread(working.catalog, given.thread, given.profile)
    height = given.nut_height_mm or assumed_nut.nut_height_mm(thread.diameter_mm)
    yield scaled("nut_height_mm", height, most=_TALLEST_NUT_RATIO * thread.diameter_mm)
    yield strength.stronger_bolts(working, given)
    if thread.metric and thread.starts == 1:
        yield larger_threads(working, thread.name)
    elif not thread.metric:
        # No table holds these profiles: the same pitch on a larger diameter.
        diameters = (change["diameter"] for change in scaled("diameter", thread.diameter_mm, whole=True))
        yield ({"thread": thread._replace(diameter_mm=cast(float, diameter)).name} for diameter in diameters)


CALCULATION = Calculation(
    name="thread",
    title=Text("Dimensions and strength of a thread", "Размеры и прочность резьбы"),
    summary=Text(
        "Diameters, stress area and lead angle; under a load, crushing and shear of the turns.",
        "Диаметры, площадь сечения и угол подъёма; под нагрузкой — смятие и срез витков.",
    ),
    model=ThreadInput,
    evaluate=_evaluate,
    steps=(
        *screw_thread.STEPS,
        root_diameter_mm,
        stress_area_mm2,
        engaged_turns,
        crushing_stress_mpa,
        bolt_thread_shear_mpa,
        nut_thread_shear_mpa,
        strength.allowable_shear_mpa,
        tensioned_bolt.tensile_stress_mpa,
        strength.allowable_stress_mpa,
    ),
    headline=(
        "thread",
        "pitch_diameter_mm",
        "minor_diameter_mm",
        "stress_area_mm2",
        "lead_angle_deg",
        "crushing_stress_mpa",
        "bolt_thread_shear_mpa",
        "nut_thread_shear_mpa",
    ),
    failure_modes=(
        BOLT_THREAD_SHEAR,
        NUT_THREAD_SHEAR.needing("allowable_nut_shear_mpa"),
        CRUSHING.needing("allowable_crushing_mpa"),
        CORE,
        _TURNS_SHARE,
    ),
    example={"thread": "M24"},
    notes=(
        message(
            "Dimensions are nominal; the root diameter and stress area are given for metric threads only. "
            "Without `<uneven_load_factor>` the stresses are means over the turns: the first turns carry more. "
            "The core is checked in plain tension only: see `flangedb calc bolt-tension` and `tightening`.",
            "Размеры номинальные; диаметр по дну впадины и площадь сечения даются только для метрической резьбы. "
            "Без `<uneven_load_factor>` напряжения средние по виткам: первые витки нагружены сильнее. "
            "Стержень проверяется только на растяжение: см. `flangedb calc bolt-tension` и `tightening`.",
        ),
    ),
    mend_options=_mend_options,
)
