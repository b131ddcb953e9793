import re
import shutil
import signal
import subprocess
import sys
from unittest.mock import Mock

import duckdb
import pytest
import requests
from fastapi.testclient import TestClient

from gridledger.access.lag import is_behind
from gridledger.errors import UserError
from gridledger.web import app
from gridledger.web.server import listen
from gridledger.web.snapshot import Snapshots
from tests import building
from warehouse.commands import serve as serve_command


def test_it_publishes_and_shows_the_demo_when_there_is_no_other(built_demo, tmp_path):
    (tmp_path / "data").mkdir()
    shutil.copy(built_demo, tmp_path / "data" / "demo.duckdb")
    command = [
        sys.executable,
        "-c",
        "from warehouse.cli import main; main()",
        "serve",
        "--port",
        "0",
    ]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as server:
        try:
            assert server.stdout.readline() == "Showing data/demo.duckdb (simulated data).\n"
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            reply = requests.get(f"{address}/api/carbon/latest?region=CISO&format=csv")
            assert "simulated_carbon_CISO.csv" in reply.headers["content-disposition"]
        finally:
            server.send_signal(signal.SIGINT)
        assert (server.stderr.read(), server.wait()) == ("", 0)
    assert not (tmp_path / "data" / "grid.duckdb").exists()


def test_a_busy_port_is_named():
    with listen("127.0.0.1", 0) as first:
        port = first.getsockname()[1]
        with pytest.raises(UserError, match=f"Port {port} is in use.*--port"):
            listen("127.0.0.1", port)


def test_the_api_says_what_to_run_until_something_is_published(serve, tmp_path):
    reply = requests.get(f"{serve(tmp_path / 'none.duckdb')}/api/regions")
    assert reply.status_code == 503
    assert "gridledger refresh" in reply.json()["detail"]


@pytest.mark.parametrize("error", [duckdb.IOException("No space left"), UserError("No space left")])
def test_on_a_full_disk_it_says_so_once_and_tries_again(
    valley_db, tmp_path, monkeypatch, capsys, error
):
    db = building.copied(valley_db, tmp_path)
    publisher = serve_command.Publisher(db)
    monkeypatch.setattr(serve_command, "RETRY_SECONDS", 0)
    with monkeypatch.context() as full:
        full.setattr("warehouse.publish.parts.PartWriter.write", Mock(side_effect=error))
        publisher.attempt()
        publisher.attempt()
    assert is_behind(db) and capsys.readouterr().err.count("No space left") == 1
    publisher.attempt()
    assert not is_behind(db)


def test_a_browser_keeps_the_pages_files_until_one_changes(tmp_path, monkeypatch):
    monkeypatch.setattr(app, "STATIC", shutil.copytree(app.STATIC, tmp_path / "static"))
    with TestClient(app.create_app(Snapshots([tmp_path / "none.duckdb"]))) as server:

        def script():
            return re.search(r'src="(\S+)/main.js"', server.get("/").text)[1] + "/dom.js"

        before = script()
        assert "immutable" in server.get(before).headers["Cache-Control"]
        assert script() == before
        (app.STATIC / "dom.js").write_text("// Upgraded.")
        assert script() != before and server.get(script()).text == "// Upgraded."
