"""Nuts and split pins: which standard serves a thread, and what each value says of its source."""

import pytest

import etl.__main__
from flangedb import lookup
from flangedb.catalog.nuts import nut_for, pin_length_for
from flangedb.catalog.tables import open_catalog
from flangedb.verify import verify_database
from tests.terminal import flangedb_command

CATALOG = open_catalog()


def test_every_thread_of_table_3_has_a_nut_and_only_a_stand_in_says_so():
    for thread in CATALOG.indexed("bolts", "thread_diameter_mm"):
        nut = nut_for(CATALOG, thread)
        assert {"nut_across_flats_mm", "nut_height_mm"} <= nut.values.keys() == nut.sources.keys()
        assert nut.stand_in == (thread <= 48) == ("stand-in for GOST 5918" in nut.source.en)
        assert nut.borrowed == tuple(name for name, source in nut.sources.items() if "borrowed" in source.en)


@pytest.mark.parametrize(
    ("thread", "standard", "flats", "height", "body", "pin"),
    [
        (8, "DIN 935", 13, 9.5, 6.32, 2),
        (24, "GOST 5932", 36, 29.5, 21.5, 5),
        (42, "GOST 5932", 65, 46, 34, None),  # d9 is lost
        (90, "GOST 10606", 130, 92, 71.63, 13),
        (125, "GOST 10606", 180, 124, None, 16),  # DIN 935 ends at M100
        (200, "GOST 19354-74", 280, 190, 160, 20),
    ],
)
def test_a_nut_has_the_published_values_and_no_others(thread, standard, flats, height, body, pin):
    nut = nut_for(CATALOG, float(thread))
    names = ("nut_across_flats_mm", "nut_height_mm", "nut_body_height_mm", "split_pin_diameter_mm")
    assert (nut.standard, *map(nut.values.get, names)) == (standard, flats, height, body, pin)


@pytest.mark.parametrize("thread", [6, 24.5, 105, 220])
def test_a_thread_without_a_castle_nut_gets_none(thread):
    assert nut_for(CATALOG, thread) is None


def test_nothing_is_borrowed_from_another_hexagon_or_another_pin():
    nut = nut_for(CATALOG, 14)  # DIN 934 has 22 mm across flats, not 21; DIN 935 has a 3.2 mm pin, not 4
    assert not {"nut_outer_diameter_mm", "split_pin_length_mm"} & nut.values.keys()
    assert "too narrow" in nut.source.en


@pytest.mark.parametrize(("pin", "across", "length"), [(2.5, 16, 20), (3.2, 18, 25), (4, 22, 28), (4, 28, 36)])
def test_the_chosen_length_of_a_pin_is_that_of_din_935(pin, across, length):
    assert pin_length_for(CATALOG, pin, across) == length


def test_lookup_shows_the_nut_apart_from_the_standards_values():
    shown = flangedb_command("lookup", 340, "--json").json
    assert "nut_height_mm" not in shown["values"]
    assert shown["nut"]["borrowed"] == ["nut_body_height_mm"]
    assert shown["nut"]["values"]["split_pin_length_mm"] is None
    assert "borrowed from DIN 935" in flangedb_command("lookup", 340).out
    assert "ГОСТ 5932 взамен ГОСТ 5918" in flangedb_command("lookup", 90, "--lang", "ru").out


def test_a_size_whose_bolt_is_lost_has_no_nut():
    size = next(row for row in CATALOG.rows("joint_sizes") if row["thread_diameter_mm"] is None)
    assert lookup(size["shaft_diameter_mm"], size["series"]).to_dict()["nut"] is None


def test_a_correction_to_table_3_outranks_the_nuts_tables(tmp_path):
    corrections, db = tmp_path / "mine.csv", tmp_path / "mine.db"
    heading = "table_name,row_key,column_name,value,source,reason"
    corrections.write_text(f"{heading}\nbolts,36,split_pin_hole_mm,8,made up,\n", encoding="utf-8")
    assert etl.__main__.main(["--corrections", str(corrections), "-o", str(db)]) == 0
    assert nut_for(open_catalog(db), 36).values["split_pin_diameter_mm"] == 8
    report = verify_database(db)
    assert report.ok
    assert ("nut-slot", "DIN 935,36") in {(finding.relation, finding.row) for finding in report.findings}
