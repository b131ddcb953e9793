-- How much too high the evidence says that each region's demand is, beside the region's residuals.

with residuals as materialized (
    select
        *,
        hour_start_utc::date as utc_day,
    from {{ ref('int_residuals') }}
    where {{ near_batch('hour_start_utc', half_window_days() + 2) }}
),

days as (
    select
        region_id,
        utc_day,
        round(avg(
            imbalance_variance - shortfall_variance
            - ({{ constant('least_deviation_share') }} * any_demand_mwh) ** 2
        ), 3) <= 0 as has_steady_totals,
    from residuals
    group by all
),

departures as not materialized (
    select
        *,
        -- How far demand lies above what its totals imply, or its parts if they are far steadier.
        supply_mwh is not null and has_steady_totals as trusts_totals,
        if(trusts_totals, usual_imbalance_mwh, usual_shortfall_mwh) as bias_mwh,
        if(trusts_totals, imbalance_variance, shortfall_variance) as departure_variance,
        any_demand_mwh - if(trusts_totals, supply_mwh, output_mwh - trade_mwh) - bias_mwh
            as departure_mwh,
        -- If demand is noisy, a bias that does not stand out from the noise is part of it.
        departure_mwh + if(
            round(abs(bias_mwh) - {{ constant('unusual_spreads') }} * sqrt(departure_variance), 5)
            > 0,
            0, bias_mwh
        ) as noise_mwh,
    from residuals
    inner join days using (region_id, utc_day)
),

curvatures as (
    select
        region_id,
        utc_day,
        demand_mwh,
        noise_mwh,
        {% for name in ['noise', 'any_demand'] %}
            2 * {{ name }}_mwh - lag({{ name }}_mwh) over in_order
            - lead({{ name }}_mwh) over in_order as {{ name }}_curvature_mwh,
        {% endfor %}
    from departures
    window in_order as (partition by region_id order by hour_start_utc)
),

-- A noisy demand shows in the balance: the two bend together, and from hour to hour.
noisy_days as (
    select
        region_id,
        utc_day,
        avg(noise_mwh) as day_mean_mwh,
    from curvatures
    group by all
    having
        round(corr(any_demand_curvature_mwh, noise_curvature_mwh), 6)
        between {{ constant('least_noise_correlation') }} and 2
        and var_pop(noise_curvature_mwh) > var_pop(noise_mwh)
        and 2 * count(demand_mwh) > count(*)
),

-- Noise has no level of its own, so a mean that is beyond chance is not demand's. The level of the
-- days around counts as far as this day has it too.
noises as (
    select
        hour_start_utc,
        region_id,
        avg(noise_mwh) over nearby as mean_mwh,
        sqrt(var_pop(noise_mwh) over nearby / count(noise_mwh) over nearby) as chance_mwh,
        if(round(abs(mean_mwh) - {{ constant('noise_margin') }} * chance_mwh, 5) > 0, mean_mwh, 0)
            as level_mwh,
        noise_mwh - {{ shared_part('level_mwh', 'day_mean_mwh') }} as demand_noise_mwh,
    from departures
    semi join noisy_days as noisy_regions using (region_id)
    left join noisy_days using (region_id, utc_day)
    window
        nearby as (
            partition by region_id order by hour_start_utc
            range between interval {{ half_window_days() }} day preceding
            and interval {{ half_window_days() }} day following
        )
    qualify day_mean_mwh is not null
)

select
    *,
    round(case
        -- A supply that agrees with a rejected demand shares its fault.
        when
            abs(rejected_demand_mwh - any_demand_mwh + departure_mwh)
            < {{ constant('unconfirmed_share') }} * abs(rejected_demand_mwh - any_demand_mwh)
            then 0
        -- A large new imbalance is demand's if both sums hold, and demand alone has left its
        -- history.
        when
            abs(fuel_residual_mwh) + abs(tie_residual_mwh) + abs(bias_mwh)
            < {{ constant('cause_share') }} * abs(departure_mwh)
            and abs(departure_mwh) > greatest(
                {{ constant('notable_share') }} * usual_demand_mwh,
                {{ constant('unusual_spreads') }} * sqrt(departure_variance)
            )
            and abs(demand_mwh - usual_demand_mwh)
            > {{ constant('unusual_spreads') }}
            * abs(demand_mwh - departure_mwh - usual_demand_mwh)
            then departure_mwh
        when demand_noise_mwh is not null then demand_noise_mwh
        -- A guess and the balance each count by how steady they have been.
        when demand_mwh is null
            then
                departure_mwh
                * (demand_variance + 1)
                / (demand_variance + departure_variance + 1)
    end, 3) as demand_error_mwh,
from departures
left join noises using (hour_start_utc, region_id)
