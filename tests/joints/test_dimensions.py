"""`complete`: every size is whole, what is known or given stays, and what is designed can be made."""

import math
import random
import shutil
import sqlite3
from contextlib import closing

import pytest

import flangedb
from flangedb.base.errors import InputError
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.tables import Catalog, open_catalog
from flangedb.etl.build import build_database
from flangedb.joints.dimensions import complete

CATALOG = open_catalog()
SIZES = [(row["series"], row["shaft_diameter_mm"]) for row in CATALOG.rows("joint_sizes")]
OFF_TABLE = [("shaft", d) for d in (5, 12, 30, 37.5, 44, 50, 63, 71, 85, 89.9, 1101, 1300, 2000, 3000)]
OFF_TABLE += [("half-coupling", d) for d in (8, 25, 1200, 3000)]
TYPES = ("cylindrical", "conical")


def whole(diameter=340, bolt_type="cylindrical", series="shaft", **given):
    return complete(CATALOG, diameter, series, bolt_type, given)


def of(joint, *names):
    return [joint.dimensions[name][:2] for name in names]


def said(joint):
    return " ".join(warning.en for warning in joint.warnings)


def faults(joint):
    """What keeps the joint from being made, worked out by hand from the drawing."""
    v = {name.removesuffix("_mm"): value for name, value in joint.values.items()}
    grip, nut, circle = 2 * v["flange_thickness"], v["nut_across_flats"], v["bolt_circle"]
    if joint.bolt_type == "conical":
        out, hole, under_nut = v["taper_projection"], v["taper_large_diameter"], v["taper_small_diameter"]
        reach, fitted = v["conical_length"] - out - grip, v["taper_length"] - out
        taper = abs(hole - under_nut - (grip + out) / 10) + abs(v["taper_joint_diameter"] - under_nut - grip / 20)
    else:
        hole = under_nut = v["shank_diameter"]
        reach, fitted, taper = v["cylindrical_length"] - grip, v["shank_length"], 0
    holds = {
        "fillet": v["fillet_radius"] >= 0.08 * v["shaft_diameter"] - 1e-9,
        "seats": circle - max(0.98 * nut, hole) >= v["shaft_diameter"] + 2 * v["fillet_radius"],
        "spacing": circle * math.sin(math.pi / v["bolt_count"]) >= nut / math.cos(math.pi / 6),
        "rim": v["flange_diameter"] >= circle + max(nut, hole),
        "recess": v["recess_diameter"] + hole < circle and v["recess_depth"] < v["flange_thickness"] / 2,
        "thread": v["thread_diameter"] - 0.11 <= under_nut < v["nut_bearing_diameter"],
        "taper": taper < 1e-6,
        "fitted": grip / 2 < fitted <= grip - v["pitch"],
        "nut": reach >= v["nut_height"] and reach - v["end_length"] >= v["thread_length"],
        "pin": v["nut_height"] - v["nut_body_height"] >= v["split_pin_hole"] >= v["split_pin_diameter"],
        "pin length": v["split_pin_length"] > v["nut_crown_diameter"],
        "end": v["end_second_diameter"] < v["end_diameter"] < v["undercut_diameter"] < v["thread_diameter"],
        "positive": min(v.values()) > 0,
    }
    return [name for name, ok in holds.items() if not ok]


@pytest.mark.parametrize("bolt_type", TYPES)
def test_every_size_is_whole_and_keeps_what_is_known(bolt_type):
    assert len(SIZES) == 120
    names = list(whole(340, bolt_type).dimensions)
    for series, diameter in SIZES:
        joint, row = whole(diameter, bolt_type, series), flangedb.lookup(diameter, series).values
        assert (list(joint.dimensions), joint.size_id) == (names, f"{series}-{diameter}")
        assert faults(joint) == [], joint.size_id
        for name, (value, origin, basis) in joint.dimensions.items():
            assert basis.en != basis.ru
            if name in row:
                assert (value, origin) == ((value, "designed") if row[name] is None else (row[name], "standard"))
        designed = [name for name, dimension in joint.dimensions.items() if dimension.origin == "designed"]
        assert ("Designed, not the standard's" in said(joint)) == bool(designed)
        assert ("may not mate" in said(joint)) == any(not name.startswith(("nut_", "split_pin_")) for name in designed)


def test_a_designed_flange_takes_either_type_of_bolt():
    for series, diameter in SIZES + OFF_TABLE:
        first, second = (whole(diameter, bolt_type, series).values for bolt_type in TYPES)
        assert all(first[name] == second[name] for name in first.keys() & second.keys())


