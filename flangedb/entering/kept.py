"""What an owner has entered so far: the corrections file beside the database or, failing that, the database itself."""

import csv
import io
import re
import sqlite3
from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

from flangedb.base.text import Language, Text
from flangedb.catalog.connection import not_a_flangedb_database
from flangedb.catalog.copies import source_in
from flangedb.catalog.database import connect
from flangedb.entering.intake import written
from flangedb.entering.offers import Offer
from flangedb.entering.trial import our_tables
from flangedb.etl.correction_lines import HEADING, Notify, read_lines
from flangedb.etl.corrections import NOT_PLAIN_TEXT, plain_text, read_cells
from flangedb.verify.outcome import CellKey
from flangedb.verify.relations import evaluate

Line = dict[str, str]
_LINE = Text("{file}, line {line}", "{file}, строка {line}")


@dataclass
class Kept:
    """`pending` lines were added to the file, or changed in it, since the database was built."""

    entered: list[Offer] = field(default_factory=list)
    pending: list[Offer] = field(default_factory=list)
    held: list[Line] = field(default_factory=list)


def corrections_beside(database: Path) -> Path:
    """mine.corrections.csv for mine.db."""
    return database.with_name(f"{database.stem}.corrections.csv")


def offers_in_file(path: Path, encoding: str | None, notify: Notify, shown_as: str | None = None) -> list[Offer]:
    """The lines of a corrections file that have a value."""
    return [
        Offer(item.key, item.value, item.source, place, item.reason)
        for item in read_cells(path, our_tables(), encoding, notify)
        for place in [
            Text(item.place, item.place) if item.place else _LINE.format(file=shown_as or path.name, line=item.line)
        ]
    ]


def held_lines(path: Path, encoding: str | None) -> list[Line]:
    """The lines of a corrections file that were held back, and still have no reason to enter."""
    return [
        {name: plain_text(line[name]) for name in HEADING}
        for _, line in read_lines(path, encoding, our_tables().columns, lambda notice: None)
        if line["held_value"] and not line["value"] and not line["reason"]
    ]


def _reasons(connection: sqlite3.Connection, entered: Iterable[CellKey]) -> dict[CellKey, str]:
    """The build lists an owner's reason as a discrepancy, the same in both languages."""
    listed = connection.execute("SELECT * FROM known_discrepancies WHERE reason = reason_ru").fetchall()
    vouched = {(row["relation"], CellKey.named_by(dict(row))): row["reason"] for row in listed}
    ours, keys, reasons = our_tables(), set(entered), {}
    for outcome in evaluate(connection) if vouched else ():
        if reason := vouched.get((outcome.relation, outcome.subject)):
            rows = {key.row for key in outcome.cells}
            involved = [key for key in outcome.cells if key in keys] or sorted(key for key in keys if key.row in rows)
            for key in sorted(involved, key=lambda key: ours.value(*key) is not None)[:1]:
                reasons[key] = reason
    return reasons


def offers_in_database(path: Path, shown_as: str | None = None) -> list[Offer]:
    """The cells that were entered into a database, by this release or an earlier one."""
    name = shown_as or path.name
    with closing(connect(path)) as connection:
        try:
            rows = connection.execute("SELECT * FROM cells WHERE status = 'corrected' ORDER BY rowid").fetchall()
            cells = {CellKey.named_by(dict(row)): row for row in rows}
            reasons = _reasons(connection, cells)
        except sqlite3.Error as error:
            raise not_a_flangedb_database(name, error) from error
    return [
        Offer(key, row["value"], source_in(row["evidence"]), Text(name, name), reasons.get(key, ""), settled=True)
        for key, row in cells.items()
    ]


def read_kept(database: Path | None, notify: Notify) -> Kept:
    """The file decides, so that deleting a line takes a value out."""
    if database is None:
        return Kept()
    built, file = offers_in_database(database) if database.exists() else [], corrections_beside(database)
    if not file.exists():
        return Kept(built)
    kept, values = Kept(), {offer.key: offer.value for offer in built}
    for offer in offers_in_file(file, None, lambda notice: None):
        if values.pop(offer.key, None) == offer.value:
            kept.entered.append(replace(offer, settled=True))
        else:
            kept.pending.append(offer)
    if values:
        notify(_TAKEN_OUT.format(count=len(values), file=file.name))
    kept.held = held_lines(file, None)
    return kept


_TAKEN_OUT = Text(
    "Cells that the database had, but that are no longer in {file}, are taken out: {count}.",
    "Убраны ячейки, которые были в базе, но которых больше нет в {file}: {count}.",
)


def line_of(offer: Offer, lang: Language, held_because: Text | None = None) -> Line:
    """One line of the file. A held one has no `reason`, which would enter it."""
    line = dict(zip(HEADING, offer.key, strict=False)) | {"source": offer.source, "place": offer.place(lang)}
    value = written(offer.key, offer.value)
    if held_because:
        return line | {"held_value": value, "held_because": held_because(lang)}
    return line | {"value": value, "reason": offer.reason}


def corrections_text(lines: Iterable[Mapping[str, str]], lang: Language) -> str:
    """As Excel of that language opens it."""

    def field_of(name: str, text: str) -> str:
        if name in ("value", "held_value"):
            if fraction := re.fullmatch(r"1/([1-9]\d*)", text):  # Excel would make a date of it
                text = repr(1 / int(fraction[1]))
            return re.sub("[.,]", "," if lang == "ru" else ".", text)
        text = " ".join(text.split())
        return f"'{text}" if name != "row_key" and NOT_PLAIN_TEXT.match(text) else text

    file = io.StringIO()
    writer = csv.writer(file, delimiter=";" if lang == "ru" else ",")
    writer.writerow(HEADING)
    writer.writerows([field_of(name, line.get(name, "")) for name in HEADING] for line in lines)
    return file.getvalue()
