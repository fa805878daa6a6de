"""Every dimension of one joint: the standard's where our copy has it, the user's where given, and the rest designed."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from types import MappingProxyType

from flangedb.base.errors import InputError, NoSuchSizeError, quoted
from flangedb.base.text import Text, format_number, join, message
from flangedb.catalog.columns import GROUPS, SERIES
from flangedb.catalog.lookup import find_size
from flangedb.catalog.nuts import NUT_COLUMNS, nut_for
from flangedb.catalog.requirements import least_fillet_mm
from flangedb.catalog.sizes import Size
from flangedb.catalog.tables import Catalog
from flangedb.joints.completing import sanity
from flangedb.joints.completing.bolt import FLATS, preferred_thickness
from flangedb.joints.completing.draft import THICKNESS, THREAD, Dimension, Draft, Origin
from flangedb.joints.completing.flange import COUNT, FILLET, settle_joint
from flangedb.joints.completing.machined import as_machined, last_cut
from flangedb.joints.completing.nut import least_length_mm
from flangedb.joints.completing.sanity import SHAFT, SYMBOLS
from flangedb.rules.common.standard_joint import BOLT_TYPES

__all__ = ["ORIGINS", "Dimension", "Origin", "WholeJoint", "complete", "thickened"]

ORIGINS: dict[str, Text] = {
    "standard": Text("standard", "по стандарту"),
    "given": Text("given", "задан"),
    "designed": Text("designed", "спроектирован"),
}
_GROUPS = {group.name: tuple(c.name for c in group.columns if c.name.endswith(("_mm", COUNT))) for group in GROUPS}
_NAMES = {kind: (*_GROUPS["flange"], FILLET, *_GROUPS["bolt"], *_GROUPS[kind], *NUT_COLUMNS) for kind in BOLT_TYPES}
_OF_ONE_TYPE = frozenset((*_GROUPS["cylindrical"], *_GROUPS["conical"]))

_GIVEN = Text("Given.", "Задан.")
_LEAST_FILLET = Text("GOST 19354-74, 2.2: at least 0.08·D.", "ГОСТ 19354-74, п. 2.2: не менее 0,08·D.")
_ROUNDED_FILLET = Text(
    "0.08·D, the least of clause 2.2, rounded up.", "0,08·D — наименьший по п. 2.2, с округлением вверх."
)
_BAD_TYPE = message("<bolt_type> is {value}; allowed: {allowed}", "<bolt_type:> задано {value}; допустимо: {allowed}")
_MAY_NOT_MATE = Text(
    "Designed, not the standard's: {symbols}. Clause 2.3 allows that once the joint is calculated, but it may not "
    "mate with a flange made to the printed table.",
    "Спроектировано, а не взято из стандарта: {symbols}. Пункт 2.3 допускает это при выполнении расчёта, но "
    "соединение может не сопрягаться с фланцем, изготовленным по печатной таблице.",
)
_NUT_ALONE = Text(
    "Designed, not the standard's: only the nut or its pin, which has no bearing on how the flanges mate.",
    "Спроектировано, а не взято из стандарта: только размеры гайки или шплинта; на сопряжение фланцев они не влияют.",
)
_FOR_LOAD = Text(
    "What the class rules ask under this load, with 2·b2 in the series Ra 20: the table's b2 is a minimum.",
    "По правилам классификации при этой нагрузке, 2·b2 — по ряду Ra 20: табличная b2 задана как наименьшая.",
)
_THICKENED = message(
    "This size's least b2, {was} mm, is under the {least} mm that the class rules ask, so the flanges are {now} mm, "
    "with bolts to suit. To check this joint by its diameter, give <flange_thickness_mm = {now}> too.",
    "Наименьшая b2 этого размера, {was} мм, меньше требуемых правилами {least} мм, поэтому приняты фланцы {now} мм и "
    "болты к ним. Проверяя это соединение по диаметру, задайте также <flange_thickness_mm = {now}>.",
)
_OF_NUT = Text("the nut or its pin", "размеры гайки или шплинта")
_DEPARTS = Text(
    "Given, and not as the standard has it for {series} {size}: {symbols}. The joint may not mate with that size.",
    "Задано иначе, чем в стандарте для размера «{series} {size}»: {symbols}. Соединение может не сопрягаться с ним.",
)
_BETWEEN = Text(
    "{diameter} mm is not a standard size, so it takes the flange and bolts of the next larger, {size} mm. What is "
    "marked standard is the standard's for {size} mm, not for this diameter (clause 2.3).",
    "{diameter} мм — не стандартный размер, поэтому взяты фланец и болты ближайшего большего, {size} мм. Отметка "
    "«по стандарту» относится к размеру {size} мм, а не к этому диаметру (п. 2.3).",
)
_NO_ROW = Text(
    "Our copy of the standard has no {series} of {diameter} mm: the joint is designed from the nearest sizes.",
    "В нашем экземпляре стандарта нет размера «{series} {diameter}»: соединение спроектировано по ближайшим размерам.",
)
_SHORT_BOLT = message(
    "The standard's bolt, {symbol} = {length} mm, is short of the {least} mm that two flanges, this nut and its pin "
    "need. It is kept as printed; a longer one is allowed: give <--{name}>.",
    "Стандартный болт, {symbol} = {length} мм, короче {least} мм, нужных для двух фланцев, этой гайки и шплинта. "
    "Длина оставлена табличной; её можно увеличить: задайте <--{name}>.",
)


@dataclass(frozen=True, eq=False)
class WholeJoint:
    """A joint with nothing left open. It is shared between callers: do not change it."""

    catalog: Catalog
    series: str
    bolt_type: str
    size_id: str | None
    """The size whose flange it takes: between sizes, the next larger. None outside the table."""
    dimensions: dict[str, Dimension]
    warnings: list[Text]
    thickened: bool = False
    """The flange was designed thicker than its size's, for the load: `complete` alone does not give it."""

    @cached_property
    def values(self) -> dict[str, float]:
        """The dimensions' numbers alone."""
        return {name: dimension.value for name, dimension in self.dimensions.items()}


