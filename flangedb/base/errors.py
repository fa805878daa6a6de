"""The errors that users see: one message, no traceback."""

from typing import Any

from flangedb.base.text import Text


class InputError(ValueError):
    """Input that cannot be used. `text` names the cause; `field` is the input to blame, if there is one."""

    def __init__(self, text: Text, field: str | None = None) -> None:
        super().__init__(text, field)
        self.text = text
        self.field = field

    def __str__(self) -> str:
        return str(self.text)

    def __reduce__(self) -> tuple[Any, ...]:
        # Unpickled without __init__, whose arguments differ from one kind to another.
        return ValueError.__new__, (type(self), *self.args), vars(self)


class NoSuchSizeError(InputError):
    """A shaft diameter outside the standard's tables."""


class MissingDataError(InputError):
    """A dimension that the scan lost and the user did not give."""


class TooLargeError(InputError):
    """A request over its size limit."""


def quoted(value: object, limit: int = 60) -> str:
    """A user's value, short and on one line, for use in a message."""
    try:
        text = repr(value)
    except (ValueError, RecursionError):  # an integer of thousands of digits, or endless nesting
        text = "…"
    return text if len(text) <= limit else text[: limit - 1] + "…"
