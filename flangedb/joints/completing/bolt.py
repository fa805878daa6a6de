"""The bolt of one thread, and the flange's thickness that goes with it."""

from collections.abc import Mapping
from functools import lru_cache

from flangedb.base.text import Text
from flangedb.catalog.columns import BOLT_TABLES, COLUMNS
from flangedb.catalog.sizes import Cell, bolt_cells
from flangedb.catalog.tables import Catalog
from flangedb.designations.threads import threads_by_diameter
from flangedb.joints.completing.draft import THICKNESS, THREAD, Draft, basis_of, basis_of_estimate
from flangedb.joints.completing.nut import bought_flats_mm, least_length_mm, settle_nut
from flangedb.rules.classification.constants import FLANGE_RATIO
from flangedb.rules.classification.m34_coupling import required_flange_thickness_mm
from flangedb.rules.core.formulas import Formula
from flangedb.rules.core.working import design_factor
from flangedb.rules.gost19354 import proportions, taper_bolt
from flangedb.rules.gost19354.appendix_1 import joint as appendix_1
from flangedb.rules.gost19354.proportions import down_to, length_step_mm, nearest_to, up_to

PITCH, SHANK, FLATS = "pitch_mm", "shank_diameter_mm", "across_flats_mm"
SMALL, AT_JOINT, LARGE = "taper_small_diameter_mm", "taper_joint_diameter_mm", "taper_large_diameter_mm"
_PROJECTION = "taper_projection_mm"
_OF_THE_BOLT = frozenset(name for name, column in COLUMNS.items() if column.table in BOLT_TABLES)

_BETWEEN_BOLTS = Text(
    "In proportion to the thread, as on the nearest bolts of Table 3; rounded.",
    "Пропорционально резьбе, как у ближайших болтов табл. 3; с округлением.",
)
_AS_SMALLER = Text("As on the next smaller bolt of Table 3.", "Как у ближайшего меньшего болта табл. 3.")
_METRIC = Text(
    "The nearest pitch of ISO 261 under that of Table 3's bolts.",
    "Ближайший шаг по ISO 261, меньший шага болтов табл. 3.",
)
_AS_NUT = Text("The same as the nut's.", "Такой же, как у гайки.")
_FOR_CLASS = Text(
    "At least 0.2·D (Table 1, note 3; IACS UR M34.3) and what the bolt needs, with 2·b2 in the series Ra 20.",
    "Не менее 0,2·D (табл. 1, прим. 3; УТ МАКО M34.3) и не менее нужного для болта; 2·b2 — по ряду Ra 20.",
)
_AS_SIZE = Text("No thinner than this size's own flange.", "Не тоньше фланца этого размера.")
_CONE = Text(
    "A taper of 1:10 whose small end passes the thread, with d2 in whole millimetres (Table 1, note 6).",
    "Конус 1:10, меньший диаметр которого пропускает резьбу; d2 — в целых миллиметрах (табл. 1, прим. 6).",
)
_ON_TAPER = Text("Follows from the taper of 1:10 (Table 1, note 6).", "Следует из конусности 1:10 (табл. 1, прим. 6).")
_SHIFTED = Text(
    "The tables' {length} mm for this bolt, changed as the flanges' thickness and the cone's projection are.",
    "Табличные {length} мм для этого болта с поправкой на толщину фланцев и выступание конуса.",
)
_FOR_NUT = Text(
    "Long enough for two flanges, the nut and its split pin; rounded up.",
    "Длина достаточна для двух фланцев, гайки и шплинта; округлена вверх.",
)


@lru_cache(maxsize=256)
def _cells(catalog: Catalog, thread: float) -> Mapping[str, Cell]:
    if thread not in catalog.indexed("bolts", THREAD):
        return {}
    with catalog.one_connection():
        return bolt_cells(catalog, thread)


def _known(catalog: Catalog, name: str) -> list[tuple[float, float]]:
    return sorted((row[THREAD], row[name]) for row in catalog.rows(COLUMNS[name].table) if row[name] is not None)


def _in_proportion(draft: Draft, name: str) -> float:
    return proportions.from_neighbours(_known(draft.catalog, name), draft[THREAD])


def _as_smaller_bolt(draft: Draft, name: str) -> float:
    known = _known(draft.catalog, name)
    return next((value for thread, value in reversed(known) if thread <= draft[THREAD]), known[0][1])


