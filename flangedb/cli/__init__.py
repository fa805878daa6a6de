"""The `flangedb` command. Each subcommand is a module, imported only when it runs, so that lookup starts fast.

A command module has `add_arguments(parser)` and `run(arguments) -> exit code`; its docstring is its help.
"""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from flangedb.base.streams import run_guarded
from flangedb.cli.common import Parser, default_language
from flangedb.version import __version__

COMMANDS = {
    "lookup": "the standard joint for a shaft diameter",
    "select": "the smallest standard joint for an engine's power and speed",
    "calc": "run a calculation, or list them",
    "batch": "run a calculation for every row of a spreadsheet",
    "identify": "explain the designation of a bolt, nut or thread",
    "draw": "a dimensioned drawing of a standard joint, as SVG or DXF",
    "verify": "test every row of the database, or of your own table of joints",
    "export": "write the database, or one table with its statuses",
    "serve": "open the workbench and the tables in a browser",
}
# The arguments that name a file to write. Every other Path is read.
_OUTPUTS = ("out", "output", "report")


def _overview(words: Sequence[str]) -> Parser:
    listing = "\n".join(f"  {name:<10}{summary}" for name, summary in COMMANDS.items())
    parser = Parser(
        words[:1] or ["--help"],
        prog="flangedb",
        usage="flangedb COMMAND [options]",
        description=f"Flange joints of ship shaftlines, by GOST 19354-74.\n\ncommands:\n{listing}",
        epilog="example:\n  flangedb lookup 340\n\n`flangedb COMMAND --help` explains a command.",
    )
    parser.add_argument("command", choices=COMMANDS, metavar="COMMAND", help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"flangedb {__version__}")
    return parser


def _protect_files(arguments: argparse.Namespace) -> None:
    paths = {name: value for name, value in vars(arguments).items() if isinstance(value, Path)}
    if outputs := {name: paths.pop(name) for name in _OUTPUTS if name in paths}:
        from flangedb.present.output_paths import refuse_clashes

        refuse_clashes(outputs, arguments.db, paths.values())


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Exit code 0: done; 1: a check failed; 2: bad input, or output that cannot be written."""
    words = list(sys.argv[1:] if argv is None else argv)
    lang = default_language()

    def run() -> int:
        nonlocal lang
        name = words[0] if words and words[0] in COMMANDS else _overview(words).parse().command
        command = import_module(f"flangedb.cli.{name}")
        parser = Parser(words[1:], prog=f"flangedb {name}", description=command.__doc__)
        command.add_arguments(parser)
        arguments = parser.parse()
        lang = getattr(arguments, "lang", lang)
        _protect_files(arguments)
        code: int = command.run(arguments)
        return code

    return run_guarded("flangedb", run, lambda: lang)
