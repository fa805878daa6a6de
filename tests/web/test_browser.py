"""The workbench in Chromium, against a real `flangedb serve`."""

import os
import re
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import CHECKOUT
from tests.pdfs import Pdf

CHROMIUM = os.environ.get("FLANGEDB_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no browser: install chromium, or set FLANGEDB_CHROMIUM")
expect.set_options(timeout=60_000)  # other tests share the cores


@pytest.fixture(scope="module")
def home():
    command = [sys.executable, "-m", "flangedb", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", cwd=CHECKOUT) as server:
        try:
            yield re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--no-proxy-server", "--disable-quic"])


@pytest.fixture
def page(browser, home):
    with browser.new_context(locale="en-GB") as context:
        page, problems = context.new_page(), []
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda request: request.url.startswith(home.split("/-/")[0]) or problems.append(request.url))
        page.goto(home)
        yield page
        assert problems == []


def test_from_engine_data_to_the_downloaded_package(page):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.get_by_label("Power").fill("4440")
    page.get_by_label("Shaft speed").fill("173")
    page.get_by_label("Tensile strength of the shaft").fill("570")
    page.get_by_role("button", name="Calculate").click()
    # UR M68: 100·∛(4440/173 · 560/730) = 270.02 mm, so the next size.
    expect(page.locator(".verdict")).to_contain_text("PASS. The smallest joint that passes: shaft 280 mm")
    for shown in (".verdict", ".drawing > svg", ".downloads", ".drawing-files", "#shaft_diameter_mm"):
        expect(page.locator(shown)).to_be_in_viewport(ratio=1)
    expect(page.get_by_label("Ship, order")).to_be_hidden()
    page.get_by_text("For the documents").click()
    page.get_by_label("Ship, order").fill("Hull <712>")
    page.get_by_role("button", name="Calculate").click()
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("link", name="Download the package").click()
    with ZipFile(download.value.path()) as package:
        assert {"tightening-card.pdf", "flange.dxf", "bolt.pdf", "parts-list.xlsx"} <= set(package.namelist())
        assert "Hull <712>" in Pdf(package.read("calculation.pdf"))
    page.locator("#calculations").get_by_role("link", name=re.compile("astern")).click()
    expect(page.get_by_label("Shaft diameter", exact=False).first).to_have_value("280")
    expect(page.locator(".verdict")).to_contain_text("All checks hold")


def test_from_a_diameter_to_a_printed_report_by_keyboard(page):
    page.keyboard.type("Ø340")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Shaft flange joint, D = 340 mm")
    expect(page.locator(".drawing svg")).to_contain_text("520")
    page.get_by_label("Torque").focus()
    for value in ("300", "600", "50", "20", "30", "280", "0,6"):  # the example of Appendix 1
        page.keyboard.type(value)
        page.keyboard.press("Tab")
    page.get_by_label("Torque").press("Enter")
    expect(page.locator(".verdict")).to_contain_text("All checks hold")
    assert "pitch_mm" not in page.url
    page.goto(page.url)
    page.get_by_role("link", name="Printable report").press("Enter")
    # P_k = 0.1·50 + 0.5·0.77·300.
    expect(page.locator("[data-name=tangential_force_kn]")).to_contain_text("120.5 kN")
    width, height = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", page.pdf(prefer_css_page_size=True)).groups()
    assert (float(width), float(height)) == pytest.approx((595.3, 841.9), abs=1)


def test_a_form_error_in_russian(page, home):
    page.get_by_role("link", name="Русский").click()
    page.goto(home + "calc/preload")
    page.get_by_label("Диаметр шейки вала").fill("340")
    page.get_by_label("Крутящий момент").fill("<b>много</b>")
    page.get_by_role("button", name="Рассчитать").click()
    expect(page.get_by_label("Крутящий момент")).to_have_accessible_description(re.compile("'<b>много</b>' — не число"))
    expect(page.get_by_label("Диаметр шейки вала")).to_have_value("340")
    page.get_by_label("Крутящий момент").fill("300,4")
    page.get_by_role("button", name="Рассчитать").click()
    expect(page.locator(".verdict")).to_contain_text("Все проверки пройдены")
    page.get_by_label("Крутящий момент").fill("900")
    page.get_by_role("link", name="English").click()
    expect(page.get_by_label("Torque")).to_have_value("900")


