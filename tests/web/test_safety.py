import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from sqlalchemy import select, text

from bibxml import limits
from bibxml.library import schema
from bibxml.library.snapshot import Snapshot
from bibxml.web.throttle import Throttle
from tests.library.support import REFS, SECOND_VOLUME
from tests.web.support import PASSWORD, Client, words

# Those that a visitor may post to. None changes an entry.
OPEN = {
    "/login",
    "/submit",
    "/correct",
    "/paper",
    "/download",
    "/designer/preview",
    "/designer/load",
    "/designer/download",
}
PUBLIC = {"/", "/entry", "/people", "/people.json", "/designer", "/references.css", "/static/<path:filename>", *OPEN}


def state(group):
    with group.reading() as snapshot:
        return [
            sorted(map(repr, snapshot.connection.execute(select(table)))) for table in schema.metadata.sorted_tables
        ]


@pytest.fixture
def forms(group, visitor):
    """For each route that is for maintainers, a form that does change something."""
    visitor.paste(SECOND_VOLUME + "@misc{new, title={New}}")
    physics, water, tools = (group.item(key).version for key in ("physics", "water", "tools"))
    first, second = (item.version for item in group.waiting)
    return {
        "/edit": {"version": tools, "as": "source", "source": "@book{tools, title={T}}", "anyway": "yes"},
        "/review": {"b": first, "decision": "reject"},
        "/review/many": {"version": second, "decision": "accept"},
        "/duplicates": {"a": physics, "b": water, "decision": "both"},
        "/people/unify": {"name": "Rösler, Kai", "own_name": "Roesler, Kai"},
        "/remove": {"version": water},
        "/undo": {"change": 3},
        "/logout": {},
    }


def test_every_changing_route_refuses_a_visitor_and_needs_the_token(app, group, visitor, maintainer, forms):
    changing = {rule.rule for rule in app.url_map.iter_rules() if rule.methods - {"GET", "HEAD", "OPTIONS"}}
    assert changing == forms.keys() | OPEN
    others_token = visitor.get("/paper").text.split('name="csrf" value="')[1].partition('"')[0]
    for path, form in forms.items():
        before = state(group)
        assert visitor.post(path, **form).status_code == 403
        for token in ({}, {"csrf": ""}, {"csrf": "ü"}, {"csrf": others_token}):
            assert maintainer.http.post(path, data=form | token).status_code == 403
        maintainer.get(path, **form)
        assert state(group) == before
        assert (maintainer.post(path, **form).status_code, state(group) == before) == (303, False)
    for path in OPEN:
        assert Client(app).http.post(path, data={"way": "text", "text": "@misc{k, a=1}"}).status_code == 403


def test_every_other_page_sends_a_visitor_to_log_in(app, visitor):
    rules = {rule.rule for rule in app.url_map.iter_rules() if "GET" in rule.methods} - PUBLIC
    assert len(rules) > 5
    for rule in rules:
        assert visitor.get(rule.partition("<")[0] + "1" * ("<" in rule)).location.startswith("/login?next=/")


def test_there_is_no_default_password_and_none_is_stored(group, visitor):
    assert group.run("maintainer", "ada", "--remove")[0] == 0
    assert [visitor.log_in(name, password).status_code for name, password in (("", ""), ("ada", PASSWORD))] == [403] * 2
    assert "bibxml library maintainer NAME" in visitor.get("/login").text
    assert "at least 10 characters" in group.run("maintainer", "bo", input="short\n")[2]
    assert group.run("maintainer", "bo", input=f"{PASSWORD}\r\n")[0] == 0
    assert (PASSWORD in str(state(group)), "scrypt:" in str(state(group))) == (False, True)
    assert [visitor.log_in(name).status_code for name in ("ada", "bo")] == [403, 303]


@pytest.mark.parametrize("ending", ["logout", "password", "time"])
def test_a_session_ends_even_for_a_copy_of_its_cookie(app, group, maintainer, monkeypatch, ending):
    thief, name = Client(app), app.config["SESSION_COOKIE_NAME"]
    cookie = maintainer.http.get_cookie(name)
    thief.http.set_cookie(name, cookie.value)
    assert (thief.get("/review").status_code, cookie.http_only, cookie.same_site) == (200, True, "Lax")
    if ending == "logout":
        maintainer.post("/logout")
    elif ending == "password":
        group.run("maintainer", "ada", input="another password\n")
    else:
        later = time.time() + limits.LOGIN_HOURS * 3600
        monkeypatch.setattr(time, "time", lambda: later)
    assert thief.get("/review").status_code == 302


def test_a_log_in_leads_only_to_this_site(visitor):
    for target in ("//example.org", "https://example.org", "/\\example.org", "/\t/example.org", "/history?key=a"):
        response = visitor.post("/login", name="ada", password=PASSWORD, next=target)
        assert response.location == (target if "history" in target else "/review")


def test_log_ins_and_submissions_are_rate_limited_by_address(app):
    first, neighbour, other = (Client(app, address) for address in ("2001:db8::1", "2001:db8::2", "192.0.2.9"))
    assert {first.log_in(password="wrong").status_code for _ in range(limits.LOGINS_AN_HOUR)} == {403}
    refused = neighbour.log_in()
    assert (refused.status_code, "Retry-After" in refused.headers, other.log_in().status_code) == (429, True, 303)
    assert {first.paste("").status_code for _ in range(limits.SUBMISSIONS_AN_HOUR)} == {400}
    assert [each.paste("@misc{k, a=1}").status_code for each in (first, other)] == [429, 200]
    assert {first.get("/", q="/a/").status_code for _ in range(limits.DOWNLOADS_A_MINUTE)} == {200}
    assert [first.get(path).status_code for path in ("/download", "/")] == [429, 200]


