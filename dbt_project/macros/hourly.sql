{#
    The `hourly` materialization: an incremental table whose rows belong to hours.

    meta.built_hours keeps two fingerprints for each model and hour: of what the hour was built
    from (see staleness.sql), and of the rows that came out. Stale hours are computed in batches.
    Each batch is committed with its fingerprints, so a killed run loses nothing.

    Keys of `meta`:
      reach_days  how far an input can be from an hour that it affects, or a macro that says so
      ahead_days  how far after that hour it can be, if the model mostly looks back
      retry_when  a condition on its rows; hours that meet it are computed again in each run
#}
{% materialization hourly, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set meta = config.get('meta') or {} %}
    {% set reach_days = _days(meta.get('reach_days', 0)) %}
    {% set ahead_days = _days(meta.get('ahead_days', reach_days)) %}
    {% set existing = load_cached_relation(this) %}
    {% set is_new = existing is none or existing.is_view or should_full_refresh() %}
    {% set is_empty_run = invocation_args_dict.get('empty') %}

    {{ run_pre_hooks() }}
    {% set inputs = model_inputs() %}
    {% call statement('plan', fetch_result=true) %}
        {% if existing and existing.is_view %}drop view {{ this }};{% endif %}
        {{ find_stale_hours(inputs, reach_days, ahead_days, none if is_new else meta.get('retry_when'), is_new) }};
        {# As with dbt's incremental models, --empty tries the code and leaves the stored rows. #}
        {% if is_empty_run %}
            delete from stale_hours;
        {% elif is_new %}
            {# Nothing is deleted yet. To merge groups of rows would leave a fifth of the file empty. #}
            set max_vacuum_tasks = 0;
        {% else %}
            {{ forget_uncovered_hours() }};
        {% endif %}
        {{ stale_batches(reach_days) }}
    {% endcall %}
    {% set batches = load_result('plan').table.rows %}
    {% set hours = batches | sum(attribute='hours') | int %}

    {# A table with no hours still needs today's columns, which an empty batch gives. #}
    {% set is_empty = not batches and (is_new or is_empty_run or not run_query('from wanted_hours limit 1').rows) %}
    {% set no_hours = [('1970-01-01', '1970-01-01', 0)] if is_empty else [] %}
    {% for first_hour, last_hour, _ in batches or no_hours %}
        {% if loop.length > 1 %}
            {% do log(this.name ~ ': part ' ~ loop.index ~ ' of ' ~ loop.length, info=true) %}
        {% endif %}
        {% set opening = open_batch(first_hour, last_hour, reach_days) %}
        {% if model.language == 'python' %}
            {% call statement('open') %}{{ opening }}{% endcall %}
            {% call statement('main', language='python') -%}
{{ compiled_code }}

def materialize(rows, session):
    session.register("model_rows", rows)
    session.execute("create or replace temp table batch_rows as from model_rows")
    session.unregister("model_rows")
            {%- endcall %}
        {% else %}
            {% call statement('main') %}
                {{ opening }};
                {{ compute_shared_steps(inputs.shared_steps) }}
                create or replace temp table batch_rows as
                from ({{ reading_shared_steps(compiled_code) }}
                ) semi join batch_hours using (hour_start_utc);
                {{ drop_shared_steps(inputs.shared_steps) }}
            {% endcall %}
        {% endif %}
        {% call statement('store') %}
            {{ store_batch(loop.first and (is_new or _has_other_columns())) }};
            {{ close_window() }}
        {% endcall %}
        {% if not loop.last %}{% do adapter.commit() %}{% endif %}
    {% endfor %}
    {{ commit_with_post_hooks() }}

    {% do store_raw_result('main', message=hours ~ ' hours', code='BUILT', rows_affected=hours) %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{% macro _days(stated) %}
    {{ return(context[stated]() if stated is string else stated) }}
{% endmacro %}


{% macro _has_other_columns() %}
    {{ return(run_query(
        'select ' ~ _columns_of('batch_rows') ~ ' <> ' ~ _columns_of(this)
    )[0][0]) }}
{% endmacro %}


{% macro _columns_of(relation) -%}
    (select string_agg(column_name || column_type) from (describe {{ relation }}))
{%- endmacro %}


{# Runs of stale hours whose inputs overlap, cut to a length that bounds memory. #}
{% macro stale_batches(reach_days) %}
    {% set longest_batch_days = 184 if reach_days else 62 %}
    with marked as (
        select
            hour_start_utc,
            hour_start_utc - lag(hour_start_utc) over (order by hour_start_utc)
            > interval {{ 2 * reach_days + longest_batch_days // 4 }} day as starts_run,
        from stale_hours
    ),
    runs as (
        select hour_start_utc, count(*) filter (starts_run) over (order by hour_start_utc) as run
        from marked
    ),
    cut as (
        select
            *,
            date_diff('day', min(hour_start_utc) over (partition by run), hour_start_utc)
            // {{ longest_batch_days }} as part,
        from runs
    )
    select min(hour_start_utc) as first_hour, max(hour_start_utc) as last_hour, count(*) as hours
    from cut
    group by run, part
    order by first_hour
{% endmacro %}


{% macro open_batch(first_hour, last_hour, reach_days) %}
    set variable window_start = timestamp '{{ first_hour }}' - interval {{ reach_days }} day;
    set variable window_end = timestamp '{{ last_hour }}' + interval {{ reach_days }} day;
    set variable reach_days = {{ reach_days }};
    create or replace temp table batch_hours as
    from stale_hours where hour_start_utc between '{{ first_hour }}' and '{{ last_hour }}'
{% endmacro %}


{# For the hooks of a table that reads only the newest days. DuckDB then skips the older rows. #}
{% macro open_newest_days(days) %}
    set variable window_start = (select max(hour_start_utc) - interval {{ days }} day from {{ ref('int_hours') }})
{% endmacro %}


{% macro close_window() %}
    reset variable window_start; reset variable window_end; reset variable reach_days
{% endmacro %}


{# Writes only the hours whose rows changed, so that only they go stale further on. #}
{% macro store_batch(needs_new_table) %}
    {% if needs_new_table %}
        create or replace table {{ this }} as from batch_rows limit 0;
        delete from meta.built_hours where model = '{{ this.name }}';
    {% endif %}

    create or replace temp table batch_fingerprints as
    select
        '{{ this.name }}' as model,
        hour_start_utc,
        input_fingerprint,
        {# An enum is hashed by its position, so its words count only by way of the column's type. #}
        hash(output_fingerprint, {{ _columns_of('batch_rows') }}) as output_fingerprint,
    from batch_hours
    left join (
        select hour_start_utc, {{ fingerprint('*columns(*)') }} as output_fingerprint
        from batch_rows
        group by hour_start_utc
    ) using (hour_start_utc);

    create or replace temp table unchanged_hours as
    select hour_start_utc from batch_fingerprints
    semi join meta.built_hours using (model, hour_start_utc, output_fingerprint);

    delete from {{ this }}
    where {{ in_window() }}
        and hour_start_utc in (select hour_start_utc from batch_hours except from unchanged_hours);
    insert into {{ this }} from batch_rows anti join unchanged_hours using (hour_start_utc);
    drop table batch_rows;

    delete from meta.built_hours
    where model = '{{ this.name }}' and hour_start_utc in (select hour_start_utc from batch_hours);
    insert into meta.built_hours from batch_fingerprints order by hour_start_utc
{% endmacro %}


{% macro forget_uncovered_hours() %}
    {% set uncovered %}
        select hour_start_utc from meta.built_hours where model = '{{ this.name }}'
        except select hour_start_utc from wanted_hours
    {% endset %}
    delete from {{ this }} where hour_start_utc in ({{ uncovered }});
    delete from meta.built_hours where model = '{{ this.name }}' and hour_start_utc in ({{ uncovered }})
{% endmacro %}


{# Limits an input to the batch and its reach. Outside a build, to the window that the reader set. #}
{% macro in_window(column='hour_start_utc') -%}
    {{ column }} between coalesce(getvariable('window_start')::timestamp, timestamp '0001-01-01')
    and coalesce(getvariable('window_end')::timestamp, timestamp '9999-01-01')
{%- endmacro %}


{# As `in_window`, for a step that looks only `days` from the batch, where others look further. #}
{% macro near_batch(column, days) -%}
    {%- set spare = "to_days(coalesce(getvariable('reach_days')::integer, 0) - %d)" % days -%}
    {{ column }} between coalesce(getvariable('window_start')::timestamp + {{ spare }}, timestamp '0001-01-01')
    and coalesce(getvariable('window_end')::timestamp - {{ spare }}, timestamp '9999-01-01')
{%- endmacro %}
