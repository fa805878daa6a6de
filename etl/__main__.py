"""Build the database from the scanned tables, the readings and the corrections."""

import argparse
import sys
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from flangedb.base.streams import default_language, run_guarded
from flangedb.base.text import Text
from flangedb.catalog.database import BUNDLED_DATABASE, connect
from flangedb.etl.build import CORRECTIONS, DATA, SCHEMA, build_database
from flangedb.present.output_paths import refuse_overwriting


def _build(argv: Sequence[str] | None) -> int:
    parser = argparse.ArgumentParser(prog="python -m etl", description=__doc__)
    parser.add_argument(
        "-o", "--output", "--out", type=Path, default=BUNDLED_DATABASE, metavar="FILE", help="the database"
    )
    parser.add_argument("--corrections", type=Path, default=CORRECTIONS, metavar="FILE", help="see docs/data.md")
    parser.add_argument(
        "--encoding", metavar="NAME", help="the corrections' encoding (default: found from the content)"
    )
    arguments, lang = parser.parse_args(argv), default_language()
    sources = [*DATA.rglob("*.csv"), *DATA.rglob("*.md"), *SCHEMA.glob("*.sql")]
    refuse_overwriting(arguments.output, None, arguments.corrections, *sources)
    if arguments.output == BUNDLED_DATABASE:
        BUNDLED_DATABASE.parent.mkdir(exist_ok=True)
    build_database(arguments.output, arguments.corrections, arguments.encoding, lambda notice: print(notice(lang)))
    with closing(connect(arguments.output)) as connection:
        counts = ", ".join(
            f"{row['cell_count']} {row['status']}" for row in connection.execute("SELECT * FROM status_counts")
        )
        print(f"{arguments.output}: {counts}")
        for row in connection.execute(
            "SELECT cell_id, evidence, evidence_ru FROM cells WHERE evidence LIKE 'Withdrawn:%'"
        ):
            print(f"{row['cell_id']}: {Text(row['evidence'], row['evidence_ru'])(lang)}")
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    """Build, and print the counts by status. Exit code 2: the data or the corrections were refused."""
    return run_guarded("etl", lambda: _build(argv), default_language)


if __name__ == "__main__":
    sys.exit(main())
