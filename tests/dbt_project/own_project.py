"""A user's copy of the dbt project, run as they would run it."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from gridledger import paths
from tests import processes


@dataclass
class Project:
    folder: Path
    db: Path

    @classmethod
    def copied(cls, folder, db):
        outputs = shutil.ignore_patterns("target", "logs")
        return cls(shutil.copytree(paths.SHIPPED_PROJECT, folder, ignore=outputs), db)

    def write(self, path, text):
        (self.folder / path).parent.mkdir(exist_ok=True)
        (self.folder / path).write_text(text)

    def edit(self, name, old, new):
        [file] = [path for path in self.folder.rglob(name) if "target" not in path.parts]
        assert old in file.read_text()
        file.write_text(file.read_text().replace(old, new))

    def dbt(self, *arguments):
        done = processes.python(
            "from dbt.cli.main import cli; cli()",
            *arguments,
            folder=self.folder,
            environment={paths.DB_VARIABLE: str(self.db), "DBT_LOG_LEVEL_FILE": "none"},
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def invoke(self, *arguments):
        """As `dbt`, but it shares the parsed project with `build`."""
        program = (
            "import pathlib, sys; from warehouse.pipeline.dbt_runner import invoke; "
            "invoke(pathlib.Path(sys.argv[1]), *sys.argv[2:])"
        )
        environment = {paths.PROJECT_VARIABLE: str(self.folder)}
        done = processes.python(program, self.db, *arguments, environment=environment)
        assert done.returncode == 0, done.stderr

    def gridledger(self, *arguments, db=None):
        environment = {paths.PROJECT_VARIABLE: str(self.folder)}
        return processes.gridledger(db or self.db, *arguments, environment=environment)

    def build(self, db=None):
        done = self.gridledger("build", db=db)
        assert done.returncode == 0, done.stderr
