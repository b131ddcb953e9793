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
