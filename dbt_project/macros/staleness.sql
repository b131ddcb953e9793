{#
    Which hours of an `hourly` model are stale.

    An hour's fingerprint covers all that the model reads, as it stands in the warehouse at that
    moment: the SQL of the views beneath it, and the rows of the tables beneath those. dbt's graph
    says which these are. So it does not matter which models an earlier run selected.

    A change to a table makes every hour stale, unless the table's `meta` narrows that:
      by_hour         its rows belong to their hour_start_utc, as an `hourly` model's do
      adds_no_hours   an hour that only this table has is not built
      applies         the columns that say from when, and perhaps until when, a row can matter
      without_effect  columns that change no result
#}
{% macro find_stale_hours(inputs, reach_days, ahead_days, retry_when, is_new) %}
    {{ _record_hours(inputs.by_hour | rejectattr('config.materialized', 'eq', 'hourly') | list) }}

    create or replace temp table wanted_hours as
    with hours as (
        select
            hour_start_utc,
            hour_start_utc::date as utc_day,
            {{ fingerprint('model, hour_start_utc, output_fingerprint') }} as fingerprint,
        from meta.built_hours
        where model in {{ inputs.by_hour | map(attribute='name') | list }}
        group by hour_start_utc
        {% for node in inputs.by_hour if (node.config.meta or {}).get('adds_no_hours') %}
            {{ 'having' if loop.first else 'and' }} bool_or(model <> '{{ node.name }}')
        {% endfor %}
    ),
    {# Reach is counted in whole days, as a window over ten years of hours is slow. #}
    days as (
        select
            utc_day,
            {% if reach_days %}
                sum(sum(fingerprint)) over (
                    order by utc_day
                    range between interval {{ reach_days }} day preceding and interval {{ ahead_days }} day following
                )
            {% else %} 0 {% endif %} as fingerprint,
        from hours
        group by utc_day
    ),
    table_rows as (
        select null::date as first_day, null::date as last_day, {{ _code_fingerprint(inputs) }} as fingerprint
        {% for node in inputs.tables %}union all {{ _rows_by_period(node) }}{% endfor %}
    ),
    whole_days as (
        select utc_day, hash(days.fingerprint, sum(table_rows.fingerprint)) as fingerprint
        from days
        inner join table_rows
            on utc_day + {{ reach_days }} >= coalesce(first_day, date '0001-01-01')
            and utc_day - {{ reach_days }} <= coalesce(last_day, date '9999-01-01')
        group by utc_day, days.fingerprint
    )
    select hour_start_utc, hash(hours.fingerprint, whole_days.fingerprint) as input_fingerprint
    from hours
    inner join whole_days using (utc_day);

    create or replace temp table stale_hours as
    from wanted_hours
    {% if not is_new %}
        anti join (from meta.built_hours where model = '{{ this.name }}')
            using (hour_start_utc, input_fingerprint)
    {% endif %}
    {% if retry_when %}
        union
        from wanted_hours
        semi join (from {{ this }} where {{ retry_when }}) using (hour_start_utc)
    {% endif %}
{% endmacro %}


{# The views and the tables that this model reads. Each of `shared_steps` follows those beneath it. #}
{% macro model_inputs() %}
    {% set inputs = {'seen': [], 'views': [], 'shared_steps': [], 'by_hour': [], 'tables': []} %}
    {% do _add_parents(model, inputs) %}
    {{ return(inputs) }}
{% endmacro %}


{% macro _add_parents(child, inputs) %}
    {% set methods = (child.config.meta or {}).get('by_method', {}) %}
    {% for id in child.depends_on.nodes | sort if id not in inputs.seen %}
        {% set node = graph.nodes.get(id) or graph.sources[id] %}
        {% if node.name not in methods or methods[node.name] == setting('method') %}
            {% do inputs.seen.append(id) %}
            {% if node.config.materialized == 'ephemeral' %}
                {% do _add_parents(node, inputs) %}
            {% elif node.config.materialized in ('view', 'ledger_view') %}
                {% do inputs.views.append(node) %}
                {% do _add_parents(node, inputs) %}
                {% if is_shared_step(node) %}{% do inputs.shared_steps.append(node) %}{% endif %}
            {% elif node.config.materialized == 'hourly' or (node.config.meta or {}).get('by_hour') %}
                {% do inputs.by_hour.append(node) %}
            {% else %}
                {% do inputs.tables.append(node) %}
            {% endif %}
        {% endif %}
    {% endfor %}
{% endmacro %}


{# The ledger's steps have a digest of their code as a comment. To read any view's SQL is slow. #}
{% macro _code_fingerprint(inputs) -%}
    {%- set names = [] -%}
    {%- set others = [] -%}
    {%- for node in inputs.views -%}
        {%- do names.append(quoted_text(node.schema ~ '.' ~ node.alias)) -%}
        {%- if node.config.materialized == 'view' or node.config.persist_docs %}{% do others.append(node) %}{% endif -%}
    {%- endfor -%}
    hash(
        {% if model.language == 'python' -%}
            '{{ local_md5(model.raw_code) }}', getvariable('python_fingerprint'),
        {%- else -%}
            '{{ local_md5(model.compiled_code) }}',
        {%- endif %}
        (
            select {{ fingerprint("if(comment like 'code %', comment, sql)" if others else 'comment') }}
            from duckdb_views()
            where database_name = current_database()
                and list_contains([{{ names | join(', ') }}], schema_name || '.' || view_name)
        )
    )
{%- endmacro %}


{% macro _rows_by_period(node) %}
    {% set applies = (node.config.meta or {}).get('applies', []) %}
    select
        {{ applies[0] or 'null' }}::date as first_day,
        {{ applies[1] or 'null' }}::date as last_day,
        sum(hash(hash('{{ node.name }}', {{ _telling_columns(node) }}))),
    from {{ node.relation_name }}
    group by first_day, last_day
{% endmacro %}


{# Reading ten years of reports takes a second, so the first model of a run does it for all. #}
{% macro _record_hours(nodes) %}
    {% set this_run = "hash('" ~ invocation_id ~ "')" %}
    {% set recorded = nodes and run_query(
        'select distinct model from meta.built_hours where input_fingerprint = ' ~ this_run
    ).columns[0].values() %}
    {% for node in nodes if node.name not in recorded %}
        delete from meta.built_hours where model = '{{ node.name }}';
        insert into meta.built_hours
        select '{{ node.name }}', hour_start_utc, {{ this_run }}, {{ fingerprint(_telling_columns(node)) }}
        from {{ node.relation_name }}
        group by hour_start_utc
        order by hour_start_utc;
    {% endfor %}
{% endmacro %}


{% macro _telling_columns(node) -%}
    {%- set left_out = (node.config.meta or {}).get('without_effect') -%}
    *columns(*{% if left_out %} exclude ({{ left_out | join(', ') }}){% endif %})
{%- endmacro %}


{# Of a group of rows, in any order. Hashed once, a change that all rows share could cancel out. #}
{% macro fingerprint(columns) -%}
    hash(sum(hash(hash({{ columns }}))))
{%- endmacro %}
