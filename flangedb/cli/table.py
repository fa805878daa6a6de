"""Show a table of the standard as it is printed, with each cell's status.

A workbook leaves the unknown cells empty: fill them in from a printed copy, and give it to `flangedb correct`.

examples:
  flangedb table 1
  flangedb table a2 --json
  flangedb table 1 --lang ru -o table-1.xlsx
"""

import argparse
from pathlib import Path

from flangedb.base.errors import InputError
from flangedb.base.files import atomic_output
from flangedb.base.text import Text
from flangedb.catalog.printed import printed_table
from flangedb.catalog.tables import open_catalog
from flangedb.cli.common import OK, Parser, add_output_options, print_json
from flangedb.present.terminal.printed import table_text
from flangedb.present.view.printed import full_title, legend, table_dict
from flangedb.spreadsheets.printed_workbook import printed_workbook

HELP_RU = """Показывает таблицу стандарта в том виде, как она напечатана, со статусом каждой ячейки.

В книге Excel неизвестные ячейки пусты: заполните их по печатному экземпляру и передайте файл в `flangedb correct`.

примеры:
  flangedb table 1
  flangedb table a2 --json
  flangedb table 1 --lang ru -o таблица-1.xlsx
"""

_WROTE = Text("{title}: wrote {path}; cells to fill in: {gaps}", "{title}: записано в {path}; пустых ячеек: {gaps}")
_ONLY_XLSX = Text("{path}: the name must end in .xlsx", "{path}: имя должно оканчиваться на .xlsx")
_LATIN = str.maketrans("аА", "aa")  # the same letter on a Russian keyboard


def add_arguments(parser: Parser) -> None:
    """The command's options."""
    parser.add_argument(
        "table",
        help=Text(
            "1 shafts, 2 half-couplings, 3 bolts, 4 nuts; a1, a2: the coefficients of Appendix 1",
            "1 — валы, 2 — полумуфты, 3 — болты, 4 — гайки; a1, a2 — коэффициенты приложения 1",
        ),
    )
    parser.add_argument(
        "-o",
        "--out",
        "--output",
        metavar="OUT",
        type=Path,
        help=Text("write it to an .xlsx file", "записать в файл .xlsx"),
    )
    add_output_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Print the table, or write its workbook."""
    out, lang, catalog = arguments.out, arguments.lang, open_catalog(arguments.db)
    table = printed_table(catalog, arguments.table.translate(_LATIN).lower())
    if out:
        if out.suffix.lower() != ".xlsx":
            raise InputError(_ONLY_XLSX.format(path=out), "out")
        content = printed_workbook(table, catalog, lang)
        with atomic_output(out) as scratch:
            scratch.write_bytes(content)
    if arguments.json:
        print_json(table_dict(table, catalog, lang) | ({"path": str(out)} if out else {}))
    elif out:
        print(_WROTE.format(title=full_title(table.layout), path=out, gaps=legend(table).get("unknown", 0))(lang))
    else:
        print(table_text(table, catalog, lang))
    return OK
