"""The pull-up of a keyless hub on its cone, against the temperature at which it is fitted: IACS UR K3."""

from typing import NamedTuple

from flangedb.base.text import Text, message
from flangedb.rules.classification import k3_formulas as k3
from flangedb.rules.classification import kr_shaft
from flangedb.rules.classification.k3_formulas import COLD_C, K3, MATERIALS, STEEPEST_TAPER, WARM_C
from flangedb.rules.classification.keyless_inputs import TEMPERATURE_LABEL, KeylessFitInput, require_cone
from flangedb.rules.core import Calculation, Criterion, FailureMode, MendOptions, Quantity, Working, scaled

_DIRECT_DIESEL = 1.2
_TABLE_STEP_C = 5
_LEAST_CONTACT = 0.7
_STEEPEST_ROUNDED = {round(STEEPEST_TAPER, digits) for digits in range(3, 10)}  # 0.067 and 0.0667 mean 1:15

TAPER = Criterion("taper", Text("The taper is no steeper than 1:15", "Конусность не круче 1:15"), "C ≤ 1/15", K3)
WINDOW = Criterion(
    "pull_up_window",
    Text(
        "The hub bears the pull-up that keeps it from slipping",
        "Ступица выдерживает натяг, нужный против проскальзывания",
    ),
    "σ_y ≥ σ_min, mpa",
    K3,
)
_HUB = WINDOW.needing("hub_yield_mpa")
_SEATING = FailureMode("seating", Text("The hub can be bedded on its cone", "Ступицу можно пригнать по конусу"))

TEMPERATURE = Quantity("temperature_c", "t", TEMPERATURE_LABEL, Text("Given", "Задано"))
TABLE = Quantity(
    "pull_up_table",
    "",
    Text("Pull-up against temperature", "Осевое перемещение в зависимости от температуры"),
    K3,
    columns=(TEMPERATURE, k3.pull_up_min_mm, k3.pull_up_max_mm, k3.push_up_kn),
)

_NO_GRIP = Text(
    "On so steep a cone friction cannot hold the hub with the rule's safety, so no pull-up is given.",
    "На таком крутом конусе трение не удерживает ступицу с требуемым запасом, поэтому перемещение не рассчитано.",
)
_CAST_IRON = message(
    "For cast iron <hub_yield_mpa> is read as its tensile strength, of which the rule allows 0.3.",
    "Для чугуна <hub_yield_mpa> принято за предел прочности при растяжении; допускается 0,3 от него.",
)
_NO_TEMPERATURE = message(
    "This hub's pull-up depends on the temperature: read it from the table, or give <temperature_c>.",
    "Перемещение этой ступицы зависит от температуры: возьмите его из таблицы или задайте <temperature_c>.",
)
_TOO_WARM = Text(
    "The rule gives no pull-up above 35 °C. The least is kept at that for 35 °C, so that the hub grips as fitted, "
    "while the greatest goes on falling. Better let the parts cool.",
    "Выше 35 °C правило перемещения не даёт. Наименьшее оставлено как при 35 °C, чтобы ступица держалась и при "
    "температуре посадки, а наибольшее продолжает убывать. Лучше дать деталям остыть.",
)
_TOO_COLD = Text(
    "The rule gives no greatest pull-up below 0 °C. It is kept at that for 0 °C, so that the hub is not overstressed "
    "as fitted, while the least goes on rising. Better warm the parts.",
    "Ниже 0 °C правило наибольшего перемещения не даёт. Оно оставлено как при 0 °C, чтобы не перегрузить ступицу при "
    "посадке, а наименьшее продолжает расти. Лучше прогреть детали.",
)
_THERMAL = Text(
    "Temperature closes the window: the hub bears the pull-up that it needs when warm, but not the tightening as it "
    "cools.",
    "Диапазон исчезает из-за температуры: ступица выдерживает натяг, нужный в тёплом состоянии, но не его рост при "
    "охлаждении.",
)
_OFF_THE_SEAT = Text(
    "A pull-up of {pull_up} mm starts with less than 70 % of the cone in contact.",
    "При перемещении {pull_up} мм в начале напрессовки прилегает менее 70 % конуса.",
)


