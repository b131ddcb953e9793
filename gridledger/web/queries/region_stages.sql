-- One series as reported, as first guessed and as reconciled.

select
    {time} as time,
    -- The mean of part of a day could not be compared with the others.
    case when count(reported_mwh) = count(*) then avg(reported_mwh) end as reported_mwh,
    avg(first_guess_mwh) as first_guess_mwh,
    avg(reconciled_mwh) as reconciled_mwh,
    bool_or(status <> 'reported') as is_guessed,
from hourly_values
where region = $region and hour_start_utc >= $start and hour_start_utc < $end
    and field = $field and coalesce(fuel, partner, '') = $part
group by all
