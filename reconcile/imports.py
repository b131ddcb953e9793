"""Importing Pyomo, HiGHS and SciPy, which a build with nothing to solve is spared."""

import importlib
import sys
from types import ModuleType

# Pyomo imports these along with SciPy, which takes a second, and the solvers use none of them.
UNUSED = ("scipy.stats", "scipy.integrate", "scipy.spatial")


def import_solvers() -> None:
    """Empty modules stand in meanwhile. SciPy still loads the real ones for whoever asks later."""
    stand_ins = [name for name in UNUSED if name not in sys.modules]
    sys.modules.update({name: ModuleType(name) for name in stand_ins})
    try:
        importlib.import_module("reconcile.block_solver")
    finally:
        for name in stand_ins:
            del sys.modules[name]
