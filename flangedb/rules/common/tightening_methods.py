"""How a bolt is tightened, and how widely its preload scatters for that: the tightening factor of VDI 2230."""

from typing import Any, Literal, NamedTuple, Protocol

from flangedb.base.text import Text, join, message
from flangedb.rules.core import FailureMode, Working
from flangedb.rules.core.fields import choice, number

TighteningMethod = Literal["torque-wrench", "tested-torque", "tensioner", "stretch", "angle"]


def vdi_2230(en: str, ru: str) -> Text:
    """A place in the guideline, which was read in secondary copies only."""
    return Text(f"VDI 2230-1, {en} (secondary copies)", f"VDI 2230-1, {ru} (по вторичным источникам)")


class Method(NamedTuple):
    """A row of table A8. `high` is the safe end."""

    label: Text
    low: float
    high: float


# In code, so that a database without them still serves.
METHODS: dict[str, Method] = {
    "torque-wrench": Method(Text("torque wrench", "динамометрический ключ"), 1.6, 2.0),
    "tested-torque": Method(Text("torque found by test", "момент по результатам испытаний"), 1.4, 1.6),
    # The copies differ: one has 1.1 to 1.4, two have 1.2 to 1.6.
    "tensioner": Method(Text("hydraulic tensioner", "гидравлический натяжитель"), 1.1, 1.6),
    "stretch": Method(Text("measured stretch", "по удлинению болта"), 1.1, 1.5),
    "angle": Method(Text("angle of turn", "по углу поворота"), 1.2, 1.4),
}
TABLE_A8 = vdi_2230("table A8", "табл. A8")
SCATTER = FailureMode(
    "tightening_scatter",
    Text("The method keeps the preload within the scatter taken", "Способ затяжки обеспечивает принятый разброс"),
)
"""Left open by `take_tightening_factor` where it must be; a calculation need not declare it."""

_LEAST_OF_ANY = min(method.low for method in METHODS.values())
_FACTOR = Text("Tightening factor", "Коэффициент разброса затяжки")
_FACTOR_HINT = Text(
    "The greatest preload over the least. Left out, the high end of the method's range in VDI 2230: {ranges}.",
    "Отношение наибольшего усилия затяжки к наименьшему. Если не задан — верхняя граница по VDI 2230: {ranges}.",
)
_BELOW_METHOD = message(
    "<tightening_factor = {value}> is below the {low} to {high} that VDI 2230 gives for this method ({method}).",
    "<tightening_factor = {value}> меньше, чем даёт VDI 2230 для этого способа ({method}): от {low} до {high}.",
)
_BELOW_ANY = message(
    "<tightening_factor = {value}> is below {low}, the least that VDI 2230 gives for any of the methods.",
    "<tightening_factor = {value}> меньше {low} — наименьшего значения по VDI 2230 для любого из способов.",
)
_NOT_BY_WRENCH = message(
    "A torque wrench alone cannot achieve <tightening_factor = {value}>: name the method with <--tightening-method>.",
    "Одним динамометрическим ключом <tightening_factor = {value}> не обеспечить: укажите <--tightening-method>.",
)


class Tightened(Protocol):
    """An input model with the fields `tightening_method` and `tightening_factor`."""

    tightening_method: TighteningMethod
    tightening_factor: float | None


TIGHTENING_METHOD_FIELD = choice(
    "Tightening method", "Способ затяжки", {name: row.label for name, row in METHODS.items()}, "torque-wrench"
)


def tightening_factor_field() -> Any:
    """The input `tightening_factor: float | None`."""
    ranges = ", ".join(f"{name} {row.high:g}" for name, row in METHODS.items())
    in_russian = join("; ", (join(" — ", [method.label, method.high]) for method in METHODS.values()))
    hint = _FACTOR_HINT.format(ranges=Text(ranges, in_russian.ru))
    return number("α_A", *_FACTOR, None, ge=1, le=10, hint=hint)


def take_tightening_factor(working: Working, given: Tightened) -> float:
    """α_A as given, or the safe end of the method's range. One below that range leaves the run incomplete."""
    method, value = METHODS[given.tightening_method], given.tightening_factor
    if value is None:
        working.reference("tightening_factor", "α_A", _FACTOR, method.high, TABLE_A8)
        return working.assume("tightening_factor", method.high)
    if not working.left_out(["tightening_method"]):
        if value < method.low:
            cause = _BELOW_METHOD.format(value=value, low=method.low, high=method.high, method=method.label)
            working.cannot_check(SCATTER, ["tightening_factor"], cause)
        return value
    working.ignore("tightening_method")  # the factor speaks for a method that was not named
    if value < _LEAST_OF_ANY:
        working.cannot_check(SCATTER, ["tightening_factor"], _BELOW_ANY.format(value=value, low=_LEAST_OF_ANY))
    elif value < METHODS["torque-wrench"].low:
        working.warn(_NOT_BY_WRENCH.format(value=value))
    return value
