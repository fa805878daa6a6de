"""The parts of a general fastener's designation."""

from flangedb.base.text import Text, join
from flangedb.catalog.tables import Catalog
from flangedb.designations.explain_thread import explain_thread
from flangedb.designations.fasteners import PARTS, Fastener
from flangedb.designations.identification import Identification, LinkedRow

# The codes of GOST 1759.0, which was not read, from the table at
# kst21.ru/info/stati/uslovnye-oboznacheniya-vidov-pokrytiy-krepezha
_COATINGS = {
    "01": Text("zinc, chromated", "цинковое хроматированное"),
    "02": Text("cadmium, chromated", "кадмиевое хроматированное"),
    "03": Text("copper and nickel", "медь — никель"),
    "04": Text("copper, nickel and chromium", "медь — никель — хром"),
    "05": Text("oxide, oiled", "окисное с пропиткой маслом"),
    "06": Text("phosphate, oiled", "фосфатное с пропиткой маслом"),
    "07": Text("tin", "оловянное"),
    "08": Text("copper", "медное"),
    "09": Text("zinc", "цинковое"),
    "10": Text("oxide, sealed with chromates", "окисное с наполнением хроматами"),
    "11": Text("oxide, from an acid bath", "окисное из кислых растворов"),
    "12": Text("silver", "серебряное"),
    "13": Text("nickel", "никелевое"),
}
_STEEL_LETTERS = {"С": Text("killed steel", "спокойная сталь"), "А": Text("free-cutting steel", "автоматная сталь")}
_BY_USAGE = Text("{meaning}, by common usage; no source was at hand", "{meaning} (общепринятое чтение, без источника)")
_SECONDARY = Text("by a secondary table of the codes", "по вторичной таблице кодов")
_COATING_THICKNESS = Text("{thickness} µm thick", "толщина {thickness} мкм")
_UNKNOWN_CODE = Text("unknown code {code}", "неизвестный код {code}")
_ACCURACY = Text("Accuracy class", "Класс точности")
_DESIGN = Text("Design", "Исполнение")
_DESIGN_NUMBER = Text("design {design} of the part's standard", "исполнение {design} по стандарту на деталь")
_LENGTH, _MM = Text("Length", "Длина"), Text("{length} mm", "{length} мм")
_FLATS = Text("Width across flats", "Размер под ключ")
_CLASS = Text("Strength class", "Класс прочности")
_BOLT_CLASS = Text(
    "{strength_class}: tensile strength {tensile_mpa} MPa, yield {yield_mpa} MPa, nominal",
    "{strength_class}: предел прочности {tensile_mpa} МПа, текучести {yield_mpa} МПа, номинальные",
)
_NUT_CLASS = Text("{strength_class}: at least {tensile_mpa} MPa", "{strength_class}: не менее {tensile_mpa} МПа")
_NO_SUCH_CLASS = Text("Class {name} is not in the database.", "Класса прочности {name} в базе нет.")
_STEEL = Text("Steel", "Сталь")
_LISTED_STEEL = Text("grade {steel}, listed for this class", "марка {steel}, указана для этого класса")
_UNLISTED_STEEL = Text(
    "grade {steel}, not among those listed for this class", "марка {steel}, для этого класса не указана"
)
_COATING = Text("Coating", "Покрытие")
_STANDARD = Text("Standard", "Стандарт")
_NOT_HELD = Text("the part's shape and sizes; not in the database", "конструкция и размеры детали; в базе его нет")


def _explain_class(catalog: Catalog, found: Identification, side: str, name: str) -> None:
    row = catalog.indexed(f"{side}_classes", "strength_class").get(name)
    meaning = Text(name, name)
    if row:
        meaning = (_NUT_CLASS if side == "nut" else _BOLT_CLASS).format(**row)
        found.rows.append(LinkedRow(f"{side}_classes", name))
    else:
        found.warning_texts.append(_NO_SUCH_CLASS.format(name=name))
    found.add("strength_class", name.replace(".", ""), _CLASS, meaning, name)


def _steel_meaning(catalog: Catalog, side: str, strength_class: str | None, steel: str) -> Text:
    if steel in _STEEL_LETTERS:
        return _BY_USAGE.format(meaning=_STEEL_LETTERS[steel])
    listed = {(row["part"], row["strength_class"], row["steel"]) for row in catalog.rows("class_steels")}
    return (_LISTED_STEEL if (side, strength_class, steel) in listed else _UNLISTED_STEEL).format(steel=steel)


def _explain_coating(found: Identification, code: str, thickness: int | None) -> None:
    facts = [_COATINGS.get(code) or _UNKNOWN_CODE.format(code=code)]
    facts += [_COATING_THICKNESS.format(thickness=thickness)] if thickness else []
    meaning = join("; ", [join(", ", facts), *[_SECONDARY] * (code in _COATINGS)])
    found.add("coating", f"{code}{thickness or ''}", _COATING, meaning, code)
    found.values["coating_thickness_um"] = thickness


def explain_fastener(catalog: Catalog, fastener: Fastener) -> Identification:
    """A bolt, screw, stud or nut."""
    found = Identification(fastener.part, fastener)
    side = "nut" if fastener.part == "nut" else "bolt"
    part = PARTS[fastener.part]
    found.add("part", part.ru, Text("Part", "Деталь"), Text(part.en.lower(), part.ru.lower()), fastener.part)
    if accuracy := fastener.accuracy:
        found.add("accuracy", accuracy, _ACCURACY, Text(accuracy, accuracy), accuracy)
    design = fastener.design
    found.add("design", str(design) if design != 1 else "", _DESIGN, _DESIGN_NUMBER.format(design=design), design)
    explain_thread(catalog, found, fastener.thread, side)
    if length := fastener.length_mm:
        found.add("length_mm", f"×{length}", _LENGTH, _MM.format(length=length), length)
    if fastener.strength_class:
        _explain_class(catalog, found, side, fastener.strength_class)
    if steel := fastener.steel:
        found.add("steel", steel, _STEEL, _steel_meaning(catalog, side, fastener.strength_class, steel), steel)
    if fastener.coating:
        _explain_coating(found, fastener.coating, fastener.coating_thickness_um)
    if flats := fastener.across_flats_mm:
        found.add("across_flats_mm", f"(S{flats})", _FLATS, _MM.format(length=flats), flats)
    if fastener.standard:
        found.add("standard", f"ГОСТ {fastener.standard}", _STANDARD, _NOT_HELD, fastener.standard)
    return found
