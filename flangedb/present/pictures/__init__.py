"""The sketches that go with a result, as SVG for a page or a report. They plot what the result holds, to scale."""

from collections.abc import Callable

from flangedb.base.text import Language
from flangedb.present.pictures.bolt_forces import bolt_forces
from flangedb.present.pictures.canvas import Picture
from flangedb.present.pictures.joint_diagram import joint_diagram
from flangedb.present.pictures.preload_window import preload_window
from flangedb.present.pictures.pull_up import pull_up_chart
from flangedb.present.pictures.ring_rotation import ring_rotation
from flangedb.rules.core import Result

__all__ = ["Picture", "pictures_for"]

_DRAWN_BY: dict[str, Callable[[Result, Language], Picture | None]] = {
    "preload": preload_window,
    "keyless-fit": pull_up_chart,
    "bolt-group": bolt_forces,
    "bolt-preloaded": joint_diagram,
    "coupling": joint_diagram,
    "gear-flange": joint_diagram,
    "propeller-flange": joint_diagram,
    "flange-rotation": ring_rotation,
}


def pictures_for(result: Result, lang: Language = "en") -> list[Picture]:
    """The result's pictures; none where the calculation or this case has nothing to draw."""
    draw = _DRAWN_BY.get(result.calculation)
    picture = draw(result, lang) if draw else None
    return [picture] if picture else []
