"""What was not checked, as sentences that name the inputs which would settle it."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from flangedb.base.text import Text, to_give
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.verdict import Provided
from flangedb.rules.core.working import NotChecked

_GIVE = Text("{reason} Give {inputs}.", "{reason} Задайте {inputs}.")


class Judged(Protocol):
    """A calculation's result, or a selection."""

    @property
    def provided(self) -> Sequence[Provided]: ...

    @property
    def not_checked(self) -> Sequence[NotChecked]: ...


def open_point(item: NotChecked, fields: Mapping[str, InputField]) -> Text:
    """What was not checked, and the inputs of this front that would settle it."""
    needs = [name for name in item.needs if name in fields]
    return _GIVE.format(reason=item.reason, inputs=to_give(needs)) if needs else item.reason


def open_points(outcome: Judged, fields: Mapping[str, InputField]) -> list[Text]:
    """All that was not checked."""
    return list(dict.fromkeys(open_point(item, fields) for item in outcome.not_checked))
