"""A shaft's rule diameter from the engine's power and speed or its torque: KR Rules, Pt 5, Ch 3, 203–205."""

from dataclasses import replace
from math import cbrt, pi
from typing import Literal, NamedTuple, Protocol

from flangedb.base.errors import InputError
from flangedb.base.text import Text, join, mention, message
from flangedb.catalog.columns import Series
from flangedb.rules.classification import constants
from flangedb.rules.classification.constants import SHAFT_RULE as SHAFT_RULE
from flangedb.rules.classification.shaft_roles import ROLES, ShaftRole, take_role
from flangedb.rules.common.standard_joint import BOLT_TYPE_FIELD, BORE_RATIO_FIELD, SERIES_FIELD, BoltType
from flangedb.rules.common.strength import STEEL_TENSILE
from flangedb.rules.core import Criterion, Quantity, Working, alternative, formula
from flangedb.rules.core.fields import Inputs, choice, number

BOLT_RULE = Text("IACS UR M34; KR Rules, Pt 5, Ch 3, 207", "УТ МАКО M34; Правила KR, ч. 5, гл. 3, п. 207")
_DEFINITION = Text("Definition", "По определению")

_STEELS = {"carbon": Text("carbon", "углеродистая"), "alloy": Text("alloy", "легированная")}
_DRIVES = {
    "diesel": Text("diesel", "дизель"),
    "turbine": Text("turbine", "турбина"),
    "electric": Text("electric motor", "электродвигатель"),
    "slip-coupling": Text("diesel with a slip coupling", "дизель с муфтой скольжения"),
}


class LoadInputs(Inputs):
    """The rated load: a power with its speed, or a torque."""

    power_kw: float | None = number(
        "P",
        "Power",
        "Мощность",
        None,
        gt=0,
        hint=message(
            "Give one load: this or <power_hp>, with the speed; or the torque.",
            "Задайте одну нагрузку: эту или <power_hp> вместе с частотой вращения либо крутящий момент.",
        ),
    )
    power_hp: float | None = number("P_hp", "Power in metric horsepower", "Мощность в лошадиных силах", None, gt=0)
    speed_rpm: float | None = number(
        "n",
        "Shaft speed",
        "Частота вращения вала",
        None,
        gt=0,
        hint=Text("At that power, after any gearbox.", "При этой мощности, за редуктором."),
    )
    torque_knm: float | None = number("M_k", "Torque", "Крутящий момент", None, gt=0)


class ShaftlineInputs(LoadInputs):
    """The engine, the steels and the kind of joint: what `class-check` and `select` both take."""

    shaft_tensile_mpa: float = number(
        "R_m", "Tensile strength of the shaft", "Предел прочности материала вала", **STEEL_TENSILE
    )
    shaft_steel: Literal["carbon", "alloy"] = choice("Steel of the shaft", "Сталь вала", _STEELS, "carbon")
    drive: Literal["diesel", "turbine", "electric", "slip-coupling"] = choice(
        "Drive", "Тип установки", _DRIVES, "diesel"
    )
    shaft_role: ShaftRole | None = choice(
        "Role of the shaft",
        "Назначение вала",
        {name: role.label for name, role in ROLES.items()},
        None,
        hint=Text(
            "Left out, an intermediate shaft, unless only a propeller shaft has the k given.",
            "Если не задано — промежуточный вал, кроме случая, когда заданный k бывает только у гребного.",
        ),
    )
    shaft_factor: float | None = number(
        "k",
        "Shaft design factor",
        "Коэффициент конструкции вала",
        None,
        ge=1,
        le=3,
        hint=Text(
            "Left out, the role's least: 1, thrust 1.1, stern tube 1.15, propeller 1.22. Give 1.1 for a keyway or "
            "a radial hole, 1.2 for a slot, 1.26 for a keyed propeller.",
            "Если не задан — наименьший по назначению: 1; упорный 1,1; в дейдвуде 1,15; у винта 1,22. Задайте 1,1 при "
            "шпоночном пазе или радиальном отверстии, 1,2 при продольном вырезе, 1,26 для винта на шпонке.",
        ),
    )
    bore_ratio: float = BORE_RATIO_FIELD
    series: Series = SERIES_FIELD
    bolt_type: BoltType = BOLT_TYPE_FIELD
    bolt_tensile_mpa: float | None = number(
        "R_b",
        "Tensile strength of the bolts",
        "Предел прочности материала болта",
        None,
        hint=Text(
            "Left out, it is the least allowed: the shaft's.", "Если не задан — наименьший допустимый: как у вала."
        ),
        **STEEL_TENSILE,
    )


@formula("P", "Power", "Мощность", _DEFINITION)
def power_kw(P_hp: float) -> float:
    """A metric horsepower is 75 kgf·m/s."""
    return 0.73549875 * P_hp


