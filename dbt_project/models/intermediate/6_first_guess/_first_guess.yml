models:
  - name: int_filled_values
    description: One row per gap that is filled, and per rejected report.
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
  - name: an_early_report_beats_a_forecast_and_that_a_carried_value
    description: Series 4 has ended, so it is not filled.
    model: int_filled_values
    given:
      - input: ref('int_cleaned_values')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,status
          2024-01-01,3,,outlier
      - input: ref('int_gap_guesses')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([1, 2, 3, 4]) as series_id, 10 as guess_mwh
      - input: ref('int_extrapolated_values')
        format: csv
        rows: |
          hour_start_utc,series_id,forecast_mwh
          2024-01-01,1,20
          2024-01-01,2,20
      - input: ref('int_early_values')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,1,30
      - input: ref('int_inactive_hours')
        format: csv
        rows: |
          hour_start_utc,series_id
          2024-01-01,4
    expect:
      format: csv
      rows: |
        series_id,value_mwh,status
        1,30,early
        2,20,missing
        3,10,outlier

  - name: a_tie_known_from_one_end_is_mirrored
    model: int_completed_parts
    given:
      - input: ref('int_cleaned_values')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,status
          2024-01-01,1,50,reported
          2024-01-01,3,70,reported
          2024-01-01,4,,outlier
      - input: ref('int_filled_values')
        rows: [{hour_start_utc: 2024-01-01, series_id: 4, status: outlier}]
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
      - input: ref('int_cleaned_values')
        rows: [{hour_start_utc: 2024-01-01, series_id: 3, value_mwh: 80}]
      - {input: "ref('int_filled_values')", rows: []}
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

  - name: stand_in_fuels_share_generation_only_in_an_hour_that_has_fuels
    model: int_estimates
    given:
      - {input: "ref('int_daily_values')", rows: []}
      - input: ref('int_completed_totals')
        format: csv
        rows: |
          hour_start_utc,region_id,unexplained_generation_mwh,has_fuels
          2024-01-01,1,100,false
          2024-01-02,1,200,false
          2024-01-02,9,,true
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,region,fuel
          2,1,A,hydro
          3,1,A,gas
      - input: ref('int_stand_in_fuels')
        format: csv
        rows: |
          region,fuel,share
          A,hydro,0.75
          A,gas,0.25
      - {input: "ref('int_filled_values')", rows: []}
      - {input: "ref('int_completed_parts')", rows: []}
    expect:
      format: csv
      rows: |
        hour_start_utc,series_id,value_mwh,status
        2024-01-02,2,150,inferred
        2024-01-02,3,50,inferred

  - name: an_estimate_replaces_a_rejected_report_and_is_not_measured
    model: int_first_guesses
    given:
      - input: ref('int_reports')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([1, 2, 3]) as series_id, 100 as value_mwh
      - input: ref('int_realigned')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,status
          2024-01-01,2,-100,repaired
          2024-01-01,3,,outlier
      - input: ref('int_estimates')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,status
          2024-01-01,3,40,outlier
      - input: ref('int_series')
        format: csv
        rows: |
          series_id
          1
          2
          3
    expect:
      format: csv
      rows: |
        series_id,reported_mwh,first_guess_mwh,is_measured
        1,100,100,true
        2,100,-100,true
        3,100,40,false
