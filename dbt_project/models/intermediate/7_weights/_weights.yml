models:
  - name: int_paper_weights
    description: One row per value of an hour's program.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_weight_inputs
    description: One row per value of an hour's program.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_residuals
    description: One row per region and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_lasting_imbalances
    description: One row per region and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_error_attribution
    description: One row per region and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_imbalance_kinds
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

unit_tests:
  - name: the_weight_follows_the_rolling_mean_down_to_gamma
    model: int_paper_weights
    given:
      - input: ref('int_first_guesses')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, series_id, first_guess_mwh,
              null as reported_mwh, 'missing' as status
          from (values (0, 1, -400.0), (5, 1, -600.0), (0, 2, 3.0))
              as guesses (step, series_id, first_guess_mwh)
      - input: ref('int_series')
        format: sql
        rows: |
          from (values (1, 'interchange'), (2, 'demand')) as series (series_id, field)
    expect:
      format: csv
      rows: |
        first_guess_mwh,weight
        -400,20
        -600,20
        3,100

  - name: a_departure_in_both_equations_names_the_total_despite_a_bias
    model: int_error_attribution
    given:
      - input: ref('int_residuals')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, *, 0 as fuel_residual_bias_mwh,
              0 as tie_residual_bias_mwh, 0 as disagreement_bias_mwh, 0 as disagreement_mwh,
              0 as region_size_mwh, 0 as fuel_allocations_mwh, 0 as tie_allocations_mwh, 0 as any_demand_mwh,
              0 as supply_mwh, 0 as demand_mwh, 0 as generation_mwh, 0 as total_interchange_mwh,
              0 as fuel_sum_mwh, 0 as tie_sum_mwh, 0 as guessed_fuels_mwh, 0 as guessed_ties_mwh
          from (values (1, -20, 0, 20, 0), (2, -10, 0, 0, -10), (3, 5, 0, 0, 0), (4, 80, 100, 20, 0))
              as regions (region_id, imbalance_mwh, imbalance_bias_mwh, fuel_residual_mwh, tie_residual_mwh)
    expect:
      format: csv
      rows: |
        region_id,generation_error_mwh,interchange_error_mwh,balance_left_mwh
        1,20,0,0
        2,0,-10,0
        3,0,0,5
        4,20,0,100

  - name: only_what_passes_the_lasting_range_points_at_demand
    model: int_imbalance_kinds
    given:
      - input: ref('int_lasting_imbalances')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, *, 0.0 as departure_mwh, 1000.0 as any_demand_mwh,
              0 as usual_variance, 0 as lasting_dispute_mwh, 0 as inherited_error_mwh
          from (values (1, 150, [80, 120]), (2, 150, null))
              as regions (region_id, balance_left_mwh, lasting_range_mwh)
    expect:
      format: csv
      rows: |
        region_id,passing_mwh,lasting_mwh
        1,30,120
        2,150,0
