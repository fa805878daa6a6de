"""The dimensioned drawing of a standard joint. `flangedb.drawing.dxf` is apart, as ezdxf is slow to import."""

from flangedb.present.drawing.svg import joint_svg

__all__ = ["joint_svg"]
