"""Telling a row's kind by its looks, and what to say of one that cannot be placed."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text, message
from flangedb.base.units import find_unit
from flangedb.spreadsheets.tables.body.blocks import Block
from flangedb.spreadsheets.tables.body.statements import ASTERN, is_year
from flangedb.spreadsheets.tables.quantities import is_unit, unit_ending
from flangedb.spreadsheets.tables.source import as_headings, is_blank, is_number, text_of

TOO_MANY_CELLS = Text(
    "the row has more cells than the header; a decimal comma may have been taken for a separator",
    "в строке больше ячеек, чем в заголовке; возможно, десятичная запятая принята за разделитель",
)
SIDE_BY_SIDE = Text(
    "another table or an input's name stands beside this one; move it under the table or to its own file",
    "рядом с таблицей стоит другая таблица или название величины; перенесите их под таблицу или в отдельный файл",
)
NO_HEADER_ABOVE = message(
    "the row has numbers, but no header above it; move it under the header, or give <--keep {label}> if it is a title",
    "в строке есть числа, но над ней нет заголовка; перенесите её под заголовок, "
    "а если это название, задайте <--keep {label}>",
)
OTHER_TABLE = Text(
    "the row is in a second table that shares no input with the main one; join the two, or move it to its own file",
    "строка стоит во второй таблице, у которой нет общих величин с основной; объедините их или разнесите по файлам",
)
NO_HEADING = message(
    "{cell} is in a column with no heading, and may be an input; head the column, or give <--keep '{column}'>",
    "{cell} стоит в столбце без заголовка и может быть нагрузкой; озаглавьте его или задайте <--keep '{column}'>",
)
ROW_OF_TOTALS = Text("this is a row of totals, not a case; delete it", "это строка итогов, а не расчёт; удалите её")
_OTHER_UNIT = Text(
    "the row says that values are in {unit}, but the column {heading} is read in {read}; put the unit in the heading",
    "в строке сказано, что значения даны в {unit}, а столбец {heading} читается в {read}; укажите единицу в заголовке",
)
_TOTAL = re.compile(
    r"^ *+(?:(?:(?:grand |sub)?totals?|sum|сумма)[ :]*+$"
    r"|(?:grand |sub)?totals? (?:for|of) |(?:итого?|всего|общий итог)\b)",
    re.I | re.M,
)
_NOTE = re.compile(
    r"[*¹²³†#]|(?:notes?|remarks?|source|(?:prepared|checked|approved) by|примечани[ея]|прим|источник"
    r"|составил|разработал|проверил|утвердил|исполнитель)а?\b|(?:лист|стр\.?|page|sheet) \d+ (?:из|of) \d+$",
    re.I,
)
_STATES_A_VALUE = re.compile(r"[=:] ?\d|\d ?(?:[kMкМ][NНHPП]|тс|tf|кгс|kgf|lbf|kip)|\d (?:bolts|болт)")
_DATE = re.compile(r"\d\d?([./])\d\d?\1(?:\d\d){1,2}|\d{4}-\d\d-\d\d")
_UNSPLIT_NUMBERS = re.compile(r"\d[;\t|][-\d]|,\d[\d.]{0,12},\d")  # a row with another separator
_NO_NUMBER = re.compile(r"\n(?![-\d])")
_OF_A_DOCUMENT = re.compile(
    r"[:№]|\b(?:project|order|hull|rev|sheet|page|year|length|no\b|imo|проект|заказ|лист|стр|изм|ред|год|длина)", re.I
)
_IN_UNIT = re.compile(r"\b(?:in|в) ([^\s,;()]{1,20})", re.I)
_LONGEST_TEXT = 200


def cell_at(cells: Sequence[Any], place: int) -> Any:
    """None past the row's end."""
    return cells[place] if place < len(cells) else None


def text_of_row(cells: Sequence[Any]) -> str:
    """Short enough to show."""
    return " | ".join(text.strip() for text in as_headings(cells) if text.strip())[:_LONGEST_TEXT]


def is_date(cell: object) -> bool:
    """True for the `12.03.2021` beside a signature."""
    return bool(_DATE.fullmatch(str(cell).strip()))


def _are_numbers(column: Sequence[Any]) -> bool:
    try:
        return not _NO_NUMBER.search("\n" + "\n".join(column))
    except TypeError:
        return all(isinstance(cell, int | float) for cell in column)


