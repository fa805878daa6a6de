"""The tightening card: one page that a fitter works from and fills in."""

from typing import Any, NamedTuple

from flangedb.base.figures import rounded
from flangedb.base.text import Language, Text, format_number, join
from flangedb.base.units import unit_of
from flangedb.joints.dimensions import ORIGINS
from flangedb.joints.inputs import JointInput
from flangedb.joints.joint import Joint
from flangedb.joints.tightening_plan import Band, Tightening
from flangedb.present import not_passed, words
from flangedb.present.heading import heading
from flangedb.present.open_points import open_points
from flangedb.present.pdf.typesetting import in_own_fonts, typeset
from flangedb.present.pictures.bolt_order import bolt_order
from flangedb.present.subscripts import split_at_indexes
from flangedb.present.view.writer import Writer
from flangedb.rules.core.fields import fields_of

_KIND = Text("Tightening card", "Карта затяжки болтов")
_SIGNERS = [Text("Tightened by", "Затянул"), Text("Witnessed by", "Принял")]
_WORDS = {
    "value": Text("Aim at", "Номинал"),
    "band": Text("Band", "Диапазон"),
    "passes": Text("Passes", "Проходы"),
    "locking": Text("Locking", "Стопорение"),
    "record": Text("Measured values", "Результаты измерений"),
    "tool": Text("Tool, its number and calibration date", "Инструмент, его номер и дата поверки"),
    "lubricant": Text("Lubricant", "Смазка"),
    "turn": Text("Order", "Очер."),
    "bolt": Text("Bolt", "Болт"),
}
_BOLTS, _STEEL = Text("Bolts", "Болты"), Text("Bolt steel", "Сталь болтов")
_METHOD, _SPANNER = Text("Method", "Способ затяжки"), Text("Nut across flats", "Гайка под ключ")
_BOLTS_ARE = Text("{count} × {designation}", "{designation}, {count} шт.")
_YIELD = Text("yield {value} MPa ({origin})", "предел текучести {value} МПа ({origin})")
_TENSILE = Text("tensile {value} MPa ({origin})", "предел прочности {value} МПа ({origin})")
_CATEGORY = Text("category {value}", "категория прочности {value}")
_GIVEN, _BY_CATEGORY = Text("given", "задан"), Text("by its category", "по категории")
_ASSUMED = Text("assumed: check the certificate", "принят: сверьте с сертификатом")
_MILLIMETRES = Text("{value} mm ({origin})", "{value} мм ({origin})")
_NO_SETTINGS = Text(
    "Do not tighten: this card gives no settings. See the calculation.",
    "Не затягивать: параметры затяжки в карте не приводятся. См. расчёт.",
)
_PASSES_IF = Text("The joint passes {condition}.", "Соединение проходит {condition}.")
_LENGTHS = (Text("Length before, mm", "Длина до, мм"), Text("Length after, mm", "Длина после, мм"))
_ANGLE = Text("Angle, °", "Угол, °")
_MOST_WITH_LENGTHS = 28  # with more bolts the page has room for one measured value each
_MOST_REASONS = 8


class _Quantity(NamedTuple):
    name: str
    label: Text

    def head(self, lang: Language) -> str:
        return f"{self.label(lang)}, {unit_of(self.name).label(lang)}"


_TORQUE = _Quantity("torque_nm", Text("Torque", "Момент"))
_FORCE = _Quantity("tensioner_force_kn", Text("Tensioner force", "Усилие натяжителя"))
_STRETCH = _Quantity("stretch_mm", Text("Stretch", "Удлинение"))
_PRELOAD = _Quantity("preload_kn", Text("Preload of a bolt", "Усилие затяжки болта"))


def _settings(plan: Tightening) -> list[_Quantity]:
    """Those that the plan has, the one that is worked to first."""
    order = (_STRETCH, _TORQUE) if plan.method in ("stretch", "angle") else (_FORCE, _TORQUE, _STRETCH)
    return [quantity for quantity in order if getattr(plan, quantity.name)]


def _steel(joint: Joint) -> Text:
    given, steel = joint.given, joint.bolt_steel
    category = given.get("strength_category")
    of_yield = _GIVEN if "bolt_yield_mpa" in given else _BY_CATEGORY if category else _ASSUMED
    parts = [
        given.get("bolt_material"),
        category and _CATEGORY.format(value=category),
        _YIELD.format(value=steel.yield_mpa, origin=of_yield),
        steel.tensile_mpa
        and _TENSILE.format(value=steel.tensile_mpa, origin=_GIVEN if "bolt_tensile_mpa" in given else _ASSUMED),
    ]
    return join("; ", filter(None, parts))


