"""A request's language and values. Whatever cannot be used is refused: nothing that was sent is dropped unseen."""

from collections.abc import Mapping
from typing import Any

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import LANGUAGES, Text
from flangedb.present import words
from flangedb.rules.core.input_files import parse_json_object
from flangedb.rules.core.reading import InvalidInputsError, unknown_input
from flangedb.web.visit import MEGABYTE, Visit

LARGEST_BODY = 2 * MEGABYTE  # 10,000 bolts at full precision and indented take half of it
# Several times what any calculation has. Each unknown name costs a search for the nearest known one.
_MOST_NAMES = 200
_DEEPEST = 3  # the object, a list, and its pairs

_REQUIRED = Text("required", "нужно задать")
_NOT_UTF8 = Text("the body is not UTF-8", "тело запроса не в кодировке UTF-8")
_NO_BODY = Text("the body is empty; send the inputs as a JSON object", "тело запроса пусто; передайте объект JSON")
_NOT_IN_BODY = Text(
    "{name} is in the address; a POST takes its inputs from the body alone",
    "{name} задано в адресе; в запросе POST исходные данные передаются только в теле",
)
_LANGUAGE_IN_BODY = Text("lang goes in the address: ?lang=ru", "lang задаётся в адресе: ?lang=ru")
_TOO_MANY = Text("more than {limit} names were sent", "передано больше {limit} имён")
_TOO_DEEP = Text("{name} is nested too deeply", "{name}: слишком глубокая вложенность")


def check_language(visit: Visit) -> None:
    """Refuse a `lang` that names no language, or two."""
    asked = {value for name, value in visit.query if name == "lang" and value}
    if len(asked) > 1 or not asked.issubset(LANGUAGES):
        value = quoted(", ".join(sorted(asked)))
        raise InputError(words.BAD_LANGUAGE.format(value=value, allowed=", ".join(LANGUAGES)), "lang")


def _within_count(values: Mapping[str, Any]) -> Mapping[str, Any]:
    if len(values) > _MOST_NAMES:
        raise InputError(_TOO_MANY.format(limit=_MOST_NAMES))
    return values


def named_parameters(visit: Visit, required: tuple[str, ...] = (), optional: tuple[str, ...] = ()) -> dict[str, str]:
    """The parameters of a route that takes only these. A blank one counts as left out."""
    known, sent = required + optional, _within_count(visit.parameters)
    given = {name: value for name, value in sent.items() if value.strip()}
    problems = {name: unknown_input(name, known) for name in sent if name not in known}
    problems |= {name: _REQUIRED for name in required if name not in given}
    if problems:
        raise InvalidInputsError(problems)
    return given


def _is_deeper(value: object, levels: int) -> bool:
    if not isinstance(value, list | dict):
        return False
    items = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_is_deeper(item, levels - 1) for item in items)


def _body_values(body: bytes) -> Mapping[str, Any]:
    if not body.strip():
        raise InputError(_NO_BODY)
    try:
        values = _within_count(parse_json_object(body.decode("utf-8-sig")))
    except UnicodeDecodeError:
        raise InputError(_NOT_UTF8) from None
    if "lang" in values:
        raise InputError(_LANGUAGE_IN_BODY, "lang")
    for name, value in values.items():
        # Nesting that the parser just survives would overflow the stack later, where the value is quoted.
        if _is_deeper(value, _DEEPEST - 1):
            raise InputError(_TOO_DEEP.format(name=quoted(name)), name)
    return values


async def read_body(visit: Visit) -> bytes | None:
    """A POST's body; None for any other request."""
    if visit.request.method != "POST":
        return None
    for name in visit.parameters:
        raise InputError(_NOT_IN_BODY.format(name=quoted(name)), name)
    return await visit.body(LARGEST_BODY)


def input_values(visit: Visit, body: bytes | None) -> Mapping[str, Any]:
    """A calculation's inputs, not yet validated: the body's if there is one, else the address's."""
    return _within_count(visit.parameters) if body is None else _body_values(body)
