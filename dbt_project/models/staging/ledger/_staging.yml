models:
  - name: stg_meta__inputs
    description: One row per setting, and one for each other input of a build.
    data_tests:
      - unique_key: {arguments: {columns: [input, key]}}

  - name: stg_raw__series
    description: One row per reported series.
    data_tests:
      - unique_key: {arguments: {columns: [raw_series_id]}}

  - name: stg_user__rules
    description: One row per override that is not a factor.
