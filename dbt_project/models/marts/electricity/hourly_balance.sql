select
    hours.hour_start_utc,
    series.region,
    {{ each_trimmed('demand_mwh', 'generation_mwh', 'total_interchange_mwh') }},
    hours.is_provisional,
    hours.storage_mwh,
    hours.estimated_share::double as estimated_share,
    hours.adjusted_share::double as adjusted_share,
    hours.unaccounted_mwh,
from {{ ref('int_region_hours') }} as hours
inner join {{ ref('int_series_ids') }} as series on hours.region_id = series.series_id
