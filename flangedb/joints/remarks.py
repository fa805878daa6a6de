"""What `joint` says of its outcome: the conclusion, the warnings, and what it does not cover."""

from collections.abc import Iterator, Sequence

from flangedb.base.text import Text, join, mention, message, to_give
from flangedb.catalog.columns import SERIES
from flangedb.catalog.lookup import find_size, next_larger_warning
from flangedb.joints.checking import rated_torque_knm
from flangedb.joints.design import Trial, with_thicker_flange
from flangedb.joints.inputs import JointInput
from flangedb.joints.selecting.bolt_steel import bolt_steel
from flangedb.joints.selecting.remarks import FOR_ASSUMED_STEEL, loads_left_out
from flangedb.joints.selecting.trial import describe_failure
from flangedb.rules.core.fields import fields_of
from flangedb.rules.core.reading import unit_notes
from flangedb.rules.core.working import NotChecked
from flangedb.rules.gost19354 import part_sizes

LIMITS = (
    Text(
        "Ice class: its rules ask for larger shafts and bolts.",
        "Ледовый класс: его правила требуют более прочных валов и болтов.",
    ),
    Text(
        "Alignment: the bending moment and the shear force are taken as given, not calculated.",
        "Центровка: изгибающий момент и перерезывающая сила приняты заданными и не рассчитываются.",
    ),
    Text(
        "Torsional vibration analysis: a vibratory torque is taken as given, and fatigue is not judged.",
        "Расчёт крутильных колебаний: переменный момент принят заданным, усталость не проверяется.",
    ),
    Text(
        "A half-coupling's hub and its fit on the shaft.",
        "Ступица полумуфты и её посадка на вал.",
    ),
)

_JOINT = Text(
    "{series} {diameter} mm with {count} bolts M{thread}", "{series} {diameter} мм, болты М{thread} ({count} шт.)"
)
_DESIGNED = {
    "pass": Text("The smallest joint that passes: {joint}.", "Наименьшее соединение, проходящее проверки: {joint}."),
    "incomplete": Text(
        "The smallest joint that fails no check: {joint}. Its check is incomplete{cause}.",
        "Наименьшее соединение без нарушенных условий: {joint}. Его проверка не завершена{cause}.",
    ),
    "fail": Text(
        "No joint passes. The nearest is {joint}: {cause}.",
        "Ни одно соединение не проходит проверки. Ближе всех {joint}: {cause}.",
    ),
}
_CHECKED = {
    "pass": Text("The joint passes: {joint}.", "Соединение проходит проверки: {joint}."),
    "incomplete": Text(
        "No check fails for {joint}, but the check is incomplete{cause}.",
        "Соединение ({joint}) не нарушает проверенных условий, но проверка не завершена{cause}.",
    ),
    "fail": Text("The joint fails ({joint}): {cause}.", "Соединение ({joint}) не проходит проверки: {cause}."),
}
_GIVE = Text(": give {names}", ": задайте {names}")
_REVIEW = Text(": see what is not checked", ": см. перечень непроверенного")
_MOST_FAILURES_NAMED = 3

_VIBRATORY = Text(
    "Appendix 1 takes {total} kN·m: the rated {rated} and the vibratory {vibratory} together. "
    "The class formulas take the rated torque alone.",
    "В расчёте по приложению 1 принято {total} кН·м: сумма номинального ({rated}) и переменного ({vibratory}) "
    "моментов. В формулы правил входит только номинальный момент.",
)
_DRAWN_ONLY = Text(
    "Taken into the drawings as given, but no check depends on it: {names}.",
    "Перенесено на чертежи как задано, но в проверках не участвует: {names}.",
)
_OTHER_BOLT = Text(
    "Not used, as dimensions of the other type of bolt: {names}.",
    "Не используется, так как относится к болту другого типа: {names}.",
)
_IF_THICKER = message(
    "The size is checked with its least b2, as an existing flange may have it. With <flange_thickness_mm = "
    "{thickness}> no check fails: give the real thickness.",
    "Размер проверен при наименьшей b2, какая может быть у существующего фланца. При <flange_thickness_mm = "
    "{thickness}> условия не нарушаются: задайте действительную толщину.",
)
_SMALLER_FAILS = Text(
    "A shaft of {diameter} mm meets the rule diameter, but its joint fails: {cause}.",
    "Вал {diameter} мм отвечает диаметру по правилам, но его соединение не проходит: {cause}.",
)
_SMALLER_OPEN = Text(
    "A shaft of {diameter} mm fails no check and may pass, but its check is incomplete. {reason}",
    "Для вала {diameter} мм условия не нарушены, и он может подойти, но проверка не завершена. {reason}",
)


