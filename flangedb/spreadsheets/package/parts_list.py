"""The parts list of a joint as a workbook."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from flangedb.base.text import Language, Text
from flangedb.joints.dimensions import ORIGINS
from flangedb.joints.inputs import JointInput
from flangedb.joints.joint import Joint
from flangedb.joints.parts import MASS_ORIGINS
from flangedb.present import not_passed, words
from flangedb.present.heading import PROJECT, one_line
from flangedb.present.input_names import in_form_words
from flangedb.rules.core.fields import fields_of
from flangedb.spreadsheets.tables.writing.rows import WHOLE_ROW, Row
from flangedb.spreadsheets.tables.writing.xlsx_writer import write_xlsx

_PARTS = Text("Parts list", "Спецификация")
_PART_HEADS = (
    Text("Name", "Наименование"),
    Text("Designation", "Обозначение"),
    Text("Count", "Кол."),
    Text("Mass of one, kg", "Масса 1 шт., кг"),
    Text("Mass of all, kg", "Масса всех, кг"),
    Text("Origin of the mass", "Источник массы"),
    Text("Material", "Материал"),
    Text("Note", "Примечание"),
)
_MATERIALS = {"bolt": "bolt_material", "nut": "nut_material", "flange": "shaft_material"}
_TOTAL, _JOINT = Text("Total", "Итого"), Text("Joint", "Соединение")
_VERDICT, _MADE_BY = Text("Verdict", "Заключение"), Text("Made by", "Программа")
_DIMENSIONS = Text("Dimensions", "Размеры")
_DIMENSION_HEADS = (
    Text("Dimension", "Размер"),
    Text("Symbol", "Обозначение"),
    Text("Value", "Значение"),
    Text("Unit", "Ед."),
    Text("Origin", "Происхождение"),
    Text("Basis", "Основание"),
)


def _grams(mass_kg: float) -> float:
    return round(mass_kg, 3) or round(mass_kg, 5)


def _part_rows(joint: Joint, lang: Language, title: str) -> Iterator[Row]:
    fields, whole = fields_of(JointInput), joint.whole
    if warning := not_passed.warning(joint.verdict):
        yield Row([warning(lang)], WHOLE_ROW)
    totals = []
    for part in joint.parts:
        each = part.mass_kg and _grams(part.mass_kg)
        totals.append(each and _grams(each * part.count))
        origin = part.mass_origin and MASS_ORIGINS[part.mass_origin](lang)
        material, note = joint.given.get(_MATERIALS.get(part.kind, "")), in_form_words(part.note, fields, lang)
        yield Row([part.name(lang), part.designation(lang), part.count, each, totals[-1], origin, material, note])
    if None not in totals:
        yield Row([_TOTAL(lang), None, None, None, _grams(sum(filter(None, totals)))])
    yield Row([])
    if title:
        yield Row([PROJECT(lang), title])
    subject = words.SIZE_TITLES[whole.series].format(diameter=float(whole.values["shaft_diameter_mm"]))
    yield Row([_JOINT(lang), subject(lang)])
    yield Row([_VERDICT(lang), words.VERDICTS[joint.verdict](lang)])
    for condition in joint.provided:
        yield Row([None, in_form_words(condition.text, fields, lang)])
    yield Row([_MADE_BY(lang), words.imprint(whole.catalog)(lang)])


def _dimension_rows(joint: Joint, lang: Language) -> Iterator[Row]:
    fields = fields_of(JointInput)
    if warning := not_passed.warning(joint.verdict):
        yield Row([warning(lang)], WHOLE_ROW)
    for name, (value, origin, basis) in joint.dimensions.items():
        field = fields[name]
        label, unit, source = field.label(lang), field.unit.label(lang), in_form_words(basis, fields, lang)
        yield Row([label, field.symbol, value, unit, ORIGINS[origin](lang), source])


def parts_list(joint: Joint, lang: Language = "en", title: str = "") -> bytes:
    """The parts on the first sheet; on the second, the dimensions behind their designations, each with its origin."""
    dimensions = _DIMENSIONS(lang), [head(lang) for head in _DIMENSION_HEADS], _dimension_rows(joint, lang)
    with tempfile.TemporaryDirectory() as folder:
        path, rows = Path(folder, "parts.xlsx"), _part_rows(joint, lang, one_line(title))
        write_xlsx(path, [head(lang) for head in _PART_HEADS], rows, title=_PARTS(lang), legend=dimensions)
        return path.read_bytes()
