"""Enter your own copy of the standard, and get a database with its values in place of our gaps.

FILE is a saved web page, XLSX, DOCX or text in the printed layout, the workbook of `flangedb table` with its gaps
filled in, a corrections CSV, or a database with corrections. A value that breaks a relation is held back.
The entries are kept beside the database, in OUT.corrections.csv, and the next run adds to them.
With no FILE the database is built again from that file. Exit code 1: something was held back.

examples:
  flangedb correct gost.html --source "2004 edition" -o mine.db
  flangedb correct page4.txt --table 1 -o mine.db
  flangedb lookup 340 --db mine.db
"""

import argparse
import gc
from dataclasses import replace
from pathlib import Path

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.catalog.database import BUNDLED_DATABASE, connect, database_path
from flangedb.catalog.layouts import LAYOUTS
from flangedb.cli.common import CHECK_FAILED, OK, Parser, add_output_options, print_json
from flangedb.present.output_paths import refuse_clashes

HELP_RU = """Вносит ваш экземпляр стандарта и создаёт базу, в которой наши пробелы заполнены его значениями.

ФАЙЛ — сохранённая веб-страница, XLSX, DOCX или текст с таблицами, как они напечатаны; заполненная книга из
`flangedb table`; CSV с исправлениями или база с исправлениями. Значение, нарушающее соотношение, откладывается.
Внесённое хранится рядом с базой, в РЕЗУЛЬТАТ.corrections.csv, и следующий запуск его дополняет.
Без ФАЙЛ база заново строится по этому файлу. Код возврата 1: что-то отложено.

примеры:
  flangedb correct гост.html --source "издание 2004 г." -o моя.db
  flangedb correct стр4.txt --table 1 -o моя.db
  flangedb lookup 340 --db моя.db
"""

_NO_FILE = Text("name a FILE to enter; there is no {path} to build from", "укажите FILE: файла {path} ещё нет")
_NOTHING = Text("{path} has no value to enter{cause}", "в {path} нет значений, которые можно внести{cause}")
_CAUSE = Text(" ({place}: {reason})", " ({place}: {reason})")
_NOT_DB = Text(
    "the database's name must end in .db, and {path} does not", "имя базы должно оканчиваться на .db: {path}"
)
_WRITTEN = Text(
    "Written: {database}, and your entries in {file}. Use it with --db {database}, or set FLANGEDB_DB.",
    "Записано: {database}; внесённое — в {file}. Укажите --db {database} или задайте FLANGEDB_DB.",
)
_TO_FORCE = Text(
    "Correct a held value in the copy and enter it again. If it is printed so, write that in its `reason` in {file}, "
    "and run `flangedb correct -o {database}`.",
    "Исправьте отложенное значение в экземпляре и внесите снова. Если так напечатано, укажите это в графе `reason` "
    "файла {file} и выполните `flangedb correct -o {database}`.",
)


def add_arguments(parser: Parser) -> None:
    """The command's options."""
    parser.add_argument("files", metavar="FILE", type=Path, nargs="*", help=Text("the copy", "экземпляр стандарта"))
    # Not named `output`, which may not be the database in use: here that is how a second page is added.
    parser.add_argument(
        "-o",
        "--output",
        "--out",
        dest="database",
        metavar="OUT",
        type=Path,
        required=True,
        help=Text("the database to write or add to", "база, которую нужно создать или дополнить"),
    )
    parser.add_argument(
        "--table",
        choices=list(LAYOUTS),
        help=Text("which table it is, if the copy does not say", "номер таблицы, если он не виден из файла"),
    )
    parser.add_argument(
        "--source",
        metavar="TEXT",
        help=Text(
            "the copy's name in reports (default: the file's)", "название экземпляра в отчётах (иначе имя файла)"
        ),
    )
    parser.add_argument(
        "--encoding",
        metavar="NAME",
        help=Text("a text's encoding (default: found from the content)", "кодировка текста (иначе по содержимому)"),
    )
    add_output_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Enter the files. The search for garbage is off: it would walk the trials' tables over and over."""
    gc.disable()
    try:
        return _enter(arguments)
    finally:
        gc.enable()


def _enter(arguments: argparse.Namespace) -> int:
    """Read every file before anything is written."""
    from flangedb.entering.enter import corrections_beside, enter_copy  # pandas is kept out of --help
    from flangedb.entering.files import read_offered
    from flangedb.entering.report import report_text

    output: Path = arguments.database
    if output.suffix.lower() not in (".db", ".sqlite", ".sqlite3"):
        raise InputError(_NOT_DB.format(path=output), "out")
    kept = corrections_beside(output)
    # The database's own corrections file is read in any case.
    files = [path for path in arguments.files if not (kept.exists() and path.resolve() == kept.resolve())]
    refuse_clashes({"out": output, "corrections": kept}, BUNDLED_DATABASE, files)
    has_own = output.exists() or kept.exists()
    if not files and not has_own and not arguments.db:
        raise InputError(_NO_FILE.format(path=kept))
    if has_own and arguments.db and Path(arguments.db).resolve() != output.resolve():
        files.insert(0, Path(arguments.db))
    earlier = output if has_own else database_path(arguments.db)
    if not has_own:
        connect(earlier).close()

    copies = [read_offered(path, table=arguments.table, encoding=arguments.encoding) for path in files]
    for path, copy in zip(files, copies, strict=True):
        if not copy.entries:
            first = next((item for item in copy.unread if item.text), None)
            raise InputError(_NOTHING.format(path=path, cause=_CAUSE.format(**first._asdict()) if first else ""))
    entries = [
        entry for path, copy in zip(files, copies, strict=True) for entry in copy.named(arguments.source or path.name)
    ]
    entered = enter_copy(
        entries,
        arguments.source or kept.name,
        output,
        earlier=earlier,
        lang=arguments.lang,
        carried=[line for copy in copies for line in copy.held],
    )
    entered = replace(
        entered,
        unread=[*(item for copy in copies for item in copy.unread), *entered.unread],
        notices=[*(notice for copy in copies for notice in copy.notices), *entered.notices],
    )
    if arguments.json:
        print_json({"database": str(output), "corrections": str(kept), **entered.to_dict(arguments.lang)})
    else:
        print(report_text(entered, arguments.lang))
        for words in [_WRITTEN] if entered.ok else [_WRITTEN, _TO_FORCE]:
            print(words.format(database=output, file=kept)(arguments.lang))
    return OK if entered.ok else CHECK_FAILED
