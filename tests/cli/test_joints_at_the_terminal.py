"""What the joint calculations refuse, advise and say, across their families."""

import pytest

from flangedb import MissingDataError, calculate
from flangedb.catalog.tables import open_catalog
from flangedb.rules.registry import get_calculation
from tests.terminal import flangedb_command

COUPLING = {"torque_nm": 1000, "bolt_count": 6, "bolt_circle_mm": 200}
PROPELLER = get_calculation("propeller-flange").example
TAPER = get_calculation("taper-joint").example
RINGS = {"torque_nm": 500, "shaft_diameter_mm": 50, "ring_length_mm": 12, "pair_count": 2, "friction": 0.15}


def command(name, inputs, *more):
    flags = [word for key, value in inputs.items() for word in (f"--{key.replace('_', '-')}", value)]
    return flangedb_command("calc", name, *flags, *more)


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize(
    ("name", "inputs", "field"),
    [
        ("coupling", {**COUPLING, "shaft_diameter_mm": 340, "bolt_circle_mm": 345}, "shaft_diameter_mm"),
        ("coupling", {**COUPLING, "shaft_diameter_mm": 3400}, "shaft_diameter_mm"),
        ("propeller-flange", {**PROPELLER, "drive": "splines", "fitted_count": 50}, "fitted_count"),
    ],
)
def test_an_impossible_joint_is_refused(name, inputs, field, lang):
    command(name, inputs, "--lang", lang).assert_refused(field)


@pytest.mark.parametrize(
    ("name", "inputs", "changed"),
    [
        ("coupling", {**COUPLING, "thread": "M24", "allowable_bearing_mpa": 40}, {"washer_diameter_mm"}),
        ("coupling", {**COUPLING, "thread": "M16"}, {"tightening"}),
        ("coupling", {**COUPLING, "thread": "M12", "hole_diameter_mm": 13}, {"thread", "hole_diameter_mm"}),
        ("thread", {"thread": "Tr40x7", "axial_force_n": 360000, "allowable_crushing_mpa": 60}, {"thread"}),
        ("clamping-rings", {**RINGS, "preload_n": 2000}, {"preload_n"}),
        (
            "clamping-rings",
            {**RINGS, "torque_nm": 1000, "pressure_mpa": 80, "allowable_pressure_mpa": 40},
            {"pressure_mpa", "ring_length_mm"},
        ),
        ("clamping-rings", {**RINGS, "preload_n": 20000, "bolt_count": 6, "thread": "M12"}, {"preload_n", "thread"}),
        ("taper-joint", {**TAPER, "preload_n": 300, "thread": "M8"}, {"preload_n", "thread"}),
        (
            "bolt-shear",
            {"force_n": 15000, "thread": "M12", "bearing_length_mm": 15, "allowable_bearing_mpa": 200},
            {"fit", "thread"},
        ),
    ],
)
def test_the_obvious_mend_is_offered_and_passes(name, inputs, changed):
    mends = [mend.changes for mend in calculate(name, **inputs).mends]
    assert changed in map(set, mends)
    assert all(calculate(name, **{**inputs, **changes}).ok for changes in mends)


def test_a_failure_with_no_mend_says_so():
    run = command("bolt-tension", {"force_n": 1e11})
    assert run.code == 1
    assert "None of the changes tried" in run.out
    assert "None of the changes tried" not in command("bolt-tension", {"force_n": 1000}).out


@pytest.mark.parametrize(
    ("name", "inputs", "unused"),
    [
        ("bolt-group", {"bolt_count": 6, "bolt_circle_mm": 200, "moment_nm": 100}, {"force_at_x_mm": 50}),
        ("bolt-preloaded", {"axial_force_n": 4000, "row_distance_mm": 100}, {"cross_arm_mm": 90}),
        ("bolt-preloaded", {"cross_force_n": 400, "cross_arm_mm": 90, "row_distance_mm": 100}, {"axial_arm_mm": 9}),
        ("load-factor", {"thread": "M12", "flange_thickness_mm": 14, "shank_steps_mm": [[8, 10]]}, {"fitted": True}),
    ],
)
def test_an_input_that_changes_nothing_is_warned_of(name, inputs, unused):
    assert f"{next(iter(unused))} was given, but" in " ".join(calculate(name, **inputs, **unused).warnings)


@pytest.mark.parametrize(
    "name", ["bolt-tension", "bolt-shear", "bolt-group", "bolt-preloaded", "coupling", "gear-flange", "clamp"]
)
def test_a_thread_that_was_picked_is_listed_as_assumed(name):
    result = calculate(name, **get_calculation(name).example)
    assert result.assumed["thread"] == result.results["thread"]


def test_an_open_flange_warns_that_its_stresses_are_too_low():
    assert "joint opens" in " ".join(calculate("propeller-flange", **PROPELLER, thread="M16", preload_n=100).warnings)
    assert "joint opens" not in " ".join(calculate("propeller-flange", **PROPELLER).warnings)


def test_notes_are_those_of_the_case():
    def notes(**changes):
        text = " ".join(calculate("coupling", **COUPLING, **changes).to_dict()["notes"])
        return "Fitted bolts" in text, "rolled thread" in text

    assert notes() == (False, False)
    assert notes(fitted_count=2) == (True, False)
    assert notes(bending_moment_nm=100) == (False, True)


def test_a_worded_result_is_a_key_in_json_and_russian_at_the_terminal():
    assert command("coupling", COUPLING, "--lang", "ru", "--json").json["results"]["governing_condition"] == "slip"
    shown = command("coupling", COUPLING, "--lang", "ru").out
    assert "сцепление в стыке" in shown
    assert " slip" not in shown


@pytest.mark.parametrize("name", ["flange-proportions", "load-factor", "gear-flange"])
def test_table_values_have_labels_that_fit_a_terminal(name):
    used = calculate(name, **get_calculation(name).example).table_values
    assert max(len(text) for value in used for text in value.label) <= 50


def test_every_standard_size_is_worked_out_or_names_what_it_lacks_and_no_estimate_loses_its_mark():
    worked = 0
    for row in open_catalog().rows("joint_sizes"):
        size = {name: row[name] for name in ("series", "shaft_diameter_mm")}
        inputs = {**size, "torque_nm": 5000, "bending_moment_nm": 100, "thrust_n": 9000}
        try:
            result = calculate("coupling", **inputs)
        except MissingDataError as error:
            assert error.field in ("thread", "bolt_circle_mm", "bolt_count")
            continue
        worked += 1
        assert next(step for step in result.steps if step.quantity.name == "thread").quantity.clause.en.endswith("3")
        moved = {used.name: used.value + 1 for used in result.table_values if used.status == "estimate"}
        other = calculate("coupling", **inputs, **moved).results
        leaning = {name for name, value in result.results.items() if value not in (None, other[name])}
        assert leaning - {"governing_condition", "shank_steps"} <= set(result.to_dict(working=False)["estimated"])
    assert worked >= 90
