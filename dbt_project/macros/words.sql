{# An energy as a sentence has it, such as 4,291 MWh. Adding 0 makes a negative zero plain. #}
{% macro in_mwh(value) -%}
    printf('%,.0f MWh', round_even(round({{ value }}, 3), 0) + 0)
{%- endmacro %}
