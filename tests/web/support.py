import html
import re
import subprocess
import sys
from contextlib import contextmanager
from io import BytesIO
from threading import Thread
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

from bibxml.web import server
from bibxml.web.app import create_app
from bibxml.web.site import BareSite, Site

PASSWORD = "correct horse"
HOSTILE = "<img/src/onerror=alert(1)>'<script>alert(2)</script>"
# What is too wide for the window, and controls without a name.
FAULTS = """() => [
  ...document.documentElement.scrollWidth > innerWidth ? ["too wide"] : [],
  ...document.querySelectorAll("h1").length === 1 ? [] : ["no heading"],
  ...[...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
    .filter((each) => !each.labels.length && !each.ariaLabel).map((each) => each.outerHTML),
  ...[...document.querySelectorAll("img, body script, a[href^=javascript]")].map((each) => each.outerHTML),
]"""


class Client:
    """A visitor whose forms have their token, until it logs in."""

    def __init__(self, app, address="192.0.2.1"):
        self.http = app.test_client()
        self.http.environ_base["REMOTE_ADDR"] = address

    def get(self, path, **parameters):
        response = self.http.get(path, query_string=parameters or None, buffered=True)
        response.close()
        return response

    def post(self, path, **form):
        token = re.search(r'name="csrf" value="([^"]+)"', self.get("/designer").text)[1]
        if isinstance(form.get("file"), tuple):
            form["file"] = BytesIO(form["file"][1]), form["file"][0]
        response = self.http.post(path, data={"csrf": token, **form})
        response.request.environ["wsgi.input"].close()
        return response

    def log_in(self, name="ada", password=PASSWORD):
        return self.post("/login", name=name, password=password)

    def paste(self, text, **more):
        return self.post("/submit?way=text", text=text, **more)

    def fill(self, path, fields, **form):
        return self.post(path, name=list(fields), value=list(fields.values()), **form)


def app_of(group, **settings):
    app = create_app(Site(group, title="Our group", **settings))
    app.testing = True
    return app


def words(response):
    """The text of a page."""
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", response.text)).split())


@contextmanager
def serving(group, proxy=None, **settings):
    """Under waitress, on a free port of loopback. Gives its address. Without a group, it has only the designer."""
    with server.listen("127.0.0.1", 0) as listener:
        running = server.server_for(
            Site(group, title="Our group", **settings) if group else BareSite(), listener, proxy
        )
        (thread := Thread(target=running.run)).start()
        try:
            yield server.address_of(listener)
        finally:
            running.task_dispatcher.shutdown()
            running.trigger.pull_trigger(lambda: [each.close() for each in list(running._map.values())])
            thread.join()


def fetch(address, **headers):
    try:
        response = build_opener(ProxyHandler({})).open(Request(address, headers=headers))
    except HTTPError as error:
        response = error
    with response:
        return response.status, response.read().decode(), response.headers


@contextmanager
def command(*arguments, port=0):
    arguments = [sys.executable, "-m", "bibxml", "serve", *arguments, "--port", str(port)]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield next(found[0] for line in process.stderr if (found := re.search(r"http://\S+/", line)))
        finally:
            process.terminate()
        assert (process.wait(), "Traceback" in process.stderr.read()) == (0, False)


@contextmanager
def watched_page(browser, group):
    """It may raise no error, open no dialogue and ask no other server."""
    faults = []
    with serving(group) as address, browser.new_context(base_url=address) as context:
        page = context.new_page()
        page.set_default_timeout(20_000)
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("console", lambda message: "status of 40" in message.text or faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
        yield page
    assert faults == []


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).first.click()


def log_in(page, path="/review"):
    page.goto(path)
    page.get_by_label("Name").fill("ada")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Log in")
