models:
  - name: int_unmended_periods
    description: One row per fault that has outlasted its repair. `series_id` is its region's id.

  - name: int_local_errors
    description: One row per region and hour with an intensity.
    columns:
      - name: error_kg_per_mwh
        description: The standard deviation of its intensity that its own reports cause.
      - name: untraced_share
        description: The part of its supply that is unaccounted there, or comes over no known tie.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_bands
    description: The same, with what each region takes over from those that supply it.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

unit_tests:
  - name: a_guess_is_as_unsure_as_its_series_was_changeable
    description: >-
      Wind went from 100 to 200, a volatility of 100 / 201. So a guess of 201 is off by 110 MWh,
      at 500 kg/MWh from the region's rate, in a supply of 1,000. Region 2 imports a fifth over no
      tie, whose rate may be off by 0.4 of 500.
    model: int_local_errors
    given:
      - input: ref('int_factors')
        rows: [{factor_set: ipcc_2011, pollutant: co2e, measure_id: 1, fuel: unknown, kg_per_mwh: 500}]
      - input: ref('shipped_fuels')
        rows: [{fuel: unknown, stands_for_unknown: true}]
      - input: ref('int_series_factors')
        rows: [{series_id: 3, measure_id: 1, kg_per_mwh: 0}]
      - input: ref('int_series')
        rows: [{series_id: 3, region_id: 1, field: fuel_generation, fuel: wind, is_unaccounted: false}]
      - input: ref('int_daily_values')
        format: csv
        rows: |
          hour_start_utc,series_id,lowest_mwh,highest_mwh
          2024-01-01,3,100,100
          2024-01-02,3,200,200
      - input: ref('int_program_inputs')
        rows: [{hour_start_utc: 2024-01-03, series_id: 3, first_guess_mwh: 201, status: missing}]
      - input: ref('int_reconciled_values')
        rows:
          - {hour_start_utc: 2024-01-03, series_id: 3, field: fuel_generation, is_unaccounted: false, reconciled_mwh: 201}
      - input: ref('int_intensities')
        format: csv
        rows: |
          hour_start_utc,region_id,factor_set,pollutant,consumed_kg_per_mwh
          2024-01-03,1,ipcc_2011,co2e,500
          2024-01-03,2,ipcc_2011,co2e,500
      - input: ref('int_region_hours')
        format: csv
        rows: |
          hour_start_utc,region_id,demand_mwh,storage_mwh,exports_mwh,total_interchange_mwh,has_ties,unaccounted_mwh
          2024-01-03,1,1000,0,0,-200,true,0
          2024-01-03,2,1000,0,0,-200,false,0
      - {input: "ref('int_daily_findings')", rows: []}
      - {input: "ref('finding_kinds')", rows: []}
      - {input: "ref('int_unmended_periods')", rows: []}
    expect:
      format: csv
      rows: |
        region_id,error_kg_per_mwh,untraced_share
        1,55,0
        2,40,0.2

  - name: an_error_follows_the_power_into_the_importer
    description: Region 2 takes half of its supply from region 1. Errors of 40 and 30 make 50.
    model: int_bands
    given:
      - input: ref('int_origins')
        format: csv
        rows: |
          hour_start_utc,region_id,origin_id,share
          2024-01-01,1,1,1
          2024-01-01,2,1,0.5
          2024-01-01,2,2,0.5
      - input: ref('int_local_errors')
        format: csv
        rows: |
          hour_start_utc,region_id,error_kg_per_mwh,untraced_share
          2024-01-01,1,80,0.2
          2024-01-01,2,30,0
    expect:
      format: csv
      rows: |
        region_id,error_kg_per_mwh,untraced_share
        1,80,0.2
        2,50,0.1
