"""The parts list of a joint. Only a part that is a standard's carries that standard's designation."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from flangedb import joint_shapes
from flangedb.base.text import Language, Text, join, message
from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.nuts import nut_for, standard_name
from flangedb.catalog.sizes import bolt_cells
from flangedb.catalog.tables import Catalog
from flangedb.designations import ShaftlineBolt
from flangedb.joints.dimensions import WholeJoint
from flangedb.joints.judged import Judged
from flangedb.rules.gost19354 import masses

MASS_ORIGINS = {"standard": Text("from the table", "по таблице"), "computed": Text("computed", "вычислена")}
_BOLT_NAMES = {
    "cylindrical": Text("Cylindrical bolt", "Болт цилиндрический"),
    "conical": Text("Conical bolt", "Болт конический"),
}
_THREAD = Text("M{thread}×{pitch}", "М{thread}×{pitch}")
_OWN_BOLT = Text("Bolt {thread}, Ø{hole}×{length}", "Болт {thread}, Ø{hole}×{length}")
_NUT = Text("Nut {thread}", "Гайка {thread}")
_LARGE_NUT = Text("Гайка М{thread}—… ГОСТ 19354—74", "Гайка М{thread}—… ГОСТ 19354—74")
_PIN = Text("Split pin {diameter}×{length}", "Шплинт {diameter}×{length}")
_FLANGE = Text("Flange Ø{outer}×{thickness}, {count} holes", "Фланец Ø{outer}×{thickness}, {count} отв.")
_TO_DRAWING = Text(
    "Made to the drawing: it is not shown to be the standard's part.",
    "Изготовить по чертежу: соответствие стандартной детали не подтверждено.",
)
_NO_CATEGORY = message(
    "A part of GOST 19354-74; its designation needs <--strength-category>.",
    "Деталь по ГОСТ 19354-74; для обозначения задайте <--strength-category>.",
)
_NUT_CATEGORY = Text(
    "Its category is the designer's to fill in: a nut is weaker than its bolt (2.10).",
    "Категорию прочности назначает проектант: материал гайки слабее материала болта (п. 2.10).",
)
_NUT_STEEL = Text(
    "Of a steel weaker than the bolt's (GOST 19354-74, 2.10).",
    "Материал — менее прочный, чем у болта (ГОСТ 19354-74, п. 2.10).",
)
_COMPUTED = Text(
    "The mass is computed from the outline, at {density} kg/m³.", "Масса вычислена по контуру при {density} кг/м³."
).format(density=masses.STEEL_KG_PER_M3)
_DISC_ALONE = Text(
    "The mass is that of the disc alone, without the fillet and the shaft or hub.",
    "Указана масса только диска, без галтели и вала или ступицы.",
)


class Part(NamedTuple):
    """A line of the list. `mass_kg` is of one part."""

    kind: Literal["flange", "bolt", "nut", "split-pin"]
    name: Text
    designation: Text
    count: int  # type: ignore[assignment]  # the JSON's name for it hides tuple.count
    mass_kg: float | None
    mass_origin: Literal["standard", "computed"] | None
    note: Text

    def to_dict(self, lang: Language = "en") -> joint_shapes.Part:
        """The line as JSON has it."""
        return {
            "kind": self.kind,
            "name": self.name(lang),
            "designation": self.designation(lang),
            "count": self.count,
            "mass_kg": self.mass_kg,
            "mass_origin": self.mass_origin,
            "note": self.note(lang),
        }


class Parts(tuple[Part, ...]):
    """The flanges, bolts, nuts and split pins."""

    __slots__ = ()

    def to_dict(self, lang: Language = "en") -> list[joint_shapes.Part]:
        """The list as JSON has it."""
        return [part.to_dict(lang) for part in self]


@lru_cache(maxsize=256)
def _tabled(catalog: Catalog, thread_mm: float) -> Mapping[str, float | None]:
    if thread_mm not in catalog.indexed("bolts", "thread_diameter_mm"):
        return {}
    return {name: cell.value for name, cell in bolt_cells(catalog, thread_mm).items()}


def _tabled_bolt(whole: WholeJoint) -> Mapping[str, float | None]:
    """The tables' row for the thread, if every dimension of the bolt, and the flanges' thickness, is the row's."""
    row = _tabled(whole.catalog, whole.values["thread_diameter_mm"])
    names = [name for name in whole.values if name in COLUMNS and COLUMNS[name].table in ("bolts", "bolt_sets")]
    return row if all(whole.values[name] == row.get(name) for name in names) else {}


