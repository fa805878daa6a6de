"""A bolt's strength class, and the stresses that it allows."""

from collections.abc import Iterator
from typing import Any, Literal, Protocol

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text, message
from flangedb.catalog.tables import Catalog, Row
from flangedb.rules.common import stainless
from flangedb.rules.common.clauses import rotating_flanges, source_of
from flangedb.rules.common.given_factors import doubt_factor
from flangedb.rules.core import Changes, Criterion, FailureMode, Working, formula, scaled
from flangedb.rules.core.fields import choice, factor, number, words

Tightening = Literal["controlled", "uncontrolled"]

# Bounds of the inputs, in MPa. They are wide, and refuse only what no such material has: a slipped digit or unit.
STEEL_YIELD: dict[str, Any] = {"ge": 100, "le": 1800}
STEEL_TENSILE: dict[str, Any] = {"ge": 250, "le": 2100}
METAL_YIELD: dict[str, Any] = {"ge": 20, "le": 1800}
METAL_MODULUS: dict[str, Any] = {"ge": 40_000, "le": 250_000}

SHAFTLINE_BOLT_YIELD_MPA = 280.0
"""Taken for a bolt of GOST 19354-74 whose steel is not given: the value in the example of its Appendix 1."""

TIGHTENING_LABELS = {
    "controlled": Text("controlled", "контролируемая"),
    "uncontrolled": Text("uncontrolled", "неконтролируемая"),
}
_NOMINAL_YIELD = Text("Yield strength of the class, nominal", "Предел текучести по классу прочности, номинальный")
_LEAST_YIELD = Text("Yield strength of the class, minimum", "Предел текучести по классу прочности, наименьший")
_CLASS_HINT = Text("Like 5.6, 8.8, 10.9, A2-70 or A4-80.", "Например, 5.6, 8.8, 10.9, A2-70 или A4-80.")
_FROM_CLASS = Text("Left out, that of the class.", "Если не задан — по классу прочности.")
_BY_TIGHTENING = {
    "static_safety_uncontrolled": Text("uncontrolled tightening", "неконтролируемая затяжка"),
    "static_safety_controlled": Text("controlled or none", "контролируемая или без затяжки"),
}
_NO_SUCH_CLASS = message(
    "<strength_class:> {typed} is not one of: {classes}", "<strength_class:> {typed} не входит в перечень: {classes}"
)

_MARGIN = FailureMode("yield_margin", Text("There is a margin against yield", "Запас по текучести обеспечен"))
_NOT_THIS_CLASS = message(
    "<bolt_yield_mpa = {value}> is above the tensile strength of class {name}, {tensile} MPa.",
    "<bolt_yield_mpa = {value}> больше временного сопротивления по классу прочности {name} — {tensile} МПа.",
)


class BoltMaterial(Protocol):
    """An input model with the fields `strength_class` and `bolt_yield_mpa`."""

    strength_class: str
    bolt_yield_mpa: float | None


STRENGTH_CLASS_FIELD = words("Strength class of the bolts", "Класс прочности болтов", "8.8", hint=_CLASS_HINT)


BOLT_YIELD_FIELD = number(
    "σ_y", "Yield strength of the bolts", "Предел текучести болтов", None, hint=_FROM_CLASS, **STEEL_YIELD
)


TIGHTENING_FIELD = choice("Tightening", "Затяжка", TIGHTENING_LABELS, "uncontrolled")


STATIC_SAFETY_FIELD = factor("[S]", "Safety on yield", "Запас статической прочности", _BY_TIGHTENING, ge=1)


SHEAR_ALLOWANCE_FIELD = factor(
    "k_τ",
    "Allowable shear stress over yield strength",
    "Отношение допускаемого напряжения среза к пределу текучести",
    "shear_allowance_ratio",
    gt=0,
    le=1,
)


@formula(
    "[σ]", "Allowable tensile stress", "Допускаемое напряжение растяжения", rotating_flanges(29), symbols={"S": "[S]"}
)
def allowable_stress_mpa(sigma_y: float, S: float) -> float:
    return sigma_y / S


@formula("[τ]", "Allowable shear stress", "Допускаемое напряжение среза", rotating_flanges(28))
def allowable_shear_mpa(k_tau: float, sigma_y: float) -> float:
    return k_tau * sigma_y


