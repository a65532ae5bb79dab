from pathlib import Path

from click.testing import CliRunner
from sqlalchemy import select

import bibxml
from bibxml.cli.group import main
from bibxml.diagnostics import Report
from bibxml.library import editing, schema
from bibxml.library.index.updating import rebuild
from bibxml.library.searching import Search, Selection
from bibxml.library.store import Library

REFS = r"""% Our references

@string{aw = "Addison-Wesley"}
@preamble{"\newcommand{\moss}{Bryum}"}

% The classic.
@Book{physics, year=1980, publisher=aw, month=jan,
  Title="Fundamental University Physics", AUTHOR={Marcelo Alonso and Edward J. Finn}}

@article{water,
  author  = {H{\"a}ndel, Mira and Finn, E.},
  title   = {Water in {\moss} cushions of northern walls},
  journal = {Wet Matters},
  volume  = 3,
  pages   = {10--19},
  year    = 1985,
}

@inproceedings{ladders,
  author   = {R{\"o}sler, Kai},
  title    = {Folding ladders--a field trial},
  pages    = {31--47},
  crossref = {tools},
}

@proceedings{tools,
  editor    = {Ness, Kari},
  title     = {Second Meeting on Garden Tools},
  booktitle = {Second Meeting on Garden Tools},
  publisher = aw,
  year      = 2014,
}
"""
SECOND_VOLUME = """@book{physics2, author={Alonso, Marcelo and Finn, Edward J.}, title={Fundamental University Physics},
  publisher={Addison-Wesley}, year=1983, edition={Second}, isbn={0-201-00076-8}}
"""


def run(*arguments, input=None):
    """In this process, which spares the import of SQLAlchemy. Gives the exit status, output and diagnostics."""
    result = CliRunner().invoke(main, list(map(str, arguments)), input=input, catch_exceptions=False)
    return result.exit_code, result.stdout, result.stderr


class Group(Library):
    """A library, with the commands on it."""

    def __init__(self, place):
        super().__init__(place, may_create=True)

    def run(self, *arguments, input=None):
        return run("library", *arguments, "--db", self.place, input=input)

    def add(self, text, *options, name="refs.bib"):
        Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return self.run("import", name, *options)

    def edit(self, key, old, new):
        with self.changing("ada", "edit") as change:
            item = change.entry(key)
            assert old in item.source
            editing.edit(change, item.version, item.source.replace(old, new))

    @property
    def text(self):
        with self.reading() as snapshot:
            return snapshot.text().decode()

    @property
    def bibliography(self):
        return bibxml.parse(self.text)

    @property
    def keys(self):
        return [entry.key for entry in self.bibliography]

    @property
    def waiting(self):
        with self.reading() as snapshot:
            return snapshot.of_kinds("submission")

    def item(self, key):
        with self.reading() as snapshot:
            return snapshot.entry(key)

    def find(self, query="", **selection):
        with self.reading() as snapshot:
            return [row.key for row in Search(snapshot, Selection(query, **selection), Report()).rows()]

    def has_true_index(self, *queries):
        """Whether making it anew changes nothing."""

        def index():
            tables = (schema.names, schema.needs, schema.members, schema.mentions, schema.listing)
            with self.reading() as snapshot:
                rows = [sorted(map(tuple, snapshot.connection.execute(select(table)))) for table in tables]
            return rows, list(map(self.find, queries))

        before = index()
        with self.changing("", "") as change:
            rebuild(change)
        return index() == before