class _Fit(NamedTuple):
    """What the pull-up at any temperature follows from. `cold` is None where the hub's strength is not known."""

    area: float
    theta: float
    pressure: float
    warm: float
    cold: float | None
    rate: float

    def write_at(self, working: Working, temperature: float) -> None:
        least = working.step(k3.pull_up_min_mm, self.warm, self.rate, temperature)
        if self.cold is not None:
            working.step(k3.pull_up_max_mm, self.cold, self.rate, temperature)
        pressure = working.step(k3.fitting_pressure_mpa, self.pressure, least, self.warm)
        working.step(k3.push_up_kn, self.area, pressure, k3.FRICTION.value, self.theta)

    def row(self, working: Working, temperature: float) -> dict[str, float | None]:
        aside = working.blank()
        aside.record(TEMPERATURE, temperature)
        self.write_at(aside, temperature)
        return {column.name: aside.results.get(column.name) for column in TABLE.columns}


def _write_grip(given: KeylessFitInput, working: Working, torque: float, theta: float, area: float) -> float | None:
    """The least pressure against slip; None where no pressure will do."""
    drive = given.drive_factor or working.assume("drive_factor", _DIRECT_DIESEL)
    thrust = working.assume("thrust_kn", 0.0) if given.thrust_kn is None else given.thrust_kn
    force = working.step(k3.tangential_force_kn, drive, torque, given.mean_diameter_mm)
    safety, friction = k3.SLIP_SAFETY.take(working), k3.FRICTION.take(working)
    reserve = working.step(k3.friction_reserve, friction, safety, theta)
    if reserve <= 0:
        return None
    pressure = working.step(k3.warm_pressure_mpa, safety, area, reserve, friction, thrust, force, theta)
    if given.thrust_kn is None:
        # Thrust ahead first relieves the friction of the cone's push, and loads it as much again at twice that push.
        working.rests_on("thrust_kn", 0.0, 2 * theta * pressure * area / 1000, "≤")
    return pressure


def _judge_hub(given: KeylessFitInput, working: Working, fit: _Fit, ratio: float) -> float | None:
    """Check the hub at its tightest. Returns the greatest pull-up at 0 °C, if the hub's strength is known."""
    brittle, temperature = given.hub_material == "cast-iron", given.temperature_c
    share = (k3.OF_TENSILE if brittle else k3.OF_YIELD).take(working)
    if temperature is None or COLD_C <= temperature <= WARM_C:
        needed = working.step(k3.required_strength_in_range, fit.pressure, fit.rate, fit.warm, ratio, share)
    else:
        needed = working.step(k3.required_hub_strength_mpa, fit.pressure, fit.rate, temperature, fit.warm, ratio, share)
        if fit.rate:
            working.warn(_TOO_WARM if temperature > WARM_C else _TOO_COLD)
    if given.hub_yield_mpa is None:
        return None
    if brittle:
        working.warn(_CAST_IRON)
    allowed = working.step(k3.allowable_pressure_mpa, share, given.hub_yield_mpa, ratio)
    if not working.check(WINDOW, given.hub_yield_mpa, needed) and allowed >= fit.pressure:
        working.warn(_THERMAL)
    return working.step(k3.cold_pull_up_mm, fit.warm, allowed, fit.pressure)


def _write_pull_ups(given: KeylessFitInput, working: Working, fit: _Fit) -> None:
    temperatures = {float(t) for t in range(int(COLD_C), int(WARM_C) + 1, _TABLE_STEP_C)}
    if given.temperature_c is not None:
        temperatures.add(working.record(TEMPERATURE, given.temperature_c))
        fit.write_at(working, given.temperature_c)
    elif fit.rate:
        working.warn(_NO_TEMPERATURE)
    else:  # the hub expands as the shaft does, so any temperature gives the same
        fit.write_at(working, WARM_C)
    working.record(TABLE, [fit.row(working, temperature) for temperature in sorted(temperatures)])
    longest = k3.pull_up_min_mm(fit.warm, fit.rate, min(temperatures))
    if longest > (1 - _LEAST_CONTACT) * given.length_mm:
        working.cannot_check(_SEATING, ["taper", "length_mm"], _OFF_THE_SEAT.format(pull_up=longest))


