-- What each equation says of each anomaly: how much too high it is, past the equation's usual
-- residual. An equation that fits as well as it usually does says 0. But one that always holds
-- to rounding holds by construction, as one of its terms is derived from the others.

with anomalies as (
    select * from {{ ref('int_anomalies') }}
),

series as (
    select * from {{ ref('int_series') }}
),

odd_ties as (
    select unnest([series_id, mirror_id]) as series_id from series
    semi join anomalies using (series_id)
    where mirror_id is not null
),

ties as (
    select
        steps.hour_start_utc,
        steps.series_id,
        series.mirror_id,
        steps.value_mwh,
    from {{ ref('int_lagged_values') }} as steps
    inner join series using (series_id)
    semi join odd_ties using (series_id)
),

totals as (
    select
        steps.hour_start_utc,
        series.region_id,
        series.is_generation_only,
        {{ region_totals('steps.value_mwh') }},
    from {{ ref('int_lagged_values') }} as steps
    inner join series using (series_id)
    group by all
),

residuals as (
    unpivot (
        select
            hour_start_utc,
            region_id as owner_id,
            case
                when not has_stand_in
                    then coalesce(imbalance_mwh, if(is_generation_only, -supply_mwh, null))
            end as balance,
            case
                when total_interchange_mwh is not null and fuel_sum_mwh is not null
                    then imbalance_mwh + coalesce(fuel_residual_mwh, 0)
            end as balance_by_fuels,
            fuel_residual_mwh as fuel_sum,
            tie_residual_mwh as tie_sum,
        from ({{ with_residuals('totals') }})
    ) on balance, balance_by_fuels, fuel_sum, tie_sum into name equation value residual_mwh
    union all
    select
        ties.hour_start_utc,
        ties.series_id as owner_id,
        'both_ends' as equation,
        ties.value_mwh + mirrors.value_mwh as residual_mwh,
    from ties
    inner join ties as mirrors
        on ties.hour_start_utc = mirrors.hour_start_utc and ties.mirror_id = mirrors.series_id
),

days as (
    select
        owner_id,
        equation,
        hour_start_utc::date as utc_day,
        {{ daily_quartiles('residual_mwh') }},
    from residuals
    group by all
),

usual as (
    select
        owner_id,
        equation,
        utc_day,
        {{ usual_range('nearby') }},
    from days
    window nearby as ({{ nearby_days('owner_id, equation') }})
),

asked as materialized (
    select
        anomalies.*,
        terms.equation,
        terms.direction,
        if(terms.equation = 'both_ends', anomalies.series_id, anomalies.region_id) as owner_id,
    from anomalies
    inner join {{ ref('equation_terms') }} as terms on anomalies.field = terms.field
    -- The balance has totals here, so it cannot judge a fuel or a tie.
    where terms.equation <> 'balance' or terms.field not in ('fuel_generation', 'interchange')
)

select
    asked.hour_start_utc,
    asked.series_id,
    asked.equation,
    greatest(-usual.low_mwh, usual.high_mwh) <= {{ constant('rounding_mwh') }}
    and asked.equation <> 'both_ends' as is_derived,
    residuals.residual_mwh - (usual.low_mwh + usual.high_mwh) / 2 as unusual_mwh,
    case
        when
            abs(unusual_mwh) <= {{ constant('unusual_spreads') }} * (usual.high_mwh - usual.low_mwh)
            then 0
        when
            abs(unusual_mwh)
            <= greatest(
                {{ constant('rounding_share') }} * asked.region_size_mwh,
                {{ constant('rounding_mwh') }}
            )
            then 0
        else asked.direction * unusual_mwh
    end as too_high_mwh,
from residuals
inner join asked
    on
        residuals.hour_start_utc = asked.hour_start_utc
        and residuals.equation = asked.equation
        and residuals.owner_id = asked.owner_id
inner join usual
    on
        residuals.owner_id = usual.owner_id
        and residuals.equation = usual.equation
        and residuals.hour_start_utc::date = usual.utc_day
