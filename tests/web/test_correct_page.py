"""Proofreading without JavaScript. Every value entered here is MADE UP: none is the standard's."""

import csv
import io
import json
import sqlite3
import tempfile
from contextlib import closing

import pytest
from datasette.app import Datasette

from flangedb.catalog.cell_key import CellKey
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.tables import open_catalog
from flangedb.web.pages.correct.draft import as_entry, as_text
from flangedb.web.pages.correct.usefulness import Usefulness
from tests.copies import FORMATS, LABEL, write_copy
from tests.workbench import Page, Workbench

D1, D3, B1 = (f"joint_sizes.shaft-340.{name}_mm" for name in ("flange_diameter", "recess_diameter", "recess_depth"))
NO_FILE = ("", b"")


def send(workbench, fields, query="", file=NO_FILE, **options):
    return workbench.send("POST", f"correct{query}", data=fields, files={"file": file}, **options)


def named(page, name):
    return next(field.get("value", "") for field in page.all("input") if field.get("name") == name)


def carried(page):
    return {name: named(page, name) for name in ("draft", "source", "seen")}


def lines(response):
    assert "attachment" in response.headers["content-disposition"]
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def labels(page):
    return [int(row["data-label"]) for row in page.all("tr") if "data-label" in row]


def test_each_unknown_cell_is_a_field_that_tab_reaches(workbench):
    in_turn = set()
    for table in ("1", "2", "3", "4", "a1", "a2"):
        fields = workbench.open("correct", table=table).all("input")
        in_turn |= {field["name"] for field in fields if "." in field["name"] and "tabindex" not in field}
    unknown = {row["cell_id"] for row in open_catalog().rows("unknown_cells")}
    # Tables 1 and 2 print d1 for the thread, and a bolt beside each of its sizes.
    expected = {
        name.replace("joint_sizes", "bolt_sets").replace("thread_d", "shank_d") if ".thread_d" in name else name
        for name in unknown
        for name in {name.replace("bolt_sets.200", f"bolt_sets.shaft-{size}") for size in (1060, 1100)}
    }
    assert in_turn == expected


def test_the_most_useful_rows_come_first(workbench):
    # Two sizes wait for the M200 bolt; then come those with no bolt or no bolt circle, as docs/data.md lists them.
    first = labels(workbench.open("correct"))
    assert first[:2] == [1060, 1100]
    assert set(first[2:7]) == {170, 320, 540, 630, 720}
    assert labels(workbench.open("correct", order="printed")) == sorted(first)
    use = open_catalog().derived(Usefulness)
    assert use.of(CellKey("bolt_sets", "200", "flange_thickness_mm")) == (2, 5)
    assert use.of(CellKey("joint_sizes", "shaft-340", "recess_depth_mm")) == (1, 0)


@pytest.mark.parametrize(
    ("column", "text", "read"),
    [
        ("friction_radius_dm", "1,250", (1.25, None, None)),
        ("flange_diameter_mm", "1 250", (1250, None, None)),
        ("force_factor", "1/6", (1 / 6, None, None)),
        ("bolt_circle_mm", "(580) 620", (620, 580, "not-recommended")),
        ("recess_diameter_mm", "46; 54,5", (46, 54.5, "alternative")),
    ],
)
def test_a_field_is_read_as_the_standard_prints_it(column, text, read):
    key = CellKey("joint_sizes", "shaft-340", column)
    for written in (text, as_text(key, read[0], "ru", *read[1:]), as_text(key, read[0], "en", *read[1:])):
        entry = as_entry(key, written, None)
        assert (entry.value, entry.second_value, entry.second_kind) == read


