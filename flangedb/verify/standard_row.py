"""Comparing a user's joint with the standard's row, and its bolt with Table 3."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

from flangedb.base.text import Text, join
from flangedb.catalog.columns import BOLT_TABLES, SERIES, STATUSES
from flangedb.catalog.sizes import Cell, Size, bolt_cells, series_indexes
from flangedb.catalog.tables import Catalog, Row
from flangedb.verify.judgement import Departure, Judgement, Remark, Skip, in_full
from flangedb.verify.rows import THREAD

DIAMETER, THICKNESS = "shaft_diameter_mm", "flange_thickness_mm"
_LEAST = (THICKNESS, "thread_length_mm")
_LEAST_IN_TABLE_2 = ("cylindrical_length_mm", "conical_length_mm")
# Printed for two flanges of the least thickness; notes 5 and 6 of Table 1 allow others.
_FOLLOW_THICKNESS = (
    *_LEAST_IN_TABLE_2,
    *("shank_length_mm", "taper_length_mm", "taper_projection_mm", "cylindrical_mass_kg", "conical_mass_kg"),
    *("taper_large_diameter_mm", "taper_joint_diameter_mm", "taper_factor"),
)
_FREE_CIRCLE_UP_TO_MM, _FREE_CIRCLE_STEP_MM = 130, 10  # Table 1, note 1

_NO_SIZE = Text(
    "no size of the {series} series (nearest: {nearest}), so there is no row to compare with",
    "в ряду «{series}» такого размера нет (ближайшие: {nearest}), поэтому сравнивать не с чем",
)
_NO_BOLT = Text("no bolt of Table 3 (nearest: {nearest})", "в табл. 3 такого болта нет (ближайшие: {nearest})")
_HAS = Text("the standard has {values}", "по стандарту {values}")
_HAS_LEAST = Text("the standard asks for at least {values}", "по стандарту не менее {values}")
_FOR_BOLT = Text("for M{thread} {has}", "для М{thread} {has}")
_OR = Text("{first} or {second}", "{first} или {second}")
_WITH_STATUS = Text("{value} ({status})", "{value} ({status})")
_RECOVERED = Text("itself recovered, not read in the scan", "само это значение восстановлено, а не прочитано в скане")
_NOT_RECOMMENDED = Text(
    "allowed, but not recommended (Table 1, note 7)", "применять не рекомендуется (табл. 1, прим. 7)"
)
_BRACKETED = Text("{value}, which is not recommended", "{value}, что не рекомендуется")
_FREE_CIRCLE = Text(
    "{has}, but allows any multiple of 10 up to D = 130 (Table 1, note 1)",
    "{has}, но при D до 130 допускается любое кратное 10 (табл. 1, прим. 1)",
)
_OUTSIDE_ESTIMATE = Text(
    "not checked, as the standard's value is unknown; it is outside our estimate's range, {low} to {high}",
    "не проверено: значение по стандарту неизвестно; оно вне диапазона нашей оценки, от {low} до {high}",
)
_LOST_ROWS = Text(
    "our copy of the standard has no rows for shafts so small", "в нашем экземпляре нет столь малых валов"
)
_UNKNOWN = Text("the standard's value is unknown, lost in the scan", "значение по стандарту утрачено в скане")
_NO_ROW = Text("the standard has no row to compare with", "в стандарте нет строки для сравнения")
_THICKER = Text(
    "the standard's value is for a flange of the least thickness, and this one is thicker",
    "значение в стандарте дано для наименьшей толщины фланца, а этот фланец толще",
)


class Printed(NamedTuple):
    """One number that the standard gives for a cell, and its row of `known_discrepancies` if it has one."""

    value: float
    status: str
    discrepancy: Row | None
    recommended: bool = True

    def shown(self) -> Text:
        """The number with its status."""
        status = _RECOVERED if self.status == "recovered" else STATUSES[self.status]
        text = _WITH_STATUS.format(value=in_full(self.value), status=status)
        return text if self.recommended else _BRACKETED.format(value=text)


def reason_of(discrepancy: Row) -> Text:
    """Why a row of `known_discrepancies` is listed."""
    return Text(discrepancy["reason"], discrepancy["reason_ru"])


def _discrepancies(catalog: Catalog) -> dict[str, Row]:
    return {"{table_name}.{row_key}.{column_name}".format_map(row): row for row in catalog.rows("known_discrepancies")}


def _second_values(catalog: Catalog) -> dict[tuple[str, str], Printed]:
    rows = catalog.query(
        "SELECT s.*, cell_id, status FROM second_values AS s"
        " JOIN cells ON table_name = 'second_values' AND row_key = second_value_id"
    )
    listed = catalog.derived(_discrepancies)
    return {
        (row["size_id"], row["column_name"]): Printed(
            row["value"], row["status"], listed.get(row["cell_id"]), row["kind"] != "not-recommended"
        )
        for row in rows
    }


def _bolts(catalog: Catalog) -> dict[float, Mapping[str, Cell]]:
    return {thread: bolt_cells(catalog, thread) for thread in sorted(catalog.indexed("bolts", THREAD))}


def _neighbours(rising: Sequence[float], value: float) -> tuple[float, ...]:
    place = bisect_left(rising, value)
    return tuple(rising[max(place - 1, 0) : place + 1])


@lru_cache(maxsize=256)
def _no_size(series: str, neighbours: tuple[float, ...]) -> tuple[str, Text]:
    nearest = join(", ", neighbours)
    return nearest.en, _NO_SIZE.format(series=SERIES[series], nearest=nearest)


@lru_cache(maxsize=64)
def _no_bolt(neighbours: tuple[float, ...]) -> tuple[str, Text]:
    return join(", ", neighbours).en, _NO_BOLT.format(nearest=join(", ", (f"M{thread}" for thread in neighbours)))


class StandardRow:
    """What the standard gives for one size, or for none, with the bolt that a joint has. Many joints share it."""

    def __init__(self, catalog: Catalog, series: str, size: Size | None, thread: float | None) -> None:
        self._series, self.size, self._thread = series, size, thread
        self._diameters, self._bolts = catalog.derived(series_indexes)[series][0], catalog.derived(_bolts)
        self._listed, self._seconds = catalog.derived(_discrepancies), catalog.derived(_second_values)
        self._cells: Mapping[str, Cell] = size.cells if size else {}
        self._of_other_bolt: Mapping[str, Cell] = {}
        self._departures: dict[str, tuple[str, float | str, Text, str]] = {}
        if thread is not None and not any(math.isclose(one.value, thread) for one in self._printed(THREAD)):
            # The size's b2 stays: another bolt is no reason for a thinner flange.
            kept = {
                name: cell
                for name, cell in self._cells.items()
                if cell.column.table not in BOLT_TABLES or (name == THICKNESS and cell.value is not None)
            }
            self._of_other_bolt = {name: cell for name, cell in self._bolts.get(thread, {}).items() if name not in kept}
            self._cells = {**kept, **self._of_other_bolt}
        self.printed = cache(self._printed)

    def _printed(self, name: str) -> tuple[Printed, ...]:
        """The standard's value, then its second one if it has two. Never an estimate."""
        cell = self._cells.get(name)
        if cell is None or cell.value is None:
            return ()
        first = Printed(cell.value, cell.status, self._listed.get(cell.cell_id or ""))
        second = self._seconds.get((self.size.size_id, name)) if self.size else None
        return (first, second) if second else (first,)

    def matching(self, name: str, found: float) -> Printed | None:
        """The standard's value that the joint has, if it has one."""
        for one in self.printed(name):
            if math.isclose(one.value, found):
                return one
        return None

    def compare(self, given: Mapping[str, float]) -> Judgement:
        """Judge every given value. D only finds the row, so a standard one is no passed check."""
        judgement = Judgement(self.size)
        for name, found in given.items():
            if name == DIAMETER:
                if not self.size:
                    self._lacks_size(found, judgement)
            elif name == THREAD and found not in self._bolts and not self.printed(name):
                nearest, reason = _no_bolt(_neighbours(list(self._bolts), found))
                judgement.departures.append(Departure(name, "standard-bolt", nearest, found, reason))
            elif name in _FOLLOW_THICKNESS and not self._is_least(name) and self._is_thicker(given):
                judgement.skips.append(Skip(name, _THICKER))
            elif name != THREAD or DIAMETER in given:
                if matching := self.matching(name, found):
                    self._accept(name, found, matching, judgement)
                else:
                    self._differs(name, found, judgement)
        return judgement

    def _lacks_size(self, diameter: float, judgement: Judgement) -> None:
        if self._series == "shaft" and diameter < self._diameters[0]:
            judgement.skips.append(Skip(DIAMETER, _LOST_ROWS))
        else:
            nearest, reason = _no_size(self._series, _neighbours(self._diameters, diameter))
            judgement.departures.append(Departure(DIAMETER, "standard-size", nearest, diameter, reason))

    def _differs(self, name: str, found: float, judgement: Judgement) -> None:
        if not (printed := self.printed(name)):
            self._skip_unknown(name, found, judgement)
        elif found > printed[0].value and self._is_least(name):
            judgement.passed += 1
        elif name == "bolt_circle_mm" and self._circle_is_free(found):
            judgement.passed += 1
            remark = _FREE_CIRCLE.format(has=_HAS.format(values=printed[0].shown()))
            judgement.remarks.append(Remark(name, found, remark))
        else:
            if name not in self._departures:
                self._departures[name] = self._departure(name, *printed)
            relation, expected, reason, status = self._departures[name]
            judgement.departures.append(Departure(name, relation, expected, found, reason, status))

    def _is_least(self, name: str) -> bool:
        return name in _LEAST or (name in _LEAST_IN_TABLE_2 and self._series == "half-coupling")

    def _is_thicker(self, given: Mapping[str, float]) -> bool:
        return any(given.get(THICKNESS, 0) > least.value for least in self.printed(THICKNESS))

    def _circle_is_free(self, circle: float) -> bool:
        small = self.size is not None and self.size.shaft_diameter_mm <= _FREE_CIRCLE_UP_TO_MM
        return small and self._series == "shaft" and circle % _FREE_CIRCLE_STEP_MM == 0

    def _skip_unknown(self, name: str, found: float, judgement: Judgement) -> None:
        cell = self._cells.get(name)
        judgement.skips.append(Skip(name, _UNKNOWN if cell else _NO_ROW))
        if cell and (estimate := cell.estimate) and not estimate.low <= found <= estimate.high:
            remark = _OUTSIDE_ESTIMATE.format(low=estimate.low, high=estimate.high)
            judgement.remarks.append(Remark(name, found, remark))

    @staticmethod
    def _accept(name: str, found: float, printed: Printed, judgement: Judgement) -> None:
        if not printed.recommended:
            judgement.remarks.append(Remark(name, found, _NOT_RECOMMENDED))
        # A second value's discrepancy is one of geometry, and shows there, with the joint's own bolt.
        if (listed := printed.discrepancy) and listed["table_name"] != "second_values":
            numbers, unsafe = (listed["expected"], found), bool(listed["unsafe"])
            known = Departure(name, listed["relation"], *numbers, reason_of(listed), printed.status, "known", unsafe)
            judgement.departures.append(known)
        else:
            judgement.passed += 1

    def _departure(
        self, name: str, first: Printed, second: Printed | None = None
    ) -> tuple[str, float | str, Text, str]:
        """What is said of any other value than the standard's: the relation, what is expected, why, and its status."""
        relation, least = "standard-value", self._is_least(name)
        values = _OR.format(first=first.shown(), second=second.shown()) if second else first.shown()
        reason = (_HAS_LEAST if least else _HAS).format(values=values)
        if name in self._of_other_bolt:
            reason, relation = _FOR_BOLT.format(thread=self._thread, has=reason), "standard-bolt"
        if first.discrepancy:
            reason = join(". ", [reason, reason_of(first.discrepancy)])
        return relation, f"≥ {first.value:g}" if least else first.value, reason, first.status


def standard_rows(catalog: Catalog) -> Callable[[str, float | None, float | None], StandardRow]:
    """For `catalog.derived`: the row of a series with exactly a diameter, and with a thread."""
    indexes = catalog.derived(series_indexes)
    sizes: dict[object, Size] = {
        (series, size.shaft_diameter_mm): size for series, index in indexes.items() for size in index[1]
    }
    row = lru_cache(maxsize=4096)(partial(StandardRow, catalog))
    return lambda series, diameter, thread: row(series, sizes.get((series, diameter)), thread)
