"""The pages keep what people have typed, in Chromium."""

import time
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from bibxml import limits
from bibxml.library.store import Library, Unavailable
from tests.library.support import REFS
from tests.web.support import FAULTS, PASSWORD, command, log_in, press, serving, watched_page

WATER = (
    "@article{%s, author={Mira Händel and E. Finn}, title={Water in Bryum cushions of northern walls}, year=1985%s}\n"
)
MOSS = "@article{%s, author={Ann Oak}, title={Moss on the walls of Bergen}, journal={Wet Matters}, year=2020%s}\n"
DOI = ", doi={10.5555/w1}"
REFERENCE = "Ness, K. (2001). Tides of the northern coast. Coastal Letters, 3(2), 11-19."


@pytest.fixture
def place(folder):
    """What is stored is tried on both databases in test_sessions.py."""
    return str(folder / "group.db")


@pytest.fixture
def page(browser, group):
    with watched_page(browser, group) as page:
        yield page


def paste(page, text, remark=""):
    page.goto("/submit?way=text")
    page.get_by_label("BibTeX, RIS").fill(text)
    if remark:
        page.get_by_label("Remark").fill(remark)
    press(page, "Submit" if page.get_by_label("Remark").count() else "Add")


@contextmanager
def latency(page):
    """The server acts at once, and its answer takes 250 ms."""
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    conditions = {"offline": False, "latency": 250, "downloadThroughput": -1, "uploadThroughput": -1}
    session.send("Network.emulateNetworkConditions", conditions)
    yield
    session.detach()


@pytest.mark.parametrize(("path", "button"), [("/edit?key=water", "Save"), ("/correct?key=water", "Submit")])
def test_a_form_outlives_a_restart(browser, group, path, button):
    with browser.new_context() as context:
        page = context.new_page()
        with command(group.place) as address:
            log_in(page, address + path[1:]) if button == "Save" else page.goto(address + path[1:])
        page.get_by_label("volume").fill("44")
        with command(group.place, port=urlsplit(address).port):
            press(page, button)
    assert "{44}" in (group.text if button == "Save" else group.waiting[0].source)


@pytest.mark.parametrize("ending", ["password", "cookies"])
@pytest.mark.parametrize(
    ("path", "label", "typed", "button"),
    [
        ("/edit?key=water", "volume", "44", "Save"),
        ("/edit?key=water&as=source", "The entry as BibTeX", "@misc{water, volume=44}", "Save"),
        ("/submit?way=text", "BibTeX, RIS", "@misc{k, title={T}, volume=44}", "Add"),
    ],
)
def test_a_form_comes_back_when_the_log_in_has_ended(page, group, ending, path, label, typed, button):
    log_in(page)
    page.goto(path)
    page.get_by_label(label).fill(typed)
    group.run("maintainer", "ada", input=f"{PASSWORD}\n") if ending == "password" else page.context.clear_cookies()
    press(page, button)
    expect(page.get_by_label(label)).to_have_value(typed)
    assert page.evaluate(FAULTS) == []
    assert (group.text, group.waiting) == (REFS, [])
    with page.expect_popup() as tab:
        page.get_by_role("link", name="Log in in another tab").click()
    log_in(tab.value, "/login")
    press(page, button)
    assert "44" in group.text


def test_a_form_is_good_after_a_log_in_in_another_tab(page, group):
    log_in(page, "/edit?key=water")
    page.get_by_label("volume").fill("44")
    group.run("maintainer", "ada", input=f"{PASSWORD}\n")
    log_in(page.context.new_page())
    press(page, "Save")
    assert "{44}" in group.text


@pytest.mark.parametrize("cause", ["cookies", "limit", "database"])
def test_a_visitors_refused_form_comes_back(browser, group, monkeypatch, cause):
    monkeypatch.setattr(limits, "SUBMISSIONS_AN_HOUR", 1)
    with serving(group) as address, browser.new_context(base_url=address) as context:
        page = context.new_page()
        if cause == "limit":
            paste(page, MOSS % ("moss", ""))
        page.goto("/correct?key=water")
        typed = {"volume": "44", "Remark": "A misprint"}
        for label, value in typed.items():
            page.get_by_label(label).fill(value)
        if cause == "cookies":
            context.clear_cookies()
        elif cause == "database":
            monkeypatch.setattr(Library, "changing", lambda *arguments: (_ for _ in ()).throw(Unavailable("gone")))
        press(page, "Submit")
        expect(page.get_by_role("alert")).to_be_visible()
        assert {label: page.get_by_label(label).input_value() for label in typed} == typed


def test_a_correction_of_a_removed_entry_comes_back(page, group):
    page.goto("/correct?key=water")
    page.get_by_label("volume").fill("44")
    group.run("remove", "water")
    press(page, "Submit")
    expect(page.get_by_label("volume")).to_have_value("44")


def test_any_other_form_can_be_sent_again(page, group):
    log_in(page, "/people/unify?name=Ness, Kari")
    page.get_by_label("Another spelling").fill("Næss, Kari")
    page.context.clear_cookies()
    press(page, "Unify")
    log_in(page.context.new_page())
    press(page, "Send again")
    assert "Næss, Kari" in group.text


