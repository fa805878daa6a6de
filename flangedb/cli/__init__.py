"""The `flangedb` command."""

import atexit
import gc
import sys
from collections.abc import Sequence

import flangedb
from flangedb.base.streams import default_language, run_guarded
from flangedb.catalog.tables import open_catalog
from flangedb.present.terminal.card import card

COMMANDS = {
    "joint": "design or check a whole joint, with its drawings and tightening card",
    "lookup": "the standard joint for a shaft diameter",
    "select": "the smallest standard joint for an engine's power and speed",
    "calc": "run a calculation, or list them",
    "batch": "run a calculation for every row of a spreadsheet",
    "identify": "explain the designation of a bolt, nut or thread",
    "draw": "a drawing of a joint, flange or bolt, as SVG, DXF, PDF or STEP",
    "verify": "test every row of the database, or of your own table of joints",
    "export": "write the database, or one table with its statuses",
    "serve": "open the workbench and the tables in a browser",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Exit code 0: done; 1: a check failed; 2: bad input, or output that cannot be written."""
    words = list(sys.argv[1:] if argv is None else argv)
    lang = default_language()
    if argv is None:
        atexit.register(gc.freeze)  # spares the search for garbage in a process that is ending

    def run() -> int:
        nonlocal lang
        # With no flags there is nothing to parse, and setting argparse up takes longer than the lookup.
        if words[:1] == ["lookup"] and words[1:] and not any(word.startswith("-") for word in words):
            with open_catalog().one_connection():
                print(card(flangedb.lookup(" ".join(words[1:])), lang))
            return 0
        from flangedb.cli.commands import parse, protect_files

        command, arguments = parse(words, COMMANDS)
        lang = getattr(arguments, "lang", lang)
        protect_files(arguments)
        code: int = command.run(arguments)
        return code

    return run_guarded("flangedb", run, lambda: lang)
