"""The preload limits worked again, where a printed or given coefficient is less safe than the dimensions allow."""

from collections.abc import Mapping
from math import hypot, sqrt
from typing import Any

from flangedb.base.text import Text, join
from flangedb.rules.core import Formula, Working
from flangedb.rules.gost19354.appendix_1 import items_1_to_7 as items
from flangedb.rules.gost19354.appendix_1.coefficients import TRUE_COEFFICIENTS, Coefficients
from flangedb.rules.gost19354.appendix_1.scatter import preload_low_kn

_BY_DIMENSIONS = Text("{label}, by the dimensions", "{label}, по размерам")
_PRIMED: Mapping[str, str] = {name: f"{name}′" for name in ("A_m", "A_k", "f_n", "P_o", "P_k", "P_min", "P_max")}


def _again(item: Formula[*tuple[Any, ...]]) -> Formula[*tuple[Any, ...]]:
    label = _BY_DIMENSIONS.format(label=item.label)
    return item.variant(name=f"computed_{item.name}", symbol=_PRIMED[item.symbol], label=label, symbols=_PRIMED)


_axial, _tangential = _again(items.axial_force_kn), _again(items.tangential_force_kn)
_lower, _upper = _again(items.preload_min_kn), _again(items.preload_max_kn)
_preload = items.preload_kn.variant(symbols=_PRIMED)
STEPS = (_axial, _tangential, _lower, _upper, _preload)

_TURNS = Text(
    "It passes only by {coefficients}. Do not tighten to P_3.",
    "Оно проходит только при {coefficients}. Не затягивайте болты усилием P_3.",
)
_AGAINST = Text("{symbol} = {used} (the dimensions give {safe})", "{symbol} = {used} (по размерам — {safe})")
_RECENTRED = Text(
    "P_3 is set between the limits that the dimensions give: the scatter about the standard's {usual} kN passes them.",
    "P_3 принято между пределами, найденными по размерам: разброс около {usual} кН по стандарту выходит за них.",
)


Demand = tuple[float, float, float, float]
"""P_o, P_k, A_k and f_n, each at the less favourable of its values."""


def least_yield(demand: Demand, upper: float) -> float:
    """Item 5 solved for σ_t: the yield strength at which P_max is `upper`."""
    axial, tangential, _, f_n = demand
    return hypot(upper / 0.75 + axial, sqrt(3) * tangential) / f_n


def safe_demand(working: Working, used: Coefficients, *loads: float) -> Demand:
    """`loads` are P_y, M_φ, P_n and M_k."""
    assert used.safe
    thrust, moment, shear, torque = loads
    a_m, a_k, f_n = used.safe
    axial = working.step(_axial, used.force_factor, thrust, a_m, moment)
    return axial, working.step(_tangential, used.force_factor, shear, a_m, torque), a_k, f_n


def recentred(working: Working, demand: Demand, strength: float, usual: float, factor: float) -> float | None:
    """The middle of the safe limits, if the scatter about the standard's P_3, `usual`, would pass them."""
    axial, tangential, a_k, f_n = demand
    lower = working.step(_lower, axial, a_k)
    upper = working.step(_upper, strength, f_n, tangential, axial)
    low = preload_low_kn(usual, factor)
    if lower <= low and factor * low <= upper:
        return None
    working.warn(_RECENTRED.format(usual=round(usual)))
    return working.step(_preload, lower, upper)


def leave_open(working: Working, used: Coefficients) -> None:
    """Note that the checks hold with the coefficients in use, and not with those of the dimensions."""
    assert used.safe
    values = used.moment_factor_per_m, used.taper_factor, used.bolt_section_cm2
    differing = (
        _AGAINST.format(symbol=symbol, used=value, safe=float(f"{safe:.3g}"))
        for symbol, value, safe in zip(("A_m", "A_k", "f_n"), values, used.safe, strict=True)
        if value != safe
    )
    cause = _TURNS.format(coefficients=join(", ", differing))
    working.cannot_check(TRUE_COEFFICIENTS, ["coefficients", *working.left_out(["bolt_yield_mpa"])], cause)
