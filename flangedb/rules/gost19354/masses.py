"""Masses of a joint's steel parts as drawn: a thread at its outer diameter; no chamfers, undercuts or small holes."""

from collections.abc import Mapping
from math import pi, sqrt

STEEL_KG_PER_M3 = 7850
_KG_PER_MM3 = STEEL_KG_PER_M3 * 1e-9
Dimensions = Mapping[str, float]


def _cylinder(diameter: float, length: float) -> float:
    return pi / 4 * diameter**2 * length


def _cone(start: float, end: float, length: float) -> float:
    return pi / 12 * (start**2 + start * end + end**2) * length


def _hexagon(flats: float, height: float) -> float:
    return sqrt(3) / 2 * flats**2 * height


def bolt_mass_kg(of: Dimensions, conical: bool) -> float:
    """The head and shank, or the cone; then the thread and the plain end."""
    if conical:
        large, fitted, length = of["taper_large_diameter_mm"], of["taper_length_mm"], of["conical_length_mm"]
        body = _cone(large, large - 0.1 * fitted, fitted)
    else:
        fitted, length = of["shank_length_mm"], of["cylindrical_length_mm"]
        body = _hexagon(of["across_flats_mm"], of["head_height_mm"]) + _cylinder(of["shank_diameter_mm"], fitted)
    end = of["end_length_mm"]
    body += _cylinder(of["thread_diameter_mm"], length - fitted - end) + _cylinder(of["end_diameter_mm"], end)
    return _KG_PER_MM3 * body


def nut_mass_kg(of: Dimensions) -> float:
    """The hexagon and its crown, with the slots left uncut."""
    flats, height, body = of["nut_across_flats_mm"], of["nut_height_mm"], of["nut_body_height_mm"]
    crown = _cylinder(of.get("nut_crown_diameter_mm", flats), height - body)
    return _KG_PER_MM3 * (_hexagon(flats, body) + crown - _cylinder(of["thread_diameter_mm"], height))


def split_pin_mass_kg(of: Dimensions) -> float:
    """A rod of the nominal diameter, which is that of the hole; it stands for the thinner wire and its eye."""
    return _KG_PER_MM3 * _cylinder(of["split_pin_diameter_mm"], of["split_pin_length_mm"])


def flange_mass_kg(of: Dimensions, conical: bool, bore_ratio: float) -> float:
    """The disc alone, bored to `bore_ratio` of the shaft. Over both flanges a conical hole averages d6."""
    thickness, bore = of["flange_thickness_mm"], bore_ratio * of["shaft_diameter_mm"]
    hole = of["taper_joint_diameter_mm" if conical else "shank_diameter_mm"]
    disc = _cylinder(of["flange_diameter_mm"], thickness) - _cylinder(bore, thickness)
    recess = _cylinder(max(of["recess_diameter_mm"], bore), of["recess_depth_mm"]) - _cylinder(
        bore, of["recess_depth_mm"]
    )
    return _KG_PER_MM3 * (disc - recess - of["bolt_count"] * _cylinder(hole, thickness))
