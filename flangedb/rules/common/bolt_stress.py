"""The forces and stresses in one bolt. A method that cites another clause for one of them takes its `variant`."""

from math import pi

from flangedb.base.text import Text
from flangedb.rules.common.clauses import rotating_flanges
from flangedb.rules.core import Criterion, alternative, formula
from flangedb.rules.core.fields import factor, number

_FRICTION_HINT = Text(
    "No source gives a value. The default is typical of oiled steel.",
    "В источниках значение не приводится. По умолчанию — типичное для смазанной стали.",
)


TWIST_FACTOR_FIELD = factor(
    "β", "Allowance for torsion in tightening", "Коэффициент скручивания болта", "twist_factor", ge=1
)


SLIP_SAFETY_FIELD = factor("k_s", "Safety against slip", "Запас сцепления", "slip_safety", gt=0)


FRICTION_FIELD = number("f", "Friction in the joint", "Трение в стыке", 0.1, gt=0, le=1, hint=_FRICTION_HINT)


@formula("F0", "Preload against slip", "Усилие затяжки по условию сцепления", rotating_flanges(2))
def slip_preload_n(k_s: float, F_s: float, f: float) -> float:
    return k_s * F_s / f


@formula("F0", "Preload against opening", "Усилие затяжки по условию нераскрытия стыка", rotating_flanges(15))
def opening_preload_n(k_pre: float, chi: float, F_max: float) -> float:
    return k_pre * (1 - chi) * F_max


@formula("F_b", "Greatest force in a bolt", "Наибольшее усилие в болте", rotating_flanges(18))
def bolt_force_max_n(F0: float, chi: float, F_max: float) -> float:
    return F0 + chi * F_max


@formula("F_j", "Force left in the joint at a bolt", "Остаточное усилие в стыке", rotating_flanges(27))
def residual_force_n(F0: float, chi_j: float, F_max: float) -> float:
    return F0 - (1 - chi_j) * F_max


@formula("σ", "Stress in the bolt", "Напряжение в болте", rotating_flanges(3), name="bolt_stress_mpa")
def tightened_stress_mpa(beta: float, F0: float, d1: float) -> float:
    return 4 * beta * F0 / (pi * d1**2)


@alternative(tightened_stress_mpa, rotating_flanges(16))
def loaded_stress_mpa(beta: float, F0: float, chi: float, F_max: float, d1: float) -> float:
    return 4 * (beta * F0 + chi * F_max) / (pi * d1**2)


@formula("τ", "Shear stress in a fitted bolt", "Напряжение среза призонного болта", rotating_flanges(5))
def shear_stress_mpa(F_s: float, d0: float) -> float:
    return 4 * F_s / (pi * d0**2)


STATIC_STRENGTH = Criterion(
    "static_strength",
    Text("The bolt is strong enough in tension", "Статическая прочность болта обеспечена"),
    "σ ≤ [σ], mpa",
    rotating_flanges(29),
)
SHEAR_STRENGTH = Criterion(
    "shear_strength",
    Text("The fitted bolt is strong enough in shear", "Прочность призонного болта на срез обеспечена"),
    "τ ≤ [τ], mpa",
    rotating_flanges(28),
)
