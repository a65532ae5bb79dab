import unicodedata

import pytest

import bibxml
from tests.support import messages

ENTRY = "@misc{a,\n  title = {Grüne Türen – „Fuß“}\n}\n"
TITLE = "Grüne Türen – „Fuß“"


@pytest.mark.parametrize(
    ("data", "guess"),
    [
        (ENTRY.encode(), None),
        (ENTRY.encode("utf-8-sig"), None),
        (ENTRY.encode("utf-16"), None),
        (("\ufeff" + ENTRY).encode("utf-16-be"), None),
        (ENTRY.encode("utf-32"), None),
        (ENTRY.replace("\n", "\r\n").encode(), None),
        (ENTRY.replace("\n", "\r").encode(), None),
        (unicodedata.normalize("NFD", ENTRY).encode(), None),
        (("% Encoding: windows-1252\n" + ENTRY).encode("cp1252"), None),
        (("% Encoding: ISO-8859-1\n" + ENTRY).encode("cp1252"), None),
        (("% !TeX encoding = MacRoman\n" + ENTRY).encode("mac-roman"), None),
        (ENTRY.encode("utf-16-le"), "a.bib:1: warning: read as UTF-16-LE"),
        (ENTRY.encode("cp1252"), "a.bib:2:14: warning: this file is not UTF-8, and is read as windows-1252"),
        (("% Encoding: UTF-8\n" + ENTRY).encode("cp1252"), "a.bib:3:14: warning: this file is not UTF-8"),
        (("% Encoding: windows-1252\n" + ENTRY).encode(), "a.bib:1:13: warning: the header says windows-1252"),
        (ENTRY.encode().replace("Tü".encode(), b"T\xfc"), "a.bib:2:19: warning: this file is UTF-8 with stray bytes"),
    ],
)
def test_the_right_letters_are_read_and_written_back(folder, data, guess):
    (folder / "a.bib").write_bytes(data)
    bib = bibxml.read("a.bib")
    assert bib["a"].fields["title"].text == TITLE
    assert [message[: len(guess or message)] for message in messages(bib)] == ([guess] if guess else [])

    bibxml.write(bib, "b.bib")
    again = bibxml.read("b.bib")
    assert again["a"].fields["title"].text == TITLE
    if b"ncoding" in data:
        assert messages(again) == [], "the header and the bytes agree"
    elif guess is None:
        assert (folder / "b.bib").read_bytes() == data


def test_an_encoding_that_is_given_overrides_the_guess(folder):
    (folder / "a.bib").write_bytes("@misc{a, title={Война}}".encode("cp1251"))
    bib = bibxml.read("a.bib", encoding="windows-1251")
    assert (bib["a"].fields["title"].text, bib.diagnostics) == ("Война", ())


@pytest.mark.parametrize(
    ("encoding", "message"),
    [("utf-8", "a.bib:2:14: error: the byte 0xFC is not utf-8"), ("rot13", 'unknown encoding "rot13"')],
)
def test_a_wrong_encoding_is_refused(folder, encoding, message):
    (folder / "a.bib").write_bytes(ENTRY.encode("cp1252"))
    with pytest.raises(bibxml.BibxmlError, match=message):
        bibxml.read("a.bib", encoding=encoding)
