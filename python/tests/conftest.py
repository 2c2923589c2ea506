import pytest

import loftsman as lf


@pytest.fixture
def box():
    return lf.box([0, 0, 0], [1, 2, 3])


@pytest.fixture
def refused():
    """Asserts that a block raises the error of a code, with some words in its message."""
    return lambda code, words=None: pytest.raises(lf.Error, match=words, check=lambda error: error.code == code)
