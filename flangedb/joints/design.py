"""Choosing what was left out: the dimensions for a shaft, and the smallest shaft whose joint passes."""

from collections.abc import Mapping
from dataclasses import replace
from math import ceil, floor, inf, log
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.catalog.columns import GROUPS
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import Catalog
from flangedb.joints.checking import RULES, flats_of, for_rules, is_propeller_flange, run_checks, verdict_of
from flangedb.joints.completing.draft import THICKNESS
from flangedb.joints.completing.sanity import OTHER_TYPE
from flangedb.joints.dimensions import Dimension, WholeJoint, complete, thickened
from flangedb.joints.inputs import DIMENSIONS, JointInput
from flangedb.rules.classification import kr_shaft, m34_fillet
from flangedb.rules.classification.constants import PROPELLER_FILLET_RATIO
from flangedb.rules.common import joint_fit
from flangedb.rules.core import Result
from flangedb.rules.core.verdict import Verdict
from flangedb.rules.core.working import Check
from flangedb.rules.gost19354.appendix_1.coefficients import hole_column

_NO_LOAD = message(
    "nothing to design for: give <power_kw> with <speed_rpm><? (--power-kw, --speed-rpm)> or <torque_knm>; "
    "or <shaft_diameter_mm> to check a joint",
    "не задано, на что проектировать: задайте <power_kw> вместе с <speed_rpm><? (--power-kw, --speed-rpm)> или "
    "<torque_knm>; либо <shaft_diameter_mm>, чтобы проверить соединение",
)
_NO_STRENGTH = message(
    "<shaft_tensile_mpa:> required to choose a shaft<? (--shaft-tensile-mpa)>; or give <shaft_diameter_mm> to check "
    "a joint",
    "<shaft_tensile_mpa:> нужно задать для выбора вала<? (--shaft-tensile-mpa)>; либо задайте <shaft_diameter_mm>, "
    "чтобы проверить соединение",
)
_DOES_NOT_SUIT = message(
    "<{name}:> {value} does not suit the joint's other dimensions: {cause}",
    "<{name}:> значение {value} не согласуется с остальными размерами соединения: {cause}",
)
_OF_TYPE = {
    group.name: [column.name for column in group.columns if column.name != "across_flats_mm"] for group in GROUPS
}
_FILLET = "fillet_radius_mm"
_SMALL_SHAFT = Text(
    "A diameter of the half-couplings' series: our copy of the standard has no shafts this small.",
    "Диаметр из ряда полумуфт: валов такого размера в нашем экземпляре стандарта нет.",
)
_FULL_FILLET = Text(
    "What the class rules ask of a propeller's flange at this shaft's full torque, rounded up.",
    "По правилам классификации для фланца гребного винта при полном моменте этого вала, с округлением вверх.",
)
_ROOM_FILLET = Text(
    "The largest that clears the nuts: there is no room for a propeller's fillet at this shaft's full torque.",
    "Наибольший, не задевающий гаек: для галтели фланца гребного винта при полном моменте этого вала нет места.",
)


class Trial(NamedTuple):
    """One joint, judged."""

    whole: WholeJoint
    calculations: list[Result]
    verdict: Verdict

    @property
    def shaft_diameter_mm(self) -> float:
        """The shaft's."""
        return self.whole.values["shaft_diameter_mm"]

    @property
    def failed(self) -> list[Check]:
        """The checks that do not hold, each once, the worst first."""
        checks = {check.criterion: check for result in self.calculations for check in result.checks if not check.ok}
        return sorted(checks.values(), key=shortfall, reverse=True)


def shortfall(check: Check) -> float:
    """Demand over capacity, infinite with no capacity at all."""
    return inf if check.utilisation is None else check.utilisation


def _chosen(whole: WholeJoint, name: str, basis: Text) -> WholeJoint:
    """`whole`, with a dimension that reached it as given marked as ours."""
    value, origin, _ = whole.dimensions[name]
    if origin != "given":
        return whole
    return replace(whole, dimensions=whole.dimensions | {name: Dimension(value, "designed", basis)})


def _with_propeller_fillet(whole: WholeJoint) -> WholeJoint:
    """For all the torque that the shaft may carry, or else all there is room for: no load or reaming changes it."""
    of, name = whole.values, hole_column(whole.bolt_type == "conical")
    shaft, circle, hole = of["shaft_diameter_mm"], of["bolt_circle_mm"], of[name]
    new = complete(whole.catalog, shaft, whole.series, whole.bolt_type).values
    if (new["thread_diameter_mm"], new["bolt_circle_mm"]) == (of["thread_diameter_mm"], circle):
        hole = min(hole, new[name])
    radius, basis = ceil(m34_fillet.recessed_fillet_radius_mm(PROPELLER_FILLET_RATIO.value, shaft, shaft)), _FULL_FILLET
    if radius > m34_fillet.fillet_to_holes_mm(circle, shaft, hole):
        radius, basis = floor(joint_fit.largest_fillet_mm(circle, shaft, hole, flats_of(whole)[0])), _ROOM_FILLET
    if radius <= of[_FILLET]:
        return whole
    return replace(whole, dimensions=whole.dimensions | {_FILLET: Dimension(radius, "designed", basis)})


