models:
  - name: int_limited_values
    description: One row per reported or given value.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}
