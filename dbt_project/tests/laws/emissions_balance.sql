-- produced + imported + released = consumed + exported + stored, with the trade summed from the
-- ties.

with trade as (
    select
        hour_start_utc,
        region,
        factor_set,
        pollutant,
        sum(greatest(-flow_kg, 0)) as tie_imported_kg,
        sum(greatest(flow_kg, 0)) as tie_exported_kg,
    from {{ ref('hourly_emission_flows') }}
    group by all
),

gaps as (
    select
        *,
        -- The emissions in 0.001 MWh of coal power.
        1 as tolerance_kg,
    from {{ ref('hourly_emissions') }}
    left join trade using (hour_start_utc, region, factor_set, pollutant)
)

select * from gaps
where
    {{ differs(
        'produced_kg + imported_kg + released_kg',
        'consumed_kg + exported_kg + stored_kg',
        'tolerance_kg',
    ) }}
    or abs(imported_kg - tie_imported_kg) > tolerance_kg
    or abs(exported_kg - tie_exported_kg) > tolerance_kg
