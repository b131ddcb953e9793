{#
    The hooks keep three records for readers. meta.unfinished_build has a row while the
    ledger's tables may be from different builds. meta.models lists the models of schema main, and
    whether each has run since the ledger last changed. meta.built_inputs has what the last whole
    build was made from.
#}
{% macro start_build() %}
    {% set ledger = _ledger_models() %}
    {% if flags.WHICH in ('run', 'build') and ledger | select('in', selected_resources) | list %}
        delete from meta.unfinished_build;
        insert into meta.unfinished_build values (now()::timestamp, {{ not _selects_the_whole_ledger() }});
        update meta.models set is_current = false;
    {% endif %}
{% endmacro %}


{% macro finish_build() %}
    {% if execute and flags.WHICH in ('run', 'build') %}
        {{ _record_models() }}
        {% if _has_built_the_ledger() %}
            delete from meta.built_inputs;
            insert into meta.built_inputs by name from staging.stg_meta__inputs;
            delete from meta.unfinished_build
        {% endif %}
    {% endif %}
{% endmacro %}


{# Gives `dbt run` a failing exit status, after every other hour has been built. #}
{% macro fail_on_unsolved_hours() %}
    {% if execute and _has_built_the_ledger() %}
        select error(count(*) || ' hours could not be solved. The first: ' || arg_min(message, hour_start_utc))
        from main.hourly_solves
        where status <> 'optimal'
        having count(*) > 0
    {% endif %}
{% endmacro %}


{% macro ledger_nodes(resource_type) %}
    {% set found = [] %}
    {% for node in graph.get('nodes', {}).values() %}
        {% if node.resource_type == resource_type and 'ledger' in node.tags %}{% do found.append(node) %}{% endif %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{% macro _ledger_models() %}
    {% set unchanged = ['ledger_view'] if invocation_args_dict.get('selector') == 'stored' else [] %}
    {{ return(
        ledger_nodes('model')
        | rejectattr('config.materialized', 'in', ['ephemeral'] + unchanged)
        | map(attribute='unique_id')
        | list
    ) }}
{% endmacro %}


{% macro _reads_every_row() %}
    {{ return(not invocation_args_dict.get('empty') and not invocation_args_dict.get('sample')) }}
{% endmacro %}


{% macro _selects_the_whole_ledger() %}
    {{ return(_reads_every_row() and _ledger_models() | reject('in', selected_resources) | list == []) }}
{% endmacro %}


{% macro _has_built_the_ledger() %}
    {% set built = results | selectattr('status', 'eq', 'success') | map(attribute='node.unique_id') | list %}
    {{ return(_reads_every_row() and _ledger_models() | reject('in', built) | list == []) }}
{% endmacro %}


{# A model that has left this project is forgotten. Those of another copy of the project are kept. #}
{% macro _record_models() %}
    {% set project = quoted_text(local_md5(ledger_nodes('seed')[0].root_path)) %}
    {% set names = [] %}
    {% for node in graph.nodes.values() if node.resource_type == 'model' and node.schema == 'main' %}
        {% do names.append(quoted_text(node.alias)) %}
    {% endfor %}
    delete from meta.models where project = {{ project }} and name not in ({{ names | join(', ') }});

    {% set rows = [] %}
    {% for result in results if result.node.resource_type == 'model' and result.node.schema == 'main' %}
        {% do rows.append('(%s, %s, %s, %s)' % (
            quoted_text(result.node.alias), project, 'ledger' in result.node.tags,
            result.status == 'success' and _reads_every_row(),
        )) %}
    {% endfor %}
    {% if rows %}insert or replace into meta.models values {{ rows | join(', ') }};{% endif %}
{% endmacro %}
