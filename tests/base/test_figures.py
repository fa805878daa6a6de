"""Figures are shown to the precision that they have, and a limit never on its unsafe side."""

import random

import pytest

from flangedb.base.figures import rounded, told_apart
from flangedb.base.text import Text
from flangedb.present.shown_values import show_result
from flangedb.rules.core.estimates import Estimated
from tests.terminal import flangedb_command


@pytest.mark.parametrize(
    ("name", "value", "shown"),
    [
        ("bolt_stretch_mm", 0.078514, "0,079"),
        ("bolt_stretch_mm", 0.12345678, "0,123"),
        ("tightening_torque_nm", 4965.1, "4970"),
        ("preload_n", 1234567.891, "1230000"),
        ("required_flange_thickness_mm", 54.00459012, "54,1"),
        ("required_fillet_radius_mm", 0.08 * 280, "22,4"),
        ("preload_max_kn", 585.9147, "585"),
        ("bolt_force_max_n", 585.9147, "586"),
        ("flange_diameter_mm", 1234.56789, "1235"),
        ("pitch_diameter_mm", 22.051443, "22,051"),
        ("friction_share", Estimated(0.4570611), "≈ 0,457"),
    ],
)
def test_a_result_has_the_figures_of_its_kind(name, value, shown):
    assert show_result(name, value, "ru") == shown


def test_a_given_value_stays_whole():
    assert show_result("preload_n", 81234.5, "en", computed=False) == "81234.5"


def test_limits_go_to_the_safe_side_and_the_sides_of_a_check_keep_their_order():
    chance = random.Random(7)
    for _ in range(2000):
        limit = 10 ** chance.uniform(-3, 7)
        value = limit * (1 + chance.choice([-1, 1]) * 10 ** chance.uniform(-8, -1))
        assert limit <= rounded("required_preload_n", limit) < 1.011 * limit
        assert limit >= rounded("allowable_stress_mpa", limit) > 0.989 * limit
        for at_least in (True, False):
            shown, bound = told_apart(value, limit, at_least=at_least)
            assert (shown < bound, shown > bound) == (value < limit, value > limit)
            assert bound >= limit * (1 - 1e-8) if at_least else bound <= limit * (1 + 1e-8)


@pytest.mark.parametrize(
    ("template", "a", "b", "shown"),
    [
        ("{a} and {b}", 4965.123456, 1234.5, "4970 and 1234.5"),
        ("at least {a}, at most {b}", 54.00459012, 585.9147123, "at least 54.1, at most 585"),
        ("{a} is over {b}", 160.0412345, 160.0, "160.04 is over 160"),
    ],
)
def test_a_warning_rounds_what_was_computed(template, a, b, shown):
    assert Text(template, template).format(a=a, b=b).en == shown


def test_a_setting_at_its_limit_is_not_shown_above_the_limit():
    # VDI 2230's table A1 has 188 kN for both, which is 187.9 rounded to the nearest.
    lines = flangedb_command("calc", "tightening", "--thread", "M24", "--strength-class", "8.8").out.splitlines()
    assert [line.split()[-2] for line in lines if line.startswith(("  F0 ", "  F_max "))][:2] == ["187000"] * 2
