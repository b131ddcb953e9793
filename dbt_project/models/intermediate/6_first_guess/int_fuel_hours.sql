-- The hours that have fuels: those from a report of any fuel to the end of its reach. So no fuel
-- is carried back to before the grid began to report them.

with reported as (
    select distinct screened.hour_start_utc
    from {{ ref('int_cleaned_values') }} as screened
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.fuel is not null
)

select hours.hour_start_utc
from {{ ref('int_hours') }} as hours
left join reported on hours.hour_start_utc = reported.hour_start_utc
where {{ in_window('hours.hour_start_utc') }}
qualify
    max(reported.hour_start_utc) over (order by hours.hour_start_utc)
    >= hours.hour_start_utc - interval {{ setting('guess_reach_days') }} day
