models:
  - name: int_forecast_history
    description: One row per region and recent hour.
    data_tests:
      - unique_key: {arguments: {columns: [region, age_days, slot]}}

  - name: int_forecast_trials
    description: One row per region, day of a start, and horizon.
    data_tests:
      - unique_key: {arguments: {columns: [region, age_days, horizon_hours]}}

  - name: int_forecast_hours
    description: One row per region and hour ahead.
    data_tests:
      - unique_key: {arguments: {columns: [region, hour_start_utc]}}