def test_an_upload_with_cookies_on(page, home, tmp_path):
    page.context.add_cookies([{"name": "ds_csrftoken", "value": "from-another-datasette", "url": home}])
    table = tmp_path / "валы.csv"
    table.write_text("Диаметр вала, мм;Крутящий момент, кН·м\n340;300,4\n340;3000\n", encoding="cp1251")
    page.get_by_role("link", name="Batch").click()
    page.get_by_label("File:").set_input_files(table)
    page.get_by_role("button", name="Calculate").click()
    expect(page.get_by_role("row", name="not met")).to_contain_text("3")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the results").click()
    assert ";115,654;" in download.value.path().read_text(encoding="utf-8-sig")


def test_a_doubtful_column_is_assigned_and_the_file_runs_again(page, tmp_path):
    table = tmp_path / "валы.csv"
    table.write_text("Судно;Диаметр вала, мм;Мкр, кН·м;Нагрузка;Реакция, кН\nОка;340;300;600;7\n", encoding="cp866")
    page.get_by_role("link", name="Batch").click()
    page.get_by_label("File:").set_input_files(table)
    page.get_by_text("Reading the file").click()
    page.get_by_label("Encoding").select_option("cp866")
    page.get_by_role("button", name="Calculate").click()
    page.get_by_label("Нагрузка").select_option("thrust_kn")
    page.get_by_label("Unit of column 1").fill("tf")
    page.get_by_label("Реакция, кН").select_option("own")
    page.get_by_role("button", name="Run again").click()
    expect(page.locator("#columns").get_by_role("row", name="Нагрузка")).to_contain_text("tf → kN")
    expect(page.locator("#columns").get_by_role("row", name="Реакция")).to_contain_text("your own")
    expect(page.locator("#defaulted")).to_contain_text("Shear force")
    expect(page.locator("#defaulted")).not_to_contain_text("thrust")
    expect(page.locator(".verdict-box")).to_contain_text("Some rows do not pass")  # 600 tf is 5884 kN
    page.get_by_text("Read a column differently").click()
    page.get_by_label("Unit of column 1").fill("")
    page.get_by_role("button", name="Run again").click()
    expect(page.locator(".verdict-box")).to_contain_text("Every row passes")


@pytest.mark.parametrize(
    "path",
    [
        "?",
        "joint?torque_knm=300&shaft_tensile_mpa=600&",
        "size/shaft/340?",
        "calc/coupling?torque_nm=900&shaft_diameter_mm=90&",
        "verify?",
        "batch?",
    ],
)
def test_no_page_scrolls_sideways_on_a_phone(page, home, path):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"{home}{path}lang=ru")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_data_table_in_russian(page, home):
    page.goto(f"{home}size/shaft/340")
    assert page.locator(".drawing").evaluate("drawing => drawing.scrollWidth - drawing.clientWidth") == 0
    page.get_by_role("link", name="Data tables").click()
    page.get_by_role("link", name="Flanges: Tables 1 and 2").click()
    page.get_by_role("link", name="Русский").click()
    page.locator("[name=_filter_column]").select_option(label="Ряд")
    page.locator("[name=_filter_value]").fill("вал")
    page.get_by_role("button", name="Применить").click()
    expect(page.get_by_role("heading", name="Ряд = вал")).to_be_visible()
    expect(page.locator("td.col-series", has_text="полумуфта")).to_have_count(0)
    page.locator("th.col-bolt_count svg").click()
    expect(page.get_by_role("link", name="По убыванию")).to_be_visible()
    page.get_by_role("link", name="Подбор").click()
    expect(page.locator("html")).to_have_attribute("lang", "ru")
    page.set_viewport_size({"width": 360, "height": 700})
    page.go_back()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
