"""The designer's routes, and its page in Chromium."""

import json
import tomllib
from pathlib import Path

import pytest
from playwright.sync_api import expect

from bibxml import limits
from bibxml.web.app import create_app
from bibxml.web.site import BareSite
from tests.design.support import by_bibtex
from tests.library.support import run
from tests.rendering.latex import build, pdf_text, typeset, write_document
from tests.support import ROOT, write_style
from tests.web.support import FAULTS, HOSTILE, Client, command, fetch, watched_page, words

BIB = """@article{a, author={Ann Beth Lee and Bo Ek}, title={Tidal Mills}, journal={Coast}, volume=7, pages={3-9},
  year=2001}\n@map{b, author={Cy Ono}, title={Harbour}, scale={1:50}, year=1999}"""


@pytest.fixture
def visitor(folder):
    return Client(create_app(BareSite()))


@pytest.fixture
def page(browser, folder):
    with watched_page(browser, None) as page:
        page.goto("/")
        expect(page.locator("#preview .entry")).to_have_count(8)
        yield page


def choose(page, **choices):
    for label, title in choices.items():
        page.get_by_role("combobox", name=label.replace("_", " "), exact=True).select_option(label=title)


def order(page):
    return page.locator("#parts .handle").all_text_contents()


def handle(page, name):
    return page.get_by_role("button", name=f"Move {name}", exact=True)


def shows(page, text):
    expect(page.locator("#preview .chosen").first).to_contain_text(text)


def download(page, suffix):
    with page.expect_download() as started:
        page.get_by_role("button", name=f"Download .{suffix}").click()
    started.value.save_as(name := started.value.suggested_filename)
    return Path(name)


def test_a_style_is_designed_and_downloaded_and_latex_builds_with_it(page, folder):
    choose(page, First_names="S. M.", Surname_first="Always", Before_the_last="&", Font_of_volume="Bold")
    handle(page, "date").drag_to(handle(page, "title"))
    page.get_by_label("Before of date").fill("(")
    page.get_by_label("After of date").fill(")")
    page.get_by_label("Quotes of title").check()
    page.get_by_label("Before of pages").fill("{page-short}~")
    choose(page, Then_of_author="Space", Then_of_number="Comma", Citations="Author and year")
    shows(page, "Örn, S. M. & van der Molen, P. (March 2021a). “Tidal mills and")
    page.get_by_label("A type of your own").fill("Map")
    page.keyboard.press("Enter")
    page.get_by_label("A further field").fill("scale")
    page.keyboard.press("Enter")
    page.get_by_label("Before of scale").fill("at 100% ")
    shows(page, "at 100% Scale.")
    toml, nbst, bst = (download(page, suffix) for suffix in ("toml", "nbst", "bst"))

    Path("refs.bib").write_text(BIB)
    write_document(folder, r"\usepackage{natbib}", r"\citet{a} \citep{b}", "house")
    typeset_text = build(folder, "job")
    assert typeset_text.startswith("Lee and Ek (2001) (Ono, 1999) References")
    assert "Lee, A. B. & Ek, B. (2001). “Tidal mills.” Coast, 7, pp. 3–9." in typeset_text
    assert "Ono, C. Harbour. 1999. at 100% 1:50." in typeset_text
    labels = Path("job.aux").read_bytes()
    by_bibtex(folder, BIB)
    Path("job.aux").write_bytes(labels)
    typeset(folder, "job")
    assert pdf_text(folder, "job") == typeset_text
    assert [run("style", "new", toml, "-o", "-", *option)[1] for option in ([], ["--bst"])] == [
        each.read_text("utf-8") for each in (nbst, bst)
    ]


