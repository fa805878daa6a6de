"""Find the smallest standard joint that passes both the classification pre-check and the preload calculation.

Exit code 1 where no size passes: the verdict is then fail, or incomplete if none could be judged.

examples:
  flangedb select --power-kw 4440 --speed-rpm 173 --shaft-tensile-mpa 570 --thrust-kn 400
  flangedb select --torque-knm 12 --shaft-tensile-mpa 600 --series half-coupling --bolt-type conical
  flangedb select --example > engine.toml
  flangedb select --input engine.toml --report joint.html
"""

import argparse

from flangedb.catalog.tables import open_catalog
from flangedb.cli.common import CHECK_FAILED, OK, Parser, add_output_options, add_strict_option, print_json
from flangedb.cli.field_flags import add_field_flags, add_input_file_option, given_values
from flangedb.cli.report_option import add_report_option, check_report_option, write_report
from flangedb.joints.selection import EXAMPLE, TITLE, SelectInput, run_selection
from flangedb.present.terminal.selection import selection_text
from flangedb.rules.core.fields import fields_of
from flangedb.rules.core.input_files import example_toml
from flangedb.rules.core.reading import read_inputs


def add_arguments(parser: Parser) -> None:
    parser.usage = "flangedb select [options]"
    parser.add_argument("--example", action="store_true", help="print a commented TOML input that runs")
    add_input_file_option(parser)
    add_report_option(parser)
    add_strict_option(parser)
    add_output_options(parser)
    add_field_flags(parser, fields_of(SelectInput), described=parser.wants_help)


def run(arguments: argparse.Namespace) -> int:
    check_report_option(arguments, has_result=not arguments.example)
    catalog = open_catalog(arguments.db)
    if arguments.example:
        if arguments.json:
            print_json(EXAMPLE)
        else:
            print(example_toml(TITLE, "flangedb select", fields_of(SelectInput), EXAMPLE, catalog, arguments.lang))
        return OK
    selection = run_selection(read_inputs(SelectInput, given_values(arguments)), catalog)
    write_report(selection, arguments)
    if arguments.json:
        print_json(selection.to_dict(arguments.lang))
    else:
        print(selection_text(selection, arguments.lang))
    return OK if selection.ok else CHECK_FAILED
