"""Telling the maintainers of new submissions."""

import logging
import smtplib
import ssl
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from email.message import EmailMessage
from email.utils import formatdate, make_msgid, parseaddr
from urllib.parse import unquote, urlsplit

from ..diagnostics import BibxmlError, printable, quoted

_PORTS = {"smtp": 25, "smtps": 465}
_SECONDS = 20


class Mailer:
    """Mail goes out in the background, so a visitor neither waits for it nor learns of its failure."""

    def __init__(self, address: str, recipients: Sequence[str], sender: str | None, password: str | None) -> None:
        try:
            self._server = server = urlsplit(address if "://" in address else f"smtp://{address}")
            self._port = server.port or _PORTS[server.scheme]
            self._host = server.hostname or ""
        except ValueError, KeyError:
            self._host = ""
        if not self._host or server.scheme not in _PORTS:
            raise BibxmlError("smtp must be of the form smtp://user@host:587 or smtps://user@host", code="bad-setting")
        if server.password or bool(server.username) != bool(password):
            message = "for mail, give the user's name in smtp and the password in BIBXML_SMTP_PASSWORD"
            raise BibxmlError(message, code="bad-setting")
        for each in (*recipients, *filter(None, [sender])):
            if "@" not in parseaddr(each)[1] or not each.isprintable():
                raise BibxmlError(f"{quoted(each)} is no e-mail address", code="bad-setting")
        self._recipients = recipients
        self._sender = sender or recipients[0]
        self._password = password
        self._worker = ThreadPoolExecutor(1)

    def send(self, subject: str, lines: Iterable[str]) -> None:
        """What a visitor has written belongs in the lines alone."""
        message = EmailMessage()
        message["Subject"], message["From"], message["To"] = subject, self._sender, ", ".join(self._recipients)
        message["Date"], message["Auto-Submitted"] = formatdate(localtime=True), "auto-generated"
        message["Message-ID"] = make_msgid(domain=parseaddr(self._sender)[1].rpartition("@")[2])
        message.set_content("".join(f"{printable(line)}\n" for line in lines), cte="quoted-printable")
        self._worker.submit(self._deliver, message)

    def close(self) -> None:
        """After all that is still to be sent."""
        self._worker.shutdown()

    def _deliver(self, message: EmailMessage) -> None:
        try:
            with self._connect() as connection:
                # A password never goes over a plain connection.
                if self._server.scheme == "smtp" and self._password:
                    connection.starttls(context=ssl.create_default_context())
                if self._password:
                    connection.login(unquote(self._server.username or ""), self._password)
                refused = connection.send_message(message)  # which fails only if all are
            for recipient, (code, reason) in refused.items():
                told = printable(f"{code} {reason.decode(errors='replace')}")
                logging.getLogger(__package__).warning("bibxml: warning: no mail was sent to %s: %s", recipient, told)
        except (OSError, ValueError) as problem:
            logging.getLogger(__package__).warning("bibxml: warning: no mail was sent by %s: %s", self._host, problem)

    def _connect(self) -> smtplib.SMTP:
        if self._server.scheme == "smtps":
            return smtplib.SMTP_SSL(self._host, self._port, timeout=_SECONDS, context=ssl.create_default_context())
        return smtplib.SMTP(self._host, self._port, timeout=_SECONDS)