def test_fields_move_by_the_keyboard_into_groups_and_out(page):
    choose(page, Type="incollection")
    handle(page, "title").focus()
    for _ in range(2):
        page.keyboard.press("ArrowDown")
    assert order(page)[:5] == ["author", "group", "editor", "title", "booktitle"]
    expect(handle(page, "title")).to_be_focused()
    expect(page.locator("#moves")).to_have_text("title is now 2 of 3 in the group")
    shows(page, "In Quin Dahl and Rae Eto, editors, Is silt a liquid? Essays on Mud")
    for _ in range(9):
        page.keyboard.press("ArrowUp")
    handle(page, "group").press("ArrowUp")
    assert order(page)[:5] == ["title", "group", "editor", "booktitle", "author"]
    page.get_by_role("button", name="Remove group").press("Enter")
    expect(handle(page, "editor")).to_be_focused()
    shows(page, "Is silt a liquid? Quin Dahl")


def test_fields_are_dragged_down_and_into_a_new_group(page):
    handle(page, "author").drag_to(handle(page, "journal"))
    page.get_by_role("button", name="Add group").click()
    page.keyboard.type("[")
    page.get_by_label("After of group").fill("]")
    handle(page, "pages").drag_to(page.locator(".group .parts"))
    assert order(page) == ["title", "journal", "author", "volume", "number", "date", "note", "group", "pages"]
    shows(page, "March 2021. [211–234].")


def test_the_order_of_choices_does_not_matter_and_each_can_be_undone(page):
    choices = {"Base_style": "apa", "First_names": "SM", "Sort_by": "Year, latest first", "Surnames": "Capitals"}
    descriptions = []
    for names in (list(choices), reversed(choices)):
        page.get_by_role("button", name="Start again").click()
        choose(page, **{name: choices[name] for name in names})
        descriptions.append(tomllib.loads(download(page, "toml").read_text("utf-8")))
    assert descriptions == [{"base": "apa", "sort": ["-year"], "names": {"initials": "AB", "surname": "upper"}}] * 2
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#preview .entry").first).to_contain_text("[1] A HALE. Reading")
    page.reload()
    expect(page.locator("#preview .entry").first).to_contain_text("[1] A HALE. Reading")


def test_a_description_is_loaded_changed_and_shown_on_pasted_entries(page):
    page.get_by_label("Load a description").set_input_files(ROOT / "examples" / "journal.toml")
    expect(page.get_by_label("Et al. from")).to_have_value("6")
    assert order(page) == ["author", "year", "title", "journal", "volume", "pages", "doi"]
    page.get_by_text("Try your own entries").click()
    page.get_by_label("Your own entries").fill(BIB)
    choose(page, Language="German", Then_of_volume="Other…")
    page.keyboard.type(" / ")
    page.keyboard.press("Enter")
    shows(page, "Lee, A. B. & Ek, B. (2001). „Tidal Mills“, Coast 7 / S. 3–9.")
    expect(page.get_by_label("Then of volume")).to_have_value('" / "')
    choose(page, Type="preprint ●", Layout="Like book")
    assert tomllib.loads(download(page, "toml").read_text("utf-8"))["types"]["preprint"] == {"like": "book"}
    assert (Path("journal.toml").exists(), '"März"' in download(page, "bst").read_text("utf-8")) == (True, True)


def test_mistakes_are_shown_and_lose_nothing(page):
    page.get_by_label("Before of pages").fill("{pagse}")
    expect(page.locator("#problems")).to_contain_text('In article, “Before” of pages names the unknown term "pagse"')
    expect(page.get_by_label("Before of pages")).to_have_attribute("aria-invalid", "true")
    Path("wrong.toml").write_text("\nbase = 'harvard'")
    page.get_by_label("Load a description").set_input_files("wrong.toml")
    expect(page.locator("#problems")).to_contain_text('wrong.toml is not loaded. Line 2: base is "harvard"')
    page.context.clear_cookies()  # as if the server had been started again
    page.get_by_label("Before of pages").fill("{page}")
    shows(page, "48(3):pages 211–234")
    expect(page.locator("#problems")).to_be_empty()


