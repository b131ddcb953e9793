with years as (
    select * from {{ ref('egrid_subregions') }}
    union all by name
    select * from {{ source('raw', 'egrid_subregions') }}
)

select
    subregion,
    year,
    co2_kg_per_mwh,
    ch4_kg_per_mwh,
    n2o_kg_per_mwh,
    co2_kg_per_mwh + {{ constant('ch4_warming') }} * ch4_kg_per_mwh
    + {{ constant('n2o_warming') }} * n2o_kg_per_mwh as co2e_kg_per_mwh,
    case
        when subregion in ('AZNM', 'CAMX', 'NWPP', 'RMPA') then 'Western'
        when subregion = 'ERCT' then 'Texas'
        when subregion like 'AK%' then 'Alaska'
        when subregion like 'HI%' then 'Hawaii'
        when subregion like 'PR%' then 'U.S.'
        else 'Eastern'
    end as interconnection,
    'EPA eGRID' || year || ': subregion total output rates' as source,
from years
qualify row_number() over (partition by subregion, year order by load_id nulls last) = 1
