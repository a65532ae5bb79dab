import pytest

from tests.pipeline.support import BIB, write


@pytest.fixture(autouse=True)
def _database(folder):
    write("refs.bib", BIB)
