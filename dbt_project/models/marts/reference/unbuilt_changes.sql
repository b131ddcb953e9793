-- What has changed since the last whole build. While this has a row, a build is due.

select
    inputs.input,
    inputs.key,
from {{ ref('stg_meta__inputs') }} as inputs
inner join {{ source('meta', 'built_inputs') }} as built
    on inputs.input = built.input and inputs.key is not distinct from built.key
where
    inputs.value is distinct from built.value
    -- These say what to fetch, and no model reads them.
    and coalesce(inputs.key, '') not in ('reread_days', 'entsoe_zones', 'operator_feeds')
