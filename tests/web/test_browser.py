"""The pages in Chromium."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

import bibxml
from tests.library.support import REFS, SECOND_VOLUME
from tests.web.support import FAULTS, HOSTILE, log_in, press, serving, watched_page


@pytest.fixture
def page(browser, group):
    with watched_page(browser, group) as page:
        yield page


def tab_to(page, selector):
    for _ in range(80):
        page.keyboard.press("Tab")
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") == "solid"
            return
    pytest.fail(f"the keyboard does not reach {selector}")


def enter(page):
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_search_sort_select_and_download(page):
    page.goto("/")
    page.get_by_role("searchbox").fill("finn")
    enter(page)
    expect(page.locator("td.key")).to_have_text(["water", "physics"])
    press(page, "Title", "link")
    expect(page.locator("td.key")).to_have_text(["physics", "water"])
    page.get_by_label("Select water").check()
    page.get_by_role("searchbox").fill("rösler")
    enter(page)
    page.get_by_label("Select ladders").check()
    page.get_by_label("Format").select_option("RIS")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download selected (2)").click()
    assert [entry.key for entry in bibxml.parse(Path(download.value.path()).read_bytes())] == ["water", "ladders"]
    press(page, "Folding ladders–a field trial", "link")
    page.get_by_label("Language").select_option("German")
    expect(page.locator(".reference")).to_contain_text("Seiten 31–47")
    press(page, "Rösler, Kai", "link")
    expect(page.locator("td.key")).to_have_text(["ladders"])


def test_submit_review_and_undo(page, group):
    page.goto("/submit")
    expect(page.get_by_label("school")).to_be_hidden()
    page.get_by_label("Entry type").select_option("phdthesis")
    expect(page.get_by_label("journal", exact=True)).to_be_hidden()
    page.get_by_label("author required").press_sequentially("Ann Oak and hand")
    page.get_by_role("option", name="Händel, Mira").click()
    page.get_by_label("title required").fill("Moss & walls")
    page.get_by_label("year required").fill("2020")
    for name, value in (("mood", "calm"), ("shelf", "B4")):
        page.get_by_label("Name of another field").last.fill(name)
        page.get_by_label("Value of that field").nth(-2).fill(value)
    press(page, "Submit")
    expect(page.get_by_role("alert")).to_contain_text("requires school")
    page.get_by_label("school required").fill("Bergen")
    press(page, "Submit")
    expect(page.get_by_role("status")).to_contain_text("1 entry waits for review")
    page.goto("/submit?way=text")
    page.get_by_label("BibTeX, RIS").fill(SECOND_VOLUME)
    press(page, "Submit")

    log_in(page)
    press(page, "Moss & walls", "link")
    press(page, "Accept")
    fields = group.bibliography["oak20mw"].fields
    assert [fields[name].tex for name in ("author", "mood", "shelf")] == [r"Ann Oak and H{\"a}ndel, Mira", "calm", "B4"]
    page.get_by_role("radiogroup", name="year").get_by_label("Submitted").check()
    page.get_by_role("radiogroup", name="edition").get_by_label("In the library").check()
    press(page, "Use the chosen fields")
    assert (group.find("year:1983 isbn:* -edition:*"), group.waiting) == (["physics"], [])
    page.goto("/history")
    for number in (5, 4):
        press(page, f"Undo change {number}")
    assert (group.text, len(group.waiting)) == (REFS, 2)


def test_edit_conflict_and_undo_by_keyboard(page, group):
    log_in(page, "/edit?key=water")
    tab_to(page, "[data-field=author] [name=value]")
    page.keyboard.press("End")
    page.keyboard.type(" and nes")
    expect(page.get_by_role("option", name="Ness, Kari")).to_be_visible()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    group.edit("water", "1985", "1986")
    enter(page)
    expect(page.get_by_role("alert")).to_contain_text("Someone has changed water")
    tab_to(page, "button.primary")
    enter(page)
    assert group.text == REFS.replace("1985", "1986").replace("Finn, E.", "Finn, E. and Ness, Kari")
    tab_to(page, ".notice button")
    enter(page)
    assert group.text == REFS.replace("1985", "1986")


def test_the_forms_work_without_javascript(browser, group):
    with serving(group) as address, browser.new_context(base_url=address, java_script_enabled=False) as context:
        (page := context.new_page()).goto("/correct?key=water")
        page.get_by_label("volume").fill("4")
        press(page, "Submit")
        log_in(page)
        page.locator(".items a").click()
        press(page, "Use the chosen fields")
    assert group.text == REFS.replace("volume  = 3", "volume  = {4}")


def test_every_page_fits_a_phone_and_shows_text_as_text(page, group):
    key, long = HOSTILE + "/../?&", "x" * 150
    fields = f"author={{{{{HOSTILE}}} and A. {long}}}, title={{{HOSTILE} {long}}}, url={{javascript:alert(3)}}"
    entry = f"@misc{{%s, {fields}, <b>=%d}}\n"
    group.add(entry % (key, 1) + entry % (long, 2), "--collection", HOSTILE + long, "--who", HOSTILE, name="x.bib")
    group.add((entry % ("third", 3)).replace("url", "year=1, edition=2, title"), "--same", "1", name="y.bib")
    group.add(SECOND_VOLUME, "--collection", HOSTILE, name="z.bib")
    seen = set()

    def look(*paths):
        for path in paths:
            assert page.goto(path).ok, path
            check()

    def check():
        seen.add(page.title())
        for width in (320, 1280):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate(FAULTS) == [], page.url

    look("/", "/people", "/paper", "/login", *(f"/submit?way={way}" for way in ("form", "file", "text")))
    page.get_by_label("BibTeX, RIS").fill(f"@misc{{{HOSTILE}, title={{Else {HOSTILE}}}}}\n" + entry % ("again", 1))
    for label in ("Your name", "Remark"):
        page.get_by_label(label).fill(HOSTILE)
    press(page, "Submit")
    check()
    page.goto("/paper")
    aux = f"\\citation{{water,{HOSTILE}{long}}}".encode()
    page.get_by_label("The .aux file").set_input_files({"name": "a.aux", "mimeType": "text/plain", "buffer": aux})
    press(page, "Download")
    check()
    with page.expect_download():
        page.get_by_role("button", name="Download the other 1 entry").click()
    page.goto("/?q=alert&sort=key")
    page.locator("td.title a").first.click()
    expect(page.locator(".kind")).to_contain_text(key)
    check()
    press(page, "Suggest a correction", "link")
    check()
    log_in(page, page.url.replace("/correct", "/edit"))
    check()
    look(page.url + "&as=source", "/review", *(f"/review/{item.id}" for item in group.waiting))
    look("/history", "/history/2", "/people", "/people/unify", "/duplicates")
    page.get_by_role("link", name="Compare").first.click()
    check()
    assert len(seen) > 14
