-- Each run of consecutive hours that have data.

with hours as (
    select distinct hour_start_utc from hourly_balance
    where demand_mwh is not null or generation_mwh is not null
),

numbered as (
    select
        hour_start_utc,
        hour_start_utc - to_hours(row_number() over (order by hour_start_utc)) as run,
    from hours
)

select
    epoch_ms(min(hour_start_utc)) as start,
    epoch_ms(max(hour_start_utc) + interval 1 hour) as "end",
from numbered
group by run
order by start
