"""A table cell as HTML: the value, its status in words, and a link to its evidence."""

from collections.abc import Iterator
from typing import Any

from datasette.utils import tilde_encode
from markupsafe import Markup

from flangedb.base.text import Language, Text, format_number, join
from flangedb.catalog.columns import COLUMNS, STATUS_MEANINGS, STATUSES
from flangedb.catalog.evidence import CellEvidence, EvidenceIndex
from flangedb.web.site import CURRENT

_LINK = Markup('<a href="{}">{}</a>')
_VALUE = Markup('<a class="flangedb-cell flangedb-{status}" href="{url}" title="{evidence}">{value}{marks}</a>')
_MARK = Markup(' <small class="flangedb-{}">{}</small>')


def _row_url(database_url: str, table: str, key: object) -> str:
    return f"{database_url}/{table}/{tilde_encode(str(key))}"


def _estimate(numbers: tuple[float, float, float], lang: Language) -> str:
    return "≈\u00a0{} ({}…{})".format(*(format_number(number, lang) for number in numbers))


def remarks(evidence: EvidenceIndex, row: Any) -> Iterator[tuple[Text, Text]]:
    """Labelled lines for a row of `cells`: what it is, what its status means, its estimate and its findings."""
    cell = evidence.at(row["table_name"], row["row_key"], row["column_name"])
    if column := COLUMNS.get(row["column_name"]):
        yield Text("Quantity", "Величина"), join(" ", [column.label, column.symbol])
    if meaning := STATUS_MEANINGS.get(row["status"]):
        yield Text("“{status}” means", "«{status}» значит").format(status=STATUSES[row["status"]]), meaning
    if cell and cell.estimate:
        numbers = Text(_estimate(cell.estimate, "en"), _estimate(cell.estimate, "ru"))
        yield Text("Estimate", "Оценка"), join(": ", [numbers, Text("lost in our copy", "утрачено в нашем экземпляре")])
    if cell and cell.estimate_method:
        yield Text("Its method", "Способ оценки"), cell.estimate_method
    for reason in cell.discrepancies if cell else []:
        yield Text("Finding", "Замечание"), reason


def _with_evidence(cell: CellEvidence, database_url: str, lang: Language) -> Markup:
    marks = Markup() if cell.value is None else _MARK.format("status", STATUSES[cell.status](lang))
    if cell.estimate:
        marks += _MARK.format("estimate", f"{Text('estimate', 'оценка')(lang)} {_estimate(cell.estimate, lang)}")
    for second in cell.second_values:
        marks += _MARK.format("second", second(lang))
    if cell.discrepancies:
        marks += _MARK.format("finding", Text("see finding", "см. замечание")(lang))
    return _VALUE.format(
        status=cell.status,
        url=_row_url(database_url, "cells", cell.cell_id),
        evidence=" ".join(text(lang) for text in [cell.evidence, *cell.discrepancies]),
        value=STATUSES["unknown"](lang) if cell.value is None else format_number(cell.value, lang, 12),
        marks=marks,
    )


def render(evidence: EvidenceIndex, database_url: str, table: str | None, row: Any, column: str) -> Markup | None:
    """The HTML for `row[column]`, or None to leave it to Datasette."""
    names, page = row.keys(), CURRENT.get()
    lang: Language = page.lang if page else "en"
    if list(names).count(column) != 1:  # two columns of a query with one name: no telling which this is
        return None
    # Datasette gives a foreign key as {"value", "label"}.
    values = {name: row[name]["value"] if isinstance(row[name], dict) else row[name] for name in names}
    value = values[column]
    if cell := evidence.cell(table, values, column):
        html = _with_evidence(cell, database_url, lang)
        if column == "thread_diameter_mm" and value is not None:
            link = _LINK.format(_row_url(database_url, "bolts", value), f"{Text('bolt', 'болт')(lang)}\u00a0M{value}")
            html += _MARK.format("link", link)
        return html
    if column == "value" and value is None and values.get("status") == "unknown":
        return Markup('<span class="flangedb-unknown">{}</span>').format(STATUSES["unknown"](lang))
    if column == "estimate" and isinstance(value, float):
        return Markup("≈\u00a0{}").format(format_number(value, lang))
    # Views and queries have no foreign keys for Datasette to follow.
    target = {"cell_id": "cells", "size_id": "joint_sizes"}.get(column)
    if target and isinstance(value, str):
        return _LINK.format(_row_url(database_url, target, value), value)
    if isinstance(value, float):
        return Markup("{}").format(format_number(value, lang, 15))
    if page and isinstance(value, str) and (wording := page.wording(column, value)) != value:
        return Markup("{}").format(wording)
    return None
