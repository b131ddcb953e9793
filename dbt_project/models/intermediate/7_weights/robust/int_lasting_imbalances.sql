-- The range of each region's lasting imbalance, if it has one: an imbalance that keeps its sign
-- through most of most days, or returns at the same hour.

with hours as (
    select
        *,
        hour_start_utc::date as utc_day,
        avg(balance_left_mwh) over same_hour as same_hour_mwh,
        stddev_samp(balance_left_mwh) over same_hour as same_hour_deviation_mwh,
        count(balance_left_mwh) over same_hour as same_hour_count,
    from {{ ref('int_error_attribution') }}
    window same_hour as ({{ same_hour_nearby() }})
),

days as (
    select
        region_id,
        hour_start_utc::date as utc_day,
        {{ daily_quartiles('balance_left_mwh') }},
        count(balance_left_mwh) as hour_count,
        avg(case when balance_left_mwh is not null then departure_mwh ** 2 end) as noise_variance,
        avg(
            case
                when balance_left_mwh is not null then (departure_mwh - dispute_departure_mwh) ** 2
            end
        )
            as undisputed_variance,
    from {{ ref('int_error_attribution') }}
    group by all
),

usual as (
    select
        region_id,
        utc_day,
        quantile_disc(quartiles_mwh[1], 0.25) over nearby as low_mwh,
        quantile_disc(quartiles_mwh[2], 0.75) over nearby as high_mwh,
        sum(hour_count) over nearby as hour_count,
        -- Where the imbalance moves with the disputed ties, that part of it is no noise.
        round(median(undisputed_variance) over nearby - median(noise_variance) over nearby, 3) < 0
            as follows_disputes,
        least(median(undisputed_variance) over nearby, median(noise_variance) over nearby)
            as usual_variance,
    from days
    window nearby as ({{ nearby_days('region_id') }})
)

select
    * exclude (
        utc_day,
        same_hour_mwh,
        same_hour_deviation_mwh,
        same_hour_count,
        low_mwh,
        high_mwh,
        hour_count
    ) replace (departure_mwh - if(follows_disputes, dispute_departure_mwh, 0) as departure_mwh),
    case
        when low_mwh * high_mwh > 0 and hour_count >= {{ constant('least_lasting_hours') }}
            then [2 * low_mwh - high_mwh, 2 * high_mwh - low_mwh]
        when
            round(
                abs(same_hour_mwh)
                - {{ constant('returning_deviations') }} * same_hour_deviation_mwh,
                5
            )
            > 0
            and same_hour_count >= {{ constant('least_returning_days') }}
            then
                [
                    same_hour_mwh - 2 * same_hour_deviation_mwh,
                    same_hour_mwh + 2 * same_hour_deviation_mwh
                ]
    end as lasting_range_mwh,
from hours
inner join usual using (region_id, utc_day)
