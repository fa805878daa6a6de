"""What a view is made of: finished strings in one language. `dataclasses.asdict(view)` is ready for JSON.

All of it is plain text, for the layout to escape, except `Figure.svg`. A `name` is a key, and is not shown.
"""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass
class Status:
    """Where a value of the tables comes from."""

    name: str
    word: str
    meaning: str


@dataclass
class Value:
    """A named value, `shown` with its unit. An input has a `flag`; a value of the tables has a `status`."""

    name: str
    symbol: str
    label: str
    shown: str
    is_number: bool
    flag: str = ""
    status: Status | None = None
    source: str = ""


@dataclass
class Check:
    """A check that was made. `used` is its utilisation as a number, for a bar; None where there is no capacity."""

    name: str
    label: str
    condition: str
    comparison: str
    clause: str
    ok: bool
    state: str
    utilisation: str
    used: float | None


@dataclass
class Table:
    """The first of a result's `total` rows. Unless they hold their numbers, `number_head` heads a column for those."""

    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    total: int
    number_head: str
    legend: Sequence[str]
    cut_short: str


@dataclass
class Step:
    """`symbol = in_symbols = in_numbers = shown`, or a `table`. Without numbers, `in_symbols` is a rule in words."""

    name: str
    label: str
    clause: str
    symbol: str
    in_symbols: str
    in_numbers: str = ""
    shown: str = ""
    estimated: bool = False
    table: Table | None = None


@dataclass
class PassedOver:
    """A size, or all the sizes up to one, that was not chosen."""

    sizes: str
    judged: bool
    state: str
    reason: str


@dataclass
class Figure:
    """A picture, under its section's title."""

    svg: str
    caption: str


@dataclass
class Section:
    """A titled block. A layout shows whichever of these it holds, so a new section needs no new layout."""

    name: str
    title: str
    remarks: Sequence[str] = ()
    values: Sequence[Value] = ()
    checks: Sequence[Check] = ()
    steps: Sequence[Step] = ()
    sizes: Sequence[PassedOver] = ()
    figure: Figure | None = None
    statuses: Sequence[Status] = ()
    aside: str = ""
    """Small print: how to read the checks, redo the steps or trust the statuses."""


@dataclass
class Bolt:
    """The bolt to order: its designation, or else what it must be."""

    label: str
    text: str
    is_designation: bool


@dataclass
class Verdict:
    """What opens a result. `name` is pass, fail, incomplete or info; `reason` says what stands in the way."""

    name: str
    word: str
    meaning: str
    not_checked: Sequence[str]
    provided: Sequence[str]
    see_warnings: str
    headline: Sequence[Value]
    reason: str = ""
    caution: str = ""
    aside: str = ""
    bolt: Bolt | None = None


@dataclass
class View:
    """A result in reading order. One that is composed of others holds their views as `parts`."""

    name: str
    title: str
    sections: Sequence[Section]
    verdict: Verdict | None = None
    summary: str = ""
    versions: str = ""
    next_command: str = ""
    parts: Sequence["View"] = ()
