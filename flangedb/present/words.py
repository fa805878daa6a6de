"""Words that the terminal, the pages and the reports share."""

from flangedb.base.text import Text, join, join_first
from flangedb.catalog.columns import STATUS_MEANINGS, STATUSES
from flangedb.catalog.copies import entered_sources
from flangedb.catalog.sizes import Size
from flangedb.catalog.tables import Catalog
from flangedb.version import __version__

VERDICTS = {
    "pass": Text("PASS", "ПРОХОДИТ"),
    "fail": Text("FAIL", "НЕ ПРОХОДИТ"),
    "incomplete": Text("INCOMPLETE", "ПРОВЕРЕНО НЕ ВСЁ"),
    "info": Text("INFO", "СПРАВОЧНО"),
}
VERDICT_MEANINGS = {
    "pass": Text("All checks hold", "Все проверки пройдены"),
    "fail": Text("A check fails", "Проверка не пройдена"),
    "incomplete": Text("Not everything was checked", "Годность соединения не подтверждена"),
    "info": Text("Nothing is judged: the figures are for information", "Годность соединения не оценивается"),
}
DATE_FORMAT = Text("%Y-%m-%d", "%d.%m.%Y")
NOT_APPROVED = Text("not approved", "не подтверждено")
READ_PROVIDED = Text(
    "Rows that pass on a condition: {count}. Read the column “provided”.",
    "Строк, проходящих при условии: {count}. Прочтите столбец `provided` (условия).",
)
WRITTEN = Text("Written: {path}", "Записано: {path}")
RESULTS = Text("Results", "Результаты")
WARNINGS = Text("Warnings", "Предупреждения")
NOTES = Text("Notes", "Примечания")
SIZES_USING = Text("Sizes with this bolt of GOST 19354-74, D in mm", "Размеры с этим болтом по ГОСТ 19354-74, D в мм")
DATABASE_ROWS = Text("Rows of the database", "Строки базы данных")
YES = Text("yes", "да")
NO = Text("no", "нет")
ORDINARY_NUT = Text(
    "By GOST 5918 or GOST 10606 (clause 2.8). This standard dimensions only nuts above M160.",
    "По ГОСТ 5918 или ГОСТ 10606 (п. 2.8). Этот стандарт задаёт размеры гаек только свыше М160.",
)
REPAIRED = Text(
    "The tables were repaired from a damaged scan and not compared with a printed copy.",
    "Таблицы восстановлены по повреждённому скану и не сверены с печатным экземпляром.",
)
BOLT_RECOVERED = Text("* that this size takes this bolt is recovered", "* соответствие болта размеру восстановлено")
SIZE_TITLES = {
    "shaft": Text("Shaft flange joint, D = {diameter} mm", "Фланцевое соединение валов, D = {diameter} мм"),
    "half-coupling": Text(
        "Half-coupling flange joint, D = {diameter} mm", "Фланцевое соединение полумуфт, D = {diameter} мм"
    ),
}
SECOND_VALUES = {
    "alternative": Text("or {value}", "или {value}"),
    "not-recommended": Text("{value} is allowed but not recommended", "{value} применять не рекомендуется"),
}
STATUS_MARKS = {"confirmed": "✓", "read": "•", "corrected": "+", "recovered": "*", "unknown": "?", "estimate": "≈"}
VALUE_STATUSES = STATUSES | {
    "standard": Text("standard", "по стандарту"),
    "designed": Text("designed", "спроектирован"),
    "estimate": Text("estimate", "оценка"),
    "reference": Text("reference", "справочное"),
}
VALUE_STATUS_MEANINGS = STATUS_MEANINGS | {
    "standard": Text("from the tables of the standard named", "из таблиц указанного стандарта"),
    "designed": Text(
        "chosen for this joint and checked; it is not the standard's",
        "выбран для этого соединения и проверен; стандартным не является",
    ),
    "estimate": Text(
        "lost in our copy of the standard, and estimated", "утрачено в нашем экземпляре стандарта и оценено"
    ),
    "reference": Text(
        "from the source named, not from the scanned tables of GOST 19354-74",
        "из указанного источника, а не из скана таблиц ГОСТ 19354-74",
    ),
}
STANDARD = Text("GOST 19354-74", "ГОСТ 19354-74")
IN_ROW = Text("row {row}: {message}", "строка {row}: {message}")
BAD_LANGUAGE = Text("lang is {value}; give one of: {allowed}", "lang: задано {value}; нужно одно из: {allowed}")
VERIFIED = Text("OK: no check failed.", "Итог: нарушений нет.")
FAILS_STRICT = Text(
    "FAILED: --strict counts the known discrepancies.", "Итог: с --strict известные расхождения считаются нарушениями."
)
VERIFY_COUNTS = {
    "passed": Text("passed", "выполнено"),
    "failed": Text("failed", "не выполнено"),
    "known": Text("known: the standards themselves disagree", "известные расхождения в самих стандартах"),
    "by_construction": Text(
        "by construction: the relation gave the value", "по построению: значение получено из этого же соотношения"
    ),
    "skipped": Text("skipped: a value is unknown", "пропущено: значение неизвестно"),
}
_VERSIONS = Text("flangedb {program}, data {data}", "flangedb {program}, данные {data}")
_OF_COPY = Text("{versions} from {file}, not the built-in database", "{versions} из {file}, а не из встроенной базы")
_OWNERS_COPY = Text("with cells from the owner's copy: {sources}", "с ячейками из экземпляра владельца: {sources}")
_PARTLY_REPAIRED = Text(
    "Cells entered from the owner's copy: {sources}. The rest were repaired from a damaged scan.",
    "Ячейки внесены по экземпляру владельца: {sources}. Остальные восстановлены по повреждённому скану.",
)
_MOST_SOURCES = 4
_BOLTS = Text(
    "{count} bolts M{thread}×{pitch} on a circle of {circle} mm",
    "болты М{thread}×{pitch}, {count} шт., на окружности {circle} мм",
)


def origin_of_tables(catalog: Catalog) -> Text:
    """Where the tables come from: the scan, and any copy that their owner has entered."""
    sources = entered_sources(catalog)
    return _PARTLY_REPAIRED.format(sources=join_first(_MOST_SOURCES, sources)) if sources else REPAIRED


def versions(catalog: Catalog) -> Text:
    """What a file was made by and from."""
    return _VERSIONS.format(program=__version__, data=catalog.data_version)


def imprint(catalog: Catalog) -> Text:
    """The same on a document to be signed, which also names a database other than the built-in one."""
    if catalog.is_built_in:
        return versions(catalog)
    database, sources = _OF_COPY.format(versions=versions(catalog), file=catalog.path.name), entered_sources(catalog)
    return (
        join(", ", [database, _OWNERS_COPY.format(sources=join_first(_MOST_SOURCES, sources))]) if sources else database
    )


def bolts_in_brief(size: Size) -> list[Text]:
    """The bolts of a size in one phrase; none if any of it is unknown."""
    names = {"count": "bolt_count", "thread": "thread_diameter_mm", "pitch": "pitch_mm", "circle": "bolt_circle_mm"}
    values = {key: size.values[name] for key, name in names.items()}
    return [] if None in values.values() else [_BOLTS.format(**values)]
