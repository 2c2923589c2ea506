import pytest

import loftsman as lf
import spoilt_calls

spoilt_calls.watch()


@pytest.fixture(autouse=True)
def spoilt():
    """Fails a test whose calls to IRIT, Eagle or LET do harm once they are spoilt."""
    yield
    faults = spoilt_calls.faults()
    assert not faults, "\n".join(faults)


@pytest.fixture
def box():
    return lf.box([0, 0, 0], [1, 2, 3])


@pytest.fixture
def refused():
    """Asserts that a block raises the error of a code, with some words in its message."""
    return lambda code, words=None: pytest.raises(lf.Error, match=words, check=lambda error: error.code == code)