def test_entries_survive_another_table_and_language_and_a_cleared_field_is_gone(workbench):
    first = Page(send(workbench, {D1: "680", B1: "8,0", "source": LABEL}, "?table=3&lang=ru"))
    assert "заполнено: 2" in first.text
    second = Page(send(workbench, carried(first), "?table=1&lang=en"))
    assert (named(second, D1), named(second, B1), named(second, "source")) == ("680", "8,0", LABEL)
    (line,) = lines(send(workbench, carried(second) | {B1: " ", "download": "corrections"}))
    assert (line["column_name"], line["value"], line["source"]) == ("flange_diameter_mm", "680", LABEL)


def test_no_file_lacks_a_value_unless_its_owner_was_told(workbench):
    form = {D1: "680", D3: "2800", "source": LABEL, "download": "corrections"}
    warned = Page(send(workbench, form))
    # D3 ≤ D2 − 1.4·d1 = 520 − 1.4·75
    assert "Some values are held back" in warned.text and "≤ 415" in warned.text and "2800" in warned.text
    assert warned.by_id(D3)["aria-invalid"] == "true"
    written = lines(send(workbench, form | carried(warned)))
    assert {(line["value"], line["held_value"]) for line in written} == {("680", ""), ("", "2800")}
    assert "Some values are held back" in Page(send(workbench, form | carried(warned) | {D3: "2900"})).text
    assert "mend or clear" in Page(send(workbench, form | {D3: "28o"})).text
    assert "Name your copy" in Page(send(workbench, {D1: "680", "download": "corrections"})).text


def test_a_tick_vouches_only_for_the_value_beside_it(workbench):
    form = {D3: "420", f"so-{D3}": "420", "source": LABEL}
    (line,) = lines(send(workbench, form | {"download": "corrections"}))
    assert (line["value"], bool(line["reason"])) == ("420", True)
    assert "checked" in Page(send(workbench, form)).by_id(f"so-{D3}")
    assert "held back: 1" in Page(send(workbench, form | {D3: "4200"})).text


def test_a_known_cell_is_confirmed_or_changed_and_a_size_is_added(workbench):
    form = {"series": "shaft", "new_size": "80"}
    pitch, mass = (open_catalog().indexed(t, "thread_diameter_mm")[d] for t, d in (("bolts", 16), ("nuts", 200)))
    form |= {"bolts.16.pitch_mm": str(pitch["pitch_mm"]), "nuts.200.nut_mass_kg": str(mass["nut_mass_kg"] + 0.5)}
    page = Page(send(workbench, form))
    assert "as ours: 1" in page.text and "in place of ours: 1" in page.text and "held back" not in page.text
    assert labels(page)[0] == 80 and "tabindex" not in page.by_id("joint_sizes.shaft-80.bolt_count")
    assert "new sizes: 1" in Page(send(workbench, carried(page) | {"joint_sizes.shaft-80.bolt_count": "6"})).text
    assert "has D = 340 already" in Page(send(workbench, {"series": "shaft", "new_size": "340"})).text


def test_d1_is_judged_as_the_thread_that_it_names(workbench):
    # Table 3: d1 = 75 is the M72 bolt, and 66 the M64.
    assert "filled: 1" in Page(send(workbench, {"bolt_sets.shaft-320.shank_diameter_mm": "75"})).text
    field = "bolt_sets.shaft-340.shank_diameter_mm"
    assert "= 64 takes the place of our 72" in Page(send(workbench, {field: "66", f"so-{field}": "66"})).text


@pytest.mark.parametrize("suffix", FORMATS)
def test_an_uploaded_copy_fills_the_fields(workbench, tmp_path, suffix):
    copy = write_copy(tmp_path / f"copy{suffix}", changes={("1", 340, "flange_diameter_mm"): 675})
    page = Page(send(workbench, {D1: "680"}, "?table=3", (copy.name, copy.read_bytes())))
    assert named(page, D1) == "675"
    assert "They replace what you had entered for: D1 of shaft 340." in page.text


