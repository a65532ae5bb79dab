import sys

import pytest

from bibxml.cli import console


@pytest.mark.parametrize(("terminal", "expected"), [(True, "\rEntry 1,000 of 2,000\r" + " " * 20 + "\r"), (False, "")])
def test_progress_shows_on_a_terminal_only_and_is_wiped(capsys, monkeypatch, terminal, expected):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setattr(console, "_QUIET_SECONDS", 0)
    with console.progress("Entry") as show:
        if show:
            show(1000, 2000)
    assert capsys.readouterr().err == expected
