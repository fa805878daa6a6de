"""The pages on the database, from metadata.yml and schema/*.sql."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import yaml

from docgen.markdown import code, page, table

ROOT = Path(__file__).parent.parent
_SOURCE = "metadata.yml and schema/"
# The file of schema/ that creates a table decides its page.
_PAGE_OF_SCRIPT = {
    "clauses.sql": "schema-reference.md",
    "provenance.sql": "schema-evidence.md",
    "reference.sql": "schema-reference.md",
}
_MAIN_PAGE = "schema.md"
_TITLES = {
    _MAIN_PAGE: "The database",
    "schema-evidence.md": "The database: evidence",
    "schema-reference.md": "The database: reference tables",
}
_INTRODUCTION = """\
One SQLite file with STRICT tables, which need SQLite 3.37 or later. `flangedb serve` browses it, and
`flangedb export copy.db` writes a copy. A column's name ends in its unit. In the standard's tables NULL means
unknown, and `cells` holds the [status and evidence](data.md#status-of-a-cell) of every value:

```sql
SELECT column_name, value, status FROM cells WHERE table_name = 'joint_sizes' AND row_key = 'shaft-340'
```"""
_FUNCTIONS = "Some call [SQL functions](api.md#sql-functions) that exist only in Datasette."


def _create_tables(connection: sqlite3.Connection) -> dict[str, str]:
    """Run the scripts, and say on which page each table and view belongs."""
    homes: dict[str, str] = {}
    for script in sorted((ROOT / "schema").glob("*.sql")):
        connection.executescript(script.read_text(encoding="utf-8"))
        for (name,) in connection.execute("SELECT name FROM sqlite_schema"):
            homes.setdefault(name, _PAGE_OF_SCRIPT.get(script.name, _MAIN_PAGE))
    return homes


def _section(connection: sqlite3.Connection, name: str, entry: dict[str, Any], links: dict[str, str]) -> Iterator[str]:
    (kind,) = connection.execute("SELECT type FROM sqlite_schema WHERE name = ?", [name]).fetchone()
    parents = dict(connection.execute('SELECT "from", "table" FROM pragma_foreign_key_list(?)', [name]))
    rows = []
    for column, declared, key in connection.execute("SELECT name, type, pk FROM pragma_table_info(?)", [name]):
        # SQLite versions disagree on the types of a view's columns.
        facts = [declared] if kind == "table" else []
        facts += ["key"] if key else []
        facts += [f"→ {links[parents[column]]}"] if column in parents else []
        rows.append([code(column), ", ".join(facts), entry["columns"][column]])
    yield f"## {name}"
    yield f"{'A view. ' if kind == 'view' else ''}{entry['description']}"
    yield table(["Column", "Type", "Meaning"], rows)


def pages() -> dict[Path, str]:
    """Each page's path and text."""
    metadata = yaml.safe_load((ROOT / "metadata.yml").read_text(encoding="utf-8"))["databases"]["flangedb"]
    with closing(sqlite3.connect(":memory:")) as connection:
        homes = _create_tables(connection)
        links = {name: f"[{name}]({homes[name]}#{name})" for name in metadata["tables"]}
        contents = {home: " · ".join(link for name, link in links.items() if homes[name] == home) for home in _TITLES}
        blocks = {home: [f"Part of [the database]({_MAIN_PAGE}): {contents[home]}"] for home in _TITLES}
        overview = ([f"[{title}]({home})", contents[home]] for home, title in _TITLES.items())
        blocks[_MAIN_PAGE] = [_INTRODUCTION, table(["Page", "Tables and views"], overview)]
        for name, entry in metadata["tables"].items():
            blocks[homes[name]] += _section(connection, name, entry, links)
    queries = ([code(f"/flangedb/{name}"), query["description"]] for name, query in metadata["queries"].items())
    blocks[_MAIN_PAGE] += ["## Canned queries", table(["Address in `flangedb serve`", "Shows"], queries), _FUNCTIONS]
    return {ROOT / "docs" / home: page(title, _SOURCE, blocks[home]) for home, title in _TITLES.items()}
