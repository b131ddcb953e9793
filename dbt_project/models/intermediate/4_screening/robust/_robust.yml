models:
  - name: int_lagged_values
    description: One row per value within its limits.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_usual_values
    description: One row per series and day.
    columns:
      - {name: low_mwh, description: The median of the daily lower quartiles of the days around.}
      - {name: high_mwh, description: The same for the upper quartiles.}
      - name: usually_varies
        description: >-
          Whether the series often changes from hour to hour, so that a constant run is odd.
      - name: usually_repeats
        description: Whether it nearly always repeats the day before, as a schedule does.
      - {name: region_size_mwh, description: The usual size of the region's largest series.}
    data_tests:
      - unique_key: {arguments: {columns: [series_id, utc_day]}}

  - name: int_anomalies
    description: One row per value that looks wrong.
    columns:
      - name: fault
        description: What it looks like, which is zero_run, outlier, stuck or repeated.
      - name: excess_mwh
        description: How far the value lies outside its usual range, with its sign.
      - name: is_abrupt
        description: >-
          Whether demand or a steady fuel steps out and back sooner than a real event would.
      - {name: is_certain, description: Whether it is rejected whatever the equations say.}
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_anomaly_checks
    description: One row per anomaly and equation that can judge it.
    columns:
      - name: is_derived
        description: >-
          Whether the equation usually holds to rounding, as one term is computed from the others.
      - {name: unusual_mwh, description: The residual less the middle of its usual range.}
      - name: too_high_mwh
        description: How much too high the equation says that the value is. 0 if it fits as usual.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, equation]}}

  - name: int_robust_rejections
    description: One row per value that `robust` rejects.
    columns:
      - name: status
        description: The fault. Of several, repeated comes first, then stuck, zero_run and outlier.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_neighbour_across_a_gap_is_unknown
    model: int_lagged_values
    given:
      - input: ref('int_limited_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, 1 as series_id,
              false as is_trusted, 'reported' as status, step as value_mwh
          from unnest([0, 1, 3]) as steps (step)
    expect:
      format: csv
      rows: |
        value_mwh,previous_mwh,next_mwh
        0,,1
        1,0,
        3,,

  - name: one_bad_day_does_not_move_the_usual_range
    model: int_usual_values
    given:
      - input: ref('int_lagged_values')
        format: csv
        rows: |
          series_id,utc_day,value_mwh,previous_mwh
          1,2024-01-01,100,90
          1,2024-01-02,200,90
          1,2024-01-03,9000,9000
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id
          1,1
    expect:
      format: csv
      rows: |
        utc_day,low_mwh,high_mwh,usually_varies
        2024-01-01,200,200,true
        2024-01-02,200,200,true
        2024-01-03,200,200,true

  - name: each_kind_of_anomaly_has_its_sign
    model: int_anomalies
    given:
      - input: ref('int_lagged_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, date '2024-01-01' as utc_day,
              series_id, false as is_trusted, [0, 9000, 950, 950 + step, 950 + step][series_id] as value_mwh,
              if(series_id = 3, 950, 900) as previous_mwh, previous_mwh as next_mwh,
              if(series_id = 4, value_mwh, 1) as day_before_mwh
          from range(8) as steps (step), range(1, 6) as series (series_id)
          where step = 0 or series_id > 2
      - input: ref('int_usual_values')
        format: sql
        rows: |
          select unnest([1, 2, 3, 4, 5]) as series_id, date '2024-01-01' as utc_day, 9 as region_id,
              'fuel_generation' as field, 900 as low_mwh, 1100 as high_mwh, 200 as spread_mwh,
              2000 as region_size_mwh, true as usually_varies, false as usually_repeats, false as is_steady
      - {input: "source('raw', 'demand_forecasts')", rows: []}
      - {input: "ref('int_series')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,fault
        1,zero_run
        2,outlier
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        3,stuck
        4,repeated
        4,repeated
        4,repeated
        4,repeated
        4,repeated
        4,repeated
        4,repeated
        4,repeated

  - name: an_equation_accuses_past_its_usual_residual_and_one_that_always_holds_is_derived
    description: >-
      The ends of the tie usually differ by 20, and now by 520. The fuel always equals generation.
    model: int_anomaly_checks
    given:
      - input: ref('int_anomalies')
        format: csv
        rows: |
          hour_start_utc,series_id,region_id,field,region_size_mwh
          2024-01-03,1,1,interchange,1000
          2024-01-03,4,3,fuel_generation,1000
      - input: ref('int_lagged_values')
        format: sql
        rows: |
          select day::timestamp as hour_start_utc, unnest([1, 2, 3, 4]) as series_id,
              unnest([mwh, -80, mwh, mwh]) as value_mwh
          from (values ('2024-01-01', 100), ('2024-01-02', 100), ('2024-01-03', 600)) as days (day, mwh)
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field,mirror_id
          1,1,interchange,2
          2,2,interchange,1
          3,3,generation,
          4,3,fuel_generation,
      - input: ref('equation_terms')
        format: csv
        rows: |
          equation,field,direction
          both_ends,interchange,1
          fuel_sum,fuel_generation,-1
    expect:
      format: csv
      rows: |
        series_id,equation,too_high_mwh,is_derived
        1,both_ends,500,false
        4,fuel_sum,0,true

  - name: an_outlier_is_rejected_if_an_equation_accuses_it_or_no_independent_one_vouches
    description: >-
      All four are abrupt. The equation of 3 is off the other way, and that of 4 holds by
      construction. Series 5 is in an outage.
    model: int_robust_rejections
    given:
      - input: ref('int_anomalies')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([1, 2, 3, 4]) as series_id,
              series_id as region_id, 'fuel_generation' as field, 'outlier' as fault, 900 as excess_mwh,
              1000 as region_size_mwh, false as is_certain, true as is_abrupt
      - input: ref('int_anomaly_checks')
        format: csv
        rows: |
          hour_start_utc,series_id,too_high_mwh,is_derived
          2024-01-01,1,0,false
          2024-01-01,2,850,false
          2024-01-01,3,-850,false
          2024-01-01,4,0,true
      - input: ref('int_outage_values')
        format: csv
        rows: |
          hour_start_utc,series_id,status
          2024-01-01,5,zero_run
      - {input: "ref('int_lagged_values')", rows: []}
      - {input: "ref('int_series')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,status
        2,outlier
        4,outlier
        5,zero_run
