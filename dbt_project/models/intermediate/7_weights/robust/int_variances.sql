-- How wrong each first guess may be, as a variance in MWh². A measured value starts small, in
-- proportion to its size, and gains the square of each error that the equations lay on it.

{% set total_variance = constant('total_variance_per_mwh') %}

with evidence as (
    select
        *,
        greatest(abs(first_guess_mwh), {{ constant('least_size_mwh') }}) as size_mwh,
        if(field = 'interchange', tie_allocations_mwh, fuel_allocations_mwh) as all_allocations_mwh,
        coalesce(allocation_mwh / nullif(all_allocations_mwh, 0), 0) as share,
        coalesce(fuels_left_mwh, 0) ** 2 as fuels_variance,
        coalesce(ties_left_mwh, 0) ** 2 as ties_variance,
        -- A side of the balance that its sum does not vouch for shares a passing imbalance.
        -- Disputed ties show that a lasting imbalance is the trade's.
        lasting_mwh ** 2 * if(
            abs(disputed_mwh) > abs(lasting_mwh) / 2,
            {{ constant('disputed_supply_error_share') }}, {{ constant('supply_error_share') }}
        )
        + if(fuels_left_mwh is null, {{ constant('supply_error_share') }} * passing_mwh ** 2, 0)
            as supply_variance,
        lasting_mwh ** 2
        + if(ties_left_mwh is null, {{ constant('supply_error_share') }} * passing_mwh ** 2, 0)
            as trade_variance,
        -- A total that the balance vouches for takes little blame for a sum that misses it.
        if(coalesce(balance_left_mwh, stated_mwh) is null, 1, {{ constant('vouched_error_share') }})
            as error_share,
        balance_mwh - coalesce(ties_left_mwh, 0) as ties_excess_mwh,
        {{ shared_part('ties_excess_mwh', 'disagreement_mwh') }} as tie_error_mwh,
    from {{ ref('int_weight_inputs') }}
    inner join {{ ref('int_imbalance_kinds') }} using (hour_start_utc, region_id)
),

candidates as (
    select
        *,
        case
            when field = 'demand'
                then {{ constant('demand_variance_per_mwh') }} * size_mwh + passing_mwh ** 2
            when field = 'generation'
                then
                    {{ total_variance }} * size_mwh
                    + generation_error_mwh ** 2 + supply_variance + error_share * fuels_variance
            when field = 'total_interchange'
                then
                    {{ total_variance }} * size_mwh + (interchange_error_mwh + disputed_mwh) ** 2
                    + trade_variance + error_share * ties_variance
            when field = 'fuel_generation'
                then case
                    when is_steady then {{ constant('steady_variance_per_mwh') }}
                    when first_guess_mwh < 0 then {{ constant('charging_variance_per_mwh') }}
                    else {{ total_variance }}
                end * size_mwh + share * (supply_variance + fuels_variance)
            -- What is left is a tie. A region that reports nothing cannot vouch for its end.
            when status = 'mirrored' and not has_measured_totals
                then {{ constant('inferred_error_mwh') }} ** 2
            when disagreement_mwh is null
                then {{ total_variance }} * size_mwh + share * (trade_variance + ties_variance)
            else
                {{ constant('tie_variance_per_mwh') }} * size_mwh
                + {{ constant('vouched_error_share') }} * disagreement_mwh ** 2 + tie_error_mwh ** 2
        end as if_measured,
        case field
            when 'demand'
                then {{ constant('guessed_demand_share') }} * region_size_mwh
            when 'interchange' then {{ constant('guessed_tie_share') }} * size_mwh
            else {{ constant('guessed_total_share') }} * region_size_mwh
        end as guess_error_mwh,
        case field
            when 'demand' then (guess_error_mwh + {{ constant('least_size_mwh') }}) ** 2
            when 'fuel_generation'
                then case
                    when is_steady then {{ constant('guessed_steady_variance') }}
                    when follows_load then {{ constant('guessed_flexible_variance') }}
                    else {{ constant('guessed_variable_variance') }}
                end * size_mwh * greatest(region_size_mwh, {{ constant('least_region_mwh') }})
                + share * coalesce(fuel_guess_error_mwh, 0) ** 2
            when 'interchange'
                then
                    (guess_error_mwh + {{ constant('least_notable_mwh') }}) ** 2
                    + share * coalesce(tie_guess_error_mwh, 0) ** 2
                    + coalesce(disagreement_mwh, 0) ** 2
            else (guess_error_mwh + {{ constant('least_guessed_total_mwh') }}) ** 2
        end as if_guessed,
        -- An inferred value is no evidence, but a demand of 0 should stay near it.
        {{ constant('inferred_error_mwh') }} ** 2 * coalesce(
            stand_in_share,
            if(first_guess_mwh = 0 and field = 'demand', {{ constant('inferred_zero_share') }}, 1)
        ) as if_inferred,
    from evidence
)

select
    *,
    case
        when is_measured or (field = 'demand' and stated_mwh is not null) then if_measured
        when status = 'inferred' and field <> 'interchange' then if_inferred
        else if_guessed
    end as variance,
from candidates
