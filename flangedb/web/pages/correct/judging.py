"""What runs in a worker: reading a file into fields, and judging the fields. `folder` is gone with the response."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Language, Text
from flangedb.catalog.cell_key import CellKey
from flangedb.catalog.printed import LAYOUTS
from flangedb.entering.offers import Given, Offer, Sourced
from flangedb.entering.result import Entered
from flangedb.spreadsheets.copies import Entry, Unread
from flangedb.web.pages.correct.draft import Draft, HeldLine, Typed, as_entry, as_text, gathered, table_of, words_for
from flangedb.web.pages.correct.verdicts import Checked, File, Said

DATABASE_NAME = "mine.db"
_PLACE = Text("{table}, row {row}", "{table}, строка {row}")
_PRINTED_SO = Text(
    "the owner of the copy says that it is printed so", "по словам владельца, в экземпляре напечатано так"
)
_IN_PLACE = Text("{cell} = {value} takes the place of our {ours}", "{cell} = {value} вносится вместо нашего {ours}")
_ABOUT = Text("{cell}: {why}", "{cell}: {why}")


class Read(NamedTuple):
    """What one file gave. `tables` are those in which its values stand."""

    draft: Draft
    tables: list[str]
    unread: list[Unread]
    notices: list[Text]
    held: list[HeldLine]


def _typed(entry: Entry | Offer, lang: Language) -> Typed:
    if isinstance(entry, Offer):
        return Typed(as_text(entry.key, entry.value, lang), entry.source, entry.reason, entry.place(lang))
    return Typed(as_text(entry.key, entry.value, lang, entry.second_value, entry.second_kind))


def read_file(name: str, content: bytes, table: str | None, encoding: str | None, lang: Language, folder: Path) -> Read:
    """A copy in the printed layout, a corrections file, or a database with corrections."""
    from flangedb.entering.files import read_offered  # the ETL's imports are for the worker, not for the server

    (path := folder / "upload").write_bytes(content)
    offered = read_offered(path, table=table, encoding=encoding, shown_as=name)
    draft = gathered((entry.key, _typed(entry, lang)) for entry in offered.entries)
    return Read(draft, sorted(set(map(table_of, draft))), offered.unread, offered.notices, offered.held)


def _second_key(key: CellKey) -> CellKey:
    return CellKey("second_values", f"{key.row}-{key.column}", "value")


def _given(entry: Entry, source: str, reason: str) -> Iterator[Given]:
    if not reason:
        yield Sourced(entry, source)
        return
    yield Offer(entry.key, entry.value, source, entry.place, reason)
    if entry.second_value is not None:
        yield Offer(_second_key(entry.key), entry.second_value, source, entry.place, reason)


def _place(key: CellKey, typed: Typed) -> Text:
    if typed.place:
        return Text(typed.place, typed.place)
    return _PLACE.format(table=LAYOUTS[table_of(key)].number, row=next(filter(str.isdecimal, key.row.split("-"))))


def _said(entry: Entry, entered: Entered) -> Said:
    key = entry.key
    parts = [entered.as_given[part] for part in (key, _second_key(key)) if part in entered.as_given]
    cells = {part.key for part in parts}
    if key.table == "bolt_sets" and key.column == "shank_diameter_mm":  # what it really says is the size's thread
        cells.add(thread := CellKey("joint_sizes", key.row, "thread_diameter_mm"))
        parts[:0] = [judged for judged in (*entered.filled, *entered.contradicted) if judged.key == thread]
    doubts = [doubt.text for doubt in entered.doubts if doubt.key in cells]
    if unread := [one.reason for one in entered.unread if one.place is entry.place]:
        return Said("held", unread)
    if breach := next((part.breach for part in parts if part.breach), None):
        return Said("held", [breach.why, *doubts], can_vouch=breach.relation != "fits-cell")
    if changed := next((part for part in parts if part.ours not in (None, part.value)), None):
        why = _IN_PLACE.format(cell=words_for(changed.key), value=changed.value, ours=changed.ours)
        return Said("contradicted", [why, *doubts], cells)
    return Said("filled" if parts[0].ours is None else "confirmed", doubts, cells)


def check_draft(
    draft: Draft,
    held: list[HeldLine],
    source: str,
    vouched: Collection[CellKey],
    served: Path,
    lang: Language,
    wanted: str | None,
    folder: Path,
) -> Checked:
    """Judge every field on top of what the served database was given, and make the file `wanted`."""
    from flangedb.entering.enter import corrections_beside, enter_copy, judge_entries

    said, entries, given = {}, [], list[Given]()
    begun = {key.row for key in draft if key.column != "shaft_diameter_mm"}
    for key, typed in draft.items():
        if key.row not in begun:  # a size that was just added, and has no values yet
            continue
        try:
            entries.append(entry := as_entry(key, typed.text, _place(key, typed)))
        except InputError as error:
            said[key] = Said("unreadable", [error.text])
        else:
            given += _given(entry, typed.source, typed.reason or (_PRINTED_SO(lang) if key in vouched else ""))
    output, file = folder / DATABASE_NAME, None
    if wanted == "database":
        entered = enter_copy(given, source, output, earlier=served, lang=lang, carried=held)
        file = File(output.name, output.read_bytes(), "application/vnd.sqlite3")
    else:
        entered = judge_entries(given, source, earlier=served, lang=lang, carried=held)
    if wanted == "corrections":
        file = File(corrections_beside(output).name, entered.corrections.encode("utf-8-sig"), "text/csv; charset=utf-8")
    said |= {entry.key: _said(entry, entered) for entry in entries}
    own = {id(entry.place) for entry in entries}
    displaced = [
        _ABOUT.format(cell=words_for(judged.key), why=judged.breach.why)
        for judged in entered.held_back
        if judged.breach and id(judged.place) not in own
    ]
    return Checked(
        said, entered.relations, entered.withdrawn, displaced, entered.notices, entered.new_sizes, entered.unknown, file
    )
