"""`flangedb serve` and the Datasette plugin."""

import json
import re
import shutil
import socket
import sqlite3
import subprocess
import sys
import urllib.request
from contextlib import closing

import pytest
from datasette.app import Datasette

from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.cli import main
from flangedb.web.server import create_datasette, read_metadata
from tests import CHECKOUT

METADATA = read_metadata()["databases"]["flangedb"]


@pytest.fixture(scope="module")
def client(runner):
    def client(datasette):
        runner.run(datasette.invoke_startup())
        return lambda path, **params: runner.run(datasette.client.get(path, params=params or None))

    return client


@pytest.fixture(scope="module")
def get(client):
    return client(create_datasette(BUNDLED_DATABASE))


def canned(get, name, **params):
    return get(f"/flangedb/{name}.json", _shape="array", **params).json()


def cell_html(page, column):
    return re.search(rf'<td class="col-{column}[ "].*?</td>', page.text, re.DOTALL)[0]


def test_every_page_opens_with_its_title_or_description(get):
    for name in [*METADATA["tables"], *METADATA["queries"]]:
        page = get(f"/flangedb/{name}", _size="2")
        assert page.status_code == 200, name
        assert 'class="metadata-description"' in page.text, name
        assert "message-error" not in page.text, name
    assert "repaired from a damaged scan" in get("/").text
    assert get("/-/flangedb/style.css").headers["content-type"].startswith("text/css")


@pytest.mark.parametrize(
    ("typed", "size", "note"),
    [
        ("340", "shaft-340", "Exact"),
        ("Ø340 мм", "shaft-340", "Exact"),
        ("340,5", "shaft-360", "340.5 mm is between sizes: this is the next larger"),
        ("340.0001", "shaft-360", "next larger"),
        ("1100", "shaft-1100", "Exact"),
        ("1101", None, "out of range: our copy has 90 to 1100 mm"),
        ("89", None, "out of range"),
        ("-340", None, "out of range"),
        ("1,050", None, "Type one diameter"),
        ("nan", None, "Type one diameter"),
        ("", None, "Type one diameter"),
    ],
)
def test_size_for_a_diameter(get, typed, size, note):
    shaft, half_coupling = canned(get, "size_for_diameter", diameter_mm=typed)
    assert (shaft["series"], half_coupling["series"], shaft["size_id"]) == ("shaft", "half-coupling", size)
    assert note in shaft["note"]


@pytest.mark.parametrize("typed", ["M72", "72", " м72 х 4,0", "М72×4"])
def test_sizes_that_use_a_bolt(get, typed):
    rows = canned(get, "sizes_for_bolt", thread=typed)
    assert "shaft-340" in [row["size_id"] for row in rows]  # the standard's example has f_n = 3.42, which is M72
    assert {row["thread_diameter_mm"] for row in rows} == {72}


@pytest.mark.parametrize("typed", ["M72x6", "M73", "72; drop", ""])
def test_a_bolt_that_the_standard_lacks_gets_the_list(get, typed):
    (row,) = canned(get, "sizes_for_bolt", thread=typed)
    assert row["size_id"] is None
    assert "M64x4, M72x4" in row["note"]


def test_repairs_and_findings(get):
    repairs = {row["cell_id"]: row for row in canned(get, "repairs")}
    assert len(repairs) == get("/flangedb/repaired_cells.json", _size="1").json()["filtered_table_rows_count"]
    across_flats = repairs["bolts.24.across_flats_mm"]
    assert (across_flats["scanned_text"], across_flats["value"]) == ("35", 36)
    assert any(row["found"] == "3.01" and row["unsafe_side"] == "yes" for row in canned(get, "findings_explained"))


