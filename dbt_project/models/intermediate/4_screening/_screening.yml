models:
  - name: int_paper_rejections
    description: One row per value that the rolling filter rejects.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_lagged_values
    description: One row per value within its limits.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_usual_values
    description: One row per series and day.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, utc_day]}}

  - name: int_anomalies
    description: One row per value that looks wrong.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_anomaly_checks
    description: One row per anomaly and equation that can judge it.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, equation]}}

  - name: int_robust_rejections
    description: One row per value that `robust` rejects.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_screened
    description: One row per value that is not used as reported.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: the_second_pass_finds_the_spike_that_a_huge_one_hid
    model: int_paper_rejections
    given:
      - input: ref('int_limited_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, 1 as series_id,
              false as is_trusted,
              case step when 60 then 150000 when 61 then 2000 when 62 then 1390 else 1000 end as value_mwh
          from range(120) as steps (step)
    expect:
      format: csv
      rows: |
        hour_start_utc,status
        2024-01-03 12:00:00,outlier
        2024-01-03 13:00:00,outlier

  - name: a_neighbour_across_a_gap_is_unknown
    model: int_lagged_values
    given:
      - input: ref('int_limited_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, 1 as series_id,
              false as is_trusted, step as value_mwh
          from unnest([0, 1, 3]) as steps (step)
    expect:
      format: csv
      rows: |
        value_mwh,previous_mwh,next_mwh
        0,,1
        1,0,
        3,,

  - name: each_kind_of_anomaly_has_its_sign
    model: int_anomalies
    given:
      - input: ref('int_lagged_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, date '2024-01-01' as utc_day,
              series_id, false as is_trusted, [0, 9000, 950, 950 + step, 950 + step][series_id] as value_mwh,
              if(series_id = 3, 950, 900) as previous_mwh, previous_mwh as next_mwh,
              if(series_id = 4, value_mwh, 1) as day_before_mwh
          from range(8) as steps (step), range(1, 6) as series (series_id)
          where step = 0 or series_id > 2
      - input: ref('int_usual_values')
        format: sql
        rows: |
          select unnest([1, 2, 3, 4, 5]) as series_id, date '2024-01-01' as utc_day, 9 as region_id,
              'fuel_generation' as field, 900 as low_mwh, 1100 as high_mwh, 200 as spread_mwh,
              2000 as region_size_mwh, true as usually_varies, false as usually_repeats, false as is_steady
    expect:
      format: csv
      rows: |
        series_id,fault
        1,zero_run
        2,outlier
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        4,repeated
        4,repeated
        4,repeated
        4,repeated
        4,repeated
        4,repeated
        4,repeated
        4,repeated
