"""Messages name inputs by their keys. A reader may want their labels instead."""

import re
from collections.abc import Mapping

from flangedb.base.text import Language, Text
from flangedb.present.values import show_value, with_unit
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.notation import local_symbol

QUOTED = Text("“{words}”", "«{words}»")
FLAG = r"--[a-z][a-z0-9]*(?:-[a-z0-9]+)*"
# A name of one word, like `thread`, is an input only where it is given a value or blamed.
_MENTION = re.compile(
    rf"(?<![\w'-])(?P<name>{FLAG}|[a-z][a-z0-9]*(?:_[a-z0-9]+)+|[a-z]+(?= = )|(?:^|(?<=; ))[a-z]+(?=: )"
    r"|^[a-z]+(?= was given| задано))(?![\w'])"
)
_NUMBER = re.compile(r" = -?\d+(?:[.,]\d+)?(?:e[+-]\d+)?")
_WORD = re.compile(r"(?: =)? ([A-Za-z][\w-]*)")


def field_named(mention: str, fields: Mapping[str, InputField]) -> InputField | None:
    """The input that a key or a flag names."""
    return fields.get(mention.removeprefix("--").replace("-", "_"))


def _value_after(field: InputField, text: str, start: int, lang: Language) -> tuple[str, int]:
    """The value that follows a field's name, with its unit or by its label, and where that value ends."""
    if number := _NUMBER.match(text, start):
        has_unit = re.match(rf" ?{re.escape(field.unit.label(lang))}(?!\w)", text[number.end() :])
        return number[0] if has_unit else with_unit(number[0], field.unit.label, lang), number.end()
    if word := _WORD.match(text, start):
        if word[1] in field.options:
            return f" = {field.options[word[1]](lang)}", word.end()
        if field.kind == "switch" and word[1].lower() in ("true", "false"):
            return f" = {show_value(word[1].lower() == 'true', lang)}", word.end()
    return "", start


def with_labels(text: str, fields: Mapping[str, InputField], lang: Language, *, flags: bool = False) -> str:
    """`text` with each input named by its label. With `flags` it keeps them, and gains those that it lacks."""
    parts, done, present = [], 0, re.findall(FLAG, text)
    for mention in _MENTION.finditer(text):
        field = field_named(mention["name"], fields)
        if not field or mention.start() < done or (flags and mention["name"] == field.flag):
            continue
        name = QUOTED.format(words=field.label)(lang)
        if field.symbol and not text.endswith(f"{field.symbol} (", 0, mention.start()):
            name += f" {local_symbol(field.symbol, lang)}"
        value, end = _value_after(field, text, mention.end(), lang)
        flag = f" [{field.flag}]" if flags and field.flag not in present else ""
        parts += [text[done : mention.start()], name, value, flag]
        done = end
    return "".join([*parts, text[done:]])


def in_terminal_words(text: Text, fields: Mapping[str, InputField], lang: Language) -> str:
    """A remark for the terminal. The keys are English words, so only a Russian one needs the labels."""
    return with_labels(text.ru, fields, lang, flags=True) if lang == "ru" else text.en
