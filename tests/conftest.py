import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

SLOW = ("tests/tui/", "tests/workbook/test_recalculated", "tests/report/test_browser", "tests/report/test_samples")
"""They drive the application or another program, or compare bytes that depend on a library's version."""
SAMPLED = ("tests/tui/test_interview",)


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """Keeps the recent files and the theme of whoever runs the tests out of them."""
    monkeypatch.setenv("AITG_HOME", str(tmp_path_factory.mktemp("home")))


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="Fail any test that would be skipped.")
    parser.addoption("--quick", action="store_true", help="Leave out the tests that SLOW names.")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        items[:] = [item for item in items if not item.nodeid.startswith(SLOW) or item.nodeid.startswith(SAMPLED)]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"Skipped, which --no-skips forbids: {report.longrepr}"
    return report
