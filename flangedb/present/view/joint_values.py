"""A joint's figures as rows of a view: its dimensions with their origins, its capacity, tightening and parts."""

import re
from collections.abc import Iterable, Iterator

from flangedb.base.text import Text, round_towards
from flangedb.base.units import unit_of
from flangedb.catalog.columns import COLUMNS
from flangedb.joints.dimensions import ORIGINS
from flangedb.joints.joint import Joint
from flangedb.present import words
from flangedb.present.shown_values import show_result, show_value
from flangedb.present.view.model import Status, Value
from flangedb.present.view.writer import Writer
from flangedb.rules.classification.kr_shaft import torque_knm

_ORIGIN_MEANINGS = {
    "standard": words.VALUE_STATUS_MEANINGS["standard"],
    "given": Text("from the inputs", "из исходных данных"),
    "designed": words.VALUE_STATUS_MEANINGS["designed"],
}
SETTINGS = {
    "preload_kn": ("P_3", Text("Preload", "Усилие затяжки")),
    "torque_nm": ("T", Text("Tightening torque", "Момент затяжки")),
    "tensioner_force_kn": ("", Text("Force left by the tensioner", "Усилие после натяжителя")),
    "stretch_mm": ("Δl", Text("Stretch of the bolt", "Удлинение болта")),
}
CAPACITY = Text("Torque that it can carry", "Допускаемый крутящий момент")
_BAND = Text("{nominal} ({low} to {high})", "{nominal} (от {low} до {high})")


def _figure(name: str, symbol: str, label: Text, shown: str, writer: Writer) -> Value:
    return Value(name, symbol, label(writer.lang), writer.measure(0, shown, unit_of(name).label), is_number=True)


def origins(joint: Joint, writer: Writer) -> dict[str, Status]:
    """The origins that the joint's dimensions have."""
    used, lang = {dimension.origin for dimension in joint.whole.dimensions.values()}, writer.lang
    return {name: Status(name, ORIGINS[name](lang), _ORIGIN_MEANINGS[name](lang)) for name in ORIGINS if name in used}


def dimension_values(joint: Joint, names: Iterable[str], writer: Writer, *, with_basis: bool) -> list[Value]:
    """Those of `names` that the joint has. None is shown without its origin."""
    statuses, dimensions, rows = origins(joint, writer), joint.whole.dimensions, []
    for name in filter(dimensions.__contains__, names):
        value, origin, basis = dimensions[name]
        named = writer.fields.get(name) or COLUMNS[name]
        row = writer.value(named, value, show_value(value, writer.lang, 10))
        row.symbol = COLUMNS[name].symbol if name in COLUMNS else row.symbol
        if not writer.terminal:  # in a sentence h5 may be a tolerance, so the layouts do not lower its index unasked
            row.symbol = re.sub(r"^([a-zA-Z])(\d+)$", r"\1_\2", row.symbol)
        row.status = statuses[origin]
        row.source = writer.sentence(basis) if with_basis and origin != "given" else ""
        rows.append(row)
    return rows


def torques(joint: Joint, writer: Writer) -> Iterator[Value]:
    """The rated torque, and the greatest that passes."""
    if (rated := joint.rated_torque_knm) is not None:
        shown = show_result(torque_knm.name, rated, writer.lang, computed="torque_knm" not in joint.given)
        yield writer.value(torque_knm, rated, shown)
    if (most := joint.capacity.torque_knm) is not None:
        shown = show_value(round_towards(most, up=False), writer.lang)
        yield _figure("capacity_torque_knm", "", CAPACITY, shown, writer)


def settings(joint: Joint, writer: Writer, *, with_bands: bool) -> Iterator[Value]:
    """What the fitter tightens to. Without a pass each is marked."""
    for name, (symbol, label) in SETTINGS.items():
        if band := getattr(joint.tightening, name):
            nominal, low, high = (show_value(value, writer.lang) for value in band.shown())
            shown = _BAND.format(nominal=nominal, low=low, high=high)(writer.lang) if with_bands else nominal
            row = _figure(name, symbol, label, shown, writer)
            if joint.verdict != "pass":
                row.label += f" ({words.NOT_APPROVED(writer.lang)})"
            yield row


def parts(joint: Joint, writer: Writer) -> Iterator[Value]:
    """The count stands where a symbol would, and the mass is of one part."""
    for part in joint.parts:
        shown = writer.measure(part.mass_kg, show_result("mass_kg", part.mass_kg, writer.lang), unit_of("_kg").label)
        label, note = part.designation(writer.lang), writer.sentence(part.note)
        if part.kind == "bolt":  # whose designation may not say which type it is
            note = f"{part.name(writer.lang)}. {note}"
        yield Value(part.kind, f"{part.count} ×", label, shown, is_number=True, source=note.rstrip())
