"""Which of the printed tables a heading belongs to, and what each of its columns holds."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from flangedb.catalog.columns import COLUMNS
from flangedb.spreadsheets.copies.grid import PICTURE, Cell, Row, filled

Kind = Literal["sizes", "bolts", "nuts", "coefficients"]
KINDS: dict[str, Kind] = {
    "1": "sizes",
    "2": "sizes",
    "3": "bolts",
    "4": "nuts",
    "a1": "coefficients",
    "a2": "coefficients",
}
PIN = "split_pin_diameter_mm"
"""Its printed cell, 20 × 250, holds the length too."""
PIN_LENGTH = "split_pin_length_mm"
ORDER: dict[Kind, list[str]] = {
    "sizes": [
        *("shaft_diameter_mm", "flange_diameter_mm", "bolt_circle_mm", "recess_diameter_mm", "recess_depth_mm"),
        *("flange_thickness_mm", "bolt_count", "shank_diameter_mm", "cylindrical_length_mm", "shank_length_mm"),
        *("cylindrical_mass_kg", "taper_large_diameter_mm", "taper_joint_diameter_mm", "taper_small_diameter_mm"),
        *("conical_length_mm", "taper_length_mm", "taper_projection_mm", "conical_mass_kg"),
    ],
    "bolts": [
        *("thread_diameter_mm", "pitch_mm", "shank_diameter_mm", "head_diameter_mm", "head_height_mm"),
        *("across_flats_mm", "thread_length_mm", "undercut_diameter_mm", "undercut_width_mm"),
        *("undercut_narrow_width_mm", "undercut_radius_mm", "end_diameter_mm", "end_length_mm"),
        *("end_second_diameter_mm", "end_second_length_mm", "split_pin_hole_mm"),
    ],
    "nuts": ["thread_diameter_mm", *(n for n, column in COLUMNS.items() if column.table == "nuts" and n != PIN_LENGTH)],
    "coefficients": [
        "shaft_diameter_mm",
        *(n for n, column in COLUMNS.items() if column.table == "joint_coefficients"),
    ],
}
_LOOK_ALIKES = str.maketrans("АВДЕКМНОРСТавдекмнорстпІі", "ABDEKMHOPCTabdekmnopctnll")
_WORDS = {
    r"шейки|диаметр вала|shaft (?:journal )?diam|journal": "D",
    r"отверстий|число болтов|number of (?:holes|bolts)|holes": "z",
    r"масса|mass|weight": "mass",
    r"прорез|slots": "slots",
    r"шплинта|split.pin": "pin",
    r"шаг|pitch": "P",
}
_UNLETTERED = {"nut_slot_count": "slots", PIN: "pin", PIN_LENGTH: "pin"}
_UNIT = re.compile(r"(?:^|(?<=[\s,(]))(мм|mm|кг|kg|дм|dm|[сc][мm] ?2|1/[мm]|[мm] ?[-−]1|см|cm|м|m|г|g|in|lb)\b\.?\)?")
_SUFFIXES = {"мм": "mm", "кг": "kg", "дм": "dm", "см2": "cm2", "1/м": "per_m", "1/m": "per_m", "м-1": "per_m"}
_SYMBOL_BY_UNIT = {"per_m": "Am", "cm2": "fn", "dm": "RT"}
_SAYS_NOTHING = re.compile(
    r"не менее|at least|min\b|фланцы|болты|цилиндрические|конические|проточки|концевая часть(?: болта)?|номин\w*"
    r"|flanges?|bolts?|cylindrical|conical|undercuts?|\bend\b|размеры",
    re.IGNORECASE,
)
_GROUPS: dict[Kind, str] = {"sizes": "фланцы|цилиндрические|конические", "bolts": "проточки|концевая"}


class Label(NamedTuple):
    """What the cells above one column say. `symbol` is `?` for words that name no column of the standard."""

    symbol: str
    unit: str
    words: str


class Heading(NamedTuple):
    """The quantity in each column, None where it is not known, and the places of the grid that each column takes."""

    kind: Kind
    names: Sequence[str | None]
    places: Sequence[range]
    aligned: bool = False
    """It has blanks where the print has merged cells, so a row of text under it has them too."""


@cache
def symbol_of(name: str, kind: Kind) -> str:
    """A column's symbol without its underscore, or a word for one that has no symbol."""
    if (kind, name) == ("nuts", "thread_diameter_mm"):
        return "d"
    return COLUMNS[name].symbol.replace("_", "") or _UNLETTERED.get(name, "mass")