def _thread(whole: WholeJoint) -> Text:
    return _THREAD.format(thread=float(whole.values["thread_diameter_mm"]), pitch=float(whole.values["pitch_mm"]))


def _bolts(whole: WholeJoint, count: int, category: int | None) -> Part:
    of, conical = whole.values, whole.bolt_type == "conical"
    row = _tabled_bolt(whole)
    if row and category is not None:
        total = 2 * of["flange_thickness_mm"]
        printed = str(ShaftlineBolt(of["thread_diameter_mm"], total, category, "conical" if conical else "cylindrical"))
        designation, notes = Text(printed, printed), []
    else:
        hole = float(of["taper_joint_diameter_mm" if conical else "shank_diameter_mm"])
        length = float(of[f"{whole.bolt_type}_length_mm"])
        designation = _OWN_BOLT.format(thread=_thread(whole), hole=hole, length=length)
        notes = [_NO_CATEGORY if row else _TO_DRAWING]
    name = _BOLT_NAMES[whole.bolt_type]
    if mass := row.get(f"{whole.bolt_type}_mass_kg"):
        return Part("bolt", name, designation, count, mass, "standard", join(" ", notes))
    mass = masses.bolt_mass_kg(of, conical)
    return Part("bolt", name, designation, count, mass, "computed", join(" ", [*notes, _COMPUTED]))


def _nuts(whole: WholeJoint, count: int) -> Part:
    of, name = whole.values, Text("Castle nut", "Гайка корончатая")
    thread = of["thread_diameter_mm"]
    nut, row = nut_for(whole.catalog, thread), _tabled(whole.catalog, thread)
    designation, notes = _NUT.format(thread=_thread(whole)), [_TO_DRAWING]
    if (
        nut
        and of["pitch_mm"] == row.get("pitch_mm")
        and all(of[key] == value for key, value in nut.values.items() if key.startswith("nut_"))
    ):
        designation, notes = join(" ", [designation, standard_name(nut.standard)]), [nut.source]
        if "nut_mass_kg" in row:  # Table 4's
            designation, notes = _LARGE_NUT.format(thread=float(thread)), [_NUT_CATEGORY]
            if mass := row["nut_mass_kg"]:
                return Part("nut", name, designation, count, mass, "standard", _NUT_CATEGORY)
    note = join(" ", [*notes, _NUT_STEEL, _COMPUTED])
    return Part("nut", name, designation, count, masses.nut_mass_kg(of), "computed", note)


def _pins(whole: WholeJoint, count: int) -> Part:
    of = whole.values
    designation = _PIN.format(diameter=float(of["split_pin_diameter_mm"]), length=float(of["split_pin_length_mm"]))
    mass = masses.split_pin_mass_kg(of)
    return Part("split-pin", Text("Split pin", "Шплинт"), designation, count, mass, "computed", _COMPUTED)


def _flanges(whole: WholeJoint, count: int, bore_ratio: float) -> Part:
    of = whole.values
    outer, thickness = float(of["flange_diameter_mm"]), float(of["flange_thickness_mm"])
    designation = _FLANGE.format(outer=outer, thickness=thickness, count=count)
    mass = masses.flange_mass_kg(of, whole.bolt_type == "conical", bore_ratio)
    note = join(" ", [_COMPUTED, _DISC_ALONE])
    return Part("flange", Text("Flange", "Фланец"), designation, 2, mass, "computed", note)


def parts_of(joint: Judged) -> Parts:
    """The list for one joint."""
    return list_parts(joint.whole, joint.model.strength_category, joint.model.bore_ratio)


def list_parts(whole: WholeJoint, category: int | None, bore_ratio: float) -> Parts:
    """The list from the dimensions alone, as a drawing has them."""
    count = int(whole.values["bolt_count"])
    bolts = _bolts(whole, count, category)
    flanges = _flanges(whole, count, bore_ratio if whole.series == "shaft" else 1.0)
    return Parts((bolts, _nuts(whole, count), _pins(whole, count), flanges))
