"""The view of a whole joint: one verdict, the joint itself, what follows from it, then each calculation in full."""

from dataclasses import replace
from math import inf

from flangedb.base.text import Language, Text, join
from flangedb.joints.inputs import DIMENSIONS, FOR_DRAWINGS, JointInput
from flangedb.joints.joint import SUMMARY, TITLE, Joint
from flangedb.present import words
from flangedb.present.view import joint_values
from flangedb.present.view.calculation import DO_NOT_USE, calculation_view, checks_section
from flangedb.present.view.model import Check, Figure, Section, Verdict, View
from flangedb.present.view.writer import Writer, filled
from flangedb.rules.core import Result
from flangedb.rules.core.fields import fields_of

MAIN_DIMENSIONS = (
    "shaft_diameter_mm",
    "flange_diameter_mm",
    "bolt_circle_mm",
    "flange_thickness_mm",
    "bolt_count",
    "thread_diameter_mm",
    "shank_diameter_mm",
    "taper_joint_diameter_mm",
)
_OF_FLANGE = ("shaft_", "flange_", "bolt_", "recess_", "fillet_")
_OF_NUT = ("nut_", "split_pin_diameter", "split_pin_length")
_FLANGE = Text("Dimensions of the flange", "Размеры фланца")
_BOLT = Text("Dimensions of the bolt", "Размеры болта")
_NUT = Text("Dimensions of the nut and split pin", "Размеры гайки и шплинта")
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
_WORST_CASE = Text(
    "A check that several calculations make is listed once, at its worst.",
    "Проверка, входящая в несколько расчётов, приведена один раз, по худшему случаю.",
)


def _verdict(joint: Joint, writer: Writer) -> Verdict:
    settings = list(joint_values.settings(joint, writer, with_bands=False))
    headline = joint_values.dimension_values(joint, MAIN_DIMENSIONS, writer, with_basis=False)
    headline += [*joint_values.torques(joint, writer), *settings[:2]]
    conclusion = writer.sentence(joint.conclusion)
    verdict = writer.verdict(joint.verdict, conclusion, joint, headline, len(joint.warning_texts))
    if joint.verdict != "pass":  # the sentence then lists causes, and is too long for a heading
        verdict.meaning, verdict.reason = words.VERDICT_MEANINGS[joint.verdict](writer.lang), conclusion
    if joint.verdict == "incomplete":
        verdict.caution = DO_NOT_USE(writer.lang)
    return verdict


def _dimensions(joint: Joint, writer: Writer) -> list[Section]:
    groups: dict[Text, list[str]] = {_FLANGE: [], _BOLT: [], _NUT: []}
    for name in dict.fromkeys(("shaft_diameter_mm", *DIMENSIONS, *joint.whole.dimensions)):
        groups[_FLANGE if name.startswith(_OF_FLANGE) else _NUT if name.startswith(_OF_NUT) else _BOLT].append(name)
    *sections, last = (
        Section(
            "dimensions",
            title(writer.lang),
            values=joint_values.dimension_values(joint, names, writer, with_basis=True),
        )
        for title, names in groups.items()
    )
    statuses = list(joint_values.origins(joint, writer).values())
    return [*sections, replace(last, statuses=statuses, aside=words.REPAIRED(writer.lang))]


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


def specified(joint: Joint) -> dict[str, object]:
    """What the drawings state beyond the dimensions."""
    return {name: joint.given[name] for name in (*FOR_DRAWINGS, "strength_category") if name in joint.given}


def _drawing(joint: Joint, lang: Language) -> Section:
    from flangedb.present.drawing import joint_drawing  # which the terminal need not load
    from flangedb.present.drawing.svg import write_svg

    svg = write_svg(joint_drawing(joint.whole, "joint", lang, specified=specified(joint)), lang)
    return Section("drawing", _DRAWING(lang), figure=Figure(svg, ""))


def calculation_title(result: Result) -> Text:
    """With the direction, where it is run both ways."""
    declared = result.declaration
    if "direction" not in declared.fields:
        return declared.title
    return join(": ", [declared.title, declared.fields["direction"].options[result.working.inputs.direction]])


def joint_summary(joint: Joint, lang: Language, *, terminal: bool) -> View:
    """All but the calculations' own views."""
    writer = Writer(fields_of(JointInput), lang, terminal)
    sections = filled(
        writer.remarks("warnings", words.WARNINGS, joint.warning_texts),
        *([] if terminal else [_drawing(joint, lang)]),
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


def joint_view(joint: Joint, lang: Language, *, terminal: bool) -> View:
    """The whole joint."""
    parts = [
        replace(calculation_view(result, lang, terminal=terminal), title=calculation_title(result)(lang))
        for result in joint.calculations
    ]
    return replace(joint_summary(joint, lang, terminal=terminal), parts=parts)
