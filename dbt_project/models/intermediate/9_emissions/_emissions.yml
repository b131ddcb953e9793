models:
  - name: int_origins
    description: One row per region, hour and origin of its supply.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id, origin_id]}}

  - name: int_factors
    description: One row per emission factor.

  - name: int_series_factors
    description: One row per fuel series, factor set, pollutant and period.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, measure_id, start_utc]}}

  - name: int_intensities
    description: One row per region, hour, factor set and pollutant.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id, factor_set, pollutant]}}

  - name: int_plant_rates
    description: One row per loaded year of eGRID, region and fuel.
    data_tests:
      - unique_key: {arguments: {columns: [year, region, fuel]}}

  - name: int_fleets
    description: One row per year, region, fuel, pollutant and predecessor.

  - name: int_fleet_rates
    description: One row per year, region, fuel, pollutant and mix.
    data_tests:
      - unique_key: {arguments: {columns: [year, region, fuel, pollutant, from_utc]}}

  - name: int_egrid_factors
    description: One row per region, fuel, pollutant and period.
    data_tests:
      - unique_key: {arguments: {columns: [region, fuel, pollutant, start_utc]}}

  - name: int_discharges
    description: One row per discharging region, hour, factor set and pollutant.

  - name: int_releases
    description: One row per region that discharge reaches, hour, factor set and pollutant.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id, factor_set, pollutant]}}

unit_tests:
  - name: a_dated_regional_factor_cuts_the_general_one
    model: int_series_factors
    given:
      - input: ref('int_series')
        format: sql
        rows: |
          select 1 as series_id, 'A' as region, 'lignite' as fuel, false as is_storage
      - input: ref('shipped_fuels')
        format: sql
        rows: |
          from (values ('lignite', 'coal', false), ('unknown', 'unknown', true))
              as fuels (fuel, factor_fuel, stands_for_unknown)
      - input: ref('int_factors')
        format: sql
        rows: |
          select *, 1 as measure_id, false as is_override
          from (values
              ('coal', null, null, null, 1000),
              ('coal', 'A', timestamp '2024-01-01', timestamp '2025-01-01', 900),
              ('unknown', 'A', null, null, 439)
          ) as factors (fuel, region, start_utc, end_utc, kg_per_mwh)
    expect:
      format: csv
      rows: |
        start_utc,kg_per_mwh
        0001-01-01,1000
        2024-01-01,900
        2025-01-01,1000
