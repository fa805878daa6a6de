"""Where the bolts of a group stand: their centroid, their spread about it, and the two that are closest."""

from collections.abc import Sequence
from functools import lru_cache
from math import cos, dist, fsum, inf, pi, radians, sin
from random import Random
from typing import NamedTuple

Point = tuple[float, float]

COINCIDENT_MM = 1e-3
_AROUND = [(across, up) for across in (-1, 0, 1) for up in (-1, 0, 1)]


class ClosestPair(NamedTuple):
    """Two bolts, numbered from 1, and the distance between them. A lone bolt's distance is infinite."""

    distance_mm: float
    first: int
    second: int


class Pattern(NamedTuple):
    """The geometry of a bolt group."""

    points: Sequence[Point]
    centroid: Point
    radius_squares_mm2: float
    closest: ClosestPair


def closest_pair(points: Sequence[Point]) -> ClosestPair:
    """The two nearest points, or any two that coincide.

    Points go into a grid whose cell is the least distance so far, so each meets only a few others. A closer pair
    rebuilds the grid; in shuffled order the k-th point does so with chance 2/k, which keeps the whole linear.
    """
    if len(points) < 2:
        return ClosestPair(inf, 1, 1)
    order = list(range(len(points)))
    Random(0).shuffle(order)
    least, pair = dist(points[order[0]], points[order[1]]), (order[0], order[1])
    grid: dict[tuple[int, int], list[int]] = {}

    def cell_of(index: int) -> tuple[int, int]:
        return int(points[index][0] // least), int(points[index][1] // least)

    for placed, index in enumerate(order):
        if least < COINCIDENT_MM:
            break
        column, row = cell_of(index)
        near = [other for across, up in _AROUND for other in grid.get((column + across, row + up), ())]
        distance, other = min(((dist(points[index], points[other]), other) for other in near), default=(inf, index))
        if distance >= least:
            grid.setdefault((column, row), []).append(index)
            continue
        least, pair, grid = distance, (index, other), {}
        if least >= COINCIDENT_MM:
            for earlier in order[: placed + 1]:
                grid.setdefault(cell_of(earlier), []).append(earlier)
    return ClosestPair(least, min(pair) + 1, max(pair) + 1)


@lru_cache(maxsize=4)  # the search for mends asks for the same pattern many times
def listed_pattern(points: tuple[Point, ...]) -> Pattern:
    """Bolts at the coordinates given."""
    x_c, y_c = (fsum(axis) / len(points) for axis in zip(*points, strict=True))
    spread = fsum((x - x_c) ** 2 + (y - y_c) ** 2 for x, y in points)
    return Pattern(points, (x_c, y_c), spread, closest_pair(points))


@lru_cache(maxsize=4)
def circular_pattern(count: int, diameter: float, first_deg: float) -> Pattern:
    """Two or more bolts evenly spaced about the origin, numbered anticlockwise."""
    radius = diameter / 2
    angles = (radians(first_deg + 360 * place / count) for place in range(count))
    # Rounding puts a bolt on an axis at 0, not at 6e-15; adding 0.0 drops the sign of a zero.
    points = tuple((round(radius * cos(angle), 11) + 0.0, round(radius * sin(angle), 11) + 0.0) for angle in angles)
    return Pattern(points, (0.0, 0.0), count * radius**2, ClosestPair(diameter * sin(pi / count), 1, 2))
