"""The package of a joint, opened by other libraries than wrote it."""

import io
import sys
from zipfile import ZipFile

import ezdxf
import openpyxl
import pytest

import flangedb
from flangedb.base.errors import InputError
from flangedb.rules.core.input_files import parse_inputs
from flangedb.spreadsheets.package import archive, write_package
from flangedb.spreadsheets.package.input_file import input_file
from flangedb.spreadsheets.package.parts_list import parts_list
from tests.pdfs import MARKUP, Pdf

ENGINE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570}
DRAWINGS = [f"{part}.{suffix}" for part in ("assembly", "flange", "bolt") for suffix in ("pdf", "dxf")]
DOCUMENTS = ["calculation.pdf", "tightening-card.pdf", *DRAWINGS, "parts-list.xlsx", "input.toml"]


@pytest.fixture
def without_cad(monkeypatch):
    monkeypatch.setitem(sys.modules, "build123d", None)


def _files(joint, lang="en", title="", **options):
    stream = io.BytesIO()
    remarks = write_package(joint, stream, lang, title, **options)
    with ZipFile(stream) as package:
        return {name: package.read(name) for name in package.namelist()}, remarks


def _words(name, content):
    """Whatever answers `in` for a document's text."""
    if name.endswith(".pdf"):
        return Pdf(content)
    if name.endswith(".dxf"):
        return " ".join(text.plain_text() for text in ezdxf.read(io.StringIO(content.decode())).query("TEXT"))
    if name.endswith(".xlsx"):
        return " ".join(str(cell) for row in openpyxl.load_workbook(io.BytesIO(content)).active.values for cell in row)
    return content.decode()


def test_every_document_is_there_with_the_title_as_text_and_one_line_tells_of_step(without_cad):
    joint = flangedb.joint(**ENGINE)
    files, (remark,) = _files(joint, "ru", f"Hull 712 {MARKUP}")
    assert list(files) == DOCUMENTS
    assert 'pip install "flangedb[cad]"' in remark.en
    for name, content in files.items():
        words = _words(name, content)
        assert "Hull 712" in words, name
        assert MARKUP in words or name.endswith(".dxf"), name  # a DXF breaks it into lines
        assert "не изготавливать" not in words, name
        assert not getattr(words, "lacks_a_glyph", False), name


def test_with_the_extra_it_holds_the_solids_of_a_hollow_shaft_too(monkeypatch):
    monkeypatch.setattr(archive, "_documents", lambda *_: [])
    monkeypatch.setattr(archive.solids, "cad_installed", lambda: True)
    monkeypatch.setattr(archive.solids, "step_file", lambda _, part, bore_mm: f"{part} {bore_mm:g}".encode())
    joint = flangedb.joint(**ENGINE, shaft_diameter_mm=340, bore_ratio=0.25)
    assert _files(joint) == ({"assembly.step": b"joint 85", "flange.step": b"flange 85", "bolt.step": b"bolt 85"}, [])
    assert _files(joint, step=False) == ({}, [])


def test_the_calculation_reads_in_a_surveyors_order_and_gives_each_dimension_its_origin():
    joint = flangedb.joint(**ENGINE, flange_thickness_mm=77)
    pdf = Pdf(archive.pdf_report(joint))
    titles = ("PASS", "Given", "Dimensions of the flange", "Drawing", "Checks", "What the verdict does not", "Steps")
    assert [pdf.place(title) for title in titles] == sorted(pdf.place(title) for title in titles)
    assert all(
        f"{value:g} mm {origin}" in pdf for name, (value, origin, _) in joint.dimensions.items() if "_mm" in name
    )


@pytest.mark.parametrize(
    ("inputs", "word"),
    [(ENGINE | {"shaft_diameter_mm": 200}, "FAIL"), ({"shaft_diameter_mm": 340, "torque_knm": 200}, "INCOMPLETE")],
)
def test_every_document_of_a_joint_that_does_not_pass_says_so(inputs, word):
    files, (remark,) = _files(flangedb.joint(**inputs))
    assert list(files) == DOCUMENTS
    assert "no STEP solids" in remark.en
    assert [name for name, content in files.items() if word not in _words(name, content)] == []


def test_a_calculation_that_passes_within_a_failed_joint_is_not_left_to_speak_for_it():
    joint = flangedb.joint(**ENGINE, shaft_diameter_mm=260)  # under the rule diameter of 270 mm, with sound bolts
    assert [result.verdict for result in joint.calculations[:2]] == ["fail", "pass"]
    assert "the joint as a whole does not" in Pdf(archive.pdf_report(joint))


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize(
    "inputs",
    [
        ENGINE,
        ENGINE | {"shaft_diameter_mm": 333, "bolt_type": "conical", "strength_category": 40, "thrust_kn": 1 / 3},
        ENGINE | {"bolt_material": 'a "b" \\ 40Х\u00a0#', "general_tolerance": "0,05", "shear_force_kn": 1.125},
        {"shaft_diameter_mm": 340},
    ],
)
def test_the_input_file_gives_the_same_joint(inputs, lang):
    joint = flangedb.joint(**inputs)
    again = flangedb.joint(**parse_inputs(input_file(joint, lang, "Hull\nthrust_kn = 9")))
    assert again.to_dict() == joint.to_dict()


def test_the_parts_list_has_numbers_that_add_up_and_text_that_is_no_formula():
    joint = flangedb.joint(**ENGINE, shaft_diameter_mm=340, strength_category=28, nut_material="=1+1")
    parts, dimensions = openpyxl.load_workbook(io.BytesIO(parts_list(joint, title="=A1")))
    _, *lines, total = list(parts.values)[:6]
    assert lines[0][1].startswith("Болт М72")
    assert [line[2] for line in lines] == [10, 10, 10, 2]
    assert [line[3] for line in lines] == pytest.approx([part.mass_kg for part in joint.parts], abs=0.0005)
    assert total[4] == pytest.approx(sum(line[2] * line[3] for line in lines))
    assert [cell.data_type for row in parts for cell in row if cell.value in ("=1+1", "=A1")] == ["s", "s"]
    assert [(row[2], row[4]) for row in list(dimensions.values)[1:]] == [d[:2] for d in joint.dimensions.values()]


def test_a_package_is_written_whole_or_not_at_all(tmp_path, monkeypatch):
    def no_room(*_):
        raise OSError("no room")

    joint, path, stream = flangedb.joint(**ENGINE), tmp_path / "joint.zip", io.BytesIO()
    path.write_bytes(b"earlier")
    monkeypatch.setattr(archive, "pdf_report", lambda *_: b"")
    with pytest.raises(InputError, match="cannot write"):
        write_package(joint, tmp_path / "missing" / "joint.zip", step=False)
    monkeypatch.setattr(archive, "parts_list", no_room)
    for target in (path, stream):
        with pytest.raises(OSError, match="no room"):
            write_package(joint, target, step=False)
    assert (list(tmp_path.iterdir()), path.read_bytes(), stream.getvalue()) == ([path], b"earlier", b"")
