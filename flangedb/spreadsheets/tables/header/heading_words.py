"""A heading taken apart: its words, whatever their alphabet, endings and order, and its unit."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import islice, product
from typing import NamedTuple

from flangedb.base.units import Unit, find_unit
from flangedb.designations.spelling import fold
from flangedb.spreadsheets.tables.header.vocabulary import FILLER_WORDS, SAME_WORDS
from flangedb.spreadsheets.tables.quantities import LONGEST_HEADING

_MOST_GAPS = 16
_AROUND_UNIT = " _-,:;/()[]."
_ENDINGS = "ого его ому ыми ами ой ей ий ый ая яя ое ее ые ие ых их ым ом ем ов ам ах ия ию ии а я о е ы и у ю ь s"
_ENDING = re.compile(f"(?<=...)(?:{'|'.join(map(fold, _ENDINGS.split()))})$")
_WORD = re.compile(r'[ø⌀]|[^\W_]+|[%‰°"′]')
_GAP = re.compile(r"(?:[\s_,:;(\[-]|(?<!^[A-Z])/)+")  # `S/N` is not in newtons
# "No. of bolts" counts them, while "Bolt No." names one.
_COUNT_OF = re.compile(r"(?:\b(?:nos?|nr|num|number)|#)[. _]*(?:of(?![a-z])|(?=bolts|holes))|\bк(?:ол)?[-. ]*во\b")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_fold = lru_cache(4096)(fold)


class Split(NamedTuple):
    """`set_off` is True where a comma or a bracket marks `rest` as the unit."""

    base: str
    rest: str
    set_off: bool


def cleaned(heading: str) -> str:
    """On one line, with the words that a narrow column hyphenated joined again."""
    joined = re.sub(r"(?<=[а-я])-\r?\n(?=[а-я])", "", heading)
    return " ".join(unicodedata.normalize("NFKC", " ".join(joined.split())[:LONGEST_HEADING]).split())


def words_of(text: str) -> list[str]:
    """In lower case and one alphabet. A sign can be a unit: a taper in per cent is no ratio."""
    return [_fold(word) for word in _WORD.findall(text.casefold().replace("\u00ad", "").replace("\u200b", ""))]


def _stem(word: str) -> str:
    return _ENDING.sub("", word)


@cache
def _meanings() -> dict[str, str]:
    lines = [line.split() for line in SAME_WORDS.strip().splitlines()]
    pairs = [(words_of(word)[0], line[0]) for line in lines for word in line]
    fillers = dict.fromkeys(words_of(FILLER_WORDS), "")
    revision = {"rev": "rev"}  # of a drawing, where "revs" are the shaft's
    return {_stem(word): meaning for word, meaning in pairs} | dict(pairs) | fillers | revision


@lru_cache(4096)
def meaning_of(text: str) -> frozenset[str]:
    """The same for `No. of bolts`, `Bolt qty` and `Кол-во болтов`."""
    known = _meanings()
    words = words_of(_COUNT_OF.sub(" count ", _HUMP.sub(" ", text).casefold()))
    return frozenset(known.get(word, known.get(stem := _stem(word), stem)) for word in words) - {""}


@cache
def meanings_of_phrases(phrases: str) -> set[frozenset[str]]:
    """Every form of `[bolt] pcd; pitch circle`."""
    choices = ([(word, "") if "[" in word else (word,) for word in phrase.split()] for phrase in phrases.split(";"))
    return {meaning_of(" ".join(form)) for words in choices for form in product(*words)} - {frozenset()}


def splits(heading: str) -> Iterator[Split]:
    """A cleaned heading as a name and what follows it, the longest name first."""
    yield Split(heading, "", False)
    for gap in reversed(list(islice(_GAP.finditer(heading), _MOST_GAPS))):
        rest = heading[gap.end() :].strip(_AROUND_UNIT).removeprefix("in ").removeprefix("в ")
        yield Split(heading[: gap.start()], rest, bool(set(gap[0]) & set(",([")))


def without_unit(heading: str) -> tuple[str, Unit | None]:
    """A cleaned heading's name, and the unit that ends it."""
    for base, rest, _ in reversed(list(splits(heading))):
        if rest and (unit := find_unit(rest)):
            return base, unit
    return heading, None
