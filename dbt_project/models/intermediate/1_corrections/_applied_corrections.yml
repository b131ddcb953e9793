unit_tests:
  - name: a_shipped_shift_is_applied_only_where_it_fits_over_five_days
    description: >-
      In region 1 the shift fits worse on the day, 2 against 1, but better with the next day, 3
      against 6. In region 2 it fits worse. The user's two subtractions need no trial.
    model: int_applied_corrections
    given:
      - input: ref('int_correction_trials')
        format: csv
        rows: |
          utc_day,region_id,trial,misfit
          2024-01-01,1,0,1
          2024-01-01,1,1,2
          2024-01-02,1,0,5
          2024-01-02,1,1,1
          2024-01-01,2,0,1
          2024-01-01,2,1,2
      - input: ref('int_due_corrections')
        format: csv
        rows: |
          hour_start_utc,series_id,region_id,kind,is_shipped,trial_bit,shift_hours,other_series_id
          2024-01-01,1,1,shift,true,1,-3,
          2024-01-01,2,2,shift,true,1,-3,
          2024-01-01,3,2,subtract,false,,0,4
          2024-01-01,3,2,subtract,false,,0,5
      - input: ref('int_reports')
        rows: []
      - input: ref('int_series')
        rows: []
    expect:
      format: csv
      rows: |
        series_id,shift_hours,subtracted_series_ids
        1,-3,
        3,0,"[4, 5]"

  - name: a_value_is_moved_then_reduced_then_flipped
    description: >-
      Series 1 takes the reports of the hour before, so it is -(100 - 30 - 20). Series 2 has no
      report to take. The user's value for series 3 outranks its drop.
    model: int_corrections
    given:
      - input: ref('int_applied_corrections')
        format: csv
        rows: |
          hour_start_utc,series_id,shift_hours,direction,is_dropped,subtracted_series_ids
          2024-01-01 01:00:00,1,1,-1,false,"[2, 3]"
          2024-01-01 00:00:00,2,1,1,false,
          2024-01-01 00:00:00,3,0,1,true,
      - input: ref('int_reports')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,1,100
          2024-01-01,2,30
          2024-01-01,3,20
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
