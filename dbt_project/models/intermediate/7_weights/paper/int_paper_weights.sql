-- Step 5 of the paper: w = A / max(|rolling mean|, γ). Demand and generation are at least ε.

with hours as (
    {{ on_hourly_spine(ref('int_first_guesses')) }}
),

weighted as (
    select
        *,
        abs(avg(first_guess_mwh) over ({{ centred_window() }})) as mean_mwh,
        {{ setting('weight_scale') }} / greatest(mean_mwh, {{ setting('gamma_mwh') }}) as weight,
    from hours
    qualify first_guess_mwh is not null
)

select
    hour_start_utc,
    series_id,
    reported_mwh,
    first_guess_mwh,
    status,
    weight,
    0::double as expected_mwh,
    case
        when field in ('interchange', 'total_interchange') then '-infinity'::double
        else {{ setting('epsilon_mwh') }}
    end as lower_mwh,
    'infinity'::double as upper_mwh,
from weighted
