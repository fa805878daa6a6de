"""An allowable shear stress that the user gave. It is used as given, but proves nothing beyond the bolts' steel."""

from flangedb.base.text import Text, message
from flangedb.rules.common import strength
from flangedb.rules.common.bolt_stress import SHEAR_STRENGTH
from flangedb.rules.common.given_factors import MARGIN
from flangedb.rules.core import Quantity, Working

ALLOWABLE = Quantity("allowable_shear_mpa", "[τ]", strength.allowable_shear_mpa.label, Text("Given", "Задано"))
_OVERSTATED = message(
    "<allowable_shear_mpa = {allowed}> is far above the {usual} MPa that the method allows bolts with a yield strength "
    "of {steel} MPa.",
    "<allowable_shear_mpa = {allowed}> намного больше {usual} МПа, допускаемых методикой для болтов с пределом "
    "текучести {steel} МПа.",
)


def take(working: Working, given: strength.BoltMaterial, allowed: float, yield_mpa: float) -> float:
    """Write `allowed` down, with what it asks of the steel."""
    ratio, assumed = (
        working.design_factor("shear_allowance_ratio")["high"],
        strength.strength_is_assumed(working, given),
    )
    least_yield = allowed / (MARGIN * ratio)
    if least_yield > yield_mpa:
        cause = _OVERSTATED.format(allowed=allowed, usual=ratio * yield_mpa, steel=yield_mpa)
        working.cannot_check(SHEAR_STRENGTH, ["bolt_yield_mpa" if assumed else ALLOWABLE.name], cause)
    elif assumed:
        working.rests_on("bolt_yield_mpa", yield_mpa, least_yield)
    return working.record(ALLOWABLE, allowed)
