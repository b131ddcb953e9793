-- The findings that touch the period, the major ones first, and how many there are in all.

select
    * exclude (start_utc, end_utc),
    epoch_ms(start_utc) as start,
    epoch_ms(end_utc) as "end",
    count(*) over () as findings,
    count(*) filter (severity = 'major') over () as major_findings,
-- A copy that an earlier release published has no severity.
from (from data_quality union all by name select '' as severity where false)
where
    (region = $region or (finding = 'ties_disagree' and partner = $region))
    and coalesce(start_utc < $end and end_utc > $start, true)
order by severity asc, abs(size_mwh) * hours desc nulls last, start_utc asc, finding asc
limit 100