def are_plain_cases(columns: Sequence[Sequence[Any]], block: Block, is_label: Callable[[str], bool]) -> bool:
    """True if all the rows have their inputs' numbers and nothing loose, as nearly all of a long table do."""
    width = len(columns)
    loose = (columns[place] for place in (*block.unheaded, *range(len(block.header), width)) if place < width)
    if any(cell is not None and cell != "" for column in loose for cell in set(column)):
        return False
    if any(states_values(text_of(columns[place])) for place in block.own if place < width):
        return False
    full = (place for place in block.numeric if place < width and _are_numbers(columns[place]))
    first, second = next(full, None), next(full, None)
    if first is None or second is not None:
        return first is not None
    labels = {cell for column in columns[:first] for cell in column if isinstance(cell, str)}
    return not any(map(is_label, labels))


def are_column_numbers(cells: Sequence[Any]) -> bool:
    """The `1 2 3` under the header of a GOST table."""
    texts = (str(cell).strip(" ()").removesuffix(".0") for cell in cells if not is_blank(cell))
    count = 0
    for count, text in enumerate(texts, 1):
        if text != str(count):
            return False
    return count > 1


def is_row_of_units(cells: Sequence[Any], block: Block) -> bool:
    """True where the columns of numbers have units, and nothing else but dashes."""
    filled = [cell for place in block.numeric if str(cell := cell_at(cells, place) or "").strip(" -–—")]
    return bool(filled) and all(map(is_unit, filled))


def without_units(header: Sequence[str], units: Sequence[str]) -> list[str]:
    """The headings, less a unit that a row of units repeats or replaces."""
    return [
        re.split(r"[,(\[]", heading)[0] if is_unit(cell_at(units, place)) and unit_ending(heading) else heading
        for place, heading in enumerate(header)
    ]


def looks_like_case(cells: Sequence[Any], main: Block) -> bool:
    """For a row with no header above it. A title has a word before each of its numbers."""
    values = [is_number(cell) and not is_year(cell) for cell in cells if not is_blank(cell)]
    if sum(is_number(cell_at(cells, place)) for place in main.numeric) == len(main.numeric) > 1:
        return True
    in_turn = any(first and second for first, second in pairwise(values))
    unexplained = sum(values) > 1 and not _OF_A_DOCUMENT.search(text_of(cells))
    return in_turn or unexplained or values == [True] or bool(_UNSPLIT_NUMBERS.search(text_of(cells)))


def states_values(text: str) -> bool:
    """True if a remark may give an input: a number after `=` or a colon, or before the unit of a load."""
    return any(sign in text for sign in "=: ") and bool(_STATES_A_VALUE.search(text) or ASTERN.search(text))


def may_be_title(cells: Sequence[Any], block: Block) -> bool:
    """False for what may be a mistyped case, or one whose inputs are words, such as `M72`."""
    filled = {place: str(cell).strip() for place in block.matches if not is_blank(cell := cell_at(cells, place))}
    with_digits = [text for text in filled.values() if re.search(r"\d", text)]
    is_word = any(place not in block.numeric and " " not in text for place, text in filled.items())
    return not (is_word or (with_digits and len(filled) > 1))


def is_note(cells: Sequence[Any], *, after_note: bool) -> bool:
    """A footnote or a signature, or a further line of one."""
    texts = [str(cell).strip() for cell in cells if not is_blank(cell)]
    return bool(texts) and (bool(_NOTE.match(texts[0])) or (after_note and len(texts) == 1 and " " in texts[0]))


def other_unit(cells: Sequence[Any], block: Block) -> InputError | None:
    """For `Dimensions in cm` over columns that would be read in millimetres."""
    for spelling in _IN_UNIT.findall(text_of(cells)):
        if unit := find_unit(spelling.rstrip(".")):
            alike = {p: match.unit for p, match in block.matches.items() if match.unit.measures == unit.measures}
            for place, read in alike.items():
                if read is not unit and not unit_ending(heading := block.header[place]):
                    return InputError(_OTHER_UNIT.format(unit=unit.label, heading=quoted(heading), read=read.label))
    return None


def totals(column: Sequence[Any]) -> Iterator[int]:
    """The places of rows of totals. A sum of diameters may well be a diameter, so only the label tells."""
    text = text_of(column).lower()
    if any(word in text for word in ("total", "sum", "сумма", "итог", "всего")):  # far quicker than the pattern
        yield from (row for row, cell in enumerate(column) if isinstance(cell, str) and _TOTAL.match(cell))
