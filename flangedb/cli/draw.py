"""Draw the standard joint for a shaft diameter: a section, the face and the bolt, to scale and dimensioned.

A .dxf is in millimetres at 1:1. Recovered values are marked *, and estimates ≈.
Between two sizes it takes the larger, and says so.

examples:
  flangedb draw 340 -o joint.svg
  flangedb draw 60 --series half-coupling --bolt-type conical --lang ru -o joint.dxf
"""

import argparse
from pathlib import Path

from flangedb.base.files import atomic_output
from flangedb.base.text import Text
from flangedb.catalog.columns import SERIES
from flangedb.catalog.lookup import lookup
from flangedb.cli.common import OK, add_output_options, print_json
from flangedb.present import words
from flangedb.present.drawing import joint_svg, notes
from flangedb.present.drawing.joint import BOLT_TYPES, Joint
from flangedb.present.output_paths import format_suffix
from flangedb.present.terminal.layout import bullets

_WROTE = Text("{title}: wrote the drawing to {path}", "{title}: чертёж записан в {path}")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's options."""
    parser.add_argument("diameter", nargs="+", help="in millimetres: 340, 340,5, 340 mm or Ø340")
    parser.add_argument(
        "-o", "--out", "--output", metavar="OUT", type=Path, required=True, help="the file to write: .svg or .dxf"
    )
    parser.add_argument("--series", choices=SERIES, default="shaft", help="Table 1 or Table 2 (default: shaft)")
    parser.add_argument(
        "--bolt-type", choices=BOLT_TYPES, default="cylindrical", help="design 1 or design 2 (default: cylindrical)"
    )
    add_output_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Write the file, and say what in it is estimated or left out."""
    out, lang, suffix = arguments.out, arguments.lang, format_suffix(arguments.out, (".svg", ".dxf"))
    found = lookup(" ".join(arguments.diameter), arguments.series, db=arguments.db)
    joint = Joint(found.size, arguments.bolt_type)
    if suffix == ".dxf":
        from flangedb.present.drawing.dxf import joint_dxf

        content = joint_dxf(found.size, joint.bolt_type, lang)
    else:
        content = f"{joint_svg(found.size, joint.bolt_type, lang)}\n".encode()
    with atomic_output(out) as scratch:
        scratch.write_bytes(content)

    warnings = [warning(lang) for warning in (*found.rounding_warnings(), *notes.warnings(joint))]
    if arguments.json:
        print_json(
            {
                "path": str(out),
                "series": found.series,
                "requested_mm": found.requested_mm,
                "exact": found.exact,
                "shaft_diameter_mm": found.size.shaft_diameter_mm,
                "bolt_type": joint.bolt_type,
                "bolt_drawn": joint.has_bolt,
                "estimated": joint.estimated,
                "warnings": warnings,
            }
        )
    else:
        title = words.SIZE_TITLES[found.series].format(diameter=found.size.shaft_diameter_mm)
        print("\n".join([_WROTE.format(title=title, path=out)(lang), *bullets(warnings, "!")]))
    return OK