def _facts(joint: Joint, lang: Language) -> list[tuple[str, str]]:
    bolts = next(part for part in joint.parts if part.kind == "bolt")
    facts = {_BOLTS: _BOLTS_ARE.format(count=bolts.count, designation=bolts.designation), _STEEL: _steel(joint)}
    if flats := joint.dimensions.get("nut_across_flats_mm"):
        facts[_SPANNER] = _MILLIMETRES.format(value=float(flats.value), origin=ORIGINS[flats.origin])
    facts[_METHOD] = joint.tightening.method_label
    return [(label(lang), text(lang)) for label, text in facts.items()]


def _with_band(quantity: _Quantity, band: Band, lang: Language) -> tuple[str, str, str]:
    nominal, low, high = (format_number(value, lang, 8) for value in band.shown())
    unit = unit_of(quantity.name).label(lang)
    return quantity.label(lang), f"{nominal} {unit}", f"{low} … {high} {unit}"


def _passes(plan: Tightening, lang: Language) -> list[list[str]]:
    """Of the setting that is worked to. A full pass repeats the figure at the head of the card."""
    worked_to = _settings(plan)[:1]
    rows = [["", "%", *(quantity.head(lang) for quantity in worked_to), ""]]
    for each in plan.passes:
        values = (
            getattr(plan, name).shown().nominal if each.share == 1 else rounded(name, getattr(each, name))
            for name, _ in worked_to
        )
        shown = (format_number(value, lang, 8) for value in values)
        rows.append([str(each.number), f"{100 * each.share:g}", *shown, each.order(lang)])
    return rows


def _to_measure(plan: Tightening, lang: Language) -> list[str]:
    settings = _settings(plan) or [_PRELOAD]
    if len(plan.sequence) > _MOST_WITH_LENGTHS:
        return [settings[0].head(lang)]
    tool = [_ANGLE(lang)] if plan.method == "angle" else [q.head(lang) for q in settings if q is not _STRETCH]
    return [*tool, *(length(lang) for length in _LENGTHS), _STRETCH.head(lang)]


def _instructions(joint: Joint, writer: Writer) -> dict[str, Any]:
    plan, lang = joint.tightening, writer.lang
    picture = bolt_order(plan.sequence, lang)
    # The least yield that passes would do with a lower preload, not with these figures.
    conditions = (condition.text for condition in joint.provided if condition.field != "bolt_yield_mpa")
    notes = [*plan.notes, *(_PASSES_IF.format(condition=text) for text in conditions), plan.passes_source]
    return {
        "settings": [_with_band(q, getattr(plan, q.name), lang) for q in (*_settings(plan), _PRELOAD)],
        "passes": _passes(plan, lang),
        "picture": {"title": picture.title, "svg": in_own_fonts(picture.svg), "caption": picture.caption},
        "locking": plan.locking(lang),
        "notes": [split_at_indexes(writer.sentence(note)) for note in notes],
        "sequence": plan.sequence,
        "to_measure": _to_measure(plan, lang),
    }


def _refusal(joint: Joint, writer: Writer) -> dict[str, Any] | None:
    warning, reason = not_passed.warning(joint.verdict), joint.tightening.reason
    if warning:
        reasons = [joint.conclusion, *open_points(joint, writer.fields)[:_MOST_REASONS]]
    elif reason:
        reasons = [reason]
    else:
        return None
    return {
        "warnings": [text(writer.lang) for text in (warning, _NO_SETTINGS) if text],
        "reasons": [split_at_indexes(writer.sentence(text)) for text in reasons],
    }


def tightening_card(joint: Joint, lang: Language = "en", title: str = "") -> bytes:
    """One A4 page. A joint that does not pass gets a warning, and no figure that a tool could be set to."""
    whole, writer = joint.whole, Writer(fields_of(JointInput), lang, terminal=False)
    subject = words.SIZE_TITLES[whole.series].format(diameter=float(whole.values["shaft_diameter_mm"]))
    refusal = _refusal(joint, writer)
    data = {
        "head": heading(_KIND, subject(lang), title, writer.versions(whole.catalog), _SIGNERS, lang),
        "words": {name: text(lang) for name, text in _WORDS.items()},
        "verdict": {"name": joint.verdict, "word": words.VERDICTS[joint.verdict](lang)},
        "facts": _facts(joint, lang),
        "refusal": refusal,
        "plan": None if refusal else _instructions(joint, writer),
    }
    return typeset("card", data)
