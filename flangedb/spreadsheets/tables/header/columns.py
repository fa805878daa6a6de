"""Which input each column of one header gives."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text, join, message
from flangedb.base.units import find_unit
from flangedb.rules.core.fields import InputField
from flangedb.spreadsheets.tables.header.heading_words import cleaned, meaning_of
from flangedb.spreadsheets.tables.header.headings import Doubt, Headings, Match, TradeMatch
from flangedb.spreadsheets.tables.header.suspects import is_gear_ratio, repeated_load
from flangedb.spreadsheets.tables.quantities import unit_ending

TWICE = message("the columns {first} and {second} both give <{name}>", "столбцы {first} и {second} оба задают <{name}>")
_DOUBTFUL = Text("the column {heading} {problem}", "столбец {heading} {problem}")
_OR_KEEP = message(
    "{doubt}. If it is a column of your own, give <--keep {heading}>",
    "{doubt}. Если это ваш собственный столбец, задайте <--keep {heading}>",
)
_BESIDE_INPUT = message("may give <{name}>, whose own cell is empty", "может задавать <{name}>, чья ячейка пуста")
_SECOND_LOAD = message(
    "may be a second value of <{name}>; keep the one that governs, or give each a row",
    "может быть вторым значением <{name}>; оставьте расчётное или заведите строку для каждого",
)
_GEARED = message(
    "may be a gear ratio, but <{name}> is taken for the shaft's speed; give that, after the gearbox",
    "похож на передаточное число, а <{name}> считается частотой вращения вала; задайте её после редуктора",
)
_OTHER_DOUBTS = Text("{first}. Also in doubt: {headings}", "{first}. Под сомнением также: {headings}")
_NO_SUCH_INPUT = message(
    "<--column> {heading}: {target} is not an input's name, alone or with a unit that fits it",
    "<--column> {heading}: {target} — не имя исходной величины (одно или с подходящей единицей)",
)
_OTHER_KIND = message(
    "<--column> {heading}: {unit} is not a unit of <{name}>; give the unit after the name",
    "<--column> {heading}: {unit} — не единица <{name}>; укажите единицу после имени",
)


class DoubtfulColumn(NamedTuple):
    """`candidates` are the inputs that it may be meant for, the likeliest first."""

    heading: str
    candidates: tuple[str, ...]
    problem: Text


class DoubtfulColumnsError(InputError):
    """Columns that `keep` or `assign` must settle before the table can run."""

    def __init__(self, text: Text, field: str | None = None, columns: Sequence[DoubtfulColumn] = ()) -> None:
        super().__init__(text, field)
        self.columns = list(columns)


def heading_key(heading: str) -> str:
    """A heading as `keep` and `assign` compare it."""
    return " ".join(heading.split()).casefold()


def _assigned(heading: str, target: str, fields: Mapping[str, InputField], headings: Headings) -> Match:
    """`thrust_kn`, `thrust_kn, tf` or any heading that is understood. A name alone leaves the column its own unit."""
    name, *rest = re.split(r"[\s,:(]+", target.strip(), maxsplit=1)
    if name in fields:
        own = fields[name].unit
        stated = rest[0].strip(" ()") if rest else ""
        unit = find_unit(stated, own.measures) if stated else unit_ending(heading, own.measures) or own
        if unit and unit.measures == own.measures:
            return Match(name, unit)
        if unit and not stated:
            raise InputError(_OTHER_KIND.format(heading=quoted(heading), unit=unit.label, name=name), name)
    elif isinstance(found := headings.read(target), Match):
        return found
    raise InputError(_NO_SUCH_INPUT.format(heading=quoted(heading), target=quoted(target)))


class Columns(NamedTuple):
    """By place in the header. A doubt here spoils only the rows that leave the input itself empty."""

    matches: dict[int, Match]
    doubts: dict[int, Doubt]


class ColumnMatcher:
    """Reads headers as the user's `keep` and `assign` direct."""

    def __init__(
        self, fields: Mapping[str, InputField], headings: Headings, keep: Collection[str], assign: Mapping[str, str]
    ) -> None:
        self.fields, self.headings = fields, headings
        self._assigned = {heading_key(h): _assigned(h, target, fields, headings) for h, target in assign.items()}
        self._kept = set(map(heading_key, keep)) - self._assigned.keys()

    def is_kept(self, heading: str) -> bool:
        """True for what the user has declared their own."""
        return heading_key(heading) in self._kept

    def is_assigned(self, heading: str) -> bool:
        """True for what the user has given an input."""
        return heading_key(heading) in self._assigned

    def read(self, heading: str) -> Match | Doubt | None:
        """None for the user's own."""
        if self.is_kept(heading):
            return None
        return self._assigned.get(heading_key(heading)) or self.headings.read(heading)

    def _candidates(self, name: str, unsupplied: Sequence[str]) -> tuple[str, ...]:
        measures = self.fields[name].unit.measures
        return tuple(dict.fromkeys([name, *(n for n in unsupplied if self.fields[n].unit.measures == measures)]))

    def _against_given(self, heading: str, given: Mapping[str, str]) -> Doubt | None:
        """For a column that calls into question an input that is given. `given` has each one's heading."""
        heading, has_torque = cleaned(heading), "torque_knm" in given
        is_shafts = meaning_of(given.get("speed_rpm", "")) & {"shaft", "propeller", "screw"}
        if "speed_rpm" in self.fields and not (has_torque or is_shafts) and is_gear_ratio(heading):
            return Doubt("speed_rpm", _GEARED.format(name="speed_rpm"))
        loads = [self.fields[n] for n in given if n in self.fields and not (has_torque and n.startswith("power"))]
        name = repeated_load(heading, loads)
        return Doubt(name, _SECOND_LOAD.format(name=name)) if name else None

    def match(self, header: Mapping[int, str], supplied: Collection[str], *, keyed_rows: bool = False) -> Columns:
        """Refuses a header that could mislead. `supplied` are the inputs that come from elsewhere."""
        matches: dict[int, Match] = {}
        doubts: dict[int, Doubt] = {}
        places: dict[str, int] = {}
        read = {place: self.read(heading) for place, heading in header.items()}
        declared = {found.name for found in read.values() if type(found) is Match}
        for place, heading in header.items():
            found = read[place]
            if isinstance(found, TradeMatch) and found.name in declared:
                found = Doubt(found.name, _BESIDE_INPUT.format(name=found.name))
            if isinstance(found, Doubt):
                doubts[place] = found
            elif found:
                first = places.setdefault(found.name, place)
                if first != place and not keyed_rows:
                    twice = TWICE.format(first=quoted(header[first]), second=quoted(heading), name=found.name)
                    both = [DoubtfulColumn(header[p], (found.name,), twice) for p in (first, place)]
                    raise DoubtfulColumnsError(twice, None, both)
                matches[place] = found
        unsupplied = [name for name in self.fields if name not in places and name not in supplied]
        given = dict.fromkeys(supplied, "") | {name: header[place] for name, place in places.items()}
        contested = set()
        for place, heading in header.items():
            if place in matches or self.is_kept(heading):
                continue
            like = doubts[place].name if place in doubts else None
            if like is not None and like not in places:
                continue
            if found := self._against_given(heading, given):
                doubts[place] = found
                contested.add(place)
            elif found := self.headings.suspect(heading, unsupplied, like):
                doubts[place] = found
        refused: dict[int, DoubtfulColumn] = {}
        for place, doubt in doubts.items():
            problem = _DOUBTFUL.format(heading=quoted(header[place]), problem=doubt.problem)
            doubts[place] = doubt._replace(problem=_OR_KEEP.format(doubt=problem, heading=quoted(header[place])))
            if place in contested or (doubt.name not in places and not keyed_rows):
                refused[place] = DoubtfulColumn(header[place], self._candidates(doubt.name, unsupplied), problem)
        if refused:
            first, *others = sorted(refused)
            message = doubts[first].problem
            if others:
                message = _OTHER_DOUBTS.format(first=message, headings=join(", ", (quoted(header[p]) for p in others)))
            raise DoubtfulColumnsError(message, doubts[first].name, [refused[p] for p in sorted(refused)])
        return Columns(matches, doubts)
