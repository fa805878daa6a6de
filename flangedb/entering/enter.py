"""Entering a copy: judge its values, keep them in a corrections file, and run the ETL on that file."""

import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

from flangedb.base.files import atomic_output
from flangedb.base.text import Language, Text, join
from flangedb.catalog.database import connect
from flangedb.entering.intake import take_in
from flangedb.entering.judging import Judging, breach_of, shown
from flangedb.entering.kept import Kept, Line, corrections_text, line_of, read_kept
from flangedb.entering.kept import corrections_beside as corrections_beside
from flangedb.entering.offers import Doubt, Given, Judged, Offer
from flangedb.entering.result import Entered
from flangedb.entering.slid_rows import printed_rows
from flangedb.entering.trial import is_known, our_tables
from flangedb.etl.build import build_database
from flangedb.etl.cells import SECOND_VALUES, SIZES, cell_words
from flangedb.etl.coefficients import solve_coefficients
from flangedb.verify.database import STATEMENTS
from flangedb.verify.outcome import CellKey
from flangedb.verify.preload import check_preload
from flangedb.verify.rows import THREAD, load_tables

_NO_PRELOAD = ("flange_diameter_mm", "recess_diameter_mm", "recess_depth_mm")
_OUT_OF_RANGE = Text(
    "{cell} = {value} is outside our estimate, {low} to {high} ({place})",
    "{cell} = {value} вне пределов нашей оценки, от {low} до {high} ({place})",
)
_RIVALS = Text(
    "{cell} is held back as the likeliest slip, but the slip could be in {others}",
    "{cell} отложено как самая вероятная описка, но она может быть и в: {others}",
)
_VOUCHED = Text("entered on the strength of a reason: {why}", "внесено на основании reason: {why}")
_PRELOAD = Text(
    "{size}: `flangedb verify` will fail on {relation} (expected {expected}, found {found}): {statement}",
    "{size}: `flangedb verify` покажет нарушение (ожидается {expected}, получено {found}): {statement}",
)


def _judged(offer: Offer, judging: Judging) -> Judged:
    cell, earlier = judging.ours.cells.get(offer.key), judging.earlier.get(offer.key)
    ours, status = (cell.value, cell.status) if cell else (None, "unknown")
    if earlier and earlier is not offer:
        ours, status = earlier.value, "corrected"
    return Judged(offer.key, offer.value, offer.source, offer.place, ours, status, judging.held.get(offer))


def _sort_cells(entered: Entered, judging: Judging) -> list[Offer]:
    """A value that the copy repeats counts once, and is held back only if it went in from nowhere."""
    taken, seen, held = judging.trial.entered, set(), []
    lost = [offer for offer in judging.earlier.values() if offer in judging.held]
    by_row = (offer for row in printed_rows([*judging.offers, *lost]).values() for offer in row)
    for offer in sorted(by_row, key=lambda offer: offer in judging.held):
        judged = entered.as_given[offer.given_as or offer.key] = _judged(offer, judging)
        if (offer.key, offer.value) in seen:
            continue
        seen.add((offer.key, offer.value))
        if judged.breach:
            entered.held_back.append(judged)
            held += [] if offer.key in taken and taken[offer.key].value == offer.value else [offer]
        elif judged.ours is None:
            entered.filled.append(judged)
        else:
            (entered.confirmed if judged.ours == offer.value else entered.contradicted).append(judged)
    return held


def _doubts(entered: Entered, judging: Judging) -> Iterator[Doubt]:
    for cell in entered.filled:
        ours = judging.ours.cells.get(cell.key)
        if ours and (estimate := ours.estimate) and not estimate.low <= cell.value <= estimate.high:
            numbers = {"value": cell.value, "low": float(estimate.low), "high": float(estimate.high)}
            yield Doubt(cell.key, _OUT_OF_RANGE.format(cell=cell_words(cell.key), place=cell.place, **numbers))
    for offer, rivals in judging.rivals.items():
        if offer in judging.held and (others := [key for key in rivals if key in judging.trial.entered]):
            yield Doubt(
                offer.key, _RIVALS.format(cell=cell_words(offer.key), others=join(", ", map(cell_words, others)))
            )
    for outcome in entered.relations:
        if outcome.holds is False and not is_known(outcome):
            yield Doubt(outcome.subject, _VOUCHED.format(why=breach_of(outcome).why))


def _what(line: Line) -> tuple[CellKey, str]:
    return CellKey.named_by(line), (line.get("value") or line["held_value"]).replace(",", ".")


