"""The `flangedb` command."""

import atexit
import gc
import sys
from collections.abc import Sequence
from itertools import pairwise

import flangedb
from flangedb.base.streams import default_language, run_guarded
from flangedb.base.text import LANGUAGES, Language, Text
from flangedb.catalog.tables import open_catalog
from flangedb.present.terminal.card import card

COMMANDS = {
    "joint": Text(
        "design or check a whole joint, with its drawings and tightening card",
        "спроектировать или проверить соединение, с чертежами и картой затяжки",
    ),
    "lookup": Text("the standard joint for a shaft diameter", "стандартное соединение по диаметру вала"),
    "table": Text("a table of the standard as it is printed", "таблица стандарта в том виде, как она напечатана"),
    "select": Text(
        "the smallest standard joint for an engine's power and speed",
        "наименьшее стандартное соединение по мощности и частоте вращения",
    ),
    "calc": Text("run a calculation, or list them", "выполнить расчёт или показать список расчётов"),
    "batch": Text("run a calculation for every row of a spreadsheet", "выполнить расчёт для каждой строки таблицы"),
    "identify": Text(
        "explain the designation of a bolt, nut or thread", "расшифровать обозначение болта, гайки или резьбы"
    ),
    "draw": Text(
        "a drawing of a joint, flange or bolt, as SVG, DXF, PDF or STEP",
        "чертёж соединения, фланца или болта в SVG, DXF, PDF или STEP",
    ),
    "verify": Text(
        "test every row of the database, or of your own table of joints",
        "проверить каждую строку базы данных или вашей таблицы соединений",
    ),
    "correct": Text(
        "enter your own copy of the standard, to fill our gaps",
        "внести свой экземпляр стандарта, чтобы заполнить наши пробелы",
    ),
    "export": Text(
        "write the database, or one table with its statuses",
        "выгрузить базу данных или одну таблицу со статусами значений",
    ),
    "serve": Text("open the workbench and the tables in a browser", "открыть расчёты и таблицы в браузере"),
}


def _language(words: Sequence[str]) -> Language:
    """The last --lang on the line. It is read before the rest, whose help and errors are in that language."""
    lang = default_language()
    for word, following in pairwise([*words, ""]):
        if word == "--":
            break
        lang = next((to for to in LANGUAGES if word == f"--lang={to}" or (word, following) == ("--lang", to)), lang)
    return lang


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Exit code 0: done; 1: a check failed; 2: bad input, or output that cannot be written."""
    words = list(sys.argv[1:] if argv is None else argv)
    lang = _language(words)
    if argv is None:
        atexit.register(gc.freeze)  # spares the search for garbage in a process that is ending

    def run() -> int:
        # With no flags there is nothing to parse, and setting argparse up takes longer than the lookup.
        if words[:1] == ["lookup"] and words[1:] and not any(word.startswith("-") for word in words):
            with open_catalog().one_connection():
                print(card(flangedb.lookup(" ".join(words[1:])), lang))
            return 0
        from flangedb.cli.commands import parse, protect_files, run_command

        command, arguments = parse(words, COMMANDS, lang)
        protect_files(arguments)
        return run_command(command, arguments)

    return run_guarded("flangedb", run, lambda: lang)
