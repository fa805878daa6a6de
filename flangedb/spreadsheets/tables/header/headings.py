"""Which input a column's heading names, and in what unit; or which it comes too close to for comfort."""

import difflib
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from flangedb.base.errors import quoted
from flangedb.base.text import Text, join_first, mention, message
from flangedb.base.units import NO_UNIT, Unit, find_unit, unit_of
from flangedb.designations.spelling import fold
from flangedb.rules.core.fields import InputField
from flangedb.spreadsheets.tables.header import vocabulary
from flangedb.spreadsheets.tables.header.heading_words import (
    Split,
    cleaned,
    meaning_of,
    meanings_of_phrases,
    splits,
    without_unit,
    words_of,
)
from flangedb.spreadsheets.tables.header.suspects import is_plainly_own, stem_of, suspected_inputs
from flangedb.spreadsheets.tables.quantities import COUNTS, is_unit_or_count

_GOES_WITHOUT_SAYING = ("", "mm", "rpm", "deg")
_MAY_BE_RATED = ("torque", "thrust", "shear_force", "bending_moment", "power", "speed")
_CLOSE = 0.8
_WORD_ROOT = 5  # letters that a Russian word keeps in every case

_NO_UNIT = message(
    "has no unit; name it <{name}>, or add the unit", "без единицы измерения; укажите её или назовите <{name}>"
)
_WRONG_UNIT = message(
    "looks like <{name}>, but {rest} is not its unit", "похож на <{name}>, но {rest} — не его единица"
)
_MISSPELT = message("looks like a misspelt <{name}>", "похож на <{name}> с опечаткой")
_SYMBOL_ALONE = message(
    "may be the symbol of <{name}>; add its unit or name", "может означать <{name}>; добавьте единицу или имя"
)
_SAME_KIND = Text(
    "is no input, but may be meant for one that is left out: {names}",
    "не распознан, но может означать незаданную величину: {names}",
)
_TWO_MEANINGS = message("can mean <{name}> or <{other}>", "может означать <{name}> или <{other}>")


class Match(NamedTuple):
    """The column holds the input `name`, in `unit`."""

    name: str
    unit: Unit


class TradeMatch(Match):
    """A match by the trade's words or units. It gives way to a column that has the input's own name or label."""


class Doubt(NamedTuple):
    """The column may be meant for the input `name`, but cannot be taken for it."""

    name: str
    problem: Text


def _key(text: str) -> str:
    return "".join(words_of(text))


def _symbol_key(text: str) -> str:
    return re.sub("[ _]", "", fold(text))


def _trade_symbol_key(text: str) -> str:
    key = _symbol_key(text)
    return key[:1] + fold(key[1:].casefold())


def _roots(text: str) -> set[str]:
    return {word[:_WORD_ROOT] for word in words_of(text)}


def _beside_symbol(base: str) -> Iterator[tuple[str, str]]:
    """The name and the symbol, if the heading's last or first word is one."""
    words = re.split(r"[ ,()]+(?!\d)", base.strip(" ()"))
    if len(words) > 1:
        yield " ".join(words[:-1]), words[-1]
        yield " ".join(words[1:]), words[0]


