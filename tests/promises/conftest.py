import pytest

from tests.promises.releases import RELEASES, unpack


@pytest.fixture(scope="session", params=RELEASES)
def release(request, tmp_path_factory):
    """The files of a released commit."""
    return unpack(request.param, tmp_path_factory.mktemp(request.param))
