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
