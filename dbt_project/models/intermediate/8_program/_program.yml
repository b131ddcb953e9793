models:
  - name: int_program_inputs
    description: One row per value of an hour's program.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_solver_settings
    description: One row.

  - name: int_solutions
    description: One row per value, and one with no series_id for each hour's outcome.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_reconciled_values
    description: One row per value of a solved hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_region_hours
    description: One row per region and solved hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}
