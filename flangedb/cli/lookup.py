"""Print the standard joint for a shaft diameter. Between two sizes it takes the larger, and says so.

examples:
  flangedb lookup 340
  flangedb lookup 62,5 --series half-coupling --evidence
"""

import argparse

from flangedb.base.text import Text
from flangedb.catalog.lookup import lookup
from flangedb.cli.common import OK, Parser, add_output_options, add_series_option, print_json
from flangedb.present.terminal.card import card

HELP_RU = """Выводит стандартное соединение по диаметру вала.
Для диаметра между двумя типоразмерами берётся больший, о чём выводится сообщение.

примеры:
  flangedb lookup 340
  flangedb lookup 62,5 --series half-coupling --evidence
"""


def add_arguments(parser: Parser) -> None:
    parser.add_argument(
        "diameter",
        nargs="+",
        help=Text(
            "in millimetres: 340, 340,5, 340 mm or Ø340",
            "диаметр шейки вала в миллиметрах: 340, 340,5, 340 мм или Ø340",
        ),
    )
    add_series_option(parser)
    parser.add_argument(
        "--evidence",
        action="store_true",
        help=Text("add the evidence for every value", "показать обоснование каждого значения"),
    )
    add_output_options(parser)


def run(arguments: argparse.Namespace) -> int:
    found = lookup(" ".join(arguments.diameter), arguments.series, db=arguments.db)
    if arguments.json:
        print_json(found.to_dict(arguments.lang))
    else:
        print(card(found, arguments.lang, evidence=arguments.evidence))
    return OK
