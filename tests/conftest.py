import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """Keeps the recent files and the theme of whoever runs the tests out of them."""
    monkeypatch.setenv("AITG_HOME", str(tmp_path_factory.mktemp("home")))