def test_designed_bolts_and_flanges_meet_the_class_rules_at_full_torque():
    tried = 0
    for series, diameter in SIZES + OFF_TABLE:
        joint = whole(diameter, "cylindrical", series)
        v = joint.values
        if joint.dimensions["thread_diameter_mm"].origin == "designed":
            tried += 1
            # Two known bolt circles have no room for the next bolt, so theirs need more than the least steel.
            steel = {"shaft-630": 420, "shaft-720": 480}.get(joint.size_id, 400)
            needed = 0.65 * math.sqrt(diameter**3 * (steel + 160) / (v["bolt_count"] * v["bolt_circle_mm"] * steel))
            assert v["shank_diameter_mm"] >= needed, (series, diameter)
            assert v["flange_thickness_mm"] >= max(0.2 * diameter, needed), (series, diameter)
    assert tried > 40


@pytest.mark.parametrize("bolt_type", TYPES)
def test_outside_the_table_nothing_is_standard(bolt_type):
    for series, diameter in OFF_TABLE:
        joint = whole(diameter, bolt_type, series)
        assert (faults(joint), joint.size_id) == ([], None), (series, diameter)
        assert {dimension.origin for dimension in joint.dimensions.values()} == {"given", "designed"}
        assert "may not mate" in said(joint)


def test_between_sizes_the_flange_is_the_next_sizes_and_says_so():
    joint = whole(330.5)
    assert joint.size_id == "shaft-340"
    assert of(joint, "shaft_diameter_mm", "bolt_circle_mm", "fillet_radius_mm") == [
        (330.5, "given"),
        (520, "standard"),
        (27, "designed"),
    ]
    assert "shaft 340" in joint.dimensions["bolt_circle_mm"].basis.en
    assert "the standard's for 340 mm, not for this diameter" in said(joint)


def test_a_stand_in_nut_is_not_standard():
    assert of(whole(340), "nut_height_mm") == [(73, "standard")]
    assert of(whole(125), "nut_height_mm") == [(34.6, "designed")]
    assert "stand-in" in said(whole(125))


def test_a_given_thread_brings_its_own_bolt():
    assert of(whole(thread_diameter_mm=80), "shank_diameter_mm", "flange_thickness_mm", "bolt_circle_mm") == [
        (85, "designed"),
        (90, "designed"),
        (520, "standard"),
    ]


def test_giving_the_standards_own_value_changes_nothing_else():
    plain = whole(340, "conical").dimensions
    for name, (value, origin, _) in plain.items():
        if origin == "standard":
            again = whole(340, "conical", **{name: value}).dimensions
            assert [other for other in plain if again[other] != plain[other]] == [name]


def test_a_reamed_hole_keeps_its_thread_and_another_hole_picks_one():
    assert of(whole(shank_diameter_mm=78), "thread_diameter_mm") == [(72, "standard")]
    assert of(whole(shank_diameter_mm=91), "thread_diameter_mm") == [(72, "standard")]  # and fails the nut's seat
    assert of(whole(320, shank_diameter_mm=73), "thread_diameter_mm") == [(64, "designed")]
    assert of(whole(shank_diameter_mm=58), "thread_diameter_mm", "across_flats_mm") == [
        (56, "designed"),
        (85, "designed"),
    ]
    assert of(whole(340, "conical", taper_joint_diameter_mm=103.9), "thread_diameter_mm") == [(90, "designed")]


def test_a_thickness_moves_the_lengths_and_the_cone():
    # By hand, from M72's b2 = 80, l1 = 245, l2 = 130, d4 = 72.9, h1 = 11, l3 = 260, l4 = 155.
    assert of(whole(flange_thickness_mm=90), "cylindrical_length_mm", "shank_length_mm") == [
        (265, "designed"),
        (150, "designed"),
    ]
    cone = whole(340, "conical", flange_thickness_mm=90).values
    names = ("taper_small_diameter", "taper_joint_diameter", "taper_large_diameter", "conical_length", "taper_length")
    assert [cone[f"{name}_mm"] for name in names] == [72.9, 81.9, 92, 280, 175]


def test_a_bolt_circle_moves_the_rim_and_the_recess():
    assert of(whole(460, bolt_circle_mm=760), "flange_diameter_mm") == [(760 + 2 * 95, "designed")]
    assert of(whole(70, series="half-coupling", bolt_circle_mm=130), "recess_diameter_mm") == [(94, "designed")]
    assert "not as the standard has it" in said(whole(460, bolt_circle_mm=760))


@pytest.mark.parametrize("bolt_type", TYPES)
@pytest.mark.parametrize("thread", [6, 22, 27, 33, 39, 45, 52, 60, 68, 76, 85, 120, 150, 170, 220])
def test_a_thread_that_table_3_lacks_gets_a_bolt(thread, bolt_type):
    diameter = 20 if thread < 100 else 1101
    assert faults(whole(diameter, bolt_type, thread_diameter_mm=thread)) == []


