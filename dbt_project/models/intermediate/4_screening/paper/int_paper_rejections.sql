-- Step 3 of the paper: reject what lies far from its rolling mean. The filter runs more than once,
-- because a huge spike hides a smaller one.

with pass_0 as (
    {{ on_hourly_spine(ref('int_limited_values')) }}
),

{% for number in range(1, setting('filter_passes') + 1) %}
    pass_{{ number }} as (
        select
            hour_start_utc,
            series_id,
            is_trusted,
            case
                when
                    is_trusted
                    or count(value_mwh) over centred < {{ setting('filter_min_values') }}
                    or abs(value_mwh - avg(value_mwh) over centred)
                    <= {{ setting('filter_deviations') }} * greatest(
                        stddev_samp(value_mwh) over centred,
                        {{ setting('filter_min_deviation_mwh') }}
                    )
                    then value_mwh
            end as value_mwh,
        from pass_{{ number - 1 }}
        window centred as ({{ centred_window() }})
    ),
{% endfor %}

emptied as (
    select * from pass_{{ setting('filter_passes') }}
    where value_mwh is null
)

select
    hour_start_utc,
    series_id,
    'outlier' as status,
from {{ ref('int_limited_values') }} as limited
semi join emptied using (hour_start_utc, series_id)
where limited.value_mwh is not null
