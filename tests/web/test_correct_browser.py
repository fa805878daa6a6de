"""Proofreading in Chromium. Every value entered here is MADE UP: none is the standard's."""

import pytest
from playwright.sync_api import expect

import flangedb
from tests.copies import LABEL, write_copy
from tests.web import test_browser
from tests.web.test_browser import browser, home  # noqa: F401

pytestmark = test_browser.pytestmark
PATIENCE = 90_000
PASTE = """(field, flavours) => {
  const clipboardData = new DataTransfer();
  for (const [type, text] of Object.entries(flavours)) clipboardData.setData(type, text);
  field.focus();
  field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


@pytest.fixture
def page(browser, home):  # noqa: F811
    with browser.new_context(locale="en-GB") as context:
        page, problems = context.new_page(), []
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda request: request.url.startswith(home) or problems.append(request.url))
        page.goto(f"{home}correct")
        yield page
        assert problems == []


def cell(page, name):
    return page.get_by_label(name, exact=True)


def downloaded(page, path):
    with page.expect_download() as download:
        page.locator("button[value=database]").click()
    download.value.save_as(path)
    return path


def test_from_typing_to_a_card_with_no_estimate_left(page, tmp_path):
    assert flangedb.lookup(340).estimates
    page.get_by_label("Your copy", exact=True).fill(LABEL)
    cell(page, "D1 of shaft 340").focus()
    for text, key in (("680", "Tab"), ("280", "Tab"), ("8,0", "Enter")):
        page.keyboard.type(text)
        page.keyboard.press(key)
    expect(cell(page, "b1 of shaft 360")).to_be_focused()
    expect(page.locator("#tally")).to_contain_text("filled: 3", timeout=PATIENCE)
    expect(page.locator("#row-340")).to_contain_text("Relations that hold")
    page.get_by_role("button", name="Appendix 1, Table 1").click()
    # R_T = 0.035·(680³ − 280³ − 2·10·75²·520)/(680² − 280² − 10·75²)/100 = 0.250 dm
    cell(page, "R_T of shaft 340").fill("0,250")
    page.get_by_role("button", name="Русский").click()
    expect(page.get_by_role("heading", name="Приложение 1, таблица 1")).to_be_visible(timeout=PATIENCE)
    expect(page.locator("#tally")).to_contain_text("заполнено: 4")
    size = flangedb.lookup(340, db=downloaded(page, tmp_path / "mine.db"))
    assert not size.estimates
    assert [size.values[f"{name}_mm"] for name in ("flange_diameter", "recess_diameter", "recess_depth")] == [
        680,
        280,
        8,
    ]
    assert size.status["flange_diameter_mm"] == "corrected" and LABEL.encode() in (tmp_path / "mine.db").read_bytes()


def test_a_typo_is_shown_with_both_numbers_and_stays_out(page, tmp_path):
    page.get_by_label("Your copy", exact=True).fill(LABEL)
    cell(page, "D1 of shaft 340").fill("680")
    cell(page, "D3 of shaft 340").fill("2800")
    page.keyboard.press("Tab")
    # D3 ≤ D2 − 1.4·d1 = 520 − 1.4·75
    expect(page.locator("#row-340")).to_contain_text("≤ 415", timeout=PATIENCE)
    expect(page.locator("#row-340")).to_contain_text("2800")
    expect(cell(page, "D3 of shaft 340")).to_have_attribute("aria-invalid", "true")
    size = flangedb.lookup(340, db=downloaded(page, tmp_path / "mine.db"))
    assert (size.values["flange_diameter_mm"], size.values["recess_diameter_mm"]) == (680, None)
    cell(page, "D3 of shaft 340").fill("280")
    page.keyboard.press("Tab")
    expect(page.locator("#tally")).to_contain_text("filled: 2", timeout=PATIENCE)
    expect(page.locator("#findings")).not_to_contain_text("2800")


def test_a_pasted_block_lands_in_the_printed_order_or_not_at_all(page):
    def values(*names):
        return [cell(page, name).input_value() for name in names]

    # In the order of usefulness, 320 is not followed by 340.
    cell(page, "D1 of shaft 320").evaluate(PASTE, {"text/plain": "650\t500\t260\r\n680\t\t280\r\n"})
    assert values("D1 of shaft 340", "D2 of shaft 340", "D3 of shaft 340") == ["680", "", "280"]
    expect(page.locator("#said")).to_contain_text("blank cells")
    merged = '<table><tr><td>360<td>700<td>540<td rowspan=2>300<img src="/pixel"><tr><td>380<td>740<td>560</table>'
    cell(page, "D1 of shaft 360").evaluate(PASTE, {"text/html": merged, "text/plain": "360\t700\t540\t300\n380\t740"})
    assert values("D1 of shaft 380", "D2 of shaft 380", "D3 of shaft 380") == ["740", "560", "300"]
    for block, said in (("1\t2\n3", "differ in length"), ("1\n2\n3", "does not fit")):
        cell(page, "D1 of shaft 1060").evaluate(PASTE, {"text/plain": block})
        expect(page.locator("#said")).to_contain_text(said)
        assert values("D1 of shaft 1060") == [""]


def test_a_table_pasted_into_the_box_keeps_its_merged_cells(page, tmp_path):
    copy = write_copy(tmp_path / "copy.html")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate(
        "html => navigator.clipboard.write([new ClipboardItem({'text/html': html, 'text/plain': 'no table'})])",
        copy.read_bytes().decode("cp1251" if b"1251" in copy.read_bytes()[:300] else "utf-8"),
    )
    page.get_by_text("Upload a file, or paste").click()
    page.locator("#pasted").press("Control+V")
    expect(page.locator("[name=pasted_markup]")).not_to_have_value("")
    page.get_by_role("button", name="Read it").click()
    expect(cell(page, "z of shaft 380")).to_have_value("10", timeout=PATIENCE)


def test_without_javascript_enter_checks_and_keeps_the_language(browser, home):  # noqa: F811
    with browser.new_context(locale="ru-RU", java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{home}correct")
        cell(page, "D1 вала 340").fill("680")
        page.keyboard.press("Enter")
        expect(page.locator("#tally")).to_contain_text("заполнено: 1", timeout=PATIENCE)
        page.get_by_role("button", name="English").click(timeout=PATIENCE)
        expect(cell(page, "D1 of shaft 340")).to_have_value("680", timeout=PATIENCE)
