"""What `help()` says of a formula, written from its declaration and from the calculation that takes it as a step."""

from collections import defaultdict
from collections.abc import Iterable

from flangedb.rules.core.declarations import Quantity
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.formulas import Formula, meaning_of, symbols_of

_HEADING = "\n\nArguments:"
# Arguments that a calculation may have neither as an input nor as a result: mostly values from a table.
_OTHER_SYMBOLS = {
    **dict.fromkeys(("d", "d_a", "d_b"), "Nominal diameter of a thread, mm"),
    "d1": "Minor diameter of the thread, mm",
    "P": "Pitch of the thread, mm",
    "n": "Number of starts",
    "α/2": "Half the angle of the thread's profile, °",
    "S": "Width across flats, mm",
    "d4": "Small diameter of the taper, mm",
    "D": "Diameter that the bolts stand around, mm",
    "x": "Position of the bolt, mm",
    "y": "Position of the bolt, mm",
    "1000·P_3": "Preload, N",
    "[S]": "Required safety factor",
    "F": "Drive factor",
    "R_m_max": "Greatest tensile strength of the shaft that counts, MPa",
    "R_b_max": "Greatest tensile strength of a bolt that counts, MPa",
    "λ_spl": "Compliance of the face splines, mm/N",
    "F_spl": "Force that parts the face splines, N",
    "μ": "Coefficient of friction",
    **{
        f"{symbol}_{index}": f"{what} of the {part}{unit}"
        for index, part in (("b", "hub"), ("s", "shaft"))
        for symbol, what, unit in (
            ("E", "Elastic modulus", ", MPa"),
            ("ν", "Poisson's ratio", ""),
            ("α", "Thermal expansion", ", 1/°C"),
        )
    },
    "α_σ": "Theoretical stress concentration factor",
}


def describe_arguments(fields: Iterable[InputField], steps: Iterable[Quantity]) -> None:
    """Add to each formula's docstring what its arguments are: the inputs and results that bear their symbols."""
    named: list[InputField | Quantity] = [*fields, *steps]
    meanings: dict[str, dict[str, None]] = defaultdict(dict)
    for each in named:
        meanings[each.symbol][meaning_of(each.label, each.unit)] = None

    def meaning(symbol: str) -> str:
        known = "; or ".join(meanings[symbol] or meanings[symbol.strip("()")])
        return known or _OTHER_SYMBOLS.get(symbol) or ("Factor, no unit" if symbol.startswith("k") else "")

    for step in named:
        if isinstance(step, Formula) and step.__doc__ and _HEADING not in step.__doc__:
            step.__doc__ += _HEADING
            for name, symbol in symbols_of(step).items():
                step.__doc__ += f"\n    {name if name == symbol else f'{name} ({symbol})'}: {meaning(symbol)}"
