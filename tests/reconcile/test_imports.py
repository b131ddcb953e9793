import subprocess
import sys

PROGRAM = """
import sys
from reconcile.imports import import_solvers
import_solvers()
print("pyomo.core" in sys.modules, "scipy.stats" in sys.modules)
import scipy
print(scipy.spatial.distance.euclidean([0, 0], [3, 4]))
"""


def test_the_unused_parts_of_scipy_load_only_when_someone_asks():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["True", "False", "5.0"], "")
