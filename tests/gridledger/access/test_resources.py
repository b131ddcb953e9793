import pytest

from gridledger.access import database, resources
from gridledger.errors import UserError


@pytest.fixture
def container(tmp_path, monkeypatch):
    """A control group with 1 GB, inside one with a single core."""
    (tmp_path / "jobs/one").mkdir(parents=True)
    (tmp_path / "own").write_text("0::/jobs/one\n")
    (tmp_path / "jobs/cpu.max").write_text("100000 100000\n")
    (tmp_path / "jobs/memory.max").write_text("max\n")
    (tmp_path / "jobs/one/memory.max").write_text(f"{10**9}\n")
    monkeypatch.setattr(resources, "CGROUPS", tmp_path)
    monkeypatch.setattr(resources, "OWN_CGROUPS", tmp_path / "own")


def test_a_containers_limits_count(container):
    assert (resources.memory_bytes(), resources.threads()) == (400 * 10**6, 1)


def test_the_environment_wins(container, built_demo, monkeypatch):
    monkeypatch.setenv("GRIDLEDGER_MEMORY", "1.5 GiB")
    monkeypatch.setenv("GRIDLEDGER_THREADS", "3")
    with database.reading(built_demo) as connection:
        query = "select current_setting('memory_limit'), current_setting('threads')"
        assert connection.execute(query).fetchall() == [("1.4 GiB", 3)]


@pytest.mark.parametrize(("name", "text"), [("MEMORY", "4"), ("MEMORY", "lots"), ("THREADS", "0")])
def test_a_bad_value_is_named(built_demo, monkeypatch, name, text):
    monkeypatch.setenv(f"GRIDLEDGER_{name}", text)
    with pytest.raises(UserError, match=f"GRIDLEDGER_{name} is '{text}'"):
        database.connect(built_demo)
