select
    hour_start_utc,
    status::varchar as status,
    solver::varchar as solver,
    objective,
    max_residual_mwh,
    message,
from {{ ref('int_solutions') }}
where series_id is null
