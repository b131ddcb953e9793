models:
  - name: int_early_pairs
    description: One row per day, series and early series that speaks for it.
    data_tests:
      - unique_key: {arguments: {columns: [utc_day, series_id, early_id]}}

  - name: int_early_trials
    description: One row per day, series and earlier hour that has an early value.
    data_tests:
      - unique_key: {arguments: {columns: [utc_day, series_id, hour_start_utc]}}

  - name: int_early_values
    description: One row per early value that stands in for a report.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: an_early_fuel_that_the_reports_lack_speaks_for_the_one_it_is_filed_under
    model: int_early_pairs
    given:
      - input: ref('int_early_reports')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-02,1,50
          2024-01-02,2,5
      - input: ref('int_cleaned_values')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,status
          2024-01-01,1,50,reported
          2024-01-01,3,5,reported
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field,fuel,filed_under
          1,9,fuel_generation,wind,
          2,9,fuel_generation,pumped_storage,hydro
          3,9,fuel_generation,hydro,
    expect:
      format: csv
      rows: |
        utc_day,early_id,series_id
        2024-01-02,1,1
        2024-01-02,2,3
        2024-01-03,1,1
        2024-01-03,2,3

  - name: the_operators_clock_is_moved_to_fit_the_reports
    description: With every threshold at 1, a few hours decide between moves of an hour.
    model: int_early_trials
    overrides: {macros: {constant: 1}}
    given:
      - input: ref('int_early_pairs')
        format: csv
        rows: |
          utc_day,series_id,early_id,is_own
          2024-01-01,1,1,true
      - input: ref('int_early_reports')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(unnest(range(3))) as hour_start_utc, 1 as series_id,
              unnest([10, 50, 20]) as value_mwh
      - input: ref('int_cleaned_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(unnest(range(4))) as hour_start_utc, 1 as series_id,
              unnest([70, 10, 50, 20]) as value_mwh
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field
          1,9,demand
    expect:
      format: csv
      rows: |
        shift_hours,early_mwh,value_mwh
        1,10,10
        1,50,50
        1,20,20

  - name: an_early_value_takes_its_past_offset_until_a_report_arrives
    description: >-
      Yesterday's report was 10 above its early value. Another fuel of region 2 has arrived.
    model: int_early_values
    given:
      - input: ref('int_early_trials')
        format: csv
        rows: |
          utc_day,hour_start_utc,series_id,region_id,field,tie_id,is_own,early_mwh,value_mwh
          2024-01-02,2024-01-01,1,1,fuel_generation,0,true,100,110
          2024-01-02,2024-01-02,1,1,fuel_generation,0,true,200,
          2024-01-02,2024-01-02,2,2,fuel_generation,0,true,200,
      - input: ref('int_cleaned_values')
        format: csv
        rows: |
          hour_start_utc,series_id,status
          2024-01-02,3,reported
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field
          3,2,fuel_generation
      - input: ref('int_hours')
        format: csv
        rows: |
          hour_start_utc
          2024-01-02
    expect:
      format: csv
      rows: |
        series_id,value_mwh
        1,210