def test_a_printed_length_that_is_short_is_kept_and_said_to_be():
    joint = whole(nut_height_mm=95)
    assert of(joint, "cylindrical_length_mm") == [(245, "standard")]
    assert "short of the 255 mm" in said(joint)


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"diameter": 0}, "shaft_diameter_mm"),
        ({"diameter": 1e6}, "shaft_diameter_mm"),
        ({"series": "axle"}, "series"),
        ({"bolt_type": "round"}, "bolt_type"),
        ({"bolt_count": 7.5}, "bolt_count"),
        ({"bolt_circle_mm": math.nan}, "bolt_circle_mm"),
        ({"flange_diameter_mm": 500}, "flange_diameter_mm"),
        ({"recess_depth_mm": 80}, "recess_depth_mm"),
        ({"pitch_mm": 60}, "pitch_mm"),
        ({"taper_joint_diameter_mm": 85}, "taper_joint_diameter_mm"),
        (
            {"bolt_type": "conical", "taper_small_diameter_mm": 73, "taper_large_diameter_mm": 80},
            "taper_large_diameter_mm",
        ),
    ],
)
def test_what_no_part_can_have_names_its_field(given, field):
    with pytest.raises(InputError) as raised:
        whole(**given)
    assert raised.value.field == field
    assert field in str(raised.value)


def test_given_dimensions_never_change():
    chance, made = random.Random(11), 0
    for _ in range(600):
        (series, diameter), bolt_type = chance.choice(SIZES + OFF_TABLE), chance.choice(TYPES)
        plain = whole(diameter, bolt_type, series).values
        names = chance.sample(list(plain)[1:], chance.randint(1, 4))
        given = {name: max(1, round(plain[name] * chance.choice((0.01, 0.6, 0.9, 1, 1.1, 1.5, 9)))) for name in names}
        try:
            joint = whole(diameter, bolt_type, series, **given)
        except InputError as error:
            blamed = error.field
        else:
            made, blamed = made + 1, names[0]
            assert of(joint, *given) == [(value, "given") for value in given.values()]
            assert min(joint.values.values()) >= 0
            row = flangedb.lookup(diameter, series).values if joint.size_id else {}
            assert all(d.value == row.get(n, d.value) for n, d in joint.dimensions.items() if d.origin == "standard")
        assert blamed in given
    assert made > 300


def test_an_entered_cell_is_standard_and_names_its_copy(tmp_path):
    corrections = tmp_path / "mine.csv"
    corrections.write_text(
        "table_name,row_key,column_name,value,source,reason\njoint_sizes,shaft-340,flange_diameter_mm,680,Yard copy,\n"
    )
    build_database(tmp_path / "mine.db", corrections)
    before = (tmp_path / "mine.db").read_bytes()
    rim = complete(Catalog(tmp_path / "mine.db"), 340, "shaft", "conical").dimensions["flange_diameter_mm"]
    assert rim[:2] == (680, "standard")
    assert "Yard copy" in rim.basis.en
    assert (tmp_path / "mine.db").read_bytes() == before


HIDDEN = ("thread_diameter_mm", "bolt_count", "bolt_circle_mm", "flange_diameter_mm", "recess_diameter_mm")


def test_hidden_cells_are_designed_near_the_printed_ones(tmp_path):
    """A quarter of the sizes at a time lose their whole row. The estimates go too: they were fitted to those rows."""
    errors = {name: [] for name in (*HIDDEN, "recess_depth_mm")}
    for fold in range(4):
        copy = shutil.copyfile(BUNDLED_DATABASE, tmp_path / f"{fold}.db")
        with closing(sqlite3.connect(copy)) as connection, connection:
            connection.execute("DELETE FROM estimates")
            connection.executemany(
                f"UPDATE joint_sizes SET {', '.join(f'{name} = NULL' for name in errors)} WHERE size_id = ?",
                [(f"{series}-{diameter}",) for series, diameter in SIZES[fold::4]],
            )
        catalog = Catalog(copy)
        for series, diameter in SIZES[fold::4]:
            joint, printed = complete(catalog, diameter, series, "cylindrical"), flangedb.lookup(diameter, series)
            assert faults(joint) == []
            for name, found in errors.items():
                assert joint.dimensions[name].origin == "designed"
                if value := printed.values[name]:
                    found.append(abs(joint.values[name] / value - 1))
    for name, found in errors.items():
        print(name, len(found), f"same {found.count(0)}, mean {sum(found) / len(found):.1%}, worst {max(found):.1%}")
    for name in HIDDEN:
        assert sum(errors[name]) / len(errors[name]) < 0.07
        assert max(errors[name]) < 0.34


@pytest.mark.parametrize("bolt_type", TYPES)
def test_every_size_passes_the_joints_checks_of_geometry(bolt_type):
    """At a third of the full torque, where only geometry can fail."""
    failed = []
    for series, diameter in SIZES + OFF_TABLE:
        load = {"torque_knm": 4 * (diameter / 100) ** 3, "shaft_tensile_mpa": 570, "mounting_stress_mpa": 10}
        joint = flangedb.joint(shaft_diameter_mm=diameter, series=series, bolt_type=bolt_type, **load)
        if joint.verdict != "pass":
            failed.append((series, diameter))
    assert failed == []
