"""Write the whole database (.db), or one table or view with the status of each value (.csv, .xlsx).

An unknown value is left empty. Estimates and second values go in the last column, `notes`.
With --lang ru a CSV has semicolons and decimal commas, as Russian Excel expects.

examples:
  flangedb export sizes.xlsx
  flangedb export joints.csv --table joint_details --lang ru
  flangedb export copy.db
"""

import argparse
from pathlib import Path

from flangedb.base.text import Text
from flangedb.cli.common import OK, Parser, add_output_options, print_json
from flangedb.spreadsheets.export import DEFAULT_TABLE, export

HELP_RU = """Выгружает всю базу данных (.db) либо одну таблицу со статусом каждого значения (.csv, .xlsx).

Ячейка с неизвестным значением остаётся пустой. Оценки и вторые значения — в последнем столбце, `notes`.
С --lang ru в CSV ставятся точки с запятой и десятичные запятые, как принято в русском Excel.

примеры:
  flangedb export размеры.xlsx
  flangedb export соединения.csv --table joint_details --lang ru
  flangedb export копия.db
"""

_WROTE_DATABASE = Text("Wrote the database to {path}", "База данных записана в {path}")
_WROTE_TABLE = Text("Wrote {table} to {path} (rows: {rows})", "Таблица {table} записана в {path} (строк: {rows})")


def add_arguments(parser: Parser) -> None:
    """The command's options."""
    parser.add_argument(
        "out",
        metavar="OUT",
        type=Path,
        help=Text("the file to write: .db, .csv or .xlsx", "куда записать: файл .db, .csv или .xlsx"),
    )
    parser.add_argument(
        "--table",
        metavar="NAME",
        help=Text(
            f"a table or view (default: {DEFAULT_TABLE})", f"таблица или представление (по умолчанию {DEFAULT_TABLE})"
        ),
    )
    add_output_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Write the file, and say what went into it."""
    rows = export(arguments.out, arguments.table, lang=arguments.lang, db=arguments.db)
    table = None if rows is None else arguments.table or DEFAULT_TABLE
    if arguments.json:
        print_json({"path": str(arguments.out), "table": table, "rows": rows})
    else:
        message = _WROTE_DATABASE if rows is None else _WROTE_TABLE
        print(message.format(path=arguments.out, table=table, rows=rows)(arguments.lang))
    return OK
