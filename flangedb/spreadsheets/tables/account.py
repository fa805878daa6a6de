"""How a table was understood: what became of each column, and of each row that is no case."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from flangedb.base.errors import quoted
from flangedb.base.text import Language, Text, join, join_first, mention, message
from flangedb.base.units import Unit
from flangedb.rules.core.fields import InputField

MOST_ROWS_KEPT = 100
_MOST_SHOWN = 12

SkippedKind = Literal["title", "column_numbers", "header", "note"]
SKIPPED_KINDS: dict[SkippedKind, Text] = {
    "title": Text("titles", "названия"),
    "column_numbers": Text("column numbers", "номера граф"),
    "header": Text("another header, for the rows under it", "ещё один заголовок для строк под ним"),
    "note": Text("notes", "примечания"),
}
_READ_AS = Text("Columns: {columns}.", "Столбцы: {columns}.")
_IN_UNIT = message("<{name}> (converted from {unit})", "<{name}> (пересчёт из {unit})")
_OUTSIDE = message(
    "Row {row} gives <{name} = {value}> for the rows of the table.",
    "Строка {row} задаёт <{name} = {value}> для строк таблицы.",
)
_SKIPPED = Text("Rows skipped: {kinds}.", "Пропущены строки: {kinds}.")
_NUMBERS_UNUSED = Text("No input was taken from: {texts}.", "Исходные данные не взяты из текста: {texts}.")
_DEFAULTED = Text(
    "Loads and strengths not given, so defaulted: {inputs}.",
    "Нагрузки и прочность, не заданные и принятые по умолчанию: {inputs}.",
)
_IN_SOME = Text("{value} (in {count} of the rows: {rows})", "{value} (в части строк, всего {count}: {rows})")


class ColumnAccount(NamedTuple):
    """`field` is None for a column of the user's own; `unit` is that of the cells."""

    heading: str
    field: InputField | None = None
    unit: Unit | None = None

    @property
    def converted(self) -> bool:
        """True where the cells are not in the input's own unit."""
        return self.field is not None and self.unit != self.field.unit

    def to_dict(self, lang: Language) -> dict[str, Any]:
        """As JSON."""
        return {
            "heading": self.heading,
            "input": self.field.name if self.field else "own",
            "unit": (self.unit.label(lang) or None) if self.unit else None,
            "converted_to": self.field.unit.label(lang) if self.field and self.converted else None,
        }


class OutsideInput(NamedTuple):
    """An input written once, above, below or beside the table. `value` is in the input's own unit."""

    row: int
    text: str
    name: str
    value: Any


class SkippedRow(NamedTuple):
    """A row that is not empty and is no case."""

    row: int
    kind: SkippedKind
    text: str


@dataclass
class Defaulted:
    """A load or a strength that `count` rows left out. `value` is None where it differs between them."""

    name: str
    value: Any
    count: int = 0
    first_rows: list[int] = field(default_factory=list)
    in_all_rows: bool = False

    @property
    def text(self) -> Text:
        """The name, the value and, unless all rows took it, the rows."""
        value = mention(self.name, "" if self.value is None else self.value)
        if self.in_all_rows:
            return value
        return _IN_SOME.format(value=value, count=self.count, rows=join_first(5, self.first_rows))


@dataclass
class TableAccount:
    """`skipped` and `outside` hold the first MOST_ROWS_KEPT. `defaulted` is whole once the rows have run."""

    columns: list[ColumnAccount] = field(default_factory=list)
    outside: list[OutsideInput] = field(default_factory=list)
    skipped: list[SkippedRow] = field(default_factory=list)
    defaulted: list[Defaulted] = field(default_factory=list)

    def column_notices(self) -> list[Text]:
        """The columns whose heading is not simply the input's name."""
        read_as = [
            join(
                " → ",
                [quoted(heading, 40), _IN_UNIT.format(name=f.name, unit=unit.label) if other else mention(f.name)],
            )
            for heading, f, unit in self.columns
            if f and unit and ((other := unit != f.unit) or heading != f.name)
        ]
        return [_READ_AS.format(columns=join(", ", read_as))] if read_as else []

    def row_notices(self) -> list[Text]:
        """The inputs found outside the table, and the rows skipped."""
        notices = [_OUTSIDE.format(row=o.row, name=o.name, value=o.value) for o in self.outside[:_MOST_SHOWN]]
        kinds = [
            join("", [join_first(_MOST_SHOWN, rows), " (", label, ")"])
            for kind, label in SKIPPED_KINDS.items()
            if (rows := [skipped.row for skipped in self.skipped if skipped.kind == kind])
        ]
        texts = (row.text for row in self.skipped if row.kind in ("title", "note"))
        with_digits = [quoted(text, 60) for text in texts if any(map(str.isdigit, text))]
        notices += [_SKIPPED.format(kinds=join("; ", kinds))] * bool(kinds)
        return notices + [_NUMBERS_UNUSED.format(texts=join_first(5, with_digits))] * bool(with_digits)

    def default_notices(self) -> list[Text]:
        """The loads and strengths that were defaulted."""
        return [_DEFAULTED.format(inputs=join("; ", [d.text for d in self.defaulted]))] if self.defaulted else []

    def to_dict(self, lang: Language) -> dict[str, Any]:
        """The `table` of `--json`."""
        return {
            "columns": [column.to_dict(lang) for column in self.columns],
            "outside": [found._asdict() for found in self.outside],
            "skipped": [row._asdict() for row in self.skipped],
            "defaulted": [dict(vars(default)) for default in self.defaulted],
        }
