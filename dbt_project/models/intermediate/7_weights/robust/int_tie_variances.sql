-- How wrong each end of a tie may be, and the flow on which the two ends therefore agree. Where
-- they differ, an end is blamed as far as its own region's equations are off in the same direction.
-- A tie that only one end reports is still a meter: nothing points at it, so it hardly moves.

{{ config(meta={'once_per_batch': true}) }}

with totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('first_guess_mwh') }},
        bool_or(field = 'total_interchange' and is_measured) as has_total,
    from {{ ref('int_first_guesses') }}
    group by all
),

excesses as (
    select
        hour_start_utc,
        region_id,
        imbalance_mwh - tie_residual_mwh + coalesce(fuel_residual_mwh, 0) as over_balance_mwh,
        if(has_total, -tie_residual_mwh, 0) as over_total_mwh,
    from ({{ with_residuals('totals') }})
),

ends as (
    select
        *,
        least(series_id, mirror_id) as tie_id,
        greatest(abs(first_guess_mwh), {{ constant('least_size_mwh') }}) as size_mwh,
        sum(first_guess_mwh) over both_ends as disagreement_mwh,
        count(*) filter (is_measured) over both_ends as meter_count,
    from {{ ref('int_first_guesses') }}
    where field = 'interchange'
    window both_ends as (partition by hour_start_utc, least(series_id, mirror_id))
),

variances as (
    select
        *,
        greatest(
            abs({{ shared_part('disagreement_mwh', 'over_balance_mwh') }}),
            abs({{ shared_part('disagreement_mwh', 'over_total_mwh') }})
        ) as blame_mwh,
        case
            when status = 'mirrored' then {{ constant('inferred_error_mwh') }} ** 2
            when not is_measured
                then
                    (
                        {{ constant('guessed_tie_share') }} * size_mwh
                        + {{ constant('least_notable_mwh') }}
                    )
                    ** 2
                    + disagreement_mwh ** 2
            when meter_count = 1 then {{ constant('tie_variance_per_mwh') }} * size_mwh
            else
                {{ constant('tie_variance_per_mwh') }} * size_mwh + blame_mwh ** 2
                + {{ constant('unblamed_error_share') }} * disagreement_mwh ** 2
        end as variance,
    from ends
    inner join excesses using (hour_start_utc, region_id)
)

select
    hour_start_utc,
    series_id,
    variance,
    meter_count > 0 as is_metered,
    first_guess_mwh
    - disagreement_mwh * variance / sum(variance) over (partition by hour_start_utc, tie_id)
        as agreed_mwh,
from variances
