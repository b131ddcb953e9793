models:
  - name: int_limited_values
    description: One row per reported or given value.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_report_keeps_to_its_limits_unless_the_user_widens_them_or_gives_it
    model: int_limited_values
    given:
      - input: ref('int_reports')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([1, 2, 3, 4]) as series_id,
              unnest([500, 500, 50, -5]) as value_mwh
      - input: ref('int_repairs')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,status
          2024-01-01,3,500,overridden
      - input: ref('int_series')
        format: sql
        rows: |
          select unnest([1, 2, 3, 4]) as series_id, -10 as minimum_mwh, 100 as maximum_mwh, 0 as zero_below_mwh
      - input: ref('int_overrides')
        format: csv
        rows: |
          hour_start_utc,series_id,maximum_mwh
          2024-01-01,2,600
    expect:
      format: csv
      rows: |
        series_id,value_mwh,status,is_trusted
        1,,out_of_limits,false
        2,500,reported,false
        3,500,overridden,true
        4,0,corrected,false
