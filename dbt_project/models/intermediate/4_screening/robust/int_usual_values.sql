-- How each series usually behaves around each day. These are medians of daily quartiles, which
-- neither a few bad hours in every day nor a few bad days can move.

with days as (
    select
        series_id,
        utc_day,
        {{ daily_quartiles('value_mwh') }},
        avg((value_mwh <> previous_mwh)::integer) as changing_share,
        avg((value_mwh = day_before_mwh and value_mwh <> previous_mwh)::integer) as repeating_share,
    from {{ ref('int_lagged_values') }}
    group by all
),

usual as (
    select
        series_id,
        utc_day,
        {{ usual_range('nearby') }},
        avg((changing_share > {{ constant('varying_hours_share') }})::integer) over nearby
        > {{ constant('usual_days_share') }} as usually_varies,
        avg((repeating_share < {{ constant('repeating_hours_share') }})::integer) over nearby
        < {{ constant('usual_days_share') }} as usually_repeats,
    from days
    window nearby as ({{ nearby_days('series_id') }})
)

select
    usual.*,
    usual.high_mwh - usual.low_mwh as spread_mwh,
    series.region_id,
    series.field,
    series.is_steady,
    max(greatest(abs(usual.low_mwh), abs(usual.high_mwh)))
        over (partition by series.region_id, usual.utc_day) as region_size_mwh,
from usual
inner join {{ ref('int_series') }} as series using (series_id)
