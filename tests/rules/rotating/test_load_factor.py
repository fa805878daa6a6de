"""The load factor, against hand derivations and integration of the cone."""

from math import pi

import pytest
from scipy.integrate import quad

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone

# M12 has d1 = 10.106 mm. Sections: 132.732 mm² at 13 mm, 78.5398 at 10, 80.2137 at d1.
JOINT = {
    "thread": "M12",
    "hole_diameter_mm": 13,
    "across_flats_mm": 19,
    "nut_height_mm": 10,
    "flange_thickness_mm": 20,
    "washer_thickness_mm": 2,
    "bolt_modulus_mpa": 2e5,
    "washer_modulus_mpa": 2e5,
    "flange_modulus_mpa": 2e5,
    "second_flange_modulus_mpa": 1e5,
}
BOLT = {"second_flange_thickness_mm": 15, "head_across_flats_mm": 17, "shank_steps_mm": [[18, 13], [12, 10]]}
STUD = {"fastener": "stud", "stud_depth_mm": 16, "shank_steps_mm": [[14, 10]]}


def near(value):
    return pytest.approx(value, rel=2e-5, abs=0)


def found(**changes):
    result = calculate("load-factor", **{**JOINT, **changes})
    assert_can_be_redone(result)
    return result.results


def cone(modulus, hole, small, height):
    return quad(lambda x: 4 / (pi * ((small + x) ** 2 - hole**2)), 0, height)[0] / modulus


@pytest.mark.parametrize(("hole", "flats", "height"), [(13, 19, 20), (12, 13, 1), (14, 30, 300)])
def test_the_cone_is_that_of_numerical_integration(hole, flats, height):
    results = found(hole_diameter_mm=hole, across_flats_mm=flats, flange_thickness_mm=height)
    assert results["cone_compliance_mm_per_n"] == near(cone(2e5, hole, flats + 2, height))


def test_a_stepped_bolt_with_a_washer():
    # The grip is 37, so the thread works over 37 − 30 + 5 = 12 mm. The washer is 19 + 1 = 20 across: 181.427 mm².
    bolt = (18 / 132.732 + 12 / 78.5398 + 12 / 80.2137 + 2 / 181.427) / 2e5
    flanges = cone(2e5, 13, 21, 20) + cone(1e5, 13, 17, 15)
    results = found(**BOLT)
    assert (results["bolt_compliance_mm_per_n"], results["flange_compliance_mm_per_n"]) == near((bolt, flanges))
    assert results["load_factor"] == near(flanges / (bolt + flanges))


def test_a_washer_under_the_head_counts_with_the_bolt_and_widens_its_cone():
    results = found(**BOLT, head_washer_thickness_mm=4)
    assert results["head_washer_compliance_mm_per_n"] == near(4 / (2e5 * 150.796))  # π/4·(19² − 13²)
    assert results["second_cone_compliance_mm_per_n"] == near(cone(1e5, 13, 21, 15))
    assert results["thread_length_mm"] == 16


def test_a_stud_has_one_cone_and_half_its_screwed_in_end():
    results = found(**STUD)
    assert results["thread_length_mm"] == 22 - 14 + 5 + 8
    assert results["bolt_compliance_mm_per_n"] == near((14 / 78.5398 + 21 / 80.2137 + 2 / 181.427) / 2e5)
    assert results["flange_compliance_mm_per_n"] == near(cone(2e5, 13, 21, 20))


@pytest.mark.parametrize(("fastener", "diameter"), [(BOLT, (21 + 20 + 17 + 15) / 2), (STUD, 21 + 20)])
def test_splines_are_a_gasket_of_the_mean_modulus(fastener, diameter):
    teeth = 3 / (1.5e5 * pi / 4 * (diameter**2 - 13**2) * 0.5)
    plain, splined = found(**fastener), found(**fastener, spline_height_mm=3, spline_angle_deg=60)
    assert splined["flange_compliance_mm_per_n"] - plain["flange_compliance_mm_per_n"] == near(teeth)


def test_a_softer_bolt_takes_less_and_softer_flanges_give_it_more():
    threaded, plain, fitted = (
        found(**shank)["load_factor"] for shank in ({"shank_steps_mm": []}, {}, {"fitted": True})
    )
    assert threaded < plain < fitted
    assert found(flange_modulus_mpa=7e4)["load_factor"] > plain


def test_only_the_ratios_of_the_moduli_matter():
    halved = {name: value / 2 for name, value in JOINT.items() if name.endswith("_mpa")}
    assert found(**halved)["load_factor"] == near(found()["load_factor"])


@pytest.mark.parametrize(
    "changes",
    [
        {"shank_steps_mm": [[43, 12]]},
        {"shank_steps_mm": [[10, 14]]},
        {"shank_steps_mm": [[-1, 12]]},
        {"shank_steps_mm": [10, 12]},
        {"hole_diameter_mm": 11},
        {"across_flats_mm": 13},
        {"head_across_flats_mm": 12},
        {"washer_diameter_mm": 13},
    ],
)
def test_parts_that_do_not_go_together_are_refused(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        found(**changes)
