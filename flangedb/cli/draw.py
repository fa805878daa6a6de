"""Draw the joint of a standard size, its flange or its bolt: dimensioned, to scale, on an A3 sheet.

A .dxf is in millimetres at 1:1. Each dimension is marked [std], or [des] where it is lost and was designed.
Between two sizes it takes the larger, and says so.

examples:
  flangedb draw 340 -o joint.svg
  flangedb draw 340 --part bolt -o bolt.pdf
  flangedb draw 60 --series half-coupling --bolt-type conical --lang ru -o joint.dxf
"""

import argparse
from pathlib import Path

from flangedb.base.files import atomic_output
from flangedb.base.text import Language, Text
from flangedb.catalog.lookup import lookup
from flangedb.cli.common import OK, Parser, add_output_options, add_series_option, print_json
from flangedb.joints.dimensions import WholeJoint
from flangedb.present import words
from flangedb.present.drawing import joint_drawing
from flangedb.present.drawing.joint import BOLT_TYPES, PARTS, whole_size
from flangedb.present.drawing.svg import write_svg
from flangedb.present.output_paths import format_suffix
from flangedb.present.terminal.layout import bullets

HELP_RU = """Чертит соединение стандартного типоразмера, его фланец или болт: с размерами, в масштабе, на листе А3.

Файл .dxf — в миллиметрах, в масштабе 1:1. У каждого размера помечено, взят он из стандарта или, если утрачен,
назначен расчётом. Для диаметра между двумя типоразмерами берётся больший, о чём выводится сообщение.

примеры:
  flangedb draw 340 -o соединение.svg
  flangedb draw 340 --part bolt -o болт.pdf
  flangedb draw 60 --series half-coupling --bolt-type conical --lang ru -o соединение.dxf
"""

_WROTE = Text("{title}: wrote the drawing to {path}", "{title}: чертёж записан в {path}")


def add_arguments(parser: Parser) -> None:
    """The command's options."""
    parser.add_argument(
        "diameter",
        nargs="+",
        help=Text(
            "in millimetres: 340, 340,5, 340 mm or Ø340",
            "диаметр шейки вала в миллиметрах: 340, 340,5, 340 мм или Ø340",
        ),
    )
    parser.add_argument(
        "-o",
        "--out",
        "--output",
        metavar="OUT",
        type=Path,
        required=True,
        help=Text("a .svg, .dxf, .pdf or .step file", "файл .svg, .dxf, .pdf или .step"),
    )
    parser.add_argument(
        "--part",
        choices=PARTS,
        default="joint",
        help=Text(
            "what to draw (default: joint, the assembly)",
            "что чертить: joint — соединение в сборе (по умолчанию); flange — фланец; bolt — болт",
        ),
    )
    parser.add_argument(
        "--title", default="", help=Text("your own line in the title block", "ваша строка в основной надписи")
    )
    add_series_option(parser)
    parser.add_argument(
        "--bolt-type",
        choices=BOLT_TYPES,
        default="cylindrical",
        help=Text(
            "design 1 or design 2 (default: cylindrical)",
            "болты: cylindrical — цилиндрические, исполнение 1 (по умолчанию); conical — конические, исполнение 2",
        ),
    )
    add_output_options(parser)


def _content(whole: WholeJoint, part: str, suffix: str, lang: Language, title: str) -> bytes:
    """Each format's library is slow to import, so only the one that is wanted is."""
    if suffix == ".step":
        from flangedb.present.solids import step_file

        return step_file(whole, part)
    drawing = joint_drawing(whole, part, lang, title)
    if suffix == ".dxf":
        from flangedb.present.drawing.dxf import write_dxf

        return write_dxf(drawing, lang)
    if suffix == ".pdf":
        from flangedb.present.pdf.drawing import drawing_pdf

        return drawing_pdf(drawing, lang)
    return f"{write_svg(drawing, lang)}\n".encode()


def run(arguments: argparse.Namespace) -> int:
    """Write the file, and say what in it is designed."""
    out, lang, suffix = arguments.out, arguments.lang, format_suffix(arguments.out, (".svg", ".dxf", ".pdf", ".step"))
    found = lookup(" ".join(arguments.diameter), arguments.series, db=arguments.db)
    whole = whole_size(found.size, arguments.bolt_type)
    content = _content(whole, arguments.part, suffix, lang, arguments.title)
    with atomic_output(out) as scratch:
        scratch.write_bytes(content)

    warnings = [warning(lang) for warning in (*found.rounding_warnings(), *whole.warnings)]
    if arguments.json:
        print_json(
            {
                "path": str(out),
                "series": found.series,
                "requested_mm": found.requested_mm,
                "exact": found.exact,
                "shaft_diameter_mm": found.size.shaft_diameter_mm,
                "bolt_type": whole.bolt_type,
                "bolt_drawn": arguments.part != "flange",
                "estimated": [name for name, dimension in whole.dimensions.items() if dimension.origin == "designed"],
                "warnings": warnings,
            }
        )
    else:
        title = words.SIZE_TITLES[found.series].format(diameter=found.size.shaft_diameter_mm)
        print("\n".join([_WROTE.format(title=title, path=out)(lang), *bullets(warnings, "!")]))
    return OK
