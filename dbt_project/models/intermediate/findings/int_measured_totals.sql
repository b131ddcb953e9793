-- Each region's measured totals and sums. A sum with a guess in it is unknown.
-- In the imbalance, a sum stands in for a total that was not measured.

{{ config(meta={'once_per_batch': true}) }}

with inputs as (
    select
        inputs.*,
        series.region_id,
        series.field,
        series.fuel is null and series.partner is null as is_total,
        {{ is_measured('inputs.status') }} or inputs.status = 'mirrored' as is_known,
    from {{ ref('int_program_inputs') }} as inputs
    inner join {{ ref('int_series') }} as series using (series_id)
    where {{ in_window() }}
),

totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals(
            'case when is_known then first_guess_mwh end',
            "not is_known and (field = 'interchange' or first_guess_mwh <> 0)",
        ) }},
        max(case when is_total then first_guess_mwh end) as region_size_mwh,
        sum(if(status = 'mirrored', first_guess_mwh, 0)) as mirrored_mwh,
        bool_or(field = 'interchange' and status <> 'mirrored') as has_own_ties,
    from inputs
    group by all
)

select
    * exclude (mirrored_mwh, has_own_ties) replace (
        -- A total is held only to the ties that its own region reports.
        case when has_own_ties then tie_residual_mwh + mirrored_mwh end as tie_residual_mwh
    )
from ({{ with_residuals('totals') }})