_Given = tuple[tuple[str, float], ...]


@lru_cache(maxsize=1024)
def _settled(catalog: Catalog, size: Size | None, shaft_mm: float, series: str, bolt_type: str, given: _Given) -> Draft:
    """Cached apart from `_whole`: measured diameters seldom repeat, but their sizes do."""
    names = _NAMES[bolt_type]
    # A conical bolt has no head, and there S stands for the nut's.
    pinned = {name: Dimension(value, "given", _GIVEN) for name, value in given if name in names or name == FLATS}
    task, conical, draft = Draft(catalog, shaft_mm, series, size, pinned), bolt_type == "conical", None
    if cut := last_cut(pinned):
        uncut = tuple(pair for pair in given if pair[0] not in cut)
        with suppress(InputError):  # the other dimensions given may suit only these holes and flanges
            draft = as_machined(task, _settled(catalog, size, shaft_mm, series, bolt_type, uncut), conical=conical)
    draft = draft or settle_joint(task, conical=conical)
    sanity.require_own_type(draft, {n: value for n, value in given if n in _OF_ONE_TYPE and n not in pinned})
    sanity.require_makeable(draft, tuple(name for name in names if name not in (SHAFT, FILLET)))
    return draft


def _shaft_and_fillet(draft: Draft, shaft_mm: float) -> dict[str, Dimension]:
    least = least_fillet_mm(shaft_mm)
    if draft.size and draft.shaft_mm == shaft_mm:
        return {SHAFT: draft.as_tabled(SHAFT), FILLET: Dimension(least, "standard", _LEAST_FILLET)}
    return {
        SHAFT: Dimension(shaft_mm, "given", _GIVEN),
        FILLET: Dimension(draft.fillet_for(shaft_mm), "designed", _ROUNDED_FILLET),
    }


def _about_designed(dimensions: Mapping[str, Dimension]) -> Text:
    designed = (name for name, dimension in dimensions.items() if dimension.origin == "designed")
    symbols = dict.fromkeys(_OF_NUT if name in NUT_COLUMNS else SYMBOLS[name] for name in designed)
    return _NUT_ALONE if list(symbols) == [_OF_NUT] else _MAY_NOT_MATE.format(symbols=join(", ", symbols))


