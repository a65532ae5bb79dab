import os
import subprocess
import sys
from pathlib import Path
from statistics import mean

import pytest

from tests.support import shared
from training import score
from training.samples import read_tagged


def test_the_public_set_is_recognised():
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    script = shared("conformance/references.py")
    done = subprocess.run([sys.executable, script], env=os.environ | {"PATH": path}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    "file", [lambda: score.HELD_OUT, lambda: shared("data/references/core.xml")], ids=["own", "public"]
)
def test_confidence_tells_the_right_from_the_wrong(file):
    results = score.outcomes(read_tagged(file()))
    assert score.f1_by_field(results)["all"] > 0.9
    sure, doubtful = (mean(score.in_band(results, band)) for band in ("90 or more", "under 60"))
    assert sure > doubtful + 0.3