def test_a_corrections_file_is_gone_on_from_and_keeps_its_sources(workbench, tmp_path):
    earlier = send(workbench, {D1: "680", "source": "made up, first", "download": "corrections"}, "?lang=ru")
    page = Page(send(workbench, {}, "?lang=en", ("mine.corrections.csv", earlier.content)))
    assert named(page, D1) == "680"
    built = send(workbench, carried(page) | {B1: "8", "source": "made up, second", "download": "database"})
    (path := tmp_path / "mine.db").write_bytes(built.content)
    with closing(sqlite3.connect(path)) as database:
        evidence = dict(database.execute("select cell_id, evidence from cells where status = 'corrected'"))
    assert evidence.keys() == {D1, B1} and "made up, first" in evidence[D1] and "made up, second" in evidence[B1]
    served = Workbench(workbench.runner, path)
    again = lines(send(served, {D3: "280", "source": "made up, third", "download": "corrections"}))
    assert {line["value"] for line in again} == {"680", "8", "280"}


def test_markup_stays_text_and_nothing_is_left_on_the_server(workbench, tmp_path, monkeypatch):
    markup = '"><img src=x onerror=alert(1)>'
    copy = write_copy(tmp_path / "copy.txt", changes={("1", 340, "flange_diameter_mm"): f"68 {markup}"})
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    form = {"pasted": copy.read_text(encoding="utf-8"), "source": markup, "bolts.16.pitch_mm": markup}
    page = Page(send(workbench, form))
    assert "Values read from pasted text" in page.text and markup in page.text
    assert not any("onerror" in attributes for _, attributes in page.elements)
    assert list(scratch.iterdir()) == []


def test_a_refused_file_loses_no_entry(workbench, tmp_path):
    copy = write_copy(tmp_path / "copy.txt", captions=False)
    page = Page(send(workbench, {D1: "680"}, file=(copy.name, copy.read_bytes())))
    assert (page.status, named(page, D1)) == (400, "680")
    assert "“Which table”" in page.text and "--table" not in page.text
    assert "Values read" in Page(send(workbench, {"read_as": "1"}, file=(copy.name, copy.read_bytes()))).text
    assert send(workbench, {}, file=("big.html", b" " * (10 * 2**20 + 1))).status_code == 413


@pytest.mark.parametrize("draft", ["[", "[]", json.dumps({D1: [1]}), json.dumps({D1: []}), '{"cells.1.value":["1"]}'])
def test_a_damaged_form_is_refused(workbench, draft):
    page = Page(send(workbench, {"draft": draft}))
    assert (page.status, "the form arrived damaged" in page.text) == (400, True)


def test_behind_a_proxy_with_the_csrf_cookie(runner):
    proxied = Workbench(runner, datasette=Datasette([str(BUNDLED_DATABASE)], settings={"base_url": "/tools/"}))
    page = Page(send(proxied, {D1: "680"}, headers={"cookie": "ds_csrftoken=x"}))
    assert "filled: 1" in page.text
    addresses = [at[name] for _, at in page.elements for name in ("action", "formaction", "src") if name in at]
    assert all(address.startswith(("/tools/-/flangedb/", "?")) for address in addresses)


def test_the_held_lines_of_an_uploaded_file_come_back_until_their_cell_is_typed(workbench):
    form = {D1: "680", D3: "2800", "source": LABEL, "download": "corrections"}
    first = send(workbench, form | carried(Page(send(workbench, form))))
    page = Page(send(workbench, {}, file=("mine.corrections.csv", first.content)))
    form = carried(page) | {"held": named(page, "held"), "download": "corrections"}
    assert lines(send(workbench, form)) == lines(first)
    mended = lines(send(workbench, form | {D3: "280"}))
    assert {(line["value"], line["held_value"]) for line in mended} == {("680", ""), ("280", "")}
    for broken in ("[1]", "{", '[{"value": "1"}]', form["held"].replace('"reason":""', '"reason":"so"')):
        assert send(workbench, form | {"held": broken}).status_code == 400
