-- What is reported. `robust` gives a separate grid that hides behind a shared code its own name.

select
    series.series_id as raw_series_id,
    series.region,
    series.field,
    series.fuel,
    coalesce(splits.part, series.partner) as partner,
from {{ source('raw', 'series') }} as series
left join {{ ref('split_regions') }} as splits
    on
        series.region = splits.neighbour
        and series.partner = splits.region
        and {{ setting('method') == 'robust' }}
