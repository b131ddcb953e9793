"""EIA's API, its six-month files and ENTSO-E's API, on loopback, for tests and benchmarks.

with StandIn("from 'long_format.parquet'", now=datetime(2024, 7, 1)) as services:
    subprocess.run(["gridledger", "refresh", ...], env=os.environ | services.environment)
"""

from harness.standin.server import KEY, TOKEN, StandIn

__all__ = ["KEY", "TOKEN", "StandIn"]
