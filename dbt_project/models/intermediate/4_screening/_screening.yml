models:
  - name: int_screened
    description: One row per value that is not used as reported.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}
