"""The inputs, options and calculations that a message names, kept as data so that each front names them its own way.

A template marks them, and only a template is searched for marks: what is filled into it stays text.

    <bolt_count>   <bolt_count = {count}>   <{name}>    an input that is spoken of
    <bolt_count:> what is wrong                         the input that is blamed
    <--thrust-kn>   <--fit fitted>   <--{name}>         an input or an option to give
    thrust<(--thrust-kn)>                               the same, just after its label
    D2 (<=bolt_circle_mm>)                              an input, just after its symbol
    <? (--thread)>                                      words for the command line alone
    `preload`   `flangedb calc preload`                 a calculation
"""

import re
from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

Kind = Literal["input", "blamed", "wanted", "labelled", "explained", "aside", "calculation"]

_MARK = re.compile(r"(<[a-z{(?=-][^<>]*>|`(?:flangedb calc )?[a-z-]+`)")
# The options that Python spells otherwise than the command does.
_KEYWORDS = {"column": "assign"}
_PYTHON_VALUES = {("decimal", "comma"): "','", ("decimal", "point"): "'.'"}


class Mention(NamedTuple):
    """One mark. `name` is a keyword; `value` is the value that goes with it, or the words as they were written."""

    kind: Kind
    name: str
    value: str = ""


Naming = Callable[[Mention], str]
"""How a front words a mention."""


def flag_for(name: str) -> str:
    """`bolt_circle_mm` → `--bolt-circle-mm`."""
    return "--" + name.replace("_", "-")


def by_keyword(mention: Mention) -> str:
    """In Python and the JSON API. An input's keyword also heads its column."""
    kind, name, value = mention
    if kind == "aside":
        return ""
    if kind == "calculation":
        return f"`{value}`"
    if kind == "blamed":
        return f"{name}: "
    if kind == "labelled":
        return f" ({name})"
    if kind == "wanted":
        value = f"[{value}]" if name == "keep" else _PYTHON_VALUES.get((name, value), value)
        name = _KEYWORDS.get(name, name)
    return f"{name} = {value}" if value else name


def by_flag(mention: Mention) -> str:
    """On the command line: a flag for what is to be given, else the name that an input file has too."""
    kind, name, value = mention
    if kind == "wanted":
        return f"{flag_for(name)} {value}".rstrip()
    if kind == "labelled":
        return f" ({flag_for(name)})"
    return value if kind == "aside" else by_keyword(mention)


class Phrase(str):
    """Words that name something. The string names it by keyword; `named` words it anew only for another front."""

    __slots__ = ("parts", "values")
    parts: tuple[str | Mention, ...]
    values: Mapping[str, str] | None
    """What fills the `{placeholders}` of the parts."""


def phrase(words: str, parts: tuple[str | Mention, ...], values: Mapping[str, str] | None = None) -> Phrase:
    """`words`, remembering what they were made of."""
    made = Phrase(words)
    made.parts, made.values = parts, values
    return made


def named(words: str, naming: Naming) -> str:
    """`words` as a plain string, with each mention as `naming` has it."""
    if not isinstance(words, Phrase):
        return words
    values = {name: named(value, naming) for name, value in (words.values or {}).items()}

    def filled(part: str) -> str:
        return part.format_map(values) if values else part

    return "".join(
        filled(named(part, naming))
        if isinstance(part, str)
        else naming(Mention(part.kind, filled(part.name), filled(part.value)))
        for part in words.parts
    )


def _mention(mark: str) -> Mention:
    inside = mark[1:-1]
    if mark.startswith("`"):
        return Mention("calculation", inside.split()[-1], inside)
    if inside.startswith("?"):
        return Mention("aside", "", inside[1:])
    if inside.startswith("(--"):
        return Mention("labelled", inside[3:-1].replace("-", "_"))
    if inside.startswith("="):
        return Mention("explained", inside[1:])
    if inside.startswith("--"):
        name, _, value = inside[2:].partition(" ")
        return Mention("wanted", name.replace("-", "_"), value)
    if inside.endswith(":"):
        return Mention("blamed", inside[:-1])
    name, _, value = inside.partition(" = ")
    return Mention("input", name, value)


def marked(template: str) -> Phrase:
    """A template with its marks read."""
    pieces = _MARK.split(template.replace(":> ", ":>"))
    parts = tuple(_mention(piece) if place % 2 else piece for place, piece in enumerate(pieces))
    return phrase("".join(part if isinstance(part, str) else by_keyword(part) for part in parts), parts)
