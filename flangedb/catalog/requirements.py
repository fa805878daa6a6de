"""What GOST 19354-74 asks of a joint's parts beyond the dimensions in its tables."""

from flangedb.base.text import Text
from flangedb.catalog.sizes import Size

REQUIREMENTS_TITLE = Text("Requirements", "Технические требования")
# Results, drawings and the table `clauses` all take these words from here.
CLAUSE_WORDING = {
    "2.6": Text(
        "Bolts: steel no weaker in tension than the shaft's, test group IV of GOST 8479.",
        "Болты: сталь с пределом прочности не ниже, чем у вала; группа испытаний IV по ГОСТ 8479.",
    ),
    "2.7": Text(
        "Each bolt has a centre hole in both ends, form A of GOST 14034.",
        "На обоих торцах болта — центровые отверстия формы А по ГОСТ 14034.",
    ),
    "2.10": Text(
        "The nuts' steel has a lower tensile strength than the bolts', by a margin that the approved documents set.",
        "Материал гаек уступает материалу болтов по пределу прочности; разницу задаёт утверждённая документация.",
    ),
    "2.11": Text(
        "Bolts and nuts take a metric thread, toleranced to GOST 16093.",
        "Поля допусков метрической резьбы болтов и гаек назначают по ГОСТ 16093.",
    ),
    "2.13": Text(
        "The split pin's hole d9 is left undrilled until assembly.",
        "Отверстие d9 для шплинта выполняют только при сборке соединения.",
    ),
}


def with_clause(clause: str, *, name_standard: bool = True) -> Text:
    """A clause's wording, ending in its number."""
    en, ru = (words.removesuffix(".") for words in CLAUSE_WORDING[clause])
    in_en, in_ru = ("GOST 19354-74, ", "ГОСТ 19354-74, ") if name_standard else ("", "")
    return Text(f"{en} ({in_en}{clause}).", f"{ru} ({in_ru}п. {clause}).")


REQUIREMENTS = tuple(map(with_clause, ("2.7", "2.10", "2.11", "2.13")))
_FILLET = Text(
    "The flange's fillet radius r1 is at least {radius} mm, which is {ratio}·D (GOST 19354-74, 2.2).",
    "Радиус галтели фланца r1 — не менее {radius} мм, то есть {ratio}·D (ГОСТ 19354-74, п. 2.2).",
)
FILLET_RATIO = 0.08


def least_fillet_mm(shaft_diameter_mm: float) -> float:
    """Clause 2.2."""
    return round(FILLET_RATIO * shaft_diameter_mm, 9)


def requirements_of(size: Size) -> list[Text]:
    """The size's least fillet, then what holds for every size."""
    return [_FILLET.format(radius=least_fillet_mm(size.shaft_diameter_mm), ratio=FILLET_RATIO), *REQUIREMENTS]
