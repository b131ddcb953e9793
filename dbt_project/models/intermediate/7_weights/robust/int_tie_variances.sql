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

ends as materialized (
    select
        hour_start_utc,
        series_id,
        region_id,
        mirror_id,
        reported_mwh,
        first_guess_mwh,
        status,
        is_measured,
        over_balance_mwh,
        over_total_mwh,
    from {{ ref('int_first_guesses') }}
    inner join excesses using (hour_start_utc, region_id)
    where field = 'interchange'
),

variances as (
    select
        own.*,
        own.first_guess_mwh + coalesce(other.first_guess_mwh, 0) as disagreement_mwh,
        own.is_measured or coalesce(other.is_measured, false) as is_metered,
        {% for end in ['own', 'other'] %}
            greatest(abs({{ end }}.first_guess_mwh), {{ constant('least_size_mwh') }})
                as {{ end }}_size_mwh,
            greatest(
                abs({{ shared_part('disagreement_mwh', end ~ '.over_balance_mwh') }}),
                abs({{ shared_part('disagreement_mwh', end ~ '.over_total_mwh') }})
            ) as {{ end }}_blame_mwh,
            case
                when own.is_measured and other.is_measured
                    then
                        {{ constant('tie_variance_per_mwh') }} * {{ end }}_size_mwh
                        + {{ end }}_blame_mwh ** 2
                        + {{ constant('unblamed_error_share') }} * disagreement_mwh ** 2
                when {{ end }}.is_measured
                    then {{ constant('tie_variance_per_mwh') }} * {{ end }}_size_mwh
                when {{ end }}.status = 'mirrored' then {{ constant('inferred_error_mwh') }} ** 2
                when not {{ end }}.is_measured
                    then (
                        {{ constant('guessed_tie_share') }} * {{ end }}_size_mwh
                        + {{ constant('least_notable_mwh') }}
                    ) ** 2 + disagreement_mwh ** 2
            end as {{ end }}_variance,
        {% endfor %}
    from ends as own
    left join ends as other
        on own.hour_start_utc = other.hour_start_utc and own.mirror_id = other.series_id
)

select
    hour_start_utc,
    series_id,
    region_id,
    reported_mwh,
    first_guess_mwh,
    status,
    own_variance as variance,
    is_metered,
    first_guess_mwh
    - disagreement_mwh * own_variance / (own_variance + coalesce(other_variance, 0)) as agreed_mwh,
from variances
