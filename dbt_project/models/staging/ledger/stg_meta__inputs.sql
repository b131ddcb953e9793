-- What a build would be made from now: each setting, and a digest of each other input.

select
    'setting' as input,
    defaults.key,
    coalesce(changed.value, defaults.default_value, '') as value,
from {{ ref('setting_defaults') }} as defaults
left join {{ source('meta', 'settings') }} as changed on defaults.key = changed.key

union all

select
    'overrides' as input,
    null as key,
    {{ digest_of_rows([
        'kind', 'region', 'field', 'fuel', 'partner', 'start_utc', 'end_utc', 'value',
        'other_fuel', 'factor_set', 'pollutant',
    ]) }} as value,
from {{ source('user', 'overrides') }}

union all

select
    'user_regions' as input,
    null as key,
    {{ digest_of_rows([
        'region', 'name', 'interconnection', 'country', 'time_zone', 'active_from', 'retired_on',
        'latitude', 'longitude', 'is_generation_only', 'is_foreign',
    ]) }} as value,
from {{ source('user', 'user_regions') }}

union all

-- A load that is taken back keeps its row, under another format.
select
    'loads' as input,
    null as key,
    {{ digest_of_rows(['load_id', 'format']) }} as value,
from {{ source('raw', 'loads') }}
where format not in ('overrides', 'regions')
