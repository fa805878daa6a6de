"""Extract: the scanned Markdown tables as numbers that know their place."""

import re
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from flangedb.base.numbers import plain_number
from flangedb.etl.cells import COEFFICIENT_COLUMNS, COEFFICIENTS, SIZES, Number, split_size
from flangedb.verify.outcome import CellKey

_NUMBER = re.compile(r"\\frac\{\d+\}\{\d+\}|\d+(?:,\d+)?")
_BOLT_COLUMNS = (
    *("pitch_mm", "shank_diameter_mm", "head_diameter_mm", "head_height_mm", "across_flats_mm", "thread_length_mm"),
    *("undercut_diameter_mm", "undercut_width_mm", "undercut_narrow_width_mm", "undercut_radius_mm"),
    *("end_diameter_mm", "end_length_mm", "end_second_diameter_mm", "end_second_length_mm", "split_pin_hole_mm"),
)
_NUT_COLUMNS = (
    *("nut_pitch_mm", "nut_across_flats_mm", "nut_height_mm", "nut_body_height_mm", "nut_outer_diameter_mm"),
    *("nut_crown_diameter_mm", "nut_inner_diameter_mm", "nut_slot_width_mm", "nut_slot_count"),
)
# Where the headings put each column. Tables 1 and 2 name no thread: its place is that of the shank d1.
_HEADINGS = {
    "bolts": {name: place for place, name in enumerate(_BOLT_COLUMNS, 2)},
    "nuts": {name: place for place, name in enumerate(_NUT_COLUMNS, 2)}
    | {"split_pin_diameter_mm": 11, "split_pin_length_mm": 11, "nut_mass_kg": 12},
    SIZES: {"shaft_diameter_mm": 1, "flange_diameter_mm": 2, "bolt_circle_mm": 3, "recess_diameter_mm": 4}
    | {"recess_depth_mm": 5, "bolt_count": 7, "thread_diameter_mm": 8},
    COEFFICIENTS: {name: place for place, name in enumerate(COEFFICIENT_COLUMNS, 2)},
}
_PAGES = {
    ("bolts", ""): "table-3",
    ("nuts", ""): "table-4",
    (SIZES, "shaft"): "table-1",
    (SIZES, "half-coupling"): "table-2",
    (COEFFICIENTS, "shaft"): "appendix-shafts",
    (COEFFICIENTS, "half-coupling"): "appendix-half-couplings",
}


class Place(NamedTuple):
    """One cell of the scan."""

    scan: str
    line: int
    column: int

    def __str__(self) -> str:
        return f"{self.scan}.md, line {self.line}, column {self.column}"


def scanned_number(text: str) -> float:
    """A number as the scan writes it: with a decimal comma, or as a LaTeX fraction."""
    fraction = re.fullmatch(r"\\frac\{(\d+)\}\{(\d+)\}", text)
    return int(fraction[1]) / int(fraction[2]) if fraction else plain_number(text)


def _read_page(path: Path) -> pd.DataFrame:
    lines = pd.Series(path.read_text(encoding="utf-8").splitlines())
    lines.index += 1
    # A heading can run to several lines; the body begins with the first line that starts with a number.
    body = lines[lines.str.match(r"\| \d").cummax()]
    page = body.str.split("|").str[1:-1].explode().str.strip().rename("text").rename_axis("line").reset_index()
    return page.assign(scan=path.stem, column=page.groupby("line").cumcount() + 1)


class Scan:
    """All the scanned tables."""

    def __init__(self, directory: Path) -> None:
        frame = pd.concat([_read_page(path) for path in sorted(directory.glob("*.md"))])
        self.texts: dict[Place, str] = {}
        self.lines: dict[tuple[str, int], list[Number]] = {}
        for scan, line, column, text in frame[["scan", "line", "column", "text"]].itertuples(index=False):
            self.texts[Place(scan, line, column)] = text
            self.lines.setdefault((scan, line), []).extend(
                Number(scan, line, column, position, found, scanned_number(found))
                for position, found in enumerate(_NUMBER.findall(text))
            )
        self.labels = [number for numbers in self.lines.values() for number in numbers if number.column == 1]

    def numbers(self, place: Place) -> list[Number]:
        """The numbers in one cell."""
        return [number for number in self.lines.get((place.scan, place.line), []) if number.column == place.column]

    def row_text(self, scan: str, line: int) -> str:
        """A row's cells, without the empty ones at its end."""
        cells = [text for place, text in self.texts.items() if place.line == line and place.scan == scan]
        return " | ".join(cells).rstrip(" |")

    def row_labels(self, table: str, series: str = "") -> list[Number]:
        """The diameters or threads in the first column of a table's pages."""
        pages = _PAGES.get((table, series))
        return [label for label in self.labels if pages and label.scan.startswith(pages)]

    def label(self, key: CellKey) -> Number | None:
        """The first-column number of the row in which a cell should stand."""
        series, wanted = split_size(key.row) if key.table in (SIZES, COEFFICIENTS) else ("", key.row)
        labels = self.row_labels(key.table, series)
        if key.column == "shaft_diameter_mm" and series == "shaft":
            labels = self.row_labels(COEFFICIENTS, series) + labels  # Table 1 has lost its first page
        return next((label for label in labels if label.text == str(wanted)), None)

    def home(self, key: CellKey) -> Place | None:
        """Where a cell would stand in an undamaged scan."""
        label = self.label(key)
        return Place(label.scan, label.line, _HEADINGS[key.table][key.column]) if label else None

    def printed_circles(self) -> set[float]:
        """Every number in the D2 column of Tables 1 and 2."""
        column = _HEADINGS[SIZES]["bolt_circle_mm"]
        rows = [numbers for (scan, _), numbers in self.lines.items() if scan.startswith(("table-1", "table-2"))]
        return {number.value for numbers in rows for number in numbers if number.column == column}
