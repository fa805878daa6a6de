import pytest
from pytest import approx

from flangedb import InputError, MissingDataError, NoSuchSizeError, calculate
from flangedb.catalog.tables import open_catalog
from flangedb.rules.gost19354.appendix_1 import preload
from tests.calculator import assert_can_be_redone
from tests.terminal import flangedb_command

EXAMPLE = {
    "shaft_diameter_mm": 340, "thrust_kn": 600, "shear_force_kn": 50, "bending_moment_knm": 20, "torque_knm": 300,
    "mounting_stress_mpa": 30, "bolt_yield_mpa": 280, "bore_ratio": 0.6,
}  # fmt: skip
NAMES = ("flange_moment_knm", "axial_force_kn", "tangential_force_kn", "preload_min_kn", "preload_max_kn", "preload_kn")


def run(**changes):
    return calculate("preload", **EXAMPLE | changes)


@pytest.mark.parametrize(
    ("bolt_type", "unrounded", "share"),
    [
        ("cylindrical", (122.63, 154.43, 120.5, 154.43, 585.11, 369.77), 0.457),
        ("conical", (122.63, 154.43, 120.5, 270.92, 585.11, 428.02), 0.317),
    ],
)
def test_the_standards_example(bolt_type, unrounded, share):
    result = run(bolt_type=bolt_type)
    assert [result.results[name] for name in NAMES] == approx(unrounded, abs=0.005)
    assert result.results["friction_share"] == approx(share, abs=0.0005)
    assert result.ok


def test_each_clause_gives_the_printed_number_from_the_printed_ones_before():
    assert preload.preload_kn(260, 580) == 420
    assert preload.friction_share(1, 365, 10, 600, 300, 0.23) == approx(0.45, abs=0.005)
    assert preload.friction_share(0.57, 420, 10, 600, 300, 0.23) == approx(0.31, abs=0.005)


def test_astern_the_thrust_works_against_friction():
    # (1.45·369.77·10 − 600)/3000·0.23
    assert run(direction="astern").results["friction_share"] == approx(0.36506, abs=1e-5)


def test_torque_and_stretch_by_hand():
    results = run().results
    # M72×4: d2 = 69.402, tan(1.051° + 9.826°) = 0.19216; the nut's face has a mean radius of (105 + 75)/4.
    assert results["tightening_torque_nm"] == approx(369.77 * (34.701 * 0.19216 + 0.15 * 45), rel=1e-4)
    # 160 mm of Ø75 (4417.9 mm²) and 28.8 mm of Ø66.3 (3452.4 mm²).
    assert results["bolt_stretch_mm"] == approx(369770 / 210000 * (160 / 4417.9 + 28.8 / 3452.4), rel=1e-4)


def test_computed_coefficients_by_hand():
    result = run(coefficients="computed", bolt_type="conical", flange_diameter_mm=680, recess_diameter_mm=240)
    assert result.results["moment_factor_per_m"] == approx(4 / 5.2)
    assert result.results["bolt_section_cm2"] == approx(3.4506, abs=1e-4)
    assert result.results["taper_factor"] == approx(1 - 62 * 77.8 / (142 * 81.8))
    assert result.results["friction_radius_dm"] == approx(0.035 * 232.542 / 33.9352, rel=1e-4)
    assert_can_be_redone(result)


def test_shear_that_alone_yields_the_bolt_is_a_failed_check():
    result = run(torque_knm=1500)  # P_k = 582.5 against 280·3.42/√3 = 552.9
    assert [(check.name, check.ok) for check in result.checks] == [("bolt_shear", False)]
    assert result.results["preload_kn"] is None


def test_a_narrow_window_fails_gives_no_setting_and_names_mends():
    result = run(bolt_type="conical", thrust_kn=900)
    assert not result.ok
    assert result.results["tightening_torque_nm"] is None
    assert {"bolt_type": "cylindrical"} in [mend.changes for mend in result.mends]


