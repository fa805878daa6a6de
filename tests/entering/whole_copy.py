"""A MADE-UP whole copy as a reader gives it: our values, and in their gaps whatever of our estimates holds together."""

from functools import cache

from flangedb.base.text import Text
from flangedb.entering.enter import judge_entries
from flangedb.entering.trial import our_tables
from flangedb.spreadsheets.copies import Entry
from flangedb.verify.outcome import CellKey

SOURCE = "made up"


def entries(values):
    return [Entry(key, float(value), Text(key.row, key.row)) for key, value in values.items()]


def size(row, **values):
    """Cells of Table 1 or 2, by their symbols."""
    names = {"D1": "flange_diameter_mm", "D2": "bolt_circle_mm", "D3": "recess_diameter_mm", "b1": "recess_depth_mm"}
    names |= {"z": "bolt_count", "thread": "thread_diameter_mm", "D": "shaft_diameter_mm"}
    return {CellKey("joint_sizes", row, names[symbol]): value for symbol, value in values.items()}


@cache
def clean_copy():
    cells = our_tables().cells.items()
    values = {key: cell.value or cell.estimate.value for key, cell in cells if cell.value or cell.estimate}
    filled = {key for key, cell in cells if cell.value is None}
    # A few columns at a time, in the order in which they need one another.
    kept = {key: value for key, value in values.items() if key not in filled}
    for columns in ("bolt_circle", "flange_diameter", "recess_d", ""):
        tried = kept | {key: value for key, value in values.items() if key.column.startswith(columns)}
        held = {cell.key for cell in judge_entries(entries(tried), SOURCE).held_back}
        kept = {key: value for key, value in tried.items() if key not in held}
    return kept
