"""Test every row of the database against the standard's relations, or check a table of joints of your own.

FILE is a CSV, TSV, XLSX, XLS, ODS or JSON Lines table with one joint a row, or a database from `flangedb export`. Its
headings are column names, labels or the standard's symbols: D, D1, D2, D3, b1, b2, z, d0, d1 and so on. Each row is
checked against the geometric relations and against the standard's row.

Exit code 2 if a row is bad or nothing could be checked, else 1 if a check fails. Places where the standard disagrees
with itself are listed as known, and are not failures unless --strict is given.

examples:
  flangedb verify
  flangedb verify --db rebuilt.db --strict --json
  flangedb verify joints.xlsx --series half-coupling
"""

import argparse
import re
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

from flangedb.base.errors import InputError
from flangedb.base.text import Language, Text, show
from flangedb.catalog.columns import SERIES
from flangedb.catalog.database import DatabasePath
from flangedb.catalog.nuts import standard_name
from flangedb.cli.common import CHECK_FAILED, OK, Parser, add_output_options, print_json
from flangedb.cli.table_options import add_table_options
from flangedb.present import words
from flangedb.verify import Finding, VerifyReport, verify_database

HELP_RU = """Проверяет каждую строку базы данных по соотношениям стандарта либо вашу таблицу соединений.

ФАЙЛ — таблица CSV, TSV, XLSX, XLS, ODS или JSON Lines, по одному соединению в строке, либо база данных
из `flangedb export`. Заголовки — имена столбцов, названия величин или обозначения стандарта: D, D1, D2, D3, b1, b2,
z, d0, d1 и т. д. Каждая строка сверяется с геометрическими соотношениями и со строкой стандарта.

Код возврата 2, если есть строка с ошибкой ввода или проверить нечего, иначе 1, если проверка не выполнена.
Внутренние противоречия стандарта выводятся как известные расхождения; нарушениями они считаются только с --strict.

примеры:
  flangedb verify
  flangedb verify --db исправленная.db --strict --json
  flangedb verify соединения.xlsx --series half-coupling
"""

_WIDTH = 100
_SQLITE = b"SQLite format 3\0"
_TABLE_OPTIONS = ("series", "sheet", "encoding", "decimal", "keep", "column")
_ONLY_FOR_TABLE = Text(
    "--{option} needs a table of joints as FILE", "--{option} задаётся только вместе с файлом таблицы"
)
_TWO_DATABASES = Text("{path} is a database itself: leave out --db", "{path} — уже база данных: уберите --db")
_MOST_FAILURES_SHOWN = 30
_SIZE = re.compile(rf"({'|'.join(SERIES)})-(\d+)")
_ROWS = Text("Checks on {rows} rows:", "Проверено строк: {rows}. Проверки:")
_KNOWN = Text("Known discrepancies (! errs on the unsafe side):", "Известные расхождения (! — ошибка не в запас):")
_KNOWN_AT = Text("{relation}: {places}", "{places} [{relation}]")
_FAILED_RELATION = Text("{relation}: {reason}", "{reason} [{relation}]")
_FAILED = Text("Failed:", "Не выполнено:")
_FAILURE = Text(
    "{table} {row}, {field}: found {found}, expected {expected}",
    "таблица `{table}`, строка `{row}`, столбец `{field}`: найдено {found}, ожидалось {expected}",
)
_MORE = Text("… and {count} more; --json lists them all", "… и ещё {count}; полный список выводит --json")
_VERDICT_FAILED = Text("FAILED: do not rely on this database.", "Итог: есть нарушения, этой базе доверять нельзя.")


