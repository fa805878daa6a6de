"""Refusing given dimensions from which no part can be made. Those that make a weak joint are left to the checks."""

from collections.abc import Mapping
from math import isfinite

from flangedb.base.errors import InputError, NoSuchSizeError, quoted
from flangedb.base.text import Text, message
from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.nuts import NUT_COLUMNS
from flangedb.joints.completing.bolt import AT_JOINT, FLATS, LARGE, PITCH, SHANK, SMALL
from flangedb.joints.completing.draft import THICKNESS, THREAD, Draft
from flangedb.joints.completing.flange import CIRCLE, COUNT, DEPTH, FILLET, RECESS, RIM
from flangedb.joints.completing.nut import NUT_FLATS

SHAFT, _PROJECTION = "shaft_diameter_mm", "taper_projection_mm"
SYMBOLS = {name: column.symbol or column.label for name, column in (COLUMNS | NUT_COLUMNS).items()} | {FILLET: "r1"}
# Our own limits: further from the tables, their proportions say nothing.
_RANGES = {SHAFT: (5, 3000), THREAD: (5, 500), COUNT: (3, 1000)}
_LARGEST_MM = 20000
_MAY_BE_ZERO = (RECESS, DEPTH, FILLET, _PROJECTION)
# What a designed dimension follows, the likeliest cause first.
_CAUSES = {
    "undercut_diameter_mm": (PITCH,),
    SMALL: (AT_JOINT, LARGE, THICKNESS),
    AT_JOINT: (SMALL, LARGE, THICKNESS),
    _PROJECTION: (LARGE,),
    RECESS: (CIRCLE, SHANK, AT_JOINT, THREAD),
    RIM: (CIRCLE,),
    NUT_FLATS: (FLATS,),
    "nut_body_height_mm": ("nut_height_mm",),
}
# In each pair the first is the smaller, or no part has both.
_ORDERED = (
    (CIRCLE, RIM),
    (RECESS, RIM),
    (DEPTH, THICKNESS),
    (SHANK, FLATS),
    (SMALL, NUT_FLATS),
    (THREAD, NUT_FLATS),
    (SMALL, AT_JOINT),
    (AT_JOINT, LARGE),
    ("shank_length_mm", "cylindrical_length_mm"),
    ("taper_length_mm", "conical_length_mm"),
    ("nut_body_height_mm", "nut_height_mm"),
)

_OUT_OF_RANGE = message(
    "<{name}:> a joint can be designed for {low} to {high}, not {value}",
    "<{name}:> соединение проектируется для значений от {low} до {high}, а не {value}",
)
_NOT_POSITIVE = message("<{name}:> must be above 0, not {value}", "<{name}:> должно быть больше 0, а не {value}")
_NOT_WHOLE = message("<{name}:> must be a whole number, not {value}", "<{name}:> нужно целое число, а не {value}")
_NO_DIMENSION = Text("{name} is not a dimension of a joint", "{name} — не размер соединения")
OTHER_TYPE = message(
    "<{name}:> belongs to the other type of bolt: leave it out, or change <bolt_type>",
    "<{name}:> относится к болту другого типа: не задавайте его или измените <bolt_type>",
)
_NOTHING_LEFT = message(
    "<{name}:> with {value} and the other dimensions, {symbol} comes to {found} mm: no such part can be made",
    "<{name}:> при значении {value} и остальных размерах {symbol} получается {found} мм: такую деталь не изготовить",
)
_OUT_OF_ORDER = message(
    "<{name}:> {first} = {smaller} mm must be less than {second} = {larger} mm",
    "<{name}:> {first} = {smaller} мм должно быть меньше, чем {second} = {larger} мм",
)


def require_usable(name: str, value: float) -> None:
    """One value, whatever the others are."""
    if name not in SYMBOLS:
        raise InputError(_NO_DIMENSION.format(name=quoted(name)), name)
    if not isfinite(value) or value < 0 or (value == 0 and name not in _MAY_BE_ZERO):
        raise InputError(_NOT_POSITIVE.format(name=name, value=value), name)
    low, high = _RANGES.get(name, (0, _LARGEST_MM))
    if not low <= value <= high:
        error = NoSuchSizeError if name == SHAFT else InputError
        raise error(_OUT_OF_RANGE.format(name=name, low=low, high=high, value=value), name)
    if name == COUNT and value != int(value):
        raise InputError(_NOT_WHOLE.format(name=name, value=value), name)


def require_own_type(draft: Draft, others: Mapping[str, float]) -> None:
    """The table's own values for the other type of bolt, as in an exported row, do no harm."""
    for name, value in others.items():
        if value != draft.tabled(name):
            raise InputError(OTHER_TYPE.format(name=name), name)


def _to_blame(draft: Draft, *names: str) -> str | None:
    suspects = (*names, *(cause for name in names for cause in _CAUSES.get(name, ())), *draft.pinned)
    given = [name for name in suspects if name in draft.pinned]
    return next((name for name in given if draft[name] != draft.tabled(name)), given[0] if given else None)


def require_makeable(draft: Draft, names: tuple[str, ...]) -> None:
    """Raises InputError, naming the given dimension that leaves one of `names` no room."""
    for name in names:
        gone = draft[name] < 0 or (draft[name] == 0 and name not in _MAY_BE_ZERO)
        if gone and (blamed := _to_blame(draft, name)):
            words = _NOTHING_LEFT.format(name=blamed, value=draft[blamed], symbol=SYMBOLS[name], found=draft[name])
            raise InputError(words, blamed)
    for first, second in _ORDERED:
        clash = first in names and second in names and draft[first] >= draft[second]
        if clash and (blamed := _to_blame(draft, first, second)):
            symbols = {"first": SYMBOLS[first], "second": SYMBOLS[second]}
            words = _OUT_OF_ORDER.format(name=blamed, smaller=draft[first], larger=draft[second], **symbols)
            raise InputError(words, blamed)
