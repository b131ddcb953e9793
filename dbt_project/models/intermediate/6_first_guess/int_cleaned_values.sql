-- The reports after screening and realignment. A rejected one is null.

{{ config(meta={'once_per_batch': true}) }}

{{ amended(ref('int_reports'), ref('int_realigned')) }}
