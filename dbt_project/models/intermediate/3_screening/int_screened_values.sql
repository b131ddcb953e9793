-- The reports after steps 2 and 3. A rejected one is null.

{{ config(meta={'once_per_batch': true}) }}

{{ amended(ref('stg_raw__reports'), ref('int_screened')) }}
