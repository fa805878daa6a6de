"""The nut that is assumed where the user gives none."""

from flangedb.base.text import Text
from flangedb.rules.core import formula

ASSUMPTION = Text("An assumption: no source gives it", "Допущение: в источниках не приводится")


@formula("S", "Width across the nut's flats", "Размер гайки под ключ", ASSUMPTION)
def across_flats_mm(d: float) -> float:
    return 1.5 * d


@formula("H_n", "Height of the nut", "Высота гайки", ASSUMPTION)
def nut_height_mm(d: float) -> float:
    return 0.8 * d
