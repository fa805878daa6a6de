"""What the subcommands share: the parser, the common options and the exit codes."""

import argparse
import re
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, NoReturn

from flangedb.base.errors import InputError, quoted
from flangedb.base.mentions import by_flag
from flangedb.base.streams import BAD_INPUT as BAD_INPUT
from flangedb.base.text import LANGUAGES, Language, Text
from flangedb.catalog.columns import SERIES

OK, CHECK_FAILED = 0, 1

_SEE_HELP = Text("{problem}; see `{command} --help`", "{problem}; см. `{command} --help --lang ru`")
_UNRECOGNIZED = Text("unrecognized argument {word}", "лишний или неизвестный аргумент {word}")
_OPERANDS, _OPTIONS = Text("positional arguments", "аргументы"), Text("options", "параметры")
_HELP = Text("show this help message and exit", "показать эту справку")
_MISSPELT = Text("there is no flag {flag}; did you mean {nearest}?", "флага {flag} нет; возможно, {nearest}?")
_NEGATIVE = re.compile(r"-([0-9.,]|inf|nan)", re.IGNORECASE)


class Parser(argparse.ArgumentParser):
    """The parser of one command line, `words`. Its errors are one line, like every other bad input."""

    def __init__(self, words: Sequence[str], lang: Language, **options: Any) -> None:
        super().__init__(
            formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False, add_help=False, **options
        )
        self.words, self.lang = words, lang
        self.flags: dict[str, argparse.Action] = {}
        self._needed: list[str] = []
        # argparse's own two sections have English titles; left empty, they are not printed.
        self._add_operand = self.add_argument_group(_OPERANDS(lang)).add_argument
        self.start_section(_OPTIONS)
        self.add_argument("-h", "--help", action="help", help=_HELP)

    def add_argument(self, *names: str, **options: Any) -> argparse.Action:
        """As argparse's, but `help` is a Text, and a `type` refuses a value with an InputError."""
        if isinstance(options.get("help"), Text):
            options["help"] = options["help"](self.lang, by_flag)
        if "type" in options:
            options["type"] = self._refusing(options["type"])
        is_flag = names[0].startswith("-")
        action = (self._add if is_flag else self._add_operand)(*names, **options)
        self.flags |= dict.fromkeys(action.option_strings, action)
        if self.lang == "ru" and action.nargs != 0:
            self._name_value_in_russian(action)
        return action

    def _refusing(self, read: Callable[[str], object]) -> Callable[[str], object]:
        @wraps(read, updated=())
        def value(text: str) -> object:
            try:
                return read(text)
            except InputError as error:
                raise argparse.ArgumentTypeError(error.text(self.lang, by_flag)) from None

        return value

    def _name_value_in_russian(self, action: argparse.Action) -> None:
        from flangedb.cli.argparse_russian import PLACEHOLDERS

        flag = action.option_strings[:1]
        if action.metavar or not (flag and action.choices):
            name = str(action.metavar or (action.dest.upper() if flag else action.dest))
            action.metavar = PLACEHOLDERS.get(name, name)
        if action.required or not flag:
            shown = " ".join([*flag, str(action.metavar)])
            self._needed.append(f"[{shown}]" if action.nargs in ("?", "*") else shown)

    def start_section(self, title: Text) -> None:
        """The flags added from here on stand under `title` in the help."""
        self._add = self.add_argument_group(title(self.lang)).add_argument

    def format_help(self) -> str:
        if self.lang != "ru":
            return super().format_help()
        self.usage = argparse.SUPPRESS
        return f"использование: {' '.join([self.prog, *self._needed])} [параметры]\n\n{super().format_help()}"

    @property
    def wants_help(self) -> bool:
        """True if the help is about to be printed."""
        return "--help" in self.words or "-h" in self.words

    def _flags_and_operands(self) -> tuple[list[str], list[str]]:
        """argparse takes -5,5 and -1e3 for flags, unless they follow `=` or `--`."""
        flags: list[str] = []
        operands: list[str] = []
        words, is_value = iter(self.words), False
        for word in words:
            is_flag = word.startswith("-") and word != "-" and not _NEGATIVE.match(word)
            if word == "--":
                operands += words
            elif is_value and _NEGATIVE.match(word):
                flags[-1] += f"={word}"
            else:
                (flags if is_flag or is_value else operands).append(word)
            is_switch = word in self.flags and self.flags[word].nargs == 0
            is_value = is_flag and not is_switch and "=" not in word
        return flags, operands

    def first_operand(self) -> str | None:
        """The first word that is neither a flag nor a flag's value: a calculation's name, which brings more flags."""
        return next(iter(self._flags_and_operands()[1]), None)

    def error(self, message: str) -> NoReturn:
        from flangedb.cli.argparse_russian import error_in_russian

        raise InputError(_SEE_HELP.format(problem=Text(message, error_in_russian(message)), command=self.prog))

    def parse(self) -> argparse.Namespace:
        """The parsed words. A misspelt flag is named, with the nearest right one."""
        flags, operands = self._flags_and_operands()
        has_dash = any(word.startswith("-") for word in operands)
        arguments, unknown = self.parse_known_args([*flags, "--", *operands] if has_dash else [*operands, *flags])
        if unknown:
            import difflib  # kept out of lookup's start-up

            flag = unknown[0].partition("=")[0]
            nearest = difflib.get_close_matches(flag[:100], list(self.flags), n=1)
            if nearest and flag.startswith("-"):
                raise InputError(_MISSPELT.format(flag=quoted(flag), nearest=nearest[0]))
            self.error(_UNRECOGNIZED.format(word=quoted(unknown[0]))(self.lang))
        return arguments


