{# The ledger's schemas have the names given in dbt_project.yml. Others get dbt's prefix. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if custom_schema_name and 'ledger' in node.config.get('tags', []) -%}
        {{ custom_schema_name }}
    {%- else -%}
        {{ default__generate_schema_name(custom_schema_name, node) }}
    {%- endif -%}
{%- endmacro %}


{# DuckDB names the catalog after the file. Views leave it out, so that they work outside dbt. #}
{% macro ref() %}
    {{ return(_in_any_file(builtins.ref(*varargs, **kwargs))) }}
{% endmacro %}


{% macro source(source_name, table_name) %}
    {{ return(_in_any_file(builtins.source(source_name, table_name))) }}
{% endmacro %}


{% macro _in_any_file(relation) %}
    {{ return(relation.include(database=false) if relation.database == target.database else relation) }}
{% endmacro %}


{% macro quoted_text(text) -%}
    '{{ text | replace("'", "''") }}'
{%- endmacro %}


{# A value written as SQL text, for a statement that the user can run. #}
{% macro sql_literal(expression) -%}
    coalesce('''' || replace(({{ expression }})::varchar, '''', '''''') || '''', 'null')
{%- endmacro %}
