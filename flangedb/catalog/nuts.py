"""The castle nut and split pin of a thread, each value with the standard that it comes from."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING

from flangedb.base.text import Language, Text, join
from flangedb.catalog.columns import COLUMNS, Column
from flangedb.catalog.connection import BUNDLED_FILE
from flangedb.catalog.tables import Catalog, Row

if TYPE_CHECKING:
    from flangedb import shapes

_BEARING = Column(
    "nut_bearing_diameter_mm", "hexagon_nuts", "d_w", Text("Bearing face diameter", "Диаметр опорной поверхности")
)
# Each value, and the columns of `hexagon_nuts` that may hold it, the better first.
_READ_FROM = {
    "nut_across_flats_mm": ("across_flats_mm",),
    "nut_height_mm": ("height_mm",),
    "nut_body_height_mm": ("body_height_mm", "body_height_mid_mm"),
    "nut_outer_diameter_mm": ("across_corners_min_mm",),
    "nut_crown_diameter_mm": ("crown_diameter_mm",),
    "nut_bearing_diameter_mm": ("bearing_diameter_min_mm",),
    "split_pin_diameter_mm": (),
    "split_pin_length_mm": (),
}
NUT_COLUMNS = {name: COLUMNS.get(name, _BEARING) for name in _READ_FROM}
_OF_THE_HEXAGON = ("nut_outer_diameter_mm", "nut_bearing_diameter_mm")
_LARGEST_OF_GOST_5918_MM = 48
_PIN_LEGS_RATIO = 1.5  # ours: it gives the lengths that DIN 935 lists for M10 to M20

_TABLE_3 = Text("GOST 19354-74, Table 3, d9", "ГОСТ 19354-74, табл. 3, d9")
_TABLE_4 = Text("GOST 19354-74, Table 4", "ГОСТ 19354-74, табл. 4")
_NAMED = Text(
    "Castle nut of {standard}, which clause 2.8 names; read in a secondary copy.",
    "Корончатая гайка по {standard}, указанному в п. 2.8; размеры — по вторичной копии.",
)
_STAND_IN = Text(
    "Castle nut of {standard}, read in a secondary copy. It is a stand-in for {named}, which clause 2.8 names and "
    "{gap}: check the nut that you buy.",
    "Корончатая гайка по {standard}, размеры — по вторичной копии. Она заменяет указанную в п. 2.8 гайку по "
    "{named}, {gap}: сверьте размеры покупной гайки.",
)
_NOT_SEEN = Text("we have not seen", "текста которого у нас нет")
_NOT_LISTED = Text("whose copy lacks this thread", "в копии которого этой резьбы нет")
_STANDS_IN = Text("{standard}, a stand-in for {named}", "{standard} взамен {named}")
_BORROWED = Text("borrowed from {standard}", "заимствовано из {standard}")
_QUALIFIERS = {
    "body_height_mid_mm": Text("mid-tolerance", "середина допуска"),
    "across_corners_min_mm": Text("least", "не менее"),
    "bearing_diameter_min_mm": Text("least", "не менее"),
}
_NARROW_SLOT = Text(
    "The slots of DIN 935 are too narrow for this pin, and those of {standard} were not seen.",
    "Прорези по DIN 935 для этого шплинта узки, а их ширина по {standard} нам неизвестна.",
)
_BUILT_IN = Text(
    "This database has no table of nuts, so the built-in one is used.",
    "В этой базе данных нет таблицы гаек, поэтому взята встроенная.",
)


class Nut:
    """A nut with its pin. A value that was not seen is absent from `values`; `sources` says where each comes from."""

    def __init__(
        self,
        standard: str,
        source: Text,
        found: Mapping[str, tuple[float, Text]],
        *,
        stand_in: bool = False,
        built_in: bool = False,
        borrowed: tuple[str, ...] = (),
        suggested_pin_length_mm: float | None = None,
    ) -> None:
        self.standard, self.source, self.stand_in = standard, source, stand_in
        self.values: Mapping[str, float] = MappingProxyType({n: found[n][0] for n in NUT_COLUMNS if n in found})
        self.sources: Mapping[str, Text] = MappingProxyType({name: found[name][1] for name in self.values})
        self.built_in = built_in
        """True where the database lacks the table of nuts, and the package's own served."""
        self.borrowed = borrowed
        """The values that another standard gives, because our copy of `standard` does not."""
        self.suggested_pin_length_mm = suggested_pin_length_mm
        """Our choice from the series, where no table gives the pin's length."""

    def to_dict(self, lang: Language = "en") -> "shapes.Nut":
        """The nut as JSON has it."""
        return {
            "standard": self.standard,
            "stand_in": self.stand_in,
            "source": self.source(lang),
            "values": dict.fromkeys(NUT_COLUMNS) | dict(self.values),
            "sources": {name: source(lang) for name, source in self.sources.items()},
            "borrowed": list(self.borrowed),
            "suggested_pin_length_mm": self.suggested_pin_length_mm,
        }


def standard_name(standard: str) -> Text:
    """'GOST 10606' in both languages."""
    return Text(standard, standard.replace("GOST", "ГОСТ"))


