"""Forecasts from past hours, each made by the whole method from the reports before its start."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from gridledger.errors import UserError
from warehouse.stress.rig import Period, Rig, choose_period, rig_for
from warehouse.terminal.progress import progress_bar

HORIZON = timedelta(hours=72)
# More than the forecast learns from, and the least that a first start is given.
HISTORY, LEAST_HISTORY = timedelta(days=52), timedelta(days=3)
# An hour over a day, so that the starts go round the clock.
STEP = timedelta(hours=25)

# "As yesterday" repeats the last day before the start, as that was known at the start.
TRIAL = """
    select
        forecast.region,
        forecast.horizon_hours,
        abs(forecast.consumed_kg_per_mwh - outcome.consumed_kg_per_mwh) as error,
        abs(yesterday.consumed_kg_per_mwh - outcome.consumed_kg_per_mwh) as yesterday_error,
        error <= forecast.band_kg_per_mwh as is_in_band,
    from intermediate.int_forecast_hours as forecast
    inner join clean_carbon as outcome using (hour_start_utc, region)
    inner join hourly_carbon as yesterday
        on forecast.region = yesterday.region
        and forecast.hour_start_utc - to_days((horizon_hours + 23) // 24) = yesterday.hour_start_utc
    semi join (from regions where not is_foreign) as own on forecast.region = own.region
    where outcome.demand_mwh > 0 and not outcome.is_provisional and yesterday_error is not null
"""
SCORES = """
    select
        coalesce(region, 'all'),
        24 * day + 1 || '-' || 24 * day + 24,
        count(*),
        avg(error),
        avg(yesterday_error),
        avg(error) / nullif(avg(yesterday_error), 0),
        avg(is_in_band::integer),
    from (select *, (horizon_hours - 1) // 24 as day from trials)
    where len($regions) = 0 or list_contains($regions, region)
    group by grouping sets ((region, day), (day))
    order by region nulls last, day
"""


@dataclass(frozen=True)
class BacktestResult:
    """The errors are mean absolute ones. `ratio` is the forecast's over that of "as yesterday"."""

    region: str
    horizon_hours: str
    hours: int
    error_kg_per_mwh: float
    as_yesterday_kg_per_mwh: float
    ratio: float | None
    in_band_share: float


def run_backtest(
    db: Path, *, start: datetime | None, days: int, regions: Sequence[str] = ()
) -> list[BacktestResult]:
    """About one start for each of the `days`."""
    tested = choose_period(db, start, days)
    with rig_for(db, Period(tested.start - HISTORY, tested.end + HORIZON)) as rig:
        connection = rig.connection
        connection.execute(f"""
            create table clean_hours as from intermediate.int_hours;
            create table clean_forecasts as from raw.demand_forecasts;
            create table trials as {TRIAL} limit 0
        """)
        [(oldest,)] = connection.execute("select min(hour_start_utc) from clean_hours").fetchall()
        first = max(tested.start, oldest + LEAST_HISTORY)
        starts = [first + turn * STEP for turn in range(-((first - tested.end) // STEP))]
        with progress_bar() as progress:
            for one in progress.track(starts, description="Forecasting"):
                _as_known_at(rig, Period(oldest, one))
                connection.execute(f"insert into trials {TRIAL}")
        scores = connection.execute(SCORES, {"regions": list(regions)}).fetchall()
    if not scores:
        raise UserError(
            f"There is nothing to test the forecast on. It needs over {LEAST_HISTORY.days} days "
            "with fuel data, in a region that has demand."
        )
    return [BacktestResult(*row) for row in scores]


def _as_known_at(rig: Rig, known: Period) -> None:
    """Of what lies ahead, only a day of the day-ahead forecast of demand is known."""
    rig.connection.execute(f"""
        create or replace table intermediate.int_hours as from clean_hours where {known.condition};
        create or replace table raw.demand_forecasts as
        from clean_forecasts where hour_start_utc < timestamp '{known.end}' + interval 1 day
    """)
    rig.try_with(f"case when {known.condition} then value_mwh end", known, traces=True)
