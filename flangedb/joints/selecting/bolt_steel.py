"""One steel for the bolts: its tensile strength for `class-check` and its yield for `preload`."""

from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple, Protocol

from flangedb.base.errors import InputError
from flangedb.base.text import Text, join, message
from flangedb.catalog.tables import Catalog
from flangedb.rules.core.fields import fields_of
from flangedb.rules.gost19354.appendix_1.preload import PreloadInput

_MPA_PER_CATEGORY = 10  # a category is the yield in kgf/mm², and the standard's example rounds 1 kgf to 10 N
STANDARD_YIELD_MPA: float = fields_of(PreloadInput)["bolt_yield_mpa"].default

_ABOVE_TENSILE = message(
    "<{name} = {value}> means a yield strength of {strength} MPa, which must be below <bolt_tensile_mpa = {tensile}>",
    "<{name} = {value}> означает предел текучести {strength} МПа, "
    "а он должен быть меньше <bolt_tensile_mpa = {tensile}>",
)
_YIELD_ABOVE_TENSILE = message(
    "<shaft_yield_mpa = {strength}> must be below <shaft_tensile_mpa = {tensile}>",
    "<shaft_yield_mpa = {strength}> должно быть меньше <shaft_tensile_mpa = {tensile}>",
)
_WEAK_CATEGORY = message(
    "<strength_category = {category}> would order weaker bolts than <bolt_yield_mpa = {strength}>: "
    "it must be at least {least}",
    "<strength_category = {category}> означает болты слабее, чем <bolt_yield_mpa = {strength}>: нужно не менее {least}",
)
_NEEDED = Text("The bolts' strength is assumed: {strengths}.", "Прочность болтов принята по умолчанию: {strengths}.")
_TENSILE = message(
    "{value} MPa tensile ({why}; <--bolt-tensile-mpa>)", "предел прочности {value} МПа ({why}; <--bolt-tensile-mpa>)"
)
_YIELD = message(
    "{value} MPa yield ({why}; <--bolt-yield-mpa>)", "предел текучести {value} МПа ({why}; <--bolt-yield-mpa>)"
)
_AS_SHAFT = Text("the shaft's, by clause 2.6", "как у вала, по п. 2.6")
_FROM_YIELD = Text(
    "the yield over {ratio}, the highest ratio among the bolt classes",
    "предел текучести, делённый на {ratio} — наибольшее отношение среди классов прочности",
)
_FROM_TENSILE = Text(
    "{ratio} of the tensile, the lowest ratio among the bolt classes",
    "{ratio} предела прочности — наименьшее отношение среди классов прочности",
)
_AS_IN_PRELOAD = Text("as in the standard's example", "как в примере стандарта")
_FROM_CATEGORY = Text("by its category", "по категории прочности")


class BoltSteel(NamedTuple):
    """`assumption` says which strengths were not given, and where they come from."""

    tensile_mpa: float | None
    """None where neither the bolts' nor the shaft's is given."""
    yield_mpa: float
    assumption: Text | None


class Steels(Protocol):
    """An input model with the fields that bear on the bolts' steel."""

    @property
    def shaft_tensile_mpa(self) -> float | None: ...

    bolt_tensile_mpa: float | None
    bolt_yield_mpa: float | None
    strength_category: int | None
    shaft_yield_mpa: float | None


class _Given(NamedTuple):
    shaft_tensile_mpa: float | None
    bolt_tensile_mpa: float | None
    bolt_yield_mpa: float | None
    strength_category: int | None


def _yield_ratios(catalog: Catalog) -> tuple[float, float]:
    ratios = [row["yield_mpa"] / row["tensile_mpa"] for row in catalog.rows("bolt_classes")]
    return min(ratios), max(ratios)


def _stated_yield(given: _Given) -> float | None:
    strength, category, tensile = given.bolt_yield_mpa, given.strength_category, given.bolt_tensile_mpa
    if category is not None:
        if strength is None:
            strength = float(_MPA_PER_CATEGORY * category)
        elif category < (least := ceil(strength / _MPA_PER_CATEGORY)):
            problem = _WEAK_CATEGORY.format(category=category, strength=strength, least=least)
            raise InputError(problem, "strength_category")
    if strength is not None and tensile is not None and strength >= tensile:
        name = "strength_category" if given.bolt_yield_mpa is None else "bolt_yield_mpa"
        problem = _ABOVE_TENSILE.format(name=name, value=getattr(given, name), strength=strength, tensile=tensile)
        raise InputError(problem, name)
    return strength


def bolt_steel(given: Steels, catalog: Catalog) -> BoltSteel:
    """What was given, completed with the lowest strengths that go with it; with nothing, each calculation's default."""
    strength, tensile = given.shaft_yield_mpa, given.shaft_tensile_mpa
    if strength and tensile and strength >= tensile:
        raise InputError(_YIELD_ABOVE_TENSILE.format(strength=strength, tensile=tensile), "shaft_yield_mpa")
    return _completed(_Given(tensile, given.bolt_tensile_mpa, given.bolt_yield_mpa, given.strength_category), catalog)


@lru_cache(maxsize=256)
def _completed(given: _Given, catalog: Catalog) -> BoltSteel:
    lowest, highest = catalog.derived(_yield_ratios)
    tensile, strength = given.bolt_tensile_mpa, _stated_yield(given)
    assumed = []
    if tensile is None and given.shaft_tensile_mpa:
        tensile, why = given.shaft_tensile_mpa, _AS_SHAFT
        if strength is not None and strength > highest * tensile:
            tensile, why = float(ceil(round(strength / highest, 6))), _FROM_YIELD.format(ratio=highest)
        assumed.append(_TENSILE.format(value=tensile, why=why))
    takes_standard = not tensile or (given.bolt_tensile_mpa is None and tensile * highest >= STANDARD_YIELD_MPA)
    if strength is None and takes_standard:
        strength = STANDARD_YIELD_MPA
        assumed.append(_YIELD.format(value=strength, why=_AS_IN_PRELOAD))
    elif strength is None:
        assert tensile
        strength = float(_MPA_PER_CATEGORY * floor(round(lowest * tensile / _MPA_PER_CATEGORY, 6)))
        assumed.append(_YIELD.format(value=strength, why=_FROM_TENSILE.format(ratio=lowest)))
    elif given.bolt_yield_mpa is None:
        assumed.append(_YIELD.format(value=strength, why=_FROM_CATEGORY))
    return BoltSteel(tensile, strength, _NEEDED.format(strengths=join(", ", assumed)) if assumed else None)