def bolt_class(catalog: Catalog, typed: str) -> Row:
    """The row of `bolt_classes` for `8.8`, `8,8` or, as designations write it, `88`; or a stainless class."""
    classes = catalog.indexed("bolt_classes", "strength_class")
    name = typed.strip().replace(",", ".")
    name = f"{name[:-1]}.{name[-1]}" if name.isdigit() else name
    row = classes.get(name) or stainless.find_class(typed)
    if row is None:
        listed = ", ".join([*sorted(classes, key=float), *stainless.CLASSES])
        raise InputError(_NO_SUCH_CLASS.format(typed=quoted(typed), classes=listed), "strength_class")
    return row


def _class_yield(catalog: Catalog, row: Row, diameter_mm: float | None) -> tuple[Text, float, Text]:
    """The label, the value and its source: the guaranteed minimum if there is one for this diameter."""
    name = row["strength_class"]
    if name in stainless.CLASSES:
        return _LEAST_YIELD, float(row["yield_mpa"]), stainless.SOURCE
    for least in catalog.rows("bolt_class_minima") if diameter_mm else ():
        if least["strength_class"] == name and least["over_diameter_mm"] < diameter_mm <= least["up_to_diameter_mm"]:
            return _LEAST_YIELD, float(least["yield_min_mpa"]), source_of(catalog, least["source"])
    return _NOMINAL_YIELD, float(row["yield_mpa"]), source_of(catalog, row["source"])


def strength_is_assumed(working: Working, given: BoltMaterial) -> bool:
    """True where the user gave neither a yield strength nor a class."""
    return given.bolt_yield_mpa is None and "strength_class" not in working.inputs.model_fields_set


def yield_strength(
    working: Working,
    given: BoltMaterial,
    *,
    class_used: bool = False,
    proportional: tuple[Criterion, ...] | None = None,
    default_mpa: float | None = None,
    minimum_for_mm: float | None = None,
) -> float:
    """The yield strength given, or the class's. With neither given, a pass states the least that it needs.

    `class_used` says that the class still supplies something else. `proportional` are the criteria whose limit is
    proportional to the yield strength; without them the least is searched for, which is slow. `default_mpa` takes the
    default class's place for a part that is no classed bolt. `minimum_for_mm` asks for the minimum that the class
    guarantees at that diameter, where there is one, and not the nominal value.
    """
    row = bolt_class(working.catalog, given.strength_class)
    assumed = strength_is_assumed(working, given)
    if given.bolt_yield_mpa is not None:
        value = given.bolt_yield_mpa
        if "strength_class" in working.inputs.model_fields_set and value > row["tensile_mpa"]:
            cause = _NOT_THIS_CLASS.format(value=value, name=row["strength_class"], tensile=row["tensile_mpa"])
            working.cannot_check(_MARGIN, ["bolt_yield_mpa", "strength_class"], cause)
    elif assumed and default_mpa is not None:
        value = working.assume("bolt_yield_mpa", default_mpa)
    else:
        value = working.reference("bolt_yield_mpa", "σ_y", *_class_yield(working.catalog, row, minimum_for_mm))
        class_used = True
    if not class_used:
        working.ignore("strength_class")
    if assumed:
        working.rests_on("bolt_yield_mpa", value, proportional)
    return value


def allowable_stress(working: Working, yield_mpa: float, tightening: Tightening) -> float:
    """Write [σ], from the input `static_safety` or its default."""
    safety = working.factor("static_safety", f"static_safety_{tightening}")
    doubt_factor(working, _MARGIN, "static_safety", f"static_safety_{tightening}")
    return working.step(allowable_stress_mpa, yield_mpa, safety)


def allowable_shear(working: Working, yield_mpa: float) -> float:
    """Write [τ], from the input `shear_allowance_ratio` or its default."""
    ratio = working.factor("shear_allowance_ratio")
    doubt_factor(working, _MARGIN, "shear_allowance_ratio", safe_low=True)
    return working.step(allowable_shear_mpa, ratio, yield_mpa)


def stronger_bolts(working: Working, given: BoltMaterial) -> Iterator[Changes]:
    """Mend candidates: the classes of higher yield strength, lowest first, or a higher strength if one was given."""
    classes = sorted(working.catalog.rows("bolt_classes"), key=lambda row: row["yield_mpa"])
    present = given.bolt_yield_mpa or working.assumed.get("bolt_yield_mpa")
    if isinstance(present, int | float):
        yield from scaled("bolt_yield_mpa", present, most=classes[-1]["yield_mpa"])
        return
    own = bolt_class(working.catalog, given.strength_class)
    if own["strength_class"] in stainless.CLASSES:  # they were chosen against corrosion
        classes = list(stainless.CLASSES.values())
    yield from ({"strength_class": row["strength_class"]} for row in classes if row["yield_mpa"] > own["yield_mpa"])
