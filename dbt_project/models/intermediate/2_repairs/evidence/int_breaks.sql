-- The days on which an equation fits far worse than on its last quiet days, which are the
-- reference, and the day on each side, on which a fault may begin or end.

{{ config(meta={'once_per_batch': true}) }}

with days as (
    select
        * exclude (hour_start_utc),
        hour_start_utc::date as utc_day,
    from {{ ref('int_daily_misfits') }}
    where {{ in_window() }}
    union all by name
    select * from {{ ref('int_fuel_misfits') }}
),

candidates as (
    select * from days
    where can_be_quiet is not false
),

lookups as (
    select
        *,
        utc_day
        - unnest(generate_series(1, {{ constant('lookback_days') }}))::integer as earlier_day,
    from days
    semi join candidates using (owner_id, equation)
    where
        {{ near_batch('utc_day', constant('pooling_days') + 3) }}
        and misfit_mwh > greatest(
            {{ constant('least_break_mwh') }}, {{ constant('least_break_share') }} * size_mwh
        )
),

quiet_days as (
    select
        lookups.* exclude (size_mwh),
        earlier.misfit_mwh as earlier_misfit_mwh,
        earlier.size_mwh,
    from lookups
    inner join candidates as earlier
        on
            lookups.owner_id = earlier.owner_id
            and lookups.equation = earlier.equation
            and lookups.earlier_day = earlier.utc_day
    -- A law that never holds is quiet on the days when it fits best.
    qualify earlier.misfit_mwh <= greatest(
        {{ constant('quiet_share') }} * earlier.size_mwh,
        if(lookups.equation in ('other', 'night'), 0, {{ constant('quiet_times_best') }}) * (
            min(earlier.misfit_mwh, {{ constant('least_reference_days') }})
                over (partition by lookups.owner_id, lookups.equation, lookups.utc_day)
        )[-1]
    )
),

broken as (
    select
        utc_day,
        region_id,
        owner_id,
        equation,
        median(size_mwh) as size_mwh,
        median(earlier_misfit_mwh) as quiet_misfit_mwh,
        max(earlier_day, {{ constant('reference_days') }}) as reference_days,
    from quiet_days
    group by utc_day, region_id, owner_id, equation, misfit_mwh
    having
        count(*) >= {{ constant('least_reference_days') }}
        and misfit_mwh > {{ constant('break_times_noise') }} * quiet_misfit_mwh
)

select
    broken.* replace (broken.utc_day + sides.lead_days as utc_day),
    sides.lead_days = 0 as is_broken,
    -- Their order within a region must not depend on its id, which depends on the order of loads.
    (hash(broken.reference_days) >> 24 << 24) + broken.region_id::ubigint as reference_id,
from broken
cross join unnest([0, 1, -1]) as sides (lead_days)
qualify row_number() over (
    partition by broken.owner_id, broken.equation, broken.utc_day + sides.lead_days
    order by abs(sides.lead_days) asc, sides.lead_days desc
) = 1
