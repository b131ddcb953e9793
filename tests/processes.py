"""Running gridledger, and other users of a warehouse, as separate processes."""

import multiprocessing
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from warehouse.pipeline.dbt_runner import SLOW_IMPORTS

MAIN = "from warehouse.cli import main; main()"
# Each process is forked from one that has imported these, which saves four seconds. None of our
# own packages is among them, as those read the environment when they are imported.
FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(
    [*SLOW_IMPORTS, "pyarrow.compute", "scipy.sparse", "pyomo.repn", "highspy"]
)
# It is run by `exec`, so that the new process need not import this module.
IN_THE_FORK = """
import os, sys
os.chdir(folder)
os.environ.clear()
os.environ.update(environment)
for number, name in enumerate(("stdout", "stderr"), 1):
    os.dup2(os.open(f"{outputs}/{name}", os.O_WRONLY | os.O_CREAT), number)
sys.path.insert(0, folder)
sys.argv[:] = ["-c", *arguments]
exec(program, {})
"""


def python(program, *arguments, folder=None, environment=None):
    """As `python -c program arguments`, run in `folder` to its end."""
    with TemporaryDirectory() as outputs:
        given = {
            "program": program,
            "arguments": list(map(str, arguments)),
            "folder": str(folder or Path.cwd()),
            "environment": dict(os.environ) | (environment or {}),
            "outputs": outputs,
        }
        process = FORKS.Process(target=exec, args=(IN_THE_FORK, given))
        process.start()
        process.join(600)
        process.kill()
        said = [Path(outputs, name).read_text() for name in ("stdout", "stderr")]
    return subprocess.CompletedProcess(arguments, process.exitcode, *said)


def gridledger(db, *arguments, prelude="", **options):
    """Run a command to its end. `prelude` is Python that its process runs first."""
    return python(f"{prelude}\n{MAIN}", "--db", db, *arguments, **options)


class Shell:
    """Someone's SQL shell, which keeps a DuckDB file open."""

    def __init__(self, process):
        self.process = process

    def ask(self, query):
        print(query, file=self.process.stdin, flush=True)
        return self.process.stdout.readline().strip()


@contextmanager
def shell(file, read_only=False, cwd=None):
    program = (
        "import sys, duckdb\n"
        f"connection = duckdb.connect(sys.argv[1], read_only={read_only})\n"
        "for query in sys.stdin: print(connection.execute(query).fetchone()[0], flush=True)"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", program, str(file)], cwd=cwd, **pipes) as process:
        opened = Shell(process)
        assert opened.ask("select 1") == "1"
        yield opened
