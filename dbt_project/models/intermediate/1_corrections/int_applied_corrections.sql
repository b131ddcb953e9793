-- The corrections that are applied: all of the user's, the shipped shifts and flips that fit best
-- over five days, and the other shipped ones wherever fuels or ties are there to stand in.

{{ config(meta={'once_per_batch': true}) }}

with pooled as (
    select
        *,
        round(sum(misfit) over (
            partition by region_id, trial order by utc_day
            range between interval 2 day preceding and interval 2 day following
        ), 6) as pooled_misfit,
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
    from {{ ref('stg_raw__reports') }} as reports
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
    min(due.other_series_id) as other_series_id,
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
