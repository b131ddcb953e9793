-- How far what has arrived moves a guess from its usual value. A region's demand speaks for its
-- flexible fuels and its trade, and its neighbours' wind and sun for its own. Each predictor moves
-- it by the slope between the two at the same hour of earlier days, and counts by how well that
-- fits.

with series as (
    select * from {{ ref('int_series') }}
),

predictors as (
    select
        series.series_id,
        demands.series_id as predictor_id,
    from series
    inner join series as demands on series.region_id = demands.region_id
    where
        demands.field = 'demand' and series.field <> 'demand'
        and (series.fuel is null or series.follows_load)
    union all
    select
        series.series_id,
        others.series_id as predictor_id,
    from series
    inner join series as ties on series.region_id = ties.region_id
    inner join series as others on ties.partner = others.region and series.fuel = others.fuel
    where series.follows_weather
),

lookups as materialized (
    select * from {{ ref('int_guess_lookups') }}
    inner join predictors using (series_id)
),

arrived as (
    select
        hour_start_utc,
        series_id as predictor_id,
        value_mwh as predictor_mwh,
    from (
        select * from {{ ref('int_cleaned_values') }}
        union all by name
        select * from {{ ref('int_early_values') }}
    )
    where value_mwh is not null and series_id in (select lookups.predictor_id from lookups)
),

hours as (
    select
        lookups.hour_start_utc,
        lookups.series_id,
        lookups.predictor_id,
        count(*) as day_count,
        {{ fading_mean('arrived.predictor_mwh', 'lookups.days', constant('day_fade')) }}
            as usual_mwh,
        regr_sxy(lookups.value_mwh, arrived.predictor_mwh) as product_sum,
        regr_sxx(lookups.value_mwh, arrived.predictor_mwh) as predictor_square_sum,
        regr_syy(lookups.value_mwh, arrived.predictor_mwh) as own_square_sum,
    from arrived
    inner join lookups
        on
            arrived.predictor_id = lookups.predictor_id
            and arrived.hour_start_utc = lookups.earlier_hour_utc
    where lookups.days > 0
    group by all
),

fits as (
    select
        *,
        sum(product_sum) over nearby / (sum(predictor_square_sum) over nearby + 1)
        * day_count / (day_count + {{ constant('predictor_prior_days') }}) as slope,
        (sum(product_sum) over nearby) ** 2
        / (sum(predictor_square_sum) over nearby * sum(own_square_sum) over nearby + 1) as fit,
    from hours
    window nearby as (
        partition by series_id, predictor_id order by hour_start_utc
        range between interval 12 hour preceding and interval 12 hour following
    )
)

select
    hour_start_utc,
    fits.series_id,
    weighted_avg(fits.slope * (arrived.predictor_mwh - fits.usual_mwh), fits.fit) as move_mwh,
from fits
inner join arrived using (hour_start_utc, predictor_id)
where fits.fit > 0
group by all
