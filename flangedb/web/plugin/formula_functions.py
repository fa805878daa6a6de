"""Appendix 1's formulas as SQL functions. A bad argument, or a case with no real answer, gives NULL."""

import math
import operator
import sqlite3
from functools import partial
from inspect import signature

from flangedb.base.errors import InputError
from flangedb.base.numbers import as_number
from flangedb.base.units import unit_of
from flangedb.rules.core import Formula
from flangedb.rules.core.fields import LARGEST_NUMBER
from flangedb.rules.gost19354.appendix_1 import coefficients, preload

FORMULAS: tuple[Formula[...], ...] = (
    coefficients.force_factor,
    coefficients.moment_factor_per_m,
    coefficients.taper_factor,
    coefficients.bolt_section_cm2,
    coefficients.friction_radius_dm,
    preload.flange_moment_knm,
    preload.axial_force_kn,
    preload.tangential_force_kn,
    preload.preload_min_kn,
    preload.shear_yield_force_kn,
    preload.preload_max_kn,
    preload.preload_kn,
    preload.friction_share,
    preload.friction_share_astern,
)
# What each symbol stands for. The name gives its unit and, if `preload` has such an input, its range.
_MEANINGS = {
    "A_k": "taper_factor",
    "A_m": "moment_factor_per_m",
    "A_p": "force_factor",
    "D": "shaft_diameter_mm",
    "D1": "flange_diameter_mm",
    "D2": "bolt_circle_mm",
    "D3": "recess_diameter_mm",
    "M_k": "torque_knm",
    "M_p": "bending_moment_knm",
    "M_phi": "flange_moment_knm",
    "P": "pitch_mm",
    "P_3": "preload_kn",
    "P_k": "tangential_force_kn",
    "P_max": "preload_max_kn",
    "P_min": "preload_min_kn",
    "P_n": "shear_force_kn",
    "P_o": "axial_force_kn",
    "P_y": "thrust_kn",
    "R_T": "friction_radius_dm",
    "b2": "flange_thickness_mm",
    "b5": "undercut_narrow_width_mm",
    "d": "shank_diameter_mm",
    "d4": "taper_small_diameter_mm",
    "d7": "undercut_diameter_mm",
    "f_n": "bolt_section_cm2",
    "m": "bore_ratio",
    "sigma_p": "mounting_stress_mpa",
    "sigma_t": "bolt_yield_mpa",
    "z": "bolt_count",
}
_LONGEST = 60


def _is_allowed(name: str, value: float) -> bool:
    field = preload.CALCULATION.fields.get(name)
    if field is None:
        return math.isfinite(value)
    within = all(getattr(operator, bound)(value, limit) for bound, limit in field.bounds.items())
    return within and (field.kind != "integer" or value.is_integer())


def _argument(name: str, value: object) -> float | None:
    if isinstance(value, str) and len(value) > _LONGEST:
        return None
    try:
        number = as_number(value, unit_of(name).suffix)
    except InputError:
        return None
    return number if 0 <= number <= LARGEST_NUMBER and _is_allowed(name, number) else None


def _evaluate(formula: Formula[...], names: list[str], *values: object) -> float | None:
    arguments = [_argument(name, value) for name, value in zip(names, values, strict=True)]
    if None in arguments:
        return None
    try:
        result = formula(*arguments)
    except (ArithmeticError, ValueError):
        return None
    return result if _is_allowed(formula.name, result) else None


def register(connection: sqlite3.Connection) -> None:
    """Each formula as `flangedb_` and its name in Python, with the same arguments."""
    for formula in FORMULAS:
        names = [_MEANINGS[symbol] for symbol in signature(formula).parameters]
        function = partial(_evaluate, formula, names)
        connection.create_function(f"flangedb_{formula.__name__}", len(names), function, deterministic=True)
