-- What the measures compare with. Each is headed by its name, and its file in the shared folder,
-- which it reads as $file.

-- ieso_ties, data/independent/ieso_ties_2023-06.parquet
select hour_start_utc, region, partner, value_mwh as record_mwh from read_parquet($file);

-- caiso_load, data/independent/caiso_load_2021-2025.parquet
select hour_start_utc, region, field, value_mwh as record_mwh from read_parquet($file);

-- caiso_hourly_gas, data/independent/caiso_fuels_2021.parquet
select hour_start_utc, region, value_mwh as record_mwh
from read_parquet($file) where fuel = 'Natural Gas';

-- caiso_daily_gas, data/independent/caiso_gas_daily_2023-2026.csv
select pacific_date, mean_mw as record_mwh from read_csv($file);

-- demand_forecast, data/history/2024_totals.parquet
select hour_start_utc, region, value_mwh as record_mwh
from read_parquet($file) where field = 'demand_forecast' and value_mwh is not null;

-- revised_reports, data/history/2026-08_vintages.parquet
select hour_start_utc, region, fuel, arg_max(value_mwh, fetched_at_utc) as record_mwh
from read_parquet($file) where fuel is not null group by all;

-- possible_demand, data/history/2024_totals.parquet
-- From 0.55 of the 30th percentile to 1.7 of the 90th, over the centred 91 days of reports, in
-- regions above 500 MWh.
select
    hour_start_utc,
    region,
    0.55 * quantile_cont(value_mwh, 0.3) over season as least_mwh,
    1.7 * quantile_cont(value_mwh, 0.9) over season as most_mwh,
from read_parquet($file)
where field = 'demand'
window season as (
    partition by region order by hour_start_utc
    range between interval 1092 hour preceding and interval 1092 hour following
)
qualify median(value_mwh) over (partition by region) > 500;
