"""The inputs that rotating flanges share. A model lists the fields of its last base first."""

from typing import Any, Literal

from flangedb.base.text import Text, message
from flangedb.rules.common import bolt_stress, strength
from flangedb.rules.common.threads import thread_field
from flangedb.rules.core.fields import Inputs, choice, factor, listing, number

Fastener = Literal["bolt", "stud"]
MOST_BOLTS = 1000
WEAKEST_FLANGE_YIELD_MPA = 230.0  # S235JRG1 in VDI 2230, table A9

_FASTENERS = {"bolt": Text("bolt", "болт"), "stud": Text("stud", "шпилька")}
_FORMINGS = {"cut": Text("cut", "нарезанная"), "rolled": Text("rolled", "накатанная")}
_ROOTS = {"flat": Text("flat", "плоскосрезанная"), "rounded": Text("rounded", "закруглённая")}

_ASSUMED = Text(
    "Left out, {value}: an assumption, not from a source.", "Если не задано — {value}: допущение, не из источника."
)
_STEEL = Text("The default, for steel, is an assumption.", "Значение по умолчанию (для стали) — допущение.")
_HOLE = Text(
    "Also the shank of a fitted bolt. Left out, the thread's diameter: an assumption, safe for shear.",
    "Он же — диаметр стержня призонного болта. Если не задан — диаметр резьбы: допущение в запас по срезу.",
)
_AS_NUT = Text("Left out, the nut's.", "Если не задан — как у гайки.")
_AS_FIRST = Text("Left out, the first flange's.", "Если не задана — как у первого фланца.")
_WASHER = Text("Left out, S + H_w/2 by (38).", "Если не задан — S + H_w/2 по формуле (38).")
_SHANK = Text(
    "[length, diameter] of each plain part, like [[20, 13], [8, 10]]; the rest of the grip is thread. "
    "Left out, one plain shank through the flanges: an assumption.",
    "[длина, диаметр] каждого гладкого участка, например [[20, 13], [8, 10]]; остальное в пакете — резьба. "
    "Если не заданы — один гладкий стержень на толщину фланцев: допущение.",
)
_FACE = Text(
    "Left out, a standard size's, or else by the proportions of section 2.",
    "Если не задан — по стандартному размеру, а без него — по соотношениям разд. 2.",
)
_PRELOAD = Text(
    "Your own, to be checked. Left out, the least that meets every condition.",
    "Своё значение для проверки. Если не задано — наименьшее, при котором выполнены все условия.",
)
_LOAD_FACTOR = message(
    "Left out, it is computed if <flange_thickness_mm> is given; otherwise each check takes its safe end of the range.",
    "Если не задан, вычисляется при заданном <flange_thickness_mm>; иначе для каждой проверки берётся худшая граница.",
)
_THICKNESS = Text(
    "For bearing in the holes and for χ. Left out, a standard size's; otherwise a pass states the least.",
    "Для проверки отверстий на смятие и для χ. Если не задана — по стандартному размеру, иначе указывается наименьшая.",
)
_BEARING = message(
    "Of the softer flange, under the washer and in the holes. Left out, from <flange_yield_mpa>, for steel alone. "
    "It counts only as far as the yield strengths allow.",
    "Для более мягкого фланца, под шайбой и в отверстиях. Если не задано — по <flange_yield_mpa>, только для стали. "
    "Учитывается в пределах, допускаемых пределами текучести.",
)
_FLANGE_YIELD = Text(
    "Of the softer flange. Left out, {value} MPa, that of the weakest structural steel.",
    "Для более мягкого фланца. Если не задан — {value} МПа, как у наименее прочной конструкционной стали.",
).format(value=WEAKEST_FLANGE_YIELD_MPA)
_ENDURANCE = Text(
    "In tension and compression. Left out, the class's, where it is tabled.",
    "При растяжении — сжатии. Если не задан — табличный для класса прочности, если он есть.",
)
_BY_STEEL = {
    "notch_sensitivity_alloy": Text("classes of alloy steel", "классы из легированной стали"),
    "notch_sensitivity_carbon": Text("of carbon steel", "из углеродистой"),
}
_SPLINE_ANGLE = Text(
    "At the mean section. The default is an assumption, not from a source.",
    "В среднем сечении. Значение по умолчанию — допущение, не из источника.",
)
THRUST_SIGN = Text(
    "Positive pulls the flanges apart; negative presses them together.",
    "Положительная раскрывает стык, отрицательная прижимает фланцы.",
)
ALL_FITTED = Text("Left out, all of them.", "Если не задано — все болты.")


