models:
  - name: int_implied_values
    description: One row per total, tie, negative fuel or sum of fuels, and hour.
    columns:
      - name: first_implied_mwh
        description: >-
          What the balance implies for a total, the other end for a tie, and generation for fuels.
          If that is unknown, the second.
      - {name: second_implied_mwh, description: What the value's other equation implies.}
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, field]}}

  - name: int_shift_scores
    description: One row per misfitting value, day and move. A move of 0 hours is a flip.
    columns:
      - {name: shift_hours, description: How many hours later the reports are placed.}
      - name: left_share
        description: >-
          The variance of the residuals after the move over that before it. A flip is judged by the
          mean square.
      - name: second_gain
        description: How much of the second equation's variance the move removes, in MWh².
      - {name: total_mwh, description: The day's sum of the absolute changes that the move makes.}
    data_tests:
      - unique_key: {arguments: {columns: [series_id, field, utc_day, shift_hours]}}

  - name: int_sun_offsets
    description: One row per region and day with enough solar output to time it.
    columns:
      - name: late_hours
        description: >-
          How long after solar noon the middle of the output lies, as a median of the days around.
      - {name: day_count, description: How many days that median rests on.}
    data_tests:
      - unique_key: {arguments: {columns: [region_id, utc_day]}}

unit_tests:
  - name: each_total_is_implied_by_the_balance_and_by_its_parts
    description: Demand and trade exceed generation by 20. There are no ties.
    model: int_implied_values
    given:
      - input: ref('int_reports')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,1,100
          2024-01-01,2,90
          2024-01-01,3,30
          2024-01-01,4,105
      - {input: "ref('int_screened')", rows: []}
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field,fuel
          1,1,generation,
          2,1,demand,
          3,1,total_interchange,
          4,1,fuel_generation,gas
    expect:
      format: csv
      rows: |
        series_id,field,value_mwh,first_implied_mwh,second_implied_mwh
        1,generation,100,120,105
        2,demand,90,70,
        3,total_interchange,30,10,
        1,fuel_generation,105,100,120

  - name: a_flow_of_the_wrong_sign_is_tried_flipped_and_a_positive_demand_is_not
    description: >-
      The tie misses by 160, and by 40 once it is flipped, which leaves a 16th of the mean square.
    model: int_shift_scores
    given:
      - input: ref('int_implied_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, unnest([1, 2]) as series_id,
              unnest(['interchange', 'demand']) as field, 100 as value_mwh, -60 as first_implied_mwh,
              null::double as second_implied_mwh
          from range(12) as steps (step)
    expect:
      format: csv
      rows: |
        series_id,shift_hours,left_share,total_mwh
        1,0,0.0625,2400

  - name: dawn_and_dusk_set_the_middle_of_the_day_whatever_the_cloud
    description: >-
      Output runs from 10:00 to 18:00 at Greenwich, so its middle is 14:00. At the equinox the sun
      is 0.1255 hours behind the clock.
    model: int_sun_offsets
    given:
      - input: ref('int_reports')
        format: sql
        rows: |
          select timestamp '2024-03-20' + to_hours(step) as hour_start_utc, 1 as series_id,
              case when step % 24 between 10 and 13 then 500 when step % 24 between 14 and 17 then 100 else 0 end
                  as value_mwh
          from range(72) as steps (step)
      - {input: "ref('int_screened')", rows: []}
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,region,follows_sun
          1,1,A,true
      - input: ref('int_regions')
        format: csv
        rows: |
          region,longitude,latitude
          A,0,40
    expect:
      format: csv
      rows: |
        utc_day,late_hours
        2024-03-20,1.8745
        2024-03-21,1.8745
        2024-03-22,1.8745