class Headings:
    """Reads headings for one set of inputs. A symbol alone is taken only with `bare_symbols`: `n` may be anything."""

    def __init__(self, fields: Mapping[str, InputField], *, bare_symbols: bool = False) -> None:
        self._fields = fields
        self._bare_symbols = bare_symbols
        self._names = {_key(name): name for name in fields}
        self._labels: dict[str, list[str]] = {}
        self._symbols: dict[str, list[str]] = {}
        self._phrases: dict[frozenset[str], list[str]] = {}
        self._trade_symbols: dict[str, list[str]] = {}
        self._symbols_in_any_case: set[tuple[str, str]] = set()
        self._roots: list[tuple[set[str], str]] = []
        for name, field in fields.items():
            labels = [stem_of(field), *field.label, *field.other_labels, *vocabulary.OTHER_LABELS.get(name, ())]
            forms = (form for label in labels for form in (label, label + field.symbol, field.symbol + label))
            for key in set(map(_key, forms)):
                self._labels.setdefault(key, []).append(name)
            self._roots += [(_roots(label), name) for label in labels]
            if field.symbol:
                self._symbols.setdefault(_symbol_key(field.symbol), []).append(name)
            self._learn_trade_words(name, labels)
        self._known_words = frozenset(["rated"]).union(*self._phrases)
        self._read_exactly = lru_cache(4096)(self._read_cleaned)

    def _learn_trade_words(self, name: str, labels: Sequence[str]) -> None:
        field, stems = self._fields[name], set(map(stem_of, self._fields.values()))
        stem = stem_of(field)
        phrases, symbols = vocabulary.PHRASES.get(stem, ""), vocabulary.SYMBOLS.get(stem, "").split()
        if stem == "bolt_yield" and stems.isdisjoint(vocabulary.RIVALS_FOR_YIELD):
            phrases += f";{vocabulary.UNNAMED_YIELD}"
            symbols += vocabulary.SYMBOLS_AFTER_WORDS["yield"].split()
        if "series" in stems:
            symbols += vocabulary.STANDARD_SYMBOLS.get(stem, "").split()
        meanings = meanings_of_phrases(phrases) | {words for words in map(meaning_of, labels) if len(words) > 1}
        for words in meanings:
            self._phrases.setdefault(words, []).append(name)
        for key in set(map(_trade_symbol_key, symbols)):
            self._trade_symbols.setdefault(key, []).append(name)
        symbols += vocabulary.SYMBOLS_AFTER_WORDS.get(stem.rpartition("_")[2], "").split()
        self._symbols_in_any_case |= {(_key(symbol), name) for symbol in (*symbols, field.symbol) if symbol}

    def _with_unit(self, names: list[str], unit_text: str) -> Match | Doubt:
        unit = NO_UNIT if unit_text.lower() in COUNTS else find_unit(unit_text, self._fields[names[0]].unit.measures)
        if unit is NO_UNIT:
            fitting = [name for name in names if self._fields[name].unit.suffix in _GOES_WITHOUT_SAYING]
        else:
            fitting = [name for name in names if self._fields[name].unit is unit]
            fitting = fitting or [n for n in names if unit and self._fields[n].unit.measures == unit.measures][:1]
        if unit is None or not fitting:
            return Doubt(
                names[0], (_NO_UNIT if unit is NO_UNIT else _WRONG_UNIT).format(name=names[0], rest=quoted(unit_text))
            )
        if len(fitting) > 1:
            return Doubt(fitting[0], _TWO_MEANINGS.format(name=fitting[0], other=fitting[1]))
        if unit is NO_UNIT:
            return Match(fitting[0], self._fields[fitting[0]].unit)
        is_usual = unit_of(f"_{unit.suffix}") is unit is find_unit(unit_text)  # not lbf, nor т for тс
        return (Match if is_usual else TradeMatch)(fitting[0], unit)

    def _named_by(self, text: str) -> list[str]:
        words = meaning_of(text)
        if names := self._phrases.get(words):
            return names
        rated = self._phrases.get(words - {"rated"}, [])
        return [name for name in rated if stem_of(self._fields[name]) in _MAY_BE_RATED]

    def _by_trade_words(self, split: Split) -> Match | Doubt | None:
        base, rest, set_off = split
        if len(meaning_of(base) - self._known_words) > 2:  # more than a symbol accounts for
            return None
        names = self._named_by(base) or [
            name
            for text, symbol in _beside_symbol(base)
            for name in self._labels.get(_key(text)) or self._named_by(text)
            if (_key(symbol), name) in self._symbols_in_any_case
        ]
        if names and (set_off or is_unit_or_count(rest)):
            return self._with_unit(list(dict.fromkeys(names)), rest)
        return None

    def _by_trade_symbol(self, split: Split) -> Match | Doubt | None:
        base, rest, _ = split
        names = self._trade_symbols.get(_trade_symbol_key(base))
        if names and rest and isinstance(found := self._with_unit(names, rest), Match):
            return found
        return None

    def _by_declared_words(self, split: Split) -> Match | Doubt | None:
        base, rest, _ = split
        if names := self._labels.get(_key(base)):
            return self._with_unit(names, rest)
        if rest and (name := self._names.get(_key(base))):  # `torque_knm (kN·m)`; any other unit contradicts the name
            own = self._fields[name].unit
            if find_unit(rest, own.measures) is own:
                return Match(name, own)
            return Doubt(name, _WRONG_UNIT.format(name=name, rest=quoted(rest)))
        if (names := self._symbols.get(_symbol_key(base))) and is_unit_or_count(rest):
            if not rest and not self._bare_symbols:
                return Doubt(names[0], _SYMBOL_ALONE.format(name=names[0]))
            found = self._with_unit(names, rest)
            return found if isinstance(found, Match) or not rest else None  # `P, kW` is no pitch
        return None

    def _read_cleaned(self, heading: str) -> Match | Doubt | None:
        name = self._names.get(_key(heading))
        # The name power_hp is metric, but `Power, hp` is a word and a unit, the other horsepower.
        if name and (not name.endswith("_hp") or heading.lower().endswith(("_hp", "-hp"))):
            return Match(name, self._fields[name].unit)
        if not any(map(str.isalpha, heading)):  # most cells that are scored hold numbers
            return None
        declared = next(filter(None, map(self._by_declared_words, splits(heading))), None)
        if isinstance(declared, Match):
            return declared
        by_trade = [self._by_trade_words(split) or self._by_trade_symbol(split) for split in splits(heading)]
        matches = (TradeMatch(*found) for found in by_trade if isinstance(found, Match))
        return next(matches, None) or next(filter(None, by_trade), declared)

    def _resembles(self, heading: str) -> str | None:
        base, unit = without_unit(heading)
        known = {key: names[0] for key, names in self._labels.items()} | self._names
        for key in (_key(heading), _key(base)):
            if len(key) > 3 and (close := difflib.get_close_matches(key, known, 1, _CLOSE)):
                return known[close[0]]
        roots = _roots(base)
        for label_roots, name in self._roots:
            shared = roots & label_roots
            # One word in common tells only together with the unit.
            telling = self._fields[name].unit.measures == unit.measures if unit else len(shared) > 1
            if shared and telling and shared in (roots, label_roots):
                return name
        return None

    def _by_symbol_alone(self, heading: str) -> list[str]:
        """The inputs whose symbol heads the column, with no unit or with one that is unknown."""
        for base, rest, set_off in splits(heading):
            letters = len(_symbol_key(base))
            unknown = not is_unit_or_count(rest) and rest.casefold() not in vocabulary.OTHER_UNITS.split()
            if (unknown and (set_off or letters > 1)) or (rest.lower() in COUNTS and base != "N"):  # N stands for №
                names = self._symbols.get(_symbol_key(base), []) + self._trade_symbols.get(_trade_symbol_key(base), [])
                if names:
                    return names
        return []

    def suspect(self, heading: str, unsupplied: Sequence[str], like: str | None = None) -> Doubt | None:
        """Whether a heading that names no input, or is only `like` one, may be meant for one left to its default."""
        heading = cleaned(heading)
        names = [name for name in self._by_symbol_alone(heading) if name in unsupplied]
        names = list(dict.fromkeys(names)) or suspected_inputs(heading, self._fields, unsupplied, like)
        return Doubt(names[0], _SAME_KIND.format(names=join_first(3, list(map(mention, names))))) if names else None

    def read(self, heading: str) -> Match | Doubt | None:
        """None for a column of the user's own."""
        heading = cleaned(heading)
        found = self._read_exactly(heading)
        if isinstance(found, Match):
            return found
        if (not found or found.name == "speed_rpm") and is_plainly_own(heading):
            return None
        name = None if found else self._resembles(heading)
        return Doubt(name, _MISSPELT.format(name=name)) if name else found

    def score(self, row: Sequence[str]) -> float:
        """How much a row looks like the header: a point for each input that it names, a little for a near miss."""
        found = [self._read_exactly(cleaned(cell)) for cell in row]
        return len({match.name for match in found if isinstance(match, Match)}) + 0.01 * min(sum(map(bool, found)), 50)
