{#
    Every step of the method is a view that anyone can select from. One that several others read
    has `once_per_batch` in its `meta`. A build computes it into a temporary table of the same
    name, which hides the view from SQL that leaves out the schema.
#}
{% macro compute_shared_steps(steps) %}
    {%- for step in steps %}
        create or replace temp table {{ step.alias }} as from {{ step.schema }}.{{ step.alias }};
    {%- endfor %}
{% endmacro %}


{% macro drop_shared_steps(steps) %}
    {%- for step in steps %}
        drop table temp.{{ step.alias }};
    {%- endfor %}
{% endmacro %}


{% macro reading_shared_steps(sql) %}
    {% set found = {'sql': sql} %}
    {% for id in model.depends_on.nodes if id in graph.nodes and is_shared_step(graph.nodes[id]) %}
        {% set step = graph.nodes[id] %}
        {% if step.schema == this.schema %}
            {% do found.update(sql=found.sql.replace('"%s"."%s"' % (step.schema, step.alias), step.alias)) %}
        {% endif %}
    {% endfor %}
    {{ return(found.sql) }}
{% endmacro %}


{% macro is_shared_step(node) %}
    {{ return((node.config.meta or {}).get('once_per_batch', false)) }}
{% endmacro %}
