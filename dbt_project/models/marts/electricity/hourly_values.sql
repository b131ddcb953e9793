with solutions as (
    select * replace ({{ each_trimmed('reconciled_mwh') }}) from {{ ref('int_solutions') }}
)

select
    inputs.hour_start_utc,
    series.region,
    series.field,
    series.fuel,
    series.partner,
    if(inputs.status = 'reported', inputs.first_guess_mwh, inputs.replaced_mwh) as reported_mwh,
    inputs.first_guess_mwh,
    inputs.weight::double as weight,
    solutions.reconciled_mwh - inputs.first_guess_mwh as adjustment_mwh,
    solutions.reconciled_mwh,
    inputs.status::varchar as status,
    inputs.override,
    inputs.expected_mwh as expected_adjustment_mwh,
from {{ ref('int_program_inputs') }} as inputs
inner join {{ ref('int_series_ids') }} as series on inputs.series_id = series.series_id
inner join solutions
    on inputs.hour_start_utc = solutions.hour_start_utc and inputs.series_id = solutions.series_id
