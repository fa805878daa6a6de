"""Build the database from the scanned tables, the readings and the corrections."""

import argparse
import os
import sys
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from etl.build import CORRECTIONS, build_database
from flangedb.catalog.database import BUNDLED_DATABASE, connect
from flangedb.cli.common import BAD_INPUT, OK
from flangedb.cli.table_options import add_encoding_option
from flangedb.errors import InputError
from flangedb.text import Language, Text

_SAME_FILE = Text("the output {path} is the corrections file", "выходной файл {path} совпадает с файлом исправлений")


def main(argv: Sequence[str] | None = None) -> int:
    """Build, and print the counts by status. Exit code 2: the data or the corrections were refused."""
    parser = argparse.ArgumentParser(prog="python -m etl", description=__doc__)
    parser.add_argument("-o", "--output", type=Path, default=BUNDLED_DATABASE, metavar="FILE", help="the database")
    parser.add_argument("--corrections", type=Path, default=CORRECTIONS, metavar="FILE", help="see docs/data.md")
    add_encoding_option(parser)
    lang: Language = "ru" if os.environ.get("FLANGEDB_LANG") == "ru" else "en"
    try:
        arguments = parser.parse_args(argv)
        if arguments.output.resolve() == arguments.corrections.resolve():
            raise InputError(_SAME_FILE.format(path=arguments.output))
        if arguments.output == BUNDLED_DATABASE:
            BUNDLED_DATABASE.parent.mkdir(exist_ok=True)
        build_database(arguments.output, arguments.corrections, arguments.encoding)
    except InputError as error:
        print(f"etl: {error.text(lang)}", file=sys.stderr)
        return BAD_INPUT
    with closing(connect(arguments.output)) as connection:
        counts = ", ".join(
            f"{row['cell_count']} {row['status']}" for row in connection.execute("SELECT * FROM status_counts")
        )
        print(f"{arguments.output}: {counts}")
        for row in connection.execute(
            "SELECT cell_id, evidence, evidence_ru FROM cells WHERE evidence LIKE 'Withdrawn:%'"
        ):
            print(f"{row['cell_id']}: {Text(row['evidence'], row['evidence_ru'])(lang)}")
    return OK


if __name__ == "__main__":
    sys.exit(main())
