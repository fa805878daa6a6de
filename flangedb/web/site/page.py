"""What the templates of Datasette's pages may ask, as `site`."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from markupsafe import Markup

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.base.units import unit_of
from flangedb.catalog.columns import COLUMNS
from flangedb.present import words
from flangedb.present.report import symbol_html
from flangedb.rules.registry import get_calculation
from flangedb.web import descriptions
from flangedb.web.pages.frame import fragment
from flangedb.web.site import russian
from flangedb.web.visit import Visit

_PARAMETERS = {
    "diameter_mm": Text("Shaft diameter, mm", "Диаметр вала, мм"),
    "thread": Text("Thread", "Резьба"),
    "bore_ratio": Text("Bore over shaft diameter", "Отношение диаметров отверстия и вала"),
}
_PRELOAD, _NAMING_INPUTS = "preload_for_every_size", ("assumed", "estimated", "not_checked")
_PLACES = ("scan_place", "clause", "standard")


class SitePage:
    """One request. `name` is the table or canned query that its address names, if any."""

    def __init__(self, visit: Visit, name: str) -> None:
        self.visit, self.name, self.lang = visit, name, visit.lang

    def part(self, template: str) -> Markup:
        """A part of the workbench's frame."""
        return fragment(self.visit, template, top_section="tables")

    def origin(self) -> str:
        """Where the tables come from. Nothing for a broken file, whose error page must still open."""
        with suppress(InputError):
            return words.origin_of_tables(self.visit.catalog)(self.lang)
        return ""

    def metadata(self, given: Mapping[str, Any], name: str | None = None) -> dict[str, Any]:
        """Datasette's metadata in the reader's language. What the server's owner has reworded stays theirs."""
        name = self.name if name is None else name
        english, local = (descriptions.describe(name, lang) for lang in ("en", self.lang))

        def merged(theirs: Mapping[str, Any], stock: Mapping[str, Any], ours: Mapping[str, Any]) -> dict[str, Any]:
            return {**ours, **{key: text for key, text in theirs.items() if key not in ours or text != stock.get(key)}}

        columns = merged(given.get("columns") or {}, english["columns"], local["columns"])
        return merged(given, english, local) | {"columns": {c: columns[c] for c in self.shown(columns)}}

    def shown(self, columns: Iterable[str]) -> list[str]:
        """`columns`, less the English ones that a Russian reader has a twin for."""
        names = list(columns)
        return [name for name in names if self.lang == "en" or f"{name}_ru" not in names]

    def only_shown(self, cells: Iterable[Mapping[str, Any]], key: str) -> list[Mapping[str, Any]]:
        """The same for Datasette's columns or a row's cells, whose `key` is the column's name."""
        every = list(cells)
        names = self.shown(cell[key] for cell in every)
        return [cell for cell in every if cell[key] in names]

    def rows_shown(self, rows: Iterable[Iterable[Mapping[str, Any]]]) -> list[list[Mapping[str, Any]]]:
        """The same for every row."""
        return [self.only_shown(row, "column") for row in rows]

    def heading(self, column: str) -> str:
        """A column in a few words."""
        if column == "Link" and self.lang == "ru":  # Datasette's own, for a key of several columns
            return "Запись"
        return descriptions.heading(self.name, column, self.lang)

    def column_head(self, column: str) -> Markup:
        """Its heading, with the symbol set as one."""
        heading, quantity = self.heading(column), COLUMNS.get(column)
        html = Markup('<span title="{}">{}</span>')
        if heading == column:
            return Markup("<code>{}</code>").format(column)
        if quantity and quantity.symbol and f" {quantity.symbol}" in heading:
            before, symbol, after = heading.rpartition(quantity.symbol)
            return html.format(column, before + symbol_html(symbol) + after)
        return html.format(column, heading)

    def code(self, column: str, value: object) -> str:
        """A value that is one of a few words."""
        return russian.codes(column).get(str(value), str(value)) if self.lang == "ru" else str(value)

    def wording(self, column: str, value: str) -> str:
        """A stored text in the reader's language. The results of the reader's own SQL stay as they are stored."""
        if self.lang == "en" or not self.name:
            return value
        if column in _PLACES:
            return russian.translate("places", value)
        if column == "reason" and self.name in ("findings", "findings_explained"):
            with suppress(InputError):
                known = self.visit.catalog.rows("known_discrepancies")
                return next((str(row["reason_ru"]) for row in known if row["reason"] == value), value)
        if column in _NAMING_INPUTS and self.name == _PRELOAD:
            return re.sub(r"\b[a-z_]{5,}\b", lambda found: self._named(found[0]), value)
        return self.code(column, value)

    def _named(self, name: str) -> str:
        options = get_calculation("preload").fields["bolt_type"].options
        label = self.parameter(name) if self.heading(name) == name else self.heading(name)
        return options[name].ru if name in options else name if label == name else f"«{label}»"

    def parameter(self, name: str) -> str:
        """The label of a canned query's field."""
        if not self.name:
            return name
        if name in _PARAMETERS:
            return _PARAMETERS[name](self.lang)
        field = get_calculation("preload").fields.get(name) if self.name == _PRELOAD else None
        return ", ".join(filter(None, [field.label(self.lang), unit_of(name).label(self.lang)])) if field else name

    def conditions(self, filters: Any) -> str:
        """The filters of a table, in Russian."""
        known = {key: (self.operator(key, shown), alone) for key, shown, alone in filters.lookups()}
        parts = [
            f"{self.heading(column)} {known[key][0]} {'' if known[key][1] else self.code(column, value)}".strip()
            for column, key, value in filters.selections()
            if key in known
        ]
        return f"({'; '.join(parts)})" if parts else ""

    def operator(self, key: str, sign: str) -> str:
        """A filter's comparison, in Russian."""
        return str(russian.phrases()["operators"].get(key, sign))

    def rows(self, count: int) -> str:
        """A number of rows."""
        return russian.count_rows(count) if self.lang == "ru" else f"{count:,} row{'s' * (count != 1)}"

    def error(self, text: object) -> str:
        """A refusal of Datasette's or SQLite's. One that is markup stays so, and text stays text."""
        said = russian.translate("errors", str(text)) if self.lang == "ru" else str(text)
        return Markup(said) if isinstance(text, Markup) else said
