-- Each value that the user or a shipped drop or subtraction changes. It is null where no report is
-- left to use. A shipped shift or flip needs evidence, and waits for the search of 5_clocks.

{{ config(materialized='hourly', meta={'reach_days': 1}) }}

with due as materialized (
    select distinct * exclude (start_utc, end_utc, needed_from_utc) from {{ ref('int_rule_hours') }}
    where kind in ('drop', 'subtract') or (kind in ('shift', 'flip') and not is_shipped)
),

reports as materialized (
    select * from {{ ref('int_reports') }}
    inner join {{ ref('int_series') }} using (series_id)
    semi join due using (region_id)
),

-- A shipped correction needs a fuel or a tie of the region, from which to impute what it removes.
applied as (
    select
        hour_start_utc,
        series_id,
        hour_start_utc
        - to_hours({{ clamped('sum(shift_hours)', -24, 24) }}::integer) as source_hour_utc,
        min(direction) as direction,
        bool_or(kind = 'drop') as is_dropped,
        coalesce(sum(subtracted_mwh), 0) as constant_mwh,
        string_agg(distinct description, '; ' order by description) filter (is_shipped)
            as correction,
    from due
    where
        not is_shipped or (hour_start_utc, region_id) in (
            select (reports.hour_start_utc, reports.region_id) from reports
            where reports.field in ('fuel_generation', 'interchange')
        )
    group by hour_start_utc, series_id
),

terms as (
    select distinct
        hour_start_utc,
        series_id,
        due.other_series_id,
        due.times
        * if(due.is_negative_part, least(reports.value_mwh, 0), reports.value_mwh) as term_mwh,
    from due
    inner join applied using (hour_start_utc, series_id)
    inner join reports
        on
            due.other_series_id = reports.series_id
            and applied.source_hour_utc = reports.hour_start_utc
),

subtracted as (
    select
        hour_start_utc,
        series_id,
        sum(term_mwh order by other_series_id) as value_mwh,
    from terms
    group by all
),

corrected as (
    select
        applied.*,
        -- To subtract a negative constant is to add it, and that needs no report.
        coalesce(sources.value_mwh, if(applied.constant_mwh < 0, 0, null)) as source_mwh,
        source_mwh - applied.constant_mwh - coalesce(subtracted.value_mwh, 0) as left_mwh,
        case
            when applied.is_dropped then null
            when
                applied.correction is not null and source_mwh >= 0
                then greatest(round(left_mwh, 6), 0)
            else applied.direction * left_mwh
        end as corrected_mwh,
    from applied
    left join subtracted using (hour_start_utc, series_id)
    left join reports as unmoved using (hour_start_utc, series_id)
    left join reports as sources
        on
            applied.series_id = sources.series_id
            and applied.source_hour_utc = sources.hour_start_utc
    where corrected_mwh is distinct from unmoved.value_mwh
),

given as (
    select * from {{ ref('int_overrides') }}
    where given_mwh is not null
)

select
    hour_start_utc,
    series_id,
    corrected_mwh as value_mwh,
    case when is_dropped then 'dropped' when source_mwh is null then 'missing' else 'corrected' end
        as status,
    correction,
from corrected
anti join given using (hour_start_utc, series_id)
union all by name
select
    hour_start_utc,
    series_id,
    given_mwh as value_mwh,
    'overridden' as status,
from given
