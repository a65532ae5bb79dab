import pytest
from werkzeug.security import generate_password_hash

from bibxml.library import maintainers
from tests.library.support import REFS
from tests.web.support import PASSWORD, Client, app_of


@pytest.fixture
def group(group):
    group.add(REFS)
    with group.changing("", "") as change:
        maintainers.appoint(change, "ada", generate_password_hash(PASSWORD, "pbkdf2:sha256:1"))  # for speed
    return group


@pytest.fixture
def app(group):
    return app_of(group)


@pytest.fixture
def visitor(app):
    return Client(app)


@pytest.fixture
def maintainer(app):
    client = Client(app, "192.0.2.2")
    assert client.log_in().status_code == 303
    return client
