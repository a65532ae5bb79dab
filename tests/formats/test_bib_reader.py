import pytest
from hypothesis import given
from hypothesis import strategies as st

import bibxml
from bibxml import Date, Name
from tests.support import messages, render

NEXT = "\n@misc{next, title = {Next}}\n"


def fields_of(entry):
    return {name: field.tex for name, field in entry.fields.items()}


def test_percent_signs_in_values_are_text():
    bib = bibxml.parse("@misc{a, abstract={Mould fell 40% by May}, url={https://example.org/a%20b}}" + NEXT)
    assert fields_of(bib["a"]) == {"abstract": "Mould fell 40% by May", "url": "https://example.org/a%20b"}
    assert (fields_of(bib["next"]), bib.diagnostics) == ({"title": "Next"}, ())


def test_comments_between_fields_are_skipped():
    bib = bibxml.parse("@misc{a,\n title={x}, % not this {\n % year = {1990},\n year = 1991 % nor this\n}" + NEXT)
    assert (fields_of(bib["a"]), bib.diagnostics) == ({"title": "x", "year": "1991"}, ())


def test_repeated_key_keeps_the_first_and_names_both_lines():
    result = render("@misc{a, key={1}, title={One}}\n@misc{A, title={Two}}\n@misc{b, key={2}, title={Three}}")
    assert result.text == "[1] One.\n[2] Three.\n"
    [message] = messages(result)
    assert message.startswith('refs.bib:2:1: warning: the key "A" on line 2 repeats that of line 1')


@pytest.mark.parametrize(
    ("broken", "fields", "message"),
    [
        (
            "@misc{a,\n title={Foo,\n year={1}\n}",
            {"title": "Foo", "year": "1"},
            '2:8: error: title in a lacks a closing "}"',
        ),
        (
            "@misc{a,\n title={F {oo,\n year=1,\n}",
            {"title": "F oo", "year": "1"},
            "2:8: error: title in a lacks a closing",
        ),
        (
            "@misc{a,\n title={Foo,\n % c\n year=1\n}\ntext",
            {"title": "Foo", "year": "1"},
            "2:8: error: title in a lacks",
        ),
        (
            "@misc{a,\n title={Foo},\n year={1}\n",
            {"title": "Foo", "year": "1"},
            '1:1: error: a is never closed; add the "}"',
        ),
        (
            '@misc{a,\n title="Foo,\n year="1"\n}',
            {"title": "Foo", "year": "1"},
            "2:8: error: title in a lacks its closing quote",
        ),
        (
            "@misc{a,\n title={Foo}\n year={1}}",
            {"title": "Foo", "year": "1"},
            "2:13: warning: a lacks a comma before year",
        ),
        ("@misc{a\n title={Foo}}", {"title": "Foo"}, "1:8: warning: a lacks a comma before title"),
        ("@misc{a, title={x}; year={1}}", {"title": "x", "year": "1"}, "1:19: warning: a lacks a comma before year"),
        ('@misc{a, title="a "b" c", year=1}', {"title": 'a "b" c', "year": "1"}, "1:16: error: title in a has stray"),
        ("@misc{a, title={x}},\n year=1}", {"title": "x"}, "1:19: warning: a ends here, so year and what follows"),
        (
            "@misc{a, pages=1--10, year=1}",
            {"pages": "1--10", "year": "1"},
            '1:16: warning: pages in a is read as "1--10"',
        ),
        ("@misc{a, url=http://x/a%20b}", {"url": "http://x/a%20b"}, "1:14: warning: url in a is read as"),
        (
            "@misc{a, title=“A, b”, year=1}",
            {"title": "A, b", "year": "1"},
            '1:16: warning: title in a is read as "A, b"',
        ),
        ("@misc{a, note=, year=1}", {"note": "", "year": "1"}, "1:15: warning: note in a has no value"),
        (
            r"@misc{a, title={\{x, y}, year=1}",
            {"title": r"\textbraceleft{}x, y", "year": "1"},
            "1:16: warning: title in a has a lone",
        ),
        (
            "@misc{a, author={A B, C D, E F}}",
            {"author": "A B, C D, E F"},
            '1:10: warning: in author, "A B, C D, E F" is read as one',
        ),
        ("@misc{a, title {x}}", {"title": "x"}, '1:15: warning: a lacks the "=" after title'),
        ("@misc{a, junk here, year=1}", {"year": "1"}, '1:10: error: "junk here" in a is no field'),
        (
            "@misc{a, Funding-Text (Extra) = {x}}",
            {"funding-text (extra)": "x"},
            "1:10: warning: BibTeX refuses the field",
        ),
        ("@misc{a, year=1,\n year=2}", {"year": "1"}, "2:2: warning: a has a second year; that of line 1 is used"),
        (
            "@misc{a, month=june}",
            {"month": ""},
            '1:10: warning: the macro "june" in month is undefined and left out; did',
        ),
        ('@string{s = "x}\n@misc{a, note=s}', {"note": "x"}, '1:13: error: s in "@string{" lacks its closing quote'),
        ('@preamble{"x"\n@misc{a}', {}, '1:1: error: "@preamble{" is never closed'),
        ("@misc b, title={x}}\n@misc{a}", {}, '1:1: error: @misc lacks its "{"'),
        ("@{b, title={x}}\n@misc{a}", {}, "1:1: error: @ lacks its type"),
        ("misc{b, title={x}}\n@misc{a}", {}, '1:1: warning: this misc has no "@"'),
        (
            "% @misc{a, title={x}}",
            {"title": "x"},
            "1:3: warning: a stands in a comment but is read, as BibTeX reads it",
        ),
    ],
)
def test_a_broken_entry_gets_one_message_and_the_rest_is_read(broken, fields, message):
    bib = bibxml.parse(broken + NEXT, name="refs.bib")
    assert [(entry.key, fields_of(entry)) for entry in bib] == [("a", fields), ("next", {"title": "Next"})]
    [found] = messages(bib)
    assert found.startswith(f"refs.bib:{message}")


