-- The corrections that are applied. All of the user's are. Of a region's shipped shifts and flips,
-- the combination that best fits its equations over five days is. A shipped drop or subtraction is
-- applied only in hours in which the region reports a fuel or a tie, from which to impute a value.

{{ config(meta={'once_per_batch': true}) }}

with pooled as (
    select
        *,
        round(sum(misfit) over ({{
            nearby_days('region_id, trial', constant('clock_pooling_days'))
        }}), 6) as pooled_misfit,
    from {{ ref('int_correction_trials') }}
),

best as (
    select
        utc_day,
        region_id,
        arg_min(trial, (pooled_misfit, bit_count(trial), trial)) as trial,
    from pooled
    group by all
),

detailed as (
    select distinct
        reports.hour_start_utc,
        series.region_id,
    from {{ ref('int_reports') }} as reports
    inner join {{ ref('int_series') }} as series on reports.series_id = series.series_id
    where
        series.field in ('fuel_generation', 'interchange')
        and series.region_id in (
            select rules.region_id from {{ ref('int_due_corrections') }} as rules
            where rules.is_shipped and rules.trial_bit is null
        )
)

select
    due.hour_start_utc,
    due.series_id,
    greatest(-24, least(24, sum(due.shift_hours)))::integer as shift_hours,
    min(due.direction) as direction,
    bool_or(due.kind = 'drop') as is_dropped,
    list(distinct due.other_series_id order by due.other_series_id)
    filter (due.other_series_id is not null) as subtracted_series_ids,
    string_agg(distinct due.description, '; ' order by due.description)
    filter (due.is_shipped) as correction,
from {{ ref('int_due_corrections') }} as due
left join best on due.region_id = best.region_id and due.hour_start_utc::date = best.utc_day
left join detailed
    on due.region_id = detailed.region_id and due.hour_start_utc = detailed.hour_start_utc
where
    not due.is_shipped
    or coalesce(
        due.trial_bit & best.trial > 0, due.trial_bit is null and detailed.region_id is not null
    )
group by all