def test_only_what_leans_on_an_estimate_is_marked():
    shown = run().to_dict()
    assert shown["estimated"] == ["friction_radius_dm", "friction_share"]
    assert any("R_T ≈" in warning for warning in shown["warnings"])
    given = run(friction_radius_dm=0.23).to_dict()
    assert (given["estimated"], given["warnings"]) == ([], [])


def test_an_unsafe_printed_coefficient_is_warned_of():
    assert any("unsafe" in warning for warning in run(shaft_diameter_mm=300).warnings)
    assert not any("unsafe" in warning for warning in run(shaft_diameter_mm=300, coefficients="computed").warnings)


def test_an_override_replaces_only_the_coefficients_that_it_enters():
    results = run(bolt_count=12).results
    assert (results["force_factor"], results["moment_factor_per_m"]) == approx((1 / 12, 4 / (12 * 0.52)))
    assert results["bolt_section_cm2"] == 3.42
    assert run(thread_diameter_mm=64).results["bolt_section_cm2"] == approx(0.0785 * 5.83**2)
    assert run(bolt_count=10).results == run().results


def test_a_joint_outside_the_table_needs_its_dimensions():
    loads = {"shaft_diameter_mm": 60, "torque_knm": 2}
    with pytest.raises(NoSuchSizeError, match=r"give .*bolt_circle_mm"):
        calculate("preload", **loads)
    result = calculate("preload", **loads, bolt_count=6, bolt_circle_mm=125, thread_diameter_mm=16)
    assert result.results["tangential_force_kn"] == approx(2 * 2 / (6 * 0.125))
    assert result.results["friction_share"] is None


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
@pytest.mark.parametrize("coefficients", ["printed", "computed"])
def test_every_size_runs_or_names_the_input(bolt_type, coefficients):
    for row in open_catalog().rows("joint_sizes"):
        diameter = row["shaft_diameter_mm"]
        inputs = {"shaft_diameter_mm": diameter, "series": row["series"], "torque_knm": 4e-6 * diameter**3}
        try:
            result = calculate("preload", **inputs, bolt_type=bolt_type, coefficients=coefficients)
        except MissingDataError as error:
            assert error.field in str(error).partition("; give ")[2]
            assert None in row.values()
            continue
        for used in result.table_values:
            assert (used.status == "estimate") == any(w.startswith(f"{used.symbol} ≈") for w in result.warnings)
        assert_can_be_redone(result)


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"bolt_count": 40}, "overlap"), ({"bolt_circle_mm": 400}, "cut into"), ({"flange_diameter_mm": 560}, "leave")],
)
def test_impossible_holes(changes, words):
    with pytest.raises(InputError, match=words):
        run(**changes)


def test_the_typed_model():
    result = preload.CALCULATION.run(preload.PreloadInput(**EXAMPLE))
    assert result.results["preload_kn"] == approx(369.77, abs=0.005)


def test_exit_codes():
    size = ("calc", "preload", "--shaft-diameter-mm", "340")
    assert flangedb_command(*size, "--torque-knm", "300,5").code == 0
    assert flangedb_command(*size, "--torque-knm", "3000").code == 1
    flangedb_command(*size, "--torque-knm", "-1,5").assert_refused("torque_knm", "-1.5", "at least 0")
    flangedb_command(*size, "--torque-km", "1").assert_refused("--torque-km", "did you mean --torque-knm")
    flangedb_command(*size).assert_refused("torque_knm", "required")
    flangedb_command("calc", "prelod").assert_refused("did you mean preload")


def test_a_printed_section_is_not_used_where_the_bolt_is_unknown():
    # The table has f_n = 18.16, that of M160. An M140 has 0.0785·13.17² = 13.616.
    size = {"shaft_diameter_mm": 980, "series": "half-coupling"}
    with pytest.raises(MissingDataError, match=r"between 140 and 160.*give thread_diameter_mm"):
        run(**size)
    assert run(**size, thread_diameter_mm=140).results["bolt_section_cm2"] == approx(13.616, abs=5e-4)
    assert run(**size, bolt_section_cm2=18.16).results["bolt_section_cm2"] == 18.16
