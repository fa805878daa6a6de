"""A reader's entries as offers for the database's cells: a bolt gets its thread, a second value its own cell."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.entering.offers import Breach, Given, Offer, Sourced
from flangedb.etl.cells import SECOND_VALUES, SIZES, Tables, second_kind
from flangedb.etl.corrections import cell_named, value_written
from flangedb.spreadsheets.copies import Entry, Unread
from flangedb.verify.outcome import CellKey
from flangedb.verify.rows import THREAD

_SHANK = "shank_diameter_mm"
_SURE_MATCHES = 3  # so many of a bolt's columns name it, whatever its d1 says

_NO_SUCH_SHANK = Text("no bolt of Table 3 has d1 = {found}", "в табл. 3 нет болта с d1 = {found}")
_NEAREST = Text("{cause}; the nearest has {expected}", "{cause}; у ближайшего {expected}")
_NO_BOLT = Text("its row does not tell which bolt this is", "по строке нельзя определить, какой это болт")
_OTHER_KIND = Text(
    "only D2 has a second value in brackets, and only D1 and D3 one without",
    "второе значение в скобках бывает только у D2, без скобок — только у D1 и D3",
)
_NO_SUCH_ROW = Text("our table has no row for M{row}", "в нашей таблице нет строки М{row}")
_NOT_WHOLE = Text("{found} is not a whole number, as this column's are", "{found} — не целое число, а графа целая")


@dataclass
class Intake:
    """`refused` are the offers that no cell can hold."""

    offers: list[Offer] = field(default_factory=list)
    refused: dict[Offer, Breach] = field(default_factory=dict)
    unread: list[Unread] = field(default_factory=list)

    def refuse(self, offer: Offer, why: Text, expected: float | None = None) -> None:
        self.refused[offer] = Breach("fits-cell", offer.key, expected, offer.value, why)


def written(key: CellKey, value: float) -> str:
    """A value as the corrections file has it, which reads back as the same number."""
    if key.column == "force_factor" and 0.011 < value < 1 and abs(1 / round(1 / value) - value) < 5e-5:
        return f"1/{round(1 / value)}"
    return f"{value:.12g}"


def _add(intake: Intake, offer: Offer, ours: Tables) -> None:
    key = offer.key
    try:
        cell_named(*key, ours)
        offer = replace(offer, value=value_written(written(key, offer.value), key, ours))
    except InputError as error:
        if key.table in ("bolts", "nuts") and key.row not in ours.rows(key.table):
            intake.refuse(offer, _NO_SUCH_ROW.format(row=key.row))
        elif ours.columns[key.table].get(key.column) and offer.value % 1:
            intake.refuse(offer, _NOT_WHOLE.format(found=offer.value), ours.value(*key))
        else:
            intake.refuse(offer, error.text, ours.value(*key))
    intake.offers.append(offer)


def _add_bolt(intake: Intake, row: Sequence[Offer], ours: Tables, threads: Mapping[str, float]) -> None:
    """The bolt columns beside one size. One wrong number among them, even d1, does not hide which bolt it is."""
    size, shanks = row[0].key.row, ours.by_thread("bolts", _SHANK)
    shank = next((offer for offer in row if offer.key.column == _SHANK), None)
    by_shank = next((thread for thread, d1 in shanks.items() if shank and d1 == shank.value), None)
    matches = Counter(
        thread for thread in shanks for offer in row if ours.value("bolt_sets", thread, offer.key.column) == offer.value
    )
    by_columns, count = next(iter(matches.most_common(1)), (0, 0))
    sure = by_columns if count >= _SURE_MATCHES and count > matches[by_shank or 0] else None
    named = sure or by_shank
    thread = named or (None if shank else threads.get(size))
    size_cell = CellKey(SIZES, size, THREAD)
    if named:
        _add(intake, replace(shank or row[0], key=size_cell, value=named, given_as=shank.key if shank else None), ours)
    for offer in row:
        if thread:
            key = offer.key._replace(row=f"{thread:g}")
            _add(intake, replace(offer, key=key, printed_row=size, given_as=offer.key), ours)
        elif offer is shank:
            nearest = min(shanks.values(), key=lambda d1: abs(d1 - offer.value))
            unnamed = replace(offer, key=size_cell, given_as=offer.key)
            intake.offers.append(unnamed)
            why = _NEAREST.format(cause=_NO_SUCH_SHANK.format(found=offer.value), expected=nearest)
            intake.refuse(unnamed, why, nearest)
        else:
            intake.unread.append(Unread(offer.place, _NO_BOLT, f"{offer.value:g}"))


def _of_entry(intake: Intake, entry: Entry, source: str, ours: Tables) -> list[Offer]:
    key, first, second = entry.key, entry.value, entry.second_value
    if second is None:
        return [Offer(key, first, source, entry.place)]
    second_key, kind = CellKey(SECOND_VALUES, f"{key.row}-{key.column}", "value"), second_kind(key.column)
    if key.table != SIZES or key.column[-3:] != "_mm" or entry.second_kind not in (None, kind):
        intake.unread.append(Unread(entry.place, _OTHER_KIND, f"{second:g}", entry.table))
        return [Offer(key, first, source, entry.place)]
    if kind == "alternative" and ours.value(*key) == second:  # two equals, in either order
        first, second = second, first
    return [Offer(key, first, source, entry.place), Offer(second_key, second, source, entry.place)]


def take_in(entries: Iterable[Given], source: str, ours: Tables, earlier: Sequence[Offer]) -> Intake:
    """`source` is for the entries that name none."""
    intake = Intake()
    bolts: defaultdict[str, list[list[Offer]]] = defaultdict(list)
    for entry in entries:
        named = Sourced(entry, source) if isinstance(entry, Entry) else entry
        for given in [named] if isinstance(named, Offer) else _of_entry(intake, *named, ours):
            offer = replace(given, source=" ".join((given.source or source).split()))
            if offer.key.table != "bolt_sets" or offer.key.row.isdigit():
                _add(intake, offer, ours)
                continue
            printings = bolts[offer.key.row]  # a row may be printed twice
            if not printings or any(other.key == offer.key for other in printings[-1]):
                printings.append([])
            printings[-1].append(offer)
    threads = {size: thread for size in ours.rows(SIZES) if (thread := ours.value(SIZES, size, THREAD))}
    threads |= {offer.key.row: offer.value for offer in (*earlier, *intake.offers) if offer.key.column == THREAD}
    for printings in bolts.values():
        for row in printings:
            _add_bolt(intake, row, ours, threads)
    return intake
