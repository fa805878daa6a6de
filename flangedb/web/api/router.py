"""From an address and a method to an answer, and from an error to its status."""

import asyncio
import json
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import datasette as _datasette

from flangedb.base.errors import InputError, NoSuchSizeError, TooLargeError, quoted
from flangedb.base.text import Text
from flangedb.joints.methods import PATHS
from flangedb.rules.registry import get_calculation
from flangedb.web.api import answers
from flangedb.web.api.reading import check_language, read_body
from flangedb.web.visit import Visit

_READ = ("GET", "HEAD")
_READ_OR_POST = (*_READ, "POST")
_LONGEST_FIELD = 100  # an unknown name is echoed, and may be as long as the body

_NO_ROUTE = Text(
    "there is no route {path}; {document} lists them", "адреса {path} нет; все адреса описаны в {document}"
)
_WRONG_METHOD = Text("{method} is not allowed here; use {allowed}", "метод {method} недопустим; допустимы: {allowed}")


class _Route(NamedTuple):
    answer: Callable[[Visit, bytes | None], Any]
    methods: tuple[str, ...] = _READ
    inline: bool = False
    """Answered on the event loop: for work that takes less than handing it to a thread."""


_ROUTES = {
    "lookup": _Route(answers.size, inline=True),
    "calc": _Route(answers.calculations),
    **{path: _Route(partial(answers.outcome, path), _READ_OR_POST) for path in PATHS},
    "identify": _Route(answers.identification),
    "verify": _Route(answers.verification),
    "openapi.json": _Route(answers.description),
}


def _response(document: object, status: int = 200, **headers: str) -> Any:
    # "replace": JSON can spell half a surrogate pair, which a message may then quote and UTF-8 cannot hold.
    body = json.dumps(document, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode(errors="replace")
    headers |= {"content-length": str(len(body)), "x-content-type-options": "nosniff"}
    return _datasette.Response(body, status, headers, "application/json; charset=utf-8")


def _refusal(visit: Visit, error: InputError, status: int, **headers: str) -> Any:
    blamed = {"field": error.field[:_LONGEST_FIELD]} if error.field else {}
    return _response({"error": error.text(answers.language(visit)), **blamed}, status, **headers)


def _unknown_route(visit: Visit, path: str) -> InputError:
    if path.startswith("calc/"):
        try:
            get_calculation(path.removeprefix("calc/"))
        except InputError as error:
            return InputError(error.text)
    return InputError(_NO_ROUTE.format(path=quoted(path), document=visit.url("api/openapi.json")))


async def respond(visit: Visit, path: str) -> Any:
    """The response to a request for `path`, the part of the address after api/."""
    route, method = _ROUTES.get(path), visit.request.method
    if route is None:
        return _refusal(visit, _unknown_route(visit, path), 404)
    if method not in route.methods:
        allowed = ", ".join(route.methods)
        return _refusal(visit, InputError(_WRONG_METHOD.format(method=method, allowed=allowed)), 405, allow=allowed)
    try:
        check_language(visit)
        if route.inline:
            return _response(route.answer(visit, None))
        body = await read_body(visit)
        return await asyncio.to_thread(lambda: _response(route.answer(visit, body)))
    except NoSuchSizeError as error:
        return _refusal(visit, error, 404)
    except TooLargeError as error:
        return _refusal(visit, error, 413)
    except InputError as error:
        return _refusal(visit, error, 400)
