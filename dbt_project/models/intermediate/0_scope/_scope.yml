models:
  - name: int_given_series
    description: One row per reported series, and per rule that gives a series a value.

  - name: int_regions
    description: One row per region.
    data_tests:
      - unique_key: {arguments: {columns: [region]}}

  - name: int_stand_in_fuels
    description: One row per region, stand-in fuel and period.
    data_tests:
      - unique_key: {arguments: {columns: [region, fuel, start_utc]}}

  - name: int_series_ids
    description: One row per series that the warehouse has ever needed.
    data_tests:
      - unique_key: {arguments: {columns: [region, field, fuel, partner]}}

  - name: int_series
    description: One row per series.
    data_tests:
      - unique_key: {arguments: {columns: [series_id]}}

  - name: int_hours
    description: One row per covered hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc]}}

  - name: int_reports
    description: One row per report.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_early_reports
    description: One row per early report.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_series_is_needed_from_a_reach_before_its_first_value
    description: Coal was never reported. The rule for Z names no known region.
    model: int_given_series
    overrides: {macros: {guess_reach_days: 1}}
    given:
      - input: source('raw', 'reports')
        format: csv
        rows: |
          series_id,hour_start_utc
          1,2024-01-10
          1,2024-01-11
      - input: ref('stg_raw__series')
        format: csv
        rows: |
          raw_series_id,region,field,fuel
          1,A,fuel_generation,gas
          2,A,fuel_generation,coal
      - input: ref('stg_user__rules')
        format: csv
        rows: |
          kind,region,field,fuel,value,start_utc
          value,A,fuel_generation,wind,5,2024-01-20
          value,Z,fuel_generation,wind,5,2024-01-20
      - {input: "source('raw', 'early_reports')", rows: []}
      - {input: "ref('shipped_corrections')", rows: []}
    expect:
      format: csv
      rows: |
        region,fuel,needed_from_utc
        A,gas,2024-01-08
        A,coal,9999-01-01
        A,wind,2024-01-19

  - name: one_code_in_common_does_not_bring_in_a_grid
    model: int_regions
    given:
      - input: ref('int_given_series')
        format: csv
        rows: |
          region,partner
          A,B
          A,SE
      - input: ref('shipped_regions')
        format: csv
        rows: |
          region,grid
          A,eia
          B,eia
          C,eia
          SE,entsoe
      - {input: "source('user', 'user_regions')", rows: []}
      - {input: "source('raw', 'loads')", rows: []}
    expect:
      format: csv
      rows: |
        region,is_known,is_named
        A,true,true
        B,true,true
        C,true,false
        SE,false,true

  - name: a_region_without_a_sourced_mix_takes_one_fuel
    model: int_stand_in_fuels
    given:
      - input: ref('foreign_mixes')
        format: csv
        rows: |
          method,region,fuel,share
          ,A,hydro,0.75
          ,A,wind,0.25
          paper,B,hydro,1
      - input: ref('int_regions')
        format: csv
        rows: |
          region
          A
          B
      - input: ref('shipped_fuels')
        format: csv
        rows: |
          fuel,stands_for_unreported
          other,true
    expect:
      format: csv
      rows: |
        region,fuel,share
        A,hydro,0.75
        A,wind,0.25
        B,other,1

  - name: a_regions_own_limit_beats_the_general_one
    model: int_series
    given:
      - input: ref('int_series_ids')
        format: csv
        rows: |
          series_id,region,field,needed_from_utc
          1,A,generation,2024-01-01
          2,B,generation,2024-01-01
      - input: ref('limits')
        format: csv
        rows: |
          method,region,field,maximum_mwh
          ,,generation,200000
          ,A,generation,6500
          paper,B,generation,10
      - input: ref('int_regions')
        format: csv
        rows: |
          region
          A
          B
      - {input: "ref('shipped_fuels')", rows: []}
      - {input: "ref('stg_raw__series')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,maximum_mwh
        1,6500
        2,200000

  - name: a_short_hole_is_covered_and_a_long_one_is_not
    model: int_hours
    given:
      - input: source('raw', 'reports')
        format: csv
        rows: |
          hour_start_utc
          2024-01-01 00:00:00
          2024-01-01 02:00:00
      - input: source('raw', 'early_reports')
        format: csv
        rows: |
          hour_start_utc
          2024-01-10 00:00:00
    expect:
      format: csv
      rows: |
        hour_start_utc,is_recent
        2024-01-01 00:00:00,false
        2024-01-01 01:00:00,false
        2024-01-01 02:00:00,false
        2024-01-10 00:00:00,true
