"""`flangedb_calc(name, inputs[, lang])`: any calculation from SQL. It gives the result, or the error, as JSON."""

import contextlib
import json
import sqlite3
from typing import Any

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import LANGUAGES, Language, Text
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import Catalog, open_catalog
from flangedb.present import words
from flangedb.rules.core.input_files import parse_json_object
from flangedb.rules.registry import get_calculation

_LONGEST = 2000
_DEEPEST = 200  # brackets: enough for any list that fits, and too few to overflow the stack
# More than the 1000 instructions after which Datasette looks at its clock.
_TICK = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100) SELECT count(*) FROM n"

_NOT_INPUTS = Text(
    "the inputs must be a JSON object of at most {limit} characters, such as json_object('torque_knm', 300)",
    "исходные данные — объект JSON не длиннее {limit} знаков, например json_object('torque_knm', 300)",
)
_NULL = Text(
    "{name} is NULL; for its default leave it out or give ''",
    "{name} равно NULL; для значения по умолчанию не задавайте его или задайте ''",
)
_NO_FILE = Text("the database is not a file", "база данных — не файл")


def _read_sizes(catalog: Catalog) -> None:
    for index in catalog.derived(series_indexes).values():
        for size in index.sizes:
            _ = size.cells


def _calculate(file: str, name: object, inputs: object, lang: Language) -> dict[str, Any]:
    if not file:  # a copy in memory, for which the built-in database must not stand in
        raise InputError(_NO_FILE)
    calculation = get_calculation(str(name)[:_LONGEST])
    if not isinstance(inputs, str) or len(inputs) > _LONGEST or inputs.count("[") + inputs.count("{") > _DEEPEST:
        raise InputError(_NOT_INPUTS.format(limit=_LONGEST))
    values = parse_json_object(inputs)
    for field, value in values.items():
        if value is None:  # in SQL it is an unknown cell or unreadable text, which must not become a default
            raise InputError(_NULL.format(name=quoted(field)), field)
    return dict(calculation.run(calculation.read(values), file).to_dict(lang, working=False))


def _answer(file: str, name: object, inputs: object, asked: object) -> dict[str, Any]:
    lang = next((lang for lang in LANGUAGES if lang == (asked or "en")), None)
    try:
        if lang is None:
            raise InputError(words.BAD_LANGUAGE.format(value=quoted(asked), allowed=", ".join(LANGUAGES)), "lang")
        return _calculate(file, name, inputs, lang)
    except InputError as error:
        return {"error": error.text(lang or "en"), **({"field": error.field} if error.field else {})}


def _is_out_of_time(connection: sqlite3.Connection) -> bool:
    """Datasette's time limit counts SQLite's instructions, so hundreds of slow calls could pass between its checks."""
    try:
        connection.execute(_TICK).fetchall()
    except sqlite3.OperationalError:
        return True
    return False


def register(connection: sqlite3.Connection) -> None:
    """The function, on the connection's own database."""
    file: str = connection.execute("PRAGMA database_list").fetchone()[2]
    if file:
        # Reading every size takes a third of a query's time limit, and no clock runs yet.
        with contextlib.suppress(InputError):  # a damaged table: each call that needs it says so
            open_catalog(file).derived(_read_sizes)

    def calculate(name: object, inputs: object, lang: object = "en") -> str | None:
        if _is_out_of_time(connection):
            connection.interrupt()
            return None
        text = json.dumps(_answer(file, name, inputs, lang), ensure_ascii=False, allow_nan=False)
        return text.encode(errors="replace").decode()  # JSON can spell half a surrogate pair; SQLite cannot hold it

    for count in (2, 3):
        connection.create_function("flangedb_calc", count, calculate, deterministic=True)
