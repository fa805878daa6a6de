"""The view of one calculation: the verdict first, then the checks, then the working."""

from collections.abc import Collection

from flangedb.base.text import Language, Text
from flangedb.present import words
from flangedb.present.shown_values import show_comparison, show_condition, show_step
from flangedb.present.view.derivation import derivation
from flangedb.present.view.model import Check, Figure, Section, Value, Verdict, View
from flangedb.present.view.writer import Writer, filled
from flangedb.rules.core import Result

_SETTINGS = ("preload_kn", "preload_n", "tightening_torque_nm", "bolt_stretch_mm")
DO_NOT_USE = Text(
    "Do not tighten or make parts to these figures until the check is complete.",
    "Не используйте эти значения для затяжки и изготовления, пока проверка не завершена.",
)
_ESTIMATED = Text(
    "≈ marks an estimate, or a result calculated from one.", "Знаком ≈ отмечены оценки и результаты, полученные из них."
)
_CHECKS = Text("Checks", "Проверки")
_HOLDS = Text("holds", "выполнено")
_FAILS = Text("FAILS", "НЕ ВЫПОЛНЕНО")
_BARS = Text(
    "A bar is the demand over the capacity; a check holds up to the mark at 100 %.",
    "Полоса — отношение требуемого к допускаемому; условие выполнено до отметки 100 %.",
)
_MENDS = Text("How to make it pass", "Как исправить")
_NO_MEND = Text(
    "None of the changes tried makes every check hold. Check the loads and their units, or rethink the joint.",
    "Ни одно из опробованных изменений не обеспечивает всех проверок. "
    "Проверьте нагрузки и их единицы или измените конструкцию.",
)


def _headline(result: Result, writer: Writer) -> list[Value]:
    """The results that a reader wants first. A failed case has nothing to set; an unproven setting is marked."""
    declared, lang = result.declaration, writer.lang
    steps = {step.quantity.name: step for step in result.steps if not step.quantity.columns}
    values = []
    for name in declared.headline:
        if name in steps and (result.ok or name not in declared.settings):
            value = writer.value(steps[name].quantity, steps[name].value, show_step(steps[name], result, lang))
            if name in (*_SETTINGS, *declared.settings) and result.verdict in ("incomplete", "fail"):
                value.label += f" ({words.NOT_APPROVED(lang)})"
            values.append(value)
    return values


def _verdict(result: Result, writer: Writer) -> Verdict:
    name, lang = result.verdict, writer.lang
    verdict = writer.verdict(
        name, words.VERDICT_MEANINGS[name](lang), result, _headline(result, writer), len(result.warnings)
    )
    if verdict.headline and name == "incomplete":
        verdict.caution = DO_NOT_USE(lang)
    if result.working.estimated:
        verdict.aside = _ESTIMATED(lang)
    return verdict


def _per_cent(utilisation: float | None, ok: bool) -> str:
    """A failed check never rounds down to 100."""
    if utilisation is None:
        return "∞"
    if utilisation > 99.99:
        return "> 9999 %"
    percent = round(100 * utilisation)
    return "> 100 %" if percent == 100 and not ok else f"{percent} %"


def checks_section(result: Result, writer: Writer) -> Section:
    """The checks that were made, in their order."""
    lang = writer.lang
    checks = [
        Check(
            name=check.name,
            label=check.criterion.label(lang),
            condition=show_condition(check, lang),
            comparison=writer.numbers(show_comparison(check, lang, result.steps)),
            clause=check.criterion.clause(lang),
            ok=check.ok,
            state=(_HOLDS if check.ok else _FAILS)(lang),
            utilisation=_per_cent(check.utilisation, check.ok),
            used=check.utilisation,
        )
        for check in result.checks
    ]
    return Section("checks", _CHECKS(lang), checks=checks, aside=_BARS(lang))


def _changes_that_pass(result: Result) -> list[Text]:
    if result.ok or result.declaration.mend_options is None:
        return []
    return [mend.text for mend in result.mends] or [_NO_MEND]


def _pictures(result: Result, lang: Language) -> list[Section]:
    from flangedb.present.pictures import pictures_for  # which the terminal need not load

    return [Section("picture", p.title, figure=Figure(p.svg, p.caption)) for p in pictures_for(result, lang)]


def calculation_view(result: Result, lang: Language, *, terminal: bool, derived: Collection[str] = ()) -> View:
    """The whole result. `derived` names the inputs that a joint worked out for it: they are no defaults."""
    declared = result.declaration
    writer = Writer(declared.fields, lang, terminal)
    sections = filled(
        checks_section(result, writer),
        writer.remarks("mends", _MENDS, _changes_that_pass(result)),
        writer.remarks("warnings", words.WARNINGS, result.working.warnings),
        *([] if terminal else _pictures(result, lang)),
        *writer.inputs(result.given, result.assumed, derived),
        *derivation(result, writer),
        writer.remarks("notes", words.NOTES, result.notes),
    )
    versions = writer.versions(result.working.catalog)
    return View(
        declared.name, declared.title(lang), sections, _verdict(result, writer), declared.summary(lang), versions
    )
