"""A verified table of joints as lines of text."""

from collections.abc import Iterator
from functools import cache

from flangedb.base.text import Language, Text, format_number, join
from flangedb.catalog.columns import COLUMNS, SERIES, STATUS_MEANINGS, STATUSES
from flangedb.present import words
from flangedb.present.terminal.layout import bullets, section
from flangedb.spreadsheets.batches.joint_tally import Rows, Tally
from flangedb.verify.joint_geometry import GEOMETRY_RELATIONS
from flangedb.verify.judgement import ALL_FIGURES, Judgement

_ROW = Text("Row", "Строка")
_FAILS = Text("FAILS", "НЕТ  ")
_KNOWN = Text("known", "изв. ")
_NOTE = Text("note ", "прим.")
_UNSAFE = Text("Errs on the unsafe side. {reason}", "Ошибка не в запас. {reason}")
_SKIPPED = Text("Skipped:", "Пропущено:")
_IN_ROWS = Text("rows {numbers}", "строки {numbers}")
_IN_ROW = Text("row {numbers}", "строка {numbers}")
_AND_MORE = Text("{numbers} and {count} more", "{numbers} и ещё {count}")
_STATUSES = Text("The standard's values above:", "Значения стандарта, указанные выше:")
_ROWS = Text("Rows: {rows}. Checks:", "Строк: {rows}. Проверки:")
_COUNTS = {
    **{name: words.VERIFY_COUNTS[name] for name in ("passed", "failed", "known")},
    "skipped": Text("skipped", "пропущено"),
}
_CLAUSE_2_3 = Text(
    "Clause 2.3 allows other combinations of sizes, given a technical reason and a strength calculation: "
    "see `flangedb calc preload` and `flangedb calc class-check`.",
    "П. 2.3 допускает иные сочетания размеров при техническом обосновании и расчёте на прочность: "
    "см. `flangedb calc preload` и `flangedb calc class-check`.",
)
_UNCHECKED = Text("Nothing could be checked in {rows}.", "Ничего не удалось проверить: {rows}.")
_BAD = Text("INCOMPLETE: rows that could not be read: {count}.", "Итог неполный: не удалось прочитать строк: {count}.")
_NOTHING = Text("NOT VERIFIED: no check could be made.", "Итог: таблица не проверена, ни одна проверка невозможна.")
_FAILED = Text("FAILED: checks that do not hold: {count}.", "Итог: есть нарушения, не выполнено проверок: {count}.")
_OK_IN_PART = Text(
    "OK as far as checked: no check failed; skipped: {count}.",
    "Итог: в проверенном нарушений нет; пропущено проверок: {count}.",
)


@cache
def _name(name: str, lang: Language) -> str:
    column = COLUMNS[name]
    return f"{column.label(lang).removesuffix(', at least').removesuffix(', не менее')} {column.symbol or name}"


def _about(name: str, found: float, text: Text, lang: Language) -> str:
    return f"{_name(name, lang)} = {format_number(found, lang, ALL_FIGURES)}: {text(lang)}"


def row_lines(number: int, judgement: Judgement, lang: Language) -> list[str]:
    """A row's findings and remarks; nothing for a row that has none."""
    lines = []
    for departure in judgement.departures:
        reason = _UNSAFE.format(reason=departure.reason) if departure.unsafe else departure.reason
        mark = _KNOWN if departure.kind == "known" else _FAILS
        lines += bullets([_about(departure.field, departure.found, reason, lang)], mark(lang))
    for remark in judgement.remarks:
        lines += bullets([_about(*remark, lang)], _NOTE(lang))
    if not lines:
        return []
    title = f"{_ROW(lang)} {number}"
    if size := judgement.size:
        title += f", {SERIES[size.series](lang)} {size.shaft_diameter_mm}"
    return section(title, lines)


def _named(rows: Rows) -> Text:
    numbers, more = join(", ", rows.first), rows.count - len(rows.first)
    numbers = _AND_MORE.format(numbers=numbers, count=more) if more else numbers
    return (_IN_ROW if rows.count == 1 else _IN_ROWS).format(numbers=numbers)


def _skip_lines(tally: Tally, lang: Language) -> Iterator[str]:
    grouped: dict[Text, dict[Text, list[str]]] = {}
    for (subject, reason), rows in tally.skips.items():
        name = COLUMNS[subject].symbol if subject in COLUMNS else ""
        if lang == "ru" and subject in GEOMETRY_RELATIONS:
            name = f"«{GEOMETRY_RELATIONS[subject].statement.ru}»"
        elif lang == "ru" and subject in COLUMNS:
            name = name or COLUMNS[subject].label.ru
        grouped.setdefault(reason, {}).setdefault(_named(rows), []).append(name or subject)
    for reason, places in grouped.items():
        yield from bullets([reason(lang)])
        for named, names in places.items():
            yield from bullets([f"{', '.join(names)}: {named(lang)}"], "   ")


def _verdicts(tally: Tally, strict: bool) -> Iterator[Text]:
    if tally.off_standard:
        yield _CLAUSE_2_3
    if tally.checked and tally.unchecked.count:
        yield _UNCHECKED.format(rows=_named(tally.unchecked))
    if tally.failed:
        yield _FAILED.format(count=tally.failed)
    elif strict and tally.known:
        yield words.FAILS_STRICT
    if not tally.checked:
        yield _NOTHING
    elif tally.bad:
        yield _BAD.format(count=tally.bad)
    if tally.ok(strict):
        yield _OK_IN_PART.format(count=tally.skipped) if tally.skipped else words.VERIFIED


def summary_lines(tally: Tally, strict: bool, lang: Language) -> list[str]:
    """What follows the rows: what was skipped, the counts and the verdict."""
    meanings = [f"{STATUSES[s](lang)}: {text(lang)}" for s, text in STATUS_MEANINGS.items() if s in tally.statuses]
    counts = [f"{getattr(tally, name):>7}  {label(lang)}" for name, label in _COUNTS.items()]
    return [
        *section(_STATUSES(lang), bullets(meanings)),
        *section(_SKIPPED(lang), list(_skip_lines(tally, lang))),
        *section(_ROWS.format(rows=tally.rows)(lang), counts),
        "",
        *(line.removeprefix("  ") for line in bullets((text(lang) for text in _verdicts(tally, strict)), "")),
    ]
