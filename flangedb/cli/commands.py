"""The subcommands. Each is a module, imported only when it runs.

A command module has `add_arguments(parser)` and `run(arguments) -> exit code`; its docstring is its help.
"""

import argparse
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from flangedb.cli.common import Parser
from flangedb.version import __version__

# The arguments that name a file to write. Every other Path is read.
_OUTPUTS = ("out", "output", "report", "package")


def _overview(words: Sequence[str], commands: Mapping[str, str]) -> Parser:
    listing = "\n".join(f"  {name:<10}{summary}" for name, summary in commands.items())
    parser = Parser(
        words[:1] or ["--help"],
        prog="flangedb",
        usage="flangedb COMMAND [options]",
        description=f"Flange joints of ship shaftlines, by GOST 19354-74.\n\ncommands:\n{listing}",
        epilog="examples:\n  flangedb joint --power-kw 4440 --speed-rpm 173 --shaft-tensile-mpa 570\n"
        "  flangedb lookup 340\n\n`flangedb COMMAND --help` explains a command.",
    )
    parser.add_argument("command", choices=commands, metavar="COMMAND", help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"flangedb {__version__}")
    return parser


def protect_files(arguments: argparse.Namespace) -> None:
    """Refuse an output that would overwrite an input, the database or another output."""
    paths = {name: value for name, value in vars(arguments).items() if isinstance(value, Path)}
    if outputs := {name: paths.pop(name) for name in _OUTPUTS if name in paths}:
        from flangedb.present.output_paths import refuse_clashes

        refuse_clashes(outputs, arguments.db, paths.values())


def parse(words: Sequence[str], commands: Mapping[str, str]) -> tuple[ModuleType, argparse.Namespace]:
    """The command that `words` name, and its arguments."""
    name = words[0] if words and words[0] in commands else _overview(words, commands).parse().command
    command = import_module(f"flangedb.cli.{name}")
    parser = Parser(words[1:], prog=f"flangedb {name}", description=command.__doc__)
    command.add_arguments(parser)
    return command, parser.parse()
