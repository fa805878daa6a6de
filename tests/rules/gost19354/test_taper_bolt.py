import pytest
from pytest import approx

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone


def run(**inputs):
    return calculate("taper-bolt", **inputs)


def dimensions(result):
    return [result.results[f"taper_{name}_mm"] for name in ("large_diameter", "joint_diameter", "projection")]


def test_the_tables_own_thickness_gives_the_tables_row_and_the_standards_designation():
    result = run(thread_diameter_mm=90)
    assert dimensions(result) == approx([115, 103.9, 11])
    assert result.results["bolt_designation"] == "Болт М90—200—28К ГОСТ 19354—74"
    assert result.results["cylindrical_bolt_designation"] == "Болт М90—200—28Ц ГОСТ 19354—74"
    assert run(thread_diameter_mm=180).results["nut_designation"] == "Гайка М180—28 ГОСТ 19354—74"


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        # 93.9 + 0.1·(224 + 11) = 117.4 → 117, so h1 gives up 4.
        ({"thread_diameter_mm": 90, "total_thickness_mm": 224, "nut_side_thickness_mm": 104}, [117, 104.3, 7]),
        # 116.5 goes up, not to the even 116.
        ({"thread_diameter_mm": 90, "total_thickness_mm": 215}, [117, 104.65, 16]),
        # 12.9 + 0.1·(32 + 3) = 16.4; 16 would leave h1 = −1.
        ({"thread_diameter_mm": 12, "total_thickness_mm": 32}, [17, 14.5, 9]),
    ],
)
def test_another_thickness(inputs, expected):
    result = run(**inputs)
    assert dimensions(result) == approx(expected)
    assert_can_be_redone(result)


def test_a_thickness_off_the_series_is_a_note():
    result = run(thread_diameter_mm=64)  # 2·75
    assert result.ok
    assert any("Ra20" in warning and "140 and 160" in warning for warning in result.warnings)


def test_the_registers_thickness():
    result = run(shaft_diameter_mm=340, intermediate_shaft_mm=420)
    assert [(check.value, check.limit) for check in result.checks if not check.ok] == [(80, 84)]
    assert [mend.changes for mend in result.mends] == [{"total_thickness_mm": 180}]


def test_shims_lengthen_the_taper_but_are_no_flange():
    # M72 has b2 = 80. B = 180 less 30 of shims leaves 75 a flange; d6 = 72.9 + 7.5, d2 = 72.9 + 0.1·(180 + 11) = 92.
    result = run(shaft_diameter_mm=340, total_thickness_mm=180, shim_thickness_mm=30)
    assert dimensions(result) == approx([92, 80.4, 11])
    assert [(check.value, check.limit) for check in result.checks if not check.ok] == [(75, 80)]
    assert {"total_thickness_mm": 200} in [mend.changes for mend in result.mends]
    assert run(shaft_diameter_mm=340, shim_thickness_mm=20).results["bolt_designation"].startswith("Болт М72—180—")


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"thread_diameter_mm": 90, "nut_side_thickness_mm": 200},
        {"thread_diameter_mm": 90, "total_thickness_mm": 200, "nut_side_thickness_mm": 190, "shim_thickness_mm": 10},
        {"thread_diameter_mm": 90, "total_thickness_mm": 200, "shim_thickness_mm": 200},
        {"thread_diameter_mm": 91},
    ],
)
def test_refused(inputs):
    with pytest.raises(InputError):
        run(**inputs)


@pytest.mark.parametrize("changes", [{"taper_small_diameter_mm": 75.9}, {"taper_projection_mm": 40}])
def test_a_cone_that_is_not_the_tables_has_no_designation(changes):
    result = run(shaft_diameter_mm=340, **changes)
    assert (result.results["bolt_designation"], result.results["cylindrical_bolt_designation"]) == (None, None)
    assert (result.ok, result.verdict) == (True, "incomplete")
    assert_can_be_redone(result)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"flange_thickness_mm": 10}, "table_thickness"),
        ({"taper_small_diameter_mm": 40}, "bolt_passes_hole"),
        ({"taper_small_diameter_mm": 100}, "nut_seat"),
        ({"total_thickness_mm": 1600}, "nuts_clear"),
    ],
)
def test_given_dimensions_are_judged(changes, check):
    assert check in [each.name for each in run(shaft_diameter_mm=340, **changes).checks if not each.ok]


@pytest.mark.parametrize("bolt", [{"shaft_diameter_mm": 340}, {"thread_diameter_mm": 72}])
def test_a_pass_states_the_largest_intermediate_shaft(bolt):
    result = run(**bolt, taper_small_diameter_mm=72.9)
    assert result.verdict == "pass"
    assert [(item.field, item.limit) for item in result.provided] == [("intermediate_shaft_mm", 400)]


@pytest.mark.parametrize("weaker", [{"thread_diameter_mm": 48}, {"bolt_count": 6}, {"bolt_circle_mm": 510}])
def test_bolts_weaker_than_the_sizes_own_are_no_pass(weaker):
    # Table 1 gives a shaft of 340 mm ten M72 on 520 mm; clause 2.3 allows others only after a strength calculation.
    assert run(shaft_diameter_mm=340, thread_diameter_mm=72, bolt_count=10, bolt_circle_mm=520).verdict == "pass"
    result = run(shaft_diameter_mm=340, **weaker)
    assert result.verdict == "incomplete" and "Clause 2.3" in str(result.to_dict()["not_checked"])


@pytest.mark.parametrize(("small", "standard"), [(182, False), (203, True), (235, False)])
def test_a_lost_cone_counts_as_standard_only_within_its_estimate(small, standard):
    cone = {"flange_thickness_mm": 240, "taper_projection_mm": 10}
    given = {"shaft_diameter_mm": 1060, "total_thickness_mm": 480, "strength_category": 28} | cone
    designation = calculate("taper-bolt", **given, taper_small_diameter_mm=small).results["bolt_designation"]
    assert ("19354" in (designation or "")) == standard  # d4 is estimated at 183 to 234
