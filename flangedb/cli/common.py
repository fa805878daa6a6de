"""What the subcommands share: the parser, the common options and the exit codes."""

import argparse
import re
from collections.abc import Sequence
from typing import Any, NoReturn

from flangedb.base.errors import InputError, quoted
from flangedb.base.streams import BAD_INPUT as BAD_INPUT
from flangedb.base.streams import default_language as default_language
from flangedb.base.text import LANGUAGES, Text

OK, CHECK_FAILED = 0, 1

_SEE_HELP = Text("{problem}; see `{command} --help`", "{problem}; см. `{command} --help`")
_MISSPELT = Text("there is no flag {flag}; did you mean {nearest}?", "флага {flag} нет; возможно, {nearest}?")
_NEGATIVE = re.compile(r"-([0-9.,]|inf|nan)", re.IGNORECASE)


class Parser(argparse.ArgumentParser):
    """The parser of one command line, `words`. Its errors are one line, like every other bad input."""

    def __init__(self, words: Sequence[str], **options: Any) -> None:
        self.words = words
        self.flags: dict[str, argparse.Action] = {}
        self._add = super().add_argument
        super().__init__(formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False, **options)

    def add_argument(self, *names: str, **options: Any) -> argparse.Action:
        action = self._add(*names, **options)
        self.flags |= dict.fromkeys(action.option_strings, action)
        return action

    def start_section(self, title: str) -> None:
        """The arguments added from here on stand under `title` in the help."""
        self._add = self.add_argument_group(title).add_argument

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
        raise InputError(_SEE_HELP.format(problem=message, command=self.prog))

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
            self.error(f"unrecognized argument {quoted(unknown[0])}")
        return arguments


def add_database_option(parser: argparse.ArgumentParser) -> None:
    """--db."""
    parser.add_argument("--db", metavar="FILE", help="another database (default: FLANGEDB_DB, or the built-in one)")


def add_output_options(parser: argparse.ArgumentParser) -> None:
    """--json, --lang and --db: every command that prints a result has them."""
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument(
        "--lang",
        choices=LANGUAGES,
        default=default_language(),
        help="language of the result (default: FLANGEDB_LANG, or en)",
    )
    add_database_option(parser)


def add_strict_option(parser: argparse.ArgumentParser) -> None:
    """--strict, of the commands that give a verdict."""
    parser.add_argument("--strict", action="store_true", help="exit 1 on an incomplete verdict, as on a failed one")


def exit_code(verdict: str, *, strict: bool) -> int:
    """1 if a check fails; with --strict, also if something was not checked."""
    return CHECK_FAILED if verdict == "fail" or (strict and verdict == "incomplete") else OK


def print_json(document: object) -> None:
    """Print a result for another program."""
    import json  # kept out of lookup's start-up

    print(json.dumps(document, ensure_ascii=False, indent=2, allow_nan=False), flush=True)