def _settle_plain(draft: Draft, name: str, *, stepped: bool = False) -> None:
    """A dimension that follows from the thread alone. A `stepped` one is shared by a run of bolts."""
    if draft.keep(name):
        return
    if (cell := draft.cells.get(name)) and (lost := cell.estimate):
        draft.design(name, lost.value, basis_of_estimate(lost))
    elif stepped:
        draft.design(name, _as_smaller_bolt(draft, name), _AS_SMALLER)
    else:
        value = _in_proportion(draft, name)
        draft.design(name, (up_to if name == SHANK else nearest_to)(value, 1 if value > 5 else 0.5), _BETWEEN_BOLTS)


def _settle_thread(draft: Draft) -> None:
    _settle_plain(draft, PITCH, stepped=True)
    if draft.tabled(PITCH) is None:
        metric = draft.catalog.derived(threads_by_diameter).get(draft[THREAD], ())
        pitches = [row[PITCH] for row in metric if row[PITCH] <= draft[PITCH]]
        if pitches and draft[PITCH] not in pitches:
            draft.design(PITCH, max(pitches), _METRIC)
    draft.work_out("undercut_diameter_mm", proportions.undercut_diameter_mm, (THREAD, PITCH), nearest_to, 0.1)
    draft.work_out("undercut_width_mm", proportions.undercut_width_mm, (PITCH,), nearest_to, 0.1)
    draft.work_out("undercut_narrow_width_mm", proportions.undercut_narrow_width_mm, (PITCH,), nearest_to, 0.1)
    draft.work_out("undercut_radius_mm", proportions.undercut_radius_mm, (PITCH,), nearest_to, 0.1)
    for name in ("thread_length_mm", "end_diameter_mm", "end_length_mm", "end_second_diameter_mm"):
        _settle_plain(draft, name)
    _settle_plain(draft, "end_second_length_mm")
    _settle_plain(draft, "split_pin_hole_mm", stepped=True)


def _settle_head(draft: Draft) -> None:
    _settle_plain(draft, SHANK)
    _settle_plain(draft, "head_height_mm")
    if not draft.keep(FLATS):
        if flats := bought_flats_mm(draft):
            draft.design(FLATS, flats, _AS_NUT)
        else:
            flats = _in_proportion(draft, FLATS)
            draft.design(FLATS, up_to(flats, 5 if flats > 50 else 1), _BETWEEN_BOLTS)
    draft.work_out("head_diameter_mm", proportions.head_diameter_mm, (FLATS,), nearest_to, 1)


def preferred_thickness(catalog: Catalog, least: float) -> float:
    """Two flanges together are a length of Ra 20, which repeats tenfold (Table 1, note 5)."""
    lengths = [row["length_mm"] for row in catalog.rows("preferred_lengths")]
    return float(min(n * scale for scale in (1, 10, 100) for n in lengths if n * scale >= round(2 * least, 6)) / 2)


def _settle_thickness(draft: Draft) -> None:
    row = draft.row.get(THICKNESS)
    if THICKNESS in draft.pinned or (row is draft.cells.get(THICKNESS) and draft.keep(THICKNESS)):
        return
    ratio = design_factor(draft.catalog, FLANGE_RATIO.row)[FLANGE_RATIO.end]
    least = required_flange_thickness_mm(ratio, draft.shaft_mm)
    # A few sizes are printed thinner than 0.2·D; another bolt in such a flange need not thicken it.
    printed = row.value if row and row.value and row.value < least else None
    of_bolt = draft.tabled(THICKNESS)
    if of_bolt and of_bolt >= (printed or round(least, 6)):
        draft.keep(THICKNESS)
        return
    of_bolt = of_bolt or nearest_to(_in_proportion(draft, THICKNESS), 2 if draft[THREAD] < 100 else 10)
    if printed and printed >= of_bolt:
        draft.design(THICKNESS, printed, _AS_SIZE)
    else:
        draft.design(THICKNESS, preferred_thickness(draft.catalog, max(least, of_bolt)), _FOR_CLASS)