def _file_text(
    entered: Entered, judging: Judging, held: list[Offer], kept: Kept, carried: Iterable[Line], lang: Language
) -> str:
    """Held lines come first, where their owner will look for them."""
    breaches = {offer: judging.held[offer] for offer in held} | judging.replaced()
    lines = [line_of(offer, lang, breach.why) for offer, breach in breaches.items()]
    offered_again = {offer.key for offer in judging.offers}
    before = [line for line in kept.held if CellKey.named_by(line) not in offered_again]
    # A file's own held line may be the rival of a value that it enters, so only the same value makes it needless.
    written = {_what(line) for line in (*lines, *before, *(line_of(offer, lang) for offer in judging.offers))}
    before += {what: line for line in carried if (what := _what(line)) not in written}.values()
    entered.still_held = len(before)
    return corrections_text(
        [*lines, *before, *(line_of(offer, lang) for offer in judging.trial.entered.values())], lang
    )


def judge_entries(
    entries: Iterable[Given],
    source: str,
    *,
    earlier: Path | None = None,
    lang: Language = "en",
    carried: Iterable[Line] = (),
) -> Entered:
    """What `enter_copy` would do, with nothing written. `lang` is that of the corrections file."""
    entered = Entered()
    kept = read_kept(earlier, entered.notices.append)
    intake = take_in([*kept.pending, *entries], source, our_tables(), kept.entered)
    judging = Judging(intake.offers, kept.entered, intake.refused)
    judging.run()
    held = _sort_cells(entered, judging)
    trial, ours = judging.trial, judging.ours
    fresh = {cell.key for cell in (*entered.filled, *entered.confirmed, *entered.contradicted)}
    known_sizes = {*ours.rows(SIZES), *(key.row for key in judging.earlier)}
    entered.unread = intake.unread
    entered.new_sizes = [size for size in trial.tables.rows(SIZES) if size not in known_sizes]
    entered.withdrawn = [key for key, cell in ours.cells.items() if cell.value and trial.value(key) is None]
    entered.relations = [outcome for outcome in trial.outcomes if outcome and not fresh.isdisjoint(outcome.cells)]
    entered.doubts = list(_doubts(entered, judging))
    entered.earlier = sum(trial.entered.get(key) is offer for key, offer in judging.earlier.items())
    if trial.entered:
        solve_coefficients(trial.tables)
    entered.unknown = sum(cell.value is None and key.table != SECOND_VALUES for key, cell in trial.tables.cells.items())
    entered.corrections = _file_text(entered, judging, held, kept, carried, lang)
    return entered


def _preload_doubts(entered: Entered, database: Path) -> Iterator[Doubt]:
    """The relations that the build leaves out, since they run the preload calculation on a finished database."""
    changed = {cell.key.row for cell in (*entered.filled, *entered.contradicted) if cell.key.column not in _NO_PRELOAD}
    with closing(connect(database)) as connection:
        tables = load_tables(connection)
        tables[SIZES] = {size: row for size, row in tables[SIZES].items() if changed & {size, str(row[THREAD])}}
        outcomes = check_preload(connection, str(database), tables)
    for outcome in outcomes:
        if outcome.holds is False:
            numbers = {"expected": shown(outcome.expected), "found": shown(outcome.found)}
            text = _PRELOAD.format(
                size=outcome.subject.row, relation=outcome.relation, statement=STATEMENTS[outcome.relation], **numbers
            )
            yield Doubt(outcome.subject._replace(column="shaft_diameter_mm"), text)


def enter_copy(
    entries: Iterable[Given],
    source: str,
    output: Path,
    *,
    earlier: Path | None = None,
    lang: Language = "en",
    carried: Iterable[Line] = (),
) -> Entered:
    """Write the database `output` and its corrections file, with what the database `earlier` had been given.

    `source` names the copy, for the entries that name none. `carried` are the held-back lines of the corrections
    files among the entries, which stay held back. On an InputError both files stay as they were.
    """
    entered = judge_entries(entries, source, earlier=earlier, lang=lang, carried=carried)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as directory:
        database, file = Path(directory, "built.db"), Path(directory, corrections_beside(output).name)
        file.write_bytes(entered.corrections.encode("utf-8-sig"))
        build_database(database, file, "utf-8")
        entered.doubts += _preload_doubts(entered, database)
        # The file lands first: Excel may have it locked, and a database ahead of its file would lose entries.
        with atomic_output(output) as new_database, atomic_output(corrections_beside(output)) as new_file:
            shutil.copyfile(database, new_database)
            shutil.copyfile(file, new_file)
    return entered
