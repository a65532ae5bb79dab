"""The publication page in Chromium."""

import pytest
from playwright.sync_api import expect

import bibxml
from tests.support import ROOT

HOSTILE = r"""@misc{long, author={Al Poe}, title={<script>window.ran = 1</script> <img src=x onerror="window.ran = 1">},
    url={https://example.org/%s}, note={%s}, year=2018}""" % ("a" * 200, "Unbroken" * 30)  # noqa: UP031


@pytest.fixture
def visit(browser, tmp_path):
    bib = bibxml.parse((ROOT / "examples" / "refs.bib").read_text("utf-8") + HOSTILE)
    bibxml.render(bib, "alpha", format="html", group_by="year").write(file := tmp_path / "page.html")
    contexts, events = [], []

    def visit(**options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", events.append)
        page.on("request", lambda request: request.url == file.as_uri() or events.append(request.url))
        page.goto(file.as_uri())
        return page

    yield visit
    for context in contexts:
        context.close()
    assert events == [], "the page neither fails nor fetches anything"


def shown(page):
    return [entry.get_attribute("id") for entry in page.locator(".entry:visible").all()]


def test_the_filter_ignores_case_accents_and_word_order(visit):
    page = visit()
    page.get_by_role("searchbox").fill("SLUICES orn")
    assert shown(page) == ["orn2021sluices"]
    expect(page.locator("h2:visible")).to_have_text(["2021"])
    expect(page.get_by_role("status")).to_have_text("1 of 9")
    page.get_by_role("searchbox").fill("nowhere")
    expect(page.get_by_role("status")).to_have_text("No entry matches.")
    page.get_by_role("searchbox").fill("")
    assert len(shown(page)) == 9


def test_a_crossref_leads_to_its_parent_even_if_that_is_filtered_out(visit):
    page = visit()
    page.get_by_role("searchbox").fill("murex")
    page.locator("#ness2023").get_by_role("link", name="DE23").click()
    expect(page.locator(":target")).to_have_id("estuaries2023")
    expect(page.locator(":target")).to_be_in_viewport()


def test_bibtex_unfolds_and_is_copied_from_the_keyboard(visit):
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    entry = page.locator("#belik2018")
    entry.locator("summary").press("Enter")
    entry.get_by_role("button", name="Copy").press("Enter")
    expect(entry.get_by_role("button")).to_have_text("Copied")
    copied = bibxml.parse(page.evaluate("navigator.clipboard.readText()"))
    assert copied["belik2018"].fields["title"].tex == r"A Field Guide to Locks \& Weirs"


def test_without_javascript_all_is_readable_and_no_dead_control_shows(visit):
    page = visit(java_script_enabled=False)
    assert len(shown(page)) == 9
    page.locator("#belik2018 summary").click()
    expect(page.locator("#belik2018 pre")).to_be_visible()
    expect(page.locator("input:visible, button:visible")).to_have_count(0)


def test_on_a_phone_nothing_scrolls_sideways(visit):
    page = visit(viewport={"width": 320, "height": 640}, is_mobile=True)
    page.locator("#long summary").click()
    assert page.evaluate("[document.documentElement.scrollWidth, innerWidth]") == [320, 320]


def test_markup_in_a_title_is_shown_and_not_run(visit):
    page = visit()
    expect(page.locator("#long .title")).to_contain_text("<script>window.ran = 1</script>")
    assert page.evaluate("window.ran") is None
