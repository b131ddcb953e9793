with years as (
    select * from {{ ref('egrid_losses') }}
    union all by name
    select * from {{ source('raw', 'egrid_losses') }}
)

select
    interconnection,
    year,
    loss_share,
    'EPA eGRID' || year || ': grid gross loss' as source,
from years
qualify row_number() over (partition by interconnection, year order by load_id nulls last) = 1
