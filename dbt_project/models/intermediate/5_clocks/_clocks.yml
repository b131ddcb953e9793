models:
  - name: int_implied_values
    description: One row per total, tie or sum of fuels, and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, field]}}

  - name: int_shift_scores
    description: One row per misfitting value, day and move. A move of 0 hours is a flip.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, field, utc_day, shift_hours]}}

  - name: int_clock_and_sign_faults
    description: One row per suspected fault and day.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, field]}}

  - name: int_realigned
    description: One row per value that is not used as reported.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_move_is_applied_only_if_it_leaves_almost_nothing
    model: int_clock_and_sign_faults
    given:
      - input: ref('int_shift_scores')
        format: sql
        rows: |
          select date '2024-01-01' + step::integer as utc_day, utc_day::timestamp as first_hour_utc,
              first_hour_utc as last_hour_utc, series_id, 'demand' as field, 1 as shift_hours, 24 as hours,
              1 as total_mwh, []::timestamp[] as flipped_hours_utc, 100 as first_misfit_before, first_misfit_after,
              0 as second_misfit_before, 0 as second_misfit_after
          from range(3) as steps (step), (values (1, 2), (2, 25), (3, 60)) as trials (series_id, first_misfit_after)
      - input: ref('int_series')
        format: sql
        rows: |
          select unnest([1, 2, 3]) as series_id, series_id as region_id, null::integer as mirror_id
    expect:
      format: csv
      rows: |
        series_id,is_applied
        1,true
        1,true
        1,true
        2,false
        2,false
        2,false
