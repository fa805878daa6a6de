"""Uploading a table."""

import io

import pytest
from datasette.app import Datasette
from openpyxl import load_workbook

from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.spreadsheets.batches.jobs import JOB_NAMES
from flangedb.web.pages.results_store import MOST_KEPT, ResultsStore
from tests.workbench import Page

TABLE = "Судно;Диаметр вала, мм;Крутящий момент, кН·м\nОка;340;300,4\nНева;340;3000\nДон;340;<i>\n".encode("cp1251")
MEGABYTE = 1 << 20
MULTIPART = {"content-type": "multipart/form-data; boundary=x"}


def upload(workbench, content=TABLE, filename="валы.csv", **form):
    return Page(workbench.send("POST", "batch", data={"name": "preload", **form}, files={"file": (filename, content)}))


def test_failures_are_shown_and_the_results_download_in_the_files_own_dialect(workbench):
    page = upload(workbench)
    assert "3rows 1passed 1a check fails 1bad input" in page.text
    assert "4“Torque” Mk: '<i>' is not a number" in page.text
    assert "3not met: “Shear alone does not yield the bolt”, Pk ≤ Ps (1155 > 552 kN)" in page.text
    results = workbench.send("GET", page.link_to("/results"))
    assert results.headers["content-disposition"].endswith("UTF-8''%D0%B2%D0%B0%D0%BB%D1%8B-results.csv")
    assert ";115,654;" in results.content.decode("utf-8-sig").splitlines()[1]  # P_k = 0.5·0.77·300.4


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("name", JOB_NAMES)
def test_every_sample_runs(workbench, name, lang):
    sample = workbench.send("GET", "batch/sample.xlsx", params={"name": name, "lang": lang}).content
    page = upload(workbench, sample, "sample.xlsx", name=name)
    assert "0a check fails 0bad input" in page.text
    assert load_workbook(io.BytesIO(workbench.send("GET", page.link_to("/results")).content)).active.max_row == 2


def test_a_doubtful_column_is_refused_in_the_forms_words_and_can_be_kept(workbench):
    table = b"shaft_diameter_mm,torque_knm,trust_kn\n340,300,5"
    page = upload(workbench, table, format="xlsx")
    assert (page.status, "'trust_kn' looks like a misspelt “Propeller thrust”" in page.text) == (400, True)
    assert {"value": "xlsx", "selected": None} in page.all("option")
    assert "Every row passes" in upload(workbench, table, keep="other\r\ntrust_kn").text


def test_the_files_name_is_text_and_never_a_path(workbench):
    page = upload(workbench, filename="../../<blink>.csv")
    assert ("<blink>.csv" in page.text, page.all("blink")) == (True, [])
    assert "flangedb-" not in upload(workbench, b"", "empty.csv").text


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"data": {"name": "preload"}},
        {"json": {"name": "preload"}},
        {"content": b"--x\r\nbroken", "headers": MULTIPART},
        {"content": b"--x\r\nA: b\r\n\r\nc\r\n--x--\r\n", "headers": MULTIPART},
        {"content": b"abc", "headers": {"content-type": "multipart/form-data"}},
        {"content": b"abc", "headers": {"content-type": "application/octet-stream"}},
        {"data": {"name": "nothing"}, "files": {"file": ("a.csv", TABLE)}},
        {"data": {"name": "preload"}, "files": {"file": ("a.xlsx", b"PK\x03\x04")}},
        {"data": {"name": "preload"}, "files": [("file", ("a.csv", TABLE))] * 50},
    ],
)
def test_a_broken_upload_gets_a_message(workbench, options):
    page = Page(workbench.send("POST", "batch", **options))
    assert (page.status, {"class": "problem", "role": "alert"} in page.all("p")) == (400, True)


@pytest.mark.parametrize(("headers", "most_read"), [({"content-length": str(50 * MEGABYTE)}, 0), ({}, 11)])
def test_an_oversized_file_is_refused_before_it_is_read_whole(workbench, headers, most_read):
    sent = []

    async def body():
        for _ in range(50):
            sent.append(1)
            yield bytes(MEGABYTE)

    page = Page(workbench.send("POST", "batch", content=body(), headers=MULTIPART | headers))
    assert (page.status, "over 10 MB" in page.text, len(sent)) == (413, True, most_read)


def test_the_limit_is_on_the_file_itself(workbench):
    table = b"shaft_diameter_mm,torque_knm\n340,300\n" + (b" " * 999 + b"\n") * 11_000
    assert [upload(workbench, table[: 10 * MEGABYTE + extra]).status for extra in (0, 1)] == [200, 413]


def test_an_upload_with_cookies_under_a_base_url(runner):
    datasette = Datasette([str(BUNDLED_DATABASE)], settings={"base_url": "/pre/"})
    runner.run(datasette.invoke_startup())
    form = {"data": {"name": "preload"}, "files": {"file": ("a.csv", TABLE)}, "headers": {"cookie": "a=b"}}
    response = runner.run(datasette.client.post("/-/flangedb/batch", **form))
    assert response.headers["location"].startswith("/pre/-/flangedb/batch/")


def test_only_the_latest_results_are_kept(workbench):
    store = ResultsStore()
    folders = [store.new_folder() for _ in range(MOST_KEPT + 1)]
    for folder in folders:
        store.keep(folder, "results")
    assert [(folder.exists(), store.get(folder.name)) for folder in folders[:2]] == [(False, None), (True, "results")]
    assert "Upload the file again" in workbench.open("batch/0123abcd").text


def test_answers_about_one_file_do_not_carry_over_to_another(workbench):
    answers = {"answered_for": "preload", "heading-0": "Load", "column-0": "own"}
    assert upload(workbench, b"shaft_diameter_mm,torque_knm,Load\n340,300,6000", **answers).status == 400


def test_a_file_that_is_no_longer_held_is_asked_for(workbench):
    assert "Choose it again" in upload(workbench, b"", "", held="0123").text


def test_a_table_of_joints_is_verified_and_its_columns_shown(workbench):
    def verify(content, filename="joints.csv", **form):
        return Page(workbench.send("POST", "verify/table", data=form, files={"file": (filename, content)}))

    refused = verify(b"<b>Ship;D;PCD;Thickness, mm\nOka;340;460;80\nDon;340;x;80\n")
    assert (refused.status, "in doubt" in refused.text) == (400, True)
    held = next(field["value"] for field in refused.all("input") if field.get("name") == "held")
    page = verify(b"", "", held=held, **{"heading-0": "Thickness, mm", "column-0": "own"})
    assert "Some checks fail" in page.text  # the standard's bolt circle is 520
    assert ("= 460" in page.text, "'x' is not a number" in page.text, "<b>Ship" in page.text) == (True, True, True)
    assert "→" not in page.text  # nothing was converted
    assert "choose its input too" in verify(b"", "", held=held, **{"heading-0": "PCD", "unit-0": "cm"}).text
    assert "flangedb-" not in verify(b"", "empty.csv").text
