"""bibxml serve"""

import logging
import os
import signal
from contextlib import ExitStack, closing
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

import click

from ..curate.checking.fields import Vocabulary
from ..diagnostics import BibxmlError, Location, Report
from ..extras import require
from ..formats import libraries
from ..styles.lookup import find_style
from ..styles.style import Style
from . import console
from .check import own_types
from .comparing import SETTABLE, criteria_of
from .dedupe import dedupe
from .inputs import check_language, encoding_option, folders_of, path_of
from .library_options import db_option, open_library, plain_place
from .process import live_long
from .settings import Settings, read_settings

if TYPE_CHECKING:
    from ..web.mail import Mailer
    from ..web.site import BareSite, Site

_SETTABLE = "host port url proxy title style lang smtp notify mail_from encoding offer".split()
_HOST, _PORT = "127.0.0.1", 8000


def _url(context: click.Context, option: click.Parameter, url: str | None) -> str | None:
    try:
        parts = urlsplit(url or "")
        is_good = parts.scheme in ("http", "https") and parts.hostname and not (parts.query or parts.fragment)
    except ValueError:
        is_good = False
    if url and not is_good:
        raise click.BadParameter("it must be an address such as https://example.org/library")
    return url


@click.command(short_help="Serve a library or a file on the web, and the style designer.")
@click.argument("place", required=False, metavar="[LIBRARY | FILE]")
@db_option
@click.option("--host", metavar="ADDRESS", help=f"Where to listen ({_HOST}); 0.0.0.0 lets other machines in.")
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help=f"The port ({_PORT}); 0 takes a free one.")
@click.option("--url", callback=_url, help="The address that visitors use, if a proxy stands before the server.")
@click.option("--proxy", metavar="ADDRESS", help="Believe the X-Forwarded-For of this address, network or host.")
@click.option("--title", help="The name on every page; by default the library's.")
@click.option("-s", "--style", metavar="STYLE", help="The default style; it may be a .nbst or .bst of your own.")
@click.option("--offer", metavar="STYLE", multiple=True, help="A further style for visitors to choose.")
@click.option("--lang", metavar="LANG", callback=check_language, help="The default language of references.")
@click.option("--smtp", metavar="smtp://USER@HOST:PORT", help="The server for mail about new submissions.")
@click.option("--notify", metavar="ADDRESS", multiple=True, help="Whom that mail goes to.")
@click.option("--mail-from", metavar="ADDRESS", help="Whom it is from; by default the first recipient.")
@encoding_option
def serve(place: str | None, db: str, **given: Any) -> None:
    """Serve a library, which anyone can search, download from and submit to, and its maintainers can change.

    A file in any format is served read-only. The style designer is always there, and alone if there is no library.
    Options may also stand under [serve] in a bibxml.toml.

    \b
      bibxml serve
      bibxml serve refs.bib
      bibxml library maintainer ada && bibxml serve library.db
    """
    with console.reporting() as report, ExitStack() as stack:
        for module in ("sqlalchemy", "flask", "waitress"):
            require(module)
        from ..web import server
        from ..web.site import BareSite, Site

        is_named = place or click.get_current_context().get_parameter_source("db") != click.core.ParameterSource.DEFAULT
        place = plain_place(place or db)
        settings = read_settings(serve, _SETTABLE, given, folders_of([place]), report)
        values = {**given, **settings.values}
        port = _PORT if values["port"] is None else values["port"]
        listener = stack.enter_context(server.listen(values["host"] or _HOST, port))
        site = _site(place, values, settings, stack, report) if is_named or os.path.lexists(place) else BareSite()
        site.title = " ".join((values["title"] or site.title).split())
        site.lang, site.url = values["lang"] or site.lang, values["url"] or ""
        running = server.server_for(site, listener, values["proxy"])
        has_logins = isinstance(site, Site) and not site.mirror
        if has_logins and not server.is_private(listener) and not site.url.startswith("https:"):
            message = "passwords cross the network unencrypted"
            report.warn(message, code="unencrypted", hint="put a proxy with HTTPS before the server")
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        console.print_diagnostics(report)
        console.print_lines_aside(_greeting(site, libraries.shown(place), server.address_of(listener)))
        logging.basicConfig(format="%(asctime)s %(message)s")
        live_long()
        running.run()  # until an interrupt
        stack.close()
        console.finish(Report())


def _site(place: str, values: dict[str, Any], settings: Settings, stack: ExitStack, report: Report) -> Site:
    from ..web.mirror import Mirror
    from ..web.site import Site

    styles = _styles(values, settings, report)
    mailer = _mailer(values, settings, stack)
    mirror, file = None, place if libraries.is_address(place) else str(path_of(place))
    if os.path.isfile(file) and not libraries.is_library(file):
        folder = stack.enter_context(TemporaryDirectory(prefix="bibxml-"))
        library = stack.enter_context(open_library(os.path.join(folder, "mirror.db"), may_create=True))
        (mirror := Mirror(file, values["encoding"], library)).load(report)
    elif place.lower().endswith(".bib"):
        raise BibxmlError("there is no such file", Location(place), code="missing-file")
    else:
        library = stack.enter_context(open_library(place))
    title = PurePath(libraries.shown(place).partition("?")[0]).stem
    vocabulary, criteria = Vocabulary(None, own_types(settings.file)), criteria_of(_dedupe_settings(place))
    return Site(library, styles, vocabulary, criteria, mailer, mirror, title=title)


def _styles(values: dict[str, Any], settings: Settings, report: Report) -> dict[str, Path]:
    """The default comes first. A faulty one is refused now, and not when a visitor chooses it."""
    from ..web.site import default_styles

    names = (values["style"] or "plain", *values["offer"])
    own = {path.stem: path.absolute() for path in (find_style(name, [Path(), *settings.folders]) for name in names)}
    for path in own.values():
        Style.load(path, report)
    return own | {name: path for name, path in default_styles().items() if name not in own}


def _dedupe_settings(place: str) -> Settings:
    return read_settings(dedupe, SETTABLE, dict.fromkeys(SETTABLE), folders_of([place]), Report())


def _mailer(values: dict[str, Any], settings: Settings, stack: ExitStack) -> Mailer | None:
    from ..web.mail import Mailer

    if not (values["smtp"] or values["notify"]):
        return None
    try:
        if not (values["smtp"] and values["notify"]):
            raise BibxmlError("mail needs both smtp and notify", code="bad-setting")
        password = os.environ.get("BIBXML_SMTP_PASSWORD")
        return stack.enter_context(closing(Mailer(values["smtp"], values["notify"], values["mail_from"], password)))
    except BibxmlError as error:
        raise BibxmlError.from_diagnostic(error.diagnostic.at(settings.places.get("smtp"))) from None


def _greeting(site: BareSite, name: str, address: str) -> list[str]:
    from ..library.maintainers import password_hashes
    from ..web.site import Site

    if not isinstance(site, Site):
        return [f"There is no {name} here. Serving the style designer alone at {address} (Ctrl-C ends it)"]
    with site.library.reading() as snapshot:
        lacks_maintainer = not site.mirror and not password_hashes(snapshot)
    hint = f"Nobody can log in yet; to add a maintainer, run: bibxml library maintainer NAME --db {name}"
    return [
        *[hint] * lacks_maintainer,
        f"Serving {name}{' read-only' * bool(site.mirror)} at {address} (Ctrl-C ends it)",
    ]
