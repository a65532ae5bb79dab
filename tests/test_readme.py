"""The README's tour, line by line."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from tests.support import ROOT, program, tex_file
from tests.web.support import command, fetch


def test_the_tour(folder):
    program("pdflatex"), tex_file("IEEEtran.bst")
    tour = re.search(r"(?s)## A tour.*?```sh\n.*?\n\n(.*?)```", (ROOT / "README.md").read_text("utf-8"))[1]
    *lines, serving = tour.splitlines()
    shutil.copytree(ROOT / "examples", folder, dirs_exist_ok=True)
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for line in lines:
        done = subprocess.run(["sh", "-c", line], env=environment, stdin=subprocess.DEVNULL, capture_output=True)
        assert done.returncode == 0, (line, done.stderr)
    with command(*serving.partition("#")[0].split()[2:]) as address:
        assert ("belik2018" in fetch(address)[1], fetch(f"{address}designer")[0]) == (True, 200)
