"""Whether a column that names no input may still hold a load, a strength or a dimension of the joint."""

import re
from collections.abc import Mapping, Sequence
from functools import cache

from flangedb.base.units import Unit, find_unit
from flangedb.rules.core.fields import InputField
from flangedb.spreadsheets.tables.header import vocabulary
from flangedb.spreadsheets.tables.header.heading_words import (
    meaning_of,
    meanings_of_phrases,
    splits,
    without_unit,
    words_of,
)

_TOLD_BY_UNIT = ("force", "moment", "stress", "power", "speed")
_KINDS = {kind: meaning_of(words) for kind, words in vocabulary.WORDS_OF_KIND.items()}
_PARTS, _EXTENTS = meaning_of(vocabulary.PARTS), meaning_of(vocabulary.EXTENTS)
_SHIP, _MACHINERY = meaning_of(vocabulary.SHIP_WORDS), meaning_of(vocabulary.OTHER_MACHINERY)
_NO_QUANTITY = meaning_of(vocabulary.NO_QUANTITY)
_ROUND = meaning_of("diameter od pcd bcd circle size pitch")
_OF_ANY_PART = meaning_of("diameter od pcd bcd thickness radius circle")
_OF_A_HULL = meaning_of("length width depth height overall rated")
_COUNTING = meaning_of("count no nos nr number n z шт pcs")
_FASTENERS = meaning_of("bolt stud hole fastener крепёж")
_NO_LOAD, _ASTERN = meaning_of(vocabulary.NO_LOAD), meaning_of(vocabulary.ASTERN)
_DIMENSION_SYMBOL = re.compile(r"[DdДØbhtsSrR](?:[_.]?[^\W_]){0,3}\.?|ID")
_LOAD_SYMBOL = re.compile(r"[FPРQ](?:_?[axyzrtnхуп]|ос|ax|max)?|[MМ](?:_?[xyzbtkхуки]|max)?|[στ].{0,4}")
_KIND_OF_SYMBOL = {"M": "moment", "М": "moment", "σ": "stress", "τ": "stress"}


def stem_of(field: InputField) -> str:
    """The name without its unit."""
    return field.name.removesuffix(f"_{field.unit.suffix}")


@cache
def _words_for(field: InputField) -> frozenset[str]:
    phrases = meanings_of_phrases(vocabulary.PHRASES.get(stem_of(field), ""))
    return meaning_of(" ".join([stem_of(field), *field.label])).union(*phrases)


def is_plainly_own(heading: str) -> bool:
    """True for a ship's owner, length or displacement, but not for its thrust or its shaft."""
    words = meaning_of(heading)
    if words <= _NO_QUANTITY:
        return True
    base, unit = without_unit(heading)
    suffix, named = unit.suffix if unit else "", meaning_of(base)
    if (named <= _OF_A_HULL and suffix in ("", "m", "ft")) or (named == {"speed"} and suffix == "kn"):  # knots
        return True
    of_shafting = words & _PARTS.union(*_KINDS.values(), ["shaft"])
    return bool(words & _SHIP) and not of_shafting and not (unit and unit.measures in ("moment", "stress", "power"))


def _kind_of_load(base: str, words: frozenset[str], unit: Unit | None) -> str | None:
    """A load or a strength has too many names to list, so its unit tells, and failing that one of its words."""
    by_word = next((kind for kind, telling in _KINDS.items() if words & telling), None)
    if unit and unit.measures == "mass":  # loads are still written in кг and т
        return by_word or (None if "mass" in words else "force")
    if unit and unit.measures in _TOLD_BY_UNIT:
        return unit.measures
    if unit or words & (_NO_QUANTITY | {"factor", "safety"}):
        return None
    symbol = _LOAD_SYMBOL.fullmatch(base)
    return by_word or (_KIND_OF_SYMBOL.get(base[0], "force") if symbol else None)


def _dimensions(words: frozenset[str], unit: Unit | None, fields: Sequence[InputField]) -> list[InputField]:
    lengths = [field for field in fields if field.unit.measures == "length" or field.name == "thread"]
    parts, extents = words & _PARTS, words & _EXTENTS
    if words & _MACHINERY and not parts:
        return []
    if "bore" in words or {"shaft", "inner"} <= words:
        return [field for field in fields if "bore" in field.name] or lengths
    if "shaft" in words and not parts:
        lengths = [field for field in lengths if field.name in ("shaft_diameter_mm", "shaft_bore_mm")]
    if extents and (parts or extents & _OF_ANY_PART):
        alike = extents | _ROUND if extents & _ROUND else extents
        return [field for field in lengths if _words_for(field) & alike]
    return [field for field in lengths if _words_for(field) & parts] if unit else []