def test_broken_entries_on_one_line():
    bib = bibxml.parse("@misc{a, title={Foo, year={2000}} @misc{b, title={y}}")
    assert [fields_of(entry) for entry in bib] == [{"title": "Foo", "year": "2000"}, {"title": "y"}]


@pytest.mark.parametrize(
    ("head", "key", "message"),
    [("my key,", "my key", "holds a space"), (",", "refs-2", "has no key"), ("", "refs-2", "has no key")],
)
def test_odd_keys(head, key, message):
    bib = bibxml.parse(f"A line of text\n@misc{{{head} title = {{x}}}}{NEXT}", name="refs.bib")
    assert [(entry.key, fields_of(entry)) for entry in bib] == [(key, {"title": "x"}), ("next", {"title": "Next"})]
    [found] = messages(bib)
    assert message in found


@pytest.mark.parametrize(
    "comment",
    [
        "Write to me@example.org (Joe) @ home.",
        "% @article{old,\n%  title = {x}\n% }",
        "% @misc{next, title = {An old version}}",
        "@comment{jabref-meta: groups:\n0 AllEntriesGroup:;}",
        '% @string{unfinished = "\n% and so on"}',
    ],
)
def test_text_between_entries_is_no_fault(comment):
    bib = bibxml.parse(comment + NEXT)
    assert ([fields_of(entry) for entry in bib], bib.diagnostics) == ([{"title": "Next"}], ())


def test_a_file_of_another_format_is_an_error():
    assert "holds no entry" in messages(bibxml.parse("PMID- 1\nTI  - A title\n"))[0]
    assert messages(bibxml.parse("% nothing yet\n")) == []


def test_macros_carry_over_to_later_files(folder):
    (folder / "a.bib").write_text('@string{pub = "Press"}')
    (folder / "b.bib").write_text('@book{k, publisher = "The " # pub}')
    publisher = bibxml.read("a.bib", "b.bib")["k"].fields["publisher"]
    assert (publisher.tex, publisher.source, str(publisher.location)) == ("The Press", '"The " # pub', "b.bib:1:10")


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (
            "family=Drossel, given=Maike, prefix=van and Ulvik, Per",
            [Name("Maike", "van", "Drossel"), Name("Per", "", "Ulvik")],
        ),
        ('given=Al, given-i=A, "family=Poe, Ltd", suffix=Jr.', [Name("Al", "", "Poe, Ltd", "Jr.")]),
        (
            r"Bel{\'i}k, Zd{\'\i}na and Ko{\v s}mi{\'c}, R{\=u}ta",
            [Name("Zdína", "", "Belík"), Name("Rūta", "", "Košmić")],
        ),
        (
            "{Board of Ferries and Locks} and Ness, Kari",
            [Name(last="Board of Ferries and Locks", corporate=True), Name("Kari", "", "Ness")],
        ),
        ("Éloi Dorel and Лев фон Толстой", [Name("Éloi", "", "Dorel"), Name("Лев", "фон", "Толстой")]),
        ("Ann\xa0Lee\xa0and\xa0Bo Ek", [Name("Ann", "", "Lee"), Name("Bo", "", "Ek")]),
    ],
)
def test_names(names, expected):
    bib = bibxml.parse(f"@misc{{a, author={{{names}}}}}")
    assert (bib["a"].fields["author"].names, bib.diagnostics) == (expected, ())


