"""What each `to_dict` returns and `--json` prints. mypy checks the code against these, and OpenAPI is made of them.

A docstring here is the description that the API's users read.
"""

from typing import Any, Literal, NotRequired

from typing_extensions import TypedDict  # pydantic cannot read the one of Python 3.11

from flangedb.joint_shapes import Capacity, Part, Repair, Tightening

NamedValues = dict[str, float | str | bool | list[Any]]


class Error(TypedDict):
    """A refusal."""

    error: str
    """The cause, in words."""
    field: NotRequired[str]
    """The input to blame."""


class Estimate(TypedDict):
    """A stand-in for a value that is lost in our copy of the standard."""

    value: float
    low: float
    high: float
    method: str


class SecondValue(TypedDict):
    """A second number that the standard prints in one cell."""

    name: str
    value: float
    kind: str


class Nut(TypedDict):
    """The castle nut and split pin of a size."""

    standard: str
    stand_in: bool
    """True where `standard` takes the place of the one that clause 2.8 names."""
    source: str
    values: dict[str, Any]
    """null was not seen in any source."""
    sources: dict[str, str]
    borrowed: list[str]
    """The values that come from another standard than `standard`."""
    suggested_pin_length_mm: float | None
    """A length chosen from ISO 1234's series, where no table gives one."""


class Lookup(TypedDict):
    """The standard joint for a shaft diameter."""

    series: str
    requested_mm: float
    exact: bool
    """False where the next larger size was taken."""
    values: dict[str, Any]
    """null is unknown: lost in the scan. Only the nuts of Table 4 are here; `nut` has every nut."""
    status: dict[str, str]
    estimates: dict[str, Estimate]
    second_values: list[SecondValue]
    copy: NotRequired[list[str]]
    """The owner's copies of the standard whose cells are in the database, if there are any."""
    fillet_radius_min_mm: float
    """The least fillet of the flange, by clause 2.2."""
    nut: Nut | None
    """null where the size's bolt is unknown."""
    requirements: list[str]
    """What the standard asks beyond its tables."""
    warnings: list[str]


class ListedCalculation(TypedDict):
    """A calculation that there is."""

    name: str
    family: str
    title: str


class Check(TypedDict):
    """One criterion, judged."""

    name: str
    label: str
    condition: str
    value: float
    limit: float
    unit: str
    utilisation: float | None
    """It holds up to 1; null with no capacity at all."""
    ok: bool
    clause: str


class NotChecked(TypedDict):
    """A way to fail that was neither checked nor ruled out."""

    name: str
    needs: list[str]
    """The inputs needed to check it."""
    reason: str


class Provided(TypedDict):
    """A condition of a pass."""

    field: str
    """The input that was left out."""
    assumed: float | None
    """null for a dimension that is yet to be chosen."""
    limit: float
    """Where the verdict turns."""
    relation: Literal["≥", "≤"]
    upper_limit: float | None
    """Where there is a limit on both sides."""
    text: str


class Mend(TypedDict):
    """Inputs with which every check holds."""

    changes: dict[str, Any]
    text: str


class Step(TypedDict):
    """One line of the working."""

    name: str
    label: str
    symbol: str
    formula: str
    substituted: str
    value: float | str | bool | list[Any]
    unit: str
    clause: str
    estimated: bool


class TableValue(TypedDict):
    """A value taken from the database."""

    name: str
    symbol: str
    value: float | str
    status: str
    source: str


class Versions(TypedDict):
    """What gave the result."""

    program: str
    data: str


class Judged(TypedDict):
    """What every result with a verdict has."""

    verdict: str
    """incomplete: no check fails, but something was not checked. info: nothing is judged."""
    not_checked: list[NotChecked]
    provided: list[Provided]
    ok: bool
    """True if no check that was made fails, or a size passes; `verdict` says if the checks were enough."""
    inputs: NamedValues
    """Given and assumed inputs together: they reproduce the result."""
    assumed: NamedValues
    """Those of the inputs that were defaults."""
    warnings: list[str]
    """What to know before using the answer."""
    copy: NotRequired[list[str]]
    """The owner's copies of the standard whose cells are in the database, if there are any."""
    versions: NotRequired[Versions]


class Result(Judged):
    """The result of a calculation."""

    calculation: str
    results: dict[str, Any]
    """null where this case has no such result."""
    estimated: list[str]
    """The results calculated from an estimate."""
    checks: list[Check]
    notes: list[str]
    """The limits of the method."""
    mends: NotRequired[list[Mend]]
    steps: NotRequired[list[Step]]
    table_values: NotRequired[list[TableValue]]


class Rejected(TypedDict):
    """A size that was tried and did not pass."""

    shaft_diameter_mm: int
    reason: str
    judged: bool
    """False where the size's data is lost: it may well be fit."""
    failed: list[str]


class Selection(Judged):
    """The smallest size that passes, or why there is none."""

    conclusion: str
    """The size, or what governs, in a sentence."""
    rule_diameter_mm: float
    torque_knm: float
    bolt_designation: str | None
    size: Lookup | None
    calculations: list[Result]
    rejected: list[Rejected]


class Dimension(TypedDict):
    """One dimension of a joint."""

    value: float
    origin: Literal["standard", "given", "designed"]
    basis: str
    """Where it came from, or how it was designed."""


class Joint(Judged):
    """A whole joint, designed or checked."""

    conclusion: str
    """The joint, and what governs or is needed, in a sentence."""
    size_id: str | None
    """null for a joint that is no size of the standard."""
    dimensions: dict[str, Dimension]
    capacity: Capacity
    """The torque that the joint can carry, and the check that governs."""
    repair: Repair
    """How far the holes may be reamed and the flanges skimmed."""
    tightening: Tightening
    parts: list[Part]
    limits: list[str]
    """What the verdict does not cover."""
    calculations: list[Result]
    """The class rules, Appendix 1 ahead and astern, and the bolt with its nut."""


class Piece(TypedDict):
    """One part of a designation."""

    name: str
    text: str
    label: str
    meaning: str


class LinkedRow(TypedDict):
    """A row of the database."""

    table: str
    key: str


class SizeUsing(TypedDict):
    """A standard size that takes this bolt."""

    series: str
    shaft_diameter_mm: int
    status: str


class Identification(TypedDict):
    """A designation, explained."""

    kind: str
    designation: str
    """The standard spelling."""
    values: dict[str, Any]
    parts: list[Piece]
    rows: list[LinkedRow]
    sizes: list[SizeUsing]
    warnings: list[str]


class Finding(TypedDict):
    """A relation that does not hold."""

    table: str
    row: str
    field: str
    relation: str
    expected: float | str | None
    found: float | str | None
    kind: Literal["failed", "known"]
    reason: str
    unsafe: bool


class Verification(TypedDict):
    """The checks of the database, counted by their result."""

    rows: int
    passed: int
    failed: int
    known: int
    by_construction: int
    skipped: int
    findings: list[Finding]
    ok: bool
    """True if nothing failed. Known discrepancies are not failures."""
