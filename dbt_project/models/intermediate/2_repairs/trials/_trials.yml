models:
  - name: int_fault_candidates
    description: One row per broken day, candidate and series.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day, candidate, series_id]}}

  - name: int_repair_scores
    description: One row per broken day and candidate.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day, candidate]}}

  - name: int_chosen_repairs
    description: One row per broken day that has a cause.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day]}}

  - name: int_faulty_hours
    description: One row per equation, series and hour to be mended.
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
              ['gas', 'coal', 'nuclear'][series_id] as fuel, null as partner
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

  - name: each_repair_needs_both_of_its_signs
    model: int_chosen_repairs
    given:
      - input: ref('int_repair_scores')
        format: sql
        rows: |
          select *, date '2024-01-01' as utc_day, 'x' as candidate, 'demand' as field, 48 as hours, false as is_steady,
              5000 as size_mwh, 10 as noise_mwh, 10 as quiet_misfit_mwh, 1000 as break_mwh,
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
