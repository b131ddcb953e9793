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
