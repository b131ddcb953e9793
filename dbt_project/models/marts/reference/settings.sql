select
    defaults.key,
    inputs.value,
    defaults.description,
    built.value as built_value,
from {{ ref('setting_defaults') }} as defaults
inner join {{ ref('stg_meta__inputs') }} as inputs on defaults.key = inputs.key
left join {{ source('meta', 'built_inputs') }} as built on defaults.key = built.key