def _assumed_size(symbol: str, en: str, ru: str, value: Text) -> Any:
    return number(symbol, en, ru, None, gt=0, hint=_ASSUMED.format(value=value))


def _modulus(symbol: str, en: str, ru: str) -> Any:
    return number(
        symbol, f"Elastic modulus of {en}", f"Модуль упругости {ru}", 210000.0, hint=_STEEL, **strength.METAL_MODULUS
    )


BOLT_COUNT_FIELD = number("z", "Number of bolts", "Число болтов", ge=3, le=MOST_BOLTS)


def fitted_count_field(hint: Text) -> Any:
    """The input `fitted_count: int | None`."""
    return number("z1", "Fitted bolts among them", "В том числе призонных", None, ge=0, le=MOST_BOLTS, hint=hint)


BOLT_CIRCLE_FIELD = number("D_m", "Bolt circle", "Диаметр окружности болтов", gt=0)
FASTENER_FIELD = choice("Fastener", "Крепёжная деталь", _FASTENERS, "bolt")
SPLINE_ANGLE_FIELD = number(
    "α", "Profile angle of the face splines", "Угол профиля торцевых шлицев", 60.0, gt=0, lt=180, hint=_SPLINE_ANGLE
)


def spline_height_field(hint: Text) -> Any:
    """The input `spline_height_mm: float | None`."""
    en, ru = "Tooth height of the face splines, at the mean section", "Высота зуба торцевых шлицев в среднем сечении"
    return number("h", en, ru, None, gt=0, hint=hint)


class SeatInput(Inputs):
    """The hole, and what bears on the flange round it."""

    hole_diameter_mm: float | None = number("d0", "Hole diameter", "Диаметр отверстия", None, gt=0, hint=_HOLE)
    across_flats_mm: float | None = _assumed_size(
        "S", "Width across the nut's flats", "Размер гайки под ключ", Text("1.5·d", "1,5·d")
    )
    washer_thickness_mm: float = number("H_w", "Washer under the nut", "Толщина шайбы под гайкой", 0.0, ge=0)
    washer_diameter_mm: float | None = number(
        "D_w", "Outer diameter of the washers", "Наружный диаметр шайб", None, gt=0, hint=_WASHER
    )


class GripInput(Inputs):
    """What χ needs besides the seat and the first flange's thickness."""

    second_flange_thickness_mm: float | None = number(
        "H2", "Thickness of the flange under the head", "Толщина фланца под головкой", None, gt=0, hint=_AS_FIRST
    )
    shank_steps_mm: list[tuple[float, float]] | None = listing(
        "l_i, d_i", "Plain parts of the shank", "Гладкие участки стержня", None, hint=_SHANK, shortest=0, longest=20
    )
    nut_height_mm: float | None = _assumed_size("H_n", "Height of the nut", "Высота гайки", Text("0.8·d", "0,8·d"))
    head_across_flats_mm: float | None = number(
        "S_h", "Width across the head's flats", "Размер головки под ключ", None, gt=0, hint=_AS_NUT
    )
    head_washer_thickness_mm: float = number("H_wh", "Washer under the head", "Толщина шайбы под головкой", 0.0, ge=0)
    stud_depth_mm: float | None = _assumed_size(
        "l_s", "Screwed-in length of a stud", "Длина ввинченного конца шпильки", Text("d", "d")
    )
    bolt_modulus_mpa: float = _modulus("E_b", "the bolts", "болтов")
    washer_modulus_mpa: float = _modulus("E_w", "the washers", "шайб")
    flange_modulus_mpa: float = _modulus("E1", "the flange under the nut", "фланца под гайкой")
    second_flange_modulus_mpa: float = _modulus("E2", "the other flange", "второго фланца")


