-- The early values that stand in, each on the scale of the reports: a line through the hours that
-- have both, plus what that line misses at the hour of day. One reported fuel ends it for all,
-- unless that is a placeholder.

{{ config(meta={'once_per_batch': true}) }}

with lines as (
    select
        *,
        -- With little to go by, the slope is 1 for a series' own label and 0 for another's.
        {{ constant('early_prior_hours') }}
        * (var_pop(early_mwh) over same_series + {{ constant('least_residual_mwh') }} ** 2)
            as prior_weight,
        coalesce(regr_sxy(value_mwh, early_mwh) over same_series, 0) as product_sum,
        (product_sum + prior_weight * is_own::integer)
        / (coalesce(regr_sxx(value_mwh, early_mwh) over same_series, 0) + prior_weight) as slope,
        value_mwh - slope * early_mwh as offset_mwh,
        utc_day - hour_start_utc::date as age_days,
    from {{ ref('int_early_trials') }}
    window same_series as (partition by utc_day, series_id)
),

calibrated as (
    select
        *,
        coalesce(
            {{ fading_mean('offset_mwh', 'age_days', constant('early_day_fade'), 'same_hour') }},
            avg(offset_mwh) over same_series,
            case when is_own then 0 end
        ) + slope * early_mwh as calibrated_mwh,
        min(value_mwh) over same_series >= 0 as is_never_negative,
    from lines
    window
        same_series as (partition by utc_day, series_id),
        same_hour as (partition by utc_day, series_id, hour(hour_start_utc))
),

arrived as (
    select
        screened.hour_start_utc,
        series.region_id,
        series.field,
        coalesce(series.mirror_id, 0) as tie_id,
    from {{ ref('int_cleaned_values') }} as screened
    inner join {{ ref('int_series') }} as series using (series_id)
    semi join calibrated using (region_id, field)
    where screened.status not in ('missing', 'repeated')
)

select
    hour_start_utc,
    series_id,
    if(is_never_negative and calibrated_mwh < 0, 0, calibrated_mwh) as value_mwh,
from calibrated
anti join arrived using (hour_start_utc, region_id, field, tie_id)
semi join {{ ref('int_hours') }} using (hour_start_utc)
where hour_start_utc::date = utc_day and calibrated_mwh is not null
