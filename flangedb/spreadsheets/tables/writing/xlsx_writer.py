"""XLSX with a frozen header, a filter and fitted widths, written without holding the rows in memory.

The XML is written directly: a library's object for each cell takes several times as long as the calculation.
"""

import datetime
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from html import escape
from itertools import chain, islice
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from flangedb.base.files import atomic_output
from flangedb.spreadsheets.tables.cells.cell_names import cell_name, column_letters
from flangedb.spreadsheets.tables.writing import xlsx_parts
from flangedb.spreadsheets.tables.writing.rows import WHOLE_ROW, Row, Value
from flangedb.spreadsheets.tables.writing.xlsx_parts import DOUBTED, HEADING, MARKED, PLAIN, style_of

ROWS_PER_SHEET = 1_048_575  # Excel's limit, less the header
_LARGEST_SHEET = 1_900_000_000  # bytes; more would need the ZIP64 that some spreadsheets refuse
_LONGEST_TEXT = 32_767  # Excel's limit
_CHUNK_ROWS = 200
_WIDEST = 70
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_NOT_IN_TITLE = re.compile(r"[\\/*?:\[\]'\x00-\x1f]")
_DAY = datetime.timedelta(days=1)
_DAY_ZERO, _FIRST_TRUE_DAY = datetime.datetime(1899, 12, 30), datetime.datetime(1900, 3, 1)


@lru_cache(maxsize=512)
def _text(text: str) -> str:
    """Inline text is never taken for a formula or an error code."""
    safe = escape(_LIKE_AN_ESCAPE.sub("_x005F_", _NOT_XML.sub("\ufffd", text[:_LONGEST_TEXT])), quote=False)
    space = "" if safe == safe.strip() else ' xml:space="preserve"'
    return f' t="inlineStr"><is><t{space}>{safe.replace(chr(13), "&#13;")}</t></is></c>'


def _days(value: object) -> tuple[str, float] | None:
    """A date or time as the name of its format and Excel's number for it."""
    if isinstance(value, datetime.timedelta):
        return "duration", value / _DAY
    if isinstance(value, datetime.time):
        return "time", (datetime.datetime.combine(_DAY_ZERO, value, None) - _DAY_ZERO) / _DAY
    if not isinstance(value, datetime.date):
        return None
    moment = value if isinstance(value, datetime.datetime) else datetime.datetime.combine(value, datetime.time())
    moment = moment.replace(tzinfo=None)
    days = (moment - _DAY_ZERO) / _DAY - (moment < _FIRST_TRUE_DAY)
    return "date" if days.is_integer() else "moment", days


def _cell(value: object, look: int) -> str:
    """What follows a cell's name."""
    style = f' s="{look}"' if look else ""
    if isinstance(value, str):
        return style + (_text(value) if value else "/>")
    if isinstance(value, float):
        return f"{style}><v>{value:.16g}</v></c>" if math.isfinite(value) else style + _text(str(value))
    if value is None:
        return f"{style}/>"
    if isinstance(value, bool):
        return f'{style} t="b"><v>{value:d}</v></c>'
    if isinstance(value, int) and abs(value) < 1e300:
        return f"{style}><v>{value}</v></c>"
    if days := _days(value):
        return f' s="{style_of(look, days[0])}"><v>{days[1]!r}</v></c>'
    return style + _text(str(value))


def _row(number: int, row: Row, letters: list[str], shade: int) -> str:
    values, marked, _ = row
    letters += map(column_letters, range(len(letters), len(values)))
    looks = [shade if marked is WHOLE_ROW or place in marked else PLAIN for place in range(len(values))]
    digits = str(number)
    cells = [
        f'<c r="{letter}{digits}"{_cell(value, look)}'
        for letter, value, look in zip(letters, values, looks, strict=False)
        if look or value is not None
    ]
    return f'<row r="{digits}">{"".join(cells)}</row>'


def _width(name: str, values: Iterable[Value]) -> int:
    lengths = (len(f"{value:.8g}" if isinstance(value, float) else str(value or "")) for value in values)
    # The header needs room for its filter button.
    return min(_WIDEST, max(len(name) + 4, max(lengths, default=0) + 2))


def _write_sheet(archive: ZipFile, place: int, header: Sequence[str], rows: Iterator[Row]) -> str:
    """Takes as many rows as a sheet holds, and returns the name of its last cell."""
    rows = islice(rows, ROWS_PER_SHEET)
    chunk = list(islice(rows, _CHUNK_ROWS))
    widths = [_width(name, (row.values[p] for row in chunk if p < len(row.values))) for p, name in enumerate(header)]
    letters: list[str] = []
    with archive.open(xlsx_parts.sheet_part(place), "w") as part:
        size = part.write((xlsx_parts.sheet_start(widths) + _row(1, Row(header, WHOLE_ROW), letters, HEADING)).encode())
        last = 1
        while chunk:
            lines = (
                _row(n, row, letters, DOUBTED if row.in_doubt else MARKED) for n, row in enumerate(chunk, last + 1)
            )
            size += part.write("".join(lines).encode())
            last += len(chunk)
            chunk = list(islice(rows, _CHUNK_ROWS)) if size < _LARGEST_SHEET else []
        corner = cell_name(last, max(len(header) - 1, 0))
        part.write(f'</sheetData><autoFilter ref="A1:{corner}"/></worksheet>'.encode())
    return corner


def write_xlsx(
    path: Path,
    header: Sequence[str],
    rows: Iterable[Row],
    *,
    title: str,
    legend: tuple[str, Sequence[str], Iterable[Row]] | None = None,
) -> None:
    """Write `rows` as they come, atomically; those past Excel's limit go on to further sheets.

    `legend` is the title, header and rows of a last sheet that explains the others.
    """
    corners: dict[str, str] = {}
    with atomic_output(path) as scratch, ZipFile(scratch, "w", ZIP_DEFLATED, compresslevel=1) as archive:

        def add(wanted: str, headings: Sequence[str], body: Iterator[Row]) -> None:
            name = stem = _NOT_IN_TITLE.sub("_", wanted)[:28] or "Sheet"
            copies = 0
            while name.lower() in map(str.lower, corners):
                copies += 1
                name = f"{stem}{copies}"
            corners[name] = _write_sheet(archive, len(corners) + 1, headings, body)

        remaining = iter(rows)
        add(title, header, remaining)
        for first in remaining:
            add(title, header, chain([first], remaining))
        if legend:
            add(legend[0], legend[1], iter(legend[2]))
        for name, xml in xlsx_parts.around_sheets(corners).items():
            with archive.open(name, "w") as part:
                part.write(xml.encode())
