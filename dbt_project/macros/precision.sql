{#
    The last binary digits of a result are a solver's rounding, and nothing compresses them. The large
    marts clear them, which takes two fifths off the published copy. A figure of up to three
    decimals, such as a pinned 865.1, stays as it is.
#}


{#
    A column to 29 binary digits, which moves it by under 4 in a billion. A large one keeps more, and
    moves by under 0.000004 MWh or 0.004 kg.
#}
{% macro trimmed(amount) -%}
    {%- set places = 7 if amount.endswith('_kg') else 17 -%}
    case
        when {{ amount }} = round({{ amount }} * 1000) / 1000 then {{ amount }}
        when abs({{ amount }}) >= {{ 2 ** (28 - places) }} then {{ _in_binary(amount, places) }}
        {# The sum has no room for the last 24 of the 53 digits. -#}
        else {{ amount }} + {{ amount }} * 2 ** 24 - {{ amount }} * 2 ** 24
    end
{%- endmacro %}


{# For `* replace`. #}
{% macro each_trimmed() -%}
    {%- for name in varargs %}{{ trimmed(name) }} as {{ name }}{{ ', ' if not loop.last }}{% endfor -%}
{%- endmacro %}


{# Moves a share by under 1e-11, so that shares still add up to 1. #}
{% macro trimmed_share(share) -%}
    if({{ share }} = round({{ share }} * 1000) / 1000, {{ share }}, {{ _in_binary(share, 36) }})
{%- endmacro %}


{% macro _in_binary(figure, places) -%}
    round({{ figure }} * 2 ** {{ places }}) / 2 ** {{ places }}
{%- endmacro %}
