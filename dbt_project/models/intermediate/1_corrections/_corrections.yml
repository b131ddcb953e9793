models:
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
