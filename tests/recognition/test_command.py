import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

import bibxml
from bibxml.formats import FORMATS
from tests.recognition.support import fields_of, recognized
from tests.support import bibtex, command

LIST = """\
[1] Kai Rösler. Folding ladders: a field trial. Journal of Applied Mechanics,
    12(3):215–230, 2014.
[2] See also <script>window.ran = 1</script> the other thing
[3] Martin Vogel. XML Distilled. Addison-Wesley, Reading, MA, 1997.
"""
MINE = """@article{ladders, author={R{\\"o}sler, Kai}, title={Folding Ladders---A Field Trial}, year=2014,
  journal={Journal of Applied Mechanics}}
@book{vogel1997, author={Vogel, Anna}, title={Birds}, year=1997}
"""


@pytest.fixture(autouse=True)
def _files(folder):
    (folder / "refs.txt").write_text(LIST, "utf-8")
    (folder / "mine.bib").write_text(MINE, "utf-8")


def test_bibtex_reads_the_result_and_a_doubtful_entry_gets_a_warning(folder):
    status, output, messages = command("recognize", "refs.txt")
    assert status == 0
    assert [line.split(": ")[:2] for line in messages.splitlines()] == [["refs.txt:3", "warning"]]
    assert output.count("% confidence ") == 3
    bbl, status = bibtex(folder, output)
    assert (bbl.count(r"\bibitem"), status) == (3, 0)


@pytest.mark.parametrize("format", FORMATS)
def test_every_format(format):
    status, output, _ = command("recognize", "-", "-t", format, stdin=LIST.encode())
    entries = list(bibxml.parse(output))
    assert (status, len(entries), entries[2].fields["title"].text) == (0, 3, "XML Distilled")


def test_the_suffix_picks_the_format_and_strict_writes_nothing(folder):
    assert command("recognize", "refs.txt", "-o", "out.ris", "--strict")[0] == 1
    assert not (folder / "out.ris").exists()
    assert command("recognize", "refs.txt", "-o", "out.ris")[:2] == (0, "")
    assert (folder / "out.ris").read_text("utf-8").startswith("TY  - JOUR")


def test_known_entries_are_pointed_out_and_their_keys_not_used_again():
    _, output, messages = command("recognize", "refs.txt", "--known", "mine.bib", "--json")
    first, _, third = json.loads(output)
    assert "refs.txt:1: warning: rosler2014 is already there, as ladders at mine.bib:1" in messages
    assert (first["known"]["key"], first["known"]["verdict"], third["known"]) == ("ladders", "same", None)
    assert (third["key"], third["line"], third["fields"]["year"]["text"]) == ("vogel1997a", 4, "1997")


def test_known_names_are_hints():
    known = bibxml.parse("@book{k, author={Okwuosa, Tendai}, title={T}, publisher={Quellwind}, address={Brindlemoor}}")
    text = "Okwuosa Tendai, Rivers of sand, Quellwind, Brindlemoor 1999."
    fields = fields_of(hinted := recognized(text, known=known))
    assert [fields[name] for name in ("author", "publisher", "address")] == [
        "Okwuosa, Tendai",
        "Quellwind",
        "Brindlemoor",
    ]
    assert hinted.confidence > recognized(text).confidence


def test_the_review_page(browser, folder):
    assert command("recognize", "refs.txt", "-o", "out.bib", "--review", "page.html", "--known", "mine.bib")[0] == 0
    page = browser.new_page(viewport={"width": 360, "height": 700})
    page.goto((folder / "page.html").as_uri())
    scores = [int(each) for each in page.locator(".head .score").all_inner_texts()]
    assert (len(scores), sorted(scores)) == (3, scores)
    expect(page.locator(".reference").first).to_have_text("See also <script>window.ran = 1</script> the other thing")
    expect(page.locator("#rosler2014")).to_contain_text("already in your database as ladders")
    marks = page.locator("#rosler2014 mark")
    colours = marks.evaluate_all("marks => marks.map(mark => getComputedStyle(mark).backgroundColor)")
    assert len(set(colours)) == marks.count() == 7
    assert page.evaluate("[window.ran, document.documentElement.scrollWidth]") == [None, 360]
    page.close()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" \n\n", "this file is empty"),
        (b"References\n", "this file holds no references"),
        (MINE.encode(), "this file is BibTeX, not free text"),
        (b"PK\x03\x04", "this file is a ZIP archive, or an office document"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "this file is neither plain text nor a PDF"),
    ],
)
def test_what_is_no_list(folder, content, message):
    (folder / "input").write_bytes(content)
    status, output, messages = command("recognize", "input")
    assert (status, output) == (1, "")
    assert f"input: error: {message}" in messages


@pytest.mark.parametrize("option", ["-o", "--review"])
@pytest.mark.parametrize("file", ["refs.txt", "mine.bib"])
def test_no_input_is_overwritten(folder, option, file):
    before = (folder / file).read_bytes()
    assert command("recognize", "refs.txt", "--known", "mine.bib", option, file)[0] == 1
    assert (folder / file).read_bytes() == before


def test_a_known_file_that_is_no_database_stops_the_run():
    assert command("recognize", "refs.txt", "--known", "refs.txt")[:2] == (1, "")


def test_without_the_extra_the_cure_is_named():
    code = "import sys; sys.modules['pycrfsuite'] = None; from bibxml.cli.group import main; main()"
    done = subprocess.run([sys.executable, "-c", code, "recognize", "refs.txt"], capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert 'pip install ".[recognize]"' in done.stderr


def test_threads_get_the_same_results():
    def confidences(_):
        return [each.field_confidence for each in bibxml.recognize(LIST).references]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(confidences, range(20))) == [confidences(0)] * 20
