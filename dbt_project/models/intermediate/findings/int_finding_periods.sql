-- Findings on days in a row, joined into periods. Series of one region that go missing or are
-- rejected over the same days have one cause, and so one row. The user's rules that name nothing
-- are added.

{{ config(materialized='ledger_table') }}

with marked as (
    select
        *,
        -- Cloud and gaps leave days on which the sun shows nothing.
        hour_start_utc::date - lag(hour_start_utc::date) over in_order
        > if(equation = 'night', {{ constant('sun_pooling_days') }}, 1) as starts_run,
    from {{ ref('int_daily_findings') }}
    window in_order as (partition by finding, series_id, field, shift_hours order by hour_start_utc)
),

days as (
    select
        *,
        count(*) filter (starts_run)
            over (partition by finding, series_id, field, shift_hours order by hour_start_utc)
            as run,
    from marked
),

periods as (
    select
        finding,
        series_id,
        field,
        shift_hours,
        min(hour_start_utc) as start_utc,
        max(last_hour_utc) + interval 1 hour as end_utc,
        sum(hours)::integer as hours,
        sum(total_mwh) / sum(hours) as size_mwh,
        median(region_size_mwh) as region_size_mwh,
        avg(is_repaired::integer) >= 0.5 as is_repaired,
        arg_min(equation, (hour_start_utc, equation)) as equation,
        median(factor) as factor,
    from days
    group by finding, series_id, field, shift_hours, run
),

-- A repair or a rejection ends with its reach. The fault goes on for as long as the series stays
-- nearer its level of those last days than its level before the fault.
levels as materialized (
    select
        periods.finding,
        series_id,
        periods.start_utc,
        periods.end_utc,
        days.hour_start_utc,
        [days.lowest_mwh, days.highest_mwh] as range_mwh,
    from periods
    inner join {{ ref('int_daily_values') }} as days using (series_id)
    where
        periods.end_utc >= periods.start_utc + interval {{ outage_days() - 1 }} day
        and periods.finding in (
            select kinds.finding from {{ ref('finding_kinds') }} as kinds
            where kinds.can_outlast
        )
),

anchors as (
    select
        finding,
        series_id,
        start_utc,
        {% for name, until in [('sound', 'start_utc'), ('faulty', 'end_utc')] %}
            [{% for end in (1, 2) %}
                median(range_mwh[{{ end }}]) filter (
                    date_diff('day', hour_start_utc, {{ until }})
                    between 1 and {{ constant('reference_days') }}
                ),
            {% endfor %}] as {{ name }}_mwh,
        {% endfor %}
    from levels
    group by finding, series_id, start_utc
    having sound_mwh[1] + faulty_mwh[1] is not null
),

outlasting as (
    select
        finding,
        series_id,
        start_utc,
        levels.end_utc as resumes_utc,
        coalesce(
            min(levels.hour_start_utc) filter (
                list_distance(levels.range_mwh, anchors.faulty_mwh)
                >= list_distance(levels.range_mwh, anchors.sound_mwh)
            ),
            max(levels.hour_start_utc)::date + interval 1 day
        ) as ends_utc,
    from levels
    inner join anchors using (finding, series_id, start_utc)
    where levels.hour_start_utc >= levels.end_utc::date
    group by all
    having ends_utc > resumes_utc + interval 1 day
),

all_periods as (
    select * from periods
    union all by name
    select
        periods.* replace (
            outlasting.resumes_utc as start_utc,
            outlasting.ends_utc as end_utc,
            date_diff('hour', outlasting.resumes_utc, outlasting.ends_utc)::integer as hours,
            false as is_repaired
        ),
        true as has_outlasted,
    from periods
    inner join outlasting using (finding, series_id, start_utc)
),

named as (
    select
        periods.* exclude (series_id),
        series.region,
        series.fuel,
        series.partner,
        coalesce(series.fuel, 'the tie to ' || series.partner, replace(periods.field, '_', ' '))
            as series_name,
        case when not kinds.is_shared then series_id end as own_id,
    from all_periods as periods
    inner join {{ ref('int_series') }} as series using (series_id)
    inner join {{ ref('finding_kinds') }} as kinds using (finding)
    where periods.hours >= coalesce(kinds.least_hours, 0)
),

causes as (
    select
        finding,
        region,
        shift_hours,
        {% for column in ['field', 'fuel', 'partner'] %}
            case
                when count(distinct coalesce({{ column }}, '')) = 1 then min({{ column }})
            end as {{ column }},
        {% endfor %}
        {% for column in [
            'end_utc', 'hours', 'size_mwh', 'region_size_mwh', 'is_repaired', 'equation', 'factor',
            'has_outlasted',
        ] %}
            max({{ column }}) as {{ column }},
        {% endfor %}
        min(start_utc) as start_utc,
        case when count(*) > 1 then string_agg(series_name, ', ' order by series_name) end
            as series_names,
    from named
    group by
        finding, region, shift_hours, own_id, if(own_id is null, null, named.field),
        named.start_utc::date, (named.end_utc - interval 1 hour)::date
),

chosen_factors as (
    select * from {{ ref('int_factors') }}
    where factor_set = {{ quoted_text(setting('factor_set')) }}
)

select * from causes
union all by name
select distinct
    'unused_override' as finding,
    rules.region,
    rules.field,
    rules.fuel,
    rules.partner,
    rules.start_utc,
    rules.end_utc,
from {{ ref('stg_user__rules') }} as rules
anti join {{ ref('int_series') }} as series on {{ names_series('rules', 'series') }}
union all by name
select distinct
    'missing_factor' as finding,
    series.field,
    series.fuel,
    series.region,
from {{ ref('int_series_factors') }} as factors
inner join {{ ref('int_series') }} as series using (series_id)
semi join chosen_factors using (measure_id)
where factors.kg_per_mwh is null and series.raw_series_id is not null
