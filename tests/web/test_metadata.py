"""metadata.yml and docs/schema.md say what the database holds."""

from contextlib import closing

import yaml

from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.database import BUNDLED_DATABASE, connect
from tests import CHECKOUT

TABLES = yaml.safe_load((CHECKOUT / "metadata.yml").read_text(encoding="utf-8"))["databases"]["flangedb"]["tables"]


def test_every_table_and_column_is_described_and_nothing_else():
    with closing(connect(BUNDLED_DATABASE)) as connection:
        rows = connection.execute(
            "SELECT tables.name, columns.name FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns"
            " WHERE tables.type IN ('table', 'view')"
        )
        in_database = {tuple(row) for row in rows}
    described = {
        (table, column)
        for table, entry in TABLES.items()
        for column, text in entry["columns"].items()
        if entry["description"].strip() and text.strip()
    }
    assert described == in_database


def test_descriptions_start_with_the_symbols_that_lookup_shows():
    for column in COLUMNS.values():
        if column.symbol:
            assert TABLES[column.table]["columns"][column.name].startswith(f"{column.symbol}. ")