def _blamed_on_given(error: InputError, given: Mapping[str, float], whole: WholeJoint) -> InputError:
    """A calculation may blame a dimension that was chosen: the cause is then the given one that departs most."""
    if not given or error.field in given or error.field not in whole.values:
        return error
    usual = complete(whole.catalog, whole.values["shaft_diameter_mm"], whole.series, whole.bolt_type).values
    name = max(given, key=lambda name: abs(log((given[name] or 1) / (usual.get(name) or given[name] or 1))))
    return InputError(_DOES_NOT_SUIT.format(name=name, value=given[name], cause=error.text), name)


def try_shaft(inputs: JointInput, catalog: Catalog, diameter_mm: float) -> Trial:
    """The joint of this shaft, with the dimensions given."""
    return _judged(inputs, complete(catalog, diameter_mm, inputs.series, inputs.bolt_type, inputs.stated_dimensions))


def with_thicker_flange(inputs: JointInput, trial: Trial) -> Trial | None:
    """The joint thickened, where its thickness was left out, is all that fails, and mends it."""
    failed, given = trial.failed, inputs.stated_dimensions
    if not failed or THICKNESS in given or any(check.name != "flange_thickness" for check in failed):
        return None
    least = trial.whole.values[THICKNESS] * shortfall(failed[0])
    try:
        thicker = _judged(inputs, thickened(trial.whole, given, least))
    except InputError:  # the bolt's given dimensions suit only the thin flange
        return None
    return None if thicker.verdict == "fail" else thicker


def _judged(inputs: JointInput, whole: WholeJoint) -> Trial:
    given, catalog = inputs.stated_dimensions, whole.catalog
    if inputs.shaft_diameter_mm is None:
        whole = _chosen(whole, "shaft_diameter_mm", _SMALL_SHAFT)
    if _FILLET not in given and is_propeller_flange(inputs, catalog):
        whole = _with_propeller_fillet(whole)
    try:
        results = run_checks(inputs, whole)
    except InputError as error:
        raise _blamed_on_given(error, given, whole) from None
    return Trial(whole, results, verdict_of(results))


def _shafts(catalog: Catalog) -> dict[str, list[int]]:
    """Each series' diameters. Where our copy has no small shafts, those of the other series stand in."""
    indexes = catalog.derived(series_indexes)
    every = sorted({diameter for index in indexes.values() for diameter in index.diameters})
    return {name: [*(d for d in every if d < own.diameters[0]), *own.diameters] for name, own in indexes.items()}


def _rule_diameter_mm(inputs: JointInput, catalog: Catalog) -> float:
    if not inputs.loaded:
        raise InputError(_NO_LOAD, "power_kw")
    kr_shaft.require_one_load(inputs)
    if inputs.shaft_tensile_mpa is None:
        raise InputError(_NO_STRENGTH, "shaft_tensile_mpa")
    shaft = for_rules({name: value for name, value in inputs.stated.items() if name not in DIMENSIONS})
    return float(RULES.fill_working(RULES.read(shaft), catalog).results["rule_diameter_mm"])


def _miss(trial: Trial) -> tuple[float, ...]:
    # Rounded, so that a check that no size changes leaves the choice to the others, and then to the smaller shaft.
    return tuple(round(shortfall(check), 6) for check in trial.failed)


def smallest_joint(inputs: JointInput, catalog: Catalog) -> tuple[Trial, list[Trial]]:
    """The smallest joint that passes, else the smallest that fails no check, else the nearest miss; and those below it.

    A larger size may fail where a smaller passes, so none is skipped.
    """
    rule_diameter = _rule_diameter_mm(inputs, catalog)
    # An exported row may hold both types' dimensions, but here they would only pick the size that they are from.
    for name in _OF_TYPE["conical" if inputs.bolt_type == "cylindrical" else "cylindrical"]:
        if name in inputs.stated:
            raise InputError(OTHER_TYPE.format(name=name), name)
    diameters = catalog.derived(_shafts)[inputs.series]
    thick_enough = [diameter for diameter in diameters if diameter >= rule_diameter * (1 - 1e-9)]
    tried: list[Trial] = []
    refusals: list[InputError] = []

    def attempt(diameter: int) -> bool:
        try:
            trial = try_shaft(inputs, catalog, diameter)
        except InputError as error:  # the dimensions given may suit another shaft
            refusals.append(error)
            return False
        tried.append(with_thicker_flange(inputs, trial) or trial)
        return True

    for diameter in thick_enough:
        if attempt(diameter) and tried[-1].verdict == "pass":
            return tried[-1], tried[:-1]
    # With no joint for a shaft that thick, the nearest miss is the thickest shaft that has one.
    if not tried and not any(map(attempt, reversed(diameters[: len(diameters) - len(thick_enough)]))):
        raise refusals[0]
    nearest = min(tried, key=_miss)
    return nearest, tried[: tried.index(nearest)]
