with reported as (
    select distinct fuel from {{ source('raw', 'series') }}
    where fuel is not null
)

select
    fuel,
    coalesce(shipped.name, fuel) as name,
    coalesce(shipped.is_storage, false) as is_storage,
    shipped.fuel is not null as is_known,
    coalesce(shipped.is_carbon_free, false) as is_carbon_free,
    coalesce(shipped.is_renewable, false) as is_renewable,
from {{ ref('shipped_fuels') }} as shipped
full join reported using (fuel)
