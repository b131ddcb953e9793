{# A seed's file as a typed relation. #}
{% macro read_seed(name) -%}
    {%- set seed = graph.nodes['seed.' ~ project_name ~ '.' ~ name] -%}
    read_csv(
        {{ quoted_text(seed.root_path ~ '/' ~ seed.original_file_path) }},
        header = true, delim = ',', quote = '"', escape = '"', all_varchar = true
        {%- if seed.config.column_types %}, types = {{ seed.config.column_types }}{% endif %}
    )
{%- endmacro %}


{# The ledger's own seeds are loaded afresh by each run, so that `dbt run` alone is a whole build. #}
{% macro load_ledger_seeds() %}
    {% if execute and flags.WHICH in ('run', 'build', 'seed') %}
        {% for seed in ledger_nodes('seed') %}
            {% set table = api.Relation.create(seed.database, seed.schema, seed.alias, type='table') %}
            {% if loop.first %}create schema if not exists {{ table.without_identifier() }};{% endif %}
            create or replace table {{ table }} as from {{ read_seed(seed.name) }};
            {# dbt listed the tables before this hook, and may go on to seed this one. #}
            {% do adapter.cache_added(table) %}
        {% endfor %}
    {% endif %}
{% endmacro %}