class FatigueInput(Inputs):
    """What the allowable amplitude depends on."""

    endurance_limit_mpa: float | None = number(
        "σ_−1", "Endurance limit of the bolts", "Предел выносливости болтов", None, gt=0, le=1000, hint=_ENDURANCE
    )
    thread_forming: Literal["cut", "rolled"] = choice("Thread forming", "Изготовление резьбы", _FORMINGS, "cut")
    thread_root: Literal["flat", "rounded"] = choice("Thread root", "Впадина резьбы", _ROOTS, "flat")
    notch_sensitivity: float | None = factor(
        "q", "Notch sensitivity", "Чувствительность к концентрации", _BY_STEEL, ge=0, le=1
    )
    amplitude_safety: float | None = factor(
        "[S_a]", "Safety on amplitude", "Запас по амплитуде", "amplitude_safety", ge=1
    )


class _LoadSharingInput(Inputs):
    preload_factor: float | None = factor(
        "k_pre", "Preload factor", "Коэффициент затяжки", "flange_preload_factor", ge=1
    )
    load_factor: float | None = number(
        "χ", "Load factor", "Коэффициент внешней нагрузки", None, gt=0, lt=1, hint=_LOAD_FACTOR
    )
    fastener: Fastener = FASTENER_FIELD
    flange_thickness_mm: float | None = number(
        "H1", "Thickness of the flange under the nut", "Толщина фланца под гайкой", None, gt=0, hint=_THICKNESS
    )


class _BoltsInput(Inputs):
    thread: str | None = thread_field()
    strength_class: str = strength.STRENGTH_CLASS_FIELD
    bolt_yield_mpa: float | None = strength.BOLT_YIELD_FIELD
    preload_n: float | None = number("F0", "Preload of a bolt", "Усилие затяжки болта", None, gt=0, hint=_PRELOAD)
    friction: float = bolt_stress.FRICTION_FIELD
    slip_safety: float | None = bolt_stress.SLIP_SAFETY_FIELD
    tightening: strength.Tightening = strength.TIGHTENING_FIELD
    static_safety: float | None = strength.STATIC_SAFETY_FIELD
    twist_factor: float | None = bolt_stress.TWIST_FACTOR_FIELD
    shear_allowance_ratio: float | None = strength.SHEAR_ALLOWANCE_FIELD
    allowable_bearing_mpa: float | None = number(
        "[σ_bear]", "Allowable bearing stress", "Допускаемое напряжение смятия", None, gt=0, le=1800, hint=_BEARING
    )
    flange_yield_mpa: float | None = number(
        "σ_yf",
        "Yield strength of the flanges",
        "Предел текучести фланцев",
        None,
        hint=_FLANGE_YIELD,
        **strength.METAL_YIELD,
    )
    min_joint_pressure_mpa: float | None = factor(
        "[σ_j]", "Least pressure in the joint", "Допускаемое остаточное напряжение в стыке", "joint_pressure_mpa", gt=0
    )
    flange_diameter_mm: float | None = number(
        "D_out", "Outer diameter of the joint face", "Наружный диаметр стыка", None, gt=0, hint=_FACE
    )
    recess_diameter_mm: float | None = number(
        "D_in", "Inner diameter of the joint face", "Внутренний диаметр стыка", None, ge=0, hint=_FACE
    )


class JointInput(FatigueInput, GripInput, _LoadSharingInput, SeatInput, _BoltsInput):
    """Everything but the loads and the bolt pattern."""


COMPLIANCE_FIELDS = (
    "head_washer_thickness_mm",
    *("bolt_modulus_mpa", "washer_modulus_mpa", "flange_modulus_mpa", "second_flange_modulus_mpa"),
)
"""The inputs that no check but χ rests on."""
FATIGUE_FIELDS = tuple(FatigueInput.model_fields)
