"""Run a calculation. Without a name, list them; `flangedb calc NAME --help` lists one's inputs.

The verdict is pass, fail, incomplete or info. Exit code 1 on fail; with --strict, on incomplete too.

examples:
  flangedb calc preload --shaft-diameter-mm 340 --torque-knm 300 --thrust-kn 600
  flangedb calc preload --example > joint.toml
  flangedb calc preload --input joint.toml --bolt-type conical --report joint.html
"""

import argparse

from flangedb.base.text import Language, Text
from flangedb.cli.common import OK, Parser, print_json
from flangedb.cli.field_flags import add_field_flags
from flangedb.cli.methods import add_method_options, check_report, run_method
from flangedb.joints.methods import get_method
from flangedb.present.terminal.layout import columns, section
from flangedb.rules.registry import FAMILIES, NAMES, get_calculation, listing

HELP_RU = """Выполняет расчёт, а без имени выводит список расчётов.
Исходные данные расчёта перечисляет `flangedb calc ИМЯ --help --lang ru`.

Итог расчёта: проходит, не проходит, проверено не всё или справочный результат.
Код возврата 1, если не проходит; с --strict — и тогда, когда проверено не всё.

примеры:
  flangedb calc preload --shaft-diameter-mm 340 --torque-knm 300 --thrust-kn 600
  flangedb calc preload --example > данные.toml
  flangedb calc preload --input данные.toml --bolt-type conical --report отчёт.html
"""

_MORE = Text(
    "`flangedb calc NAME --example` prints an input that runs.", "`flangedb calc ИМЯ --example` выводит рабочий пример."
)


def add_arguments(parser: Parser) -> None:
    parser.usage = "flangedb calc [NAME] [options]"
    parser.add_argument("name", nargs="?", metavar="NAME", help=Text("the calculation", "имя расчёта"))
    add_method_options(parser)
    if name := parser.first_operand():
        calculation = get_calculation(name)
        parser.description = f"{calculation.title(parser.lang)}. {calculation.summary(parser.lang)}"
        add_field_flags(parser, calculation.fields)


def _list_calculations(as_json: bool, lang: Language) -> None:
    if as_json:
        print_json(listing(lang))
        return
    aligned = dict(zip(NAMES, columns([[name, get_calculation(name).title(lang)] for name in NAMES]), strict=True))
    lines = [line for f in FAMILIES for line in section(f.title(lang), [aligned[name] for name in f.calculations])]
    print("\n".join([*lines[1:], "", _MORE(lang)]))


def run(arguments: argparse.Namespace) -> int:
    if arguments.name is not None:
        return run_method(get_method(f"calc/{arguments.name}"), arguments)
    check_report(arguments.report, has_result=False)
    _list_calculations(arguments.json, arguments.lang)
    return OK
