"""The forces and stresses in one bolt. A method that cites another clause for one of them takes its `variant`."""

from math import pi
from typing import Any

from flangedb.base.text import Text
from flangedb.rules.common.clauses import rotating_flanges
from flangedb.rules.core import Criterion, factor, formula, number

_NO_SOURCE_GIVES = Text("No source gives a value.", "В источниках значение не приводится.")


def twist_factor_field() -> Any:
    """The input `twist_factor: float | None`."""
    return factor("β", "Allowance for torsion in tightening", "Коэффициент скручивания болта", "twist_factor", ge=1)


def slip_safety_field(row: str = "slip_safety") -> Any:
    """The input `slip_safety: float | None`."""
    return factor("k_s", "Safety against slip", "Запас сцепления", row, gt=0)


def friction_field(default: float = 0.1) -> Any:
    """The input `friction: float`."""
    hint = Text("{none} The default is typical of oiled steel.", "{none} По умолчанию — типичное для смазанной стали.")
    return number(
        "f", "Friction in the joint", "Трение в стыке", default, gt=0, le=1, hint=hint.format(none=_NO_SOURCE_GIVES)
    )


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


@formula("σ", "Stress in the bolt", "Напряжение в болте", rotating_flanges(16), name="bolt_stress_mpa")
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
