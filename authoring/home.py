"""Where a user's own data lives."""

import os
from pathlib import Path


def home_folder() -> Path:
    """It may not exist yet."""
    if chosen := os.environ.get("BULLETIN_DESK_HOME"):
        return Path(chosen).expanduser().absolute()
    from platformdirs import user_data_path

    return user_data_path("bulletin-desk", appauthor=False)