@pytest.mark.parametrize(
    "path",
    ["joint_sizes/shaft-340", "joint_details?size_id=shaft-340", "size_for_diameter?diameter_mm=340"],
)
def test_evidence_is_one_click_away(get, path):
    html = cell_html(get(f"/flangedb/{path}"), "bolt_circle_mm")
    assert re.sub("<.*?>", "", html) == "520 recovered"
    evidence = get(re.search('href="(.*?)"', html)[1]).text
    assert "joint_sizes.shaft-340.bolt_circle_mm" in evidence
    assert "wrong or blank in the scan" in evidence


def test_a_size_links_to_its_bolt(get):
    assert 'href="/flangedb/bolts/72"' in cell_html(get("/flangedb/joint_sizes/shaft-340"), "thread_diameter_mm")


def test_a_second_value_is_shown_beside_the_first(get):
    assert "also 54" in cell_html(get("/flangedb/joint_sizes/half-coupling-30"), "recess_diameter_mm")


def test_unknown_is_said_and_its_estimate_is_marked(get):
    cell = get("/flangedb/unknown_cells.json", _shape="array", estimate__notnull="1", _size="1").json()[0]
    html = cell_html(get(f"/flangedb/{cell['table_name']}/{cell['row_key']}"), cell["column_name"])
    assert re.sub("<.*?>", "", html).startswith(f"unknown estimate ≈\u00a0{cell['estimate']:g}")


def test_a_computed_value_does_not_borrow_a_status(get):
    sql = "SELECT size_id, bolt_circle_mm + 1 AS bolt_circle_mm FROM joint_sizes WHERE size_id = 'shaft-340'"
    assert cell_html(get("/flangedb", sql=sql), "bolt_circle_mm").endswith(">521</td>")


def test_any_file_name_gets_the_metadata_and_text_stays_text(client, tmp_path):
    path = shutil.copy(BUNDLED_DATABASE, tmp_path / "мои #2 100%25.sqlite")
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("""UPDATE cells SET evidence = '"><b>mine'""")
    datasette = create_datasette(path)
    page = client(datasette)("/flangedb/joint_sizes", size_id="shaft-340").text
    assert "D2. Bolt circle" in page
    assert "&lt;b&gt;mine" in page and "<b>mine" not in page
    with closing(datasette.get_database("flangedb").connect(write=True)) as connection:  # noqa: SIM117
        with pytest.raises(sqlite3.OperationalError, match="readonly"):
            connection.execute("DELETE FROM cells")


@pytest.mark.usefixtures("get")  # registers the plugin
def test_the_plugin_leaves_other_databases_alone(client, tmp_path):
    path = tmp_path / "flangedb.db"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("CREATE TABLE things (size_id, value); INSERT INTO things VALUES ('a', 2.0)")
    get = client(Datasette([str(path)]))
    page = get("/flangedb/things")
    assert "style.css" not in page.text
    assert cell_html(page, "size_id").endswith(">a</td>")
    assert get("/-/flangedb/style.css").status_code == 404
    assert "no such function" in get("/flangedb.json", sql="SELECT flangedb_mm('1')").json()["error"]


def test_a_busy_port_is_one_message(capsys):
    with socket.create_server(("127.0.0.1", 0)) as other:
        assert main(["serve", "--port", str(other.getsockname()[1])]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "is in use" in line


@pytest.mark.parametrize(
    ("words", "message"),
    [(["--port", "70000"], "0 to 65535"), (["--host", ""], "empty"), (["--db", "none.db"], "no database at")],
)
def test_bad_options(capsys, words, message):
    assert main(["serve", *words]) == 2
    assert message in capsys.readouterr().err


def test_the_command_serves_this_machine_only():
    command = [sys.executable, "-m", "flangedb", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", cwd=CHECKOUT) as server:
        try:
            url = re.search(r"(http://127\.0\.0\.1:\d+)/-/flangedb/", server.stdout.readline())[1]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(f"{url}/flangedb/joint_sizes/shaft-340.json?_shape=array", timeout=30) as response:
                assert json.load(response)[0]["bolt_count"] == 10
        finally:
            server.terminate()
