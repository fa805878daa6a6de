"""The tightening card, read back from its PDF."""

import re
from math import atan2, degrees
from xml.etree import ElementTree

import pytest

import flangedb
from flangedb.present.pdf.card import tightening_card
from flangedb.present.pictures.bolt_order import bolt_order
from tests.pdfs import MARKUP, Pdf

ENGINE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570}
SMALL = {"shaft_diameter_mm": 30, "series": "half-coupling", "torque_knm": 0.1, "shaft_tensile_mpa": 570}
LARGE = {"shaft_diameter_mm": 1100, "power_kw": 60_000, "speed_rpm": 80, "shaft_tensile_mpa": 570}


def _card(lang="en", title="", **inputs):
    joint = flangedb.joint(**inputs)
    return joint, Pdf(tightening_card(joint, lang, title))


@pytest.mark.parametrize(
    ("method", "label", "name", "unit"),
    [
        ("torque-wrench", "Torque", "torque_nm", "N·m"),
        ("tensioner", "Tensioner force", "tensioner_force_kn", "kN"),
        ("stretch", "Stretch", "stretch_mm", "mm"),
        ("angle", "Stretch", "stretch_mm", "mm"),
    ],
)
def test_the_card_leads_with_what_the_method_works_to_and_rounds_its_band_inwards(method, label, name, unit):
    joint, card = _card(**ENGINE, tightening_method=method)
    row = re.search(rf"AimatBand{label.replace(' ', '')}([\d.]+){unit}([\d.]+)…([\d.]+){unit}", card.text)
    (nominal, low, high), band = map(float, row.groups()), getattr(joint.tightening, name)
    assert nominal == pytest.approx(band.nominal, rel=0.005)
    assert band.low <= low < nominal < high <= band.high
    assert ("Torque" in card) == (method != "tensioner")


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("inputs", [SMALL, LARGE])
def test_it_is_one_page_with_the_longest_texts(inputs, lang):
    title = (MARKUP + "Ш" * 200)[:200]
    joint, card = _card(lang, title, **inputs, bolt_material="40Х #[*", tightening_method="tested-torque")
    assert (joint.verdict, len(card.pages), card.lacks_a_glyph) == ("pass", 1, False)
    assert title in card
    assert "40Х #[*" in card
    assert joint.tightening.locking(lang) in card


def test_every_one_of_many_bolts_has_a_line_on_the_one_page():
    ring = {"bolt_count": 120, "thread_diameter_mm": 48, "bolt_circle_mm": 4000, "flange_diameter_mm": 4200}
    joint, card = _card(**LARGE | ring | {"power_kw": 6000}, flange_thickness_mm=230)
    assert (joint.verdict, len(card.pages)) == ("pass", 1)
    record = card.text[card.place("Measured values") :]
    assert all(f"{turn}{bolt}" in record for turn, bolt in enumerate(joint.tightening.sequence, 1))


def test_it_says_which_steel_the_figures_are_for():
    assert "yield 280 MPa (assumed: check the certificate)" in _card(**ENGINE)[1]
    assert "yield 400 MPa (given)" in _card(**ENGINE, bolt_yield_mpa=400)[1]


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [(ENGINE | {"shaft_diameter_mm": 200}, "fail"), ({"shaft_diameter_mm": 340, "torque_knm": 200}, "incomplete")],
)
def test_a_joint_that_does_not_pass_gets_a_warning_and_no_settings(inputs, verdict):
    joint, card = _card(**inputs)
    assert (joint.verdict, len(card.pages)) == (verdict, 1)
    assert "Do not tighten" in card
    assert not any(words in card for words in ("Aim at", "N·m", "Passes", "Measured values"))


def test_the_picture_puts_each_turn_on_its_bolt_clockwise_from_the_top():
    svg = ElementTree.fromstring(bolt_order([1, 3, 2, 4], "en").svg)
    circles, turns = ([shape for shape in svg if shape.get("data-part") == part] for part in ("bolt", "turn"))
    angles = (degrees(atan2(float(c.get("cx")) - 320, 320 - float(c.get("cy")))) % 360 for c in circles)
    assert dict(zip((turn.text for turn in turns), angles, strict=True)) == {"1": 0, "2": 180, "3": 90, "4": 270}
