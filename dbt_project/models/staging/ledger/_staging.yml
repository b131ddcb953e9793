models:
  - name: stg_raw__early_reports
    description: One row per early report.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: stg_raw__series
    description: One row per reported series.
    data_tests:
      - unique_key: {arguments: {columns: [raw_series_id]}}

  - name: stg_raw__reports
    description: One row per report.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: stg_user__rules
    description: One row per override that is not a factor.
