-- The settings that the solver reads. An hour that ran out of time is tried again in any case.

{{ config(materialized='ledger_table', meta={'without_effect': ['time_limit_seconds']}) }}

select
    {{ quoted_text(setting('solver')) }} as solver,
    {{ setting('solve_time_limit_seconds') }}::double as time_limit_seconds
