"""What a drawing says in words: the marks, the warnings, the requirements of clauses 2.6–2.13 and the tolerances."""

from collections.abc import Iterator

from flangedb.base.text import Text, join
from flangedb.catalog.columns import COLUMNS, STATUS_MEANINGS
from flangedb.catalog.lookup import find_size
from flangedb.catalog.requirements import with_clause
from flangedb.present.drawing import outlines
from flangedb.present.drawing.drafter import Drafter
from flangedb.present.drawing.joint import MARKS, Joint

_LEGEND = Text(
    "Dimensions in mm: [std] standard, [giv] given, [des] designed (in italics), which is not the standard's.",
    "Размеры в мм: [ст] — по стандарту, [зад] — задан, [пр] — спроектирован (курсив), а не взят из стандарта.",
)
_REFERENCE = Text("[ref] follows from the other dimensions.", "[спр] — для справок, следует из других размеров.")
_OUR_READING = Text(
    "The standard's figures are lost: where each dimension applies is our reading of its tables.",
    "Чертежи стандарта утрачены: положение размеров — наше прочтение его таблиц.",
)
_BOLT_READING = Text(
    "So are the head, the undercut and the end. Where {diameter} and {length} apply is not established: not drawn.",
    "Это относится и к головке, проточке и концу болта. Положение {diameter} и {length} не установлено: не показаны.",
)
_BOLT_STEEL = with_clause("2.6", name_standard=False)
_CENTRES = Text(
    "Centre both ends, form A of GOST 14034 (2.7); the designer sets the size.",
    "Оба торца центровать, форма А по ГОСТ 14034 (п. 2.7); размер назначает проектант.",
)
_NUTS = Text(
    "Nuts: GOST 5918 or GOST 10606, above M160 Table 4; plain ones need approved locking (2.8, 2.9). Their steel is "
    "weaker in tension than the bolts' (2.10).",
    "Гайки: ГОСТ 5918 или ГОСТ 10606, свыше М160 — табл. 4; без прорезей — с одобренным стопорением (пп. 2.8, 2.9). "
    "Их предел прочности ниже, чем у болтов (п. 2.10).",
)
_THREAD = Text(
    "Metric thread, {length}, toleranced to GOST 16093 (2.11).",
    "Резьба метрическая, {length}, поля допусков по ГОСТ 16093 (п. 2.11).",
)
_PIN = Text("Drill for the split pin at assembly (2.13).", "Отверстие под шплинт сверлить при монтаже (п. 2.13).")
_MATE = Text(
    "The mating flange differs only in its holes, which continue the same cone.",
    "Ответный фланец отличается только отверстиями: они продолжают тот же конус.",
)
_FACED = Text(
    "Face the fillet flat outside Ø{seat}, so that nuts and heads seat.",
    "Галтель подрезать за пределами Ø{seat} под гайки и головки болтов.",
)
_HUB = Text(
    "The hub (grey) and its fit on the shaft are schematic: the designer sets them.",
    "Ступица (серым) и её посадка на вал показаны условно: их назначает проектант.",
)
_SECOND_VALUES = {
    "alternative": Text("For {symbol} the table also gives {value}.", "Для {symbol} в таблице указано также {value}."),
    "not-recommended": Text(
        "{symbol} = {value} is allowed but not recommended.", "{symbol} = {value} применять не рекомендуется."
    ),
}
_GIVEN = Text("Given (2.12): {items}.", "Задано (п. 2.12): {items}.")
_TO_SET = Text(
    "The designer must set, before manufacture (2.12): {items}.",
    "До изготовления проектант должен назначить (п. 2.12): {items}.",
)
# Each with the drawings that it belongs on.
_TOLERANCES = {
    "hole_tolerance": (Text("holes' tolerance", "допуск отверстий"), "joint flange"),
    "shank_tolerance": (Text("shank's tolerance", "допуск стержня"), "joint bolt"),
    "recess_tolerance": (Text("recess's tolerance", "допуск выточки"), "flange"),
    "thread_tolerance": (Text("thread's tolerance", "допуск резьбы"), "joint bolt"),
    "hole_position_tolerance_mm": (Text("holes' position", "позиционный допуск отверстий"), "flange"),
    "face_runout_mm": (Text("face runout", "торцовое биение"), "joint flange"),
    "roughness_um": (Text("roughness", "шероховатость"), "flange bolt"),
    "general_tolerance": (Text("general tolerances", "общие допуски"), "flange bolt"),
}
_UNITS = {"mm": Text("mm", "мм"), "um": Text("µm", "мкм")}


def _tolerances(joint: Joint, part: str) -> Iterator[Text]:
    labels = {name: label for name, (label, parts) in _TOLERANCES.items() if part in parts.split()}
    given = [
        join(" ", filter(None, [label, joint.specified[name], _UNITS.get(name[-2:])]))
        for name, label in labels.items()
        if name in joint.specified
    ]
    if given:
        yield _GIVEN.format(items=join("; ", given))
    if left := [label for name, label in labels.items() if name not in joint.specified]:
        yield _TO_SET.format(items=join(", ", left))


def requirements(drafter: Drafter) -> Iterator[Text]:
    """What the maker of this part must observe."""
    joint, part = drafter.joint, drafter.part
    if part == "flange":
        if joint.conical:
            yield _MATE
        if (seat := outlines.seat_radius(joint.whole)) < outlines.neck_radius(joint.whole) + joint["fillet_radius_mm"]:
            yield _FACED.format(seat=round(2 * seat, 1))
    else:
        yield join(" ", [_BOLT_STEEL, _CENTRES if part == "bolt" else _NUTS])
        yield join(" ", [_THREAD.format(length=drafter.text("thread_length_mm")), _PIN])
    yield from _tolerances(joint, part)


def remarks(drafter: Drafter) -> Iterator[Text]:
    """How to read the drawing. Ask after the views are drawn: it explains the marks that they show."""
    joint, reading = drafter.joint, [_OUR_READING]
    if drafter.part == "bolt":
        diameter, length = drafter.text("end_second_diameter_mm"), drafter.text("end_second_length_mm")
        reading.append(_BOLT_READING.format(diameter=diameter, length=length))
    elif joint.whole.series != "shaft":
        reading.append(_HUB)
    used = {joint.mark(name) for name in drafter.shown}
    marks = [join("", [mark, " — ", STATUS_MEANINGS[status], "."]) for status, mark in MARKS.items() if mark in used]
    references = [_REFERENCE] if drafter.shown & joint.references.keys() else []
    yield join(" ", [_LEGEND, *references, *marks])
    yield from joint.whole.warnings
    if joint.whole.size_id and drafter.part != "bolt":
        size = find_size(joint.whole.catalog, joint["shaft_diameter_mm"], joint.whole.series)
        for name, value, kind in size.second_values:
            if name in drafter.shown and joint.origins[name] == "standard":
                yield _SECOND_VALUES[kind].format(symbol=COLUMNS[name].symbol, value=value)
    yield join(" ", reading)
