"""The view of a selection: the answer and what it rests on, then both calculations in full."""

from collections.abc import Iterator

from flangedb.base.text import Language, Text, show
from flangedb.joints.selection import SUMMARY, TITLE, SelectInput, Selection
from flangedb.present import words
from flangedb.present.shown_values import show_result
from flangedb.present.view.calculation import calculation_view
from flangedb.present.view.derivation import derivation
from flangedb.present.view.model import Bolt, PassedOver, Section, Value, Verdict, View
from flangedb.present.view.writer import Writer, filled
from flangedb.rules.classification.kr_shaft import rule_diameter_mm, torque_knm
from flangedb.rules.core.declarations import Quantity
from flangedb.rules.core.estimates import Estimated
from flangedb.rules.core.fields import fields_of

_DIMENSIONS = ("shaft_diameter_mm", "flange_diameter_mm", "bolt_circle_mm", "flange_thickness_mm", "bolt_count")
_RESULTS = ("required_fillet_radius_mm", "preload_kn", "tightening_torque_nm")
_NO_SIZE = Text("No size was selected", "Размер не подобран")
_BOLT = Text("Bolt, for two such flanges without shims", "Болт для двух таких фланцев без прокладок")
_CHECK_THESE = Text("Check these defaults first", "Сначала проверьте принятые допущения")
_SMALLER = Text("Why not a smaller size", "Почему не подходят меньшие размеры")
_EVERY = Text("Sizes considered", "Рассмотренные размеры")
_AND_SMALLER = Text("{diameter} and smaller", "{diameter} и меньше")
_SIZE_FAILS = Text("fails", "не проходит")
_NOT_JUDGED = Text("not judged", "не проверен")
_STATUSES = Text("Status of the dimensions", "Статус размеров")
_CARD = Text("Every dimension", "Все размеры")
_RULE_WORKING = Text("How the rule diameter is found", "Расчёт диаметра вала по правилам")


def _answer(selection: Selection, writer: Writer) -> Iterator[Value]:
    """What the load asks for, then the chosen size's main dimensions and its tightening."""

    def computed(quantity: Quantity, value: float) -> Value:
        return writer.value(quantity, value, show_result(quantity.name, value, writer.lang))

    yield computed(torque_knm, selection.torque_knm)
    yield computed(rule_diameter_mm, selection.rule_diameter_mm)
    for cell in [selection.size.size.cells[name] for name in _DIMENSIONS] if selection.size else []:
        value, status = (Estimated(cell.estimate.value), "estimate") if cell.estimate else (cell.value, cell.status)
        yield writer.value(
            cell.column, value, show_result(cell.column.name, value, writer.lang, computed=False), status
        )
    for result in selection.calculations:
        yield from (computed(step.quantity, step.value) for step in result.steps if step.quantity.name in _RESULTS)


def _verdict(selection: Selection, writer: Writer, warnings: int) -> Verdict:
    lang = writer.lang
    verdict = writer.verdict(selection.word, "", selection, list(_answer(selection, writer)), warnings)
    if bolt := selection.bolt_text:
        verdict.meaning = writer.sentence(selection.conclusion)
        verdict.bolt = Bolt(_BOLT(lang), writer.sentence(bolt), selection.bolt_designation is not None)
    else:
        verdict.meaning = _NO_SIZE(lang) if selection.word == "fail" else ""
        verdict.reason = writer.sentence(selection.conclusion)
    return verdict


def _passed_over(selection: Selection, writer: Writer) -> Section:
    """The rejected sizes, largest first, with those under the rule diameter as one."""
    thin = sum(item.too_thin for item in selection.rejected)
    lang, rows = writer.lang, []
    for index, item in list(enumerate(selection.rejected))[max(thin - 1, 0) :]:
        diameter = item.shaft_diameter_mm
        sizes = _AND_SMALLER.format(diameter=diameter) if 0 < index < thin else diameter
        state = _SIZE_FAILS if item.judged else _NOT_JUDGED
        rows.append(PassedOver(show(sizes, lang), item.judged, state(lang), writer.sentence(item.reason)))
    return Section("rejected", (_SMALLER if selection.ok else _EVERY)(lang), sizes=rows[::-1])


def selection_view(selection: Selection, lang: Language, *, terminal: bool) -> View:
    """The whole selection. Where no size passes, its one part is how the rule diameter is found."""
    writer = Writer(fields_of(SelectInput), lang, terminal)
    defaults = selection.assumption_texts
    warnings = [text for text in selection.warning_texts if text not in defaults]
    verdict = _verdict(selection, writer, len(warnings))
    sections = filled(
        writer.remarks("defaults", _CHECK_THESE, defaults),
        writer.remarks("warnings", words.WARNINGS, warnings),
        _passed_over(selection, writer),
        *writer.inputs(selection.given, selection.assumed),
        writer.with_legend(
            Section("statuses", _STATUSES(lang)), verdict.headline, selection.rule_working.working.catalog
        ),
    )
    versions = writer.versions(selection.rule_working.working.catalog)
    view = View("select", TITLE(lang), sections, verdict, SUMMARY(lang), versions)
    if found := selection.size:
        view.next_command = f"{_CARD(lang)}: flangedb lookup {found.size.shaft_diameter_mm} --series {found.series}"
        view.parts = [calculation_view(result, lang, terminal=terminal) for result in selection.calculations]
    else:
        view.parts = [View("rule-diameter", _RULE_WORKING(lang), derivation(selection.rule_working, writer))]
    return view
