{#
    The ledger's views and small tables, in one query each. dbt's own take a dozen, to swap a
    relation in by renaming it, which doubles the time of a small build.
#}
{% materialization ledger_view, adapter='duckdb' %}
    {{ return(replace_relation('view')) }}
{% endmaterialization %}


{% materialization ledger_table, adapter='duckdb' %}
    {{ return(replace_relation('table')) }}
{% endmaterialization %}


{% macro replace_relation(kind) %}
    {% set existing = load_cached_relation(this) %}
    {{ run_pre_hooks() }}
    {% call statement('main') %}
        {% if existing and existing.type != kind %}drop {{ existing.type }} {{ this }};{% endif %}
        create or replace {{ kind }} {{ this }} as (
            {{ reading_shared_steps(compiled_code) if kind == 'view' else compiled_code }}
        );
        {% if config.get('contract').enforced %}{{ _enforce_contract() }};{% endif %}
        {% if config.persist_relation_docs() %}
            comment on {{ kind }} {{ this }} is {{ quoted_text(model.description) }};
            {% for column in model.columns.values() %}
                comment on column {{ this }}.{{ adapter.quote(column.name) }} is {{ quoted_text(column.description) }};
            {% endfor %}
        {% elif kind == 'view' %}
            {# DuckDB gives a view's SQL back with some lists in any order, so that will not do. #}
            comment on view {{ this }} is 'code {{ local_md5(reading_shared_steps(compiled_code)) }}';
        {% endif %}
    {% endcall %}
    {{ commit_with_post_hooks() }}
    {{ return({'relations': [this.incorporate(type=kind)]}) }}
{% endmacro %}


{% macro run_pre_hooks() %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks) }}
{% endmacro %}


{% macro commit_with_post_hooks() %}
    {{ run_hooks(post_hooks) }}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
{% endmacro %}


{% macro _enforce_contract() %}
    {% set promised = [] %}
    {% for column in model.columns.values() %}
        {% do promised.append((column.name ~ ' ' ~ column.data_type) | lower) %}
    {% endfor %}
    create or replace temp table broken_contract as
    select error('{{ this.name }} breaks its contract. Its columns are ' || found::varchar)
    from (select list(lower(column_name || ' ' || column_type)) as found from (describe {{ this }}))
    where list_sort(found) <> {{ promised | sort }}
{% endmacro %}
