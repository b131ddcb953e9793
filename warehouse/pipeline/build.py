"""Brings every table up to date with what is loaded, by running the dbt project."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from gridledger.access import database
from gridledger.errors import UserError
from warehouse import store
from warehouse.pipeline import dbt_runner
from warehouse.pipeline.shortcuts import LastBuild
from warehouse.store import runs


@dataclass(frozen=True)
class BuildResult:
    """`solved_hours` were solved by this build. `failed_hours` are all that have no solution.

    `own_failures` are the errors of the user's models, which do not stop the ledger.
    """

    solved_hours: int
    failed_hours: int
    first_failure: tuple[datetime, str] | None = None
    own_failures: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"Built. Hours solved: {self.solved_hours:,}."

    @property
    def problems(self) -> list[str]:
        """What failed comes first, as the first line is the summary in the log of runs."""
        found = list(self.own_failures)
        if self.first_failure:
            hour, message = self.first_failure
            return [
                f"{self.failed_hours:,} hours could not be solved, and are listed in "
                f"hourly_solves. The other hours are built. {hour:%Y-%m-%d %H:%M} UTC: {message}.",
                *found,
            ]
        return found and [*found, "Only your own models failed."]

    def require_all_solved(self) -> None:
        if self.problems:
            raise UserError("\n".join(self.problems))


def build(db: Path) -> BuildResult:
    """No connection to the warehouse may be open."""
    with runs.run(db, "build") as this:
        last = LastBuild(db)
        if last.is_current:
            this.summary = str(result := BuildResult(0, 0))
            return result
        with store.writing(db):
            pass
        models = dbt_runner.run_models(db, keeps_views=last.has_current_views)
        with database.reading(db) as connection:
            failures = connection.execute(
                "select hour_start_utc, message from hourly_solves "
                "where status <> 'optimal' order by hour_start_utc"
            ).fetchall()
        # Every build tries the failed hours again.
        result = BuildResult(
            models["int_solutions"].computed_hours - len(failures),
            len(failures),
            next(iter(failures), None),
            tuple(
                f"dbt could not build {name}: {m.error}" for name, m in models.items() if m.error
            ),
        )
        if not failures and all(model.is_ledger for model in models.values()):
            last.remember(kept_views=last.has_current_views)
        this.summary = str(result)
    return result
