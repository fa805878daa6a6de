"""The STEP solids: against the tables' masses of bolts, volumes worked by hand, and each other."""

import subprocess
import sys
from itertools import combinations
from math import pi
from statistics import median

import pytest

from flangedb import InputError
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import open_catalog
from flangedb.joints.dimensions import complete
from flangedb.present import solids

STEEL_KG_PER_MM3 = 7.85e-6


@pytest.fixture(scope="module")
def cad():
    """Not skipped where it is missing: `make test` installs it."""
    import build123d

    return build123d


def whole(diameter=340, series="shaft", bolt_type="cylindrical", **given):
    return complete(open_catalog(None), diameter, series, bolt_type, given)


def read_back(cad, tmp_path, *arguments):
    path = tmp_path / "part.step"
    path.write_bytes(solids.step_file(*arguments))
    return cad.import_step(path)


def mass_errors(bolt_type):
    """By thread: the solid's mass over the table's, less one."""
    errors = {}
    for series, index in open_catalog(None).derived(series_indexes).items():
        for size in index.sizes:
            thread, tabled = (size.cells[name].value for name in ("thread_diameter_mm", f"{bolt_type}_mass_kg"))
            if thread and tabled and thread not in errors:
                bolt = solids.bolt_solid(whole(size.shaft_diameter_mm, series, bolt_type))
                errors[thread] = bolt.volume * STEEL_KG_PER_MM3 / tabled - 1
    return errors


def test_conical_bolts_weigh_what_the_table_says():
    errors = mass_errors("conical")
    assert len(errors) >= 20
    assert max(map(abs, errors.values())) < 0.08, errors
    assert abs(median(errors.values())) < 0.03


def test_cylindrical_bolts_weigh_a_little_less_than_the_table_says():
    """The table's masses fit a round head on a plain shank; the flats, undercut and end take more off a small bolt."""
    errors = mass_errors("cylindrical")
    assert len(errors) >= 20
    for thread, error in errors.items():
        assert (-0.10 if thread > 48 else -0.22) < error < 0.03, errors


def test_a_bolts_volume_by_hand(cad, tmp_path):
    # M72: a hexagon of 105 is 9548 mm², less about 38 mm² of corners beyond Ø117; then Ø75, Ø66.3, M72 and Ø60.
    turned = pi / 4 * (75**2 * 130 + 66.3**2 * 14 + 72**2 * 86 + 60**2 * 15)
    joint = whole()
    pin_hole = pi / 4 * joint.values["split_pin_hole_mm"] ** 2 * 72
    bolt = read_back(cad, tmp_path, joint, "bolt")
    assert bolt.volume == pytest.approx(9510 * 45 + turned - pin_hole, rel=3e-3)
    assert tuple(bolt.bounding_box().size) == pytest.approx((45 + 245, 105, 117), abs=0.01)


@pytest.mark.parametrize("bore", [0, 120])
def test_a_flanges_volume_by_hand(cad, tmp_path, bore):
    joint = whole(fillet_radius_mm=20)
    v = joint.values
    flange = read_back(cad, tmp_path, joint, "flange", bore)
    length, depth = flange.bounding_box().size.X, v["recess_depth_mm"]
    disc = (v["flange_diameter_mm"] ** 2 - 10 * 75**2) * 80 - v["recess_diameter_mm"] ** 2 * depth
    fillet = 2 * pi * (170 + 0.22337 * 20) * (1 - pi / 4) * 20**2  # by Pappus
    expected = pi / 4 * (disc + 340**2 * (length - 80) - bore**2 * (length - depth)) + fillet
    assert flange.volume == pytest.approx(expected, rel=1e-5)
    assert len(flange.faces().filter_by(cad.GeomType.TORUS)) == 1


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
@pytest.mark.parametrize(("diameter", "series"), [(30, "half-coupling"), (340, "shaft"), (1100, "shaft")])
def test_the_assembly_has_every_part_and_they_touch_without_overlapping(cad, tmp_path, diameter, series, bolt_type):
    joint = whole(diameter, series, bolt_type)
    parts, count = read_back(cad, tmp_path, joint, "joint").solids(), int(joint.values["bolt_count"])
    assert len(parts) == 2 + 2 * count
    assert all(part.is_valid for part in parts)
    flange, mate, bolt, nut = (parts[index] for index in (0, 1, 1 + count, -1))
    for first, second in combinations((flange, mate, bolt, nut), 2):
        common = first & second
        assert common is None or sum(piece.volume for piece in common.solids()) < 1e-6 * bolt.volume
    for first, second in ((flange, mate), (bolt, mate), (nut, flange), (nut, bolt)):
        assert first.distance_to(second) < 1e-3


def test_holes_that_cut_the_flange_apart_are_refused():
    with pytest.raises(InputError, match="no sound solid of the flange"):
        solids.step_file(whole(bolt_count=40, recess_diameter_mm=200, fillet_radius_mm=5), "flange")


def test_an_unknown_part_is_named():
    with pytest.raises(InputError, match="joint, flange, bolt"):
        solids.step_file(whole(), "washer")


def test_without_the_extra_one_line_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "build123d", None)
    with pytest.raises(InputError, match=r'^[^\n]*pip install "flangedb\[cad\]"$'):
        solids.step_file(whole(), "bolt")


def test_the_extra_is_imported_only_on_use():
    code = "import sys, flangedb.present.solids as s; s.cad_installed(); sys.exit('OCP' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
