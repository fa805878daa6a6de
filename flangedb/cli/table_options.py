"""The options of the commands that read a user's table."""

import argparse
from typing import TypedDict

from flangedb.base.errors import InputError
from flangedb.base.numbers import DECIMAL_MARKS, DecimalMark
from flangedb.base.text import Text
from flangedb.cli.common import Parser

_NO_ASSIGNMENT = Text(
    "give HEADING=NAME, such as 'Load=thrust_kn'", "задайте ЗАГОЛОВОК=ИМЯ, например 'Нагрузка=thrust_kn'"
)


class TableOptions(TypedDict):
    """The options as the readers take them."""

    keep: list[str]
    assign: dict[str, str]
    decimal: DecimalMark | None
    sheet: str | None
    encoding: str | None


def _assignment(text: str) -> tuple[str, str]:
    heading, _, name = text.rpartition("=")
    if not heading.strip() or not name.strip():
        raise InputError(_NO_ASSIGNMENT)
    return heading, name


def add_encoding_option(parser: Parser) -> None:
    """--encoding, once: `batch` reads both a table and an --input file."""
    if "--encoding" not in parser.flags:
        parser.add_argument(
            "--encoding",
            metavar="NAME",
            help=Text(
                "a text file's encoding, such as cp866 (default: found from its content)",
                "кодировка текстового файла, например cp866 (по умолчанию определяется по содержимому)",
            ),
        )


def add_table_options(parser: Parser) -> None:
    """--sheet, --decimal, --keep and --column."""
    parser.start_section(Text("reading the table", "чтение таблицы"))
    parser.add_argument(
        "--sheet",
        metavar="NAME",
        help=Text(
            "the sheet of a workbook (default: the one with a header)",
            "лист книги (по умолчанию тот, где есть строка заголовков)",
        ),
    )
    add_encoding_option(parser)
    parser.add_argument(
        "--decimal",
        choices=DECIMAL_MARKS,
        help=Text(
            "the decimal mark, where the file does not show it",
            "десятичный знак, если по файлу его не определить: comma — запятая, point — точка",
        ),
    )
    parser.add_argument(
        "--keep",
        metavar="HEADING",
        action="append",
        default=[],
        help=Text(
            "a column of your own that looks like an input",
            "ваш собственный столбец, заголовок которого похож на исходную величину",
        ),
    )
    parser.add_argument(
        "--column",
        metavar="HEADING=NAME",
        action="append",
        default=[],
        type=_assignment,
        help=Text(
            "the input that a column gives, with its unit if need be: 'Load=thrust_kn, tf'",
            "какую величину задаёт столбец, при необходимости с единицей: 'Нагрузка=thrust_kn, тс'",
        ),
    )


def table_options(arguments: argparse.Namespace) -> TableOptions:
    """What was given."""
    return TableOptions(
        keep=arguments.keep,
        assign=dict(arguments.column),
        decimal=DECIMAL_MARKS.get(arguments.decimal),
        sheet=arguments.sheet,
        encoding=arguments.encoding,
    )
