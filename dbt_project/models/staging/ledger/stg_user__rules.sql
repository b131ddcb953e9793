-- The user's overrides, but for emission factors.

select
    overrides.kind,
    overrides.region,
    overrides.field,
    overrides.fuel,
    coalesce(splits.part, overrides.partner) as partner,
    overrides.start_utc,
    overrides.end_utc,
    overrides.value,
    overrides.other_fuel,
    concat_ws(' ', overrides.kind, printf('%.10g', overrides.value), overrides.other_fuel)
    || coalesce(': ' || overrides.reason, '') as description,
from {{ source('user', 'overrides') }} as overrides
left join {{ ref('split_regions') }} as splits
    on
        overrides.region = splits.neighbour
        and overrides.partner = splits.region
        and {{ setting('method') == 'robust' }}
where overrides.kind <> 'factor'
