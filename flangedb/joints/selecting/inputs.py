"""The inputs of `select`: those of its two calculations, less the dimensions that it chooses."""

from copy import copy
from typing import Any, Literal

from flangedb.base.text import Text
from flangedb.rules.classification.kr_shaft import ShaftlineInputs
from flangedb.rules.common.strength import STEEL_YIELD
from flangedb.rules.common.tightening_methods import TighteningMethod
from flangedb.rules.core.fields import number
from flangedb.rules.gost19354.appendix_1.preload import PreloadInput


def _as_in_preload(name: str) -> Any:
    return copy(PreloadInput.model_fields[name])


class SelectInput(ShaftlineInputs):
    """A load and the shaft's strength are enough."""

    bolt_yield_mpa: float | None = number(
        "σ_t",
        "Yield strength of the bolts",
        "Предел текучести материала болта",
        None,
        hint=Text(
            "Left out, it follows from the bolts' category or tensile strength; with neither, as in preload.",
            "Если не задан, определяется по категории или пределу прочности болтов, а без них — по примеру стандарта.",
        ),
        **STEEL_YIELD,
    )
    strength_category: int | None = number(
        "КП",
        "Strength category of the bolts' steel",
        "Категория прочности материала болта",
        None,
        ge=10,
        le=180,
        hint=Text(
            "Without it no designation is given. Taken as a tenth of the yield strength in MPa.",
            "Без неё обозначение не приводится. Принимается равной десятой части предела текучести в МПа.",
        ),
    )
    thrust_kn: float = _as_in_preload("thrust_kn")
    bending_moment_knm: float = _as_in_preload("bending_moment_knm")
    shear_force_kn: float = _as_in_preload("shear_force_kn")
    mounting_stress_mpa: float = _as_in_preload("mounting_stress_mpa")
    direction: Literal["ahead", "astern"] = _as_in_preload("direction")
    coefficients: Literal["printed", "computed"] = _as_in_preload("coefficients")
    thread_friction: float = _as_in_preload("thread_friction")
    nut_friction: float = _as_in_preload("nut_friction")
    bolt_modulus_mpa: float = _as_in_preload("bolt_modulus_mpa")
    shaft_yield_mpa: float | None = _as_in_preload("shaft_yield_mpa")
    tightening_method: TighteningMethod = _as_in_preload("tightening_method")
    tightening_factor: float | None = _as_in_preload("tightening_factor")
