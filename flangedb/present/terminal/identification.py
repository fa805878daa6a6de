"""What `flangedb identify` prints."""

from flangedb.base.text import Language
from flangedb.catalog.columns import SERIES
from flangedb.designations.identification import Identification
from flangedb.present import words
from flangedb.present.terminal.layout import bullets, columns, section

_TABLES_RU = {
    "bolt_sets": "длины и массы болтов",
    "bolts": "болты",
    "nuts": "гайки",
    "metric_threads": "метрические резьбы",
    "thread_profiles": "профили резьб",
    "thread_tolerances": "поля допусков резьб",
}


def _sizes(found: Identification, lang: Language) -> list[str]:
    lines = []
    for series, label in SERIES.items():
        sizes = [size for size in found.sizes if size.series == series]
        marked = (f"{size.shaft_diameter_mm}{'*' * (size.status == 'recovered')}" for size in sizes)
        lines += [f"{label(lang)}: {', '.join(marked)}"] if sizes else []
    lines += [words.BOLT_RECOVERED(lang)] if any(size.status == "recovered" for size in found.sizes) else []
    return bullets(lines, "")


def _row(table: str, key: str, lang: Language) -> list[str]:
    return [f"{_TABLES_RU[table]} [{table}]" if lang == "ru" and table in _TABLES_RU else table, key]


def explanation(found: Identification, lang: Language = "en") -> str:
    """The designation in its standard spelling, then each part."""
    lines = [str(found.designation), ""]
    lines += columns([[part.text, part.label(lang), part.meaning(lang)] for part in found.parts])
    lines += section(words.WARNINGS(lang), bullets((warning(lang) for warning in found.warning_texts), "!"))
    lines += section(words.SIZES_USING(lang), _sizes(found, lang))
    lines += section(words.DATABASE_ROWS(lang), columns([_row(*row, lang) for row in found.rows]))
    return "\n".join(lines)
