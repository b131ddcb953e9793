-- The largest findings that touch the period, and how many there are in all.

select
    * exclude (start_utc, end_utc),
    epoch_ms(start_utc) as start,
    epoch_ms(end_utc) as "end",
    count(*) over () as findings,
from data_quality
where region = $region and coalesce(start_utc < $end and end_utc > $start, true)
order by abs(size_mwh) * hours desc nulls last, start_utc asc, finding asc
limit 100