def _holder(catalog: Catalog) -> Catalog:
    """The catalog itself, or the built-in one for a database exported by 0.1, which lacks the tables."""
    found = catalog.query("SELECT name FROM sqlite_schema WHERE name IN ('hexagon_nuts', 'split_pin_lengths')")
    return catalog if len(found) == 2 else Catalog(BUNDLED_FILE)


def _is_length(value: object) -> bool:
    return isinstance(value, int | float) and 0 < value < float("inf")


def pin_length_for(catalog: Catalog, pin_mm: float, across_mm: float) -> float | None:
    """The shortest pin of ISO 1234 that crosses a crown `across_mm` wide and leaves legs to bend; None if none does."""
    lengths = (row["length_mm"] for row in catalog.derived(_holder).rows("split_pin_lengths"))
    needed = across_mm + _PIN_LEGS_RATIO * pin_mm
    return min((length for length in lengths if _is_length(length) and length >= needed), default=None)


def _seen(row: Row, name: str, source: Text) -> dict[str, tuple[float, Text]]:
    for column in _READ_FROM[name]:
        if _is_length(row.get(column)):
            return {name: (row[column], join(", ", [source, _QUALIFIERS[column]]) if column in _QUALIFIERS else source)}
    return {}


def _borrowed(rows: Mapping[str, Row], own: Row, hole: float | None) -> dict[str, tuple[float, Text]]:
    """What the DIN nuts can lend: a hexagon's sizes only to the same hexagon, a pin only to the same hole."""
    castle, plain = rows.get("DIN 935", {}), rows.get("DIN 934", {})
    from_castle, from_plain = _BORROWED.format(standard="DIN 935"), _BORROWED.format(standard="DIN 934")
    found = _seen(castle, "nut_body_height_mm", from_castle) | _seen(castle, "nut_crown_diameter_mm", from_castle)
    if plain.get("across_flats_mm") == own["across_flats_mm"]:
        for name in _OF_THE_HEXAGON:
            found |= _seen(plain, name, from_plain)
    if hole in (None, castle.get("split_pin_diameter_mm")):
        pin = ("split_pin_diameter_mm", "split_pin_length_mm")
        found |= {name: (castle[name], from_castle) for name in pin if _is_length(castle.get(name))}
    return found


def _bought_nut(catalog: Catalog, thread: float) -> Nut | None:
    holder = catalog.derived(_holder)
    rows = {r["standard"]: r for r in holder.query("SELECT * FROM hexagon_nuts WHERE thread_diameter_mm = ?", thread)}
    standard = next((name for name in ("GOST 10606", "GOST 5932", "DIN 935") if name in rows), None)
    if standard is None:
        return None
    small = thread <= _LARGEST_OF_GOST_5918_MM
    names = {"standard": standard_name(standard), "named": standard_name("GOST 5918" if small else "GOST 10606")}
    stand_in = names["standard"] != names["named"]
    remarks = [
        _STAND_IN.format(**names, gap=_NOT_SEEN if small else _NOT_LISTED) if stand_in else _NAMED.format(**names)
    ]
    basis = _STANDS_IN.format(**names) if stand_in else names["standard"]

    own = {name: pair for wanted in _READ_FROM for name, pair in _seen(rows[standard], wanted, basis).items()}
    hole = catalog.indexed("bolts", "thread_diameter_mm").get(thread, {}).get("split_pin_hole_mm")
    if hole is not None and _is_length(hole):
        own["split_pin_diameter_mm"] = (hole, _TABLE_3)
        slot = rows.get("DIN 935", {}).get("slot_width_mid_mm")
        if slot is not None and _is_length(slot) and slot < hole:
            remarks.append(_NARROW_SLOT.format(**names))
    found = _borrowed(rows, rows[standard], hole) | own
    pin, across = found.get("split_pin_diameter_mm"), found.get("nut_crown_diameter_mm", own.get("nut_across_flats_mm"))
    unlisted = "split_pin_length_mm" not in found
    return Nut(
        standard,
        join(" ", remarks if holder is catalog else [*remarks, _BUILT_IN]),
        found,
        stand_in=stand_in,
        built_in=holder is not catalog,
        borrowed=tuple(name for name in NUT_COLUMNS if name in found and name not in own),
        suggested_pin_length_mm=pin_length_for(catalog, pin[0], across[0]) if pin and across and unlisted else None,
    )


def _read_nut(catalog: Catalog, thread: float) -> Nut | None:
    row = catalog.indexed("nuts", "thread_diameter_mm").get(thread)
    if row is None:
        return _bought_nut(catalog, thread)
    return Nut("GOST 19354-74", _TABLE_4, {n: (row[n], _TABLE_4) for n in NUT_COLUMNS if _is_length(row.get(n))})


def _nuts_read(_: Catalog) -> dict[float, Nut]:
    return {}


def nut_for(catalog: Catalog, thread_diameter_mm: float) -> Nut | None:
    """Table 4's nut above M160, else that of clause 2.8 or a stand-in for it. None for a thread that no table has."""
    read = catalog.derived(_nuts_read)
    if thread_diameter_mm not in read:
        with catalog.one_connection():
            if (nut := _read_nut(catalog, thread_diameter_mm)) is None:
                return None
        read[thread_diameter_mm] = nut
    return read[thread_diameter_mm]
