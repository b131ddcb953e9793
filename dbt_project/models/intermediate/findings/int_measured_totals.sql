-- Each region's measured totals and sums. A sum with a guess in it is unknown.
-- In the imbalance, a sum stands in for a total that was not measured.

{{ config(meta={'once_per_batch': true}) }}

with totals as (
    select
        inputs.hour_start_utc,
        series.region_id,
        {{ region_totals('case when ' ~ is_measured('status') ~ ' then first_guess_mwh end') }},
        max(case when series.fuel is null and series.partner is null then first_guess_mwh end)
            as region_size_mwh,
        bool_and({{ is_measured('inputs.status') }} or inputs.first_guess_mwh = 0)
        filter (series.field = 'fuel_generation') as has_all_fuels,
        bool_and({{ is_measured('inputs.status') }} or inputs.status = 'mirrored')
        filter (series.field = 'interchange') as has_all_ties,
        sum(case when series.field = 'interchange' then inputs.first_guess_mwh end) as trade_mwh,
    from {{ ref('int_program_inputs') }} as inputs
    inner join {{ ref('int_series') }} as series using (series_id)
    where {{ in_window() }}
    group by all
),

whole_sums as (
    select * replace (
        case when has_all_fuels then fuel_sum_mwh end as fuel_sum_mwh,
        case when has_all_ties then tie_sum_mwh end as tie_sum_mwh,
        case when has_all_ties then trade_mwh end as trade_mwh
    ) from totals
)

select
    * exclude (has_all_fuels, has_all_ties, trade_mwh),
    demand_mwh + coalesce(total_interchange_mwh, trade_mwh)
    - coalesce(generation_mwh, fuel_sum_mwh) as imbalance_mwh,
from whole_sums
