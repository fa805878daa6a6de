"""From a shaft diameter to the standard's size."""

from bisect import bisect_left
from collections.abc import Mapping
from typing import TYPE_CHECKING

from flangedb.base.errors import InputError, NoSuchSizeError, quoted
from flangedb.base.numbers import as_number
from flangedb.base.text import Language, Text, format_number, join, message
from flangedb.catalog.columns import SERIES
from flangedb.catalog.connection import DatabasePath
from flangedb.catalog.copies import entered_sources
from flangedb.catalog.nuts import Nut, nut_for
from flangedb.catalog.requirements import least_fillet_mm, requirements_of
from flangedb.catalog.sizes import Estimate, SeriesIndex, Size, series_indexes
from flangedb.catalog.tables import Catalog, open_catalog

if TYPE_CHECKING:
    from flangedb import shapes

_NEXT_LARGER = Text(
    "{requested} mm is not a standard size: this is the next larger, {size} mm.",
    "{requested} мм — не стандартный размер: взят ближайший больший, {size} мм.",
)
_UNKNOWN = Text("Unknown, lost in our copy: {symbols}.", "Неизвестно, утрачено в нашем экземпляре: {symbols}.")
_ESTIMATED = Text(
    "Estimated (≈), lost in our copy of the standard: {symbols}. Check with a printed copy before making parts.",
    "Оценка (≈), утрачено в нашем экземпляре стандарта: {symbols}. Перед изготовлением сверьте с печатным экземпляром.",
)
_UNSAFE = Text(
    "The printed {symbol} errs on the unsafe side. {reason}", "Напечатанное {symbol} завышает прочность. {reason}"
)
_OUTSIDE = Text(
    "no size for {diameter} mm: the {series} series runs from {first} to {last} mm{lost}. {advice}",
    "для {diameter} мм размера нет: ряд «{series}» охватывает от {first} до {last} мм{lost}. {advice}",
)
_LOST_PAGE = Text(" (our copy has no shaft rows under {first} mm)", " (в нашем экземпляре нет валов менее {first} мм)")
_TRY_SERIES = message("Try <--series {other}>, or size", "Попробуйте <--series {other}> или рассчитайте")
_TRY_GEOMETRY = message(
    "{verb} a joint of your own with `flangedb calc geometry`", "{verb} своё соединение: `flangedb calc geometry`"
)
_NOT_POSITIVE = Text(
    "the shaft diameter must be above 0, not {value}", "диаметр вала должен быть больше 0, а не {value}"
)
_BAD_DIAMETER = Text("shaft diameter: {cause}", "диаметр вала: {cause}")
_BAD_SERIES = message("<series> is {value}; allowed: {allowed}", "<series:> задано {value}; допустимо: {allowed}")


class Lookup:
    """The standard's size for a requested diameter. The mappings are keyed by column name, and read-only."""

    __slots__ = ("requested_mm", "size")

    def __init__(self, size: Size, requested_mm: float) -> None:
        self.size = size
        self.requested_mm = requested_mm

    def __repr__(self) -> str:
        return f"<Lookup {self.requested_mm:g} mm: {self.size.size_id}>"

    @property
    def series(self) -> str:
        """'shaft' or 'half-coupling'."""
        return self.size.series

    @property
    def exact(self) -> bool:
        """False where the next larger size was taken."""
        return self.requested_mm == self.size.shaft_diameter_mm

    @property
    def values(self) -> Mapping[str, float | None]:
        """The dimensions and coefficients; None where unknown."""
        return self.size.values

    @property
    def status(self) -> Mapping[str, str]:
        """The status of each value."""
        return self.size.status

    @property
    def estimates(self) -> Mapping[str, Estimate]:
        """Estimates for some unknown values."""
        return self.size.estimates

    @property
    def fillet_radius_min_mm(self) -> float:
        """The size's least fillet, by clause 2.2."""
        return least_fillet_mm(self.size.shaft_diameter_mm)

    @property
    def nut(self) -> Nut | None:
        """The castle nut and split pin, each value with its source; None where the size's bolt is unknown."""
        thread = self.values["thread_diameter_mm"]
        return None if thread is None else nut_for(self.size.catalog, thread)

    @property
    def warnings(self) -> list[str]:
        """What to know before using the values, in English."""
        return [str(warning) for warning in self.warning_texts()]

    def rounding_warnings(self) -> list[Text]:
        """Says so if the next larger size was taken."""
        return [] if self.exact else [next_larger_warning(self.requested_mm, self.size)]

    def warning_texts(self) -> list[Text]:
        """The warnings in both languages."""
        warnings = self.rounding_warnings()
        unknown = [cell for cell in self.size.cells.values() if cell.value is None]
        for sentence, wanted in ((_ESTIMATED, True), (_UNKNOWN, False)):
            cells = [cell for cell in unknown if (cell.estimate is not None) == wanted]
            if cells:
                names = dict.fromkeys(cell.column.symbol or cell.column.label for cell in cells)
                warnings.append(sentence.format(symbols=join(", ", names)))
        return warnings + [unsafe_warning(self.size, name) for name in self.size.unsafe_coefficients]

    def to_dict(self, lang: Language = "en") -> "shapes.Lookup":
        """What `flangedb lookup --json` prints."""
        document: shapes.Lookup = {
            "series": self.series,
            "requested_mm": self.requested_mm,
            "exact": self.exact,
            "values": self.values.copy(),  # type: ignore[attr-defined]
            "status": self.status.copy(),  # type: ignore[attr-defined]
            "estimates": {
                name: {"value": value, "low": low, "high": high, "method": method(lang)}
                for name, (value, low, high, method) in self.estimates.items()
            },
            "second_values": [{"name": s.name, "value": s.value, "kind": s.kind} for s in self.size.second_values],
            "fillet_radius_min_mm": self.fillet_radius_min_mm,
            "nut": nut.to_dict(lang) if (nut := self.nut) else None,
            "requirements": [requirement(lang) for requirement in requirements_of(self.size)],
            "warnings": [warning(lang) for warning in self.warning_texts()],
        }
        if sources := entered_sources(self.size.catalog):
            document["copy"] = sources
        return document


