"""JSON Schemas of a calculation's inputs and result, from its declaration."""

from collections.abc import Mapping
from typing import Any

from flangedb.catalog.tables import Catalog
from flangedb.rules.core import Calculation, Formula, Inputs, Quantity
from flangedb.rules.core.fields import InputField, fields_of
from flangedb.rules.core.input_files import default_of, describe_field
from flangedb.web.api.schemas import (
    BOOLEAN,
    NAMED_VALUES,
    NUMBER,
    TEXT,
    VERDICT,
    WARNINGS,
    Schema,
    array,
    described,
    one_of,
    quantity,
    record,
    ref,
    typed,
    with_unit,
)


def schema_name(name: str, ending: str) -> str:
    """`taper-bolt`, `Input` → `TaperBoltInput`."""
    return name.title().replace("-", "") + ending


def _field_schema(field: InputField, generated: Schema, catalog: Catalog) -> Schema:
    # Pydantic writes an optional field as "this or null". Leaving it out says the same, in an address too.
    schema = {**generated.get("anyOf", [generated])[0], "title": field.label.en}
    description = describe_field(field, catalog).en
    if field.factor:  # no `default`: a client would send it, and it would no longer be listed as assumed
        safe = default_of(field, catalog)
        description = f"{description.removesuffix('.')}. Left out, the safe end of the range, {safe}."
    return with_unit(described(schema, description), field.name)


def input_schema(model: type[Inputs], example: Mapping[str, object], catalog: Catalog) -> Schema:
    """The inputs with their bounds, units and defaults, and an example that runs."""
    generated = model.model_json_schema()["properties"]
    fields = fields_of(model)
    properties = {name: _field_schema(field, generated[name], catalog) for name, field in fields.items()}
    optional = [name for name, field in fields.items() if not field.required]
    return {**record(properties, optional), "additionalProperties": False, "examples": [dict(example)]}


def _output_schema(output: Quantity) -> Schema:
    if output.columns:
        row = record({c.name: quantity(NUMBER, c.name, c.label.en, c.symbol) for c in output.columns})
        schema = {**typed("array", "null"), "items": row}
    elif isinstance(output, Formula) or output.symbol or output.unit.suffix:
        schema = typed("number", "null")
    else:  # a designation, a yes or no, or a bolt's place in a list: the declaration does not say which
        schema = typed("string", "boolean", "integer", "null")
    return quantity(schema, output.name, output.label.en, output.symbol)


def result_schema(calculation: Calculation[Any]) -> Schema:
    """What one calculation answers."""
    outputs = {name: _output_schema(output) for name, output in calculation.outputs.items()}
    # Not the request's schema: a value assumed from others may lie beyond the bounds for a given one.
    inputs = {**NAMED_VALUES, "propertyNames": {"enum": list(calculation.fields)}}
    return record(
        {
            **VERDICT,
            "calculation": one_of([calculation.name]),
            "ok": described(BOOLEAN, "True if no check that was made fails; `verdict` says if they were enough."),
            "inputs": described(inputs, "Given and assumed inputs together: they reproduce the result."),
            "assumed": described(inputs, "Those of the inputs that were defaults."),
            "results": described(record(outputs), "null where this case has no such result."),
            "estimated": described(array(one_of(outputs)), "The results calculated from an estimate."),
            "checks": array(ref("Check")),
            "warnings": WARNINGS,
            "notes": described(array(TEXT), "The limits of the method."),
            "mends": array(ref("Mend")),
            "steps": array(ref("Step")),
            "table_values": array(ref("TableValue")),
            "versions": ref("Versions"),
        }
    )
