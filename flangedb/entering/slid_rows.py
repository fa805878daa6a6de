"""Rows that are wrong as a whole. Their other values may pass every relation, and are no better for that."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence

from flangedb.entering.blame import column_of, mendable
from flangedb.entering.offers import Offer
from flangedb.entering.trial import Trial, our_tables
from flangedb.etl.cells import SECOND_VALUES, SIZES, size_of, split_size
from flangedb.verify.outcome import CellKey
from flangedb.verify.rows import THREAD

_TOO_MANY_SLIPS = 3
_MANY_ROWS, _LARGE_SHARE = 6, 0.25  # of a table, with misfits
_REACH = 4  # rows or columns by which values slide
_DEFINING = ("bolt_circle_mm", "bolt_count", THREAD)
_DIAMETER = "shaft_diameter_mm"


def printed_rows(offers: Iterable[Offer]) -> dict[tuple[str, str], list[Offer]]:
    """The offers by the table and the row in which they are printed."""
    rows = defaultdict(list)
    for offer in offers:
        beside = offer.printed_row or (size_of(offer.key) if offer.key.table == SECOND_VALUES else None)
        rows[(SIZES, beside) if beside else (offer.key.table, offer.key.row)].append(offer)
    return rows


def _near(cells: list[CellKey], key: CellKey) -> list[CellKey]:
    at = cells.index(key) if key in cells else -_REACH - 1
    return [cell for cell in cells[max(at - _REACH, 0) : max(at + _REACH + 1, 0)] if cell != key]


def _is_displaced(offer: Offer, trial: Trial) -> bool:
    """Whether its value belongs a few rows or columns away."""
    key = offer.key
    beside = [key._replace(column=column) for column in trial.tables.columns[key.table]]
    return offer.value in map(trial.value, [*_near(column_of(trial, key), key), *_near(beside, key)])


def _is_another_size(row: Sequence[Offer], misfit: Offer, trial: Trial) -> bool:
    """Whether the flange is, in all that is known of it, that of a size nearby."""
    flange = [offer for offer in row if offer.key.table == SIZES and offer.key.column != _DIAMETER]
    for other in _near(column_of(trial, misfit.key), misfit.key):
        known = [value == o.value for o in flange if (value := trial.value(o.key._replace(row=other.row)))]
        if trial.value(other) == misfit.value and all(known) and len(known) >= _TOO_MANY_SLIPS:
            return True
    return False


def _has_slid(row: Sequence[Offer], misfits: Sequence[Offer], trial: Trial) -> bool:
    if len(misfits) >= _TOO_MANY_SLIPS or (misfits[1:] and all(_is_displaced(offer, trial) for offer in misfits)):
        return True
    for offer in misfits:
        key = offer.key
        if key.table == SIZES and key.column in _DEFINING and key in trial.tables.cells:
            # Left unknown, such a cell switches off the relations that would test the rest of its row.
            hides_more = trial.value(key) is None and not mendable(trial, (key,), offer.value, None)
            if hides_more or _is_another_size(row, offer, trial):
                return True
    return False


def slid(
    offers: Iterable[Offer], misfitting: Container[Offer], trial: Trial
) -> Iterator[tuple[list[Offer], list[Offer]]]:
    """For each row that one or two slips do not explain: its misfits, and all that goes with them."""
    ours = our_tables()
    for (table, _), row in printed_rows(offers).items():
        misfits = [offer for offer in row if offer in misfitting]
        if not misfits or not _has_slid(row, misfits, trial):
            continue
        if table in ("bolts", "nuts"):  # long rows, which slide from some column on
            place = list(ours.columns[table]).index
            first = min(place(offer.key.column) for offer in misfits)
            yield misfits, [o for o in row if place(o.key.column) >= first or o.value != ours.value(*o.key)]
        else:
            yield misfits, [o for o in row if o.key.column != _DIAMETER or o.key not in ours.cells]


def in_damaged_tables(offers: Iterable[Offer], misfitting: Container[Offer]) -> Iterator[Offer]:
    """The values that would change ours in a table with too many bad rows to believe those that happen to pass."""
    tables = defaultdict(list)
    for (table, key), row in printed_rows(offers).items():
        if any(offer.key.column != _DIAMETER for offer in row):
            tables[table, key.rpartition("-")[0]].append(row)
    for rows in tables.values():
        counts = [sum(offer in misfitting for offer in row) for row in rows]
        bad = sum(map(bool, counts))
        if bad >= max(_MANY_ROWS, _LARGE_SHARE * len(rows)) and max(counts) >= _TOO_MANY_SLIPS:
            yield from (offer for row in rows for offer in row if offer.value != our_tables().value(*offer.key))


def stands_in_for(size: str, offered: Container[str]) -> str | None:
    """The size of ours that the copy skips just where it has this new one: a slip in D, most likely."""
    series, diameter = split_size(size)
    sizes = our_tables().sizes(series)
    at = sum(split_size(other)[1] < diameter for other in sizes)
    for skipped in (at - 1, at):
        around = sizes[max(skipped - 1, 0) : skipped + 2]
        if [other in offered for other in around] == [True, False, True]:
            return sizes[skipped]
    return None
