-- What each region's equations say of its totals. A wrong generation or total interchange leaves
-- the same residual in both of its equations, which names it. Guesses are no evidence.

{{ config(meta={'once_per_batch': true}) }}

with totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('case when is_measured then first_guess_mwh end') }},
        sum(case when field = 'fuel_generation' and not is_measured then first_guess_mwh end)
            as guessed_fuels_mwh,
        sum(case when field = 'interchange' and not is_measured then first_guess_mwh end)
            as guessed_ties_mwh,
        sum(case when is_measured then disagreement_mwh end) as disagreement_mwh,
        sum(case when field = 'fuel_generation' then stake_mwh end) as fuel_stakes_mwh,
        sum(case when field = 'interchange' then stake_mwh end) as tie_stakes_mwh,
        max(abs(first_guess_mwh)) as region_size_mwh,
    from {{ ref('int_evidence') }}
    group by all
),

residuals as (
    select
        *,
        case when guessed_fuels_mwh is null then fuel_sum_mwh end as all_fuels_mwh,
        case when guessed_ties_mwh is null then tie_sum_mwh end as all_ties_mwh,
        demand_mwh + coalesce(total_interchange_mwh, all_ties_mwh)
        - coalesce(generation_mwh, all_fuels_mwh) as imbalance_mwh,
        generation_mwh - all_fuels_mwh as fuel_residual_mwh,
        total_interchange_mwh - all_ties_mwh as tie_residual_mwh,
    from totals
),

convicted as (
    select
        *,
        {{ shared_part('-imbalance_mwh', 'fuel_residual_mwh') }} as generation_error_mwh,
        {{ shared_part('imbalance_mwh', 'tie_residual_mwh') }} as interchange_error_mwh,
    from residuals
)

select
    hour_start_utc,
    region_id,
    region_size_mwh,
    fuel_stakes_mwh,
    tie_stakes_mwh,
    generation_error_mwh,
    interchange_error_mwh,
    -- What is left of each residual. It is null where the equation is no evidence.
    imbalance_mwh + generation_error_mwh - interchange_error_mwh as balance_left_mwh,
    fuel_residual_mwh - generation_error_mwh as fuels_left_mwh,
    tie_residual_mwh - interchange_error_mwh as ties_left_mwh,
    -- A total that was summed from a wrong tie is wrong with it.
    {{ shared_part('balance_left_mwh', 'disagreement_mwh') }} as inherited_error_mwh,
    -- What the guesses in each sum have to make up.
    coalesce(generation_mwh - fuel_sum_mwh, generation_mwh) as fuels_missing_mwh,
    fuels_missing_mwh - guessed_fuels_mwh as fuel_guess_error_mwh,
    total_interchange_mwh - coalesce(tie_sum_mwh, 0) - guessed_ties_mwh as tie_guess_error_mwh,
    fuel_sum_mwh is not null as has_measured_fuels,
from convicted
