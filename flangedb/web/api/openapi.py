"""The API's OpenAPI 3.1 document."""

from collections.abc import Iterable, Mapping
from typing import Any

from flangedb.base.text import LANGUAGES
from flangedb.catalog.columns import SERIES
from flangedb.catalog.tables import Catalog
from flangedb.joints.methods import PATHS, Method, get_method
from flangedb.rules.registry import FAMILIES
from flangedb.version import __version__
from flangedb.web.api.models import Schema, answer_schemas, input_schema, ref, schema_name
from flangedb.web.api.reading import LARGEST_BODY
from flangedb.web.visit import MEGABYTE

_INTRODUCTION = (
    "Flange joints of ship shaftlines by GOST 19354-74, and joint calculations. Each route answers with what its "
    "command prints under `--json`. A failed check is no error: the status is 200 and `ok` is false. "
    "A name ends in its unit. A number may also be sent as text, such as `340,5` or `0.34 m`. "
    "Any other address gets 404 and any other method 405, with the same `Error` as the rest."
)
_ERRORS = {
    "400": ("BadInput", "An input is missing, unknown, unreadable or impossible."),
    "404": ("NoSuchSize", "The standard has no size for the diameter."),
    "413": ("TooLarge", f"The body is over {LARGEST_BODY // MEGABYTE} MB."),
}
_LANGUAGE = {
    "type": "string",
    "enum": list(LANGUAGES),
    "default": "en",
    "description": "The language of texts. Keys are the same in both.",
}
_DIAMETER = {
    "type": "number",
    "exclusiveMinimum": 0,
    "x-unit": "mm",
    "description": "Shaft diameter, mm. Between two sizes, the larger.",
}
_SERIES = {"type": "string", "enum": list(SERIES), "default": "shaft", "description": "Table 1 or Table 2."}
_DESIGNATION = {
    "type": "string",
    "pattern": r"\S",
    "description": "A bolt, nut or thread, in Cyrillic or Latin letters.",
}
_ANSWERS = {"joint": "Joint", "select": "Selection"}
_STANDARD = "standard"


def _json(schema: Schema, example: object = None) -> dict[str, Any]:
    return {"application/json": {"schema": schema, **({} if example is None else {"example": example})}}


def _parameter(name: str, schema: Schema, example: object = None, *, required: bool = False) -> dict[str, Any]:
    parameter = {"name": name, "in": "query", "description": schema["description"], "required": required}
    bare = {key: value for key, value in schema.items() if key != "description"}
    if schema["type"] == "array":  # a list is one parameter that holds JSON
        return {**parameter, "content": _json(bare, example)}
    return {**parameter, "schema": bare, **({} if example is None else {"example": example})}


def _operation(
    name: str,
    tag: str,
    summary: str,
    answer: Schema,
    parameters: Iterable[Mapping[str, Any]] = (),
    errors: Iterable[str] = (),
) -> dict[str, Any]:
    refusals = {status: {"$ref": f"#/components/responses/{_ERRORS[status][0]}"} for status in ("400", *errors)}
    return {
        "operationId": name.replace("-", "_"),
        "tags": [tag],
        "summary": summary,
        "parameters": [*parameters, {"$ref": "#/components/parameters/lang"}],
        "responses": {"200": {"description": summary, "content": _json(answer)}, **refusals},
    }


def _get_and_post(method: Method, inputs: Schema) -> dict[str, Any]:
    name, title, summary = method.name, method.title, method.summary
    tag = next((family.name for family in FAMILIES if name in family.calculations), _STANDARD)
    answer = ref(_ANSWERS.get(name) or schema_name(name, "Result"))
    (example,) = inputs["examples"]
    parameters = [
        _parameter(field, schema, example.get(field), required=field in inputs["required"])
        for field, schema in inputs["properties"].items()
    ]
    get = _operation(f"get_{name}", tag, title.en, answer, parameters, ["404"])
    post = _operation(f"post_{name}", tag, title.en, answer, errors=["404", "413"])
    post["requestBody"] = {"required": True, "content": _json(ref(schema_name(name, "Input")), example)}
    return {"get": {**get, "description": summary.en}, "post": {**post, "description": summary.en}}


def _fixed_paths() -> dict[str, Any]:
    size = [_parameter("diameter_mm", _DIAMETER, 340, required=True), _parameter("series", _SERIES)]
    designation = [_parameter("designation", _DESIGNATION, "Болт М90—200—28К ГОСТ 19354—74", required=True)]
    operations = {
        "/lookup": _operation("lookup", _STANDARD, "The joint for a shaft diameter", ref("Lookup"), size, ["404"]),
        "/identify": _operation("identify", _STANDARD, "A designation, explained", ref("Identification"), designation),
        "/verify": _operation("verify", _STANDARD, "Every relation, run on the database", ref("Verification")),
        "/calc": _operation("list_calculations", _STANDARD, "The calculations", ref("CalculationList")),
        "/openapi.json": _operation("openapi", _STANDARD, "This document, in English", {"type": "object"}),
    }
    return {path: {"get": operation} for path, operation in operations.items()}


def openapi_document(catalog: Catalog) -> dict[str, Any]:
    """The document, less its `servers`. The design factors' ranges are those of `catalog`."""
    paths, schemas = _fixed_paths(), answer_schemas()
    for method in map(get_method, PATHS):
        inputs = schemas[schema_name(method.name, "Input")] = input_schema(method, catalog)
        paths[f"/{method.path}"] = _get_and_post(method, inputs)
    return {
        "openapi": "3.1.0",
        "info": {"title": "flangedb", "version": __version__, "description": _INTRODUCTION},
        "tags": [
            {"name": _STANDARD, "description": "The standard's sizes, designations and data"},
            *({"name": family.name, "description": family.title.en} for family in FAMILIES),
        ],
        "paths": paths,
        "components": {
            "schemas": schemas,
            "parameters": {"lang": _parameter("lang", _LANGUAGE)},
            "responses": {
                name: {"description": description, "content": _json(ref("Error"))}
                for name, description in _ERRORS.values()
            },
        },
    }