def _warnings(draft: Draft, dimensions: Mapping[str, Dimension], bolt_type: str) -> list[Text]:
    size, shaft, warnings = draft.size, dimensions[SHAFT].value, []
    diameter, series = Text(format_number(shaft, "en", 15), format_number(shaft, "ru", 15)), SERIES[draft.series]
    if size is None:
        warnings.append(_NO_ROW.format(series=series, diameter=diameter))
    elif size.shaft_diameter_mm != shaft:
        warnings.append(_BETWEEN.format(diameter=diameter, size=size.shaft_diameter_mm))
    if any(dimension.origin == "designed" for dimension in dimensions.values()):
        warnings.append(_about_designed(dimensions))
    if size and draft.pinned:
        allowed = {(second.name, second.value) for second in size.second_values}
        own = [n for n in draft.pinned if size.values.get(n) not in (None, draft[n]) and (n, draft[n]) not in allowed]
        if own:
            listed = join(", ", (SYMBOLS[name] for name in own))
            warnings.append(_DEPARTS.format(series=series, size=size.shaft_diameter_mm, symbols=listed))
    name, least = f"{bolt_type}_length_mm", least_length_mm(draft, conical=bolt_type == "conical")
    if dimensions[name].origin == "standard" and draft[name] < round(least, 6):
        warnings.append(_SHORT_BOLT.format(symbol=SYMBOLS[name], length=draft[name], least=least, name=name))
    if (nut := nut_for(draft.catalog, draft[THREAD])) and (nut.stand_in or nut.built_in):
        warnings.append(nut.source)
    return warnings


@lru_cache(maxsize=1024)
def _whole(catalog: Catalog, shaft_mm: float, series: str, bolt_type: str, given: _Given) -> WholeJoint:
    for name, value in ((SHAFT, shaft_mm), *given):
        sanity.require_usable(name, value)
    if bolt_type not in BOLT_TYPES:
        raise InputError(_BAD_TYPE.format(value=quoted(bolt_type), allowed=", ".join(BOLT_TYPES)), "bolt_type")
    try:
        size = find_size(catalog, shaft_mm, series)
    except NoSuchSizeError:
        size = None
    of_parts = tuple((name, int(value) if name == COUNT else value) for name, value in given if name != SHAFT)
    draft = _settled(catalog, size, size.shaft_diameter_mm if size else shaft_mm, series, bolt_type, of_parts)
    found = _shaft_and_fillet(draft, shaft_mm) | draft.found
    if len(of_parts) < len(given):
        found[SHAFT] = Dimension(shaft_mm, "given", _GIVEN)
    dimensions = {name: found[name] for name in _NAMES[bolt_type]} | dict(draft.pinned)
    warnings = _warnings(draft, dimensions, bolt_type)
    return WholeJoint(catalog, series, bolt_type, size.size_id if size else None, dimensions, warnings)


def thickened(whole: WholeJoint, given: Mapping[str, float], least_mm: float) -> WholeJoint:
    """`whole` with flanges of at least `least_mm` and bolts to suit: the tables' b2 is a minimum."""
    catalog, shaft, thickness = whole.catalog, whole.values[SHAFT], preferred_thickness(whole.catalog, least_mm)
    thickness = int(thickness) if thickness.is_integer() else thickness
    thick = complete(catalog, shaft, whole.series, whole.bolt_type, {**given, THICKNESS: thickness})
    dimensions = thick.dimensions | {THICKNESS: Dimension(thickness, "designed", _FOR_LOAD)}
    note = _THICKENED.format(was=whole.values[THICKNESS], least=least_mm, now=thickness)
    others = [text for text in whole.warnings if text != _about_designed(whole.dimensions)]
    return replace(thick, dimensions=dimensions, warnings=[note, _about_designed(dimensions), *others], thickened=True)


def complete(
    catalog: Catalog,
    shaft_diameter_mm: float,
    series: str,
    bolt_type: str,
    given: Mapping[str, float] = MappingProxyType({}),
) -> WholeJoint:
    """The whole joint for a shaft. What is `given` never changes; masses and coefficients in it are passed over.

    Raises InputError, naming the field, where no part can have the dimensions given.
    """
    return _whole(catalog, shaft_diameter_mm, series, bolt_type, tuple(given.items()))
