"""The one detector of encodings, and headings that an encoding has garbled."""

import io
import json

import pytest

from flangedb.base.errors import InputError
from flangedb.base.files import read_text
from flangedb.base.text_encoding import detect_encoding
from flangedb.cli import main

TABLE = "shaft_diameter_mm;torque_knm;{};Note\n340;300;6000;"
THRUST = TABLE.format("Упор, кН")
RUSSIAN = ["Упор, кН", "УПОР, КН", "упор, тс", "Ру, кН", "Мкр", "Судно", "Кол-во болтов", "D, мм", "Упор, кH", "ТЯГА"]
WESTERN = ["Yield, N/mm²", "Ø, mm", "Poussée", "Größe", "20 °C", "Torque, kN·m", "Fartøy", "für"]


@pytest.fixture
def batch(tmp_path, capsys):
    def run(raw, *flags):
        source, out = tmp_path / "in.csv", tmp_path / "out.jsonl"
        source.write_bytes(raw)
        code = main(["batch", "preload", str(source), "-o", str(out), *flags])
        return capsys.readouterr().err if code == 2 else (code, json.loads(out.read_bytes())["inputs"]["thrust_kn"])

    return run


@pytest.mark.parametrize(
    ("heading", "encoding"),
    [(heading, encoding) for heading in RUSSIAN for encoding in ("cp1251", "cp866", "koi8-r", "utf-8", "utf-16-be")]
    + [(heading, "cp1252") for heading in WESTERN],
)
def test_one_short_heading_is_enough(tmp_path, heading, encoding):
    (tmp_path / "text").write_bytes(TABLE.format(heading).encode(encoding))
    assert read_text(tmp_path / "text") == TABLE.format(heading)


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r"])
def test_the_load_of_a_dos_or_koi8_table_counts(batch, encoding):
    assert batch(THRUST.encode(encoding)) == (1, 6000)


def test_a_stray_byte_is_refused_by_its_line_and_read_once_utf8_is_named(batch):
    raw = THRUST.encode() + b"20\xb0C\n"
    assert "line 2" in batch(raw)
    assert "--encoding utf-8" in batch(raw)
    assert batch(raw, "--encoding", "utf-8") == (1, 6000)


@pytest.mark.parametrize(
    ("first", "last", "line"),
    [("Н".encode(), b"\xb0", 100_002), (b"\xb0", "Упор".encode(), 1), ("Н".encode(), b"\xd0", 100_002)],
)
def test_the_whole_of_a_long_file_counts(first, last, line):
    with pytest.raises(InputError, match=f"line {line} "):
        detect_encoding(io.BytesIO(first + b"\r\n" + b"340;300\r\n" * 100_000 + last))


@pytest.mark.parametrize(
    ("raw", "flags"),
    [
        (THRUST.encode("cp866"), ["--encoding", "cp1251"]),
        (THRUST.encode("koi8-r"), ["--encoding", "cp1251"]),
        (THRUST.encode(), ["--encoding", "cp1251"]),
        (THRUST.encode("cp1251"), ["--encoding", "utf-8"]),
        (THRUST.encode("mac-cyrillic"), []),
        (THRUST.encode("iso8859-5"), []),
        (THRUST.encode("ascii", "replace"), []),
        (THRUST.encode("cp1251").decode("cp1252").encode(), []),
        (THRUST.encode().decode("cp1251").encode(), []),
        (TABLE.format("Thr\xfcst, kN").encode("cp1252"), ["--encoding", "utf-8"]),
    ],
)
def test_a_garbled_heading_is_refused(batch, raw, flags):
    assert "--encoding" in batch(raw, *flags)


def test_an_encoding_that_is_never_guessed_can_be_named(batch):
    assert batch(THRUST.encode("iso8859-5"), "--encoding", "iso-8859-5") == (1, 6000)
    assert "no encoding" in batch(THRUST.encode(), "--encoding", "base64")
