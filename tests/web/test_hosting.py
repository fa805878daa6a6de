"""The workbench beside other databases, on a file that changes, and behind a proxy."""

import os
import shutil
import sqlite3
from contextlib import closing
from urllib.parse import urljoin, urlsplit

import pytest
from datasette.app import Datasette

from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.web.server import create_datasette
from tests.terminal import flangedb_command
from tests.workbench import Page, Workbench

pytestmark = pytest.mark.usefixtures("workbench")  # registers the plugin

TABLE = {"data": {"name": "lookup"}, "files": {"file": ("a.csv", b"shaft_diameter_mm\n340\n")}}
EDIT = """UPDATE joint_sizes SET bolt_circle_mm = {0} WHERE size_id = 'shaft-340';
UPDATE cells SET value = {0}, evidence = 'circle of {0}' WHERE cell_id = 'joint_sizes.shaft-340.bolt_circle_mm'"""


def with_bolt_circle(path, millimetres):
    shutil.copy(BUNDLED_DATABASE, path)
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(EDIT.format(millimetres))
    return str(path)


def bolt_circle(site, root=""):
    return site.send("GET", f"{root}api/lookup?diameter_mm=340").json()["values"]["bolt_circle_mm"]


def uploaded(site, root=""):
    return site.send("GET", Page(site.send("POST", f"{root}batch", **TABLE)).link_to("/results")).text


@pytest.mark.parametrize("crossdb", [False, True])
def test_each_database_has_its_own_workbench(runner, tmp_path, crossdb):
    with closing(sqlite3.connect(tmp_path / "other.db")) as connection:
        connection.execute("CREATE TABLE things (a)")
    files = [with_bolt_circle(tmp_path / "yard.db", 521), with_bolt_circle(tmp_path / "мой 2.db", 522)]
    site = Workbench(runner, datasette=Datasette([str(tmp_path / "other.db"), *files], crossdb=crossdb))
    second = "db/~D0~BC~D0~BE~D0~B9+2/"
    assert [bolt_circle(site, root) for root in ("", "db/yard/", second)] == [521, 521, 522]
    assert ",522," in uploaded(site, second)
    assert "circle of 522" in site.open(f"{second}find", q="340").text
    assert site.send("GET", f"{second}api/openapi.json").json()["servers"] == [{"url": f"/-/flangedb/{second}api"}]
    assert site.open("/").link_to(second) == f"/-/flangedb/{second}"
    assert [site.open(f"db/{name}/").status for name in ("other", "_memory", "none")] == [404] * 3


def test_a_private_database_is_neither_served_nor_named(runner, tmp_path):
    files = [with_bolt_circle(tmp_path / f"{name}.db", 521) for name in ("yard", "secret")]
    site = Workbench(runner, datasette=Datasette(files, metadata={"databases": {"secret": {"allow": False}}}))
    assert site.open("db/secret/api/lookup", diameter_mm=340).status == 403
    assert "secret" not in site.open("").response.text + site.open("/").response.text


def replace(new, path):
    os.replace(new, path)  # noqa: PTH105


def copy_with_the_old_date(new, path):
    os.utime(new, ns=(path.stat().st_atime_ns, path.stat().st_mtime_ns))
    shutil.copy2(new, path)


@pytest.mark.skipif(os.name == "nt", reason="Windows does not let an open file be replaced")
@pytest.mark.parametrize(
    ("host", "change"),
    [
        (create_datasette, replace),
        (create_datasette, copy_with_the_old_date),
        (lambda path: Datasette([path], crossdb=True), replace),
        (lambda path: Datasette(immutables=[path], settings={"num_sql_threads": 0}), replace),
    ],
)
def test_nothing_is_answered_from_a_replaced_file(runner, tmp_path, host, change):
    path = tmp_path / "flangedb.db"
    site = Workbench(runner, datasette=host(with_bolt_circle(path, 521)))
    call = "flangedb_calc('preload', json_object('shaft_diameter_mm', 340, 'torque_knm', 300))"

    def assert_answers(circle):
        assert bolt_circle(site) == circle
        assert f",{circle}," in uploaded(site)
        for page in ("size/shaft/340", "/flangedb/joint_sizes/shaft-340"):
            assert f"circle of {circle}" in site.open(page).response.text
        sql = f"SELECT bolt_circle_mm, {call} FROM joint_sizes WHERE size_id = 'shaft-340'"
        ((found, result),) = site.open("/flangedb.json", sql=sql).response.json()["rows"]
        assert (found, "preload_kn" in result) == (circle, True)
        if site.datasette.crossdb:
            sql = "SELECT bolt_circle_mm FROM flangedb.joint_sizes WHERE size_id = 'shaft-340'"
            assert site.open("/_memory.json", sql=sql).response.json()["rows"] == [[circle]]

    assert_answers(521)
    change(with_bolt_circle(tmp_path / "new.db", 522), path)
    assert_answers(522)


