models:
  - name: int_corrections
    description: One row per value that a correction or the user changes.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_corrected_values
    description: One row per value that enters an equation.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_daily_values
    description: One row per series and day, at the day's first hour.
    columns:
      - name: highest_but_spikes_mwh
        description: The day's fourth highest value, which a short spike cannot raise.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_protected_values
    description: One row per value that no repair may touch.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_value_is_moved_then_reduced_then_flipped
    description: >-
      Series 1 takes the reports of the hour before, so it is -(100 - 30 - 20). Series 2 has no
      report to take. The user's value for series 3 outranks its drop. A shipped subtraction stops
      at 0, and a shipped flip waits for evidence.
    model: int_corrections
    given:
      - input: ref('int_rule_hours')
        format: csv
        rows: |
          hour_start_utc,region_id,series_id,kind,is_shipped,shift_hours,direction,other_series_id,times,subtracted_mwh,description
          2024-01-01 01:00:00,9,1,shift,false,1,1,,,,
          2024-01-01 01:00:00,9,1,flip,false,0,-1,,,,
          2024-01-01 01:00:00,9,1,subtract,false,0,1,2,1,,
          2024-01-01 01:00:00,9,1,subtract,false,0,1,3,1,,
          2024-01-01 00:00:00,9,2,shift,false,1,1,,,,
          2024-01-01 00:00:00,9,3,drop,false,0,1,,,,
          2024-01-01 00:00:00,9,4,subtract,true,0,1,,,50,too high
          2024-01-01 00:00:00,9,1,flip,true,0,-1,,,,wrong sign
      - input: ref('int_reports')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,1,100
          2024-01-01,2,30
          2024-01-01,3,20
          2024-01-01,4,40
      - input: ref('int_series')
        format: sql
        rows: |
          select unnest([1, 2, 3, 4]) as series_id, 9 as region_id, 'fuel_generation' as field
      - input: ref('int_overrides')
        format: csv
        rows: |
          hour_start_utc,series_id,given_mwh
          2024-01-01,3,25
    expect:
      format: csv
      rows: |
        series_id,value_mwh,status
        1,-50,corrected
        2,,missing
        3,25,overridden
        4,0,corrected

  - name: a_tie_with_no_report_borrows_its_other_end
    model: int_corrected_values
    given:
      - input: ref('int_reports')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,1,50
          2024-01-01,3,70
          2024-01-01,4,60
      - input: ref('int_corrections')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,4,-60
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,mirror_id
          1,2
          2,1
          3,4
          4,3
    expect:
      format: csv
      rows: |
        series_id,value_mwh,is_borrowed,disagreement_mwh
        1,50,false,
        2,-50,true,
        3,70,false,10
        4,-60,false,10

  - name: a_days_high_leaves_out_three_hours_of_spikes
    model: int_daily_values
    given:
      - input: ref('int_corrected_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(unnest(range(5))) as hour_start_utc, 1 as series_id,
              unnest([10, 900, 20, 800, 700]) as value_mwh
    expect:
      format: csv
      rows: |
        lowest_mwh,highest_mwh,highest_but_spikes_mwh
        10,900,20

  - name: a_pin_or_a_drop_protects_a_value_and_a_weight_does_not
    model: int_protected_values
    given:
      - input: ref('int_rule_hours')
        format: csv
        rows: |
          series_id,kind,is_shipped
          1,pin,false
          2,weight,false
          3,shift,true
      - input: ref('int_corrections')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,4,
          2024-01-01,5,10
    expect:
      format: csv
      rows: |
        series_id
        1
        4