def _evaluate(given: KeylessFitInput, working: Working) -> None:
    torque, diameter = kr_shaft.write_torque(given, working), given.mean_diameter_mm
    require_cone(given)
    working.check(TAPER, STEEPEST_TAPER if given.taper in _STEEPEST_ROUNDED else given.taper, STEEPEST_TAPER)
    working.rule_out(_SEATING)  # unless the pull-up is a good part of the seat's length
    theta = working.step(k3.half_taper, given.taper)
    area = working.step(k3.contact_area_mm2, diameter, given.length_mm)
    ratio = working.step(k3.hub_ratio, given.hub_diameter_mm, diameter)
    pressure = _write_grip(given, working, torque, theta, area)
    if pressure is None:
        working.warn(_NO_GRIP)
        return
    E_b, nu_b, alpha_b = MATERIALS[given.hub_material].take(working, "hub")
    E_s, nu_s, alpha_s = MATERIALS["steel"].take(working, "shaft")
    warm = working.step(k3.warm_pull_up_mm, pressure, diameter, theta, ratio, nu_b, E_b, nu_s, E_s)
    rate = working.step(k3.pull_up_per_degree_mm, diameter, theta, alpha_b, alpha_s)
    fit = _Fit(area, theta, pressure, warm, None, rate)
    _write_pull_ups(given, working, fit._replace(cold=_judge_hub(given, working, fit, ratio)))


def _mend_options(given: KeylessFitInput, working: Working) -> MendOptions:
    yield ({"taper": f"1:{length}"} for length in (15, 20, 30, 50) if 1 / length < given.taper)
    if WINDOW in working.failed and given.hub_yield_mpa:
        if given.temperature_c is not None and not COLD_C <= given.temperature_c <= WARM_C:
            yield [{"temperature_c": min(max(given.temperature_c, COLD_C), WARM_C)}]
        for name in ("length_mm", "hub_diameter_mm", "hub_yield_mpa"):
            yield scaled(name, getattr(given, name), most=2 * getattr(given, name))


_SETTINGS = ("pull_up_min_mm", "pull_up_max_mm", "push_up_kn")
CALCULATION = Calculation(
    name="keyless-fit",
    title=Text("Keyless fit on a cone", "Бесшпоночная посадка на конус"),
    summary=Text(
        "The least and greatest pull-up of a hub and its push-up force, against the temperature of fitting, by IACS UR "
        "K3. For a propeller this is the rule; for a half-coupling it is a method, not a rule.",
        "Наименьшее и наибольшее осевое перемещение ступицы и усилие напрессовки в зависимости от температуры по УТ "
        "МАКО K3. Для гребного винта это правило, для полумуфты — методика, а не правило.",
    ),
    model=KeylessFitInput,
    evaluate=_evaluate,
    steps=(kr_shaft.power_kw, kr_shaft.torque_knm, *k3.STEPS, TEMPERATURE, TABLE),
    headline=("temperature_c", *_SETTINGS, "required_hub_strength_mpa"),
    settings=_SETTINGS,
    failure_modes=(TAPER, _HUB, _SEATING),
    example={
        "power_kw": 4440,
        "speed_rpm": 173,
        "thrust_kn": 420,
        "mean_diameter_mm": 400,
        "length_mm": 800,
        "taper": "1:20",
        "hub_diameter_mm": 760,
        "hub_material": "cu3",
        "hub_yield_mpa": 245,
        "temperature_c": 20,
    },
    notes=(
        Text(
            "UR K3 is written for propellers. For a half-coupling it is a method, not a rule: your society decides.",
            "УТ K3 написано для гребных винтов. Для полумуфты это методика, а не правило: решает ваше "
            "классификационное общество.",
        ),
        Text(
            "It holds for a solid steel shaft, with no sleeve and no ice class, and a hub fitted by oil injection. "
            "Hub and shaft must be at one temperature, and at least 70 % of the cone must bear before the last "
            "pull-up. The whole cone counts as bearing: take oil grooves and any relief off its length.",
            "Расчёт верен для сплошного стального вала без промежуточной втулки и ледового класса при гидропрессовой "
            "посадке. Температура ступицы и вала одинакова; до окончательной напрессовки должно прилегать не менее "
            "70 % конуса. Несущим считается весь конус: вычтите из длины масляные канавки и выточку.",
        ),
        Text(
            "The rule states the greatest pull-up at 0 °C. A hub fitted warmer tightens as it cools, so its greatest "
            "pull-up is less by that much.",
            "Наибольшее перемещение в правиле дано при 0 °C. Ступица, посаженная в тепле, при охлаждении обжимает вал "
            "сильнее, поэтому её наибольшее перемещение соответственно меньше.",
        ),
        Text(
            "Not covered: the astern pull, which a half-coupling must also hold (KR 207.3), the nut, the shaft's own "
            "strength, and torsional vibration beyond the factor c.",
            "Не рассмотрены: упор заднего хода, который полумуфта тоже должна передавать (KR, п. 207.3), гайка, "
            "прочность самого вала и крутильные колебания сверх коэффициента c.",
        ),
    ),
    mend_options=_mend_options,
)
