"""JSON Schemas of the answers whose shape no calculation declares."""

from collections.abc import Iterable, Mapping
from typing import Any, get_args

from flangedb.base.units import unit_of
from flangedb.catalog.columns import COLUMNS, SERIES, STATUSES, Column
from flangedb.present.words import SECOND_VALUES, VALUE_STATUSES
from flangedb.rules.core.verdict import Verdict
from flangedb.rules.registry import FAMILIES, NAMES

Schema = dict[str, Any]

TEXT: Schema = {"type": "string"}
NUMBER: Schema = {"type": "number"}
INTEGER: Schema = {"type": "integer"}
BOOLEAN: Schema = {"type": "boolean"}


def ref(name: str) -> Schema:
    """A schema of the document's components."""
    return {"$ref": f"#/components/schemas/{name}"}


def array(items: Schema) -> Schema:
    """A list."""
    return {"type": "array", "items": items}


def record(properties: Mapping[str, Schema], optional: Iterable[str] = ()) -> Schema:
    """An object that has every one of `properties` but the `optional`. A later release may add more."""
    skipped = set(optional)
    required = [name for name in properties if name not in skipped]
    return {"type": "object", "properties": dict(properties), "required": required}


def one_of(words: Iterable[str]) -> Schema:
    """One of a few words."""
    return {"type": "string", "enum": list(words)}


def typed(*types: str) -> Schema:
    """A value of any of these JSON types."""
    return {"type": list(types)}


def described(schema: Schema, description: str) -> Schema:
    """`schema` with a line for its reader."""
    return {**schema, "description": description}


def with_unit(schema: Schema, name: str) -> Schema:
    """`schema` with the unit that `name` ends in, if any."""
    unit = unit_of(name).label.en
    return {**schema, "x-unit": unit} if unit else schema


def quantity(schema: Schema, name: str, label: str, symbol: str) -> Schema:
    """`schema` with a quantity's label, symbol and unit."""
    return with_unit(described(schema, ", ".join(filter(None, [label, symbol, unit_of(name).label.en]))), name)


def _by_column(schema: Schema) -> Schema:
    return {"type": "object", "propertyNames": {"enum": list(COLUMNS)}, "additionalProperties": schema}


def _value(column: Column) -> Schema:
    return quantity(typed("number", "null"), column.name, column.label.en, column.symbol)


WARNINGS = described(array(TEXT), "What to know before using the answer.")
NAMED_VALUES: Schema = {"type": "object", "additionalProperties": typed("number", "string", "boolean", "array")}
VERDICT: Mapping[str, Schema] = {
    "verdict": described(
        one_of(get_args(Verdict)), "incomplete: no check fails, but something was not checked. info: nothing is judged."
    ),
    "not_checked": array(ref("NotChecked")),
    "provided": array(ref("Provided")),
}
_NUT_COLUMNS = [name for name, column in COLUMNS.items() if column.table == "nuts" and name != "thread_diameter_mm"]

