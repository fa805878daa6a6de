"""The options of the commands that read a user's table."""

import argparse
from typing import TypedDict

from flangedb.base.numbers import DECIMAL_MARKS, DecimalMark
from flangedb.cli.common import Parser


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
        raise argparse.ArgumentTypeError("give HEADING=NAME, such as 'Load=thrust_kn'")
    return heading, name


def add_encoding_option(parser: Parser) -> None:
    """--encoding, once: `batch` reads both a table and an --input file."""
    if "--encoding" not in parser.flags:
        parser.add_argument(
            "--encoding", metavar="NAME", help="a text file's encoding, such as cp866 (default: found from its content)"
        )


def add_table_options(parser: Parser) -> None:
    """--sheet, --decimal, --keep and --column."""
    parser.start_section("reading the table")
    parser.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook (default: the one with a header)")
    add_encoding_option(parser)
    parser.add_argument("--decimal", choices=DECIMAL_MARKS, help="the decimal mark, where the file does not show it")
    parser.add_argument(
        "--keep", metavar="HEADING", action="append", default=[], help="a column of your own that looks like an input"
    )
    parser.add_argument(
        "--column",
        metavar="HEADING=NAME",
        action="append",
        default=[],
        type=_assignment,
        help="the input that a column gives, with its unit if need be: 'Load=thrust_kn, tf'",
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
