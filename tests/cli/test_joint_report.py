"""What a joint's documents say of the values that it worked out, and of the user's title."""

import flangedb
from flangedb.present.report import report_html
from flangedb.present.view import view_of

ENGINE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570}


def test_a_torque_from_the_power_is_derived_and_rounded():
    parts = view_of(flangedb.joint(**ENGINE)).parts
    _, ahead, _, nut = ({s.name: {v.name: v.shown for v in s.values} for s in part.sections} for part in parts)
    assert ahead["derived"]["torque_knm"] == "245.08 kN·m"  # 4440 kW / (2π·173/60 rad/s)
    assert "torque_knm" not in ahead["assumed"]
    assert {"thrust_kn", "bolt_yield_mpa"} <= ahead["assumed"].keys()
    assert "preload_kn" in nut["derived"]


def test_the_drawing_in_a_report_has_the_title():
    drawing = report_html(flangedb.joint(**ENGINE), "en", "Hull 712").partition("<svg")[2].partition("</svg>")[0]
    assert "Hull 712" in drawing
