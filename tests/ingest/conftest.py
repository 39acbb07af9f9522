import pytest

from tests.ingest.helpers import content, save


@pytest.fixture(scope="session")
def clean(tmp_path_factory):
    return content(save(tmp_path_factory.mktemp("clean")))
