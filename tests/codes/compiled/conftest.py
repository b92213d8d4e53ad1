import gc

import pytest


@pytest.fixture
def no_collector():
    """Only reference counts free memory, so whatever is in a cycle shows as a leak."""
    gc.disable()
    yield
    gc.enable()