def _in_full(diameter: float) -> Text:
    # 340.0001 must not read "340 mm is not a standard size".
    return Text(format_number(diameter, "en", 15), format_number(diameter, "ru", 15))


def next_larger_warning(requested_mm: float, size: Size) -> Text:
    """Says that a diameter fell between two sizes."""
    return _NEXT_LARGER.format(requested=_in_full(requested_mm), size=size.shaft_diameter_mm)


def unsafe_warning(size: Size, name: str) -> Text:
    """Says that one of the size's printed coefficients overstates its strength."""
    return _UNSAFE.format(symbol=size.cells[name].column.symbol, reason=size.unsafe_coefficients[name])


def _outside_table(diameter: float, series: str, indexes: Mapping[str, SeriesIndex]) -> InputError:
    if diameter <= 0:
        return InputError(_NOT_POSITIVE.format(value=diameter), "shaft_diameter_mm")
    first, last = indexes[series].diameters[0], indexes[series].diameters[-1]
    others = [name for name, index in indexes.items() if index.diameters[0] <= diameter <= index.diameters[-1]]
    message = _OUTSIDE.format(
        diameter=_in_full(diameter),
        series=SERIES[series],
        first=first,
        last=last,
        lost=_LOST_PAGE.format(first=first) if series == "shaft" and diameter < first else "",
        advice=_TRY_GEOMETRY.format(
            verb=_TRY_SERIES.format(other=others[0]) if others else Text("Size", "Рассчитайте")
        ),
    )
    return NoSuchSizeError(message, "shaft_diameter_mm")


def find_size(catalog: Catalog, diameter: float, series: str) -> Size:
    """The size of `diameter`, or the next larger."""
    indexes = catalog.derived(series_indexes)
    try:
        diameters, sizes = indexes[series]
    except (KeyError, TypeError):
        raise InputError(_BAD_SERIES.format(value=quoted(series), allowed=", ".join(SERIES)), "series") from None
    if not diameters[0] <= diameter <= diameters[-1]:
        raise _outside_table(diameter, series, indexes)
    return sizes[bisect_left(diameters, diameter)]


def lookup(diameter_mm: float | str, series: str = "shaft", *, db: DatabasePath = None) -> Lookup:
    """The joint of GOST 19354-74 for a shaft diameter; between two sizes, the larger.

    Raises NoSuchSizeError outside the table, and InputError for anything that is no diameter.
    """
    if type(diameter_mm) in (int, float) and -1e9 < diameter_mm < 1e9:  # type: ignore[operator]
        diameter = float(diameter_mm)
    else:
        try:
            diameter = as_number(diameter_mm, "mm")
        except InputError as error:
            raise InputError(_BAD_DIAMETER.format(cause=error.text), "shaft_diameter_mm") from None
    return Lookup(find_size(open_catalog(db), diameter, series), diameter)