def add_arguments(parser: Parser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        nargs="?",
        help=Text("your own table, or an exported database", "ваша таблица или выгруженная база данных"),
    )
    parser.add_argument(
        "--series",
        choices=SERIES,
        help=Text(
            "the series of the rows that name none (default: shaft)",
            "ряд для строк, где он не указан: shaft — валы (по умолчанию); half-coupling — полумуфты",
        ),
    )
    parser.add_argument(
        "--strict",
        action="store_true",
        help=Text("exit 1 on known discrepancies too", "код возврата 1 и при известных расхождениях"),
    )
    add_output_options(parser)
    add_table_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.file and not _is_database(arguments.file):
        from flangedb.cli.verify_table import verify_table  # pydantic and the readers are slow to import

        return verify_table(arguments)
    if option := next((name for name in _TABLE_OPTIONS if getattr(arguments, name)), None):
        raise InputError(_ONLY_FOR_TABLE.format(option=option), option)
    if arguments.file and arguments.db:
        raise InputError(_TWO_DATABASES.format(path=arguments.file), "db")
    return _verify_database(arguments.file or arguments.db, arguments)


def _is_database(path: Path) -> bool:
    try:
        if path.is_file():
            with path.open("rb") as file:
                return file.read(len(_SQLITE)) == _SQLITE or path.suffix.lower() == ".db"
    except OSError:
        pass  # the table's reader names the cause
    return False


def _verify_database(db: DatabasePath, arguments: argparse.Namespace) -> int:
    report = verify_database(db)
    ok = report.ok and not (arguments.strict and report.known)
    if arguments.json:
        print_json({**report.to_dict(arguments.lang), "ok": ok})
    else:
        verdict = words.VERIFIED if ok else words.FAILS_STRICT if report.ok else _VERDICT_FAILED
        print(*_lines(report, arguments.lang), "", verdict(arguments.lang), sep="\n")
    return OK if ok else CHECK_FAILED


def _lines(report: VerifyReport, lang: Language) -> Iterator[str]:
    yield _ROWS.format(rows=report.rows)(lang)
    for name, label in words.VERIFY_COUNTS.items():
        yield f"{getattr(report, name):>7}  {label(lang)}"
    if known := [finding for finding in report.findings if finding.kind == "known"]:
        yield from ("", _KNOWN(lang))
        for reason, group in _by_reason(known).items():
            yield _wrapped(reason(lang), "! " if any(finding.unsafe for finding in group) else "- ")
            yield _wrapped(_KNOWN_AT.format(relation=group[0].relation, places=_places(group, lang))(lang), "    ")
    if failed := [finding for finding in report.findings if finding.kind == "failed"]:
        yield from ("", _FAILED(lang))
        for reason, group in _by_reason(failed[:_MOST_FAILURES_SHOWN]).items():
            yield _wrapped(_FAILED_RELATION.format(relation=group[0].relation, reason=reason)(lang), "- ")
            yield from (f"    {_failure(finding, lang)}" for finding in group)
        if len(failed) > _MOST_FAILURES_SHOWN:
            yield _MORE.format(count=len(failed) - _MOST_FAILURES_SHOWN)(lang)


def _by_reason(findings: Sequence[Finding]) -> dict[Text, list[Finding]]:
    groups: dict[Text, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(finding.reason, []).append(finding)
    return groups


def _wrapped(text: str, lead: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead), break_on_hyphens=False)


def _places(findings: Sequence[Finding], lang: Language) -> str:
    """'shaft 180, 190; half-coupling 30'."""
    places: dict[str, list[str]] = {}
    for finding in findings:
        size = _SIZE.match(finding.row)
        heading, item = (SERIES[size[1]](lang), size[2]) if size else (finding.table, finding.row)
        if finding.table == "hexagon_nuts":  # its key is "DIN 935,14"
            standard, _, thread = finding.row.rpartition(",")
            heading, item = standard_name(standard)(lang), f"M{thread}"
        places.setdefault(heading, []).append(item)
    return "; ".join(
        f"{heading} {', '.join(sorted(items, key=lambda item: (len(item), item)))}" for heading, items in places.items()
    )


def _failure(finding: Finding, lang: Language) -> str:
    def shown(value: float | str | None) -> str:
        if isinstance(value, str) and lang == "ru" and not any(character.isalpha() for character in value):
            return value.replace(".", ",")
        return Text("NULL", "пусто")(lang) if value is None else show(value, lang)

    return _FAILURE.format(**{**vars(finding), "found": shown(finding.found), "expected": shown(finding.expected)})(
        lang
    )
