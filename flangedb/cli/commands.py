"""The subcommands. Each is a module, imported only when it runs.

A command module has `add_arguments(parser)` and `run(arguments) -> exit code`; its docstring is its help,
and `HELP_RU` the same in Russian.
"""

import argparse
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from flangedb.base.errors import InputError
from flangedb.base.mentions import by_flag
from flangedb.base.text import LANGUAGES, Language, Text
from flangedb.cli.common import Parser
from flangedb.version import __version__

# The arguments that name a file to write. Every other Path is read.
_OUTPUTS = ("out", "output", "report", "package")
_ABOUT = Text(
    "Flange joints of ship shaftlines, by GOST 19354-74.\n\ncommands:\n{listing}",
    "Фланцевые соединения судовых валопроводов по ГОСТ 19354-74.\n\nкоманды:\n{listing}",
)
_EXAMPLES = "  flangedb joint --power-kw 4440 --speed-rpm 173 --shaft-tensile-mpa 570\n  flangedb lookup 340"
_EPILOG = Text(
    f"examples:\n{_EXAMPLES}\n\n`flangedb COMMAND --help` explains a command.",
    f"примеры:\n{_EXAMPLES}\n\nСправка по команде: `flangedb КОМАНДА --help --lang ru`.\n"
    "Чтобы не писать --lang ru каждый раз, задайте переменную окружения FLANGEDB_LANG=ru.",
)
_VERSION = Text("show program's version number and exit", "показать версию программы")


def _overview(words: Sequence[str], commands: Mapping[str, Text], lang: Language) -> Parser:
    listing = "\n".join(f"  {name:<10}{summary(lang)}" for name, summary in commands.items())
    parser = Parser(
        words,
        lang,
        prog="flangedb",
        usage="flangedb COMMAND [options]",
        description=_ABOUT.format(listing=listing)(lang),
        epilog=_EPILOG(lang),
    )
    parser.add_argument("command", choices=commands, metavar="COMMAND", help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"flangedb {__version__}", help=_VERSION)
    parser.add_argument("--lang", choices=LANGUAGES, help=argparse.SUPPRESS)
    return parser


def protect_files(arguments: argparse.Namespace) -> None:
    """Refuse an output that would overwrite an input, the database or another output."""
    paths = {name: value for name, value in vars(arguments).items() if isinstance(value, Path)}
    if outputs := {name: paths.pop(name) for name in _OUTPUTS if name in paths}:
        from flangedb.present.output_paths import refuse_clashes

        refuse_clashes(outputs, arguments.db, paths.values())


def run_command(command: ModuleType, arguments: argparse.Namespace) -> int:
    """The exit code. A key says nothing to a Russian reader, so an error gives the input's label too."""
    try:
        code: int = command.run(arguments)
    except InputError as error:
        if "input_fields" not in arguments or arguments.lang != "ru":
            raise
        from flangedb.present.input_names import with_labels

        labelled = with_labels(error.text, arguments.input_fields, "ru", by_flag)
        raise InputError(Text(error.text.en, labelled), error.field) from error
    return code


def _split_language(words: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
    """A --lang that stands before the command, and the rest."""
    first = words[0] if words else ""
    count = 2 if first == "--lang" else int(first.startswith("--lang="))
    return words[:count], words[count:]


def parse(words: Sequence[str], commands: Mapping[str, Text], lang: Language) -> tuple[ModuleType, argparse.Namespace]:
    """The command that `words` name, and its arguments."""
    language, words = _split_language(words)
    is_known = words and words[0] in commands
    name = words[0] if is_known else _overview([*language, *(words[:1] or ["--help"])], commands, lang).parse().command
    command = import_module(f"flangedb.cli.{name}")
    description = getattr(command, "HELP_RU", command.__doc__) if lang == "ru" else command.__doc__
    parser = Parser([*language, *words[1:]], lang, prog=f"flangedb {name}", description=description)
    command.add_arguments(parser)
    return command, parser.parse()