SHARED: Mapping[str, Schema] = {
    "Error": record(
        {"error": described(TEXT, "The cause, in words."), "field": described(TEXT, "The input to blame.")}, ["field"]
    ),
    "Lookup": record(
        {
            "series": one_of(SERIES),
            "requested_mm": NUMBER,
            "exact": described(BOOLEAN, "False where the next larger size was taken."),
            "values": described(
                record({name: _value(column) for name, column in COLUMNS.items()}, _NUT_COLUMNS),
                "null is unknown: lost in the scan. The nut is there only for threads over 160 mm.",
            ),
            "status": _by_column(one_of(STATUSES)),
            "estimates": described(
                _by_column(record({"value": NUMBER, "low": NUMBER, "high": NUMBER, "method": TEXT})),
                "Stand-ins for some of the values that are lost in our copy of the standard.",
            ),
            "second_values": array(record({"name": TEXT, "value": NUMBER, "kind": one_of(SECOND_VALUES)})),
            "fillet_radius_min_mm": described(NUMBER, "The least fillet of the flange, by clause 2.2."),
            "requirements": described(array(TEXT), "What the standard asks beyond its tables."),
            "warnings": WARNINGS,
        }
    ),
    "CalculationList": array(
        record({"name": one_of(NAMES), "family": one_of(family.name for family in FAMILIES), "title": TEXT})
    ),
    "Check": record(
        {
            **dict.fromkeys(("name", "label", "condition"), TEXT),
            **dict.fromkeys(("value", "limit"), NUMBER),
            "unit": TEXT,
            "utilisation": described(typed("number", "null"), "It holds up to 1; null with no capacity at all."),
            "ok": BOOLEAN,
            "clause": TEXT,
        }
    ),
    "NotChecked": described(
        record({"name": TEXT, "needs": described(array(TEXT), "The inputs needed to check it."), "reason": TEXT}),
        "A way to fail that was neither checked nor ruled out.",
    ),
    "Provided": described(
        record(
            {
                "field": described(TEXT, "The input that was left out."),
                "assumed": described(typed("number", "null"), "null for a dimension that is yet to be chosen."),
                "limit": described(NUMBER, "Where the verdict turns."),
                "relation": one_of(["≥", "≤"]),
                "upper_limit": described(typed("number", "null"), "Where there is a limit on both sides."),
                "text": TEXT,
            }
        ),
        "A condition of a pass.",
    ),
    "Mend": described(record({"changes": NAMED_VALUES, "text": TEXT}), "Inputs with which every check holds."),
    "Step": record(
        {
            **dict.fromkeys(("name", "label", "symbol", "formula", "substituted"), TEXT),
            "value": typed("number", "string", "boolean", "array"),
            **dict.fromkeys(("unit", "clause"), TEXT),
            "estimated": BOOLEAN,
        }
    ),
    "TableValue": record(
        {
            **dict.fromkeys(("name", "symbol"), TEXT),
            "value": typed("number", "string"),
            "status": one_of(VALUE_STATUSES),
            "source": TEXT,
        }
    ),
    "Versions": record({"program": TEXT, "data": TEXT}),
    "Selection": record(
        {
            **VERDICT,
            "conclusion": described(TEXT, "The size, or what governs, in a sentence."),
            "ok": described(BOOLEAN, "True if a size passes."),
            "rule_diameter_mm": NUMBER,
            "torque_knm": NUMBER,
            "bolt_designation": typed("string", "null"),
            "warnings": WARNINGS,
            "inputs": NAMED_VALUES,
            "assumed": NAMED_VALUES,
            "size": {"anyOf": [ref("Lookup"), {"type": "null"}]},
            "calculations": array({"oneOf": [ref("ClassCheckResult"), ref("PreloadResult")]}),
            "rejected": array(
                record(
                    {
                        "shaft_diameter_mm": INTEGER,
                        "reason": TEXT,
                        "judged": described(BOOLEAN, "False where the size's data is lost: it may well be fit."),
                        "failed": array(TEXT),
                    }
                )
            ),
            "versions": ref("Versions"),
        }
    ),
    "Identification": record(
        {
            "kind": TEXT,
            "designation": described(TEXT, "The standard spelling."),
            "values": {"type": "object", "additionalProperties": typed("number", "string", "boolean", "null")},
            "parts": array(record(dict.fromkeys(("name", "text", "label", "meaning"), TEXT))),
            "rows": array(record({"table": TEXT, "key": TEXT})),
            "sizes": array(
                record({"series": one_of(SERIES), "shaft_diameter_mm": INTEGER, "status": one_of(STATUSES)})
            ),
            "warnings": WARNINGS,
        }
    ),
    "Verification": record(
        {
            **dict.fromkeys(("rows", "passed", "failed", "known", "by_construction", "skipped"), INTEGER),
            "findings": array(
                record(
                    {
                        **dict.fromkeys(("table", "row", "field", "relation"), TEXT),
                        **dict.fromkeys(("expected", "found"), typed("number", "string", "null")),
                        "kind": one_of(["failed", "known"]),
                        "reason": TEXT,
                        "unsafe": BOOLEAN,
                    }
                )
            ),
            "ok": described(BOOLEAN, "True if nothing failed. Known discrepancies are not failures."),
        }
    ),
}
