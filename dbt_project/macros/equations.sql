{#
    Each equation's residual in each hour, from rows of int_terms. `owner_id` is the region's id, or
    for `both_ends` the tie's. In the balance a sum stands in for an absent total, and with neither
    the residual is unknown.
#}
{% macro residuals(terms) -%}
    unpivot (
        select
            hour_start_utc,
            region_id,
            region_id as owner_id,
            greatest(demand_mwh, generation_mwh, fuel_sum_mwh) as size_mwh,
            fuel_sum_mwh is not null as has_fuels,
            coalesce(demand_mwh, case when is_generation_only then 0 end)
            + coalesce(total_interchange_mwh, tie_sum_mwh)
            - coalesce(generation_mwh, fuel_sum_mwh) as balance,
            generation_mwh - coalesce(fuel_sum_mwh, 0) as fuel_sum,
            total_interchange_mwh - tie_sum_mwh as tie_sum,
        from (
            select hour_start_utc, region_id, is_generation_only, {{ region_totals('value_mwh') }},
            from {{ terms }}
            group by all
        )
    ) on balance, fuel_sum, tie_sum into name equation value residual_mwh
    union all by name
    select
        hour_start_utc,
        region_id,
        series_id as owner_id,
        'both_ends' as equation,
        disagreement_mwh as residual_mwh,
    from {{ terms }}
    where disagreement_mwh is not null
{%- endmacro %}
