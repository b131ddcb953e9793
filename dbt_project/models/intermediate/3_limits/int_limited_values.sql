-- Step 2: the corrected and repaired reports, with those outside their static limits made null.

with corrected as (
    {{ amended(ref('int_reports'), ref('int_repairs')) }}
),

judged as (
    select
        corrected.*,
        corrected.status <> 'overridden' and not corrected.value_mwh between
        coalesce(overrides.minimum_mwh, series.minimum_mwh)
        and coalesce(overrides.maximum_mwh, series.maximum_mwh) as is_outside,
        corrected.status <> 'overridden'
        and corrected.value_mwh < series.zero_below_mwh as is_zeroed,
        corrected.status = 'overridden' or coalesce(overrides.is_pinned, false) as is_trusted,
    from corrected
    inner join {{ ref('int_series') }} as series using (series_id)
    left join {{ ref('int_overrides') }} as overrides using (hour_start_utc, series_id)
)

select
    hour_start_utc,
    series_id,
    judged.value_mwh as unlimited_mwh,
    case when is_outside then null when is_zeroed then 0 else judged.value_mwh end as value_mwh,
    case when is_outside then 'out_of_limits' when is_zeroed then 'corrected' else status end
        as status,
    is_trusted,
from judged
