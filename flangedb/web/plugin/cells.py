"""A table cell as HTML: the value, its status in words, and a link to its evidence."""

from collections.abc import Iterator
from typing import Any

from datasette.utils import tilde_encode
from markupsafe import Markup

from flangedb.base.text import format_number
from flangedb.catalog.columns import COLUMNS, STATUS_MEANINGS
from flangedb.catalog.evidence import CellEvidence, EvidenceIndex

_LINK = Markup('<a href="{}">{}</a>')
_VALUE = Markup('<a class="flangedb-cell flangedb-{status}" href="{url}" title="{evidence}">{value}{marks}</a>')
_MARK = Markup(' <small class="flangedb-{}">{}</small>')


def _row_url(database_url: str, table: str, key: object) -> str:
    return f"{database_url}/{table}/{tilde_encode(str(key))}"


def _estimate(numbers: tuple[float, float, float]) -> str:
    return "≈\u00a0{} ({}…{})".format(*map(format_number, numbers))


def remarks(evidence: EvidenceIndex, row: Any) -> Iterator[tuple[str, str]]:
    """Labelled lines for a row of `cells`: what it is, what its status means, its estimate and its findings."""
    cell = evidence.at(row["table_name"], row["row_key"], row["column_name"])
    if column := COLUMNS.get(row["column_name"]):
        yield "quantity", f"{column.symbol} {column.label.en} / {column.label.ru}"
    if meaning := STATUS_MEANINGS.get(row["status"]):
        yield f"“{row['status']}” means", f"{meaning.en} / {meaning.ru}"
    if cell and cell.estimate:
        yield "estimate", f"{_estimate(cell.estimate)}: lost in our copy / утрачено в нашем экземпляре"
    if cell and cell.estimate_method:
        yield "its method", f"{cell.estimate_method.en} / {cell.estimate_method.ru}"
    for reason in cell.discrepancies if cell else []:
        yield "finding", f"{reason.en} / {reason.ru}"


def _with_evidence(cell: CellEvidence, database_url: str) -> Markup:
    marks = Markup() if cell.value is None else _MARK.format("status", cell.status)
    if cell.estimate:
        marks += _MARK.format("estimate", f"estimate {_estimate(cell.estimate)}")
    for second in cell.second_values:
        marks += _MARK.format("second", second.en)
    if cell.discrepancies:
        marks += _MARK.format("finding", "see finding")
    return _VALUE.format(
        status=cell.status,
        url=_row_url(database_url, "cells", cell.cell_id),
        evidence=" ".join(text.en for text in [cell.evidence, *cell.discrepancies]),
        value="unknown" if cell.value is None else format_number(cell.value, digits=12),
        marks=marks,
    )


def render(evidence: EvidenceIndex, database_url: str, table: str | None, row: Any, column: str) -> Markup | None:
    """The HTML for `row[column]`, or None to leave it to Datasette."""
    names = row.keys()
    if list(names).count(column) != 1:  # two columns of a query with one name: no telling which this is
        return None
    # Datasette gives a foreign key as {"value", "label"}.
    values = {name: row[name]["value"] if isinstance(row[name], dict) else row[name] for name in names}
    value = values[column]
    if cell := evidence.cell(table, values, column):
        html = _with_evidence(cell, database_url)
        if column == "thread_diameter_mm" and value is not None:
            link = _LINK.format(_row_url(database_url, "bolts", value), f"bolt\u00a0M{value}")
            html += _MARK.format("link", link)
        return html
    if column == "value" and value is None and values.get("status") == "unknown":
        return Markup('<span class="flangedb-unknown">unknown</span>')
    if column == "estimate" and isinstance(value, float):
        return Markup("≈\u00a0{}").format(format_number(value))
    # Views and queries have no foreign keys for Datasette to follow.
    target = {"cell_id": "cells", "size_id": "joint_sizes"}.get(column)
    if target and isinstance(value, str):
        return _LINK.format(_row_url(database_url, target, value), value)
    if isinstance(value, float):
        return Markup("{}").format(format_number(value, digits=15))
    return None
