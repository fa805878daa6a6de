"""Explain the designation of a bolt, nut or thread, part by part.

examples:
  flangedb identify "Болт М90—200—28К ГОСТ 19354—74"
  flangedb identify M24x2-6g
"""

import argparse

from flangedb.base.text import Text
from flangedb.cli.common import OK, Parser, add_output_options, print_json
from flangedb.designations.explain import identify
from flangedb.present.terminal.identification import explanation

HELP_RU = """Расшифровывает обозначение болта, гайки или резьбы по частям.

примеры:
  flangedb identify "Болт М90—200—28К ГОСТ 19354—74"
  flangedb identify M24x2-6g
"""


def add_arguments(parser: Parser) -> None:
    parser.add_argument(
        "designation",
        nargs="+",
        help=Text(
            "in Cyrillic or Latin letters, with any dash", "русскими или латинскими буквами, с любым тире или дефисом"
        ),
    )
    add_output_options(parser)


def run(arguments: argparse.Namespace) -> int:
    found = identify(" ".join(arguments.designation), db=arguments.db)
    if arguments.json:
        print_json(found.to_dict(arguments.lang))
    else:
        print(explanation(found, arguments.lang))
    return OK
