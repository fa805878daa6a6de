"""What a user can see of the installed flangedb, as lists of names. It runs on a release as on this checkout."""

import asyncio
import csv
import inspect
import json
import re
import sqlite3
from contextlib import closing
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import flangedb
from flangedb.rules import get_calculation
from flangedb.web.server import create_datasette, read_metadata
from tests.terminal import flangedb_command

STORED = Path(__file__).with_name("stored")
ENGINE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570}
BOLT = "Болт М90—200—28К ГОСТ 19354—74"
COMMANDS = ("lookup", "select", "calc", "batch", "identify", "draw", "verify", "export", "serve")
# Keys of these are the inputs that one case happens to have; each model's fields are listed on their own.
_OF_THE_CASE = ("inputs", "assumed", "changes")
_MODULE = re.compile(r"flangedb\.(?:rules(?:\.\w+)?|verify(?:\.(?:reference|joint_geometry))?|designations)")
_PAGES = """/ find?q=340 identify?designation=M12 steel?grade=35 size/shaft/340 size/half-coupling/200 calc select
verify batch size/shaft/340/drawing.svg size/shaft/340/drawing.dxf batch/sample.xlsx calc/preload style.css
calc/preload/report?shaft_diameter_mm=340&torque_knm=300 select/report?torque_knm=300&shaft_tensile_mpa=570
api/lookup?diameter_mm=340 api/lookup?diameter_mm=5 api/calc api/calc/preload api/calc/none api/verify
api/calc/preload?shaft_diameter_mm=340&torque_knm=300 api/select?torque_knm=300&shaft_tensile_mpa=570
api/identify?designation=M12""".split()  # noqa: SIM905


def arguments_of(value):
    """`a b= * c **d`: the arguments in order, with = after those that have a default. None for what is not called."""
    if not callable(value) or hasattr(value, "model_fields"):
        return None
    try:
        # Formulas of 0.1 took their function's arguments, but did not say so.
        signature = inspect.signature(getattr(value, "function", value))
    except ValueError:
        return None
    words = []
    for name, argument in signature.parameters.items():
        if argument.kind is argument.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        stars = {argument.VAR_POSITIONAL: "*", argument.VAR_KEYWORD: "**"}.get(argument.kind, "")
        words.append(stars + name + "=" * (argument.default is not argument.empty))
    return " ".join(words)


def found_at(expression):
    """The object that an expression names, such as `flangedb.lookup(340).values`."""
    for module in _MODULE.findall(expression):
        import_module(module)
    return eval(expression, {"flangedb": flangedb})


def keys_of(document, path=""):
    """Every key of a JSON document, as a dotted path."""
    if isinstance(document, list):
        for item in document:
            yield from keys_of(item, path)
    elif isinstance(document, dict):
        for key, value in document.items():
            yield path + key
            if key not in _OF_THE_CASE or isinstance(value, list):
                yield from keys_of(value, f"{path}{key}.")


def flags(calculations):
    """Each command's flags."""
    helped = [*COMMANDS, *(f"calc {name}" for name in calculations), "batch preload", "batch select", "batch lookup"]
    for command in ("", *helped):
        text = flangedb_command(*command.split(), "--help").out
        yield f"flangedb {command}", re.findall(r"(?<![\w-])--?[a-z][\w-]*", text)


def answers(calculations):
    """The exit code and JSON keys of each command, and the columns of each batch."""
    with TemporaryDirectory() as folder:
        output, cases = Path(folder, "out.csv"), Path(folder, "cases.jsonl")
        runs = {
            "lookup": ["lookup", 340],
            "lookup, estimated": ["lookup", 1100],
            "calc": ["calc"],
            "calc, failing": ["calc", "preload", "--shaft-diameter-mm", 340, "--torque-knm", 1500],
            "select": ["select", "--input", STORED / "select.toml"],
            "batch": ["batch", "preload", STORED / "joints.csv", "-o", Path(folder, "out.xlsx")],
            "draw": ["draw", 340, "-o", Path(folder, "joint.svg")],
            "verify": ["verify"],
            "verify --strict": ["verify", "--strict"],
            "verify FILE": ["verify", STORED / "own-joints.csv"],
            **{f"identify {text}": ["identify", text] for text in (BOLT, "M24x2-6g", "Гайка М12.5 ГОСТ 5915-70")},
        }
        for name, words in runs.items():
            run = flangedb_command(*words, "--json")
            yield name, [f"exit={run.code}", *keys_of(run.json)]
        rows = {"lookup": {"shaft_diameter_mm": 340}, "select": ENGINE}
        for name in calculations:
            calculation = get_calculation(name)
            rows[name] = dict(calculation.example)
            results = flangedb.calculate(name, **calculation.example).results
            yield f"calc {name}", [*keys_of(results), *(f"check:{check.name}" for check in calculation.criteria)]
        for name, row in rows.items():
            cases.write_text(json.dumps(row), encoding="utf-8")
            flangedb_command("batch", name, cases, "-o", output)
            yield f"batch {name}", next(csv.reader(output.read_text(encoding="utf-8-sig").splitlines()))


def tables(calculations):
    """The columns of each table and view of an exported database."""
    with TemporaryDirectory() as folder:
        flangedb_command("export", path := Path(folder, "copy.db"))
        with closing(sqlite3.connect(path)) as connection:
            for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')"):
                yield name, [column[1] for column in connection.execute(f"PRAGMA table_info({name})")]


async def _served():
    datasette = create_datasette(None)
    await datasette.invoke_startup()
    found = {}
    for page in _PAGES:
        response = await datasette.client.get("/-/flangedb/" + page.lstrip("/"), follow_redirects=True)
        found[page] = [f"status={response.status_code}", response.headers["content-type"].split(";")[0]]
        if page.startswith("api/"):
            found[page] += [key for key in keys_of(response.json()) if "." not in key or key.startswith("error")]
    paths = (await datasette.client.get("/-/flangedb/api/openapi.json")).json()["paths"]
    found["api/openapi.json"] = [f"{method}:{path}" for path, methods in paths.items() for method in methods]
    listed = "SELECT name || '/' || narg FROM pragma_function_list WHERE name LIKE 'flangedb%'"
    found["SQL functions"] = [row[0] for row in await datasette.get_database("flangedb").execute(listed)]
    for name, query in read_metadata()["databases"]["flangedb"]["queries"].items():
        parameters = dict.fromkeys(re.findall(r"(?<![\w'\"]):([a-z]\w+)", query["sql"]), "")
        answer = (await datasette.client.get(f"/flangedb/{name}.json", params=parameters)).json()
        found[f"query {name}"] = [*(f":{parameter}" for parameter in parameters), *answer["columns"]]
    return found


def web(calculations):
    """Routes, SQL functions, and the parameters and columns of canned queries."""
    return asyncio.run(_served()).items()


def names_in(part, calculations):
    """One of PARTS, as {what: its names}."""
    return {what: " ".join(dict.fromkeys(names)) for what, names in part(calculations)}


PARTS = (flags, answers, tables, web)
