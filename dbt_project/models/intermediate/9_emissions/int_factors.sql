-- The shipped emission factors of the chosen method, and the user's.

{{ config(materialized='ledger_table') }}

with factors as (
    select
        * exclude (method),
        false as is_override,
    from {{ ref('shipped_factors') }}
    where coalesce(method = '{{ setting("method") }}', true)
    union all by name
    select
        factor_set,
        pollutant,
        region,
        fuel,
        start_utc,
        end_utc,
        value as kg_per_mwh,
        coalesce(reason, 'Given by the user') as source,
        true as is_override,
    from {{ source('user', 'overrides') }}
    where kind = 'factor'
)

select
    dense_rank() over (order by factor_set, pollutant)::smallint as measure_id,
    *,
from factors
