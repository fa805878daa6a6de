"""Bolts that share a cross force equally: with clearance, or fitted."""

from flangedb.base.text import Text, message
from flangedb.rules.bolted import cross_loaded_bolt
from flangedb.rules.common import tensioned_bolt
from flangedb.rules.core import Calculation, MendOptions, Working, formula, scaled
from flangedb.rules.core.fields import Inputs, number

_THROUGH_CENTROID = message(
    "On the whole joint, through the bolts' centroid. With a moment as well, use `bolt-group`.",
    "На всё соединение, через центр масс болтов. Если есть и момент, нужен расчёт `bolt-group`.",
)


class _Load(Inputs):
    force_n: float = number("F", "Cross force", "Поперечная сила", gt=0, hint=_THROUGH_CENTROID)
    bolt_count: int = number("z", "Number of bolts", "Число болтов", 1, ge=1, le=10_000)


class BoltShearInput(cross_loaded_bolt.CrossLoadedBoltInputs, _Load):
    """The force, the joint, and the bolt to check or to size."""


@formula("F_b", "Force on a bolt", "Сдвигающая сила на болт", cross_loaded_bolt.CROSS_FORCE)
def bolt_force_n(F: float, z: float) -> float:
    return F / z


def _evaluate(given: BoltShearInput, working: Working) -> None:
    cross_loaded_bolt.write_bolt(working, given, working.step(bolt_force_n, given.force_n, given.bolt_count))


def _mend_options(given: BoltShearInput, working: Working) -> MendOptions:
    yield from cross_loaded_bolt.mend_options(given, working)
    yield scaled("bolt_count", given.bolt_count, whole=True)


CALCULATION = Calculation(
    name="bolt-shear",
    title=Text("Bolts under a cross force", "Болты, нагруженные поперечной силой"),
    summary=Text(
        "Checks or sizes bolts with clearance, which hold by friction, or fitted bolts in shear.",
        "Проверка или подбор болтов с зазором (по сцеплению в стыке) или без зазора (на срез).",
    ),
    model=BoltShearInput,
    evaluate=_evaluate,
    steps=(bolt_force_n, *cross_loaded_bolt.STEPS),
    headline=("bolt_force_n", *cross_loaded_bolt.HEADLINE),
    failure_modes=cross_loaded_bolt.FAILURE_MODES,
    example={"force_n": 5000},
    notes=(
        Text(
            "The lecture misprints the preload as k·F/f·i; it is k·F/(f·i). Fitted bolts get no help from friction.",
            "В лекции усилие затяжки напечатано как k·F/f·i; верно k·F/(f·i). "
            "Для болтов без зазора трение в стыке не учитывается.",
        ),
        tensioned_bolt.STATIC_ONLY,
        cross_loaded_bolt.BOLTS_ONLY,
    ),
    mend_options=_mend_options,
)
