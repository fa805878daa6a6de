"""What the owner has entered so far. All of it travels in the form: the server keeps none."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import parse_number
from flangedb.base.text import Language, Text, format_number
from flangedb.catalog.cell_key import CellKey
from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.layouts import LAYOUTS
from flangedb.etl.cells import cell_words
from flangedb.etl.correction_lines import HEADING
from flangedb.spreadsheets.copies.entries import Entry, SecondKind
from flangedb.web.pages.upload import BROKEN

MOST_ENTRIES = 5000
"""The six tables have about 3,500 cells."""
_LONGEST_VALUE = 60
_SIZE = r"(?:shaft|half-coupling)-[1-9][0-9]{0,3}"
_THREAD = r"[1-9][0-9]{0,2}"
_ROWS = {
    "joint_sizes": _SIZE,
    "joint_coefficients": _SIZE,
    "bolt_sets": f"{_SIZE}|{_THREAD}",
    "bolts": _THREAD,
    "nuts": _THREAD,
    "second_values": rf"{_SIZE}-(?:{'|'.join(COLUMNS)})",
}
_COLUMNS = {(column.table, column.name) for layout in LAYOUTS.values() for column in layout.columns} | {
    ("joint_sizes", "thread_diameter_mm"),
    ("second_values", "value"),
}
_CLASH = " ≠ "

_TOO_MANY = Text(
    "that is more than {count} values, and more than the standard has",
    "значений больше {count} — столько в стандарте нет",
).format(count=MOST_ENTRIES)
_TWO_READINGS = Text(
    "the copy gives this cell twice, as {text}; keep one", "в экземпляре эта ячейка дана дважды: {text}; оставьте одно"
)
_NOT_POSITIVE = Text("{text} is not above 0", "{text} — не больше нуля")


class Typed(NamedTuple):
    """One field. All but `text` come from a corrections file; with no `source`, it is the copy named on the page."""

    text: str
    source: str = ""
    reason: str = ""
    place: str = ""

    def agrees(self, other: "Typed") -> bool:
        """Whether both say the same, in either decimal mark."""
        return self.text.replace(",", ".") == other.text.replace(",", ".")


Draft = dict[CellKey, Typed]
HeldLine = dict[str, str]


def field_name(key: CellKey) -> str:
    """The name and the id of a cell's field."""
    return ".".join(key)


def _key(name: str) -> CellKey | None:
    table, row, column = [*name.split(".", 2), "", ""][:3]
    if table not in _ROWS or not re.fullmatch(_ROWS[table], row):
        return None
    return CellKey(table, row, column) if (table, column) in _COLUMNS else None


def words_for(key: CellKey) -> Text:
    """A cell as an engineer names it. Tables 1 and 2 print a bolt beside its size."""
    return cell_words(key._replace(table="joint_sizes") if key.table == "bolt_sets" and "-" in key.row else key)


def table_of(key: CellKey) -> str:
    """The printed table that has a cell."""
    if key.table in ("bolts", "nuts"):
        return "3" if key.table == "bolts" else "4"
    return "a" * (key.table == "joint_coefficients") + ("2" if key.row.startswith("half-coupling") else "1")


def packed(draft: Draft) -> str:
    """The hidden field that `read_draft` reads."""
    fields = {field_name(key): typed if any(typed[1:]) else [typed.text] for key, typed in draft.items()}
    return json.dumps(fields, ensure_ascii=False, separators=(",", ":"))


def _unpacked(text: str) -> Draft:
    draft = {}
    try:
        for name, parts in json.loads(text or "{}").items():
            "".join(parts).encode()  # nothing but text
            if (key := _key(name)) is None:
                raise InputError(BROKEN)
            draft[key] = Typed(*parts)
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(BROKEN) from error
    return draft


def read_held(form: Mapping[str, str]) -> list[HeldLine]:
    """The held-back lines of the corrections files that were uploaded. They have no fields, and only go back out."""
    try:
        lines = [{name: line[name] for name in HEADING} for line in json.loads(form.get("held") or "[]")]
        for line in lines:
            "".join(line.values()).encode()  # nothing but text
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise InputError(BROKEN) from error
    if any(line["value"] or line["reason"] or not line["held_value"] for line in lines):
        raise InputError(BROKEN)
    return lines


def still_held(lines: Iterable[HeldLine], draft: Draft) -> list[HeldLine]:
    """Without those whose cell the owner has since typed, or read from a copy."""
    return [line for line in lines if (typed := draft.get(CellKey.named_by(line))) is None or typed.place]


def read_draft(form: Mapping[str, str]) -> Draft:
    """The entries that the page was sent with, as its fields have changed them."""
    draft = _unpacked(form.get("draft", ""))
    for name, written in form.items():
        if key := _key(name):
            text = " ".join(written.split())
            if not text:
                draft.pop(key, None)
            elif key not in draft or draft[key].text != text:
                draft[key] = Typed(text if len(text) <= _LONGEST_VALUE else text[:_LONGEST_VALUE] + "…")
    if len(draft) > MOST_ENTRIES:
        raise InputError(_TOO_MANY)
    return draft


def _number(text: str, column: str) -> float:
    if column == "force_factor" and (fraction := re.fullmatch(r"1 ?/ ?([1-9][0-9]?)", text)):
        return 1 / int(fraction[1])
    if column == "thread_diameter_mm":
        text = text.lstrip("MmМм")
    # The standard groups no thousands, and prints R_T as 1,250.
    value = parse_number(text, "mm" if column.endswith("_mm") else "", "," if "," in text else ".")
    if value <= 0:
        raise InputError(_NOT_POSITIVE.format(text=quoted(text)))
    return value


def as_entry(key: CellKey, text: str, place: Text) -> Entry:
    """Reads a cell as it is printed: `33,8`, `1/6`, `(580) 620` or `46; 54`."""
    if _CLASH in text:
        raise InputError(_TWO_READINGS.format(text=text))
    first, second = text, ""
    kind: SecondKind | None = None
    if found := re.fullmatch(r"\((?P<second>[^()]+)\)(?P<first>[^()]+)", text) or re.fullmatch(
        r"(?P<first>[^()]+)\((?P<second>[^()]+)\)", text
    ):
        first, second, kind = found["first"], found["second"], "not-recommended"
    elif found := re.fullmatch(r"([^;]+);([^;]+)", text):
        first, second, kind = found[1], found[2], "alternative"
    other = _number(second.strip(), key.column) if kind else None
    return Entry(key, _number(first.strip(), key.column), place, other, kind, text)


def as_text(key: CellKey, value: float, lang: Language, second: float | None = None, kind: str | None = None) -> str:
    """What `as_entry` reads back."""
    if key.column == "force_factor" and 0.01 < value < 1 and abs(value * round(1 / value) - 1) < 1e-9:
        return f"1/{round(1 / value)}"
    first = format_number(value, lang, 12)
    if second is None:
        return first
    other = format_number(second, lang, 12)
    return f"({other}) {first}" if kind == "not-recommended" else f"{first}; {other}"


def gathered(fields: Iterable[tuple[CellKey, Typed]]) -> Draft:
    """A file's values. Where it gives a cell two, both stay in the field, for the owner to choose."""
    draft: Draft = {}
    for key, typed in fields:
        if key not in draft:
            draft[key] = typed
        elif typed.text not in draft[key].text.split(_CLASH):
            draft[key] = Typed(draft[key].text + _CLASH + typed.text)
        if len(draft) > MOST_ENTRIES:
            raise InputError(_TOO_MANY)
    return draft
