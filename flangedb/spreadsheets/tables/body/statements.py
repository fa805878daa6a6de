"""Inputs written outside a table's columns: `Thrust, kN | 6000`, or `Упор = 6000 кН` in one cell."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.units import find_unit
from flangedb.spreadsheets.tables.header.columns import ColumnMatcher
from flangedb.spreadsheets.tables.header.heading_words import meaning_of
from flangedb.spreadsheets.tables.header.headings import Doubt, Match
from flangedb.spreadsheets.tables.header.suspects import is_gear_ratio
from flangedb.spreadsheets.tables.quantities import LOADS_AND_STRENGTHS, is_load, is_numeric, unit_ending
from flangedb.spreadsheets.tables.source import is_blank, is_number

_NUMBER = re.compile(r"(?<![\w.,/^])[-−]?\d++(?:[ \u00a0\u202f]\d{3}(?!\d))*+(?:[.,]\d++)*+(?:[eE][-+]?\d++)?+")
_WORD = re.compile(r"[^\s,;()]++")
_CLAUSE_END = re.compile(r"[;\n]|[.:] (?=[A-ZА-Я])")
_AROUND_LABEL = " \u00a0\t\n,;.=:≈~-–—*Øø⌀"
_TONNAGE = ("t", "т", "kg", "кг")  # in a title, a ship's and not a load
_LOAD_WORD = re.compile(r"\b(?:loads?|forces?|pull|нагрузк[аи]|сил[аы]|усили[ея]|тяга)\b", re.I)
_KNOTS = re.compile(r"(?:speed|скорость)\b.{0,40}\bkn\b", re.I)
_BOLT_COUNT = re.compile(
    r"(?:^|[,;:(] ?|\b(?:has|have|with|only|по|на|только|имеет|имеют) )\d{1,2} (?:bolts|болта|болтах|болтов)\b"
    r"|\bболтов[ :–—-]{1,3}\d{1,2}\b",
    re.I,
)
ASTERN = re.compile(r"\b(?:astern|reverse|задний ход|зх|реверс)[ :=?–—-]{1,4}(?:yes|true|да|есть)\b", re.I)
_LONGEST_LABEL = 120
_MOST_WORDS = 4


class Statement(NamedTuple):
    """`cell` is the value as written. Without a `match` it only may be meant for the input, and cannot be read."""

    label: str
    name: str
    cell: Any
    match: Match | None


class _Quantity(NamedTuple):
    labels: list[str]
    """The cells, or the part of a cell, before the number."""
    cell: Any
    unit: str
    announced: bool
    """It has its own cell, or follows `=` or a colon."""
    whole: bool
    """Nothing follows that could change its meaning."""
    after: str = ""
    """The words that follow the unit, as in `6000 kN thrust`."""


def is_year(cell: object) -> bool:
    """2000 is more often a load."""
    text = str(cell).strip()
    return len(text) == 4 and text.isdecimal() and 1950 < int(text) < 2100 and int(text) % 50 != 0


def _unit_after(text: str, start: int) -> tuple[str, int]:
    """The unit that `text` has at `start`, and where it ends."""
    window = text[start : start + 30]
    for word in reversed(list(_WORD.finditer(window))[:3]):
        if (unit := window[: word.end()].strip(" \u00a0.()")) and find_unit(unit):
            return unit, start + word.end()
    return "", start


def _quantities(cells: Sequence[Any]) -> Iterator[_Quantity]:
    labels: list[str] = []
    for place, cell in enumerate(cells):
        following = cells[place + 1] if place + 1 < len(cells) else ""
        unit_cell = following.strip(" ()") if isinstance(following, str) and find_unit(following.strip(" ()")) else ""
        if not isinstance(cell, str):
            yield _Quantity(labels, cell, unit_cell, True, not is_number(following))
            labels = []
            continue
        done = 0
        for number in _NUMBER.finditer(cell):
            if number.start() < done:
                continue
            before = cell[max(done, number.start() - _LONGEST_LABEL) : number.start()].rstrip()
            first = not done
            unit, done = _unit_after(cell, number.end())
            rest = cell[done : done + 20].strip(" .)")
            announced = before.endswith(("=", ":", "≈", ";")) or (first and not before.strip(_AROUND_LABEL))
            whole = bool(re.match(r"[,;] *[^\d ]|\n", rest)) if rest else not is_number(following)
            labels.append(_CLAUSE_END.split(before.rstrip(";"))[-1] if before else "")
            yield _Quantity(labels, number[0], unit or ("" if rest else unit_cell), announced, whole, rest)
            labels = []
        if not done:
            labels = [*labels[-2:], cell[:_LONGEST_LABEL]]


class StatementReader:
    """Finds them among cells that are no case. A year or a project's number has no input's name before it."""

    def __init__(self, matcher: ColumnMatcher) -> None:
        self._matcher, self._fields = matcher, matcher.fields
        self.heading = lru_cache(4096)(matcher.read)
        self.names_input = lru_cache(4096)(self._names_input)

    def _names_input(self, text: str) -> bool:
        """By its very name, which is quicker to tell than a likeness."""
        matcher = self._matcher
        return matcher.is_assigned(text) or (not matcher.is_kept(text) and matcher.headings.score([text]) > 0)

    def ends_in_name(self, label: str) -> bool:
        """True for `checked at thrust`, but not for `crane load`."""
        words = label.split()[-_MOST_WORDS:]
        endings = (" ".join(words[start:]) for start in range(len(words)))
        return any(len(ending) > 3 and self.names_input(ending) for ending in endings)

    def _named_after(self, quantity: _Quantity) -> list[Statement] | None:
        """None unless an input's name follows the number and its unit."""
        words = _WORD.findall(quantity.after) if quantity.unit and quantity.after[:1].isalpha() else []
        for count in range(len(words), 0, -1):
            label = " ".join(words[:count])
            heading = f"{label}, {quantity.unit}"
            found = self.heading(heading) if len(label) > 3 and self.names_input(heading) else None
            if isinstance(found, Match) and is_load(self._fields[found.name]):
                return [] if self._matcher.is_kept(label) else [Statement(label, found.name, quantity.cell, None)]
        return None

    def _doubts(self, label: str, quantity: _Quantity) -> list[str]:
        """The inputs that a number may be meant for, when its label is not simply one of theirs."""
        words, unit = label.split(), quantity.unit
        if unit or quantity.announced:
            for count in range(min(len(words), _MOST_WORDS), 0, -1):
                ending = " ".join(words[-count:])
                heading = f"{ending}, {unit}" if unit else ending
                if (unit or len(ending) > 3) and self.names_input(heading) and (found := self.heading(heading)):
                    return [found.name]
        kind = find_unit(unit) if unit else unit_ending(label) if quantity.announced and len(words) > 1 else None
        tonnage = (unit or label.rpartition(" ")[2]).strip("()").lower() in _TONNAGE
        measures = kind.measures if kind and not tonnage else None
        if not measures and (unit or quantity.announced) and _LOAD_WORD.search(label):
            measures = "force"
        if measures not in LOADS_AND_STRENGTHS or _KNOTS.search(f"{label} {unit}"):
            return []
        return [name for name, field in self._fields.items() if field.unit.measures == measures]

    def _of_quantity(self, quantity: _Quantity) -> list[Statement]:
        pieces = [piece for label in quantity.labels if (piece := label.strip(_AROUND_LABEL))]
        if any(map(self._matcher.is_kept, pieces)):
            return []
        cell, unit = quantity.cell, quantity.unit
        label = ", ".join(pieces)
        doubt: Doubt | Match | None = None
        for text in (", ".join(pieces[start:]) for start in range(len(pieces))):
            stated = unit_ending(text)
            heading = f"{text}, {unit}" if unit and stated is not find_unit(unit) else text
            plain = quantity.announced or bool(unit or stated)
            if not (quantity.announced or self.names_input(heading)):
                continue
            if not plain and (len(text) <= 3 or "," in text or is_year(cell)):
                continue
            found = self.heading(heading)
            if isinstance(found, Match) and plain and quantity.whole:
                return [Statement(text, found.name, cell, found)]
            doubt = doubt or found
        if isinstance(cell, InputError) and not doubt:
            raise cell
        if not doubt and (named := self._named_after(quantity)) is not None:
            return named
        names = [doubt.name] if doubt else self._doubts(label, quantity)
        if not (names or unit or is_year(cell)) and quantity.announced and is_gear_ratio(label):
            names = [name for name in self._fields if name == "speed_rpm"]
        return [Statement(label or f"{cell} {unit}", name, cell, None) for name in names]

    def _in_words(self, cells: Sequence[Any]) -> Iterator[Statement]:
        """`Thread: M72`, `Series | thrust`: a value that is no number."""
        for place, cell in enumerate(cells):
            if isinstance(cell, str):
                label, *rest = re.split("[=:]", cell[: 2 * _LONGEST_LABEL], maxsplit=1)
                value = "".join(rest).strip() or (cells[place + 1] if place + 1 < len(cells) else None)
                if isinstance(value, str) and not is_number(value) and self.names_input(label):
                    found = self.heading(label)
                    if isinstance(found, Match) and not self.names_input(value) and not find_unit(value):
                        field = self._fields[found.name]
                        # `Bolts: stainless` is no count, but a load in words must not pass for none.
                        if is_load(field) or field.parse or not is_numeric(field):
                            yield Statement(label, found.name, value, found)
                is_material = value is not None and meaning_of(label) & {"steel", "material"}
                if is_material and not self._matcher.is_kept(label) and not self.names_input(label):
                    doubt = self._matcher.headings.suspect(label, list(self._fields))
                    yield from [Statement(label, doubt.name, None, None)] if doubt else []
                astern = ASTERN.search(" ".join(map(str, cells[place : place + 2])))
                if astern and astern.start() < len(cell) and (direction := self._fields.get("direction")):
                    yield Statement(astern[0], direction.name, "astern", Match(direction.name, direction.unit))
                count = _BOLT_COUNT.search(cell) if "bolt_count" in self._fields else None
                if count and not self._matcher.is_kept(label := count[0].strip(",;:( ")):
                    yield Statement(label, "bolt_count", None, None)

    def inputs_named(self, cells: Sequence[Any]) -> dict[int, str]:
        """The inputs that the cells name, by place."""
        labels = ((p, cell) for p, cell in enumerate(cells) if isinstance(cell, str) and self.is_label(cell))
        return {place: found.name for place, cell in labels if (found := self.heading(cell))}

    def is_label(self, text: str) -> bool:
        """Like `names_input`, but rules out at once numbers, and tags such as `J1204` that differ in every row."""
        return not (text[-2:].isdigit() or is_blank(text) or is_number(text)) and self.names_input(text)

    def read(self, cells: Sequence[Any]) -> list[Statement]:
        """Raises the InputError of a cell that cannot be read, as it may hide anything."""
        filled = [cell for cell in cells if not is_blank(cell)]
        if any(isinstance(cell, str) and self._matcher.is_kept(cell) for cell in filled[:1]):
            return []
        found = [statement for quantity in _quantities(filled) for statement in self._of_quantity(quantity)]
        if not found and len(filled) > 1 and is_number(filled[0]) and not is_year(filled[0]):
            after = filled[1]  # `6000 | Thrust, kN`
            if isinstance(after, str) and isinstance(match := self.heading(after), Match):
                found = [Statement(after, match.name, filled[0], None)]
        named = {statement.name for statement in found}
        return found + [statement for statement in self._in_words(filled) if statement.name not in named]
