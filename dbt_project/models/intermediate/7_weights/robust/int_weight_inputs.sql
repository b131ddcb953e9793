-- Each first guess with what is known of its kind, and for a tie, what the other end says.

{{ config(meta={'once_per_batch': true}) }}

with guesses as not materialized (
    select
        guesses.*,
        {{ is_measured('guesses.status') }} or guesses.status = 'mirrored' as is_measured,
        series.region_id,
        series.field,
        series.mirror_id,
        series.is_generation_only,
        series.is_steady,
        series.is_storage,
        series.follows_load,
    from {{ ref('int_first_guesses') }} as guesses
    inner join {{ ref('int_series') }} as series using (series_id)
),

mirrors as (
    select * from guesses
    where mirror_id is not null and {{ is_measured('status') }}
)

select
    guesses.* exclude (mirror_id),
    case
        when guesses.status <> 'mirrored' then guesses.first_guess_mwh + mirrors.first_guess_mwh
    end as disagreement_mwh,
    -- A sum's residual is shared among its parts in proportion to this.
    case
        when
            guesses.field = 'interchange' and guesses.is_measured and disagreement_mwh is not null
            then 0
        when
            guesses.field = 'interchange' or not guesses.is_measured
            then abs(guesses.first_guess_mwh) + {{ constant('least_size_mwh') }}
        when guesses.is_steady then 0
        else greatest(guesses.first_guess_mwh, 0)
    end as allocation_mwh,
from guesses
left join mirrors
    on guesses.hour_start_utc = mirrors.hour_start_utc and guesses.mirror_id = mirrors.series_id
