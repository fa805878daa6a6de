"""The section of a screw on which the lecture's stresses are taken."""

from flangedb.base.errors import InputError
from flangedb.base.text import message
from flangedb.rules.bolted.screw_thread import NamedThread
from flangedb.rules.bolted.torquing.inputs import TighteningInput
from flangedb.rules.core import Working

_LARGE_ROOT = message(
    "<root_diameter_mm:> {root} must be at most the minor diameter, {minor}",
    "<root_diameter_mm:> {root} — нужно не больше внутреннего диаметра резьбы {minor}",
)
_NO_ROOT = message(
    "The stresses are taken on d1. Clearance at the root makes the core thinner and the stresses higher: "
    "give <--root-diameter-mm>.",
    "Напряжения вычислены по d1. Из-за зазора во впадине стержень тоньше, а напряжения выше: "
    "задайте <--root-diameter-mm>.",
)


def thinnest(working: Working, given: TighteningInput, thread: NamedThread, minor: float) -> tuple[str, float]:
    """The thinnest section, with its symbol."""
    root, undercut = _root_diameter(working, given, thread, minor), given.undercut_diameter_mm
    if undercut is not None and undercut < (root or minor):
        return "d_T", undercut
    return ("d3", root) if root else ("d1", minor)


def _root_diameter(working: Working, given: TighteningInput, thread: NamedThread, minor: float) -> float | None:
    """The core's diameter, where the user's takes the place of d1."""
    root = given.root_diameter_mm
    if thread.metric:
        working.ignore("root_diameter_mm")
        return None
    if root is None:
        working.warn(_NO_ROOT)
    elif root > round(minor, 9):
        raise InputError(_LARGE_ROOT.format(root=root, minor=minor), "root_diameter_mm")
    return root
