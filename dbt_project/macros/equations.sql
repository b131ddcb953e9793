{#
    A region's totals and the sums of its fuels and ties, for a query grouped by region and hour.
    A sum is incomplete if `is_lacking` holds for one of its parts.
#}
{% macro region_totals(value, is_lacking=none) -%}
    sum({{ value }}) filter (field = 'demand') as demand_mwh,
    sum({{ value }}) filter (field = 'generation') as generation_mwh,
    sum({{ value }}) filter (field = 'total_interchange') as total_interchange_mwh,
    sum({{ value }}) filter (field = 'fuel_generation') as fuel_sum_mwh,
    sum({{ value }}) filter (field = 'interchange') as tie_sum_mwh,
    {%- for name, field in [('fuels', 'fuel_generation'), ('ties', 'interchange')] %}
        {% if is_lacking %}not bool_or(field = '{{ field }}' and ({{ is_lacking }})){% else %}true{% endif %}
            as has_all_{{ name }}{{ ',' if loop.first }}
    {%- endfor %}
{%- endmacro %}


{#
    The residuals of a region's three equations, beside rows of `region_totals`. An equation that
    is incomplete has a null residual. In the balance a complete sum stands in for an absent total.
#}
{% macro with_residuals(totals) -%}
    select
        *,
        case when has_all_fuels then fuel_sum_mwh end as all_fuels_mwh,
        case when has_all_ties then tie_sum_mwh end as all_ties_mwh,
        coalesce(generation_mwh, all_fuels_mwh) - coalesce(total_interchange_mwh, all_ties_mwh)
            as supply_mwh,
        demand_mwh - supply_mwh as imbalance_mwh,
        generation_mwh - all_fuels_mwh as fuel_residual_mwh,
        total_interchange_mwh - all_ties_mwh as tie_residual_mwh,
        generation_mwh is null or total_interchange_mwh is null as has_stand_in,
    from {{ totals }}
{%- endmacro %}


{#
    A row for each equation and hour, from rows of int_corrected_values. `owner_id` is the region's
    id, or for `both_ends` the tie's. Absent fuels count as 0, as does a demand that a region cannot have.
#}
{% macro residual_rows(corrected) -%}
    unpivot (
        select
            hour_start_utc,
            region_id,
            region_id as owner_id,
            greatest(demand_mwh, generation_mwh, fuel_sum_mwh) as size_mwh,
            fuel_sum_mwh is not null as has_fuels,
            coalesce(imbalance_mwh, case when is_generation_only then -supply_mwh end) as balance,
            coalesce(fuel_residual_mwh, generation_mwh) as fuel_sum,
            tie_residual_mwh as tie_sum,
        from ({{ with_residuals(
            '(select hour_start_utc, region_id, is_generation_only, ' ~ region_totals('value_mwh')
            ~ ' from ' ~ corrected ~ ' group by all)'
        ) }})
    ) on balance, fuel_sum, tie_sum into name equation value residual_mwh
    union all by name
    select
        hour_start_utc,
        region_id,
        series_id as owner_id,
        'both_ends' as equation,
        disagreement_mwh as residual_mwh,
    from {{ corrected }}
    where disagreement_mwh is not null
{%- endmacro %}
