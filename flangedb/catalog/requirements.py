"""What GOST 19354-74 asks of a joint's parts beyond the dimensions in its tables."""

from flangedb.base.text import Text
from flangedb.catalog.sizes import Size

REQUIREMENTS_TITLE = Text("Requirements", "Технические требования")
REQUIREMENTS = (
    Text(
        "Each bolt has a centre hole in both ends, form A of GOST 14034 (GOST 19354-74, 2.7).",
        "На обоих торцах болта — центровые отверстия формы А по ГОСТ 14034 (ГОСТ 19354-74, п. 2.7).",
    ),
    Text(
        "The nuts' steel has a lower tensile strength than the bolts', by a margin that the approved documents set "
        "(GOST 19354-74, 2.10).",
        "Материал гаек уступает материалу болтов по пределу прочности; разницу задаёт утверждённая документация "
        "(ГОСТ 19354-74, п. 2.10).",
    ),
    Text(
        "Bolts and nuts take a metric thread, toleranced to GOST 16093 (GOST 19354-74, 2.11).",
        "Поля допусков метрической резьбы болтов и гаек назначают по ГОСТ 16093 (ГОСТ 19354-74, п. 2.11).",
    ),
    Text(
        "The split pin's hole d9 is left undrilled until assembly (GOST 19354-74, 2.13).",
        "Отверстие d9 для шплинта выполняют только при сборке соединения (ГОСТ 19354-74, п. 2.13).",
    ),
)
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
