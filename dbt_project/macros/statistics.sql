{# What is usual for a value or a residual. Each step that asks takes one of these. #}


{# The frame of the days around a day, for rolling statistics of daily figures. #}
{% macro nearby_days(key, days=none) -%}
    partition by {{ key }} order by utc_day
    range between interval {{ days or half_window_days() }} day preceding
    and interval {{ days or half_window_days() }} day following
{%- endmacro %}


{# The frame of a region's same hour on the days around. #}
{% macro same_hour_nearby() -%}
    partition by region_id, hour(hour_start_utc) order by hour_start_utc
    range between interval {{ half_window_days() }} day preceding
    and interval {{ half_window_days() }} day following
{%- endmacro %}


{# The median over a short frame, in half the time of `median`, which builds a tree for it. #}
{% macro rolling_median(value, frame) -%}
    list_median(list({{ value }}) over {{ frame }})
{%- endmacro %}


{# A day's quartiles, for a query grouped by day. #}
{% macro daily_quartiles(value) -%}
    quantile_disc({{ value }}, [0.25, 0.75]) as quartiles_mwh
{%- endmacro %}


{# The medians of `daily_quartiles`, which neither a few bad hours nor a few bad days can move. #}
{% macro usual_range(frame) -%}
    {{ rolling_median('quartiles_mwh[1]', frame) }} as low_mwh,
    {{ rolling_median('quartiles_mwh[2]', frame) }} as high_mwh
{%- endmacro %}


{# The usual value at an hour of day: its median over a frame or a group of that hour's rows. #}
{% macro usual_at_hour(value, frame=none) -%}
    {%- if frame %}{{ rolling_median(value, frame) }}{% else %}median({{ value }}){% endif -%}
{%- endmacro %}


{# A mean over a frame or a group, in which each day of age multiplies a value's weight by `fade`. #}
{% macro fading_mean(value, age_days, fade, frame=none) -%}
    {%- set over = ' over ' ~ frame if frame else '' -%}
    sum(({{ value }}) * {{ fade }} ** ({{ age_days }})){{ over }}
    / sum(case when ({{ value }}) is not null then {{ fade }} ** ({{ age_days }}) end){{ over }}
{%- endmacro %}
