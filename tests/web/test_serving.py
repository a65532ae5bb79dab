"""The command, the server and the mail."""

import email
import email.policy
import mimetypes
import socket
import ssl
from contextlib import closing, contextmanager
from http.client import HTTPConnection

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from bibxml import limits
from bibxml.web.mail import Mailer
from tests.library.support import REFS, run
from tests.support import write_style
from tests.web.support import Client, app_of, command, fetch, serving


@contextmanager
def mailbox(**options):
    class Handler(list):
        async def handle_RCPT(self, server, session, envelope, address, options):
            if address.startswith("gone@"):
                return "550 No such user"
            envelope.rcpt_tos.append(address)
            return "250 OK"

        async def handle_DATA(self, server, session, envelope):
            self.append((envelope.rcpt_tos, email.message_from_bytes(envelope.content, policy=email.policy.default)))
            return "250 OK"

    controller = Controller(received := Handler(), "127.0.0.1", free_port(), **options)
    controller.start()
    try:
        yield f"127.0.0.1:{controller.port}", received
    finally:
        controller.stop()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def test_a_library_is_served_on_loopback_with_its_settings(group, folder):
    template = '<nbst:import href="plain"/><nbst:template name="format.date">Anno</nbst:template>'
    write_style(folder / "house.nbst", template)
    (folder / "bibxml.toml").write_text('[serve]\ntitle = "Moss & Co"\nstyle = "house"\n')
    with command(group.place) as address:
        status, page, headers = fetch(f"{address}entry?key=water")
        assert (address.startswith("http://127.0.0.1:"), status, "Moss &amp; Co" in page) == (True, 200, True)
        assert ("Anno" in page, "script-src 'self'" in headers["Content-Security-Policy"]) == (True, True)
        assert fetch(address, Host="evil.example")[0] == 400


def test_a_file_is_served_read_only_and_followed(folder, monkeypatch):
    (scratch := folder / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))
    (folder / "refs.bib").write_text(REFS)
    with command("refs.bib") as address:
        assert fetch(f"{address}download")[1] == REFS
        assert {fetch(address + path)[0] for path in ("submit", "login", "edit", "correct", "review", "undo")} == {404}
        (folder / "refs.bib").write_text(changed := REFS.replace("Addison-Wesley", "Ash"))
        assert ("3 entries" in fetch(f"{address}?q=ash")[1], fetch(f"{address}download")[1]) == (True, changed)
        (folder / "refs.bib").unlink()
        assert fetch(f"{address}download")[1] == changed
    assert list(scratch.iterdir()) == []


@pytest.mark.parametrize("proxy", ["127.0.0.1", "localhost", "127.0.0.0/8", "192.0.2.7, 127.0.0.1", "*"])
def test_behind_a_proxy(group, proxy):
    with serving(group, proxy=proxy, url="https://bib.example/ours/") as address:
        _, page, headers = fetch(f"{address}ours/paper", Host="bib.example")
        assert ('href="/ours/static/site.css"' in page, "Secure" in headers["Set-Cookie"]) == (True, True)
        clients = [f"192.0.2.{claimed}, 192.0.2.1:80" for claimed in range(limits.DOWNLOADS_A_MINUTE + 1)]
        clients.append("192.0.2.2")
        statuses = [fetch(f"{address}ours/download", **{"X-Forwarded-For": each})[0] for each in clients]
        assert statuses[-3:] == [200, 429, 200]


@pytest.mark.parametrize(("path", "target"), [("/ours", "/ours/"), ("/ours?q=finn", "/ours/?q=finn")])
def test_a_redirect_does_not_name_the_server_behind_the_proxy(group, path, target):
    with serving(group, url="https://bib.example/ours") as address, closing(HTTPConnection(address[7:-1])) as client:
        client.request("GET", path)
        assert client.getresponse().headers["Location"] == target


def test_the_cookie_is_for_the_librarys_path_alone(group):
    with serving(group, url="https://bib.example/ours/") as address:
        assert "Path=/ours;" in fetch(f"{address}ours/paper")[2]["Set-Cookie"]


@pytest.mark.parametrize(("name", "kind"), [("static/form.js", "text/javascript"), ("references.css", "text/css")])
def test_a_scripts_type_is_not_the_systems_guess(visitor, monkeypatch, name, kind):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *arguments: ("text/plain", None))
    assert visitor.get(f"/{name}").mimetype == kind


