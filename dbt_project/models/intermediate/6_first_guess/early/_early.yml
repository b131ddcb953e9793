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
