models:
  - name: int_due_corrections
    description: One row per correction, series and hour.

  - name: int_correction_trials
    description: One row per region, day and combination of corrections.
    data_tests:
      - unique_key: {arguments: {columns: [region_id, utc_day, trial]}}

  - name: int_applied_corrections
    description: One row per corrected series and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_corrections
    description: One row per value that a correction or the user changes.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_corrected_values
    description: One row per value that enters an equation.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_daily_values
    description: One row per total or fuel, and day.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_protected_values
    description: One row per value that no repair may touch.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_shift_follows_daylight_time_and_yields_to_the_user
    model: int_due_corrections
    given:
      - input: ref('int_rule_hours')
        format: sql
        rows: |
          select *, 1 as series_id, 1 as region_id, 'shift' as kind, 1 as trial_bit,
              'America/New_York' as time_zone, null as other_series_id, '' as description
          from (values
              (timestamp '2024-01-01', true, -3, -4),
              (timestamp '2024-07-01', true, -3, -4),
              (timestamp '2024-08-01', true, -3, -4),
              (timestamp '2024-08-01', false, 2, null)
          ) as rules (hour_start_utc, is_shipped, value, standard_time_hours)
    expect:
      format: csv
      rows: |
        hour_start_utc,shift_hours
        2024-01-01,-4
        2024-07-01,-3
        2024-08-01,2
