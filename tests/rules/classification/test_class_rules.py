"""The classification rules by the shaft's role, and whether the joint can be assembled."""

import math
import random
from collections import Counter

import pytest

from flangedb import calculate
from flangedb.catalog.tables import open_catalog
from tests.calculator import assert_can_be_redone

ENGINE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570}
LARGE = {"power_kw": 9480, "speed_rpm": 127, "shaft_tensile_mpa": 760}
FACTORS = {
    "intermediate": [1, 1.1, 1.2],
    "thrust": [1.1],
    "propeller": [1.22, 1.26],
    "stern-tube": [1.15],
    "propeller-inboard": [1, 1.1, 1.2],
}


def check(**changes):
    return calculate("class-check", **{**ENGINE, **changes})


def failed(result):
    return {check.name for check in result.checks if not check.ok}


def random_joint(chance, role):
    """A joint near its limits, and the rules that it breaks: worked from the rules' text, with none of the program."""
    power, speed = 10 ** chance.uniform(2.5, 4.4), chance.uniform(70, 600)
    steel, k = chance.choice([380, *range(400, 1101, 50)]), chance.choice(FACTORS[role])
    alloy, drive, m = chance.random() < 0.5, chance.choice(["diesel", "turbine"]), chance.choice([0, 0.3, 0.55])
    bolt_steel, z = steel * chance.choice([0.95, 1, 1, 1.1, 1.3, 1.5, 1.9]), chance.choice([6, 8, 10])

    def diameter(f, k, strength):
        return f * k * (power / speed * 560 / (strength + 160) / (1 - m**4 if m > 0.4 else 1)) ** (1 / 3)

    def near(limit):
        return limit * chance.uniform(0.98, 1.15)

    plain_f, plain_steel = 95 if drive == "turbine" else 100, min(steel, 800 if alloy else 760)
    counted = plain_steel if role in ("intermediate", "thrust") else min(steel, 600)
    d, d0 = diameter(plain_f if role == "intermediate" else 100, k, counted), diameter(plain_f, 1, plain_steel)
    actual = near(d)
    circle = actual * chance.uniform(1.9, 2.2)

    def bolt(strength):
        return 0.65 * math.sqrt(d0**3 * (plain_steel + 160) / (z * circle * min(strength, 1.7 * steel, 1000)))

    least = {
        "bolt_diameter": bolt(bolt_steel),
        "flange_thickness": max(0.2 * d, bolt(steel)),
        "fillet_radius": max(0.08 * actual, 0.125 * d if role == "propeller" else 0),
    }
    made = {name: near(limit) for name, limit in least.items()}
    broken = {name for name in least if made[name] < least[name]}
    others = {"shaft_diameter": actual < d, "shaft_strength": steel < 400, "bolt_strength": bolt_steel < steel}
    case = {
        **{"power_kw": power, "speed_rpm": speed, "drive": drive, "bore_ratio": m, "shaft_role": role},
        **{"shaft_tensile_mpa": steel, "shaft_steel": "alloy" if alloy else "carbon", "shaft_factor": k},
        **{"shaft_diameter_mm": actual, "bolt_count": z, "bolt_circle_mm": circle, "bolt_tensile_mpa": bolt_steel},
        **{"shank_diameter_mm": made["bolt_diameter"], "flange_thickness_mm": made["flange_thickness"]},
        "fillet_radius_mm": made["fillet_radius"],
    }
    return case, broken | {name for name, breaks in others.items() if breaks}


@pytest.mark.parametrize("role", FACTORS)
def test_random_joints_are_judged_as_the_rules_judge_them(role):
    chance, verdicts = random.Random(34), Counter()
    for _ in range(600):
        case, broken = random_joint(chance, role)
        result = calculate("class-check", **case)
        assert (result.verdict, failed(result)) == ("fail" if broken else "pass", broken), case
        verdicts[result.verdict] += 1
    assert min(verdicts["pass"], verdicts["fail"]) > 200


def test_stronger_bolts_do_not_thin_the_flange():
    own = {"bolt_count": 6, "shank_diameter_mm": 56, "bolt_circle_mm": 420, "flange_thickness_mm": 56}
    result = check(shaft_diameter_mm=280, bolt_tensile_mpa=900, **own)
    assert failed(result) == {"flange_thickness"}
    assert result.results["required_flange_thickness_mm"] == pytest.approx(65.0, abs=0.05)


