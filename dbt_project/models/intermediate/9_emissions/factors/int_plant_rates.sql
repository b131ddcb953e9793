-- Emission rates from the years of eGRID that the user has loaded: the emissions of a region's
-- plants of a fuel, over their net generation. Where a year's plant sheet lacks a pollutant, the
-- rate comes from its sheet of regional totals.

with plants as (
    select
        plants.*,
        fuels.fuel,
        coalesce(fuels.hours_a_year * plants.capacity_mw, plants.generation_mwh) as output_mwh,
    from {{ source('raw', 'egrid_plants') }} as plants
    inner join {{ ref('plant_fuels') }} as fuels on plants.category = fuels.category
    where fuels.primary_fuel is not distinct from (
        select any_value(named.primary_fuel) from {{ ref('plant_fuels') }} as named
        where named.category = plants.category and named.primary_fuel = plants.primary_fuel
    )
),

masses as (
    unpivot (
        select
            year,
            is_total,
            region,
            fuel,
            sum(output_mwh) as generation_mwh,
            {% for name in pollutants() %}
                -- A blank counts as 0 if any row of its sheet has this pollutant, and is otherwise
                -- unknown.
                coalesce(
                    sum({{ name }}_kg), 0 * max(sum({{ name }}_kg)) over same_sheet
                ) as {{ name }},
            {% endfor %}
        from plants
        group by year, is_total, region, fuel
        having sum(output_mwh) > 0
        window same_sheet as (partition by year, is_total)
    ) on {{ pollutants() | join(', ') }} into name pollutant value mass_kg
),

-- A sheet of totals in which most rates are 0 has rounded them away, and is not used.
precise as (
    select * from masses
    qualify
        not is_total
        or avg((mass_kg = 0)::integer) over (partition by year, is_total, fuel, pollutant)
        <= {{ constant('most_zero_rates_share') }}
),

chosen as (
    select * from precise
    qualify is_total = min(is_total) over (partition by year, fuel, pollutant)
)

select
    year,
    region,
    fuel,
    round(arg_min(generation_mwh, is_total)) as generation_mwh,
    {% for name in pollutants() %}
        printf(
            '%.6g', any_value(mass_kg / generation_mwh) filter (pollutant = '{{ name }}')
        )::double as {{ name }},
    {% endfor %}
from chosen
group by year, region, fuel