@formula("M_k", "Torque", "Крутящий момент", _DEFINITION)
def torque_knm(P: float, n: float) -> float:
    return 30 * P / (pi * n)


@formula("R_m′", "Shaft strength that counts", "Расчётный предел прочности вала", SHAFT_RULE)
def counted_shaft_tensile_mpa(R_m: float, R_m_max: float) -> float:
    return min(R_m, R_m_max)


COUNTED_BORE = Quantity(
    "counted_bore_ratio",
    "m′",
    Text("Bore ratio that counts", "Расчётная степень осевого сверления"),
    SHAFT_RULE,
    Text("0 for a bore up to m_0, else m", "0 при сверлении до m_0, иначе m"),
)
NO_BORE = replace(COUNTED_BORE, rule=Text("a solid shaft", "сплошной вал"))
_COUNTED = {"R": "R_m′", "m": "m′"}


@formula(
    "d",
    "Rule diameter of the shaft",
    "Диаметр вала по правилам",
    SHAFT_RULE,
    symbols=_COUNTED,
)
def rule_diameter_mm(F: float, k: float, P: float, n: float, R: float, m: float) -> float:
    return F * k * cbrt(560 * P / (n * (R + 160) * (1 - m**4)))


@alternative(rule_diameter_mm, SHAFT_RULE, symbols=_COUNTED)
def rule_diameter_from_torque(F: float, k: float, M_k: float, R: float, m: float) -> float:
    """P/n is π·M_k/30."""
    return F * k * cbrt(560 * pi * M_k / (30 * (R + 160) * (1 - m**4)))


@formula(
    "d_int",
    "Rule diameter of a plain intermediate shaft",
    "Диаметр гладкого промежуточного вала по правилам",
    BOLT_RULE,
    symbols=_COUNTED,
)
def intermediate_diameter_mm(F: float, M_k: float, R: float, m: float) -> float:
    """The bolts are sized from this, whatever shaft the flange is on."""
    return F * cbrt(560 * pi * M_k / (30 * (R + 160) * (1 - m**4)))


SHAFT_STRENGTH = Criterion(
    "shaft_strength",
    Text("The shaft's steel is one that the rules allow", "Прочность стали вала допускается правилами"),
    "R_m ≥ R_m_min, mpa",
    constants.korean_register("202.3"),
)
SHAFT_FACTOR = Criterion(
    "shaft_factor",
    Text("The factor k is no less than the shaft's role has", "Коэффициент k соответствует назначению вала"),
    "k ≥ k_min",
    SHAFT_RULE,
)
STEPS = (
    power_kw,
    torque_knm,
    counted_shaft_tensile_mpa,
    COUNTED_BORE,
    NO_BORE,
    rule_diameter_mm,
    rule_diameter_from_torque,
    intermediate_diameter_mm,
)

_LOADS = ("power_kw", "power_hp", "torque_knm")
_NO_LOAD = message(
    "no load is given: give <power_kw> or <power_hp> with <speed_rpm><? (--power-kw, --speed-rpm)>, or <torque_knm>",
    "нагрузка не задана: задайте <power_kw> или <power_hp> вместе с <speed_rpm><? (--power-kw, --speed-rpm)> "
    "либо <torque_knm>",
)
_DOUBLED = message(
    "the load is given more than once ({loads}): keep one of <power_kw>, <power_hp> and <torque_knm>",
    "нагрузка задана несколько раз ({loads}): оставьте одно из <power_kw>, <power_hp> и <torque_knm>",
)
_NO_SPEED = message(
    "<speed_rpm:> required with <{name}> (the shaft's speed<?; --speed-rpm>)",
    "<speed_rpm:> нужно задать вместе с <{name}> (частота вращения вала<?; --speed-rpm>)",
)
_CAPPED = Text(
    "Of the shaft's {given} MPa the rule counts only {counted} ({why}).",
    "Из предела прочности вала {given} МПа правила учитывают только {counted} ({why}).",
)
_HALF_COUPLING = message(
    "The half-coupling's hub is another joint: it must hold the torque and the astern pull (KR 207.3). "
    "With a keyway, <shaft_factor> is at least 1.1.",
    "Посадка полумуфты — отдельное соединение: она должна передавать момент и упор заднего хода (KR, п. 207.3). "
    "При шпоночном пазе <shaft_factor> не менее 1,1.",
)
_KEYLESS = message(
    "k = 1.22 is for a flanged or keyless propeller. For a keyed one give <shaft_factor = 1.26>.",
    "k = 1,22 относится к винту на фланце или без шпонки. Для винта на шпонке задайте <shaft_factor = 1,26>.",
)
_MAY_BE_THRUST = message(
    "F = 95 is for an intermediate shaft alone. If k = 1.1 stands for a thrust shaft, give <shaft_role = thrust>.",
    "F = 95 относится только к промежуточному валу. Если k = 1,1 задан для упорного вала, "
    "задайте <shaft_role = thrust>.",
)
_LEAST_FACTOR = Text("Least design factor of this shaft", "Наименьший коэффициент конструкции для этого вала")