@pytest.mark.parametrize("changes", [{"shaft_role": "propeller"}, {"shaft_factor": 1.22}])
def test_a_propeller_shafts_steel_counts_to_600(changes):
    result = check(**LARGE, **changes, shaft_diameter_mm=440)
    assert result.results["rule_diameter_mm"] == pytest.approx(464, abs=0.5)
    assert "shaft_diameter" in failed(result)
    assert result.inputs["shaft_role"] == "propeller"
    assert_can_be_redone(result)


@pytest.mark.parametrize(("factor", "role"), [(1.15, "stern-tube"), (1.2, "intermediate"), (1.26, "propeller")])
def test_a_factor_given_alone_brings_its_role(factor, role):
    assert check(shaft_factor=factor).assumed["shaft_role"] == role


@pytest.mark.parametrize("joint", [{}, {"shaft_diameter_mm": 340}])
def test_a_factor_below_the_roles_or_a_weak_shaft_fails(joint):
    assert failed(check(shaft_role="stern-tube", shaft_factor=1.1, **joint)) == {"shaft_factor"}
    assert failed(check(shaft_tensile_mpa=390, **joint)) == {"shaft_strength"}


def test_a_propellers_flange_may_have_seats_in_its_larger_fillet_but_not_holes():
    joint = {"shaft_role": "propeller", "shaft_diameter_mm": 340}
    fillet = next(item for item in check(**joint).provided if item.field == "fillet_radius_mm")
    assert (fillet.limit, fillet.upper_limit) == (42.5, 52.5)  # 0.125·340; (520 − 340 − 75)/2
    verdicts = [check(**joint, fillet_radius_mm=radius).verdict for radius in (30, 42, 42.5, 52.5, 53)]
    assert verdicts == ["fail", "fail", "pass", "pass", "fail"]
    assert_can_be_redone(check(**joint))


def test_a_lost_size_names_the_inputs_that_complete_it():
    joint = {"series": "half-coupling", "shaft_diameter_mm": 240, "power_kw": 2000}
    result = check(**joint)
    assert result.verdict == "incomplete"
    assert {item.name: item.needs for item in result.not_checked} == dict.fromkeys(
        ("bolt_diameter", "flange_thickness"), ("bolt_circle_mm", "thread_diameter_mm")
    )
    assert check(**joint, bolt_circle_mm=440, thread_diameter_mm=48).verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"fillet_radius_mm": 60}, "fillet_clear"),
        ({"shank_diameter_mm": 160}, "nuts_clear"),
        ({"shank_diameter_mm": 104}, "nut_seat"),
        ({"shank_diameter_mm": 60}, "bolt_passes_hole"),
        ({"bolt_type": "conical", "taper_joint_diameter_mm": 75}, "bolt_passes_hole"),
        ({"flange_diameter_mm": 600}, "rim_clear"),
        ({"recess_diameter_mm": 450}, "recess_clear"),
        ({"bolt_circle_mm": 560, "shank_diameter_mm": 60, "thread_diameter_mm": 64}, "bolt_passes_hole"),
    ],
)
def test_a_joint_that_cannot_be_assembled_fails(changes, name):
    assert name in failed(check(shaft_diameter_mm=340, **changes))


def test_a_thread_outside_the_table_needs_a_nut_that_covers_its_hole():
    own = {"shaft_diameter_mm": 340, "bolt_circle_mm": 560, "shank_diameter_mm": 54, "flange_thickness_mm": 70}
    assert [check(**own, thread_diameter_mm=thread).verdict for thread in (52, 33)] == ["pass", "incomplete"]


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
def test_no_standard_size_fails_at_a_light_load(bolt_type):
    for row in open_catalog().rows("joint_sizes"):
        size = {name: row[name] for name in ("series", "shaft_diameter_mm")}
        load = {"power_kw": (0.7 * row["shaft_diameter_mm"] / 100) ** 3 * 173}
        assert check(**size, **load, bolt_type=bolt_type).ok, size
