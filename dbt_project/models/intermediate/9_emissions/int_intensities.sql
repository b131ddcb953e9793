-- Each region's production-based emissions, and its consumption-based intensity: the mean of the
-- generating regions' intensities, weighted by the shares that flow tracing gives them. Factor sets
-- and pollutants are summed as columns and then made rows, which is four times as quick.

{{ config(materialized='hourly') }}

{% set measure_ids = range(1, (measure_count() or 1) + 1) %}

with factors as (
    select
        series_id,
        start_utc,
        end_utc,
        {% for id in measure_ids %}
            -- A sum skips a null but not a NaN, so a fuel with no factor makes its sums unknown.
            coalesce(any_value(kg_per_mwh) filter (measure_id = {{ id }}), 'nan')
                as factor_{{ id }},
        {% endfor %}
    from {{ ref('int_series_factors') }}
    group by series_id, start_utc, end_utc
),

fuels as (
    select
        fuels.hour_start_utc,
        fuels.region_id,
        greatest({{ fuel_output() }}, 0) as output_mwh,
        sum(if(is_unaccounted, 0, greatest(fuels.reconciled_mwh, 0))) as known_mwh,
        {% for id in measure_ids %}
            sum(if(
                fuels.reconciled_mwh > 0 and not is_unaccounted,
                fuels.reconciled_mwh * factors.factor_{{ id }}, 0
            )) as known_kg_{{ id }},
            max(case when is_unaccounted then factors.factor_{{ id }} end) as unknown_{{ id }},
        {% endfor %}
    from {{ ref('int_reconciled_values') }} as fuels
    inner join factors on fuels.series_id = factors.series_id
    where fuels.hour_start_utc >= factors.start_utc and fuels.hour_start_utc < factors.end_utc
    group by all
),

-- Unaccounted energy takes its region's own mix. If no fuel runs, it has the factor of `unknown`.
produced as (
    select
        hour_start_utc,
        region_id,
        output_mwh,
        {% for id in measure_ids %}
            case
                when output_mwh = known_mwh then known_kg_{{ id }}
                when known_mwh > 0 then output_mwh * known_kg_{{ id }} / known_mwh
                else output_mwh * unknown_{{ id }}
            end as kg_{{ id }},
        {% endfor %}
    from fuels
),

supplied as (
    select
        origins.hour_start_utc,
        origins.region_id,
        {% for id in measure_ids %}
            sum(origins.share * produced.kg_{{ id }} / produced.output_mwh) as intensity_{{ id }},
        {% endfor %}
    from {{ ref('int_origins') }} as origins
    inner join produced
        on
            origins.hour_start_utc = produced.hour_start_utc
            and origins.origin_id = produced.region_id
    where {{ in_window('origins.hour_start_utc') }}
    group by all
),

measures as (
    select distinct
        measure_id,
        {{ as_enum_of_factors('factor_set') }} as factor_set,
        {{ as_enum_of_factors('pollutant') }} as pollutant,
    from {{ ref('int_factors') }}
)

select
    hour_start_utc,
    region_id,
    measures.factor_set,
    measures.pollutant,
    -- Far finer than the laws are held to. Rounded figures take less disk.
    {% for prefix, name, decimals in [
        ('produced.kg', 'produced_kg', 6), ('supplied.intensity', 'consumed_kg_per_mwh', 9)
    ] %}
        round(nullif(case measures.measure_id
            {% for id in measure_ids %}
                when {{ id }} then {{ prefix }}_{{ id }} {% endfor %}
        end, 'nan'), {{ decimals }}) as {{ name }},
    {% endfor %}
from produced
left join supplied using (hour_start_utc, region_id)
cross join measures
