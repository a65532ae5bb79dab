import socket
from contextlib import contextmanager
from pathlib import Path

import pytest
from click.testing import CliRunner

from bibxml.cli.group import main

BIB = """
@article{orn, author = {Örn, Sigrid and Kari Ness}, title = {Tidal {Mills}}, journal = {Letters}, year = 2021}
@book{belik, author = {Belík, Zdína}, title = {Locks, "Weirs"}, year = {in press}, annote = {dull}}
"""
BOMB = '<!DOCTYPE a [<!ENTITY e0 "aaaaaaaa">{}]><a>&e10;</a>'.format(
    "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(10))
)


def bibxml(*arguments, stdin=None):
    done = CliRunner().invoke(main, list(map(str, arguments)), input=stdin, catch_exceptions=False)
    return done.exit_code, done.stdout, done.stderr


def write(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, "utf-8")
    return name


@contextmanager
def unvisited_server():
    """The address of a server of the test's own, which nothing may connect to."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"http://127.0.0.1:{server.getsockname()[1]}"
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
