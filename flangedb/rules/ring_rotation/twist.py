"""How a flange ring twists under single bolts: the solution of θ″ + q²θ = C·sin ξ, and its sum over the bolts.

Every angle here is in radians, and every rotation is θ/C.
"""

from collections.abc import Callable
from math import ceil, cos, floor, fsum, pi, sin, tanh

Twist = Callable[[float, float], float]
"""θ/C from q and ξ."""

# The solution is 0/0 at q = 0 and at q = 1. Each is divided out in a form of its own, and the two meet here.
_CHANGE_OF_FORM = 0.5
_SERIES_TERMS = 100  # the rest is below 1e-9 of the sum


def _sinc(x: float) -> float:
    return sin(x) / x if x else 1.0


def twist(q: float, xi: float) -> float:
    """(sin ξ − sin(qξ)/q)/(q² − 1), which starts from θ = θ′ = 0 at the edge of the bolt's arc."""
    if q < _CHANGE_OF_FORM:
        return (xi * _sinc(q * xi) - sin(xi)) / (1 - q * q)
    return (sin(xi) - xi * cos((q + 1) * xi / 2) * _sinc((q - 1) * xi / 2)) / (q * (q + 1))


def paper_twist(q: float, xi: float) -> float:
    """The same without its sin(qξ) term, as the paper has it."""
    return sin(xi) / (q * q - 1)


def twist_integral(q: float) -> float:
    """The integral of `twist` over ξ from 0 to π/2."""
    if q < _CHANGE_OF_FORM:
        return (pi**2 / 8 * _sinc(q * pi / 4) ** 2 - 1) / (1 - q * q)
    return (1 - pi / 2 * _sinc((q - 1) * pi / 2) / (q + 1)) / (q * q)


def summed_twist(form: Twist, q: float, reach: float, pitch: float, position: float) -> float:
    """The sum over the bolts within ±`reach` of `position`. They stand at the multiples of `pitch`."""
    bolts = range(ceil((position - reach) / pitch), floor((position + reach) / pitch) + 1)
    return fsum(form(q, pi / 2 * max(0.0, 1 - abs(position - bolt * pitch) / reach)) for bolt in bolts)


def rectangle_torsion_factor(width: float, height: float) -> float:
    """k in J = k·width·height³, by Saint-Venant's series. Either side may be the longer."""
    aspect = max(width, height) / min(width, height)
    series = fsum(tanh(n * pi * aspect / 2) / n**5 for n in range(1, 2 * _SERIES_TERMS, 2))
    return (1 / 3 - 64 * series / (pi**5 * aspect)) * min(1.0, width / height) ** 2
