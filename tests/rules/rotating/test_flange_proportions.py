"""The proportions of section 2, by hand."""

import pytest

from flangedb import InputError, calculate


def proportions(**changes):
    return calculate("flange-proportions", **{"thread": "M20", "bolt_circle_mm": 300, **changes})


def test_the_sizes_of_a_flange_with_m20_bolts():
    expected = {
        "flange_thickness_mm": 24,  # 1.2·d
        "web_thickness_mm": 19.2,  # 0.8·H
        "root_thickness_mm": 30,  # 0.2·150
        "edge_distance_mm": 25,  # 1.25·d
        "face_width_mm": 50,  # 2.5·d
        "flange_diameter_mm": 350,
        "recess_diameter_mm": 250,
        "spline_length_mm": 50,  # 2.5·d
        "min_bolt_spacing_mm": 60,  # 3·d
    }
    results = proportions(shaft_diameter_mm=150).results
    assert {name: results[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(("wrench", "most"), [("open", 15), ("socket", 18)])
def test_misprint_the_most_bolts_follow_from_the_bolt_circle_not_the_washer(wrench, most):
    # π·300/60 = 15.7 and π·300/50 = 18.8. A washer's diameter, as printed, would allow one or two.
    assert proportions(wrench=wrench).results["max_bolt_count"] == most
    assert proportions(wrench=wrench, bolt_count=most).ok
    assert not proportions(wrench=wrench, bolt_count=most + 1).ok


def test_crowded_bolts_are_mended_three_ways():
    wrench, count, circle = (mend.changes for mend in proportions(bolt_count=17).mends)
    assert (wrench, count) == ({"wrench": "socket"}, {"bolt_count": 15})
    assert 324.6 < circle["bolt_circle_mm"] < 338  # 17·60/π, within one step of the search


def test_the_nuts_need_room_beside_the_shaft():
    assert proportions(shaft_diameter_mm=250).ok
    assert not proportions(shaft_diameter_mm=251).ok


def test_a_ratio_outside_its_range_is_used_with_a_warning():
    result = proportions(thickness_to_bolt_ratio=0.8)
    assert result.results["flange_thickness_mm"] == 16
    assert result.warnings == ["thickness_to_bolt_ratio = 0.8 is below the recommended 1."]


@pytest.mark.parametrize("changes", [{"bolt_count": 48}, {"shaft_diameter_mm": 280}, {"bolt_circle_mm": 49}])
def test_an_impossible_flange_is_refused(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        proportions(**changes)
