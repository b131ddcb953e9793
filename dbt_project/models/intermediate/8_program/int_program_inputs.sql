-- One row per value and hour: the method's weights and bounds, with the user's rules on top.

{{ config(materialized='hourly', meta={'reach_days': 'weights_reach_days'}) }}

with corrections as (
    select
        hour_start_utc,
        series_id,
        string_agg(coalesce(correction, repair), '; ' order by correction, repair) as correction,
    from (
        select * from {{ ref('int_repairs') }}
        union all by name
        select * from {{ ref('int_realigned') }}
    )
    where coalesce(correction, repair) is not null and {{ in_window() }}
    group by all
),

ruled as (
    select
        weights.*,
        -- The solvers are exact over twelve orders of magnitude.
        case when overrides.weight is not null then greatest(
            {{ setting('weight_scale') }} * 1e-9,
            least({{ setting('weight_scale') }} * 1e3, overrides.weight)
        ) end as given_weight,
        overrides.minimum_mwh,
        overrides.maximum_mwh,
        overrides.pinned_from_mwh,
        overrides.pinned_to_mwh,
        -- A pin holds a report or a given value, and never one of our guesses.
        overrides.is_pinned and {{ is_measured('weights.status') }} as is_held,
        coalesce(
            corrections.correction || '; ' || overrides.override,
            corrections.correction,
            overrides.override
        ) as override,
    from {{ by_method('int_paper_weights', 'int_robust_weights') }} as weights
    left join {{ ref('int_overrides') }} as overrides using (hour_start_utc, series_id)
    left join corrections using (hour_start_utc, series_id)
)

select
    hour_start_utc,
    series_id,
    -- Nearly every first guess is its report, which is then not stored twice.
    if(status = 'reported', null, reported_mwh) as replaced_mwh,
    first_guess_mwh,
    -- Single precision hides the rounding of rolling sums, which would make hours solve again.
    coalesce(given_weight, weight)::float as weight,
    if(given_weight is null and is_held is not true, expected_mwh, 0) as expected_mwh,
    -- Null is no bound, and takes far less disk than infinity.
    nullif(case
        when is_held then coalesce(pinned_from_mwh, first_guess_mwh)
        else greatest(least(lower_mwh, maximum_mwh), minimum_mwh)
    end, '-infinity') as lower_mwh,
    nullif(case
        when is_held then coalesce(pinned_to_mwh, first_guess_mwh)
        else least(greatest(upper_mwh, minimum_mwh), maximum_mwh)
    end, 'infinity') as upper_mwh,
    status,
    override,
from ruled
