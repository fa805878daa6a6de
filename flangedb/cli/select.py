"""Find the smallest standard joint that passes both the classification pre-check and the preload calculation.

Exit code 1 where no size passes: the verdict is then fail, or incomplete if none could be judged.

examples:
  flangedb select --power-kw 4440 --speed-rpm 173 --shaft-tensile-mpa 570 --thrust-kn 400
  flangedb select --torque-knm 12 --shaft-tensile-mpa 600 --series half-coupling --bolt-type conical
  flangedb select --example > engine.toml
  flangedb select --input engine.toml --report joint.html
"""

import argparse

from flangedb.cli.common import Parser
from flangedb.cli.field_flags import add_field_flags
from flangedb.cli.methods import add_method_options, run_method
from flangedb.joints.methods import get_method

HELP_RU = """Подбирает наименьшее стандартное соединение, которое проходит и предварительную проверку по правилам
классификационного общества, и расчёт усилия затяжки.

Код возврата 1, если не подошёл ни один типоразмер. Итог тогда — «не проходит» либо, если ни один
не удалось проверить, «проверено не всё».

примеры:
  flangedb select --power-kw 4440 --speed-rpm 173 --shaft-tensile-mpa 570 --thrust-kn 400
  flangedb select --torque-knm 12 --shaft-tensile-mpa 600 --series half-coupling --bolt-type conical
  flangedb select --example > двигатель.toml
  flangedb select --input двигатель.toml --report отчёт.html
"""


def add_arguments(parser: Parser) -> None:
    parser.usage = "flangedb select [options]"
    add_method_options(parser)
    add_field_flags(parser, get_method("select").fields)


def run(arguments: argparse.Namespace) -> int:
    return run_method(get_method("select"), arguments)
