import html
import re
from contextlib import contextmanager
from io import BytesIO
from threading import Thread

from bibxml.web import server
from bibxml.web.app import create_app
from bibxml.web.site import BareSite, Site

PASSWORD = "correct horse"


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
