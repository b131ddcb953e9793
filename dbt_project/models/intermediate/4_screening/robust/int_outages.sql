-- Outages of reporting: from a jump to a level that the series has not been seen at, until it jumps
-- back. No equation is asked, as a total that is derived from a wrong one agrees with it.
-- A blackout may begin with a jump too, but power comes back by degrees.

{{ config(meta={'once_per_batch': true}) }}

{% set mended_days = setting('guess_reach_days') %}

with jumps as (
    select * from {{ ref('int_jumps') }}
),

reports as materialized (
    select * from {{ ref('int_limited_values') }}
    semi join jumps using (series_id)
    where unlimited_mwh is not null
),

history as (
    select
        jumps.start_utc,
        series_id,
        jumps.sign,
        hour(reports.hour_start_utc) as hour_of_day,
        count(*) as day_count,
        list_median(arg_max(reports.value_mwh, reports.hour_start_utc, {{ outage_days() }}))
            as usual_mwh,
        min(reports.value_mwh) as lowest_mwh,
        (max(reports.value_mwh, {{ constant('least_reference_days') }}))[-1] as highest_mwh,
    from jumps
    inner join reports using (series_id)
    where
        reports.value_mwh is not null and reports.hour_start_utc < jumps.start_utc
        and reports.hour_start_utc >= jumps.start_utc - interval {{ constant('lookback_days') }} day
    group by all
),

starts as (
    select
        * exclude (hour_of_day, usual_mwh, lowest_mwh, highest_mwh),
        first_mwh / usual_mwh as first_share,
        -- The day-ahead forecast is a second opinion: it lowers the bar, or clears the report.
        if(forecast_mwh is null, {{ constant('outage_times') }}, {{ constant('unforeseen_times') }})
            as times,
    from jumps
    inner join history using (start_utc, series_id, sign)
    window same_jump as (partition by start_utc, series_id, sign)
    qualify
        hour_of_day = hour(start_utc) and usual_mwh > {{ constant('least_notable_mwh') }}
        and case sign
            when 'dropout' then lowest_mwh > 0
            when 'freeze'
                then
                    max(usual_mwh) over same_jump - min(usual_mwh) over same_jump
                    > {{ constant('least_notable_mwh') }}
            else
                first_mwh not between usual_mwh / times and greatest(highest_mwh, usual_mwh) * times
                and coalesce(
                    first_mwh not between forecast_mwh / times and forecast_mwh * times, true
                )
                and (
                    abs(first_mwh - previous_mwh)
                    > {{ constant('jump_share') }} * step_hours * usual_mwh
                    or first_share not between 1 / {{ constant('impossible_demand_times') }}
                    and {{ constant('impossible_demand_times') }}
                )
        end
),

hours as (
    select
        starts.*,
        reports.hour_start_utc,
        reports.unlimited_mwh - history.usual_mwh as excess_mwh,
        reports.unlimited_mwh / history.usual_mwh as share,
        reports.is_trusted or case
            when starts.sign = 'dropout' then share > {{ constant('dropout_share') }}
            when starts.sign = 'freeze' then reports.unlimited_mwh <> starts.first_mwh
            when starts.first_share < 1 then share > (1 + greatest(starts.first_share, 0)) / 2
            else share < {{ constant('unforeseen_times') }}
        end as is_over,
        abs(share - lag(share) over same_outage) > {{ constant('abrupt_step_share') }}
        or hour_start_utc - lag(hour_start_utc) over same_outage > interval 1 hour as is_abrupt,
    from starts
    inner join reports using (series_id)
    inner join history using (start_utc, series_id, sign)
    where
        history.hour_of_day = hour(reports.hour_start_utc) and reports.hour_start_utc >= start_utc
        and reports.hour_start_utc < start_utc + interval {{ outage_days() }} day
    window same_outage as (partition by start_utc, series_id, sign order by reports.hour_start_utc)
),

outages as (
    select
        *,
        min(hour_start_utc) filter (is_over) over same_outage as end_utc,
        arg_min(is_abrupt, hour_start_utc) filter (is_over) over same_outage as ends_abruptly,
        bool_or(date_diff('day', start_utc, hour_start_utc) = {{ mended_days }} - 1)
            over same_outage as is_seen_to_stay,
    from hours
    window same_outage as (partition by start_utc, series_id, sign)
)

select
    hour_start_utc,
    start_utc,
    region_id,
    series_id,
    sign,
    excess_mwh,
    share,
from outages
where
    coalesce(hour_start_utc < end_utc, true)
    and case
        when end_utc < start_utc + interval {{ mended_days }} day
            then if(
                sign = 'freeze',
                end_utc >= start_utc + interval {{ constant('least_stuck_hours') }} hour,
                ends_abruptly or sign = 'dropout'
            )
        -- A higher level that stays is a region that grew.
        else
            day_count >= {{ constant('least_reference_days') }}
            and not (is_seen_to_stay and sign = 'jump' and first_share > 1)
    end
qualify
    row_number() over (partition by hour_start_utc, series_id order by start_utc asc, sign desc) = 1
