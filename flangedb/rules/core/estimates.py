"""Numbers that rest on an estimate of a lost value, and remember which."""

from collections.abc import Callable, Iterable
from typing import Any


class Estimated(float):
    """A number that is an estimate, or was computed from one. It is shown with ≈, and arithmetic keeps the mark."""

    __slots__ = ("sources",)
    sources: frozenset[str]
    """The estimated columns behind it."""

    def __new__(cls, value: float, sources: frozenset[str] = frozenset()) -> "Estimated":
        number = float.__new__(cls, value)
        number.sources = sources
        return number


def sources_of(numbers: Iterable[object]) -> frozenset[str]:
    """The estimated columns behind any of `numbers`."""
    return frozenset().union(*[number.sources for number in numbers if type(number) is Estimated])


def estimated_result(function: Callable[..., float], arguments: Iterable[Any]) -> Estimated:
    """`function` of the plain numbers, marked with the estimates among them."""
    plain = []
    sources: frozenset[str] = frozenset()
    for number in arguments:
        if type(number) is Estimated:
            sources |= number.sources
            plain.append(number.real)
        else:
            plain.append(number)
    return Estimated(function(*plain), sources)


def _keeping_the_mark(operation: Callable[..., Any]) -> Callable[..., Any]:
    def marked(*operands: float) -> Any:
        value = operation(*operands)
        return Estimated(value, sources_of(operands)) if type(value) is float else value

    return marked


_BINARY = ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow")
for _operator in (*_BINARY, *(f"r{name}" for name in _BINARY), "neg", "pos", "abs", "round"):
    setattr(Estimated, f"__{_operator}__", _keeping_the_mark(getattr(float, f"__{_operator}__")))
