{# Energy below this is the solver's rounding. #}
{% macro dust_mwh() %}0.000001{% endmacro %}


{# What a region's fuels supply, for a query grouped by region and hour. Charging is load, and no part of it. #}
{% macro fuel_output() -%}
    sum(case
        when is_unaccounted then reconciled_mwh
        when field = 'fuel_generation' then greatest(reconciled_mwh, 0)
    end)
{%- endmacro %}


{# The emissions in energy drawn from a region's supply. No energy carries none, whatever the mix. #}
{% macro carried_kg(energy_mwh) -%}
    case when abs({{ energy_mwh }}) < {{ dust_mwh() }} then 0 else {{ energy_mwh }} * consumed_kg_per_mwh end
{%- endmacro %}


{# Totals over rows of hourly_emissions. A rate is total mass over total energy. #}
{% macro emission_totals(trade=true) -%}
    {{ strict_sum('produced_kg') }} as produced_kg,
    {{ strict_sum('consumed_kg') }} as consumed_kg,
    {% if trade -%}
        {{ strict_sum('imported_kg') }} as imported_kg,
        {{ strict_sum('exported_kg') }} as exported_kg,
    {%- else -%}
        {{ strict_sum('imported_kg - exported_kg') }} as net_imported_kg,
    {%- endif %}
    {{ strict_sum('produced_kg') }} / nullif(sum(generation_mwh), 0) as produced_kg_per_mwh,
    {{ strict_sum('consumed_kg') }} / nullif(sum(demand_mwh), 0) as consumed_kg_per_mwh,
    {{ strict_sum('stored_kg') }} as stored_kg,
    sum(demand_mwh) as demand_mwh,
    sum(generation_mwh) as generation_mwh,
    bool_or(is_provisional) as is_provisional,
    sum(released_kg) as released_kg
{%- endmacro %}


{# Each region's totals by the day or month of a time. #}
{% macro emissions_by_period(unit, time, name) -%}
    select
        date_trunc('{{ unit }}', {{ time }})::date as {{ name }},
        region,
        factor_set,
        pollutant,
        count(*) as hours,
        {{ emission_totals() }},
    from {{ ref('hourly_emissions') }}
    inner join {{ ref('regions') }} using (region)
    group by all
{%- endmacro %}


{# Hourly totals over the regions that share a column. Foreign ones are known only by their trade. #}
{% macro emissions_by(column) -%}
    select
        hour_start_utc,
        regions.{{ column }},
        factor_set,
        pollutant,
        {{ emission_totals(trade=false) }},
    from {{ ref('hourly_emissions') }}
    inner join {{ ref('regions') }} as regions using (region)
    where not regions.is_foreign
    group by all
{%- endmacro %}


{# The factor set of the settings, with its CO2e if it has that, or else its CO2. #}
{% macro chosen_carbon() -%}
    select factor_set, max(pollutant) as pollutant, arg_max(measure_id, pollutant) as measure_id
    from {{ ref('int_factors') }}
    where {{ may_be_chosen_carbon() }}
    group by factor_set
{%- endmacro %}


{# Beside a join to `chosen_carbon`, this lets DuckDB skip the other sets as it reads a table. #}
{% macro may_be_chosen_carbon() -%}
    factor_set = {{ quoted_text(setting('factor_set')) }} and pollutant in ('co2', 'co2e')
{%- endmacro %}


{# How many pairs of a factor set and a pollutant there are. #}
{% macro measure_count() %}
    {{ return(_of_factors('max(measure_id)', 1) | int) }}
{% endmacro %}


{# A column of int_factors as an enum of its values, which millions of rows store far quicker than text. #}
{% macro as_enum_of_factors(column) -%}
    {%- set words = "array_to_string(list_sort(list(distinct " ~ sql_literal(column) ~ ")), ', ')" -%}
    {{ column }}::enum({{ _of_factors(words, "''") }})
{%- endmacro %}


{% macro _of_factors(aggregate, before_they_are_built) %}
    {% set factors = ref('int_factors') %}
    {% set is_built = execute and load_relation(factors) %}
    {% set found = run_query('select ' ~ aggregate ~ ' from ' ~ factors)[0][0] if is_built %}
    {{ return(found or before_they_are_built) }}
{% endmacro %}


{# What eGRID has a rate for. #}
{% macro pollutants() %}
    {{ return(['co2', 'ch4', 'n2o', 'nox', 'so2']) }}
{% endmacro %}
