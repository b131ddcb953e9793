-- A table, so that it goes on naming the code that built the results after an upgrade.

{{ config(materialized='ledger_table') }}

{% set files = [] %}
{% for seed in ledger_nodes('seed')[:1] %}
    {% set root = seed.root_path | replace('[', '[[]') %}
    {% do files.append(quoted_text(root ~ '/macros/*.sql')) %}
    {% for node in ledger_nodes('model') + ledger_nodes('seed') %}
        {% do files.append(quoted_text(root ~ '/' ~ node.original_file_path)) %}
    {% endfor %}
{% endfor %}

with files as (
    -- Neither where the project is nor how its lines end makes it other code.
    select md5(replace(content, chr(13), '')) as file_digest
    from read_text([{{ files | join(', ') }}])
)

select
    getvariable('release')::varchar as release,
    left(md5(getvariable('python_fingerprint') || string_agg(file_digest order by file_digest)), 12)
        as digest,
from files
