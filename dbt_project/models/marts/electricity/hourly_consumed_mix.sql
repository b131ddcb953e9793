with origins as (
    select
        origins.*,
        -- Unaccounted energy that is negative shrinks every fuel alike.
        origins.share / (
            balance.generation_mwh + balance.storage_mwh - least(balance.unaccounted_mwh, 0)
        ) as share_per_mwh,
    from {{ ref('hourly_origin') }} as origins
    inner join {{ ref('hourly_balance') }} as balance
        on
            origins.hour_start_utc = balance.hour_start_utc
            and origins.origin_region = balance.region
),

consumed as (
    select
        origins.hour_start_utc,
        origins.region,
        generation.fuel,
        sum(origins.share_per_mwh * generation.generation_mwh) as share,
    from {{ ref('hourly_generation') }} as generation
    inner join origins
        on
            generation.hour_start_utc = origins.hour_start_utc
            and generation.region = origins.origin_region
    where generation.generation_mwh > 0
    group by all
),

amounts as (
    select
        hour_start_utc,
        region,
        consumed.fuel,
        consumed.share * balance.demand_mwh as consumed_mwh,
        consumed.share,
    from consumed
    inner join {{ ref('hourly_balance') }} as balance using (hour_start_utc, region)
)

select * replace ({{ each_trimmed('consumed_mwh') }}, {{ trimmed_share('share') }} as share)
from amounts
