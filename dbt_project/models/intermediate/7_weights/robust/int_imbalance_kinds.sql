-- Splits what is left of each imbalance. A passing one points at demand, and a lasting one does
-- not. The error of a guessed or noisy demand is stated, as a weight alone would let older faults
-- in.

{{ config(meta={'once_per_batch': true}) }}

with curvatures as (
    select
        *,
        {% for name in ['departure', 'any_demand'] %}
            2 * {{ name }}_mwh
            - lag({{ name }}_mwh) over in_order
            - lead({{ name }}_mwh) over in_order
                as {{ name }}_curvature_mwh,
        {% endfor %}
    from {{ ref('int_lasting_imbalances') }}
    window in_order as (partition by region_id order by hour_start_utc)
),

shares as (
    select
        * exclude (departure_curvature_mwh, any_demand_curvature_mwh),
        ({{ constant('guess_error_share') }} * any_demand_mwh) ** 2 as guess_variance,
        -- A noisy demand shows in the imbalance: the two bend together from hour to hour.
        case
            when
                balance_left_mwh is null
                then guess_variance / (guess_variance + usual_variance + 1)
            when
                corr(any_demand_curvature_mwh, departure_curvature_mwh) over same_day
                between {{ constant('least_bend_correlation') }} and 2 then 1
        end as demand_share,
    from curvatures
    window same_day as (partition by region_id, hour_start_utc::date)
),

split as (
    select
        *,
        round(demand_share * if(
            lasting_range_mwh is null, coalesce(balance_left_mwh, departure_mwh), departure_mwh
        ), 3) as stated_mwh,
        coalesce(stated_mwh, 0) as demand_error_mwh,
        -- A lasting imbalance goes on while a guess hides it.
        coalesce(
            balance_left_mwh - demand_error_mwh,
            (lasting_range_mwh[1] + lasting_range_mwh[2]) / 2,
            0
        ) as balance_mwh,
        case
            when lasting_range_mwh is not null then lasting_dispute_mwh
            when stated_mwh is null then inherited_error_mwh
            else 0
        end as disputed_mwh,
        balance_mwh - disputed_mwh as unexplained_mwh,
        least(lasting_range_mwh[1], 0) as least_lasting_mwh,
        greatest(lasting_range_mwh[2], 0) as most_lasting_mwh,
    from shares
)

select
    * exclude (lasting_range_mwh, least_lasting_mwh, most_lasting_mwh),
    {{ beyond('unexplained_mwh', 'least_lasting_mwh', 'most_lasting_mwh') }} as passing_mwh,
    unexplained_mwh - passing_mwh as lasting_mwh,
from split
