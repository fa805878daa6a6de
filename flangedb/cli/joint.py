"""Design a joint for an engine, or check one of known size: one verdict, with capacity, repair, tightening and parts.

What is given is judged; what is left out is chosen. Exit code 0 only on a pass; 1 otherwise; 2 for bad input.

examples:
  flangedb joint --power-kw 4440 --speed-rpm 173 --shaft-tensile-mpa 570 --package joint.zip
  flangedb joint --shaft-diameter-mm 340 --torque-knm 300 --shaft-tensile-mpa 600 --shank-diameter-mm 76
  flangedb joint --example > joint.toml
  flangedb joint --input joint.toml --title "Hull 712" --report joint.pdf
"""

import argparse
import sys
from pathlib import Path

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.catalog.tables import open_catalog
from flangedb.cli.common import Parser, exit_code, print_json
from flangedb.cli.field_flags import add_field_flags, given_values
from flangedb.cli.methods import add_method_options, check_report, run_method, write_report
from flangedb.joints.joint import Joint, JointInput, run_joint
from flangedb.joints.methods import get_method
from flangedb.present import words
from flangedb.present.joint_inputs import MAIN, input_groups
from flangedb.present.terminal.joint import joint_text
from flangedb.present.terminal.result import result_text
from flangedb.rules.core.reading import read_inputs

HELP_RU = """Проектирует соединение под двигатель или проверяет соединение известных размеров: общий итог,
несущая способность, пределы ремонта, затяжка и перечень деталей.

Заданное проверяется, незаданное подбирается.
Код возврата 0, только если соединение проходит; иначе 1; при ошибке ввода 2.

примеры:
  flangedb joint --power-kw 4440 --speed-rpm 173 --shaft-tensile-mpa 570 --package комплект.zip
  flangedb joint --shaft-diameter-mm 340 --torque-knm 300 --shaft-tensile-mpa 600 --shank-diameter-mm 76
  flangedb joint --example > данные.toml
  flangedb joint --input данные.toml --title "Заказ 712" --report расчёт.pdf
"""

_NO_JOINT = Text("--package needs a joint: leave out --example", "для --package нужно соединение: уберите --example")
_NOT_A_ZIP = Text(
    "a package is a ZIP file, so end {path} in .zip",
    "комплект записывается в ZIP: имя {path} должно оканчиваться на .zip",
)


def _as_heading(title: Text) -> Text:
    return Text(*(half[0].lower() + half[1:] for half in title))


def add_arguments(parser: Parser) -> None:
    parser.usage = "flangedb joint [options]"
    groups = input_groups()
    add_field_flags(parser, groups.pop(MAIN), _as_heading(MAIN))
    parser.start_section(Text("files and output", "файлы и вывод"))
    parser.add_argument(
        "--package",
        metavar="FILE",
        type=Path,
        help=Text(
            "write the calculation, card, drawings and parts list as a .zip",
            "записать расчёт, карту затяжки, чертежи и спецификацию в архив .zip",
        ),
    )
    parser.add_argument(
        "--no-step",
        action="store_true",
        help=Text("leave the STEP solids out of the package", "не включать в комплект модели STEP"),
    )
    parser.add_argument(
        "--full",
        action="store_true",
        help=Text("print every dimension, check and formula", "вывести все размеры, проверки и формулы"),
    )
    add_method_options(parser)
    parser.flags["--strict"].help = argparse.SUPPRESS  # it always is
    for title, fields in groups.items():
        add_field_flags(parser, fields, _as_heading(title))


def _check_package(path: Path | None, *, has_joint: bool) -> None:
    if path and not has_joint:
        raise InputError(_NO_JOINT, "package")
    if path and path.suffix.lower() != ".zip":
        raise InputError(_NOT_A_ZIP.format(path=path), "package")


def _write_files(joint: Joint, arguments: argparse.Namespace) -> list[Text]:
    """Returns what to tell of them."""
    remarks = []
    if arguments.report:
        write_report(joint, arguments.report, arguments.lang, arguments.title)
    if arguments.package:
        from flangedb.spreadsheets.package.archive import write_package  # Typst and ezdxf are slow to import

        remarks = write_package(joint, arguments.package, arguments.lang, arguments.title, step=not arguments.no_step)
    return [*(words.WRITTEN.format(path=path) for path in (arguments.report, arguments.package) if path), *remarks]


def run(arguments: argparse.Namespace) -> int:
    _check_package(arguments.package, has_joint=not arguments.example)
    if arguments.example:
        return run_method(get_method("joint"), arguments)
    check_report(arguments.report, has_result=True)
    lang = arguments.lang
    joint = run_joint(read_inputs(JointInput, given_values(arguments)), open_catalog(arguments.db))
    remarks = _write_files(joint, arguments)
    if arguments.json:
        print_json(joint.to_dict(lang))
    else:
        print((result_text if arguments.full else joint_text)(joint, lang))
    for remark in remarks:
        print(remark(lang), file=sys.stderr if arguments.json else sys.stdout)
    return exit_code(joint.verdict, strict=True)
