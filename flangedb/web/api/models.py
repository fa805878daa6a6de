"""JSON Schemas, generated from the input models and from the shapes of the results."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from typing import Any, get_args

from pydantic import ConfigDict, TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from flangedb import shapes
from flangedb.base.units import unit_of
from flangedb.catalog.columns import COLUMNS, SERIES, STATUSES
from flangedb.catalog.tables import Catalog
from flangedb.joints.methods import Method
from flangedb.present.words import SECOND_VALUES, VALUE_STATUSES
from flangedb.rules.core import Calculation, Formula, Quantity
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.input_files import default_of, describe_field
from flangedb.rules.core.verdict import Verdict
from flangedb.rules.registry import FAMILIES, NAMES, get_calculation

Schema = dict[str, Any]

_REFERENCE = "#/components/schemas/{model}"
_ANSWERS = (
    shapes.Error
    | shapes.Judged
    | shapes.Joint
    | shapes.Selection
    | shapes.Identification
    | shapes.Verification
    | list[shapes.ListedCalculation]
)
_OF_A_JOINT = ("class-check", "preload", "bolt-and-nut", "geometry")
# Texts that come from a table of words, by shape and key.
_WORDS: Mapping[tuple[str, str], Iterable[str]] = {
    ("Lookup", "series"): SERIES,
    ("SizeUsing", "series"): SERIES,
    ("SizeUsing", "status"): STATUSES,
    ("SecondValue", "kind"): SECOND_VALUES,
    ("TableValue", "status"): VALUE_STATUSES,
    ("ListedCalculation", "name"): NAMES,
    ("ListedCalculation", "family"): [family.name for family in FAMILIES],
    ("Judged", "verdict"): get_args(Verdict),
}


class _Untitled(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def ref(name: str) -> Schema:
    """A schema of the document's components."""
    return {"$ref": _REFERENCE.format(model=name)}


def schema_name(name: str, ending: str) -> str:
    """`taper-bolt`, `Input` → `TaperBoltInput`."""
    return name.title().replace("-", "") + ending


def _record(properties: Mapping[str, Schema], optional: Iterable[str] = ()) -> Schema:
    return {"type": "object", "properties": properties, "required": [n for n in properties if n not in optional]}


def _with_unit(schema: Schema, name: str, description: str) -> Schema:
    unit = unit_of(name).label.en
    return schema | {"description": description} | ({"x-unit": unit} if unit else {})


def _quantity(types: object, quantity: Any) -> Schema:
    words = [quantity.label.en, quantity.symbol, unit_of(quantity.name).label.en]
    return _with_unit({"type": types}, quantity.name, ", ".join(filter(None, words)))


def _field(field: InputField, generated: Schema, catalog: Catalog) -> Schema:
    # Pydantic writes an optional field as "this or null". Leaving it out says the same, in an address too.
    schema = {**generated.get("anyOf", [generated])[0], "title": field.label.en}
    description = describe_field(field, catalog).en
    if field.factor:  # no `default`: a client would send it, and it would no longer be listed as assumed
        safe = default_of(field, catalog)
        description = f"{description.removesuffix('.')}. Left out, the safe end of the range, {safe}."
    return _with_unit(schema, field.name, description)


def input_schema(method: Method, catalog: Catalog) -> Schema:
    """The inputs with their bounds, units and defaults, and an example that runs."""
    generated = method.model.model_json_schema()["properties"]
    properties = {name: _field(field, generated[name], catalog) for name, field in method.fields.items()}
    optional = [name for name, field in method.fields.items() if not field.required]
    return _record(properties, optional) | {"additionalProperties": False, "examples": [dict(method.example)]}


def _output(output: Quantity) -> Schema:
    if output.columns:
        row = _record({column.name: _quantity("number", column) for column in output.columns})
        return _quantity(["array", "null"], output) | {"items": row}
    if isinstance(output, Formula) or output.symbol or output.unit.suffix:
        return _quantity(["number", "null"], output)
    # A designation, a yes or no, or a bolt's place in a list: the declaration does not say which.
    return _quantity(["string", "boolean", "integer", "null"], output)


def _result(calculation: Calculation[Any], general: Schema) -> Schema:
    schema: Schema = deepcopy(general) | {"title": schema_name(calculation.name, "Result")}
    keys = schema["properties"]
    keys["calculation"]["enum"] = [calculation.name]
    keys["results"] |= _record({name: _output(output) for name, output in calculation.outputs.items()})
    keys["estimated"]["items"]["enum"] = list(calculation.outputs)
    # Not the request's schema: a value assumed from others may lie beyond the bounds for a given one.
    keys["inputs"]["propertyNames"] = keys["assumed"]["propertyNames"] = {"enum": list(calculation.fields)}
    return schema


def answer_schemas() -> dict[str, Schema]:
    """Every shape by its name, with the keys and words that the tables and the calculations declare."""
    adapter: TypeAdapter[Any] = TypeAdapter(_ANSWERS, config=ConfigDict(use_attribute_docstrings=True))
    schemas: dict[str, Schema] = adapter.json_schema(ref_template=_REFERENCE, schema_generator=_Untitled)["$defs"]
    for (shape, key), words in _WORDS.items():
        schemas[shape]["properties"][key]["enum"] = list(words)
    judged = schemas.pop("Judged")["properties"]
    for shape in ("Result", "Selection", "Joint"):
        schemas[shape]["properties"] |= judged  # pydantic drops the descriptions of inherited keys
        # Only a batch leaves the working out, while `copy` comes only with an owner's database.
        schemas[shape]["required"] = [key for key in schemas[shape]["properties"] if key != "copy"]
    lookup = schemas["Lookup"]["properties"]
    of_nut = [name for name, column in COLUMNS.items() if column.table == "nuts" and name != "thread_diameter_mm"]
    lookup["values"] |= _record({name: _quantity(["number", "null"], c) for name, c in COLUMNS.items()}, of_nut)
    lookup["status"]["additionalProperties"]["enum"] = list(STATUSES)
    lookup["status"]["propertyNames"] = lookup["estimates"]["propertyNames"] = {"enum": list(COLUMNS)}
    schemas["Selection"]["properties"]["calculations"]["items"] = {
        "oneOf": [ref("ClassCheckResult"), ref("PreloadResult")]
    }
    schemas["Joint"]["properties"]["calculations"]["items"] = {
        "oneOf": [ref(schema_name(name, "Result")) for name in NAMES if name in _OF_A_JOINT]
    }
    schemas["CalculationList"] = {"type": "array", "items": ref("ListedCalculation")}
    general = schemas.pop("Result")
    return schemas | {schema_name(name, "Result"): _result(get_calculation(name), general) for name in NAMES}