def test_neither_the_list_of_layouts_nor_a_second_tab_nor_a_reload_loses_work(page):
    choose(page, Font_of_title="Bold", Language="French")
    for way in ("Like book", "The base’s", "My own"):
        choose(page, Layout=way)
    other = page.context.new_page()
    other.goto("/")
    choose(other, Surnames="Capitals")
    shows(page, "ÖRN")
    choose(page, Type="book")
    page.get_by_role("button", name="Start again").click()
    page.reload()
    choose(page, Type="misc")
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_label("Font of title")).to_have_value('"bold"')
    shows(page, "ÖRN et Pieter")


@pytest.mark.parametrize("width", [320, 1280])
def test_the_page_fits_and_text_stays_text(page, width):
    page.set_viewport_size({"width": width, "height": 700})
    page.get_by_text("Try your own entries").click()
    page.get_by_label("Your own entries").fill(f"@incollection{{type, title={{{HOSTILE}}}, url={{javascript:x}}}}")
    choose(page, Type="incollection")
    page.get_by_role("button", name="Add text").click()
    page.keyboard.insert_text(HOSTILE)
    shows(page, "</script>. <img/src")
    assert page.evaluate(FAULTS) == []


def test_serve_needs_no_library(folder):
    with command() as address:
        assert "<h1>Style designer</h1>" in fetch(address)[1]
        assert fetch(f"{address}people")[0] == 404
    assert list(folder.iterdir()) == []


def test_a_library_has_the_designer_too(app):
    assert 'href="/designer"' in Client(app).get("/").text
    assert "Style designer" in words(Client(app).get("/designer"))


def test_no_style_of_the_servers_folder_takes_the_place_of_a_base(visitor):
    write_style("plain.nbst", '<nbst:template match="/">secret</nbst:template>')
    assert "Belík" in visitor.post("/designer/preview", description="{}").json["html"]


@pytest.mark.parametrize(
    ("route", "form", "message"),
    [
        ("preview", {"description": json.dumps({"base": "../own.nbst"})}, 'base is "../own.nbst", and must be one of'),
        ("preview", {"description": "[" * 9999}, "The description cannot be read"),
        ("preview", {"description": '"\\ud800"'}, "must be a table"),
        ("preview", {"description": " " * 70_000}, "over the limit of 64 kB"),
        ("preview", {"lang": "elvish"}, 'The language "elvish" is unknown'),
        ("preview", {"type": "a{b"}, "must be a name"),
        ("preview", {"entries": "Lee, A. Mills."}, "no entry that can be read"),
        ("preview", {"entries": "%" * (limits.FREE_TEXT_BYTES + 1)}, "paste fewer"),
        ("preview", {"entries": "".join(f"@misc{{k{n}, a=1}}" for n in range(201))}, "paste fewer"),
        ("preview", {"entries": f"@string{{a={{{'x' * 9999}}}}}@misc{{k, a=a{'#a' * 60}}}"}, "paste fewer"),
        ("download", {"format": "pdf"}, "is no format"),
        ("load", {"file": ("a.toml", b"\xff\xfe=")}, "Line 1"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_wrong_request(visitor, route, form, message):
    response = visitor.post(f"/designer/{route}", **{"description": "{}"} | form)
    assert (response.status_code, message in str(response.json["problems"])) == (400, True), response.json


def test_previews_are_limited(folder, monkeypatch):
    monkeypatch.setattr(limits, "PREVIEWS_A_MINUTE", 2)
    visitor = Client(create_app(BareSite()))
    assert [visitor.post("/designer/preview", description="{}").status_code for _ in range(3)] == [200, 200, 429]


def test_after_going_back_the_rows_are_those_of_the_type_in_the_list(page):
    choose(page, Type="book")
    rows = order(page)
    page.goto("/references.css")
    page.go_back()
    expect(page.locator("#type option:checked")).to_have_text("book")
    expect(page.locator("#parts .handle")).to_have_text(rows)
    page.get_by_label("Final full stop").click()
    assert list(json.loads(page.evaluate("localStorage['bibxml-design']"))["types"]) == ["book"]
