"""The view of a whole joint: one verdict, the joint itself, what follows from it, then each calculation in full."""

from dataclasses import replace
from math import inf
from typing import TYPE_CHECKING

from flangedb.base.text import Language, Text, join
from flangedb.joints.inputs import DIMENSIONS, FOR_DRAWINGS, JointInput
from flangedb.joints.joint import SUMMARY, TITLE, Joint
from flangedb.present import words
from flangedb.present.joint_inputs import BOLT, FLANGE, NUT, part_of
from flangedb.present.view import joint_values
from flangedb.present.view.calculation import DO_NOT_USE, calculation_view, checks_section
from flangedb.present.view.model import Check, Figure, Section, Verdict, View
from flangedb.present.view.writer import Writer, filled
from flangedb.rules.core import Result
from flangedb.rules.core.fields import fields_of

if TYPE_CHECKING:
    from flangedb.present.drawing.model import Drawing

_MAIN_DIMENSIONS = (
    "shaft_diameter_mm",
    "flange_diameter_mm",
    "bolt_circle_mm",
    "flange_thickness_mm",
    "bolt_count",
    "thread_diameter_mm",
    "shank_diameter_mm",
    "taper_joint_diameter_mm",
)
_DRAWING = Text("Drawing", "Чертёж")
_LIMITS = Text("What the verdict does not cover", "На что заключение не распространяется")
_CAPACITY = Text("Capacity", "Несущая способность")
_REPAIR = Text("Repair limits", "Пределы ремонта")
_TIGHTENING = Text("Tightening: {method}", "Затяжка: {method}")
_ORDER = Text(
    "Number the bolts round the circle and tighten in the order {order}; passes: {passes} %.",
    "Пронумеруйте болты по кругу и затягивайте в порядке {order}; проходы: {passes} %.",
)
_PARTS = Text("Parts, with the mass of one", "Детали и масса одной штуки")
_ONLY_THIS = Text(
    "Only this calculation passes; the joint as a whole does not. Do not tighten or make parts to these figures.",
    "Проходит только этот расчёт, а не соединение в целом. Не используйте эти значения для затяжки и изготовления.",
)
_WORST_CASE = Text(
    "A check that several calculations make is listed once, at its worst.",
    "Проверка, входящая в несколько расчётов, приведена один раз, по худшему случаю.",
)


def _verdict(joint: Joint, writer: Writer) -> Verdict:
    settings = list(joint_values.settings(joint, writer, with_bands=False))
    headline = joint_values.dimension_values(joint, _MAIN_DIMENSIONS, writer, with_basis=False)
    headline += [*joint_values.torques(joint, writer), *settings[:2]]
    conclusion = writer.sentence(joint.conclusion)
    verdict = writer.verdict(joint.verdict, conclusion, joint, headline, len(joint.warning_texts))
    if joint.verdict != "pass":  # the sentence then lists causes, and is too long for a heading
        verdict.meaning, verdict.reason = words.VERDICT_MEANINGS[joint.verdict](writer.lang), conclusion
    if joint.verdict == "incomplete":
        verdict.caution = DO_NOT_USE(writer.lang)
    return verdict


def _dimensions(joint: Joint, writer: Writer) -> list[Section]:
    groups: dict[Text, list[str]] = {FLANGE: [], BOLT: [], NUT: []}
    for name in dict.fromkeys(("shaft_diameter_mm", *DIMENSIONS, *joint.whole.dimensions)):
        groups[part_of(name)].append(name)
    *sections, last = (
        Section(
            "dimensions",
            title(writer.lang),
            values=joint_values.dimension_values(joint, names, writer, with_basis=True),
        )
        for title, names in groups.items()
    )
    statuses = list(joint_values.origins(joint, writer).values())
    return [*sections, replace(last, statuses=statuses, aside=words.origin_of_tables(joint.whole.catalog)(writer.lang))]


def _severity(check: Check) -> tuple[bool, float]:
    return not check.ok, inf if check.used is None else check.used


