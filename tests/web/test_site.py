"""Datasette's own pages: one frame, the reader's language, and nothing else changed."""

import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import datasette
import pytest
from datasette.app import Datasette

from flangedb.catalog.database import BUNDLED_DATABASE, connect
from flangedb.web.descriptions import describe, describe_column, read_metadata
from flangedb.web.site import russian
from tests.workbench import Page, Workbench

QUERIES = read_metadata()["databases"]["flangedb"]["queries"]
with closing(connect(BUNDLED_DATABASE)) as _connection:
    TABLES = [row[0] for row in _connection.execute("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')")]
RUSSIAN = {"accept-language": "ru-RU,ru;q=0.9"}


@pytest.fixture(scope="module")
def site(runner):
    return Workbench(runner)


def fresh(site, path, **options):
    """A request of a reader who has chosen nothing yet."""
    return Page(site.send("GET", path, **options))


@pytest.mark.parametrize("name", [*TABLES, *QUERIES])
def test_each_is_described_in_both_languages(name):
    english, in_russian = describe(name, "en"), describe(name, "ru")
    for key in ("title", "description"):
        assert english.get(key), f"metadata.yml has no {key}"
        assert re.search("[а-я]", in_russian[key]), f"flangedb/web/descriptions/russian.yml has no {key}"
    assert [column for column in english["columns"] if not describe_column(name, column, "ru")] == []


def test_each_is_linked_from_the_home_page_and_the_database(site):
    for page in (site.open(""), site.open("/flangedb")):
        assert {f"/flangedb/{name}" for name in [*TABLES, *QUERIES]} <= {link["href"] for link in page.all("a")}


def test_every_translated_phrase_is_still_there():
    templates = "".join(path.read_text("utf-8") for path in Path(datasette.__file__).parent.glob("templates/*.html"))
    assert [phrase for phrase in russian.phrases()["templates"] if phrase not in templates] == []
    sql = "".join(query["sql"] for query in QUERIES.values())
    assert [phrase for phrase in russian.phrases()["sql"] if phrase not in sql] == []


@pytest.mark.parametrize(
    "path", ["/", "/flangedb", "/flangedb/nuts", "/flangedb/bolts/72", "/flangedb/sizes_for_bolt", "/flangedb/none"]
)
def test_each_kind_of_page_has_the_navigation_in_the_readers_language(site, path):
    for lang, label, other in (("en", "Proofread", "ru"), ("ru", "Сверка", "en")):
        page = fresh(site, path, headers={"accept-language": lang})
        assert page.all("html") == [{"lang": lang}]
        assert label in page.text
        assert {"/-/flangedb/standard", f"?lang={other}"} <= {link["href"] for link in page.all("a")}
        assert "Accept-Language" in page.response.headers["vary"]


def test_the_language_switch_is_no_filter_and_holds_for_the_whole_site(site):
    page = site.open("/flangedb/joint_sizes", series="shaft", shaft_diameter_mm="340", lang="ru")
    assert "1 строка (Ряд = вал; Диаметр шейки вала D, мм = 340)" in page.text
    assert "520 восстановлено" in page.text
    assert page.link_to("lang=en") == "?series=shaft&shaft_diameter_mm=340&lang=en"
    assert re.search("flangedb_lang=ru;[^,]* Path=/;", page.response.headers["set-cookie"])
    assert "no-store" in page.response.headers["cache-control"]
    assert "Выгрузка" in fresh(site, "/flangedb/nuts", headers={"cookie": "flangedb_lang=ru"}).text


def test_a_filter_takes_the_word_that_the_page_shows(site):
    assert "1 строка" in site.open("/flangedb/joint_sizes", series="вал", shaft_diameter_mm="340", lang="ru").text


def test_canned_queries_answer_in_russian(site):
    assert (
        "340,5 мм — между типоразмерами"
        in site.open("/flangedb/size_for_diameter", diameter_mm="340,5", lang="ru").text
    )
    loads = {"torque_knm": "300", "series": "вал", "bolt_type": "конический", "lang": "ru"}
    text = site.open("/flangedb/preload_for_every_size", **loads).text
    assert "Крутящий момент" in text and "НЕ ПРОХОДИТ" in text


@pytest.mark.parametrize("path", ["bolts.csv", "sizes_for_bolt.json?_shape=array", "none.json", "sizes_for_bolt.csv"])
def test_json_and_csv_are_the_same_for_every_reader(site, path):
    assert site.send("GET", f"/flangedb/{path}", headers=RUSSIAN).text == site.send("GET", f"/flangedb/{path}").text


def test_an_error_is_worded_and_stays_text(site):
    page = site.open("/flangedb", sql="SELECT * FROM [<b>x]", lang="ru")
    assert "нет таблицы: <b>x" in page.text and page.all("b") == []
    page = site.open("/flangedb/bolts", _sort="<b>x", lang="ru")
    assert "Нельзя сортировать по столбцу <b>x" in page.text and page.all("b") == []


@pytest.mark.usefixtures("site")  # registers the plugin
def test_beside_another_database_under_a_base_url(runner, tmp_path):
    with closing(sqlite3.connect(tmp_path / "yard.db")) as connection:
        connection.executescript("CREATE TABLE bolts (lang); INSERT INTO bolts VALUES ('ru'), ('en')")
    files = [str(tmp_path / "yard.db"), str(shutil.copy(BUNDLED_DATABASE, tmp_path / "mine.db"))]
    reworded = {"databases": {"mine": {"tables": {"nuts": {"description": "Our own words"}}}}}
    both = Workbench(runner, datasette=Datasette(files, metadata=reworded, settings={"base_url": "/t/"}))
    for path in ("/t/", "/t/yard", "/t/yard/bolts?lang=ru", "/t/yard/none"):
        response = both.send("GET", path, headers=RUSSIAN)
        assert "Powered by" in response.text and "workbench.css" not in response.text
        assert "flangedb_lang" not in response.headers.get("set-cookie", "")
    assert "1 row where lang" in both.open("/t/yard/bolts?lang=ru").text
    ours = both.open("/t/mine/nuts", lang="ru")
    assert "Гайки: таблица 4" in ours.text and "Our own words" in ours.text
    assert ours.link_to("standard") == "/t/-/flangedb/standard?lang=ru"


@pytest.mark.parametrize(
    ("count", "word"), [(1, "строка"), (3, "строки"), (11, "строк"), (112, "строк"), (21, "строка")]
)
def test_russian_plurals(count, word):
    assert russian.count_rows(count) == f"{count} {word}"
