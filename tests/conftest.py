import pytest

from equicut import _core


@pytest.fixture(params=_core.available_kernels())
def kernels(request, monkeypatch):
    """Run the test once with each instruction set that this processor has."""
    monkeypatch.setenv("EQUICUT_KERNELS", request.param)
    return request.param


def pytest_addoption(parser):
    parser.addoption("--graphs", help="a folder of public graphs, for the tests that need them")
