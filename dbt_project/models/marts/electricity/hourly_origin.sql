select
    origins.hour_start_utc,
    consumers.region,
    producers.region as origin_region,
    {{ trimmed_share('origins.share') }} as share,
from {{ ref('int_origins') }} as origins
inner join {{ ref('int_series_ids') }} as consumers on origins.region_id = consumers.series_id
inner join {{ ref('int_series_ids') }} as producers on origins.origin_id = producers.series_id
