models:
  - name: int_clock_and_sign_faults
    description: One row per series, day and move that is applied or is a finding.
    columns:
      - {name: hour_start_utc, description: The first hour of the day that the move affects.}
      - {name: is_applied, description: Whether the values are moved.}
      - name: finding_mwh
        description: The energy that the move shifts or flips in the day. Null if it is no finding.
      - {name: hours_utc, description: Every hour of the day that it affects.}
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, move]}}

  - name: int_realigned
    description: One row per value that is not used as reported.
    columns:
      - {name: correction, description: The dated correction that moved the value.}
      - name: repair
        description: For a move that no correction names, clock_shift or sign_flip.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_candidate_moves
    description: One row per move, and value that it would shift or flip.
    columns:
      - name: move
        description: The name of a dated correction, or else the field and its shift in hours.
      - name: direction
        description: >-
          -1 for a flip, and otherwise 1.
      - name: penalty
        description: >-
          The misfit that the move must remove to be believed. Negative for a verified correction.
      - name: subject_id
        description: The series that a finding would name, or the region for all its fuels.
      - name: equation
        description: Night if only the sun asks for the move, and otherwise null.
      - name: total_mwh
        description: >-
          The energy that it moves in the day. Null if it is dated or carried from an earlier day.
      - name: move_bit
        description: The power of two that stands for the move in its region's trials of the day.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, move]}}

  - name: int_move_trials
    description: One row per region, day and combination of its moves.
    columns:
      - name: trial
        description: >-
          The sum of the move_bit of the moves that are made. 0 leaves the reports as they are.
      - name: misfit
        description: >-
          The logs of each equation's variance and mean square, summed, plus a term for the sun.
          Null if nothing can judge the day.
    data_tests:
      - unique_key: {arguments: {columns: [region_id, utc_day, trial]}}

unit_tests:
  - name: a_move_is_applied_only_if_it_beats_its_penalty_and_its_rival
    description: >-
      Against a penalty of 1, the move of region 1 removes 4 and is applied, that of region 2
      removes 0.8 and is only a finding, and that of region 3 removes nothing. Region 4 has two as
      good.
    model: int_clock_and_sign_faults
    given:
      - input: ref('int_candidate_moves')
        format: csv
        rows: |
          hour_start_utc,utc_day,region_id,series_id,move,move_bit,penalty,total_mwh
          2024-01-01,2024-01-01,1,1,demand 1,1,1,500
          2024-01-01,2024-01-01,2,2,demand 1,1,1,500
          2024-01-01,2024-01-01,3,3,demand 1,1,1,500
          2024-01-01,2024-01-01,4,4,demand 1,1,1,500
          2024-01-01,2024-01-01,4,5,generation -1,2,1,500
      - input: ref('int_move_trials')
        format: sql
        rows: |
          select date '2024-01-01' as utc_day, region_id, unnest(range(len(misfits))) as trial,
              unnest(misfits) as misfit
          from (values (1, [5, 1]), (2, [5, 4.2]), (3, [5, 5]), (4, [5, 1, 1, 5])) as trials (region_id, misfits)
      - input: ref('int_series')
        format: sql
        rows: |
          select unnest([1, 2, 3, 4, 5]) as series_id, least(series_id, 4) as region_id,
              'demand' as field, false as follows_sun
    expect:
      format: csv
      rows: |
        series_id,is_applied
        1,true
        2,false
        4,false
        5,false

  - name: a_shift_moves_a_rejection_too_and_spares_the_users_value
    model: int_realigned
    given:
      - input: ref('int_clock_and_sign_faults')
        format: sql
        rows: |
          select timestamp '2024-01-01 01:00' as hour_start_utc, [hour_start_utc] as hours_utc,
              unnest([1, 2, 3]) as series_id, 1 as shift_hours, 1 as direction, true as is_applied,
              null::varchar as correction
      - input: ref('int_reports')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,1,100
          2024-01-01,2,9000
          2024-01-01,3,300
      - input: ref('int_screened')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,status
          2024-01-01 00:00:00,2,,outlier
          2024-01-01 01:00:00,3,7,overridden
    expect:
      format: csv
      rows: |
        hour_start_utc,series_id,value_mwh,status
        2024-01-01 01:00:00,1,100,repaired
        2024-01-01 00:00:00,2,,outlier
        2024-01-01 01:00:00,2,,outlier
        2024-01-01 01:00:00,3,7,overridden

  - name: the_best_lasting_shift_is_tried_and_carried_two_days_on
    description: Series 2 fits on two days, which is too few.
    model: int_candidate_moves
    given:
      - input: ref('int_shift_scores')
        format: sql
        rows: |
          select series_id, 'demand' as field, date '2024-01-01' + unnest(range(days))::integer as utc_day,
              shift_hours, left_share, 500 as total_mwh, 0 as second_gain
          from (values (1, 3, 1, 0.2), (1, 3, 2, 0.1), (2, 2, 1, 0.1))
              as scores (series_id, days, shift_hours, left_share)
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field
          1,8,demand
          2,9,demand
      - input: ref('int_hours')
        format: csv
        rows: |
          hour_start_utc
          2024-01-02
          2024-01-05
          2024-01-06
      - {input: "ref('int_sun_offsets')", rows: []}
      - {input: "ref('int_implied_values')", rows: []}
      - {input: "ref('int_rule_hours')", rows: []}
      - {input: "ref('int_protected_values')", rows: []}
    expect:
      format: csv
      rows: |
        utc_day,series_id,shift_hours,total_mwh
        2024-01-02,1,2,500
        2024-01-05,1,2,

  - name: a_steady_flip_shows_in_the_mean_square
    description: >-
      Both ends report 10, so the misfit is ln(100) + ln(100 + 20²). The flip leaves 2 ln(100).
    model: int_move_trials
    given:
      - input: ref('int_candidate_moves')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(unnest(range(12))) as hour_start_utc,
              date '2024-01-01' as utc_day, 1 as region_id, 1 as series_id, 1 as move_bit,
              0 as shift_hours, -1 as direction
      - input: ref('int_reports')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, unnest([1, 2]) as series_id,
              10 as value_mwh
          from range(12) as steps (step)
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field,mirror_id
          1,1,interchange,2
          2,2,interchange,1
      - {input: "ref('int_screened')", rows: []}
      - {input: "ref('int_sun_offsets')", rows: []}
    expect:
      format: csv
      rows: |
        trial,misfit
        0,10.819778
        1,9.21034