def _suspected(heading: str, fields: Sequence[InputField]) -> list[InputField]:
    base, unit = without_unit(heading)
    if unit is None:
        base, rest, _ = next((split for split in splits(heading) if split.set_off), (heading, "", False))
        if rest.casefold() in vocabulary.OTHER_UNITS.split():
            return []
        unit = find_unit(heading) if len(heading) > 1 and "mass" not in meaning_of(heading) else None
        if unit and unit.measures not in _TOLD_BY_UNIT:
            unit = None
    words = meaning_of(base if unit else heading)
    if "mass" in words and words & {"propeller", "screw"} and (found := [f for f in fields if stem_of(f) == "weight"]):
        return found
    if words & _ASTERN and not unit and (found := [field for field in fields if field.name == "direction"]):
        return found
    if "count" in words and words <= _COUNTING and not unit:
        words |= {"bolt"}
    if "fitted" in words and words <= _COUNTING | {"fitted"} and not unit:
        return [field for field in fields if field.name == "fitted_count"]
    counts = words <= _FASTENERS | _COUNTING or "count" in words or words & meaning_of("шт pcs")
    if counts and not unit and (words & _FASTENERS or base in ("n", "z")) and base.casefold() not in ("болт", "stud"):
        return [field for field in fields if field.name in ("bolt_count", "bolts_per_side")]
    if (unit and unit.suffix in ("mm", "cm", "inch") and _DIMENSION_SYMBOL.fullmatch(base)) or base in ("d", "Ø"):
        return [field for field in fields if field.unit.measures == "length"]
    if kind := _kind_of_load(base, words, unit):
        found = [field for field in fields if field.unit.measures == kind]
        if not found and kind in ("power", "speed"):  # together they are a torque
            return [field for field in fields if stem_of(field) == "torque"]
        if found or unit:
            return found
    if words & _NO_QUANTITY or (unit and unit.measures != "length"):
        return []
    if words & _FASTENERS and words & {"class", "category", "material", "steel"} and not unit:
        return [field for field in fields if stem_of(field) in ("bolt_yield", "bolt_tensile")]
    if "friction" in words or base == "μ":
        return [field for field in fields if field.name.endswith("friction")]
    # A bare `Class` is the classification society.
    if not unit and (words & {"material", "steel"} or words_of(base) in (["grade"], words_of("марка"))):
        parts = words & {"shaft", "flange", "hub"}
        strengths = [field for field in fields if stem_of(field).endswith(("_yield", "_tensile"))]
        return [field for field in strengths if not words & _MACHINERY and parts <= _words_for(field)]
    return _dimensions(words, unit, fields)


def repeated_load(heading: str, given: Sequence[InputField]) -> str | None:
    """The load among `given` that a cleaned heading names once more, as `Max torque` does."""
    words, unit = meaning_of(heading), without_unit(heading)[1]
    if words & (_NO_QUANTITY | _NO_LOAD) or heading.rstrip(" )]").endswith("%"):
        return None
    for field in given:
        fits = not unit or unit.measures in (field.unit.measures, "mass")
        if fits and words & meaning_of(vocabulary.WORDS_OF_LOAD.get(stem_of(field), "")):
            return field.name
    return None


def is_gear_ratio(heading: str) -> bool:
    """True for `Gear ratio` and `Редуктор`, but not for a gearbox's maker."""
    words = frozenset() if without_unit(heading)[1] else meaning_of(heading)
    is_bare = words <= meaning_of("gear ratio i u") and words != {"u"}
    return bool(words) and (is_bare or bool(words & meaning_of(vocabulary.GEARING) and not words & _NO_QUANTITY))


def suspected_inputs(
    heading: str, fields: Mapping[str, InputField], unsupplied: Sequence[str], like: str | None
) -> list[str]:
    """Those of `unsupplied` that a cleaned heading may be meant for, the likeliest first."""
    if is_plainly_own(heading):
        return []
    given = {stem_of(field) for name, field in fields.items() if name not in unsupplied}
    words = meaning_of(heading)
    found = _suspected(heading, [fields[name] for name in unsupplied if stem_of(fields[name]) not in given])
    if like:  # it resembles an input that has its column, so only its other words can point elsewhere
        words -= _words_for(fields[like])
        found = [field for field in found if words & _words_for(field) or ("bore" in field.name and "inner" in words)]
    found.sort(key=lambda field: (-len(words & _words_for(field)), len(meaning_of(field.label.en) - words)))
    return [field.name for field in found]
