"""A formula's own Python expression, written out for a reader: in symbols, or with the numbers put in."""

import ast
import linecache
import re
from collections.abc import Callable, Collection, Mapping
from functools import cache
from itertools import dropwhile, takewhile
from types import CodeType

from flangedb.base.text import Language, format_number

_GREEK_NAMES = "alpha beta gamma delta Delta epsilon zeta eta theta lam mu nu xi rho sigma Sigma tau phi chi psi omega"
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδΔεζηθλμνξρσΣτφχψω", strict=True))
_FUNCTIONS = {"log": "ln", "atan": "arctan", "acos": "arccos", "asin": "arcsin", "nearest": "round"}
_RUSSIAN_FUNCTIONS = {"tan": "tg", "atan": "arctg", "nearest": "округл", "ceil": "округл.вверх", "floor": "округл.вниз"}
_PLAIN_FUNCTIONS = {"sin", "cos", "tan", "exp", "min", "max", "ceil", "floor"}
_ROOTS = {"sqrt": "√", "cbrt": "∛"}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def symbol_for(argument: str) -> str:
    """`sigma_p` → σ_p, `phi1` → φ1, `M_phi` → M_φ."""
    return re.sub("[A-Za-z]+", lambda word: _GREEK.get(word[0], word[0]), argument)


def local_symbol(symbol: str, lang: Language) -> str:
    """A symbol or a condition as `lang` writes it: `0.2·d` → 0,2·d and `tan α` → tg α in Russian."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", symbol).replace("tan ", "tg ") if lang == "ru" else symbol


def _definition(code: CodeType) -> str:
    """A module-level function's source. Every import reads these, and inspect.getsource is ten times slower."""
    lines = linecache.getlines(code.co_filename)[code.co_firstlineno - 1 :]
    from_def = dropwhile(lambda line: not line.startswith("def "), lines)
    if not (first := next(from_def, "")):
        raise OSError(f"no source for {code.co_name}")
    return first + "".join(takewhile(lambda line: line[0] in " )\n", from_def))


@cache
def expression_of(code: CodeType) -> ast.expr:
    """The expression that a function returns. Its body must be that one statement, so that nothing is hidden."""
    match ast.parse(_definition(code)).body:
        case [ast.FunctionDef(body=[ast.Return(value=ast.expr() as value)])]:
            return value
        case [ast.FunctionDef(body=[ast.Expr(value=ast.Constant()), ast.Return(value=ast.expr() as value)])]:
            return value
    raise TypeError(f"{code.co_name} must consist of one return statement")


class _Writer:
    def __init__(self, terms: Mapping[str, str | float], lang: Language, left_out: Collection[str]) -> None:
        self.terms = terms
        self.left_out = left_out
        self.lang = lang

    def operand(self, node: ast.expr, at_least: int) -> str:
        text, binding = self.write(node)
        return text if binding >= at_least else f"({text})"

    def number(self, value: float, digits: int) -> tuple[str, int]:
        text = format_number(value, self.lang, digits)
        return text.replace("-", "−", value < 0), _SUM if value < 0 or "e" in text else _ATOM

    def write(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id="pi"):
                return "π", _ATOM
            case ast.Name(id=name):
                term = self.terms[name]
                return (local_symbol(term, self.lang), _ATOM) if isinstance(term, str) else self.number(term, 6)
            case ast.Constant(value=int() | float() as value):
                return self.number(value, 12)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return f"−{self.operand(operand, _PRODUCT)}", _SUM
            case ast.BinOp():
                return self.operation(node)
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
                return self.call(name, arguments)
        raise TypeError(f"no notation for {ast.unparse(node)}")

    def operation(self, node: ast.BinOp) -> tuple[str, int]:
        match node.op, node.right:
            case ast.Add(), ast.Name(id=name) if name in self.left_out:
                return self.write(node.left)
            case ast.Add() | ast.Sub(), right:
                sign = "+" if isinstance(node.op, ast.Add) else "−"
                return f"{self.operand(node.left, _SUM)} {sign} {self.operand(right, _PRODUCT)}", _SUM
            case ast.Mult(), right:
                # a/b·c is read both ways, so the quotient gets brackets.
                quotient = isinstance(node.left, ast.BinOp) and isinstance(node.left.op, ast.Div)
                left = self.operand(node.left, _POWER if quotient else _PRODUCT)
                return f"{left}·{self.operand(right, _POWER)}", _PRODUCT
            case ast.Div(), right:
                return f"{self.operand(node.left, _PRODUCT)}/{self.operand(right, _POWER)}", _PRODUCT
            case ast.Pow(), ast.Constant(value=int() as exponent):
                return self.operand(node.left, _ATOM) + str(exponent).translate(_SUPERSCRIPTS), _POWER
            case ast.Pow(), right:
                return f"{self.operand(node.left, _ATOM)}^{self.operand(right, _ATOM)}", _POWER
        raise TypeError(f"no notation for {ast.unparse(node)}")

    def call(self, name: str, arguments: list[ast.expr]) -> tuple[str, int]:
        if name == "degrees":  # the step's unit says so
            return self.write(arguments[0])
        if name == "radians":
            in_symbols = any(isinstance(term, str) for term in self.terms.values())
            if in_symbols and not isinstance(arguments[0], ast.Constant):
                return self.write(arguments[0])
            return f"{self.operand(arguments[0], _ATOM)}°", _POWER
        if name == "hypot":
            return f"√({' + '.join(f'{self.operand(part, _ATOM)}²' for part in arguments)})", _POWER
        inner = ("; " if self.lang == "ru" else ", ").join(self.write(part)[0] for part in arguments)
        if name == "abs":
            return f"|{inner}|", _ATOM
        if name in _ROOTS:
            return f"{_ROOTS[name]}({inner})", _POWER
        if name not in _FUNCTIONS and name not in _PLAIN_FUNCTIONS:
            raise TypeError(f"no notation for {name}()")
        russian = _RUSSIAN_FUNCTIONS.get(name) if self.lang == "ru" else None
        return f"{russian or _FUNCTIONS.get(name, name)}({inner})", _POWER


def write_out(
    function: Callable[..., float], terms: Mapping[str, str | float], lang: Language, left_out: Collection[str] = ()
) -> str:
    """`function`'s expression with each argument replaced by its term, a symbol or a number, less `+ left_out`."""
    return _Writer(terms, lang, left_out).write(expression_of(function.__code__))[0]