def test_an_edit_that_is_still_in_the_log_is_seen(runner, tmp_path):
    path = with_bolt_circle(tmp_path / "my.db", 521)
    with closing(sqlite3.connect(path)) as editor:
        editor.execute("PRAGMA journal_mode = wal")
        site = Workbench(runner, path)
        assert bolt_circle(site) == 521
        editor.executescript(EDIT.format(522))
        assert bolt_circle(site) == 522


@pytest.mark.skipif(os.name == "nt", reason="Windows does not let an open file be deleted")
def test_a_lost_or_broken_file_is_said_until_it_is_back(runner, tmp_path):
    path = tmp_path / "my.db"
    site = Workbench(runner, with_bolt_circle(path, 521))
    assert bolt_circle(site) == 521
    for damage, message in ((path.unlink, "no database at"), (lambda: path.write_text("x" * 999), "not a flangedb")):
        damage()
        for page in map(site.open, ("", "api/lookup?diameter_mm=340", "/flangedb/joint_sizes")):
            assert (page.status, message in page.text) == (503, True)
    with_bolt_circle(path, 522)
    assert "circle of 522" in site.open("/flangedb/joint_sizes/shaft-340").response.text


@pytest.mark.parametrize("base", ["/yard/tools/", "/flangedb/"])
def test_every_address_stays_under_the_base_url(runner, base):
    site = Workbench(runner, datasette=create_datasette(base_url=base))
    own = ["", "find?q=340", "find?q=35", "find?q=8.8", "find?q=M24", "steel?grade=35", "calc", "select", "verify"]
    own += ["calc/preload?shaft_diameter_mm=340&torque_knm=300&lang=ru", "batch", "none", "size/shaft/340"]
    own += ["joint?torque_knm=300&shaft_tensile_mpa=600"]
    tables = ["", "flangedb", "flangedb/joint_sizes/shaft-340", "flangedb/size_for_diameter?diameter_mm=340"]
    pages = [*map(site.open, own + [base + path for path in tables]), Page(site.send("POST", "batch", **TABLE))]
    addresses = {
        urljoin(str(page.address), attributes.get(name) or "")
        for page in pages
        for _, attributes in page.elements
        for name in ("href", "src", "action")
    }
    paths = {urlsplit(address).path for address in addresses if urlsplit(address).hostname == "localhost"}
    assert [path for path in paths if not path.startswith(base)] == []
    for path in {f"{base}-/flangedb/", *(path for path in paths if path.endswith((".css", ".js")))}:
        assert (path in paths, site.open(path).status) == (True, 200)
    assert site.send("GET", "api/openapi.json").json()["servers"] == [{"url": f"{base}-/flangedb/api"}]
    assert f"Path={base};" in site.open("", lang="ru").response.headers["set-cookie"]


def test_cors(runner, workbench):
    site = Workbench(runner, datasette=create_datasette(base_url="/yard/", cors=True))
    preflight = site.send("OPTIONS", "api/calc/preload")
    assert preflight.status_code == 200
    assert "POST" in preflight.headers["access-control-allow-methods"]
    assert "Content-Type" in preflight.headers["access-control-allow-headers"]
    paths = ("api/lookup?diameter_mm=340", "api/lookup", "api/none", "db/none/", "/yard/flangedb/bolts.json")
    for response in (preflight, site.send("POST", "api/select", json={}), *(site.send("GET", path) for path in paths)):
        assert response.headers["access-control-allow-origin"] == "*"
    for method in ("GET", "OPTIONS"):
        assert "access-control-allow-origin" not in workbench.send(method, "api/calc").headers


@pytest.mark.parametrize("base", ["https://yard.example/tools/", "/a b/", "/../", "/?a"])
def test_a_base_url_is_a_plain_path(base):
    flangedb_command("serve", "--base-url", base).assert_refused("such as /tools/")
