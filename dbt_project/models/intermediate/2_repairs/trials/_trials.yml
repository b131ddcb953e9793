models:
  - name: int_fault_candidates
    description: One row per broken day, candidate and series.
    columns:
      - name: candidate
        description: >-
          The name of a set of suspects, which is one series, all of a field, or its dead ones.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day, candidate, series_id]}}

  - name: int_repair_scores
    description: One row per broken day and candidate.
    columns:
      - name: factor
        description: >-
          The least-squares scale that mends the equation, or -1 if that is negative. Null if dead.
      - {name: break_mwh, description: The day's mean absolute departure of the equation.}
      - {name: left_share, description: The share of that which the repair leaves.}
      - name: history_gain_mwh
        description: How much nearer the repair brings the candidate to its usual values.
      - name: demand_gain_mwh
        description: The same for the region's demand, if that was derived from the candidate.
      - name: second_gain_mwh
        description: How much better the candidate's other equation fits after the repair.
      - name: implied_mean_mwh
        description: The day's mean of what the equation says that the candidate should be.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day, candidate]}}

  - name: int_chosen_repairs
    description: One row per broken day that has a cause.
    columns:
      - name: factor
        description: The median of the candidate's daily factors over the days around.
      - name: score
        description: >-
          The gain toward history less a multiple of the misfit left, both as shares of the break.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day]}}

  - name: int_faulty_hours
    description: One row per equation, series and hour to be mended.
    columns:
      - {name: total_mwh, description: The sum of the candidate's series in this hour.}
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, hour_start_utc, series_id]}}

unit_tests:
  - name: zero_blank_and_constant_are_dead_but_a_steady_fuel_may_hold_still
    model: int_fault_candidates
    given:
      - input: ref('int_break_terms')
        format: sql
        rows: |
          select 9 as owner_id, 'fuel_sum' as equation, date '2024-01-01' as utc_day, true as is_broken,
              series_id, 'fuel_generation' as field, usual_mwh, if(series_id = 1, 0, 700) as value_mwh,
              false as is_blank, false as is_borrowed
          from unnest([1, 2, 3]) as series (series_id), unnest([500, 900]) as hours (usual_mwh)
      - input: ref('int_series')
        format: sql
        rows: |
          select unnest([1, 2, 3]) as series_id, series_id = 3 as is_steady, false as follows_sun,
              ['gas', 'coal', 'nuclear'][series_id] as fuel, null as partner, false as follows_weather
    expect:
      format: csv
      rows: |
        series_id,candidate
        1,dead fuel_generation
        2,dead fuel_generation
        3,a fuel_generation nuclear
        1,all fuel_generation
        2,all fuel_generation
        3,all fuel_generation

  - name: a_candidate_is_flipped_rescaled_or_given_the_equations_value
    description: The equations imply 100 for each. A flip of -60 leaves 40 of a break of 160.
    model: int_repair_scores
    given:
      - input: ref('int_fault_candidates')
        format: csv
        rows: |
          owner_id,equation,utc_day,candidate,series_id
          1,balance,2024-01-01,a demand,1
          2,balance,2024-01-01,a demand,2
          3,balance,2024-01-01,dead demand,3
      - input: ref('int_break_terms')
        format: csv
        rows: |
          owner_id,equation,utc_day,series_id,value_mwh,excess_mwh,usual_mwh,noise_mwh
          1,balance,2024-01-01,1,-60,-160,100,1
          2,balance,2024-01-01,2,400,300,100,1
          3,balance,2024-01-01,3,0,-100,100,1
      - {input: "ref('int_break_values')", rows: []}
      - {input: "ref('int_break_days')", rows: []}
    expect:
      format: csv
      rows: |
        owner_id,factor,left_share,history_gain_mwh
        1,-1,0.25,120
        2,0.25,0,300
        3,,0,100

  - name: each_repair_needs_both_of_its_signs
    model: int_chosen_repairs
    given:
      - input: ref('int_repair_scores')
        format: sql
        rows: |
          select *, date '2024-01-01' as utc_day, 'x' as candidate, 'demand' as field, 48 as hours, false as is_steady,
              5000 as size_mwh, 10 as noise_mwh, 10 as quiet_misfit_mwh, 1000 as break_mwh, false as follows_weather,
              null::double as demand_gain_mwh, 1000 as usual_mean_mwh, 900 as least_mean_mwh, 1100 as most_mean_mwh
          from (values
              (1, 'balance', null, 0.0, 1000, 1000, null),
              (2, 'balance', null, 0.0, 1000, 9000, null),
              (3, 'balance', -1.0, 0.0, 1000, 1000, null),
              (4, 'both_ends', -1.0, 0.0, -1000, 1000, null),
              (5, 'balance', 0.1, 0.0, 1000, 1000, null),
              (6, 'balance', 0.8, 0.0, 1000, 1000, null),
              (7, 'balance', 0.1, 0.0, 1000, 1000, -1000),
              (8, 'other', null, 0.0, 1000, 1000, null),
              (9, 'other', null, 0.0, 1000, 2000, null),
              (10, 'night', null, 0.0, 1000, 1000, null)
          ) as trials (owner_id, equation, factor, left_share, history_gain_mwh, implied_mean_mwh, second_gain_mwh)
    expect:
      format: csv
      rows: |
        owner_id,repair
        1,dead_series
        3,sign_flip
        5,wrong_scale
        8,filed_as_other
        10,solar_at_night

  - name: a_repair_may_cost_noise_on_a_faulty_day_and_must_gain_on_the_day_beside_it
    model: int_faulty_hours
    given:
      - input: ref('int_chosen_repairs')
        format: csv
        rows: |
          owner_id,equation,utc_day,candidate,factor
          1,balance,2024-01-02,a demand,-1
      - input: ref('int_fault_candidates')
        format: csv
        rows: |
          owner_id,equation,utc_day,candidate,series_id
          1,balance,2024-01-02,a demand,2
      - input: ref('int_break_terms')
        format: csv
        rows: |
          owner_id,equation,series_id,utc_day,hour_start_utc,value_mwh,excess_mwh,noise_mwh
          1,balance,2,2024-01-01,2024-01-01 00:00:00,1,0,10
          1,balance,2,2024-01-02,2024-01-02 00:00:00,1,0,10
          1,balance,2,2024-01-02,2024-01-02 01:00:00,100,0,10
          1,balance,2,2024-01-03,2024-01-03 00:00:00,-100,-200,10
    expect:
      format: csv
      rows: |
        hour_start_utc
        2024-01-02 00:00:00
        2024-01-03 00:00:00