def add_database_option(parser: Parser) -> None:
    """--db."""
    parser.add_argument(
        "--db",
        metavar="FILE",
        help=Text(
            "another database (default: FLANGEDB_DB, or the built-in one)",
            "другая база данных (по умолчанию FLANGEDB_DB или встроенная)",
        ),
    )


def add_language_option(parser: Parser) -> None:
    """--lang."""
    parser.add_argument(
        "--lang",
        choices=LANGUAGES,
        default=parser.lang,
        help=Text(
            "language of the result (default: FLANGEDB_LANG, or en)",
            "язык результата и справки (по умолчанию FLANGEDB_LANG или en)",
        ),
    )


def add_output_options(parser: Parser) -> None:
    """--json, --lang and --db: every command that prints a result has them."""
    parser.add_argument("--json", action="store_true", help=Text("print JSON", "вывести JSON"))
    add_language_option(parser)
    add_database_option(parser)


def add_series_option(parser: Parser) -> None:
    """Which of the standard's two tables a diameter is looked up in."""
    parser.add_argument(
        "--series",
        choices=SERIES,
        default="shaft",
        help=Text(
            "Table 1 or Table 2 (default: shaft)",
            "shaft — валы, табл. 1 (по умолчанию); half-coupling — полумуфты, табл. 2",
        ),
    )


def add_strict_option(parser: Parser) -> None:
    """--strict, of the commands that give a verdict."""
    parser.add_argument(
        "--strict",
        action="store_true",
        help=Text(
            "exit 1 on an incomplete verdict, as on a failed one", "код возврата 1 и тогда, когда проверено не всё"
        ),
    )


def exit_code(verdict: str, *, strict: bool) -> int:
    """1 if a check fails; with --strict, also if something was not checked."""
    return CHECK_FAILED if verdict == "fail" or (strict and verdict == "incomplete") else OK


def print_json(document: object) -> None:
    """Print a result for another program."""
    import json  # kept out of lookup's start-up

    print(json.dumps(document, ensure_ascii=False, indent=2, allow_nan=False), flush=True)
