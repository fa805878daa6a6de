"""What `select` says of its outcome: the verdict and the warnings."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from math import inf

from flangedb.base.text import Text, join, message
from flangedb.catalog.columns import SERIES
from flangedb.catalog.lookup import Lookup
from flangedb.catalog.sizes import Size
from flangedb.joints.selecting.bolt_steel import BoltSteel
from flangedb.joints.selecting.inputs import SelectInput
from flangedb.joints.selecting.trial import Rejected, describe_failure
from flangedb.rules.classification import class_check
from flangedb.rules.classification.kr_shaft import SHAFT_FACTOR, SHAFT_STRENGTH
from flangedb.rules.common.standard_joint import BOLT_TYPES
from flangedb.rules.core import Result
from flangedb.rules.core.fields import fields_of
from flangedb.rules.core.working import Check
from flangedb.rules.gost19354.appendix_1 import preload

_PASSES = Text(
    "The smallest size that passes is {series} {diameter}.",
    "Наименьший размер, проходящий проверки, — {series} {diameter}.",
)
_PASSES_OF_JUDGED = Text(
    "The smallest size that can be judged and passes is {series} {diameter}.",
    "Наименьший подходящий размер из тех, что удалось проверить, — {series} {diameter}.",
)
_NONE = Text(
    "No standard size passes: {cause}; {advice}.", "Ни один стандартный размер не подходит: {cause}; {advice}."
)
_NONE_OF_JUDGED = Text(
    "No size that can be judged passes: {cause}; {advice}.",
    "Ни один из поддающихся проверке размеров не подходит: {cause}; {advice}.",
)
_BEYOND = Text(
    "the rule diameter, {rule} mm, is above the series' last size, {last} mm",
    "диаметр вала по правилам, {rule} мм, больше последнего размера ряда, {last} мм",
)
_ALL_UNKNOWN = Text(
    "data are lost for every size that meets the rule diameter, {rule} mm",
    "для всех размеров не меньше диаметра по правилам, {rule} мм, данные утрачены",
)
_NONE_JUDGED = Text("No size can be judged: {cause}; {advice}.", "Ни один размер проверить нельзя: {cause}; {advice}.")
_FIRST_OPEN = Text(
    "No size can be judged. At {diameter} mm: {reason}", "Ни один размер проверить нельзя. Для {diameter} мм: {reason}"
)
_NEAREST = Text("at {diameter} mm, which comes nearest, {failure}", "ближе всех {diameter} мм, где {failure}")
_GEOMETRY = message(
    "size a joint of your own with `flangedb calc geometry`", "рассчитайте своё соединение: `flangedb calc geometry`"
)
_STRONGER = message(
    "no joint, not even one from `flangedb calc geometry`, passes without a stronger steel",
    "без более прочной стали не пройдёт никакое соединение, даже рассчитанное в `flangedb calc geometry`",
)
_WHATEVER_SIZE = {
    SHAFT_STRENGTH: _STRONGER,
    class_check.BOLT_STRENGTH: _STRONGER,
    SHAFT_FACTOR: message("leave <shaft_factor> out, or raise it", "не задавайте <shaft_factor> или увеличьте его"),
}

_ZERO_LOADS = Text(
    "Not given, and taken as 0: {loads}. Real loads may need a larger size.",
    "Не задано и принято равным 0: {loads}. При действительных нагрузках может потребоваться больший размер.",
)
_LOAD = message("{label}<(--{name})>", "{label}<(--{name})>")
_UNJUDGED = message(
    "Not judged, because data are lost in our copy of the standard: {diameters} mm. {which} may pass: "
    "give its dimensions from a printed copy to `flangedb calc class-check` and `preload`.",
    "Не проверено, так как в нашем экземпляре стандарта утрачены данные: {diameters} мм. {which} может подойти: "
    "задайте его размеры по печатному экземпляру в `flangedb calc class-check` и `preload`.",
)
_LEFT_OPEN = Text(
    "Not judged, because a check stays open: {diameters} mm. {which} may pass: see the reason given for it.",
    "Не проверено до конца: {diameters} мм. {which} может подойти: см. указанную для него причину.",
)
_SMALLER, _SUCH = Text("A smaller size", "Меньший размер"), Text("Such a size", "Такой размер")
_BELOW_SERIES = message(
    "The rule diameter, {rule} mm, is below the series' first size, {first} mm{lost}. "
    "A smaller joint may do: see {others}`flangedb calc geometry`.",
    "Диаметр вала по правилам, {rule} мм, меньше первого размера ряда, {first} мм{lost}. "
    "Может подойти меньшее соединение: см. {others}`flangedb calc geometry`.",
)
_LOST_SHAFTS = Text(
    " (our copy of the standard has no shafts under {first} mm)",
    " (в нашем экземпляре стандарта нет валов менее {first} мм)",
)
_HALF_COUPLINGS = message("<--series half-coupling> or ", "<--series half-coupling> или ")
_BOLTS_GOVERN = Text(
    "The bolts govern, not the shaft: {diameter} mm meets the rule diameter, and stronger bolts may allow a smaller "
    "size than this.",
    "Размер определяют болты, а не вал: диаметру по правилам отвечает уже {diameter} мм, и с более прочными болтами "
    "может подойти меньший размер.",
)
_OF_BOLTS = (class_check.BOLT_DIAMETER, preload.BOLT_SHEAR, preload.PRELOAD_WINDOW)
_LEANS_ON_ESTIMATE = Text("This pass depends on an estimate of {symbols}.", "Проверки опираются на оценку {symbols}.")
_RESULTS_ESTIMATED = Text(
    "Results marked ≈ depend on an estimate of {symbols}; the checks do not.",
    "Результаты со знаком ≈ опираются на оценку {symbols}; проверки от неё не зависят.",
)
_BOLT_NEEDED = message(
    "M{thread}, {kind}, grip {grip} mm, of a steel with {strength} MPa yield and {tensile} MPa tensile, or stronger. "
    "For a designation give its category by GOST 8479 (<--strength-category>).",
    "М{thread}, {kind}, на толщину {grip} мм, из стали с пределом текучести от {strength} МПа и пределом прочности от "
    "{tensile} МПа. Для обозначения задайте категорию прочности по ГОСТ 8479 (<--strength-category>).",
)
FOR_ASSUMED_STEEL = message(
    "The preload is for bolts of {strength} MPa and would overload weaker ones: "
    "give <--bolt-yield-mpa> before tightening.",
    "Усилие затяжки найдено для болтов {strength} МПа, менее прочные оно перегрузит: "
    "до затяжки задайте <--bolt-yield-mpa>.",
)


def bolt_needed(size: Size, bolt_type: str, steel: BoltSteel) -> Text:
    """What to order, where no category was given to designate it by."""
    return _BOLT_NEEDED.format(
        thread=size.values["thread_diameter_mm"],
        kind=BOLT_TYPES[bolt_type],
        grip=2 * (size.values["flange_thickness_mm"] or 0),
        strength=steel.yield_mpa,
        tensile=steel.tensile_mpa,
    )


def _utilisation(check: Check) -> float:
    return inf if check.utilisation is None else check.utilisation


def passing_verdict(size: Size, rejected: Sequence[Rejected]) -> Text:
    """Names the size."""
    sentence = _PASSES if all(item.judged for item in rejected) else _PASSES_OF_JUDGED
    return sentence.format(series=SERIES[size.series], diameter=size.shaft_diameter_mm)


def failing_verdict(rejected: Sequence[Rejected], rule_diameter_mm: float) -> Text:
    """Says what governs: the worst check of the size that comes nearest to passing."""
    tried = [item for item in rejected if not item.too_thin]
    worst = {item.shaft_diameter_mm: max(item.failed, key=_utilisation) for item in tried if item.judged}
    for check in (check for item in tried for check in item.failed if check.criterion in _WHATEVER_SIZE):
        return _NONE.format(cause=describe_failure(check), advice=_WHATEVER_SIZE[check.criterion])
    if not tried:
        cause = _BEYOND.format(rule=rule_diameter_mm, last=rejected[-1].shaft_diameter_mm)
    elif not worst:
        if first := next((item for item in tried if not item.unknown), None):
            return _FIRST_OPEN.format(diameter=first.shaft_diameter_mm, reason=first.left_open[0].reason)
        return _NONE_JUDGED.format(cause=_ALL_UNKNOWN.format(rule=rule_diameter_mm), advice=_GEOMETRY)
    else:
        nearest = min(worst, key=lambda diameter: _utilisation(worst[diameter]))
        cause = _NEAREST.format(diameter=nearest, failure=describe_failure(worst[nearest]))
    return (_NONE if len(worst) == len(tried) else _NONE_OF_JUDGED).format(cause=cause, advice=_GEOMETRY)


@lru_cache
def _zero_loads(names: tuple[str, ...]) -> Text:
    fields = [fields_of(SelectInput)[name] for name in names]
    loads = (_LOAD.format(label=Text(*map(str.lower, field.label)), name=field.name) for field in fields)
    return _ZERO_LOADS.format(loads=join(", ", loads))


def loads_left_out(given: Mapping[str, object]) -> Iterator[Text]:
    """Names the loads that were taken as 0."""
    if names := tuple(name for name in ("thrust_kn", "bending_moment_knm", "shear_force_kn") if name not in given):
        yield _zero_loads(names)


def about_series(first: Size, rule_diameter_mm: float, rejected: Sequence[Rejected], *, ok: bool) -> Iterator[Text]:
    """Where another size might have done."""
    tried = [item for item in rejected if not item.too_thin]
    for sentence, lost in ((_UNJUDGED, True), (_LEFT_OPEN, False)):
        if unjudged := [item.shaft_diameter_mm for item in tried if not item.judged and bool(item.unknown) == lost]:
            yield sentence.format(diameters=join(", ", unjudged), which=_SMALLER if ok else _SUCH)
    if ok and any(check.criterion in _OF_BOLTS for item in tried for check in item.failed):
        yield _BOLTS_GOVERN.format(diameter=tried[0].shaft_diameter_mm)
    if rule_diameter_mm < first.shaft_diameter_mm:
        shafts = first.series == "shaft"
        yield _BELOW_SERIES.format(
            rule=rule_diameter_mm,
            first=first.shaft_diameter_mm,
            lost=_LOST_SHAFTS.format(first=first.shaft_diameter_mm) if shafts else "",
            others=_HALF_COUPLINGS if shafts else "",
        )


@lru_cache(maxsize=256)
def _gaps_in(size: Size) -> list[Text]:
    warnings = Lookup(size, size.shaft_diameter_mm).warning_texts()
    return warnings[: len(warnings) - len(size.unsafe_coefficients)]  # `preload` names those of them that it uses


@lru_cache(maxsize=256)
def _asks_for_input(text: Text) -> bool:
    return any(mention.kind == "wanted" for mention in text.mentions)


def about_pass(size: Size, rules: Result, tightening: Result) -> Iterator[Text]:
    """What the chosen size's pass depends on."""
    # A calculation's warning that asks for an input is about its own form; `select` words those matters itself.
    yield from (text for result in (rules, tightening) for text in result.working.warnings if not _asks_for_input(text))
    if estimated := [used.symbol for used in tightening.table_values if used.status == "estimate"]:
        in_checks = any(check.estimated for check in tightening.checks)
        yield (_LEANS_ON_ESTIMATE if in_checks else _RESULTS_ESTIMATED).format(symbols=", ".join(estimated))
    yield from _gaps_in(size)
