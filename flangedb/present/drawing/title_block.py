"""The title block, and the assembly's list of parts over it. Places are in paper units."""

from collections.abc import Iterator

from flangedb.base.text import Text, format_number, join
from flangedb.joints.parts import MASS_ORIGINS, Part, list_parts
from flangedb.present import words
from flangedb.present.drawing.drafter import Drafter
from flangedb.present.drawing.model import FRAME, PAPER_UNIT_MM, THIN, Label, Line, Shape, wrapped

WIDTH, HEIGHT, ROW = 740.0, 220.0, 24.0

_ITEMS = ("flange", "bolt", "nut", "split-pin")  # in the order of their numbers on the section
_MATERIALS = {"flange": "shaft_material", "bolt": "bolt_material", "nut": "nut_material"}
_SIGNERS = Text("Drawn", "Разраб."), Text("Checked", "Пров."), Text("Approved", "Утв.")
_SIGNATURE = Text("Name, signature, date", "Фамилия, подпись, дата")
_HEADINGS = Text("Item", "Поз."), Text("Designation", "Обозначение"), Text("Qty", "Кол."), Text("Material", "Материал")
_ASSEMBLY = Text("Assembly drawing", "Сборочный чертёж")
_MATERIAL = Text("Material: {material}", "Материал: {material}")
_NOT_GIVEN = Text("not given", "не задан")
_MASS = Text("Mass {mass} kg, {origin}", "Масса {mass} кг, {origin}")
_DISCS = Text("computed, without shaft or hub", "вычислена, без вала и ступицы")
_SCALE = Text("Scale {paper}:{real} on A3", "Масштаб {paper}:{real} на А3")


def _cell(
    drafter: Drafter, text: object, box: tuple[float, float, float, float], size: float = 13, *, bold: bool = False
) -> Iterator[Shape]:
    """A box (left, top, width, height). Its text is made smaller until it fits, and cut short only as a last resort."""
    (left, top, width, height), u = box, drafter.unit
    corners = (left, top), (left + width, top), (left + width, top - height), (left, top - height), (left, top)
    yield Line([(x * u, y * u) for x, y in corners], THIN)
    content, room = text(drafter.lang) if isinstance(text, Text) else str(text), (width - 12) * (0.88 if bold else 1)
    while len(lines := wrapped(content, room, size)) > (most := int((height - 2) / (1.15 * size))) and size > 8:
        size -= 1
    if len(lines) > most:
        lines = [*lines[: most - 1], lines[most - 1][:-2] + "…"]
    for row, line in enumerate(filter(None, lines)):
        y = top - height / 2 + size * (1.15 * ((len(lines) - 1) / 2 - row) - 0.3)
        yield Label(line, ((left + 6) * u, y * u), size=size, bold=bold)


def _parts(drafter: Drafter) -> dict[str, Part]:
    joint = drafter.joint
    category = joint.specified.get("strength_category")
    ratio = joint.bore / joint["shaft_diameter_mm"]
    return {part.kind: part for part in list_parts(joint.whole, category if isinstance(category, int) else None, ratio)}


def part_name(drafter: Drafter) -> Text:
    """What is drawn."""
    joint = drafter.joint
    size = words.SIZE_TITLES[joint.whole.series].format(diameter=float(joint["shaft_diameter_mm"]))
    return size if drafter.part == "joint" else join(". ", [_parts(drafter)[drafter.part].name, size])


def _material(drafter: Drafter, kind: str) -> object:
    return drafter.joint.specified.get(_MATERIALS.get(kind, ""), _NOT_GIVEN)


def parts_list(drafter: Drafter, left: float, top: float) -> Iterator[Shape]:
    """Five rows, with the headings."""
    parts = _parts(drafter)
    items = [(n, parts[k].designation, parts[k].count, _material(drafter, k)) for n, k in enumerate(_ITEMS, start=1)]
    for row, texts in enumerate([_HEADINGS, *items]):
        for text, x, width in zip(texts, (0, 50, 460, 510), (50, 410, 50, 230), strict=True):
            yield from _cell(drafter, text, (left + x, top - ROW * row, width, ROW), bold=not row)


def title_block(drafter: Drafter, title: str, left: float, top: float) -> Iterator[Shape]:
    """`title` is the user's."""
    parts, u, scale = _parts(drafter), drafter.unit, drafter.unit / PAPER_UNIT_MM
    if drafter.part == "joint":
        designation, mass = _ASSEMBLY, sum(part.count * (part.mass_kg or 0) for part in parts.values())
        material, origin = Text("Materials: see the list", "Материалы: см. перечень"), _DISCS
    else:
        part = parts[drafter.part]
        designation, mass = part.designation, part.mass_kg or 0
        material = _MATERIAL.format(material=_material(drafter, part.kind))
        origin = MASS_ORIGINS[part.mass_origin or "computed"] if part.kind == "bolt" else _DISCS
    shown_mass = Text(format_number(mass, "en", 3), format_number(mass, "ru", 3))
    cells: list[tuple[object, tuple[float, float, float, float]]] = [
        (title, (0, 0, WIDTH, 40)),
        (designation, (250, 90, 490, 30)),
        (material, (250, 120, 490, 30)),
        (_MASS.format(mass=shown_mass, origin=origin), (250, 150, 335, 30)),
        (_SCALE.format(paper=max(1.0, 1 / scale), real=max(1.0, scale)), (585, 150, 155, 30)),
        (words.origin_of_tables(drafter.joint.whole.catalog), (0, 180, 480, 40)),
        (join("; ", [words.STANDARD, words.versions(drafter.joint.whole.catalog)]), (480, 180, 260, 40)),
        (_SIGNATURE, (0, 40, 250, 26)),
    ]
    for row, signer in enumerate(_SIGNERS):
        cells += [(signer, (0, 66 + 38 * row, 80, 38)), ("", (80, 66 + 38 * row, 170, 38))]
    for text, (x, y, width, height) in cells:
        yield from _cell(drafter, text, (left + x, top - y, width, height))
    yield from _cell(drafter, part_name(drafter), (left + 250, top - 40, 490, 50), 16, bold=True)
    yield Line([(x * u, y * u) for x, y in ((left, top - HEIGHT), (left, top), (left + WIDTH, top))], FRAME)
