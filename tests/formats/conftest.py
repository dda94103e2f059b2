import pytest

import lpviz as lv


@pytest.fixture
def read(tmp_path):
    """Read text or bytes as a file with this ending."""

    def read_content(ending, content):
        path = tmp_path / f"problem{ending}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return lv.read(path)

    return read_content
