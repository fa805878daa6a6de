"""The report of `flangedb correct`, as text."""

from collections.abc import Iterator, Sequence

from flangedb.base.text import Language, Text, join, join_first
from flangedb.catalog.columns import STATUSES
from flangedb.entering.judging import WITH_ITS_ROW
from flangedb.entering.offers import Breach, Judged
from flangedb.entering.result import Entered
from flangedb.etl.cells import cell_words

_MOST_UNREAD = 20
_FILLED = Text("Filled", "Заполнено")
_CONFIRMED = Text("Confirmed", "Подтверждено")
_CONTRADICTED = Text("Contradicted and replaced", "Опровергнуто и заменено")
_HELD = Text("Held back", "Отложено")
_NEW_SIZES = Text("Sizes that we lacked", "Типоразмеры, которых у нас не было")
_UNREAD = Text("Not read", "Не прочитано")
_EARLIER = Text("Entered before, and kept", "Внесено ранее и сохранено")
_STILL_HELD = Text("Held back before", "Отложено ранее")
_UNKNOWN = Text("Still unknown", "Остаётся неизвестным")
_WITHDRAWN = Text("Unknown again, having rested on a replaced value", "Снова неизвестно: опиралось на заменённое")
_DOUBTS = Text("Look at these again", "Проверьте ещё раз")
_RELATIONS = Text(
    "Relations on the entered cells: {passed} hold, {known} are known discrepancies, {skipped} lack a value.",
    "Соотношения по внесённым ячейкам: выполнено {passed}, известных расхождений {known}, без данных {skipped}.",
)
_HELD_CELL = Text("{cell} = {value} ({place}): {why}", "{cell} = {value} ({place}): {why}")
_HELD_ROW = Text("{cell} and more, {count} in all ({place}): {why}", "{cell} и др., всего {count} ({place}): {why}")
_REPLACED = Text(
    "{cell} = {value} ({place}); we had {ours}, {status}", "{cell} = {value} ({place}); у нас было {ours}, {status}"
)
_BLANKS = Text(
    "blank cells, which may be merged ones and are not guessed: {count}",
    "пустые ячейки, возможно объединённые (их значения не угадываются): {count}",
)
_MORE = Text("{count} more: --json lists them", "ещё {count}: полный список даёт --json")


def _held(entered: Entered) -> Iterator[Text]:
    """The cells that only go with their row take one line."""
    lines: dict[object, list[tuple[Judged, Breach]]] = {}
    for number, cell in enumerate(entered.held_back):
        if breach := cell.breach:
            lines.setdefault(breach.why if breach.relation in WITH_ITS_ROW else number, []).append((cell, breach))
    for (cell, breach), *others in lines.values():
        yield (_HELD_ROW if others else _HELD_CELL).format(
            cell=cell_words(cell.key), value=cell.value, place=cell.place, why=breach.why, count=1 + len(others)
        )


def _replaced(entered: Entered) -> Iterator[Text]:
    statuses = {str(name): words for name, words in STATUSES.items()}
    for key, value, _, place, ours, status, _ in entered.contradicted:
        yield _REPLACED.format(cell=cell_words(key), value=value, place=place, ours=ours, status=statuses[status])


def _unread(entered: Entered) -> Iterator[Text]:
    written = [item for item in entered.unread if item.text]
    for item in written[:_MOST_UNREAD]:
        yield join(": ", [item.place, f"“{item.text[:60]}”", item.reason])
    if written[_MOST_UNREAD:]:
        yield _MORE.format(count=len(written) - _MOST_UNREAD)
    if blanks := len(entered.unread) - len(written):
        yield _BLANKS.format(count=blanks)


def report_text(entered: Entered, lang: Language) -> str:
    """The details first, so that the counts are what stays on the screen."""
    sections: list[tuple[Text, Sequence[object]]] = [
        (_UNREAD, [*entered.notices, *_unread(entered)]),
        (_CONTRADICTED, list(_replaced(entered))),
        (_WITHDRAWN, [cell_words(key) for key in entered.withdrawn]),
        (_DOUBTS, [doubt.text for doubt in entered.doubts]),
        (_HELD, list(_held(entered))),
    ]
    blocks = [join("\n  - ", [join("", [title, ":"]), *items]) for title, items in sections if items]
    counts: list[tuple[Text, object]] = [(_FILLED, len(entered.filled)), (_CONFIRMED, len(entered.confirmed))]
    counts += [(_CONTRADICTED, len(entered.contradicted)), (_HELD, len(entered.held_back))]
    optional = [(_UNREAD, len(entered.unread)), (_EARLIER, entered.earlier), (_STILL_HELD, entered.still_held)]
    counts += [(_NEW_SIZES, join_first(60, entered.new_sizes))] if entered.new_sizes else []
    counts += [*(item for item in optional if item[1]), (_UNKNOWN, entered.unknown)]
    summary = [*(join(": ", item) for item in counts), _RELATIONS.format(**entered.relation_counts)]
    return join("\n\n", [*blocks, join("\n", summary)])(lang)
