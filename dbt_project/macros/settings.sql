{#
    A setting's value, written into the compiled SQL. An hourly model therefore rebuilds when a
    setting that it uses changes, and only then. Unit tests see the defaults.
#}
{% macro setting(key) %}
    {% if not execute %}{{ return(0) }}{% endif %}
    {% if 'settings' not in graph %}
        {# `graph` lasts for one run, so the settings are read once. #}
        {% do graph.update({'settings': _read_settings()}) %}
    {% endif %}
    {% set found = graph.settings[key] %}
    {% set text = found.default_value if model.resource_type == 'unit_test' else found.value %}
    {{ return(text | int if found.type == 'integer' else text | float if found.type == 'number' else text) }}
{% endmacro %}


{% macro _read_settings() %}
    {% set query %}
        select defaults.key, defaults.type, defaults.default_value,
            coalesce(stored.value, defaults.default_value) as value
        {# A unit test has no graph, but the seeds are loaded by then. #}
        from {{ read_seed('setting_defaults') if graph.nodes else 'seeds.setting_defaults' }} as defaults
        left join meta.settings as stored on defaults.key = stored.key
    {% endset %}
    {% set settings = {} %}
    {% for row in run_query(query) %}
        {% do settings.update({row.key: row.dict()}) %}
    {% endfor %}
    {{ return(settings) }}
{% endmacro %}


{# A number from the seed `thresholds`, written into the compiled SQL as a setting is. #}
{% macro constant(name) %}
    {% if not execute %}{{ return(1) }}{% endif %}
    {% if 'thresholds' not in graph %}
        {% set seed = read_seed('thresholds') if graph.nodes else 'seeds.thresholds' %}
        {% do graph.update({'thresholds': dict(run_query('select name, value from ' ~ seed).rows | map('list') | list)}) %}
    {% endif %}
    {% if name not in graph.thresholds %}
        {% do exceptions.raise_compiler_error('The seed thresholds has no ' ~ name) %}
    {% endif %}
    {% set text = graph.thresholds[name] | string %}
    {{ return(text | int if text.isdigit() else text | float) }}
{% endmacro %}


{% macro is_robust() %}
    {{ return(setting('method') == 'robust') }}
{% endmacro %}


{% macro repairs_are_on() %}
    {{ return(is_robust() and setting('repairs') == 'on') }}
{% endmacro %}


{# The model that does a step under the chosen method. dbt's graph has both, and `meta` says which is which. #}
{% macro by_method(paper, robust) %}
    {% if not execute %}
        {% do ref(paper) %}
        {% do config(meta={'by_method': {paper: 'paper', robust: 'robust'}}) %}
    {% endif %}
    {{ return(ref(paper if setting('method') == 'paper' else robust)) }}
{% endmacro %}


{# Of a small table, in any order. Unlike `hash`, it is the same in every version of DuckDB. #}
{% macro digest_of_rows(columns) -%}
    md5(array_to_string(list_sort(list(concat({{ columns | join(", '|', ") }}))), chr(10)))
{%- endmacro %}
