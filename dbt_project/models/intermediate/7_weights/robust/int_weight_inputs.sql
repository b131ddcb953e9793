-- Each first guess with what is known of its series.

{{ config(meta={'once_per_batch': true}) }}

select
    guesses.*,
    {{ is_measured('guesses.status') }} as is_measured,
    series.region_id,
    series.field,
    series.mirror_id,
    series.is_generation_only,
    series.is_steady,
    series.is_storage,
    series.follows_load,
from {{ ref('int_first_guesses') }} as guesses
inner join {{ ref('int_series') }} as series using (series_id)
