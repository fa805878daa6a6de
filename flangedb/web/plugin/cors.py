"""Datasette's --cors, for the workbench's addresses."""

from collections.abc import Awaitable, Callable
from typing import Any

from datasette import Response

Send = Callable[[dict[str, Any]], Awaitable[None]]

_HEADERS = [(b"access-control-allow-origin", b"*"), (b"access-control-expose-headers", b"Content-Disposition, Allow")]
_PREFLIGHT = {
    "access-control-allow-methods": "GET, HEAD, POST, OPTIONS",
    "access-control-allow-headers": "Authorization, Content-Type",
    "access-control-max-age": "3600",
}


def preflight() -> Any:
    """The answer to OPTIONS, which a browser sends before it posts JSON."""
    return Response("", headers=dict(_PREFLIGHT))


def open_to_any_origin(send: Send) -> Send:
    """`send`, with the headers on every response: a script must be able to read a refusal too."""

    async def send_with_headers(message: dict[str, Any]) -> None:
        if message["type"] == "http.response.start":
            own = [pair for pair in message.get("headers", []) if pair[0].lower() not in dict(_HEADERS)]
            message = {**message, "headers": own + _HEADERS}
        await send(message)

    return send_with_headers
