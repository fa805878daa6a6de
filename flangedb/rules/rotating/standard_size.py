"""A coupling's layout from a size of GOST 19354-74, with cylindrical bolts."""

from flangedb.base.errors import MissingDataError
from flangedb.base.text import Text, message
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.common.threads import Thread, find_thread
from flangedb.rules.core import Working
from flangedb.rules.rotating.case import Layout
from flangedb.rules.rotating.inputs import JointInput

# The standard's letters clash with the method's: its d1 is the shank, and its d0 the thread.
_SYMBOLS = {
    "bolt_circle_mm": "D_m",
    "flange_diameter_mm": "D_out",
    "recess_diameter_mm": "D_in",
    "thread_diameter_mm": "d",
    "shank_diameter_mm": "d0",
    "flange_thickness_mm": "H1",
}
_THREAD_LOST = message(
    "the thread of this size is lost in our copy of the standard; give <--thread> with its pitch, like M36x3",
    "резьба для этого размера утрачена в нашей копии стандарта; задайте <--thread> с шагом, например М36х3",
)
_OTHER_PITCH = Text(
    "The standard's bolt of this diameter has a pitch of {pitch} mm; {thread} is used as given.",
    "У стандартного болта этого диаметра шаг {pitch} мм; принята заданная резьба {thread}.",
)
_NOT_THE_STANDARDS_PRELOAD = message(
    "This is not the preload of GOST 19354-74. Tighten a ship's shaftline by `flangedb calc preload`.",
    "Это не усилие затяжки по ГОСТ 19354-74. Для судового валопровода его даёт `flangedb calc preload`.",
)


def open_joint(
    working: Working, given: JointInput, series: str, shaft: float | None, bolts: int | None, circle: float | None
) -> StandardJoint:
    """The standard's row for `shaft`, if there is one, under the user's own dimensions."""
    overrides = {
        "bolt_count": bolts,
        "bolt_circle_mm": circle,
        "thread_diameter_mm": find_thread(working.catalog, given.thread).diameter_mm if given.thread else None,
        "shank_diameter_mm": given.hole_diameter_mm,
        "across_flats_mm": given.across_flats_mm,
        "flange_diameter_mm": given.flange_diameter_mm,
        "recess_diameter_mm": given.recess_diameter_mm,
    }
    return StandardJoint(working, series, shaft, overrides)


def _thread(joint: StandardJoint, typed: str | None) -> Thread:
    working, pitch = joint.working, joint.exact("pitch_mm")
    if typed is None:
        if pitch is None or joint.exact("thread_diameter_mm") is None:
            raise MissingDataError(_THREAD_LOST, "thread")
        return find_thread(working.catalog, "M{:g}x{:g}".format(*joint.take("thread_diameter_mm", "pitch_mm")))
    thread = find_thread(working.catalog, typed)
    if pitch is not None and pitch != thread.pitch_mm:
        working.warn(_OTHER_PITCH.format(pitch=pitch, thread=thread.thread))
    return thread


def standard_layout(joint: StandardJoint, given: JointInput, bolts: int, fitted: int, circle: float) -> Layout:
    """The rest of the layout. A size that the standard lacks is left to be found from the bolt."""
    working, thread = joint.working, _thread(joint, given.thread)
    hole, flats = (
        None if joint.exact(name) is None else joint.take(name)[0] for name in ("shank_diameter_mm", "across_flats_mm")
    )
    outer, inner = (
        None if joint.missing(name) else joint.take(name)[0] for name in ("flange_diameter_mm", "recess_diameter_mm")
    )
    undercut = None if joint.exact("undercut_diameter_mm") is None else joint.take("undercut_diameter_mm")[0]
    working.warn(_NOT_THE_STANDARDS_PRELOAD)
    unchanged = not joint.changed("bolt_count", "bolt_circle_mm", "thread_diameter_mm")
    least = _least_thickness(joint, given)
    thickness = given.flange_thickness_mm or least
    layout = Layout(bolts, fitted, circle, thread.thread, hole, flats, outer, inner, thickness, standard=unchanged)
    return layout._replace(row=joint, standard_thickness=least, undercut=undercut)


def _least_thickness(joint: StandardJoint, given: JointInput) -> float | None:
    """The table's. Where the user gives a thickness, it is only the limit, and an estimate needs no warning."""
    if joint.missing("flange_thickness_mm"):
        return None
    if given.flange_thickness_mm:
        return joint.working.cell(joint.cells["flange_thickness_mm"])
    return joint.take("flange_thickness_mm")[0]


def rename_symbols(working: Working, given: JointInput) -> None:
    """Show the standard's values under the method's letters too."""
    for name in _SYMBOLS.keys() & working.table_values.keys():
        used = working.table_values[name]
        if used.status != "reference" and not (name == "flange_thickness_mm" and given.flange_thickness_mm):
            working.table_values[name] = used._replace(symbol=f"{_SYMBOLS[name]} ({used.symbol})")