@pytest.mark.parametrize("style", ["plain", "abbrv"])
def test_names_separated_by_commas_are_kept_as_written(style):
    result = render("@proceedings{a, editor={Polk A., Rimmer B., Stavig C., Tull D.}, title={T}, year=1}", style)
    assert result.text.startswith("[1] Polk A., Rimmer B., Stavig C., Tull D., editor.")
    [message] = messages(result)
    assert 'separate people with "and"' in message


@pytest.mark.parametrize(
    "month", ["{March}", "{3}", "3", "mar", "{März}", r"{M\"arz}", "{mars}", "{марта}", "{Mar.}", '"4~" # mar']
)
def test_months(month):
    assert bibxml.parse(f"@misc{{a, year=2021, month={month}}}")["a"].date == Date(2021, 3)


@pytest.mark.parametrize(
    ("fields", "date"),
    [
        ("date={2021-03-04}", Date(2021, 3, 4)),
        ("date={1984/1986}", Date(1984)),
        ("date={1999~}", Date(1999)),
        ("date={4/3/2021}", Date(2021)),
        ("year=2005, date={2006-07-10}", Date(2005)),
        ("year={in press}", None),
    ],
)
def test_dates(fields, date):
    assert bibxml.parse(f"@misc{{a, {fields}}}")["a"].date == date


FRAGMENTS = st.sampled_from([
    *'@{}(),="#%\\$ \n\r;', "\n@misc{", "@book(", "@string{", "@preamble{", "@comment{", "k", "k,", "title=",
    "author={", "crossref={k}", "xdata={k}", "ids=", "date=", "month=", " and ", "12", "é", "\ufeff", "\x00",
    "family=", "},\n", "“",
])  # fmt: skip


@given(
    st.lists(FRAGMENTS, max_size=40).map("".join) | st.text() | st.binary(), st.sampled_from(["alpha", "authoryear"])
)
def test_any_input_gives_a_result_or_a_diagnostic(tmp_path_factory, content, style):
    try:
        bib = bibxml.parse(content)
    except bibxml.BibxmlError as error:
        assert error.diagnostic.location  # noqa: PT017
        return
    assert all(diagnostic.location for diagnostic in bib.diagnostics)
    listed = sum(entry.type != "xdata" for entry in bib)
    assert bibxml.render(bib, style, format="html").text.count('<li class="entry') == listed
    assert bibxml.render(bib, style, format="bbl").text.count("\n\\bibitem") == listed
    bibxml.write(bib, tmp_path_factory.getbasetemp() / "any.xml")


@given(st.lists(FRAGMENTS, max_size=40).map("".join))
def test_no_character_is_lost_and_a_later_entry_is_read(tmp_path_factory, text):
    content = f"% top\n{text}{NEXT}"
    bib = bibxml.parse(content)
    bibxml.write(bib, path := tmp_path_factory.getbasetemp() / "any.bib")
    assert path.read_bytes() == content.encode()
    assert fields_of(bib["next"]) == {"title": "Next"}


VALUES = st.recursive(
    st.text('ab ,=#%"()\n', max_size=5),
    lambda inner: st.lists(inner, max_size=3).map(lambda parts: "{" + "".join(parts) + "}"),
)
PIECES = VALUES.map("{{{}}}".format) | VALUES.map('"x{{{}}}"'.format) | st.sampled_from(["12", "jan"])


@given(st.lists(st.lists(PIECES, min_size=1, max_size=3).map(" # ".join), max_size=4))
def test_the_quick_and_the_slow_parser_agree(values):
    body = "".join(f", f{number} = {value}" for number, value in enumerate(values))
    quick, slow = (bibxml.parse(f"@misc{{k{body}{end}}}") for end in ("", " % a comment\n"))
    assert fields_of(slow["k"]) == fields_of(quick["k"])
    assert len(quick["k"].fields) == len(values)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_field_of_a_long_file_knows_its_place(ending):
    lines = [line for n in range(400) for line in (f"@misc{{k{n},", f"{' ' * (n % 9)}a = {{{n}}}, A = 1}}")]
    fields = [field for entry in bibxml.parse(ending.join(lines)) for field in entry.all_fields]
    expected = [(2 * n + 2, n % 9 + column) for n in range(400) for column in (1, len(str(n)) + 9)]
    assert [(field.location.line, field.location.column) for field in fields] == expected


def test_equal_values_follow_the_macros_of_their_own_place():
    entries = '@misc{a, note = m # "#"}\n@misc{b, note = m # "#"}\n@string{m = "2"}\n@misc{c, note = m # "#"}\n'
    bib = bibxml.parse('@string{m = "1"}\n' + entries)
    assert [bib[key].fields["note"].tex for key in "cab"] == ["2#", "1#", "1#"]
