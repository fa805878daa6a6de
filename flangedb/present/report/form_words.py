"""Messages name flags and input names. Where there is no command line, they name the form's fields instead."""

import re
from collections.abc import Mapping

from flangedb.base.text import Language
from flangedb.present.input_names import FLAG, QUOTED, field_named, with_labels
from flangedb.rules.core.fields import InputField
from flangedb.rules.registry import NAMES, get_calculation

_FLAG_ASIDE = re.compile(rf"(?P<opening> \(|; )(?P<flags>{FLAG}(?:, {FLAG})*)\)")
_COMMAND = re.compile(r"`(?:flangedb calc )?([a-z-]+)`")


def _without_repeated_flags(text: str, fields: Mapping[str, InputField], lang: Language) -> str:
    """`propeller thrust (--thrust-kn)` has named its field already."""

    def shorten(aside: re.Match[str]) -> str:
        before = text[: aside.start()].lower()
        named = [field_named(flag, fields) for flag in aside["flags"].split(", ")]
        if all(field and (field.name in before or field.label(lang).lower() in before) for field in named):
            return ")" if aside["opening"] == "; " else ""
        return aside[0]

    return _FLAG_ASIDE.sub(shorten, text)


def _calculation_title(command: re.Match[str], lang: Language) -> str:
    return QUOTED.format(words=get_calculation(command[1]).title)(lang) if command[1] in NAMES else command[0]


def in_form_words(text: str, fields: Mapping[str, InputField], lang: Language) -> str:
    """`bolt_yield_mpa = 300` → “Yield strength of the bolts” σ_t = 300 MPa. Plain text in and out."""
    text = with_labels(_without_repeated_flags(text, fields, lang), fields, lang)
    return _COMMAND.sub(lambda command: _calculation_title(command, lang), text)
