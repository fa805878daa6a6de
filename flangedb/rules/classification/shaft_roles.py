"""Where in the shaftline a shaft is, and what the classification rules ask of it there."""

from typing import Literal, NamedTuple

from flangedb.base.text import Text, message
from flangedb.rules.core import Working

ShaftRole = Literal["intermediate", "thrust", "propeller", "stern-tube", "propeller-inboard"]


class Role(NamedTuple):
    """`factor` is the least k there. Of a propeller shaft's steel the rules count less."""

    label: Text
    factor: float
    of_propeller_shaft: bool


# In code, so that a database without them still serves.
ROLES: dict[str, Role] = {
    "intermediate": Role(Text("intermediate shaft", "промежуточный вал"), 1.0, False),
    "thrust": Role(Text("thrust shaft", "упорный вал"), 1.1, False),
    "propeller": Role(Text("propeller shaft at the propeller", "гребной вал у винта"), 1.22, True),
    "stern-tube": Role(Text("propeller shaft in the stern tube", "гребной вал в дейдвуде"), 1.15, True),
    "propeller-inboard": Role(
        Text("propeller shaft forward of the seal", "гребной вал в нос от уплотнения"), 1.0, True
    ),
}
_SLOTTED = 1.2  # the largest k of an intermediate shaft

_BY_FACTOR = message(
    "Only a propeller shaft has k = {factor}, so its rules are applied ({role}). For another shaft give <shaft_role>.",
    "k = {factor} бывает только у гребного вала, поэтому применены правила для него ({role}). "
    "Для другого вала задайте <shaft_role>.",
)


def take_role(working: Working, role: ShaftRole | None, factor: float | None) -> str:
    """The role given; else the one that alone has this k; else an intermediate shaft's."""
    if role is not None:
        return role
    if factor is None or (factor <= _SLOTTED and factor != ROLES["stern-tube"].factor):
        return working.assume("shaft_role", "intermediate")
    implied = "propeller" if factor >= ROLES["propeller"].factor else "stern-tube"
    working.warn(_BY_FACTOR.format(factor=factor, role=ROLES[implied].label))
    return working.assume("shaft_role", implied)