def test_a_recipient_who_is_refused_is_logged(caplog):
    with (
        mailbox() as (address, received),
        closing(Mailer(address, ["a@b.example", "gone@b.example"], None, None)) as mailer,
    ):
        mailer.send("Subject", ["Text"])
        mailer.close()
        assert received[0][0] == ["a@b.example"]
    assert "no mail was sent to gone@b.example: 550 No such user" in caplog.text


@pytest.mark.parametrize("proxy", [None, "192.0.2.0/24"])
def test_no_client_can_claim_another_address(group, proxy):
    with serving(group, proxy) as address:
        headers = ({"X-Forwarded-For": f"192.0.2.{number}"} for number in range(limits.DOWNLOADS_A_MINUTE + 1))
        assert [fetch(f"{address}download", **each)[0] for each in headers][-1] == 429


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("library.db", "there is no library here"),
        ("--db library.db", "there is no library here"),
        ("absent.bib", "there is no such file"),
        ("refs.bib -s absent", "cannot find the style"),
        ("refs.bib --url example.org", "must be an address"),
        ("refs.bib --proxy 127.0.0.1/99", "is no address, no network"),
        ("refs.bib --smtp 127.0.0.1", "both smtp and notify"),
        ("refs.bib --smtp http://127.0.0.1 --notify a@b.example", "must be of the form"),
        ("refs.bib --smtp smtp://me:word@127.0.0.1 --notify a@b.example", "BIBXML_SMTP_PASSWORD"),
        ("refs.bib --smtp 127.0.0.1 --notify nobody", "no e-mail address"),
    ],
)
def test_a_wrong_call(folder, arguments, message):
    (folder / "refs.bib").write_text(REFS)
    status, _, messages = run("serve", *arguments.split(), "--port", "0")
    assert (status > 0, message in messages) == (True, True)


def test_a_port_in_use(folder):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        assert "give another --host or --port" in run("serve", "--port", listener.getsockname()[1])[2]


def test_mail_about_a_submission_has_its_text_in_the_body_alone(group):
    with mailbox() as (address, received):
        with closing(Mailer(address, ["ada@group.example"], None, None)) as mailer:
            visitor = Client(app_of(group, mailer=mailer, url="https://bib.example"))
            for _ in range(2):
                visitor.paste("@misc{k, title={Ä\n.\nBcc: x@evil.example}}", sender="Bo\r\nBcc: y@evil.example")
        [(recipients, message)] = received
    assert (recipients, message["Subject"]) == (["ada@group.example"], "1 new entry waits for review in Our group")
    assert ("evil" in str(message.items()), message.get_content_type()) == (False, "text/plain")
    assert message.get_content().splitlines() == [
        "1 new entry waits for review: https://bib.example/review",
        "",
        "> k: Ä . Bcc: x@evil.example",
        "> Sender: Bo Bcc: y@evil.example",
    ]


def test_no_password_is_sent_unencrypted_and_the_submission_counts_all_the_same(group, caplog):
    with mailbox() as (address, received):
        with closing(Mailer(f"smtp://ada@{address}", ["ada@group.example"], None, "word")) as mailer:
            assert Client(app_of(group, mailer=mailer)).paste("@misc{k, title={T}}").status_code == 200
        assert (received, len(group.waiting), "no mail was sent" in caplog.text, "STARTTLS" in caplog.text) == (
            [],
            1,
            True,
            True,
        )


@pytest.mark.filterwarnings("ignore:Session.login_data")  # within aiosmtpd
@pytest.mark.parametrize("is_trusted", [True, False])
@pytest.mark.parametrize("scheme", ["smtp", "smtps"])
def test_the_password_goes_over_tls_to_a_server_with_a_good_certificate(folder, monkeypatch, scheme, is_trusted):
    authority, context, logins = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), []
    authority.issue_cert("127.0.0.1").configure_cert(context)
    (authority if is_trusted else trustme.CA()).cert_pem.write_to_path("authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", "authority.pem")

    def authenticator(server, session, envelope, mechanism, login):
        logins.append(tuple(login))
        return AuthResult(success=True)

    tls = {"tls_context": context} if scheme == "smtp" else {"ssl_context": context, "auth_require_tls": False}
    with mailbox(authenticator=authenticator, **tls) as (address, received):
        with closing(Mailer(f"{scheme}://ada%40group@{address}", ["ada@group.example"], None, "word")) as mailer:
            mailer.send("Subject", ["Text"])
        assert (logins, len(received)) == ([(b"ada@group", b"word")] * is_trusted, is_trusted)
