-- Step 3 of `robust`: reject the anomalies that the other fields do not confirm, and the outages.

with checked as (
    select
        anomalies.*,
        count(checks.too_high_mwh) as check_count,
        count(*) filter (checks.too_high_mwh <> 0) as failed_count,
        max(checks.too_high_mwh / nullif(anomalies.excess_mwh, 0)) as unconfirmed_share,
        -- An equation that holds by construction can accuse a value, and cannot vouch for one.
        coalesce(bool_or(not checks.is_derived), false) as has_independent_check,
    from {{ ref('int_anomalies') }} as anomalies
    left join {{ ref('int_anomaly_checks') }} as checks using (hour_start_utc, series_id)
    group by all
),

judged as (
    select
        *,
        failed_count >= if(field = 'generation', 1, greatest(check_count, 1)) as is_contradicted,
        -- Several fuels do not all repeat yesterday by chance: the source has put in placeholders.
        field = 'fuel_generation' and fault = 'repeated' and count(*) over (
            partition by hour_start_utc, region_id, field, fault
        ) > 1 as is_placeholder,
        case
            when is_certain or is_placeholder then true
            when fault in ('zero_run', 'outlier')
                then
                    unconfirmed_share > {{ constant('unconfirmed_share') }}
                    -- With no equation to ask, it must be abrupt, or far larger than its whole
                    -- region.
                    or not has_independent_check and (
                        is_abrupt
                        or abs(excess_mwh) > greatest(
                            {{ constant('impossible_excess_times') }} * region_size_mwh,
                            -- A lone wind farm may go from a calm week to full output.
                            if(check_count = 0, 0, {{ constant('largest_plant_mwh') }})
                        )
                    )
            -- A frozen feed is right by chance in some hours, so it is judged by the day.
            else
                avg(is_contradicted::integer) over same_day
                > {{ constant('contradicted_hours_share') }}
        end as is_rejected,
    from checked
    window same_day as (partition by series_id, fault, hour_start_utc::date)
),

rejected as (
    select
        hour_start_utc,
        series_id,
        fault as status,
    from judged
    -- A fault of demand or generation takes along the region's other series that show it.
    qualify
        is_rejected
        or bool_or(is_rejected and field in ('demand', 'generation'))
            over (partition by hour_start_utc, region_id, fault)
),

placeholders as (
    select * from judged
    where is_placeholder
),

-- In an hour of placeholders, a fuel that holds still is a copy too.
copies as (
    select
        hour_start_utc,
        series_id,
        'repeated' as status,
    from {{ ref('int_lagged_values') }} as steps
    inner join {{ ref('int_series') }} using (series_id)
    semi join placeholders using (hour_start_utc, region_id, field)
    where steps.value_mwh = steps.day_before_mwh and not steps.is_trusted
),

all_reasons as (
    select * from rejected
    union all
    select * from copies
    union all
    select * from {{ ref('int_outage_values') }}
)

select
    hour_start_utc,
    series_id,
    arg_max(status, list_position(['outlier', 'zero_run', 'stuck', 'repeated'], status)) as status,
from all_reasons
group by all
