"""Step 6: the smallest adjustments that make each hour obey physics."""

from typing import Any

from reconcile import relations


def model(dbt: Any, session: Any) -> Any:
    dbt.config(materialized="hourly", meta={"retry_when": "status <> 'optimal'"})
    [(solver, time_limit_seconds)] = dbt.ref("int_solver_settings").fetchall()
    inputs = dbt.ref("int_program_inputs").join(
        session.table("batch_hours"), "hour_start_utc", "semi"
    )
    solved = relations.solve_hours(dbt.ref("int_series_ids"), inputs, solver, time_limit_seconds)
    return session.from_arrow(solved).select(relations.WORDS_AS_ENUMS)
