-- Step 5 of `robust`: w = A / variance. A fuel keeps its sign, so one that is off stays at zero.

with variances as (
    select
        *,
        case
            when field <> 'fuel_generation' or is_unaccounted then null
            when is_measured then sign(first_guess_mwh)
            when stand_in_share is not null then if(first_guess_mwh < 0, -1, 1)
            -- The measured fuels already add up, as they do before a new fuel code is split out.
            when
                has_measured_fuels and abs(fuels_missing_mwh) <= {{ constant('rounding_mwh') }}
                then 0
            when is_storage then null
            when first_guess_mwh = 0 and fuel_guess_error_mwh > 0 and has_measured_fuels then 1
            else sign(first_guess_mwh)
        end as fuel_sign,
    from {{ ref('int_variances') }}
)

select
    hour_start_utc,
    series_id,
    reported_mwh,
    first_guess_mwh,
    status,
    expected_mwh,
    {{ setting('weight_scale') }}
    / least(greatest(variance, {{ constant('least_variance') }}), {{ constant('most_variance') }})
        as weight,
    case
        when field = 'demand' or fuel_sign >= 0 then 0
        when field = 'generation' and not has_fuels and first_guess_mwh >= 0 then 0
        else '-infinity'::double
    end as lower_mwh,
    case
        when fuel_sign <= 0 then 0
        when is_capped and field = 'fuel_generation' and not is_measured and stand_in_share is null
            then coalesce(most_mwh, 'infinity')
        when field = 'demand' and is_generation_only and status = 'inferred' then 0
        else 'infinity'::double
    end as upper_mwh,
from variances
