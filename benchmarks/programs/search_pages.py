"""Serves a database as a library, and asks for search pages. Leaves the time of one in `seconds`, and prints the hits.

Usage: search_pages.py DATABASE QUERY...
"""

import json
import re
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path

_BIBXML = (sys.executable, "-m", "bibxml")
_LIBRARY = "library.db"
_ROUNDS = 10


def page(connection: HTTPConnection, query: str) -> str:
    connection.request("GET", f"/?{query}")
    return connection.getresponse().read().decode()


def main(database: str, *queries: str) -> None:
    if not Path(_LIBRARY).exists():
        subprocess.run([*_BIBXML, "library", "import", database, "--compare", "none"], capture_output=True, check=True)
    with subprocess.Popen([*_BIBXML, "serve", _LIBRARY, "--port", "0"], stderr=subprocess.PIPE, text=True) as server:
        try:
            address = next(found[1] for line in server.stderr or () if (found := re.search(r"http://(\S+)/", line)))
            connection = HTTPConnection(address)
            pages = {query: page(connection, query) for query in queries}
            start = time.perf_counter()
            for query in queries * _ROUNDS:
                page(connection, query)
            Path("seconds").write_text(str((time.perf_counter() - start) / len(queries * _ROUNDS)))
        finally:
            server.terminate()
    totals = {query: re.findall(r"([0-9,]+) entr", text) for query, text in pages.items()}
    hits = {
        query: [int(totals[query][0].replace(",", "")), text.count('type="checkbox"')] for query, text in pages.items()
    }
    json.dump(hits, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
