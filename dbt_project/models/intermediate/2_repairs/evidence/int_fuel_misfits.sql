-- Two signs that need no law, in the form of a misfit: a fuel is idle while `other` is large, and
-- solar never goes dark. The misfit is 0 on a day that is free of the sign.

with days as (
    select
        days.hour_start_utc::date as utc_day,
        days.lowest_mwh,
        days.highest_mwh,
        days.highest_but_spikes_mwh,
        series.*,
    from {{ ref('int_daily_values') }} as days
    inner join {{ ref('int_series') }} as series using (series_id)
    where
        {{ in_window('days.hour_start_utc') }} and {{ repairs_are_on() }}
        and series.field <> 'interchange'
),

sized as (
    select
        *,
        max(highest_but_spikes_mwh) over (partition by region_id, utc_day) as size_mwh,
    from days
)

select
    others.utc_day,
    others.region_id,
    fuels.series_id as owner_id,
    'other' as equation,
    if(coalesce(days.highest_mwh, 0) = 0, others.highest_mwh, 0) as misfit_mwh,
    others.size_mwh,
from sized as others
inner join {{ ref('int_series') }} as fuels on others.region_id = fuels.region_id
left join days on fuels.series_id = days.series_id and others.utc_day = days.utc_day
where
    others.stands_for_unreported and others.fuel <> fuels.fuel and not fuels.is_storage
    -- A fuel that has never been reported is not idle.
    and fuels.series_id in (select known.series_id from days as known)
union all
select
    utc_day,
    region_id,
    series_id as owner_id,
    'night' as equation,
    if(lowest_mwh > {{ constant('lit_night_share') }} * highest_mwh, lowest_mwh, 0) as misfit_mwh,
    -- The sun is as good a check on a small fleet as of a large one.
    highest_mwh as size_mwh,
from days
where follows_sun
