"""A folder with one warehouse for each scene and method."""

import json
import shutil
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
        db, empty = self.db(scene, method), self._empty(method)
        with TemporaryDirectory(prefix="loading-", dir=self.folder) as scratch:
            draft, inputs = Path(scratch) / "draft.duckdb", Path(scratch) / "reports"
            inputs.mkdir()
            shutil.copyfile(empty, draft)
            with store.writing(draft) as connection:
                for file in SCENES[scene].reports(self.shared / SCENES[scene].source, inputs):
                    load_files(connection, [file])
            for record in self.folder.glob(f"{empty.name}.built.json"):
                shutil.copyfile(record, f"{db}.built.json")
            draft.replace(db)

    def _empty(self, method: str) -> Path:
        """A copy of it, with the record of its build, need not make the views again."""
        db = self.db("empty", method)
        if not db.exists():
            with store.writing(db) as connection:
                settings.change(connection, "method", method)
        build(db)
        return db
