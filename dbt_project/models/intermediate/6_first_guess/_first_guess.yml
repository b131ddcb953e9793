models:
  - name: int_fuel_hours
    description: One row per hour in which fuels are filled.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc]}}

  - name: int_gap_guesses
    description: One row per gap near a series' reports. With no valid value in reach, its guess is null.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_inactive_hours
    description: One row per hour that is no gap, as its series has not begun or has ended.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_bridged_gaps
    description: One row per gap that `robust` fills from the hours beside it.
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

  - name: int_filled_values
    description: One row per value that is reported, given or guessed.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_completed_parts
    description: One row per tie or fuel that is mirrored or set to 0.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_completed_totals
    description: One row per region and hour. A total that is known is null here.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_estimates
    description: One row per first guess that is not a report.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_first_guesses
    description: One row per value of an hour's program.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_cleaned_values
    description: One row per reported or given value.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_gap_is_interpolated_and_carried_no_further_than_its_reach
    model: int_gap_guesses
    given:
      - input: ref('int_cleaned_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_days(step) as hour_start_utc, 1 as series_id, value_mwh
          from (values (0, 100.0), (3, 400.0)) as reports (step, value_mwh)
      - input: ref('int_hours')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_days(step) as hour_start_utc
          from unnest([-1, 0, 1, 3, 17, 18]) as steps (step)
      - input: ref('int_series')
        format: sql
        rows: |
          select 1 as series_id, null as fuel, null::timestamp as start_utc, null::timestamp as end_utc
      - input: ref('int_fuel_hours')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc
    expect:
      format: csv
      rows: |
        hour_start_utc,guess_mwh
        2023-12-31,100
        2024-01-02,200
        2024-01-18,400

  - name: a_gap_with_no_other_day_is_bridged_from_the_nearest_hours
    model: int_bridged_gaps
    given:
      - input: ref('int_cleaned_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, 1 as series_id, value_mwh
          from (values (0, 900.0), (1, 100.0), (5, 500.0)) as reports (step, value_mwh)
      - input: ref('int_gap_guesses')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, 1 as series_id,
              null::double as guess_mwh
          from unnest([3, 8, 9]) as steps (step)
    expect:
      format: csv
      rows: |
        hour_start_utc,bridged_mwh
        2024-01-01 03:00:00,300
        2024-01-01 08:00:00,500

  - name: a_tie_known_from_one_end_is_mirrored
    model: int_completed_parts
    given:
      - input: ref('int_filled_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, *
          from (values (1, 50.0, 'reported'), (3, 70.0, 'reported'), (4, null, 'outlier'))
              as filled (series_id, value_mwh, status)
      - input: ref('int_series')
        format: sql
        rows: |
          select *, 'interchange' as field, null as fuel
          from (values (1, 2), (2, 1), (3, 4), (4, 3)) as ties (series_id, mirror_id)
    expect:
      format: csv
      rows: |
        series_id,value_mwh,status
        2,-50,mirrored
        4,-70,outlier

  - name: a_silent_region_generates_its_exports_and_consumes_its_imports
    model: int_completed_totals
    given:
      - input: ref('int_filled_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, 3 as series_id, 80.0 as value_mwh
      - input: ref('int_completed_parts')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, *
          from (values (1, 50.0), (2, -30.0)) as parts (series_id, value_mwh)
      - input: ref('int_series')
        format: sql
        rows: |
          select *, series_id as region_id
          from (values (1, 'interchange', false), (2, 'interchange', false), (3, 'generation', true))
              as series (series_id, field, is_generation_only)
    expect:
      format: csv
      rows: |
        region_id,inferred_demand_mwh,inferred_generation_mwh,inferred_interchange_mwh
        1,0,50,50
        2,30,0,-30
        3,0,,80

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
              if(series_id % 10 = 1, 'generation', 'fuel_generation') as field, null::integer as mirror_id
    expect:
      format: csv
      rows: |
        series_id
        13
