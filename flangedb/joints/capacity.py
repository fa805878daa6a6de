"""The greatest rated torque at which a joint passes, with its dimensions, steels and other loads held."""

from collections.abc import Iterator
from functools import partial
from math import floor, inf, log10
from typing import NamedTuple

from flangedb import joint_shapes
from flangedb.base.text import Language, Text, join, message, round_towards
from flangedb.joints.checking import checks_in_turn, rated_torque_knm
from flangedb.joints.judged import Judged
from flangedb.joints.turning_point import Obstacle, Trial, attempt, find_turn, power_law_zero, trial_of
from flangedb.rules.classification import kr_shaft
from flangedb.rules.classification.constants import LEAST_SHAFT_TENSILE_MPA
from flangedb.rules.core import Result

_FIGURES = 5
# Torques over the cube of the shaft's diameter, kN·m/mm³: about 30 MPa of shear, and a thousandth of it.
_USUAL, _SLIGHT = 6e-6, 6e-9
_CARRIES = Text(
    "With the other loads as given, it carries a rated torque of {torque} kN·m{power}.",
    "При прочих заданных нагрузках соединение передаёт номинальный момент {torque} кН·м{power}.",
)
_POWER = Text(", which is {power} kW at {speed} rpm", ", то есть {power} кВт при {speed} об/мин")
_OPEN_BEYOND = Text("Above that the verdict is incomplete. {why}", "При большем моменте проверка неполна. {why}")
_WEAKEST = message(
    "That is for the weakest shaft that it may be, of {tensile} MPa; a stronger one carries more: "
    "give <--shaft-tensile-mpa>.",
    "Это для наименее прочного из возможных валов, {tensile} МПа; более прочный передаёт больше: "
    "задайте <--shaft-tensile-mpa>.",
)
_NONE = Text(
    "No capacity is stated: the joint passes under no torque, however slight. {why}",
    "Несущая способность не указана: соединение не проходит проверку даже при малом моменте. {why}",
)


class Capacity(NamedTuple):
    """`governing` ends the pass; with no torque, it is what no torque gets past."""

    torque_knm: float | None
    governing: Obstacle
    speed_rpm: float | None = None
    assumed_shaft_tensile_mpa: float | None = None
    """Where the shaft's strength is not given: the least that it can be, which the torque is for."""

    @property
    def power_kw(self) -> float | None:
        """At the speed given."""
        if self.torque_knm is None or self.speed_rpm is None:
            return None
        return self.torque_knm / kr_shaft.torque_knm(1.0, self.speed_rpm)

    @property
    def governed_by(self) -> str:
        """The name of the governing check."""
        return self.governing.name

    @property
    def text(self) -> Text:
        """The capacity, rounded down, and what governs it; or why there is none."""
        if self.torque_knm is None:
            return _NONE.format(why=self.governing.text)
        power = self.power_kw and _POWER.format(power=round_towards(self.power_kw, up=False), speed=self.speed_rpm)
        carries = _CARRIES.format(torque=round_towards(self.torque_knm, up=False), power=power or "")
        said = [carries, self.governing.as_limit(_OPEN_BEYOND)]
        if self.assumed_shaft_tensile_mpa:
            said.append(_WEAKEST.format(tensile=self.assumed_shaft_tensile_mpa))
        return join(" ", said)

    def to_dict(self, lang: Language = "en") -> joint_shapes.Capacity:
        """The capacity as JSON has it."""
        return {
            "torque_knm": self.torque_knm,
            "power_kw": self.power_kw,
            "governed_by": self.governed_by,
            "assumed_shaft_tensile_mpa": self.assumed_shaft_tensile_mpa,
            "text": self.text(lang),
        }


def capacity_of(joint: Judged) -> Capacity:
    """The joint need not pass under its own load, nor have one."""
    inputs, whole = joint.model, joint.whole
    cube = whole.values["shaft_diameter_mm"] ** 3
    # Without the class rules the figure would be two or three times too high, so they take the weakest shaft.
    weakest = None if inputs.shaft_tensile_mpa else max(LEAST_SHAFT_TENSILE_MPA, (inputs.shaft_yield_mpa or 0) + 1)
    if weakest:
        inputs = inputs.model_copy(update={"shaft_tensile_mpa": weakest})

    def run(torque: float) -> Iterator[Result]:
        loaded = inputs.model_copy(update={"torque_knm": torque, "power_kw": None, "power_hp": None})
        return checks_in_turn(loaded, whole, both_ways=False)

    decimals = _FIGURES - floor(log10(_USUAL * cube))
    search = partial(find_turn, decimals=decimals, stride=4, zero=power_law_zero)
    judge, rated = partial(attempt, run=run), rated_torque_knm(inputs)
    start, failing = trial_of(rated, joint.calculations) if rated and not weakest else judge(_USUAL * cube), None
    if start.obstacle:
        start, failing = judge(min(_SLIGHT * cube, start.at / 2)), start
    if not start.obstacle:
        turn = search(judge, start, failing=failing)
        return Capacity(turn.at, turn.obstacle, inputs.speed_rpm, weakest)

    # More torque means less preload, so a nut that is overloaded at a slight torque may hold at the greatest.
    excused = {check.name for check in start.checks.values() if not check.ok}
    lenient = partial(attempt, run=run, excused=excused)
    if failing and _eased(start, failing) and not (rest := lenient(start.at)).obstacle:
        turn = search(lenient, rest)
        if not judge(turn.at).obstacle:
            return Capacity(turn.at, turn.obstacle, inputs.speed_rpm, weakest)
    return Capacity(None, start.obstacle)


def _eased(slight: Trial, heavy: Trial) -> bool:
    """False where a check that fails under a slight torque is known to be no better under a heavy one."""
    pairs = ((check, heavy.checks.get(name)) for name, check in slight.checks.items() if not check.ok)
    return all(later is None or (later.utilisation or inf) < (check.utilisation or inf) for check, later in pairs)
