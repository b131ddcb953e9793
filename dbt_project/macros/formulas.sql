{# What two residuals have in common: the smaller if their signs agree, else 0. Null counts as 0. #}
{% macro shared_part(first, second) -%}
    coalesce(
        case when ({{ first }}) * ({{ second }}) > 0
            then sign({{ first }}) * least(abs({{ first }}), abs({{ second }}))
        end, 0)
{%- endmacro %}


{# How far a value lies outside a range, with its sign. #}
{% macro beyond(value, low, high) -%}
    (({{ value }}) - greatest({{ low }}, least({{ high }}, {{ value }})))
{%- endmacro %}


{# A sum that is unknown if any of its terms is. #}
{% macro strict_sum(term) -%}
    case when count({{ term }}) = count(*) then sum({{ term }}) end
{%- endmacro %}


{# Whether an hour lies in a rule's period, either end of which may be open. #}
{% macro in_period(hour, rule) -%}
    {{ hour }} >= coalesce({{ rule }}.start_utc, timestamp '0001-01-01')
    and {{ hour }} < coalesce({{ rule }}.end_utc, timestamp '9999-01-01')
{%- endmacro %}


{# Whether a rule names a series. A blank fuel or partner names them all. #}
{% macro names_series(rule, series) -%}
    {{ rule }}.region = {{ series }}.region
    and {{ rule }}.field = {{ series }}.field
    and ({{ rule }}.fuel is null or {{ rule }}.fuel = {{ series }}.fuel)
    and ({{ rule }}.partner is null or {{ rule }}.partner = {{ series }}.partner)
{%- endmacro %}


{# Whether a status marks a value that somebody reported or gave, or that a repair restored. #}
{% macro is_measured(status) -%}
    {#- `in` would join every row to the list. Nearly all are settled by the first test. -#}
    if({{ status }} = 'reported', true, list_contains(
        ['corrected', 'overridden', 'repaired', 'reconstructed', 'early'], {{ status }}
    ))
{%- endmacro %}


{# A field as the enum that millions of rows carry, which is far cheaper than text. #}
{% macro as_field(text) -%}
    {{ text }}::enum('demand', 'generation', 'total_interchange', 'fuel_generation', 'interchange')
{%- endmacro %}


{# The same for a value's status. #}
{% macro as_status(text) -%}
    {{ text }}::enum(
        'reported', 'corrected', 'repaired', 'reconstructed', 'early', 'overridden', 'mirrored',
        'missing', 'out_of_limits', 'outlier', 'zero_run', 'stuck', 'repeated', 'dropped', 'inferred'
    )
{%- endmacro %}


{# The paper's centred window. It counts rows, so it needs `on_hourly_spine`. #}
{% macro centred_window() -%}
    partition by series_id order by hour_start_utc
    rows between {{ setting('window_days') * 12 }} preceding
    and {{ setting('window_days') * 12 - 1 }} following
{%- endmacro %}


{# A relation with an empty row added for each hour that one of its series lacks. #}
{% macro on_hourly_spine(relation) -%}
    select * from (
        select series_id, unnest(generate_series(
            min(hour_start_utc), max(hour_start_utc), interval 1 hour
        )) as hour_start_utc
        from {{ relation }}
        group by series_id
    ) as spine
    left join {{ relation }} using (series_id, hour_start_utc)
{%- endmacro %}


{# The reports, with each one that a stored table of changes lists taken from there. #}
{% macro amended(reports, changes) -%}
    select *, 'reported' as status from {{ reports }}
    anti join (from {{ changes }} where {{ in_window() }}) using (hour_start_utc, series_id)
    union all
    select hour_start_utc, series_id, value_mwh, status from {{ changes }} where {{ in_window() }}
{%- endmacro %}


{# Every value before missing fields are inferred: the usable reports, and what fills the gaps. #}
{% macro cleaned_and_filled() -%}
    select * from {{ ref('int_cleaned_values') }} where value_mwh is not null
    union all by name
    select * from {{ ref('int_filled_values') }}
{%- endmacro %}


{# The misfit of an equation whose residual has this variance. Rounding does not count. #}
{% macro misfit(variance) -%}
    ln({{ constant('least_residual_mwh') }} ** 2 + {{ variance }})
{%- endmacro %}


{# For tests: true when two figures are apart, or when either is unknown. #}
{% macro differs(first, second, tolerance=0.001) -%}
    not coalesce(abs(({{ first }}) - ({{ second }})) <= {{ tolerance }}, false)
{%- endmacro %}


{# A value held within a range. #}
{% macro clamped(value, low, high) -%}
    greatest({{ low }}, least({{ high }}, {{ value }}))
{%- endmacro %}


{# A stored table of changes, with those of a later step in place of its own. #}
{% macro superseded(earlier, later) -%}
    select * from {{ earlier }}
    anti join {{ later }} using (hour_start_utc, series_id)
    where {{ in_window() }}
    union all by name
    select * from {{ later }}
{%- endmacro %}


{# The frame of a region's earlier forecasts for one horizon whose outcome a later start can know. #}
{% macro known_starts() -%}
    partition by region, horizon_hours order by age_days
    rows between wait_days following and unbounded following
{%- endmacro %}
