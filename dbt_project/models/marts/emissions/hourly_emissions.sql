with joined as (
    select
        hours.*,
        factor_set::varchar as factor_set,
        pollutant::varchar as pollutant,
        direct.produced_kg,
        direct.consumed_kg_per_mwh + coalesce(releases.released_kg_per_mwh, 0)
            as consumed_kg_per_mwh,
        coalesce(releases.released_kg, 0) as released_kg,
        coalesce(releases.is_estimated, false) as is_release_estimated,
        hours.generation_mwh + hours.storage_mwh as output_mwh,
        hours.exports_mwh - hours.total_interchange_mwh as imports_mwh,
    from {{ ref('int_intensities') }} as direct
    inner join {{ ref('int_region_hours') }} as hours using (hour_start_utc, region_id)
    left join {{ ref('int_releases') }} as releases
        using (hour_start_utc, region_id, factor_set, pollutant)
),

emissions as (
    select
        joined.hour_start_utc,
        series.region,
        joined.factor_set,
        joined.pollutant,
        joined.produced_kg,
        {{ carried_kg('joined.demand_mwh') }} as consumed_kg,
        -- Imported emissions are those of the whole supply, less those produced or released here.
        case
            when joined.imports_mwh < {{ dust_mwh() }} then 0
            else
                abs(
                    joined.consumed_kg_per_mwh * (joined.output_mwh + joined.imports_mwh)
                    - joined.produced_kg - joined.released_kg
                )
        end as imported_kg,
        {{ carried_kg('joined.exports_mwh') }} as exported_kg,
        case
            when joined.output_mwh >= {{ dust_mwh() }} then joined.produced_kg / joined.output_mwh
        end as produced_kg_per_mwh,
        joined.consumed_kg_per_mwh,
        {{ carried_kg('joined.storage_mwh') }} as stored_kg,
        joined.demand_mwh,
        joined.output_mwh as generation_mwh,
        joined.is_provisional,
        joined.released_kg,
        joined.is_release_estimated,
    from joined
    inner join {{ ref('int_series_ids') }} as series on joined.region_id = series.series_id
)

select
    * replace ({{ each_trimmed(
        'produced_kg', 'consumed_kg', 'imported_kg', 'exported_kg', 'stored_kg',
        'produced_kg_per_mwh', 'consumed_kg_per_mwh', 'demand_mwh', 'generation_mwh',
    ) }})
from emissions