def _label(texts: Sequence[str]) -> Label:
    symbol = unit = ""
    said = []
    for text in texts:
        text = unicodedata.normalize("NFKC", text[:200]).replace(PICTURE, " ")
        text = re.sub(r"(?<=[а-я])- ?\n?(?=[а-я])", "", text)
        text = " ".join(re.sub(r"\\(?:text|mathrm)|</?\w+>|[$_{}^*]", "", text).split())
        said.append(text := re.sub(r"^([AАfR]) (?=\w\b)", r"\1", text))
        if found := _UNIT.search(text):
            spelt = found[1].replace(" ", "").replace("−", "-").replace("cм", "см")
            unit, text = _SUFFIXES.get(spelt, spelt), text[: found.start()] + text[found.end() :]
        rest = _SAYS_NOTHING.sub("", text).strip(" ,.;:()")
        lettered = re.search(r"(?:^|\s)([^\W\d] ?[\dOОlI]{1,2}|[A-Za-z]|[AАfR]\w{1,2}|^\w)$", rest)
        worded = next((name for words, name in _WORDS.items() if re.search(words, text.lower())), "")
        if lettered and worded not in ("mass", "slots", "pin"):
            symbol = lettered[1].replace(" ", "").translate(_LOOK_ALIKES)
            symbol = symbol[0].replace("I", "l") + symbol[1:].translate(str.maketrans("Ool", "001"))
        elif worded or (rest and not symbol):
            symbol = worded or "?"
    return Label(symbol or _SYMBOL_BY_UNIT.get(unit, ""), unit, " ".join(said).lower())


def _in_unit(label: Label, name: str) -> bool:
    """A tier of "mm" may run over a count too."""
    return not label.unit or name.endswith(f"_{label.unit}") or (label.unit == "mm" and name.endswith("_count"))


def _is(label: Label, name: str, kind: Kind) -> bool:
    symbol = symbol_of(name, kind)
    if not _in_unit(label, name):
        return False
    if symbol in ("fn", "RT"):  # the only f and the only R, whose subscripts copies garble
        return label.symbol[:1] == symbol[0] and not label.symbol[1:].isdigit()
    return label.symbol.lower() == symbol.lower() or (symbol, label.symbol) == ("d0", "d")


def _by_order(labels: Sequence[Label], kind: Kind) -> bool:
    """Every printed column is there, and no label speaks against its place."""

    def fits(label: Label, name: str) -> bool:
        symbol = symbol_of(name, kind)
        if not _in_unit(label, name):
            return False
        if label.symbol in ("", symbol[0]) or _is(label, name, kind):
            return label.symbol == symbol or (label.symbol, symbol) not in swapped
        garbled = label.symbol[0] == symbol[0] and not label.symbol[1:].isdigit()
        return garbled and not any(_is(label, other, kind) for other in ORDER[kind])

    both_cases = {"D1", "d1"} <= {label.symbol for label in labels}
    swapped = {("D1", "d1"), ("d1", "D1"), ("D2", "d2"), ("d2", "D2")} if both_cases else set()
    return len(labels) == len(ORDER[kind]) and all(map(fits, labels, ORDER[kind]))


def _by_name(labels: Sequence[Label], kind: Kind) -> list[str | None]:
    """For some of the columns, or for all in another order. A quantity that is named twice is read from neither."""
    names: list[str | None] = []
    case_is_lost = any(label.symbol in ("d", "d3", "D4", "D6", "B1", "B2", "L1", "L2", "H1") for label in labels)
    for label in labels:
        before = names[-1] if names else None
        found = [name for name in ORDER[kind] if _is(label, name, kind)]
        if len(found) > 1 and label.symbol == "mass":
            cylindrical, conical = (re.search(words, label.words) for words in ("цилиндр|cylind", "конич|conic"))
            after = [name for name in found if ORDER[kind][ORDER[kind].index(name) - 1] == before]
            found = found[:1] if cylindrical else found[1:] if conical else after
        elif len(found) > 1 and (group := re.search("фланц|flange|(болт|bolt)", label.words)) and kind == "sizes":
            found = found[1:] if group[1] else found[:1]
        elif len(found) > 1:  # D1 and d1 differ in case alone
            found = [name for name in found if symbol_of(name, kind) == label.symbol and not case_is_lost]
        names.append((PIN_LENGTH if found[0] == before == PIN else found[0]) if found else None)
    counts = Counter(names)
    return [name if counts[name] == 1 else None for name in names]


