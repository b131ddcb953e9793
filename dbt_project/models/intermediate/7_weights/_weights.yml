models:
  - name: int_paper_weights
    description: One row per value of an hour's program.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_residuals
    description: One row per region and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_error_attribution
    description: One row per region and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_variances
    description: One row per value of an hour's program.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_robust_weights
    description: One row per value of an hour's program.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}
