"""A formula is a plain function of one expression, which also carries its symbol, label and clause."""

import sys
from collections.abc import Callable, Mapping, Sequence
from inspect import cleandoc
from itertools import count
from types import FunctionType, MethodType
from typing import Any, Generic, ParamSpec, Self, TypeVarTuple, cast

from flangedb.base.text import Language, Text
from flangedb.base.units import Unit, unit_of
from flangedb.rules.core.declarations import Quantity
from flangedb.rules.core.notation import symbol_for, write_out

Arguments = TypeVarTuple("Arguments")
Signature = ParamSpec("Signature")

_DECLARED = ("name", "symbol", "label", "clause", "symbols", "optional", "remark")


class _OfFunctions(type):
    def __instancecheck__(cls, candidate: object) -> bool:
        return type(candidate) is FunctionType and "clause" in vars(candidate)


class Formula(Quantity, Generic[Signature], metaclass=_OfFunctions):
    """The type of a function under `@formula`, which gets these attributes and methods.

    What a report shows is written out from the function's own expression.
    """

    __name__: str
    arguments: tuple[str, ...]
    symbols: Mapping[str, str]
    """Symbols for the arguments whose names do not spell them, such as {"sigma_allowed": "[σ]"}."""
    optional: tuple[str, ...]
    """Added terms for parts that a case may lack, such as a washer. One that is 0 is not written out."""
    remark: str
    """The docstring as the source has it."""

    def __call__(self, *arguments: Signature.args, **keywords: Signature.kwargs) -> float:
        raise NotImplementedError  # only type checkers see this: the function itself is called

    def in_symbols(self, lang: Language = "en", arguments: Sequence[float] = ()) -> str:
        return write_out(self, symbols_of(self), lang, _absent(self, arguments))

    def in_numbers(self, arguments: Sequence[float], lang: Language = "en") -> str:
        return write_out(self, dict(zip(self.arguments, arguments, strict=True)), lang, _absent(self, arguments))

    def variant(self, **changes: Any) -> Self:
        """The same arithmetic under another name, symbol, label, clause or symbols."""
        original = cast(FunctionType, self)
        twin = FunctionType(original.__code__, original.__globals__, changes.get("name", self.__name__))
        twin.__annotations__, twin.__defaults__ = original.__annotations__, original.__defaults__
        _lodge(twin)
        return cast(Self, _declare(twin, **{key: getattr(self, key) for key in _DECLARED} | changes))


def formula(
    symbol: str,
    en: str,
    ru: str,
    clause: Text,
    *,
    name: str = "",
    symbols: Mapping[str, str] | None = None,
    optional: tuple[str, ...] = (),
) -> Callable[[Callable[Signature, float]], Formula[Signature]]:
    """Declare a function as a step. The result takes the function's name, unless `name` gives another."""
    return lambda function: _declare(
        function,
        name=name or function.__name__,
        symbol=symbol,
        label=Text(en, ru),
        clause=clause,
        symbols=symbols or {},
        optional=optional,
        remark=cleandoc(function.__doc__ or ""),
    )


def alternative(
    to: Quantity, clause: Text, *, symbols: Mapping[str, str] | None = None, optional: tuple[str, ...] = ()
) -> Callable[[Callable[Signature, float]], Formula[Signature]]:
    """Declare a function as another way to the result of `to`, under the same name, symbol and label."""
    return formula(to.symbol, *to.label, clause, name=to.name, symbols=symbols, optional=optional)


def symbols_of(formula: Formula[...]) -> dict[str, str]:
    """The symbol of each argument."""
    return {name: formula.symbols.get(name) or symbol_for(name) for name in formula.arguments}


def _absent(formula: Formula[...], arguments: Sequence[float]) -> list[str]:
    values = zip(formula.arguments, arguments, strict=False)
    return [name for name, value in values if name in formula.optional and not value]


def _declare(function: Any, **declared: Any) -> Any:
    code = function.__code__
    vars(function).update(declared, rule=None, columns=(), unit=unit_of(declared["name"]))
    function.function = function  # 0.1 kept the function in this attribute
    function.arguments = code.co_varnames[: code.co_argcount]
    for method in (Formula.in_symbols, Formula.in_numbers, Formula.variant):
        setattr(function, method.__name__, MethodType(method, function))
    function.__doc__ = _docstring(function)
    return function


def meaning_of(label: Text, unit: Unit) -> str:
    """A label with its unit, as a docstring gives it."""
    return ", ".join(filter(None, (label.en, unit.label.en)))


def _docstring(formula: Formula[...]) -> str:
    """The arguments are added by the calculation, which knows what they are."""
    try:
        equation = f"    {formula.symbol} = {formula.in_symbols()}"
    except OSError:  # installed without its source, it still calculates
        equation = ""
    summary = f"{meaning_of(formula.label, formula.unit)}."
    return "\n\n".join(filter(None, (summary, equation, formula.remark, f"Source: {formula.clause.en}.")))


def _lodge(variant: FunctionType) -> None:
    """pickle finds a function by its module and name, so give a variant a name in the module being imported."""
    frame = sys._getframe()
    while frame.f_code.co_name != "<module>" and frame.f_back:
        frame = frame.f_back
    names = (f"_{variant.__name__}_variant_{number}" for number in count(1))
    variant.__qualname__ = next(name for name in names if name not in frame.f_globals)
    variant.__module__ = frame.f_globals["__name__"]
    frame.f_globals[variant.__qualname__] = variant
