-- The values that an outage spoils: the series that shows it, and what caused that or failed with
-- it. Each is compared with its own days before the outage, at the same hour.

with outages as (
    select
        * exclude (series_id),
        series_id as lead_id
    from {{ ref('int_outages') }}
),

starts as (
    select distinct
        start_utc,
        region_id,
    from outages
),

reports as materialized (
    select
        limited.*,
        series.region_id,
        series.field,
        series.is_steady,
    from {{ ref('int_limited_values') }} as limited
    inner join {{ ref('int_series') }} as series using (series_id)
    semi join starts using (region_id)
    where limited.unlimited_mwh is not null
),

history as (
    select
        starts.start_utc,
        reports.series_id,
        hour(reports.hour_start_utc) as hour_of_day,
        {{ usual_at_hour('reports.value_mwh') }} as usual_mwh,
        min(reports.value_mwh) as lowest_mwh,
        max(reports.value_mwh) as highest_mwh,
        arg_max(arg_max(reports.value_mwh, reports.hour_start_utc), max(reports.hour_start_utc))
            over (partition by starts.start_utc, reports.series_id) as last_mwh,
    from starts
    inner join reports using (region_id)
    where
        reports.hour_start_utc < starts.start_utc and reports.hour_start_utc
        >= starts.start_utc - interval {{ outage_days() }} day
    group by starts.start_utc, reports.series_id, hour_of_day
),

departures as (
    select
        outages.*,
        reports.* exclude (hour_start_utc, region_id),
        reports.unlimited_mwh - history.usual_mwh as departure_mwh,
        history.usual_mwh,
        reports.unlimited_mwh not between history.lowest_mwh and history.highest_mwh as is_unseen,
        -- 1 if it moved in the same proportion as the series that shows the outage.
        departure_mwh / nullif(history.usual_mwh, 0) / nullif(outages.share - 1, 0) as likeness,
        arg_min(reports.unlimited_mwh, hour_start_utc) over same_series as first_mwh,
        -- A series that went on as before when the outage began has no part in it.
        abs(first_mwh - history.last_mwh) >= {{ constant('cause_share') }} * least(
            abs(history.last_mwh), abs(arg_min(outages.excess_mwh, hour_start_utc) over same_series)
        ) as has_jumped,
    from outages
    inner join reports using (hour_start_utc, region_id)
    left join history
        on
            outages.start_utc = history.start_utc and reports.series_id = history.series_id
            and hour(hour_start_utc) = history.hour_of_day
    window same_series as (partition by outages.start_utc, outages.lead_id, reports.series_id)
),

totals as (
    select
        hour_start_utc,
        lead_id,
        {{ region_totals('departure_mwh') }},
        coalesce(
            max(case when field = 'generation' then likeness end),
            weighted_avg(likeness, if(field = 'fuel_generation', abs(usual_mwh), null))
        ) as output_likeness,
    from departures
    group by all
),

supplies as (
    select
        hour_start_utc,
        lead_id,
        output_likeness,
        coalesce(supply_mwh, generation_mwh, fuel_sum_mwh) as supply_departure_mwh,
    from ({{ with_residuals('totals') }})
)

select
    hour_start_utc,
    series_id,
    case when value_mwh = 0 then 'zero_run' when sign = 'freeze' then 'stuck' else 'outlier' end
        as status,
from departures
inner join supplies using (hour_start_utc, lead_id)
where
    value_mwh is not null and not is_trusted
    and (series_id = lead_id or departure_mwh <> 0 and case sign
        when 'freeze' then value_mwh = first_mwh and not is_steady
        when 'dropout'
            then if(
                field = 'fuel_generation',
                abs(value_mwh) <= {{ constant('dropout_share') }} * abs(usual_mwh),
                departure_mwh / excess_mwh > {{ constant('unconfirmed_share') }}
            )
        -- If the supply did not move with demand, then demand alone is wrong.
        else
            has_jumped
            and supply_departure_mwh / excess_mwh > {{ constant('unconfirmed_share') }}
            and (
                is_unseen and abs(departure_mwh / excess_mwh) > {{ constant('cause_share') }}
                -- Where all output moved with it, so may a small series have.
                or least(output_likeness, coalesce(likeness, 0))
                > {{ constant('unconfirmed_share') }}
            )
    end)
qualify row_number() over (partition by hour_start_utc, series_id order by status desc) = 1
