"""The code of earlier releases, from the repository's history."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
# By the format of the warehouse that each stores.
RELEASES = {1: "9fe3a97", 2: "1bab0af", 3: "70ffde9"}
NO_HISTORY = "this clone lacks the released commit: run git fetch --unshallow"
# Python looks first in the folder where this runs, so it finds the release there.
COMMAND = (sys.executable, "-c", "from warehouse.cli import main; main()")


def unpack(commit: str, folder: Path) -> bool:
    """False if the history does not have the commit."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True)
    if archive.returncode:
        return False
    folder.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=folder, check=True)
    return True
