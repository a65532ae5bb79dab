"""Sessions in the library, forms that arrive twice, and what duplicates and mixed pastes leave in the queue."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.web.support import Client, app_of, words
from tests.web.test_keeping import DOI, MOSS, REFERENCE, WATER

RIS = "TY  - JOUR\nAU  - Lee, Ann\nTI  - Sluices\nPY  - 1999\nER  - \n"


def restarted(group, client):
    """The same browser, before a new server."""
    name = client.http.application.config["SESSION_COOKIE_NAME"]
    again = Client(app_of(group))
    again.http.set_cookie(name, client.http.get_cookie(name).value)
    return again


def test_a_log_in_outlives_a_restart(group, maintainer):
    assert restarted(group, maintainer).get("/review").status_code == 200


def test_so_does_a_log_out(group, maintainer):
    thief = restarted(group, maintainer)
    maintainer.post("/logout")
    assert restarted(group, thief).get("/review").status_code == 302


def test_the_library_holds_no_token_of_a_log_in(group, maintainer):
    with maintainer.http.session_transaction() as session, group.reading() as snapshot:
        assert session["login"] not in str(snapshot.connection.exec_driver_sql("SELECT * FROM bibxml_settings").all())


@pytest.mark.parametrize("headers", [{"Sec-Fetch-Site": "same-site"}, {"Origin": "https://other.example"}])
def test_another_site_can_use_no_former_token_and_fill_no_form(app, group, headers):
    client = Client(app)
    planted = re.search(r'name="csrf" value="([^"]+)"', client.get("/login").text)[1]
    client.log_in()
    form = {"csrf": planted, "version": group.item("water").version, "as": "source", "source": "@misc{water, a={Mine}}"}
    response = client.http.post("/edit", data=form, headers=headers)
    assert response.status_code == 403
    assert "Mine" not in response.text + group.text


def test_a_refused_edit_tells_a_visitor_nothing_of_the_queue(group, visitor):
    visitor.paste(MOSS % ("unseen", ""))
    assert "unseen" not in words(visitor.post("/edit", version=group.waiting[0].version))


def test_a_refused_log_in_does_not_show_the_password(visitor):
    assert "my secret" not in visitor.http.post("/login", data={"name": "ada", "password": "my secret"}).text


def test_one_form_that_arrives_twice_at_once_is_carried_out_once(group, maintainer):
    form = {"version": group.item("water").version, "as": "source", "source": "@misc{water, title={W}}", "once": "1"}
    name = maintainer.http.application.config["SESSION_COOKIE_NAME"]
    maintainer.get("/designer")
    twin = Client(maintainer.http.application)
    twin.http.set_cookie(name, maintainer.http.get_cookie(name).value)
    with ThreadPoolExecutor(2) as pool:
        responses = list(pool.map(lambda client: client.post("/edit", **form), (maintainer, twin)))
    assert [response.status_code for response in responses] == [303, 303]
    assert all("Edited water" in words(client.get("/")) for client in (maintainer, twin))


def test_the_same_correction_is_not_queued_again(group, visitor):
    for _ in range(2):
        visitor.paste(WATER % ("w", DOI), remark="Found it")
        visitor.fill("/correct", {"title": "Ladders"}, version=group.item("ladders").version, type="misc")
    assert [item.key for item in group.waiting] == ["water", "ladders"]


@pytest.mark.parametrize("known", ["library", "queue"])
def test_a_remark_on_a_mere_copy_is_kept(group, visitor, maintainer, known):
    (maintainer if known == "library" else visitor).paste(MOSS % ("moss", ""))
    visitor.paste(MOSS % ("again", ""), remark="This was retracted")
    assert group.waiting[-1].details["remark"] == "This was retracted"


def test_undoing_an_addition_takes_its_corrections_along(group, maintainer):
    maintainer.paste(MOSS % ("a", "") + MOSS % ("b", DOI) + WATER % ("w", DOI))
    assert [item.key for item in group.waiting] == ["a", "water"]
    assert group.run("undo")[0] == 0
    assert group.waiting == []


@pytest.mark.parametrize(
    ("parts", "count"),
    [
        ((REFERENCE, MOSS % ("moss", "")), 2),
        ((RIS, REFERENCE), 2),
        ((MOSS % ("moss", ""), RIS), 2),
        ((RIS, MOSS % ("moss", ""), REFERENCE), 3),
        (("% Sent in 2024.", "@comment{Ness, K.\n\n(2001)}", '@string{a = "b"}', MOSS % ("moss", "")), 1),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_all_of_a_mixed_paste_is_taken(group, visitor, parts, count, newline):
    assert "no entry is made" not in words(visitor.paste("\n".join(parts).replace("\n", newline))).lower()
    assert len(group.waiting) == count


def test_text_that_is_no_reference_is_named(group, visitor):
    assert 'Line 2: no entry is made of "please add this"' in words(
        visitor.paste(MOSS % ("moss", "") + "please add this")
    )
    assert len(group.waiting) == 1


def test_a_second_log_out_is_no_fault(maintainer):
    maintainer.post("/logout")
    assert "You are logged out" in words(maintainer.post("/logout"))


def test_a_visitors_form_stays_one_after_a_log_in(group, maintainer):
    maintainer.paste(MOSS % ("moss", ""), remark="Please check")
    assert [item.details["remark"] for item in group.waiting] == ["Please check"]


def test_two_copies_of_an_entry_are_two_corrections(group, visitor):
    visitor.paste(WATER % ("a", DOI) + WATER % ("b", ", issn={1234-5679}"))
    assert [item.details.get("corrects") for item in group.waiting] == [group.item("water").id] * 2


@pytest.mark.parametrize(
    ("fields", "form", "message"),
    [(", note={a}, note={b}", {}, "note"), ("", {"name": "title", "value": "T"}, "form that you had also begun")],
)
def test_what_is_not_taken_is_named(visitor, fields, form, message):
    remarks = re.search(r'(?s)<ul class="notice warning">.*?</ul>', visitor.paste(MOSS % ("moss", fields), **form).text)
    assert message in remarks[0]
