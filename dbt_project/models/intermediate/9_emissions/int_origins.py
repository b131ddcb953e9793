"""Flow tracing: the share of each region's supply that each region generated."""

from typing import Any

from reconcile import relations


def model(dbt: Any, session: Any) -> Any:
    dbt.config(materialized="hourly")
    supplies = dbt.ref("int_supplies").join(session.table("batch_hours"), "hour_start_utc", "semi")
    return session.from_arrow(relations.trace_hours(dbt.ref("int_series_ids"), supplies))
