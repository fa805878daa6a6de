"""A flag for each declared input, and the values that the flags and an input file give together."""

import argparse
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from flangedb.base.mentions import by_flag
from flangedb.base.text import Text, join, show
from flangedb.catalog.tables import open_catalog
from flangedb.cli.common import Parser
from flangedb.cli.table_options import add_encoding_option
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.input_files import default_of, describe_field, read_input_file

_METAVARS = {"number": "X", "integer": "N", "choice": "WORD", "switch": "true|false", "words": "TEXT", "list": "JSON"}
_PREFIX = "input:"
_INPUTS = Text("inputs", "исходные данные")
_REQUIRED = Text(" (required)", " (обязательно)")
_DEFAULT = Text(" (default: {value})", " (по умолчанию {value})")


def _ending(field: InputField) -> Text:
    default = default_of(field, open_catalog())
    if default is None:
        return _REQUIRED if field.required else Text("", "")
    in_russian = ("true — да" if default else "false — нет") if isinstance(default, bool) else show(default, "ru")
    return _DEFAULT.format(value=Text(str(default), in_russian))


def add_field_flags(parser: Parser, fields: Mapping[str, InputField], title: Text = _INPUTS) -> None:
    """Add the flags. Their help reads the database, so it is written only when it will be printed."""
    parser.start_section(title)
    parser.set_defaults(input_fields={**(parser.get_default("input_fields") or {}), **fields})
    for name, field in fields.items():
        summary = None
        if parser.wants_help:
            described = join("", [describe_field(field, open_catalog()), _ending(field)])
            summary = described(parser.lang, by_flag).replace("%", "%%")
        parser.add_argument(field.flag, dest=_PREFIX + name, metavar=_METAVARS[field.kind], help=summary)


def add_input_file_option(parser: Parser) -> None:
    """--input."""
    parser.add_argument(
        "--input",
        metavar="FILE",
        type=Path,
        help=Text(
            "inputs as TOML, JSON or YAML; flags override the file",
            "исходные данные в TOML, JSON или YAML; флаги имеют приоритет над файлом",
        ),
    )
    add_encoding_option(parser)


def given_values(arguments: argparse.Namespace) -> dict[str, Any]:
    """The input file's values, overridden by the flags."""
    flags = {
        name.removeprefix(_PREFIX): value
        for name, value in vars(arguments).items()
        if name.startswith(_PREFIX) and value is not None
    }
    return (read_input_file(arguments.input, arguments.encoding) if arguments.input else {}) | flags
