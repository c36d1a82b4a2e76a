import pytest

from fbhw.formats.coefficients.reader import read_taps


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """The taps in a file of this name and content."""
    folder = tmp_path_factory.mktemp("taps")

    def read(name, content):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_taps(folder / name).tolist()

    return read
