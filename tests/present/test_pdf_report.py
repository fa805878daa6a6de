"""The calculation as a PDF."""

import shutil
from pathlib import Path

import pytest

from flangedb import calculate
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.tables import open_catalog
from flangedb.joints.dimensions import complete
from flangedb.joints.methods import PATHS, get_method
from flangedb.present.drawing import joint_drawing
from flangedb.present.pdf.drawing import drawing_pdf
from flangedb.present.pdf.report import pdf_report
from flangedb.present.subscripts import split_at_indexes
from flangedb.present.view import view_of
from flangedb.version import __version__
from tests.pdfs import MARKUP, Pdf, squeezed
from tests.terminal import flangedb_command

PRELOAD = ("calc", "preload", "--shaft-diameter-mm", 340, "--torque-knm")


def _sections(view):
    return [*view.sections, *(section for part in view.parts for section in _sections(part))]


@pytest.mark.parametrize(("path", "lang"), [(path, ("ru", "en")[place % 2]) for place, path in enumerate(PATHS)])
def test_an_example_has_every_check_and_step_and_every_glyph(path, lang):
    method = get_method(path)
    outcome = method.run(method.example, open_catalog())
    pdf, view = Pdf(pdf_report(outcome, lang)), view_of(outcome, lang)
    assert not pdf.lacks_a_glyph
    for section in _sections(view):
        assert all(check.comparison in pdf for check in section.checks)
        assert all(step.in_numbers in pdf and step.shown in pdf for step in section.steps)
    for number, page in enumerate(pdf.pages, 1):
        assert squeezed(view.verdict.word) in page
        assert ("Page{}of{}" if lang == "en" else "Лист{}из{}").format(number, len(pdf.pages)) in page


def test_a_glyph_that_the_fonts_lack_would_be_noticed():
    assert Pdf(pdf_report(calculate("thread", thread="M12"), title="船")).lacks_a_glyph
    assert Pdf(
        drawing_pdf(joint_drawing(complete(open_catalog(), 125, "shaft", "conical"), "bolt", "en", "船"))
    ).lacks_a_glyph


def test_the_command_writes_it_in_a_surveyors_order(tmp_path):
    assert flangedb_command(*PRELOAD, 300, "--report", tmp_path / "a.PDF", "--title", MARKUP).code == 0
    pdf = Pdf((tmp_path / "a.PDF").read_bytes())
    places = [pdf.place(words) for words in (MARKUP, "PASS", "Given", "Values from the tables", "Checks", "Steps")]
    assert places == sorted(places)
    assert f"flangedb {__version__}, data {open_catalog().data_version}" in pdf
    assert "built-in" not in pdf
    assert MARKUP in pdf.reader.metadata.title


def test_a_failed_case_and_a_copy_of_the_database_are_named_on_every_page(tmp_path):
    copy = shutil.copy(BUNDLED_DATABASE, tmp_path / "yard #1.db")
    assert flangedb_command(*PRELOAD, 3000, "--db", copy, "--report", tmp_path / "a.pdf").code == 1
    for page in Pdf((tmp_path / "a.pdf").read_bytes()).pages:
        assert "FAIL" in page
        assert squeezed("from yard #1.db, not the built-in database") in page


def test_an_input_longer_than_a_page_runs_on_to_the_next():
    example = get_method("calc/bolt-group").example
    name = next(name for name, value in example.items() if isinstance(value, list))
    grid = [[100_000 + 100 * (bolt % 20), 100_000 + 100 * (bolt // 20)] for bolt in range(400)]
    first, *rest = Pdf(pdf_report(calculate("bolt-group", **{**example, name: grid}))).pages[:3]
    assert "[[100000,100000]" in first
    assert "[101900,101900]]" in "".join(rest)


def test_a_title_is_one_line_of_text_or_is_refused(tmp_path):
    flangedb_command(*PRELOAD, 300, "--report", tmp_path / "a.pdf", "--title", "Hull\n7\x00\udcff12")
    assert "Hull 7 12" in Pdf((tmp_path / "a.pdf").read_bytes())
    flangedb_command(*PRELOAD, 300, "--report", tmp_path / "a.html", "--title", "<b>Hull")
    assert "&lt;b&gt;Hull" in (tmp_path / "a.html").read_text(encoding="utf-8")
    flangedb_command(*PRELOAD, 300, "--report", tmp_path / "b.pdf", "--title", "x" * 201).assert_refused("title")
    assert not (tmp_path / "b.pdf").exists()


def test_indexes_are_lowered_but_not_a_thread_or_a_fit():
    assert split_at_indexes("F0_max ≥ σ_p·D1, M8 H7") == ["F", "0,max", " ≥ σ", "p", "·D", "1", ", M8 H7"]


def test_a_calculator_page_links_to_its_pdf(workbench):
    page = workbench.open("calc/preload", shaft_diameter_mm=340, torque_knm=300, lang="ru")
    response = workbench.send("GET", page.link_to("report.pdf"))
    assert response.headers["content-type"] == "application/pdf"
    assert "300 кН·м" in Pdf(response.content)
    assert workbench.open("calc/preload/report.pdf", torque_knm="much").status == 400


def test_the_templates_go_into_the_wheel():
    from hatchling.builders.wheel import WheelBuilder

    root = Path(__file__).parents[2]
    packed = {Path(file.path) for file in WheelBuilder(str(root)).recurse_included_files()}
    assert {path.name for path in packed if path.suffix == ".typ"} == {
        "card.typ",
        "drawing.typ",
        "report.typ",
        "sheet.typ",
    }
