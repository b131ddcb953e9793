models:
  - name: int_residuals
    description: One row per region and hour.
    columns:
      - name: output_mwh
        description: >-
          The sum of fuels if all are measured, or else generation less its usual excess over them.
      - {name: trade_mwh, description: The same for the ties and total interchange.}
      - {name: shortfall_mwh, description: Demand plus trade less output.}
      - name: any_fuels_mwh
        description: The sum of fuels with their guesses. The other any_ columns are alike.
      - name: usual_fuel_residual_mwh
        description: >-
          How far generation usually exceeds the fuels. It, its variance and the same for the ties
          are worked out only for an hour with a guess, and are 0 in the others.
      - name: rejected_demand_mwh
        description: The reported demand, if screening rejected it.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_demand_errors
    description: One row per region and hour.
    columns:
      - name: demand_error_mwh
        description: >-
          How much too high the evidence says that demand is. Null if nothing points at it.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_error_attribution
    description: One row per region and hour.
    columns:
      - name: unaccounted_mwh
        description: The shortfall that is left after every error that the evidence assigns.
      - {name: has_guess, description: Whether that shortfall rests on a guess.}
      - name: fuels_missing_mwh
        description: The output that the measured fuels leave for the guessed ones.
      - {name: fuel_guess_error_mwh, description: How far the guessed fuels fall short of that.}
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_variances
    description: One row per value of an hour's program.
    columns:
      - name: variance
        description: The error variance of the first guess, in MWh².
      - name: distance_mwh
        description: How far the evidence says that a total or the unaccounted energy must move.
      - name: is_stated
        description: >-
          Whether that distance is an expected adjustment, rather than a part of the variance.
      - {name: expected_mwh, description: The adjustment that costs nothing in the least squares.}
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_robust_weights
    description: One row per value of an hour's program.
    columns:
      - name: weight
        description: >-
          The setting weight_scale over the variance, which is first held within its limits.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_tie_variances
    description: One row per end of a tie and hour.
    columns:
      - name: variance
        description: The error variance of this end, in MWh².
      - {name: is_metered, description: Whether either end measured the flow.}
      - name: agreed_mwh
        description: The inverse-variance mean of the two ends, with this end's sign.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: generation_stands_in_for_guessed_fuels_less_its_usual_excess
    model: int_residuals
    given:
      - input: ref('int_first_guesses')
        format: csv
        rows: |
          hour_start_utc,region_id,field,first_guess_mwh,is_measured
          2024-01-01,1,generation,110,true
          2024-01-01,1,fuel_generation,100,true
          2024-01-02,1,generation,210,true
          2024-01-02,1,fuel_generation,50,false
      - {input: "ref('int_tie_variances')", rows: []}
    expect:
      format: csv
      rows: |
        hour_start_utc,output_mwh
        2024-01-01,100
        2024-01-02,200

  - name: a_shortfall_is_unaccounted_unless_the_guesses_point_at_a_total
    description: >-
      Both regions lack 100. In the second, the guessed fuels exceed the total by as much.
    model: int_error_attribution
    given:
      - input: ref('int_demand_errors')
        format: csv
        rows: |
          hour_start_utc,region_id,demand_mwh,trade_mwh,output_mwh,any_fuels_mwh,usual_shortfall_mwh,shortfall_variance
          2024-01-01,1,1000,0,900,900,0,0
          2024-01-01,2,1000,0,900,1000,0,0
    expect:
      format: csv
      rows: |
        region_id,output_mwh,unaccounted_mwh
        1,900,100
        2,1000,0

  - name: demand_takes_the_noise_only_of_a_day_on_which_it_bends_with_the_balance
    description: >-
      Both balances swing by 40 from hour to hour. In the first region demand does, and in the
      second the supply.
    model: int_demand_errors
    given:
      - input: ref('int_residuals')
        format: csv
        rows: |
          hour_start_utc,region_id,demand_mwh,any_demand_mwh,supply_mwh,usual_imbalance_mwh,imbalance_variance,shortfall_variance
          2024-01-01 00:00:00,1,1040,1040,1000,0,0,0
          2024-01-01 01:00:00,1,960,960,1000,0,0,0
          2024-01-01 02:00:00,1,1040,1040,1000,0,0,0
          2024-01-01 03:00:00,1,960,960,1000,0,0,0
          2024-01-01 00:00:00,2,1000,1000,960,0,0,0
          2024-01-01 01:00:00,2,1000,1000,1040,0,0,0
          2024-01-01 02:00:00,2,1000,1000,960,0,0,0
          2024-01-01 03:00:00,2,1000,1000,1040,0,0,0
    expect:
      format: csv
      rows: |
        hour_start_utc,region_id,demand_error_mwh
        2024-01-01 00:00:00,1,40
        2024-01-01 01:00:00,1,-40
        2024-01-01 02:00:00,1,40
        2024-01-01 03:00:00,1,-40
        2024-01-01 00:00:00,2,
        2024-01-01 01:00:00,2,
        2024-01-01 02:00:00,2,
        2024-01-01 03:00:00,2,

  - name: a_totals_distance_from_its_parts_is_variance_unless_a_part_is_a_guess
    description: >-
      Each generation is 100 under its region's output, and has 0.02 of its size as a report.
    model: int_variances
    given:
      - input: ref('int_first_guesses')
        format: csv
        rows: |
          hour_start_utc,region_id,series_id,field,first_guess_mwh,is_measured
          2024-01-01,1,1,generation,1000,true
          2024-01-01,2,2,generation,1000,true
      - input: ref('int_error_attribution')
        format: csv
        rows: |
          hour_start_utc,region_id,output_mwh,has_all_fuels,unaccounted_mwh,shortfall_variance,fuel_residual_variance
          2024-01-01,1,1100,true,0,0,0
          2024-01-01,2,1100,false,0,0,0
      - {input: "ref('int_series')", rows: []}
      - {input: "ref('int_tie_variances')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,expected_mwh,variance
        1,0,10020
        2,100,20

  - name: a_reported_fuel_keeps_its_sign_and_guessed_storage_does_not
    model: int_robust_weights
    given:
      - input: ref('int_variances')
        format: csv
        rows: |
          series_id,field,first_guess_mwh,is_measured,is_storage,variance
          1,fuel_generation,50,true,false,4
          2,fuel_generation,0,true,false,4
          3,fuel_generation,-50,true,true,4
          4,fuel_generation,-50,false,true,100
    expect:
      format: csv
      rows: |
        series_id,weight,lower_mwh,upper_mwh
        1,2500,0,inf
        2,2500,0,0
        3,2500,-inf,0
        4,100,-inf,inf

  - name: the_end_whose_own_total_is_off_takes_the_blame
    description: >-
      The ends differ by 500, and so do the first and its region's total. Each has 0.002 of its size
      and 0.01 x 500², and the first 500² more.
    model: int_tie_variances
    given:
      - input: ref('int_first_guesses')
        format: csv
        rows: |
          hour_start_utc,region_id,series_id,mirror_id,field,first_guess_mwh,is_measured
          2024-01-01,1,1,2,interchange,1000,true
          2024-01-01,2,2,1,interchange,-500,true
          2024-01-01,1,3,,total_interchange,500,true
    expect:
      format: csv
      rows: |
        series_id,variance
        1,252502
        2,2501