def test_a_throttle_lets_go_in_time(monkeypatch):
    throttle, clock = Throttle("tries", 2, 60), [0]
    monkeypatch.setattr(time, "monotonic", lambda: clock[0])
    for clock[0] in (0, 30, 61):
        throttle.count("a")
    with pytest.raises(Exception, match="too many tries"):
        throttle.count("a")


def test_a_slow_pattern_is_cut_short(group, visitor, monkeypatch):
    monkeypatch.setattr(limits, "PATTERN_SECONDS", 0.05)
    group.add("@misc{k, note={%s!}}" % ("a" * 5000), name="long.bib")
    assert "simplify it" in words(visitor.get("/", q=r"/^(a|aa)*\1(b|c)$/"))


def test_a_patterns_time_is_its_own_and_not_that_of_reading_or_of_other_visitors(group, visitor, monkeypatch):
    monkeypatch.setattr(limits, "PATTERN_SECONDS", 0.2)
    usual = Snapshot.read
    monkeypatch.setattr(Snapshot, "read", lambda *arguments: time.sleep(0.3) or usual(*arguments))
    assert "Water in Bryum" in words(visitor.get("/", q="/wat.*r/"))


def test_the_reading_for_a_pattern_has_its_bound_too(visitor, monkeypatch):
    monkeypatch.setattr(limits, "QUERY_SECONDS", -1)
    assert "too many entries to read; add a word" in words(visitor.get("/", q="/wat.*r/"))


def test_a_visitor_names_no_style_file_and_no_address(group, visitor, folder):
    (folder / "own.nbst").write_text("<bad")
    (folder / "secret.txt").write_text("top secret")
    for parameters in ({"style": "own"}, {"style": str(folder / "own.nbst")}, {"lang": "../x"}):
        assert visitor.get("/entry", key="water", **parameters).status_code == 400
    with socket.create_server(("127.0.0.1", 0)) as trap:
        address = f"http://127.0.0.1:{trap.getsockname()[1]}/"
        mods = '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>T %s</title></titleInfo></mods>'
        for content in (
            f'<!DOCTYPE mods [<!ENTITY e SYSTEM "{address}">]>' + mods % "&e;",
            f'<!DOCTYPE mods [<!ENTITY e SYSTEM "{(folder / "secret.txt").as_uri()}">]>' + mods % "&e;",
            f'<?xml version="1.0"?><?xml-stylesheet href="{address}"?><!DOCTYPE mods SYSTEM "{address}">' + mods % "",
            f"@misc{{k, url={{{address}}}}}",
            address,
        ):
            assert "top secret" not in visitor.paste(content).text
        upload = address.replace("http", "postgresql"), b"@misc{u, a=1}"
        assert visitor.post("/submit?way=file", file=upload).status_code == 200
        trap.setblocking(False)
        with pytest.raises(BlockingIOError):
            trap.accept()
    assert "top secret" not in str(state(group))


def test_text_stays_text_in_queries_and_headers(group, visitor):
    for hostile in (
        "'; DROP TABLE bibxml_items; --",
        "a' & !b:*",
        '"a" NEAR(b) ^c',
        "%_\\",
        "\x00\r\nX: y",
        "𝔸·",
        "\ud7ff",
    ):
        for path, name in (("/", "q"), ("/", "person"), ("/", "collection"), ("/people", "q"), ("/entry", "key")):
            assert visitor.get(path, **{name: hostile}).status_code in (200, 400, 404)
    assert group.text == REFS
    response = visitor.post("/paper", file=('Ö; x=y%0d%0a"\\.aux', b"\\citation{water}\n"))
    assert response.headers["Content-Disposition"] == 'attachment; filename="O-x-y-0d-0a.bib"'


def test_visitors_who_submit_at_once_lose_nothing(app, group):
    def submit(number):
        text = f"@misc{{k{number}, author={{Al Bo{number}}}, title={{Own {number}}}}}\n" + SECOND_VOLUME
        return Client(app, f"192.0.2.{number}").paste(text).status_code

    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(submit, range(12))) == {200}
    assert sorted(item.key for item in group.waiting) == sorted(["physics2", *(f"k{n}" for n in range(12))])


def test_a_failing_database_shows_no_details(group, maintainer):
    with group.changing("", "") as change:
        change.connection.execute(text("DROP TABLE bibxml_listing"))
    response = maintainer.get("/")
    assert (response.status_code, "bibxml_listing" in response.text) == (503, False)


def test_a_page_is_read_in_one_transaction_at_a_time(group, maintainer, monkeypatch):
    open_ones, usual = [], group.reading

    @contextmanager
    def alone():
        assert not open_ones
        with usual() as snapshot:
            open_ones.append(snapshot)
            yield snapshot
        open_ones.clear()

    monkeypatch.setattr(group, "reading", alone)
    assert {maintainer.get(f"{path}?key=water").status_code for path in ("/edit", "/correct", "/login")} == {200}


def test_the_librarys_macros_count_towards_a_submissions_length(group, visitor):
    assert "over the limit" in words(visitor.paste("@misc{k, note=" + "#".join(["aw"] * 5000) + "}"))
    assert group.waiting == []
