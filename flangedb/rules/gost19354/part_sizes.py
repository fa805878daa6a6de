"""Whether a drawing's lesser dimensions agree with one another: those that no calculation of strength takes."""

from collections.abc import Callable, Mapping, Set
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.rules.common import joint_fit, screw
from flangedb.rules.common.clauses import GEOMETRY, gost
from flangedb.rules.core import Criterion, Working
from flangedb.rules.gost19354 import taper_bolt
from flangedb.rules.gost19354.appendix_1.joint import ONE_BOLT

_OUR_LIMIT = Text("Our own limit; the tables keep within it", "Наше ограничение; в таблицах оно выдержано")
_THREAD, _THICKNESS, _NUT_FLATS = "thread_diameter_mm", "flange_thickness_mm", "nut_across_flats_mm"
_PATTERN = ("bolt_circle_mm", "bolt_count")
_CONE = ("taper_large_diameter_mm", "taper_small_diameter_mm", _THICKNESS, "taper_projection_mm")
_TAPER_TOLERANCE_MM = 0.5  # d2 may have been rounded to the millimetre
_OTHER_TAPER = Text(
    "d2 is {large} mm, but the taper 1:10 has d4 + 0.1·(2·b2 + h1) = {found} mm.",
    "d2 = {large} мм, а при конусности 1:10 d4 + 0,1·(2·b2 + h1) = {found} мм.",
)


class _Bound(NamedTuple):
    """`dimension` against `limit` of the `others`."""

    criterion: Criterion
    dimension: str
    others: tuple[str, ...]
    limit: Callable[..., float] = float
    suited: tuple[str, ...] = ()
    """The limit's last arguments. The part is made to suit them, so giving one does not call for the check."""


def _criterion(name: str, en: str, ru: str, condition: str, clause: Text = GEOMETRY) -> Criterion:
    return Criterion(name, Text(en, ru), f"{condition}, mm", clause)


_UNDERCUT_ENDS = ("The undercut ends before the nut", "Проточка кончается до гайки")
_BOUNDS = (
    _Bound(
        _criterion("undercut_ends", *_UNDERCUT_ENDS, "b4 ≤ 2·b2 − l2"),
        "undercut_width_mm",
        ("shank_length_mm",),
        lambda l2, b2: 2 * b2 - l2,
        (_THICKNESS,),
    ),
    _Bound(
        _criterion("undercut_ends", *_UNDERCUT_ENDS, "b5 ≤ 2·b2 + h1 − l4"),
        "undercut_narrow_width_mm",
        ("taper_projection_mm", "taper_length_mm"),
        lambda h1, l4, b2: 2 * b2 + h1 - l4,
        (_THICKNESS,),
    ),
    _Bound(
        _criterion(
            "recess_depth", "The recess leaves enough flange", "Выточка не ослабляет фланец", "b1 ≤ b2/2", _OUR_LIMIT
        ),
        "recess_depth_mm",
        (_THICKNESS,),
        lambda b2: b2 / 2,
    ),
    _Bound(
        _criterion(
            "head_height",
            "The head is as high as in Table 3",
            "Головка не ниже, чем по табл. 3",
            "h2 ≥ 0.6·d0",
            gost("Table 3", "табл. 3"),
        ),
        "head_height_mm",
        (_THREAD,),
        lambda d0: 0.6 * d0,
    ),
    _Bound(
        _criterion("head_diameter", "The head is as wide as its flats", "Головка не уже размера под ключ", "d2 ≥ S"),
        "head_diameter_mm",
        ("across_flats_mm",),
    ),
    _Bound(
        _criterion("heads_clear", "The heads clear each other", "Головки не мешают друг другу", "d2 ≤ t_b"),
        "head_diameter_mm",
        _PATTERN,
        joint_fit.bolt_distance_mm,
    ),
    _Bound(
        _criterion("end_passes", "The nut passes over the bolt's end", "Гайка проходит по концу болта", "d5 ≤ d_min"),
        "end_diameter_mm",
        (_THREAD, "pitch_mm"),
        screw.minor_diameter_mm,
    ),
    _Bound(
        _criterion(
            "end_steps", "The bolt's end holds its second diameter", "Второй диаметр в пределах конца болта", "d8 ≤ d5"
        ),
        "end_second_diameter_mm",
        ("end_diameter_mm",),
    ),
    _Bound(
        _criterion("nut_corners", "The nut is as wide as its flats", "Гайка не уже размера под ключ", "d10 ≥ s"),
        "nut_outer_diameter_mm",
        (_NUT_FLATS,),
    ),
    _Bound(
        _criterion("corners_clear", "The nuts can be turned", "Гайки можно поворачивать", "d10 ≤ t_b"),
        "nut_outer_diameter_mm",
        _PATTERN,
        joint_fit.bolt_distance_mm,
    ),
    _Bound(
        _criterion("nut_face", "The nut's face is within its flats", "Опора гайки не шире размера под ключ", "d_w ≤ s"),
        "nut_bearing_diameter_mm",
        (_NUT_FLATS,),
    ),
    _Bound(
        _criterion("crown_within", "The crown is within the flats", "Коронка не шире размера под ключ", "d11 ≤ s"),
        "nut_crown_diameter_mm",
        (_NUT_FLATS,),
    ),
    _Bound(
        _criterion("crown_wall", "The crown has a wall", "У коронки есть стенка", "d11 ≥ 1.1·d0", _OUR_LIMIT),
        "nut_crown_diameter_mm",
        (_THREAD,),
        lambda d0: 1.1 * d0,
    ),
    _Bound(
        _criterion("pin_passes", "The pin goes into its hole", "Шплинт проходит в отверстие", "d_pin ≤ d9"),
        "split_pin_diameter_mm",
        ("split_pin_hole_mm",),
    ),
    _Bound(
        _criterion("pin_length", "The pin crosses the crown", "Шплинт проходит коронку насквозь", "l_pin ≥ d11"),
        "split_pin_length_mm",
        ("nut_crown_diameter_mm",),
    ),
)
_DRAWN = ("undercut_radius_mm", "end_second_length_mm")
UNJUDGED = {"cylindrical": (*_DRAWN, "undercut_narrow_width_mm"), "conical": (*_DRAWN, "undercut_width_mm")}
"""They shape the bolt on its drawing, and no check depends on them."""


def check_part_sizes(working: Working, size: Mapping[str, float], own: Set[str]) -> None:
    """Judge each bound that one of the `own` dimensions takes part in. `size` has the names of `lookup`."""
    for criterion, name, others, limit, suited in _BOUNDS:
        if size.keys() >= {name, *others} and (name in own or not own.isdisjoint(others)):
            working.check(criterion, size[name], limit(*[size[other] for other in (*others, *suited)]))
    if _CONE[0] in size and _CONE[0] in own:
        large, small, thickness, projection = (size[name] for name in _CONE)
        found = taper_bolt.unrounded_large_diameter_mm(small, 2 * thickness, projection)
        if abs(found - large) > _TAPER_TOLERANCE_MM:
            working.cannot_check(ONE_BOLT, _CONE[:1], _OTHER_TAPER.format(large=large, found=found))