def _settle_cone(draft: Draft) -> None:
    """Table 1, note 6: d4 stays, d6 and d2 follow the thickness, and h1 takes up the rounding of d2."""
    pinned, b2 = draft.pinned, draft[THICKNESS]
    h1 = draft.fixed(_PROJECTION)
    h1 = _as_smaller_bolt(draft, _PROJECTION) if h1 is None else h1
    if AT_JOINT in pinned and draft.moved(AT_JOINT, THICKNESS):
        draft.design(SMALL, appendix_1.taper_small_diameter_mm(draft[AT_JOINT], b2), _ON_TAPER)
    elif LARGE in pinned and AT_JOINT not in pinned and draft.moved(LARGE):
        draft.design(SMALL, proportions.taper_small_diameter_mm(draft[LARGE], b2, h1), _ON_TAPER)
    elif not draft.keep(SMALL):
        large = taper_bolt.large_diameter_rounded_up(taper_bolt.unrounded_large_diameter_mm(draft[THREAD], 2 * b2, h1))
        draft.design(SMALL, proportions.taper_small_diameter_mm(large, b2, h1), _CONE)
    d4 = draft[SMALL]
    if not draft.keep(AT_JOINT, SMALL, THICKNESS):
        draft.design(AT_JOINT, taper_bolt.taper_joint_diameter_mm(d4, b2), _ON_TAPER)
    own_projection = _PROJECTION in pinned and draft.moved(_PROJECTION)
    if (own_projection and LARGE not in pinned) or not draft.keep(LARGE, SMALL, THICKNESS):
        large = taper_bolt.unrounded_large_diameter_mm(d4, 2 * b2, h1)
        if _PROJECTION not in pinned:
            rounded = taper_bolt.taper_large_diameter_mm(large)
            stands_out = taper_bolt.taper_projection_mm(rounded, d4, 2 * b2) >= 1
            large = rounded if stands_out else rounded + 1
        draft.design(LARGE, large, _ON_TAPER)
    if not draft.keep(_PROJECTION, LARGE, SMALL, THICKNESS):
        draft.design(_PROJECTION, taper_bolt.taper_projection_mm(draft[LARGE], d4, 2 * b2), _ON_TAPER)


def _settle_length(draft: Draft, name: str, formula: Formula[...], inputs: tuple[str, ...], *, whole: bool) -> None:
    """A `whole` length is the bolt's own, which must take the nut; the other is that of its fitted part."""
    grip = (THICKNESS, _PROJECTION) if _PROJECTION in inputs else (THICKNESS,)
    least = least_length_mm(draft, conical=_PROJECTION in inputs) if whole else 0.0
    # A size's printed length is kept even where it is short, and `complete` says so.
    printed = draft.cells.get(name) is draft.row.get(name)
    if draft.keep(name, *grip) and (name in draft.pinned or printed or draft[name] >= least):
        return
    length, basis = formula(*map(draft.__getitem__, inputs)), basis_of(formula)
    tabled, was = draft.tabled(name), [draft.tabled(part) for part in grip]
    if tabled and None not in was:
        change = sum(times * (draft[part] - (old or 0)) for times, part, old in zip((2, 1), grip, was, strict=False))
        if whole or change >= 0 or tabled + change >= length:
            length, basis = tabled + change, _SHIFTED.format(length=tabled)
    if length < least:
        length, basis = least, _FOR_NUT
    draft.design(name, up_to(length, length_step_mm(length)) if whole else down_to(length, 1), basis)


def settle_bolt(draft: Draft, thread: float, basis: Text) -> None:
    """Settle both types of bolt, so that a designed flange takes either, and their nut."""
    if thread != draft.tabled(THREAD):
        draft.cells = {name: cell for name, cell in draft.cells.items() if name not in _OF_THE_BOLT}
        draft.cells |= _cells(draft.catalog, thread)
        draft.design(THREAD, thread, basis)
        # The bolt's cells are this thread's own, whatever the size's was.
        draft.cells[THREAD] = Cell(COLUMNS[THREAD], thread, "unknown", basis)
    else:
        draft.keep(THREAD)
    _settle_thread(draft)
    _settle_head(draft)
    _settle_thickness(draft)
    _settle_cone(draft)
    settle_nut(draft)
    ends = (THICKNESS, THREAD, "end_length_mm")
    _settle_length(draft, "cylindrical_length_mm", proportions.cylindrical_length_mm, ends, whole=True)
    _settle_length(draft, "conical_length_mm", proportions.conical_length_mm, (*ends, _PROJECTION), whole=True)
    _settle_length(draft, "shank_length_mm", proportions.shank_length_mm, (THICKNESS, PITCH), whole=False)
    _settle_length(draft, "taper_length_mm", proportions.taper_length_mm, (THICKNESS, _PROJECTION, PITCH), whole=False)