def test_what_a_duplicate_adds_waits_as_a_correction(page, group):
    paste(page, WATER % ("w", DOI), "Found the DOI")
    expect(page.locator(".fate")).to_contain_text("Waits for review as a correction of water")
    log_in(page)
    page.locator(".items a").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("A correction")
    expect(page.locator("blockquote")).to_have_text("Found the DOI")
    press(page, "Use the chosen fields")
    assert group.text == REFS.replace("1985,\n", "1985,\n  doi     = {10.5555/w1},\n")


@pytest.mark.parametrize("is_maintainer", [False, True])
@pytest.mark.parametrize("text", [WATER % ("w", DOI), MOSS % ("a", "") + MOSS % ("b", DOI)])
def test_so_it_does_for_a_maintainer_and_for_two_copies_in_one_paste(page, group, text, is_maintainer):
    if is_maintainer:
        log_in(page)
    paste(page, text)
    assert "10.5555/w1" in group.waiting[-1].source
    assert ("corrects" in group.waiting[-1].details) == (is_maintainer or "Water" in text)
    assert "10.5555/w1" not in group.text


@pytest.mark.parametrize("is_maintainer", [False, True])
def test_an_entry_and_a_reference_in_one_paste_are_both_taken(page, group, is_maintainer):
    if is_maintainer:
        log_in(page)
    paste(page, MOSS % ("moss", "") + REFERENCE)
    expect(page.locator(".items .work")).to_have_text(["Moss on the walls of Bergen", "Tides of the northern coast"])
    assert REFERENCE not in group.text


@pytest.mark.parametrize("has_scripts", [True, False])
def test_changes_go_along_between_the_ways_to_edit(browser, group, has_scripts):
    with serving(group) as address, browser.new_context(base_url=address, java_script_enabled=has_scripts) as context:
        log_in(page := context.new_page(), "/edit?key=water")
        page.get_by_label("volume").fill("44")
        page.get_by_label("Collections").fill("wet")
        press(page, "As BibTeX")
        source = page.get_by_label("The entry as BibTeX")
        source.fill(source.input_value().replace("{Wet Matters}", "aw"))
        press(page, "In a form")
        assert group.text == REFS
        page.get_by_label("pages").fill("10--20")
        with page.expect_navigation():
            page.keyboard.press("Enter")
    assert group.text == REFS.replace("= 3", "= {44}").replace("{Wet Matters}", "aw").replace("10--19", "10--20")
    assert group.item("water").collections == ("wet",)


def test_text_that_is_no_entry_stays_in_its_way(page):
    log_in(page, "/edit?key=water&as=source")
    page.get_by_label("The entry as BibTeX").fill("@article{water, title={Open")
    press(page, "In a form")
    expect(page.get_by_label("The entry as BibTeX")).to_have_value("@article{water, title={Open")


def test_what_is_typed_goes_along_between_the_ways_to_submit(page):
    page.goto("/submit")
    page.get_by_label("title required").fill("Moss")
    press(page, "Paste text")
    page.get_by_label("BibTeX, RIS").fill("one\ntwo")
    for way in ("Upload a file", "Fill in a form"):
        press(page, way)
    expect(page.get_by_label("title required")).to_have_value("Moss")
    press(page, "Paste text")
    expect(page.get_by_label("BibTeX, RIS")).to_have_value("one\ntwo")


@pytest.mark.parametrize("clicks", [(1, 2), (1, 1)], ids=["double click", "two clicks"])
@pytest.mark.parametrize(
    ("button", "notice"), [("Save", "Edited water"), ("Accept", "Accepted moss"), ("Submit", "Thank you")]
)
def test_a_second_click_does_nothing_more(page, group, visitor, button, notice, clicks):
    visitor.paste(MOSS % ("moss", ""))
    if button == "Submit":
        page.goto("/correct?key=water")
    else:
        log_in(page, "/edit?key=water" if button == "Save" else f"/review/{group.waiting[0].id}")
    if button != "Accept":
        page.get_by_label("volume").fill("44")
    page.get_by_role("button", name=button, exact=True).hover()
    with latency(page):
        for count in clicks:
            page.mouse.down(click_count=count)
            page.mouse.up(click_count=count)
            time.sleep(0.1)
        expect(page.locator(".notice")).to_contain_text(notice)
    with group.reading() as snapshot:
        assert snapshot.revision == 3


@pytest.mark.parametrize("has_scripts", [True, False])
def test_back_brings_back_what_was_typed(browser, group, has_scripts):
    typed = {"title": "Moss", "note": "Seen", "Name of another field": "shelf", "Value of that field": "B4"}
    with serving(group) as address, browser.new_context(base_url=address, java_script_enabled=has_scripts) as context:
        (page := context.new_page()).goto("/submit")
        page.get_by_label("Entry type").select_option("book")
        for label, value in typed.items():
            page.get_by_label(label).first.fill(value)
        press(page, "People", "link")
        page.go_back()
        for label, value in typed.items():
            expect(page.get_by_label(label).first).to_have_value(value)
        expect(page.get_by_label("edition")).to_be_visible(visible=has_scripts)
