"""What the fitter and the buyer get."""

from math import pi

import pytest

import flangedb
from flangedb.catalog.tables import open_catalog
from flangedb.joints.dimensions import complete
from flangedb.joints.tightening_plan import Band, cross_sequence
from flangedb.rules.gost19354 import masses

# The example of Appendix 1, which gives P_min = 150, P_max = 580 and P_3 = 365 kN in two or three figures.
EXAMPLE = {
    **{"shaft_diameter_mm": 340, "torque_knm": 300, "thrust_kn": 600, "shear_force_kn": 50},
    **{"bending_moment_knm": 20, "bore_ratio": 0.6, "bolt_yield_mpa": 280},
}


def joint(**changes):
    return flangedb.joint(**EXAMPLE | {"shaft_tensile_mpa": 500} | changes)


def parts(**changes):
    return {part.kind: part for part in joint(**changes).parts}


@pytest.mark.parametrize("count", [*range(3, 41), 1000])
def test_the_sequence_visits_each_bolt_once_and_crosses_the_circle(count):
    sequence = cross_sequence(count)
    assert sorted(sequence) == list(range(1, count + 1))
    assert {(second - first) % count for first, second in zip(sequence[::2], sequence[1::2], strict=False)} == {
        count // 2
    }


def test_the_sequences_of_eight_and_five_bolts():
    assert cross_sequence(8) == [1, 5, 3, 7, 2, 6, 4, 8]
    assert cross_sequence(5) == [1, 3, 5, 2, 4]


def test_the_figures_are_those_of_preload():
    plan, preload = joint().to_dict()["tightening"], flangedb.calculate("preload", **EXAMPLE).results
    assert plan["preload_kn"] == pytest.approx(365, rel=0.02)
    for name in ("preload_kn", "preload_low_kn", "preload_high_kn"):
        assert plan[name] == preload[name]
    assert (plan["torque_nm"], plan["stretch_mm"]) == (preload["tightening_torque_nm"], preload["bolt_stretch_mm"])
    assert [each["torque_nm"] / plan["torque_nm"] for each in plan["passes"]] == pytest.approx([0.3, 0.6, 1, 1])


@pytest.mark.parametrize(
    ("method", "setting", "factor", "bending"),
    [
        ("torque-wrench", "torque_nm", 2.0, 90),
        ("tensioner", "tensioner_force_kn", 1.6, 130),
        ("stretch", "stretch_mm", 1.5, 140),
    ],
)
def test_the_scatter_about_any_setting_in_its_band_stays_within_the_limits(method, setting, factor, bending):
    tightened = joint(tightening_method=method, bending_moment_knm=bending)
    plan, limits = tightened.tightening, tightened.calculations[1].results
    nominal, low, high = getattr(plan, setting)
    loosest, tightest = (plan.preload_kn.nominal * end / nominal * 2 / (1 + factor) for end in (low, factor * high))
    assert low < nominal < high
    assert (loosest, tightest) == pytest.approx((limits["preload_min_kn"], limits["preload_max_kn"]))
    assert (plan.torque_nm is None) == (plan.tensioner_force_kn is not None) == (method == "tensioner")


def test_a_bolt_measured_at_either_end_of_the_shown_stretch_passes():
    assert {joint(measured_stretch_mm=stretch).verdict for stretch in joint().tightening.stretch_mm.shown()} == {"pass"}


def test_a_band_is_shown_inwards_and_in_order():
    assert Band(1234.5, 1001.1, 1499.9).shown() == (1230, 1010, 1490)
    assert Band(1234.5, 1233.1, 1236.9).shown() == (1234, 1234, 1236)
    assert len(set(Band(1234.567, 1234.567, 1234.567).shown())) == 1


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"fillet_radius_mm": 5}, "fails"),
        ({"shaft_tensile_mpa": 400, "torque_knm": 400}, "fails"),  # the class rules alone
        ({"torque_knm": None}, "no load"),
        ({"thread_friction": 0.9}, "thread_friction"),
    ],
)
def test_no_figures_are_given_that_must_not_be_used(changes, why):
    plan = joint(**changes).to_dict()["tightening"]
    assert why in plan["reason"]
    assert {value for name, value in plan.items() if name.endswith(("_kn", "_nm", "_mm"))} == {None}
    assert plan["passes"] == []


def test_the_standards_bolt_has_its_designation_and_tabled_mass():
    listed = parts(strength_category=28)
    assert listed["bolt"].designation.en == "Болт М72—160—28Ц ГОСТ 19354—74"
    assert (listed["bolt"].mass_kg, listed["bolt"].mass_origin) == (12, "standard")
    assert {kind: part.count for kind, part in listed.items()} == {"bolt": 10, "nut": 10, "split-pin": 10, "flange": 2}
    assert listed["nut"].designation.ru == "Гайка М72×4 ГОСТ 10606"


def test_no_category_is_made_up():
    bolt = parts()["bolt"]
    assert "19354" not in bolt.designation.en
    assert "strength_category" in bolt.note.en


@pytest.mark.parametrize("changes", [{"shank_diameter_mm": 76}, {"cylindrical_length_mm": 250}, {"pitch_mm": 3}])
def test_a_changed_bolt_is_not_called_the_standards(changes):
    bolt = parts(strength_category=28, **changes)["bolt"]
    assert "19354" not in bolt.designation.en
    assert bolt.mass_origin == "computed"


@pytest.mark.parametrize("changes", [{"nut_height_mm": 80}, {"pitch_mm": 3}])
def test_a_changed_nut_is_not_called_a_standards(changes):
    assert "GOST" not in parts(**changes)["nut"].designation.en


def test_a_stand_in_nut_says_so():
    assert "stand-in" in parts(shaft_diameter_mm=150, torque_knm=10)["nut"].note.en


def test_the_mass_of_a_flange_by_hand():
    disc = {"flange_diameter_mm": 670, "recess_diameter_mm": 250, "recess_depth_mm": 8}
    volume = pi / 4 * ((670**2 - 204**2 - 10 * 75**2) * 80 - (250**2 - 204**2) * 8)
    assert parts(**disc)["flange"].mass_kg == pytest.approx(7.85e-6 * volume)


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
def test_computed_masses_agree_with_the_tables(bolt_type):
    catalog, ratios = open_catalog(), []
    for size in catalog.rows("joint_sizes"):
        tabled = flangedb.lookup(size["shaft_diameter_mm"], size["series"]).values
        values = complete(catalog, size["shaft_diameter_mm"], size["series"], bolt_type).values
        if (mass := tabled[f"{bolt_type}_mass_kg"]) and mass >= 1:  # smaller ones are printed to one or two figures
            ratios.append(masses.bolt_mass_kg(values, bolt_type == "conical") / mass)
        if mass := tabled.get("nut_mass_kg"):
            ratios.append(masses.nut_mass_kg(values) / mass)
    assert len(ratios) > 30
    assert ratios == pytest.approx([1] * len(ratios), abs=0.13)
