"""One year against baseline years."""

import calendar

import pandas as pd

from gridledger import palette
from gridledger.errors import UserError
from gridledger.report import plots
from gridledger.report.parts import Cell, Figure, Section, Table
from gridledger.report.scope import Scope
from gridledger.report.year_panels import YearPanels

TITLE = "One year against its baseline"
INTRODUCTION = (
    "Daily values, as a centred two-week rolling mean, beside the same dates of the baseline "
    "years. Nothing is corrected for weather, so a mild or a harsh spell shows as a change."
)
# The change at which a cell of the table has its full colour.
STRONG_CHANGE_PERCENT = 25


def section(scope: Scope) -> Section:
    rows = scope.frame("from year_comparison order by day")
    weather = rows[rows.measure == "temperature"]
    rows = rows[(rows.measure != "temperature") & rows.region.isin(scope.regions.index)]
    if rows.empty:
        note = "A two-week mean needs seven whole days of data, which this period lacks."
        return Section(TITLE, INTRODUCTION, notes=[note])
    year = rows.day.iloc[0].year
    if year in scope.request.baseline:
        raise UserError(f"{year} is the year that is compared, so it cannot be in --baseline.")
    baseline = sorted({int(past) for years in rows.baseline_years.dropna() for past in years})
    name = _years(baseline)
    names = dict(
        scope.frame("select distinct station, station_name from daily_temperatures").values
    )
    weather = weather.assign(place=weather.station.map(names).fillna(weather.station))
    drawing = YearPanels(scope, pd.date_range(rows.day.min(), rows.day.max()), name)
    views = {
        # A station that we cannot place is shown beside every region.
        scope.label(region): drawing.of(
            region, own, weather[weather.region.fillna(region) == region]
        )
        for region, own in rows.groupby("region")
    }
    title = f"{year} against {name}" if baseline else f"{year}, without a baseline"
    caption = "Days are UTC." + " A baseline year counts on the dates that it has." * bool(baseline)
    figure = Figure(
        title, caption, drawing.legend(), views, "Region", scope.label(scope.first_region)
    )
    query = f"set variable compared_year = {year};\n"
    query += f"set variable baseline_years = {baseline};\n" * bool(baseline)
    return Section(
        TITLE,
        INTRODUCTION,
        f"{query}from year_comparison;",
        [figure, *_monthly_changes(scope, rows, title)],
        _notes(scope, rows, weather, baseline),
    )


def _monthly_changes(scope: Scope, rows: pd.DataFrame, title: str) -> list[Table]:
    demand = rows[rows.measure == "demand"].dropna(subset="change_percent")
    if demand.empty:
        return []
    sums = demand.groupby(["region", demand.day.dt.month])[["rolling_mean", "baseline_mean"]].sum()
    changes = (100 * (sums.rolling_mean / sums.baseline_mean - 1)).unstack()
    changes = changes.loc[scope.regions.demand_mwh[changes.index].sort_values().index[::-1]]
    table = Table(
        f"Change in demand by month, {title}",
        "The month's mean of the rolling means against the baseline's. Largest regions first.",
        ["Region", *(calendar.month_abbr[month] for month in changes.columns)],
        [[Cell(region), *map(_cell, row)] for region, row in changes.iterrows()],
    )
    return [table]


def _cell(percent: float) -> Cell:
    if pd.isna(percent):
        return Cell("")
    strength = 0.6 * min(abs(percent) / STRONG_CHANGE_PERCENT, 1)
    colour = plots.faded(palette.SERIES[1 if percent > 0 else 0], strength)
    return Cell(f"{percent:+z.1f}%".replace("-", "−"), colour)


def _years(years: list[int]) -> str:
    if len(years) > 2 and years[-1] - years[0] == len(years) - 1:
        return f"{years[0]}–{years[-1]}"
    return ", ".join(map(str, years))


def _notes(
    scope: Scope, rows: pd.DataFrame, weather: pd.DataFrame, baseline: list[int]
) -> list[str]:
    notes = []
    if lacking := sorted(set(scope.request.baseline) - set(baseline)):
        notes.append(f"The warehouse has no data for these dates in {_years(lacking)}.")
    elif not baseline:
        notes.append("There is no baseline: the four years before have no data for these dates.")
    if rows.fuel.isna().all():
        notes.append("No fuels are reported for these days, so fuels and emissions are absent.")
    if weather.empty:
        notes.append("To see temperature here, load daily weather station files for these days.")
    return notes
