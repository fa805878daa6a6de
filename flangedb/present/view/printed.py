"""The words that go with a printed table, on a page, in the terminal and in a workbook; and the table as JSON."""

import re
from typing import Any

from flangedb.base.text import Language, Text, join
from flangedb.catalog.printed import Layout, PrintedTable, PrintedValue
from flangedb.catalog.tables import Catalog
from flangedb.present import words

IN_MILLIMETRES = Text("Dimensions in mm", "Размеры, мм")
DISPUTED_MARK = "!"
DISPUTED = Text(
    "kept as printed, though it breaks one of the standard's own relations",
    "оставлено как напечатано, хотя расходится с соотношением самого стандарта",
)
_ESTIMATE = Text(
    "Our estimate, not the standard's value: ≈{value}, between {low} and {high}. {method}",
    "Наша оценка, а не значение стандарта: ≈{value}, от {low} до {high}. {method}",
)
_TWO_VALUES = Text(
    "Two numbers with a semicolon: the standard allows either.",
    "Два числа через точку с запятой: стандарт допускает любое из них.",
)
_FIRST_LOST = Text(
    "Our copy of the standard has no shaft flanges under {first} mm.",
    "В нашем экземпляре стандарта нет фланцев валов менее {first} мм.",
)
_FIRST_SCANNED_SHAFT = 90
_FROM_COPY = Text("From the database {name}.", "По базе данных {name}.")
_SCAN_PLACE = re.compile(r"(.+)\.md, line (\d+), column (\d+)")
_PLACE = Text("{page}, line {line}, column {column}", "{page}, строка {line}, графа {column}")
_SCAN_PAGES = {
    "table-": Text("Table ", "табл. "),
    "appendix-shafts": Text("Appendix 1, Table 1", "приложение 1, табл. 1"),
    "appendix-half-couplings": Text("Appendix 1, Table 2", "приложение 1, табл. 2"),
    "-page-": Text(", page ", ", лист "),
}


def full_title(layout: Layout) -> Text:
    """`Table 1. Flange joints of shafts`."""
    return join(". ", [layout.number, layout.title])


def estimate_note(value: PrintedValue) -> Text | None:
    """An estimate is only ever shown in these words, apart from the cell."""
    return _ESTIMATE.format(**value.estimate._asdict()) if value.estimate else None


def scan_place(place: str, lang: Language) -> str:
    """`table-2-page-1.md, line 7, column 4` in a reader's words."""
    if not (found := _SCAN_PLACE.fullmatch(place)):
        return place
    page = re.sub("|".join(_SCAN_PAGES), lambda part: _SCAN_PAGES[part[0]](lang), found[1])
    return _PLACE.format(page=page, line=found[2], column=found[3])(lang)


def legend(table: PrintedTable) -> dict[str, int]:
    """The statuses that the table has, each with its number of cells before merging."""
    statuses = [value.status for row in table.rows for value in row.values[1:]]
    return {status: statuses.count(status) for status in words.STATUS_MARKS if status in statuses}


def is_disputed(table: PrintedTable) -> bool:
    """True if a cell bears DISPUTED_MARK."""
    return any(value.discrepancies for row in table.rows for value in row.values)


def mark_of(value: PrintedValue) -> str:
    """What follows a known value."""
    return words.STATUS_MARKS[value.status] + DISPUTED_MARK * bool(value.discrepancies)


def remarks(table: PrintedTable, catalog: Catalog) -> list[Text]:
    """What we add to the standard's notes."""
    rows, found = table.rows, []
    if any(value.second and value.second.kind == "alternative" for row in rows for value in row.values):
        found.append(_TWO_VALUES)
    if table.layout.series == "shaft" and rows and rows[0].label >= _FIRST_SCANNED_SHAFT:
        found.append(_FIRST_LOST.format(first=rows[0].label))
    return found if catalog.is_built_in else [*found, _FROM_COPY.format(name=catalog.path.name)]


def _cell_dict(value: PrintedValue, rowspan: int, lang: Language) -> dict[str, Any]:
    estimate, second = value.estimate, value.second
    return {
        "value": value.value,
        "status": value.status,
        "rowspan": rowspan,
        "second_value": second and {"value": second.value, "kind": second.kind},
        "estimate": estimate and estimate._asdict() | {"method": estimate.method(lang)},
        "discrepancies": [reason(lang) for reason in value.discrepancies],
        "evidence": value.evidence(lang),
        "cell_id": value.cell_id,
    }


def table_dict(table: PrintedTable, catalog: Catalog, lang: Language) -> dict[str, Any]:
    """Every row has every value; `rowspan` is 0 in a cell that the one above covers."""
    layout, rows = table.layout, []
    for row in table.rows:
        spans = {cell.place: cell.rowspan for cell in row.cells}
        cells = {v.column.name: _cell_dict(v, spans.get(place, 0), lang) for place, v in enumerate(row.values)}
        rows.append({"label": row.label, "size_id": row.size_id, "cells": cells})
    return {
        "table": layout.name,
        "title": full_title(layout)(lang),
        "series": layout.series,
        "data_version": catalog.data_version,
        "columns": [
            {"name": c.name, "symbol": c.symbol, "label": c.label(lang), "groups": [g(lang) for g in c.groups]}
            for c in layout.columns
        ],
        "rows": rows,
        "notes": [note(lang) for note in table.notes],
        "remarks": [remark(lang) for remark in remarks(table, catalog)],
    }
