"""The drawings of a joint and its parts. `flangedb.drawing.dxf` is apart, as ezdxf is slow to import."""

from flangedb.present.drawing.composition import joint_drawing
from flangedb.present.drawing.svg import joint_svg

__all__ = ["joint_drawing", "joint_svg"]