def _columns(rows: Sequence[Row]) -> tuple[list[Label], list[range]]:
    """Word cuts a column into slivers where the borders of other rows fall; under one heading they are one."""
    stacks: list[list[Cell]] = []
    places: list[range] = []
    for place in range(max(map(len, rows))):
        stack = [row[place] for row in rows if place < len(row)]
        if stacks and filled(stack) and stack == stacks[-1]:
            places[-1] = range(places[-1].start, place + 1)
        else:
            stacks.append(stack)
            places.append(range(place, place + 1))
    headed = [place for place, stack in enumerate(stacks) if filled(stack)]
    kept = slice(headed[0], headed[-1] + 1)
    return [_label([cell.text for cell in filled(stack)]) for stack in stacks[kept]], places[kept]


def _evidence(labels: Sequence[Label], kind: Kind) -> int:
    named = sum(any(_is(label, name, kind) for label in labels) for name in ORDER[kind])
    words = " ".join(label.words for label in labels)
    return named + (len(set(re.findall(_GROUPS[kind], words))) if kind in _GROUPS else 0)


def printed_order(kind: Kind, first: Row) -> Heading | None:
    """For rows with no heading of their own, if the first has a cell for each printed column."""
    starts = [place for place, cell in enumerate(first) if not place or cell is not first[place - 1]]
    places = [range(start, end) for start, end in zip(starts, [*starts[1:], len(first)], strict=True)]
    if len(places) != len(ORDER[kind]):
        places = [place for place in places if first[place.start].text]
        if not places or places[-1].stop - places[0].start != sum(map(len, places)):
            return None
    return Heading(kind, ORDER[kind], places) if len(places) == len(ORDER[kind]) else None


def _ragged(rows: Sequence[Row], kind: Kind) -> bool:
    """Text copied from a page leaves merged cells out. Then each line must name its columns in the printed order."""
    seen = 0
    for row in rows:
        remaining = iter(ORDER[kind])
        for label in (_label([cell.text]) for cell in filled(row)):
            if any(_is(label, name, kind) for name in ORDER[kind]):
                seen += 1
                if not any(_is(label, name, kind) for name in remaining):
                    return False
    return seen >= 3


def says_nothing(rows: Sequence[Row]) -> bool:
    """True for a heading whose symbols are all pictures."""
    return not any(_label([cell.text]).symbol for row in rows for cell in filled(row))


def read_heading(rows: Sequence[Row], *, is_text: bool, expected: Kind | None) -> Heading | None:
    """`expected` is the kind that a caption or the user names: for it, two columns are enough."""
    labels, places = _columns(rows)
    singles = [_label([cell.text]) for row in rows for cell in filled(row)]
    points = {kind: _evidence([*labels, *singles], kind) for kind in ORDER}
    aligned = len(rows) > 1 and not rows[-1][0].text
    for kind in sorted(ORDER, key=lambda kind: (_by_order(labels, kind), points[kind], kind == expected), reverse=True):
        if points[kind] < 3 and kind != expected:
            continue
        if _by_order(labels, kind):
            return Heading(kind, ORDER[kind], places, aligned)
        if points[kind] < max(points.values()):
            continue
        if is_text and len(rows) > 1 and len(set(map(len, rows))) > 1 and not aligned and _ragged(rows, kind):
            return Heading(kind, ORDER[kind], [range(place, place + 1) for place in range(len(ORDER[kind]))])
        names = _by_name(labels, kind)
        if ORDER[kind][0] in names and sum(map(bool, names)) >= (2 if kind == expected else 3):
            return Heading(kind, names, places, aligned)
    return None
