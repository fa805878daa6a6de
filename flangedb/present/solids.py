"""STEP solids of a joint's parts, revolved from the outlines that its drawings show. Needs `flangedb[cad]`.

The axis is x, the joint's plane x = 0, and lengths are millimetres. A thread is a plain cylinder of its outer diameter.
"""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from importlib.util import find_spec
from io import BytesIO
from itertools import groupby, pairwise
from math import dist, isclose, sqrt
from threading import Lock
from typing import Any

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text
from flangedb.joints.dimensions import WholeJoint
from flangedb.present.drawing import outlines
from flangedb.present.svg import Point

Solid = Any  # build123d is optional, so its types cannot be named

NEEDS_CAD = Text(
    'STEP solids need the extra "cad": pip install "flangedb[cad]"',
    'для тел STEP нужно дополнение «cad»: pip install "flangedb[cad]"',
)
_CANNOT_LOAD = Text(
    "build123d is installed but does not load ({cause}); on Debian or Ubuntu it needs: apt install libgl1 libx11-6 "
    "libexpat1",
    "build123d установлен, но не загружается ({cause}); в Debian и Ubuntu нужно: apt install libgl1 libx11-6 libexpat1",
)
_NO_SUCH_PART = Text("part: {part} is not one of: {parts}", "part: {part} не входит в перечень: {parts}")
_NO_SOLID = Text(
    "these dimensions give no sound solid of the {part}; look at its drawing",
    "по этим размерам не строится цельное тело ({part}); проверьте чертёж",
)
_FLANGE, _BOLT, _NUT = Text("flange", "фланец"), Text("bolt", "болт"), Text("nut", "гайка")
_LEAST_ARC_CHORDS = 4
_ONE_AT_A_TIME = Lock()  # the STEP writer keeps its settings in globals


def cad_installed() -> bool:
    """Whether `step_file` can be asked for, without the seconds that the import takes."""
    return find_spec("build123d") is not None


def _cad() -> Any:
    if not cad_installed():
        raise InputError(NEEDS_CAD)
    try:
        return import_module("build123d")
    except (ImportError, OSError) as error:
        raise InputError(_CANNOT_LOAD.format(cause=str(error).partition("\n")[0])) from error


def _edges(outline: Sequence[Point]) -> Iterator[Solid]:
    """An outline gives a fillet as a run of equal chords, which a machinist's CAD should get as one arc."""
    cad = _cad()
    chords = [(a, b) for a, b in pairwise([*outline, outline[0]]) if dist(a, b) > 1e-6]
    for _, equal in groupby(chords, key=lambda chord: round(dist(*chord), 7)):
        run = list(equal)
        skips = [dist(first[0], second[1]) for first, second in pairwise(run)]
        if len(run) >= _LEAST_ARC_CHORDS and isclose(min(skips), max(skips)) and skips[0] > 1.9 * dist(*run[0]):
            yield cad.Edge.make_three_point_arc(run[0][0], run[len(run) // 2][0], run[-1][1])
        else:
            yield from (cad.Edge.make_line(*chord) for chord in run)


def _revolved(outline: Sequence[Point]) -> Solid:
    cad = _cad()
    return cad.Solid.revolve(cad.Face(cad.Wire(list(_edges(outline)))), 360, cad.Axis.X)


def _with_flats(turned: Solid, across_flats: float, start: float, end: float) -> Solid:
    """Six flats milled from x = `start` to `end`. One faces the shaft."""
    cad = _cad()
    if across_flats >= turned.bounding_box().size.Y:
        return turned
    plane, reach = cad.Plane.YZ.offset(start), 4 * across_flats
    waste = cad.Circle(reach) - cad.RegularPolygon(across_flats / sqrt(3), 6, rotation=30)
    return turned - cad.extrude(plane * waste, end - start)


def _sound(shape: Solid, name: Text) -> Solid:
    solids = shape.solids()
    if len(solids) != 1 or not solids[0].is_valid:
        raise InputError(_NO_SOLID.format(part=name))
    solids[0].label = name.en
    return solids[0]


def _stations(whole: WholeJoint) -> list[Solid]:
    """What takes a part on the shaft's axis to each bolt's place."""
    cad, count = _cad(), int(whole.values["bolt_count"])
    outwards = cad.Pos(0, whole.values["bolt_circle_mm"] / 2, 0)
    return [cad.Rot(360 * index / count, 0, 0) * outwards for index in range(count)]


def bolt_solid(whole: WholeJoint) -> Solid:
    """The bolt, with its head's flats and the split pin's hole."""
    cad, v, outline = _cad(), whole.values, outlines.bolt_outline(whole)
    bolt = _revolved(outline)
    if whole.bolt_type != "conical":
        bolt = _with_flats(bolt, v["across_flats_mm"], outline[0][0], outlines.bolt_start(whole))
    drill = cad.Cylinder(v["split_pin_hole_mm"] / 2, 2 * v["thread_diameter_mm"])
    return _sound(bolt - cad.Pos(outlines.pin_position(whole), 0, 0) * drill, _BOLT)


def nut_solid(whole: WholeJoint) -> Solid:
    """The nut's envelope: it has no slots."""
    v, outline = whole.values, outlines.nut_outline(whole)
    seat = v["flange_thickness_mm"]
    return _sound(_with_flats(_revolved(outline), v["nut_across_flats_mm"], seat, seat + v["nut_height_mm"]), _NUT)


def flange_solid(whole: WholeJoint, bore_mm: float = 0, *, under_heads: bool = False) -> Solid:
    """The flange under the nuts, or its mate, with a stub of the shaft. They differ only in conical holes."""
    side, outline = -1 if under_heads else 1, outlines.flange_outline(whole, bore_mm)
    back = side * whole.values["flange_thickness_mm"]
    face, far = (outlines.hole_diameter(whole, x) / 2 for x in (0, back))
    reamer = _revolved([(0, 0), (0, face), (back, far), (back, 0)])
    turned = _revolved([(side * x, radius) for x, radius in outline])
    return _sound(turned - [reamer.moved(station) for station in _stations(whole)], _FLANGE)


def joint_solid(whole: WholeJoint, bore_mm: float = 0) -> Solid:
    """The assembly: both flanges, and a bolt and a nut in every hole."""
    parts = [flange_solid(whole, bore_mm, under_heads=side) for side in (False, True)]
    parts[1].label = "mating flange"
    for fastener in (bolt_solid(whole), nut_solid(whole)):
        parts += [fastener.moved(station) for station in _stations(whole)]
    return _cad().Compound(label="joint", children=parts)


def step_file(whole: WholeJoint, part: str = "joint", bore_mm: float = 0) -> bytes:
    """`part` as STEP: "joint", "flange" or "bolt". `bore_mm` is that of a hollow shaft."""
    builders: dict[str, Callable[[], Solid]] = {
        "joint": lambda: joint_solid(whole, bore_mm),
        "flange": lambda: flange_solid(whole, bore_mm),
        "bolt": lambda: bolt_solid(whole),
    }
    if part not in builders:
        raise InputError(_NO_SUCH_PART.format(part=quoted(part), parts=", ".join(builders)), "part")
    written = BytesIO()
    with _ONE_AT_A_TIME:
        _cad().export_step(builders[part](), written)
    return written.getvalue()