def _failures(trial: Trial) -> Text:
    return join("; ", map(describe_failure, trial.failed[:_MOST_FAILURES_NAMED]))


def open_points(trial: Trial) -> list[NotChecked]:
    """What the calculations leave unchecked, each once."""
    found = {(item.name, item.needs, item.cause): item for result in trial.calculations for item in result.not_checked}
    return list(found.values())


def conclusion(inputs: JointInput, trial: Trial) -> Text:
    """Names the joint, and what fails or is needed."""
    values = trial.whole.values
    joint = _JOINT.format(
        series=SERIES[trial.whole.series],
        diameter=trial.shaft_diameter_mm,
        count=int(values["bolt_count"]),
        thread=values["thread_diameter_mm"],
    )
    cause = _failures(trial)
    if trial.verdict == "incomplete":
        needs = dict.fromkeys(name for item in open_points(trial) for name in item.needs if name not in inputs.stated)
        if "power_kw" in needs:
            needs.pop("torque_knm", None)
        cause = _GIVE.format(names=to_give(needs)) if needs else _REVIEW
    sentences = _CHECKED if inputs.shaft_diameter_mm else _DESIGNED
    return sentences[trial.verdict].format(joint=joint, cause=cause)


def _of_calculations(trial: Trial) -> Iterator[Text]:
    """Their warnings, less those that send the reader to another calculation, which the joint has run itself."""
    fields, whole, shaft = fields_of(JointInput), trial.whole, trial.shaft_diameter_mm
    between = whole.size_id and next_larger_warning(shaft, find_size(whole.catalog, shaft, whole.series))
    for text in dict.fromkeys(text for result in trial.calculations for text in result.working.warnings):
        names = {mention.name for mention in text.mentions if mention.kind != "aside"}
        # The loads left out are named together, and the joint says itself that it lies between sizes.
        if names <= fields.keys() and names != {"thrust_kn"} and text != between:
            yield text


def _of_smaller(smaller: Sequence[Trial]) -> Iterator[Text]:
    if smaller and smaller[0].verdict == "fail":
        yield _SMALLER_FAILS.format(diameter=smaller[0].shaft_diameter_mm, cause=_failures(smaller[0]))
    if unproven := next((trial for trial in smaller if trial.verdict == "incomplete"), None):
        yield _SMALLER_OPEN.format(diameter=unproven.shaft_diameter_mm, reason=open_points(unproven)[0].reason)


def warnings(inputs: JointInput, trial: Trial, smaller: Sequence[Trial]) -> list[Text]:
    """The defaults that can change the joint come first."""
    steel, rated, vibratory = (
        bolt_steel(inputs, trial.whole.catalog),
        rated_torque_knm(inputs),
        inputs.vibratory_torque_knm,
    )
    texts = [*loads_left_out(inputs.stated), *filter(None, [steel.assumption]), *unit_notes(inputs)]
    if rated and vibratory:
        texts.append(_VIBRATORY.format(total=rated + vibratory, rated=rated, vibratory=vibratory))
    texts += [*trial.whole.warnings, *_of_calculations(trial)]
    if others := [mention(name) for name in inputs.stated_dimensions if name not in trial.whole.dimensions]:
        texts.append(_OTHER_BOLT.format(names=join(", ", others)))
    if unjudged := [mention(name) for name in part_sizes.UNJUDGED[inputs.bolt_type] if name in inputs.stated]:
        texts.append(_DRAWN_ONLY.format(names=join(", ", unjudged)))
    if thicker := with_thicker_flange(inputs, trial):
        texts.insert(0, _IF_THICKER.format(thickness=thicker.whole.values["flange_thickness_mm"]))
    if trial.verdict != "fail":
        texts += _of_smaller(smaller)
        if inputs.bolt_yield_mpa is None:
            texts.append(FOR_ASSUMED_STEEL.format(strength=steel.yield_mpa))
    return list(dict.fromkeys(texts))
