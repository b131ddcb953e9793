"""Reading an explanation from the marts, of a warehouse or of its published copy."""

from dataclasses import fields
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from gridledger.access.provenance import build_due, read_provenance
from gridledger.access.selection import tables
from gridledger.errors import UserError
from gridledger.explanation.records import USUAL_DAYS, Explanation, Finding, Fuel, Supplier, Value
from gridledger.places import Place
from gridledger.uncertainty import BANDED_CARBON

THIS_HOUR = "region = $region and hour_start_utc = $hour"
SAME_HOURS = "hour_start_utc between $first and $last and hour(hour_start_utc) = hour($hour)"
CARBON = f"""
    select
        hour_start_utc, consumed_kg_per_mwh, low_kg_per_mwh, high_kg_per_mwh, untraced_share,
        is_provisional
    from {BANDED_CARBON}
    where region = $region and {SAME_HOURS} and consumed_kg_per_mwh is not null
"""
FUELS = f"""
    with mix as materialized (from hourly_consumed_mix where region = $region and {SAME_HOURS})
    select
        fuel,
        coalesce(fuels.name, fuel),
        sum(if(hour_start_utc = $hour, share, 0)) as own_share,
        sum(if(hour_start_utc = $hour, 0, share))
        / nullif((select count(distinct hour_start_utc) - 1 from mix), 0) as usual_share,
    from mix left join fuels using (fuel)
    group by 1, 2
    order by own_share desc, usual_share desc, fuel
"""
# The tables of an earlier release lack some columns.
SUPPLIERS = f"""
    with carbon as materialized (
        select * from hourly_emissions
        where {SAME_HOURS} and factor_set = $factor_set and pollutant = $pollutant
    ),
    own as (from carbon where region = $region and consumed_kg_per_mwh is not null),
    ties as materialized (from hourly_interchange where region = $region and {SAME_HOURS}),
    balance as (from hourly_balance where region = $region and {SAME_HOURS}),
    supplies as (
        select
            hour_start_utc, region, generation_mwh as mwh,
            produced_kg + coalesce(released_kg, 0) as kg
        from (from own union all by name select 0 as released_kg where false)
        union all
        select
            ties.hour_start_utc, partner, -interchange_mwh, -interchange_mwh * consumed_kg_per_mwh
        from ties semi join own using (hour_start_utc)
        left join carbon on ties.hour_start_utc = carbon.hour_start_utc and partner = carbon.region
        where interchange_mwh < 0
        union all
        select
            hour_start_utc, null, -total_interchange_mwh,
            -total_interchange_mwh * consumed_kg_per_mwh
        from balance inner join own using (hour_start_utc) anti join ties using (hour_start_utc)
        where total_interchange_mwh < 0
    ),
    shares as (
        select
            *,
            hour_start_utc = $hour as is_asked,
            sum(mwh) over (partition by hour_start_utc) as supply_mwh,
            nullif(count(distinct hour_start_utc) over () - 1, 0) as days,
        from supplies
    )
    select
        region,
        sum(if(is_asked, mwh / supply_mwh, 0)) as share,
        sum(if(is_asked, 0, mwh / supply_mwh) / days) as usual_share,
        sum(kg / mwh) filter (is_asked and mwh > 0),
        sum(if(is_asked, kg / supply_mwh, 0)),
        sum(if(is_asked, 0, kg / supply_mwh) / days),
        any_value(band_kg_per_mwh),
    from shares
    left join (
        select region, high_kg_per_mwh - consumed_kg_per_mwh as band_kg_per_mwh
        from {BANDED_CARBON} where hour_start_utc = $hour
    ) using (region)
    where supply_mwh > 0
    group by region
    order by share desc, usual_share desc, region
"""
VALUES = f"""
    select {", ".join(column.name for column in fields(Value))} from explained_values
    where {THIS_HOUR}
    order by
        treatment <> 'rejected', treatment = 'inferred',
        abs(coalesce(reconciled_mwh, first_guess_mwh) - coalesce(reported_mwh, 0)) desc,
        field, fuel, partner
"""
FINDINGS = f"""
    select {", ".join(column.name for column in fields(Finding))}
    from (
        from data_quality union all by name select '' as severity, false as is_repaired where false
    )
    where
        (region = $region or (finding = 'ties_disagree' and partner = $region))
        and coalesce(start_utc <= $hour, true) and coalesce(end_utc > $hour, true)
        and is_repaired is not true
    order by severity, size_mwh desc nulls last, finding, field, fuel, partner
"""


class NoSuchHour(UserError):
    """The region has no values in the hour that was asked for."""


def read_explanation(
    connection: DuckDBPyConnection, db: Path, place: Place, hour: datetime
) -> Explanation:
    built = tables(connection)
    if "hourly_carbon" not in built:
        raise UserError(f"{db} has not been built. Run `gridledger build` first.")
    provenance = read_provenance(connection, db)
    reach = timedelta(days=USUAL_DAYS)
    parameters = {
        "region": place.region,
        "hour": hour,
        "first": hour - reach,
        "last": hour + reach,
        "factor_set": provenance.factor_set,
        "pollutant": provenance.pollutant,
    }

    def ask(query: str) -> list[tuple[Any, ...]]:
        named = {name: value for name, value in parameters.items() if f"${name}" in query}
        return connection.execute(query, named).fetchall()

    [(count, solved)] = ask(
        f"select count(*), count(reconciled_mwh) from hourly_values where {THIS_HOUR}"
    )
    if not count:
        [span] = ask(
            "select min(hour_start_utc), max(hour_start_utc) from hourly_balance "
            "where region = $region"
        )
        raise _no_such_hour(place.region, hour, *span)
    [(name, zone)] = ask("select name, time_zone from regions where region = $region")
    days = {row[0]: row[1:] for row in ask(CARBON)}
    consumed, low, high, untraced, is_provisional = days.pop(hour, (None,) * 5)
    has_intensity = consumed is not None
    return Explanation(
        region=place.region,
        name=name,
        time_zone=place.time_zone or zone or "UTC",
        hour_start_utc=hour,
        is_simulated=provenance.is_simulated,
        method=provenance.method,
        factor_set=provenance.factor_set,
        carbon=provenance.carbon,
        build_due=build_due(connection),
        is_solved=bool(solved),
        is_provisional=bool(is_provisional),
        consumed_kg_per_mwh=consumed,
        low_kg_per_mwh=low,
        high_kg_per_mwh=high,
        untraced_share=untraced,
        usual_kg_per_mwh=sum(day[0] for day in days.values()) / len(days) if days else None,
        usual_days=len(days),
        fuels=[Fuel(*row) for row in ask(FUELS)] if has_intensity else [],
        suppliers=[Supplier(*row) for row in ask(SUPPLIERS)] if has_intensity else [],
        values=[Value(*row) for row in ask(VALUES)] if "explained_values" in built else None,
        findings=[Finding(*row) for row in ask(FINDINGS)],
    )


def _no_such_hour(
    region: str, hour: datetime, first: datetime | None, last: datetime | None
) -> NoSuchHour:
    lack = f"{region} has no data for the hour from {hour:%Y-%m-%d %H:%M} UTC."
    if first is None or last is None:
        return NoSuchHour(lack)
    gaps = ", with gaps" if first < hour < last else ""
    return NoSuchHour(
        f"{lack} Its hours run from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}{gaps}."
    )
