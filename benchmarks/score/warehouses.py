"""A folder with one warehouse for each scene and method."""

import json
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.score.scenes import SCENES
from loaders import load_files
from warehouse import store
from warehouse.pipeline.build import build
from warehouse.store import settings


@dataclass(frozen=True)
class Warehouses:
    folder: Path
    shared: Path

    def db(self, scene: str, method: str) -> Path:
        return self.folder / f"{scene}_{method}.duckdb"

    def result(self, scene: str, method: str) -> Path:
        """What the scene's cases read: its warehouse, or the figures of its trials."""
        db = self.db(scene, method)
        return db.with_suffix(".trials.json") if SCENES[scene].trials else db

    def has(self, scene: str, method: str) -> bool:
        """Whether the scene's cases have all that they read."""
        names = filter(None, (scene, SCENES[scene].clean))
        return all(self.result(name, method).exists() for name in names)

    def update(self, scene: str, method: str) -> None:
        """A warehouse that is there keeps its reports, and is built incrementally."""
        db = self.db(scene, method)
        if not db.exists():
            self._load(scene, method)
        if trials := SCENES[scene].trials:
            figures = [{"trial": name, "figure": figure} for name, figure in trials(db).items()]
            self.result(scene, method).write_text(json.dumps(figures), "utf-8")
        else:
            build(db).require_all_solved()

    def _load(self, scene: str, method: str) -> None:
        """In a scratch folder, so that a load that is cut short leaves no warehouse."""
        with TemporaryDirectory(prefix="loading-", dir=self.folder) as scratch:
            draft, inputs = Path(scratch) / "draft.duckdb", Path(scratch) / "reports"
            inputs.mkdir()
            files = SCENES[scene].reports(self.shared / SCENES[scene].source, inputs)
            with store.writing(draft) as connection:
                for file in files:
                    load_files(connection, [file])
                settings.change(connection, "method", method)
            draft.replace(self.db(scene, method))