class RuleShaft(NamedTuple):
    """The rule diameter, and what it was found with."""

    diameter_mm: float
    tensile_mpa: float
    torque_knm: float
    bore_ratio: float
    role: str


class Loaded(Protocol):
    """An input model with the engine's fields."""

    power_kw: float | None
    power_hp: float | None
    speed_rpm: float | None
    torque_knm: float | None


def require_one_load(given: Loaded) -> None:
    """Raise InputError unless there is one torque, or one power with its speed."""
    loads = [name for name in _LOADS if getattr(given, name) is not None]
    if not loads:
        raise InputError(_NO_LOAD, "power_kw")
    if len(loads) > 1:
        shown = join("; ", (mention(name, getattr(given, name)) for name in loads))
        raise InputError(_DOUBLED.format(loads=shown), loads[-1])
    if given.torque_knm is None and given.speed_rpm is None:
        raise InputError(_NO_SPEED.format(name=loads[0]), "speed_rpm")


def write_torque(given: LoadInputs, working: Working) -> float:
    """The rated torque in kN·m, from whichever load was given."""
    require_one_load(given)
    if given.torque_knm is not None:
        working.ignore("speed_rpm")
        return given.torque_knm
    power = given.power_kw if given.power_hp is None else working.step(power_kw, given.power_hp)
    assert power is not None and given.speed_rpm is not None
    return working.step(torque_knm, power, given.speed_rpm)


def _intermediate_drive(given: ShaftlineInputs, working: Working) -> float:
    return (constants.DIESEL_DRIVE if given.drive == "diesel" else constants.SMOOTH_DRIVE).take(working)


def _design_factor(given: ShaftlineInputs, working: Working, role: str) -> float:
    least = ROLES[role].factor
    if least == 1:
        working.rule_out(SHAFT_FACTOR)  # the input's own bound
        if given.shaft_role is None and given.drive != "diesel" and given.shaft_factor == ROLES["thrust"].factor:
            working.warn(_MAY_BE_THRUST)
        return working.factor("shaft_factor", "rule_integral_flange_factor", at_least=True)
    working.reference("rule_role_factor", "k_min", _LEAST_FACTOR, least, SHAFT_RULE)
    if given.shaft_factor is not None:
        working.check(SHAFT_FACTOR, given.shaft_factor, least)
        return given.shaft_factor
    working.rule_out(SHAFT_FACTOR)
    if role == "propeller":
        working.warn(_KEYLESS)
    return working.assume("shaft_factor", least)


def _counted_tensile(given: ShaftlineInputs, working: Working, role: str) -> float:
    propeller = ROLES[role].of_propeller_shaft
    cap = constants.PROPELLER_TENSILE_CAP if propeller else constants.SHAFT_TENSILE_CAPS[given.shaft_steel]
    tensile = working.step(counted_shaft_tensile_mpa, given.shaft_tensile_mpa, cap.take(working))
    if tensile < given.shaft_tensile_mpa:
        why = mention("shaft_role", role) if propeller else mention("shaft_steel", given.shaft_steel)
        working.warn(_CAPPED.format(given=given.shaft_tensile_mpa, counted=tensile, why=why))
    return tensile


def write_intermediate_diameter(given: ShaftlineInputs, working: Working, shaft: RuleShaft) -> float:
    """Put M34's d0 in the working, under another symbol: the standard's d0 is the thread."""
    drive = _intermediate_drive(given, working)
    return working.step(intermediate_diameter_mm, drive, shaft.torque_knm, shaft.tensile_mpa, shaft.bore_ratio)


def write_rule_shaft(given: ShaftlineInputs, working: Working) -> RuleShaft:
    """Put the rule diameter in the working."""
    role = take_role(working, given.shaft_role, given.shaft_factor)
    drive = _intermediate_drive(given, working) if role == "intermediate" else constants.DIESEL_DRIVE.take(working)
    design = _design_factor(given, working, role)
    if given.series == "half-coupling":
        working.warn(_HALF_COUPLING)

    tensile = _counted_tensile(given, working, role)
    bore = given.bore_ratio
    if bore:
        ignored = constants.IGNORED_BORE.take(working)
        bore = working.record(COUNTED_BORE, bore if bore > ignored else 0.0)
    else:
        working.record(NO_BORE, 0.0)

    torque = write_torque(given, working)
    if given.torque_knm is None and given.speed_rpm:
        power = given.power_kw or working.results["power_kw"]
        diameter = working.step(rule_diameter_mm, drive, design, power, given.speed_rpm, tensile, bore)
    else:
        diameter = working.step(rule_diameter_from_torque, drive, design, torque, tensile, bore)
    return RuleShaft(diameter, tensile, torque, bore, role)
