import subprocess
import sys

PROGRAM = """
import sys, gridledger

grid = gridledger.open(sys.argv[1])
print(grid.sql("select count(*) as n from hourly_solves where status = ?", ["optimal"]).n[0])
print(len(grid.table("hourly_carbon", region="ciso", start="2025-06-03", end="2025-06-03")))
"""


def test_a_users_modules_may_have_the_names_of_our_other_packages(built_demo, tmp_path):
    for name in ("warehouse", "loaders", "reconcile"):
        (tmp_path / f"{name}.py").write_text(f"raise SystemExit('{name}.py was imported')")
    notebook = tmp_path / "notebook.py"
    notebook.write_text(PROGRAM)
    done = subprocess.run(
        [sys.executable, notebook, built_demo], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.stderr, done.stdout.split()) == ("", ["96", "24"])
