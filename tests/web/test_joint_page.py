"""The page of a whole joint, and what it leads to."""

import io
from urllib.parse import parse_qsl, urlsplit

import pytest
from openpyxl import load_workbook

import flangedb
from flangedb.joints.inputs import JointInput
from tests.pdfs import Pdf

ENGINE = {"power_kw": "4440", "speed_rpm": "173", "shaft_tensile_mpa": "570"}
MARKUP = "\"'><blink onclick=x>{{7*7}}"


def test_every_input_is_on_the_form_once_and_few_are_in_view(workbench):
    page = workbench.open("joint")
    names = [item["id"] for tag in ("input", "select") for item in page.all(tag) if "id" in item]
    assert sorted(names) == sorted([*JointInput.model_fields, "title"])
    tags = [tag for tag, item in page.elements if tag == "details" or item.get("id") in names]
    assert tags.index("details") <= 7
    assert not any("open" in item for item in page.all("details"))


def test_the_home_page_leads_with_it(workbench):
    assert workbench.open("").all("form")[0]["action"] == "/-/flangedb/joint"


@pytest.mark.parametrize(
    ("series", "diameter", "bolts"), [("shaft", 340, "conical"), ("half-coupling", 30, "cylindrical")]
)
def test_a_size_page_opens_it_for_that_size(workbench, series, diameter, bolts):
    size = workbench.open(f"size/{series}/{diameter}", bolt_type=bolts)
    page = workbench.open(size.link_to("joint?"))
    assert (page.status, "INCOMPLETE" in page.text, f"{series} {diameter} mm" in page.text) == (200, True, True)
    assert ("Taper diameter at the joint" in page.text.partition("What the verdict does not")[0]) == (
        bolts == "conical"
    )


@pytest.mark.parametrize(
    "more",
    [{}, {"bolt_type": "conical", "vibratory_torque_knm": "40,5", "shaft_diameter_mm": "305", "bolt_count": "10"}],
)
def test_each_calculation_opens_filled_in_and_comes_out_the_same(workbench, more):
    joint, page = flangedb.joint(**ENGINE, **more), workbench.open("joint", **ENGINE, **more, lang="ru")
    addresses = [link["href"] for link in page.all("a") if "/calc/" in link["href"]]
    for address, expected in zip(addresses, joint.calculations, strict=True):
        assert workbench.open(address).status == 200
        inputs = {name: value for name, value in parse_qsl(urlsplit(address).query) if name != "lang"}
        alone = flangedb.calculate(expected.calculation, **inputs)
        in_joint = {check.name: check.utilisation for check in expected.checks}
        assert [c.utilisation for c in alone.checks] == pytest.approx([in_joint[c.name] for c in alone.checks])
        assert (alone.verdict, len(alone.checks) > 2) == (expected.verdict, True)


def test_each_document_is_of_the_joint_shown(workbench):
    page = workbench.open("joint", **ENGINE, flange_diameter_mm="563", title="Ока")
    files = {name: workbench.send("GET", page.link_to(f"joint/{name}?")).content for name in (
        "report.pdf", "card.pdf", "assembly.svg", "flange.pdf", "flange.dxf", "parts-list.xlsx"
    )}  # fmt: skip
    assert all("Ока" in Pdf(files[name]) for name in ("report.pdf", "card.pdf", "flange.pdf"))
    assert all(b"563" in files[name] for name in ("assembly.svg", "flange.dxf"))
    assert "Ø563" in str(list(load_workbook(io.BytesIO(files["parts-list.xlsx"])).active.values))


@pytest.mark.parametrize("path", ["joint", "joint/report", "joint/card.pdf", "joint/package.zip"])
def test_bad_input_gets_the_form_with_its_field_marked(workbench, path):
    for field, value in (("speed_rpm", "fast"), ("title", "x" * 201)):
        page = workbench.open(path, **ENGINE | {field: value})
        assert (page.status, page.by_id(field)["aria-invalid"]) == (400, "true")
    assert workbench.open(f"{path}?power_kw=1&power_kw=2").status == 400


@pytest.mark.parametrize("path", ["joint", "joint/report", "joint/bolt.svg"])
def test_a_users_text_stays_text(workbench, path):
    page = workbench.open(path, **ENGINE, title=MARKUP, bolt_material=MARKUP)
    assert (page.status, page.all("blink")) == (200, [])


def test_a_failed_joint_shows_no_torque_to_tighten_to(workbench):
    page = workbench.open("joint", **ENGINE, shaft_diameter_mm="200")
    assert "FAIL" in page.text
    assert "torque_nm" not in [item.get("data-name") for _, item in page.elements]
