-- Values that look wrong in their own series. Most are real, so the equations have the last word.

{{ config(meta={'once_per_batch': true}) }}

with forecasts as (
    select
        forecasts.hour_start_utc,
        series.series_id,
        forecasts.value_mwh as forecast_mwh,
    from {{ source('raw', 'demand_forecasts') }} as forecasts
    inner join {{ ref('int_series') }} as series using (region)
    where series.field = 'demand' and {{ in_window('forecasts.hour_start_utc') }}
),

features as (
    select
        *,
        {{ beyond('value_mwh', 'low_mwh', 'high_mwh') }} as outside_mwh,
        greatest(
            {{ constant('notable_share') }} * region_size_mwh, {{ constant('least_notable_mwh') }}
        )
            as notable_mwh,
        -- A series with a wide daily swing can spike for an hour and stay within its spread.
        {{ shared_part('value_mwh - previous_mwh', 'value_mwh - next_mwh') }} as spike_mwh,
        spike_mwh * outside_mwh > 0 and abs(spike_mwh)
        > greatest({{ constant('abrupt_step_share') }} * region_size_mwh, notable_mwh) as is_spike,
        if(is_spike and value_mwh <> 0, spike_mwh, outside_mwh) as excess_mwh,
    from {{ ref('int_lagged_values') }}
    inner join {{ ref('int_usual_values') }} using (series_id, utc_day)
    left join forecasts using (hour_start_utc, series_id)
    where not is_trusted
),

signs as materialized (
    select
        *,
        case
            when
                value_mwh = 0 and abs(excess_mwh) > {{ constant('least_live_mwh') }}
                then 'zero_run'
            when
                is_spike or abs(excess_mwh)
                > greatest({{ constant('outlier_spreads') }} * spread_mwh, notable_mwh)
                then 'outlier'
            when
                field = 'demand'
                and -excess_mwh
                > greatest(
                    {{ constant('demand_dip_share') }} * low_mwh,
                    {{ constant('least_notable_mwh') }}
                )
                then 'outlier'
            when
                value_mwh in (previous_mwh, next_mwh)
                and abs(value_mwh)
                > greatest(
                    {{ constant('least_live_mwh') }}, {{ constant('least_stuck_share') }} * high_mwh
                )
                and usually_varies
                and spread_mwh > {{ constant('least_live_mwh') }}
                and not is_steady
                then 'stuck'
            when
                value_mwh = day_before_mwh and value_mwh <> previous_mwh
                and not usually_repeats
                and spread_mwh > {{ constant('least_live_mwh') }}
                and not is_steady
                then 'repeated'
        end as fault,
    from features
    where fault is not null
),

repeats as (
    select
        hour_start_utc,
        series_id,
        count(*) over half_day as nearby_hours,
        count(*) over (partition by hour_start_utc, region_id, field) as like_count,
    from signs
    where fault = 'repeated'
    window half_day as (
        partition by series_id order by hour_start_utc
        range between interval 12 hour preceding and interval 12 hour following
    )
),

numbered as (
    select
        hour_start_utc,
        series_id,
        fault,
        greatest(abs(value_mwh - previous_mwh), abs(value_mwh - next_mwh)) as own_step_mwh,
        case when fault = 'stuck' then value_mwh end as stuck_at_mwh,
        -- Hours in a row have the same distance from their row number.
        hour_start_utc - to_hours(row_number() over (
            partition by series_id, fault, stuck_at_mwh order by hour_start_utc
        )) as run,
    from signs
),

runs as (
    select
        series_id,
        unnest(generate_series(min(hour_start_utc), max(hour_start_utc), interval 1 hour))
            as hour_start_utc,
        count(*) as run_hours,
        max(own_step_mwh) as step_mwh,
    from numbered
    group by series_id, fault, stuck_at_mwh, run
    having fault <> 'stuck' or run_hours >= {{ constant('least_stuck_hours') }}
)

select
    hour_start_utc,
    series_id,
    region_id,
    field,
    fault,
    value_mwh,
    excess_mwh,
    region_size_mwh,
    (field = 'demand' or is_steady)
    and run_hours <= if(
        is_steady and excess_mwh > 0,
        {{ constant('longest_surge_hours') }}, {{ constant('longest_abrupt_hours') }}
    )
    and step_mwh > {{ constant('abrupt_step_share') }} * high_mwh as is_abrupt,
    -- Many regions derive demand from their other reports, so those cannot vouch for these.
    case
        when field = 'generation' then fault = 'repeated'
        when field <> 'demand' then false
        when fault <> 'outlier' then true
        else
            value_mwh > {{ constant('impossible_demand_times') }} * high_mwh
            or (
                run_hours <= {{ constant('longest_spike_hours') }}
                and coalesce(step_mwh > {{ constant('spike_step_share') }} * high_mwh, false)
            )
    end as is_certain,
from signs
inner join runs using (hour_start_utc, series_id)
left join repeats using (hour_start_utc, series_id)
where case fault
    -- The day-ahead forecast foresees a cold snap, and no fault.
    when 'outlier'
        then coalesce(
            abs(value_mwh - forecast_mwh) > {{ constant('unconfirmed_share') }} * abs(excess_mwh),
            true
        )
    when 'repeated'
        then
            nearby_hours >= {{ constant('least_repeated_hours') }}
            or field = 'fuel_generation' and like_count >= {{ constant('least_repeated_fuels') }}
    else true
end
