-- How badly each equation fits on each day. A 24th of the rows lets a repair look far back cheaply.

{{ config(materialized='hourly', meta={'reach_days': 1}) }}

with terms as materialized (
    select * from {{ ref('int_corrected_values') }}
    where {{ repairs_are_on() }}
),

days as (
    select
        min(hour_start_utc) as hour_start_utc,
        region_id,
        owner_id,
        equation,
        quantile_disc(abs(residual_mwh), 0.75) as misfit_mwh,
        quantile_disc(size_mwh, 0.5) as size_mwh,
        equation <> 'fuel_sum' or bool_or(has_fuels) as can_be_quiet,
    from ({{ residual_rows('terms') }})
    group by region_id, owner_id, equation, hour_start_utc::date
)

select
    * exclude (size_mwh),
    coalesce(max(size_mwh) over (partition by region_id, hour_start_utc::date), 0) as size_mwh,
from days
