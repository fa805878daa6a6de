"""Run a calculation. Without a name, list them; `flangedb calc NAME --help` lists one's inputs.

The verdict is pass, fail, incomplete or info. Exit code 1 on fail; with --strict, on incomplete too.

examples:
  flangedb calc preload --shaft-diameter-mm 340 --torque-knm 300 --thrust-kn 600
  flangedb calc preload --example > joint.toml
  flangedb calc preload --input joint.toml --bolt-type conical --report joint.html
"""

import argparse

from flangedb.base.text import Language, Text
from flangedb.catalog.tables import open_catalog
from flangedb.cli.common import OK, Parser, add_output_options, add_strict_option, exit_code, print_json
from flangedb.cli.field_flags import add_field_flags, add_input_file_option, given_values
from flangedb.cli.report_option import add_report_option, check_report_option, write_report
from flangedb.present.terminal.layout import columns, section
from flangedb.present.terminal.working import working
from flangedb.rules.core.input_files import example_toml
from flangedb.rules.registry import FAMILIES, NAMES, get_calculation, listing

_MORE = Text(
    "`flangedb calc NAME --example` prints an input that runs.", "`flangedb calc ИМЯ --example` выводит рабочий пример."
)


def add_arguments(parser: Parser) -> None:
    parser.usage = "flangedb calc [NAME] [options]"
    parser.add_argument("name", nargs="?", metavar="NAME", help="the calculation")
    parser.add_argument("--example", action="store_true", help="print a commented TOML input that runs")
    add_input_file_option(parser)
    add_report_option(parser)
    add_strict_option(parser)
    add_output_options(parser)
    if name := parser.first_operand():
        calculation = get_calculation(name)
        parser.description = f"{calculation.title}. {calculation.summary}"
        add_field_flags(parser, calculation.fields, described=parser.wants_help)


def _list_calculations(as_json: bool, lang: Language) -> None:
    if as_json:
        print_json(listing(lang))
        return
    aligned = dict(zip(NAMES, columns([[name, get_calculation(name).title(lang)] for name in NAMES]), strict=True))
    lines = [line for f in FAMILIES for line in section(f.title(lang), [aligned[name] for name in f.calculations])]
    print("\n".join([*lines[1:], "", _MORE(lang)]))


def run(arguments: argparse.Namespace) -> int:
    check_report_option(arguments, has_result=arguments.name is not None and not arguments.example)
    if arguments.name is None:
        _list_calculations(arguments.json, arguments.lang)
        return OK
    calculation = get_calculation(arguments.name)
    if arguments.example:
        if arguments.json:
            print_json(calculation.example)
        else:
            command, catalog = f"flangedb calc {calculation.name}", open_catalog(arguments.db)
            print(
                example_toml(
                    calculation.title, command, calculation.fields, calculation.example, catalog, arguments.lang
                )
            )
        return OK
    result = calculation.run(calculation.read(given_values(arguments)), arguments.db)
    write_report(result, arguments)
    if arguments.json:
        print_json(result.to_dict(arguments.lang))
    else:
        print(working(result, arguments.lang))
    return exit_code(result.verdict, strict=arguments.strict)
