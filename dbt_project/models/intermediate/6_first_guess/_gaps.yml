models:
  - name: int_gap_guesses
    description: One row per gap near a series' reports. With no valid value in reach, its guess is null.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_inactive_hours
    description: One row per hour that is no gap, as its series has not begun or has ended.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_guess_lookups
    description: One row per hour that is carried forward, and each day in reach that has that hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, days]}}

  - name: int_regression_adjustments
    description: One row per guess that what has arrived moves.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_extrapolated_values
    description: One row per gap that `robust` forecasts.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_gap_is_interpolated_and_carried_no_further_than_its_reach
    model: int_gap_guesses
    given:
      - input: ref('int_cleaned_values')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,1,100
          2024-01-04,1,400
      - input: ref('int_hours')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_days(unnest([-1, 0, 1, 3, 17, 18])) as hour_start_utc
      - input: ref('int_series')
        format: csv
        rows: |
          series_id
          1
    expect:
      format: csv
      rows: |
        hour_start_utc,guess_mwh
        2023-12-31,100
        2024-01-02,200
        2024-01-18,400

  - name: a_gap_with_no_other_day_is_bridged_from_the_nearest_hours
    model: int_gap_guesses
    given:
      - input: ref('int_cleaned_values')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01 00:00:00,1,900
          2024-01-01 01:00:00,1,100
          2024-01-01 05:00:00,1,500
      - input: ref('int_hours')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(unnest([3, 8, 9])) as hour_start_utc
      - input: ref('int_series')
        format: csv
        rows: |
          series_id
          1
    expect:
      format: csv
      rows: |
        hour_start_utc,guess_mwh
        2024-01-01 03:00:00,300
        2024-01-01 08:00:00,500
        2024-01-01 09:00:00,

  - name: a_fuel_has_ended_if_its_sum_holds_without_it
    model: int_inactive_hours
    given:
      - input: ref('int_gap_guesses')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([13, 23]) as series_id, 300.0 as guess_mwh,
              true as is_carried_forward, false as is_carried_back
      - input: ref('int_cleaned_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([11, 12, 21, 22]) as series_id,
              unnest([700, 700, 1000, 700]) as value_mwh
      - input: ref('int_series')
        format: sql
        rows: |
          select unnest([11, 12, 13, 21, 22, 23]) as series_id, series_id // 10 as region_id,
              if(series_id % 10 = 1, 'generation', 'fuel_generation') as field, null::integer as mirror_id,
              null::varchar as fuel, null::varchar as split_from, false as is_storage
      - {input: "ref('int_daily_values')", rows: []}
    expect:
      format: csv
      rows: |
        series_id
        13

  - name: demand_moves_a_fuel_that_follows_load_and_no_other
    description: >-
      With every threshold at 1, the slope of 4 / (2 + 1) shrinks by 3 / (3 + 1) to 1. Demand is 8
      above its mean.
    model: int_regression_adjustments
    overrides: {macros: {constant: 1}}
    given:
      - input: ref('int_guess_lookups')
        format: sql
        rows: |
          select unnest([2, 3]) as series_id, timestamp '2024-01-04' as hour_start_utc, days,
              hour_start_utc - to_days(days) as earlier_hour_utc, value_mwh
          from (values (3, 48), (2, 50), (1, 52)) as lookups (days, value_mwh)
      - input: ref('int_cleaned_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_days(unnest(range(4))) as hour_start_utc, 1 as series_id,
              unnest([99, 100, 101, 108]) as value_mwh
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field,fuel,follows_load
          1,1,demand,,false
          2,1,fuel_generation,gas,true
          3,1,fuel_generation,nuclear,false
      - {input: "ref('int_early_values')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,move_mwh
        2,8

  - name: the_last_departure_fades_unless_the_fuel_is_steady
    description: The last report was 20 above its mean, and the mean of the next hour is 200.
    model: int_extrapolated_values
    given:
      - input: ref('int_guess_lookups')
        format: sql
        rows: |
          select unnest([1, 2]) as series_id, timestamp '2024-01-02' + to_hours(step) as hour_start_utc, days, value_mwh
          from (values (0, 0, 120), (0, 1, 100), (1, 1, 200)) as lookups (step, days, value_mwh)
      - input: ref('int_gap_guesses')
        format: csv
        rows: |
          hour_start_utc,series_id,is_carried_forward,is_carried_back
          2024-01-02 01:00:00,1,true,false
          2024-01-02 01:00:00,2,true,false
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,is_steady
          1,false
          2,true
      - {input: "ref('int_regression_adjustments')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,forecast_mwh
        1,219
        2,220
