-- The reports after screening and realignment. A rejected one is null.

{{ config(meta={'once_per_batch': true}) }}

{{ amended(ref('stg_raw__reports'), ref('int_realigned')) }}
