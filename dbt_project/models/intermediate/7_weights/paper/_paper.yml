models:
  - name: int_paper_weights
    description: One row per value of an hour's program.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: the_weight_follows_the_rolling_mean_down_to_gamma
    model: int_paper_weights
    given:
      - input: ref('int_first_guesses')
        format: csv
        rows: |
          hour_start_utc,series_id,field,first_guess_mwh
          2024-01-01 00:00:00,1,interchange,-400
          2024-01-01 05:00:00,1,interchange,-600
          2024-01-01 00:00:00,2,demand,3
    expect:
      format: csv
      rows: |
        first_guess_mwh,weight
        -400,20
        -600,20
        3,100