def _checks(joint: Joint, writer: Writer) -> Section:
    """Failed checks first, then the nearest to failing."""
    sections = [checks_section(result, writer) for result in joint.calculations]
    worst: dict[tuple[str, str], Check] = {}
    for check in sorted((check for section in sections for check in section.checks), key=_severity, reverse=True):
        worst.setdefault((check.name, check.label), check)
    return replace(sections[0], checks=list(worst.values()), aside=f"{_WORST_CASE(writer.lang)} {sections[0].aside}")


def _tightening(joint: Joint, writer: Writer) -> Section:
    plan = joint.tightening
    title = _TIGHTENING.format(method=plan.method_label)
    if plan.reason:
        return writer.remarks("tightening", title, [plan.reason])
    passes = join(", ", (round(100 * each.share) for each in plan.passes))
    order = _ORDER.format(order=join("–", plan.sequence), passes=passes)
    section = writer.remarks("tightening", title, [order, *plan.notes, plan.passes_source, plan.locking])
    return replace(section, values=list(joint_values.settings(joint, writer, with_bands=True)))


def drawing_of(joint: Joint, part: str, lang: Language, title: str = "") -> "Drawing":
    """With the tolerances and materials given; and with a warning, unless the joint passes."""
    from flangedb.present.drawing import joint_drawing  # which the terminal need not load
    from flangedb.present.not_passed import stamped

    specified = {
        name: value for name, value in joint.given.items() if name in (*FOR_DRAWINGS, "strength_category", "bore_ratio")
    }
    return stamped(joint_drawing(joint.whole, part, lang, title, specified), joint.verdict, lang)


def _drawing(joint: Joint, lang: Language, title: str) -> Section:
    from flangedb.present.drawing.svg import write_svg

    return Section(
        "drawing", _DRAWING(lang), figure=Figure(write_svg(drawing_of(joint, "joint", lang, title), lang), "")
    )


def calculation_title(result: Result) -> Text:
    """With the direction, where it is run both ways."""
    declared = result.declaration
    if "direction" not in declared.fields:
        return declared.title
    return join(": ", [declared.title, declared.fields["direction"].options[result.inputs["direction"]]])


def joint_summary(joint: Joint, lang: Language, *, terminal: bool, title: str = "") -> View:
    """All but the calculations' own views."""
    writer = Writer(fields_of(JointInput), lang, terminal)
    sections = filled(
        writer.remarks("warnings", words.WARNINGS, joint.warning_texts),
        *([] if terminal else [_drawing(joint, lang, title)]),
        *_dimensions(joint, writer),
        _checks(joint, writer),
        writer.remarks("limits", _LIMITS, joint.limits),
        writer.remarks("capacity", _CAPACITY, [joint.capacity.text]),
        writer.remarks("repair", _REPAIR, joint.repair.notes),
        _tightening(joint, writer),
        Section("parts", _PARTS(lang), values=list(joint_values.parts(joint, writer))),
        *writer.inputs(joint.given, joint.assumed),
    )
    versions = writer.versions(joint.whole.catalog)
    return View("joint", TITLE(lang), sections, _verdict(joint, writer), SUMMARY(lang), versions)


def _derived(result: Result, joint: Joint) -> set[str]:
    """What the joint worked out and handed to this calculation, such as the torque from the power."""
    handed = result.working.inputs.model_fields_set
    return {name for name, value in result.assumed.items() if name in handed and joint.assumed.get(name) != value}


def _part(result: Result, joint: Joint, lang: Language, terminal: bool) -> View:
    """One calculation's view. Its mends would leave the others unchecked, and its own pass is not the joint's."""
    view = calculation_view(result, lang, terminal=terminal, derived=_derived(result, joint))
    if view.verdict and result.verdict == "pass" and joint.verdict != "pass":
        view.verdict.caution = _ONLY_THIS(lang)
    sections = [section for section in view.sections if section.name != "mends"]
    return replace(view, title=calculation_title(result)(lang), sections=sections)


def joint_view(joint: Joint, lang: Language, *, terminal: bool, title: str = "") -> View:
    """The whole joint."""
    parts = [_part(result, joint, lang, terminal) for result in joint.calculations]
    return replace(joint_summary(joint, lang, terminal=terminal, title=title), parts=parts)
