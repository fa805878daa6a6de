"""Values that a joint is worked out from: the database's constants, and inputs that have a default."""

from collections.abc import Callable
from typing import cast

from flangedb.base.text import Text
from flangedb.rules.common.clauses import source_of
from flangedb.rules.core import Quantity, Working
from flangedb.rules.core.formulas import Arguments

_AS_USED = Text("as given, or its default", "задано или принято по умолчанию")
# The database describes each in a sentence; a table of values needs a few words.
_SHORT_LABELS = {
    "bolt_edge_ratio": Text("Edge distance, in bolt diameters", "Расстояние до края в диаметрах болта"),
    "face_width_ratio": Text("Face width, in bolt diameters", "Ширина стыка в диаметрах болта"),
    "spline_length_ratio": Text("Spline length, in bolt diameters", "Длина шлицев в диаметрах болта"),
    "socket_spacing_ratio": Text("Spacing for a socket, in bolt diameters", "Шаг под торцевой ключ в диаметрах болта"),
    "open_wrench_spacing_ratio": Text(
        "Spacing for an open wrench, in bolt diameters", "Шаг под ключ с открытым зевом в диаметрах болта"
    ),
    "web_thickness_ratio": Text("Thickness by the rim over that at the bolts", "Отношение толщин b1/H"),
    "engaged_length_ratio": Text("Share of the engaged thread that counts", "Учитываемая доля длины свинчивания"),
    "spline_residual_ratio": Text("Share of the splines' force kept in reserve", "Доля усилия шлицев в запасе"),
    "mean_stress_ratio": Text("Limit of (31) for a rolled thread", "Граница формулы (31) для накатанной резьбы"),
    "hardening_factor_cut": Text("Hardening factor, cut thread", "Коэффициент упрочнения, нарезанная резьба"),
    "hardening_factor_rolled": Text("Hardening factor, rolled thread", "Коэффициент упрочнения, накатанная резьба"),
    "stress_concentration_flat": Text("Stress concentration, flat root", "Концентрация напряжений, плоская впадина"),
    "stress_concentration_rounded": Text(
        "Stress concentration, rounded root", "Концентрация напряжений, закруглённая впадина"
    ),
}


def place(en: str, ru: str) -> Text:
    """A place in the course text that has no formula number."""
    return Text(f"Rotating flange joints, {en}", f"Вращающиеся фланцевые соединения, {ru}")


def section(number: float) -> Text:
    """A section of the course text."""
    return place(f"section {number}", f"разд. {number}")


def constant(working: Working, row: str, symbol: str) -> float:
    """A row of `design_factors` that is no input, noted as a table value under the symbol that formulas give it."""
    found, label = working.design_factor(row), _SHORT_LABELS[row]
    return working.reference(
        row, symbol, label, float(found["safe_value"]), source_of(working.catalog, found["source"])
    )


def listed(name: str, symbol: str, en: str, ru: str) -> Quantity:
    """An input that the text's Table 3 also lists among the results."""
    return Quantity(name, symbol, Text(en, ru), place("Table 3", "табл. 3"), _AS_USED)


def report(working: Working, quantity: Quantity, value: float) -> float:
    """Make a result of a value that is already shown as an input or a table value: it needs no line of working."""
    working.results[quantity.name] = value
    return value


def given_or(
    working: Working, given: float | None, default: Callable[[*Arguments], float], *arguments: *Arguments
) -> float:
    """The value given, or else `default` worked out and noted as assumed. It bears its input's name."""
    quantity = cast(Quantity, default)
    if given is not None:
        return report(working, quantity, given)
    return working.assume(quantity.name, working.step(default, *arguments))
