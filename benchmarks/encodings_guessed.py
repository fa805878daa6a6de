"""How often the encoding of a short table is found: by flangedb, charset-normalizer and chardet."""

import io
import random
from collections import Counter
from collections.abc import Callable

import chardet
import charset_normalizer

from flangedb.base.errors import InputError
from flangedb.base.text_encoding import ONE_BYTE_ENCODINGS, detect_encoding

_RUSSIAN = (
    "Упор, кН|Тяга, тс|Мкр, кНм|Ру, кН|Судно|Заказ|Верфь|Примечание|Кол-во болтов|Диаметр вала, мм|Мощность, кВт|"
    "Обороты, об/мин|Предел текучести, МПа|Год|Проект|Буксир|Чертёж|Поз.|Масса, кг|Резьба|Изгиб, кНм|Ледокол|D, мм"
)
_WESTERN = "Torque, kN·m|Yield, N/mm²|Ø, mm|Poussée, kN|Größe|Temp, °C|Rz, µm|Año|Längd|Fartøy|Bemærkning|Maß"
_GUESSERS: dict[str, Callable[[bytes], str | None]] = {
    "flangedb": lambda raw: detect_encoding(io.BytesIO(raw)),
    "charset-normalizer": lambda raw: getattr(charset_normalizer.from_bytes(raw).best(), "encoding", None),
    "charset-normalizer, told the four": lambda raw: getattr(
        charset_normalizer.from_bytes(raw, cp_isolation=list(ONE_BYTE_ENCODINGS)).best(), "encoding", None
    ),
    "chardet": lambda raw: chardet.detect(raw)["encoding"],
    "chardet, told the four": lambda raw: chardet.detect(raw, include_encodings=ONE_BYTE_ENCODINGS)["encoding"],
}


def main() -> None:
    """Print the share of 1000 tables, each with one to three such headings, that come back letter for letter."""
    chance, right = random.Random(1), Counter[str]()
    for _ in range(1000):
        encoding = chance.choice(ONE_BYTE_ENCODINGS)
        headings = chance.sample((_WESTERN if encoding == "cp1252" else _RUSSIAN).split("|"), chance.randint(1, 3))
        header = ";".join(headings)
        if encoding != "cp1252":
            header = chance.choice([header, header, header.upper(), header.lower()])
        text = f"shaft_diameter_mm;{header}\r\n340{';300' * len(headings)}\r\n"
        raw = text.encode(encoding)
        for name, guess in _GUESSERS.items():
            try:
                right[name] += raw.decode(guess(raw) or "ascii", "replace") == text
            except InputError:
                continue
    for name, count in right.items():
        print(f"{name}: {count / 10:.1f} %")


if __name__ == "__main__":
    main()
