"""The user's own folder for what belongs to no project: preferences, the example, and rescued copies."""

import os
from pathlib import Path


def home_folder() -> Path:
    if chosen := os.environ.get("AITG_HOME"):
        return Path(chosen)
    from platformdirs import user_data_path

    return user_data_path("aitg", appauthor=False)
