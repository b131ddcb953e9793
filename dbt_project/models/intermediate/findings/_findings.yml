models:
  - name: int_measured_totals
    description: One row per region and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_flawed_hours
    description: One row per finding, series and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, finding]}}

  - name: int_daily_findings
    description: One row per finding, series and day.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, finding, field, equation, shift_hours]}}

  - name: int_finding_periods
    description: One row per cause and run of days.

unit_tests:
  - name: sums_stand_in_for_totals_unless_they_hold_a_guess
    model: int_measured_totals
    given:
      - input: ref('int_program_inputs')
        format: sql
        rows: |
          select hour_start_utc::timestamp as hour_start_utc,
              unnest([1, 2, 3]) as series_id, unnest([100, 60, -30]) as first_guess_mwh,
              unnest(['reported', fuel_status, 'mirrored']) as status
          from (values ('2024-01-01', 'reported'), ('2024-01-02', 'missing'))
              as days (hour_start_utc, fuel_status)
      - input: ref('int_series')
        format: sql
        rows: |
          select 1 as region_id, unnest([1, 2, 3]) as series_id,
              unnest(['demand', 'fuel_generation', 'interchange']) as field, null as fuel, null as partner
    expect:
      format: csv
      rows: |
        hour_start_utc,imbalance_mwh
        2024-01-01,10
        2024-01-02,

  - name: a_sum_that_is_off_only_by_a_wrong_total_is_no_second_finding
    description: >-
      Generation is 100 too low in region 1. Region 2's fuels are off by themselves, and region 3 is
      within its tolerance.
    model: int_flawed_hours
    given:
      - input: ref('int_measured_totals')
        format: csv
        rows: |
          region_id,demand_mwh,imbalance_mwh,fuel_residual_mwh
          1,2000,100,-100
          2,2000,0,-100
          3,2000,15,0
      - {input: "ref('int_program_inputs')", rows: []}
      - {input: "ref('int_series')", rows: []}
      - {input: "ref('int_early_reports')", rows: []}
      - {input: "ref('int_other_mixes')", rows: []}
      - {input: "ref('int_regions')", rows: []}
      - {input: "ref('shipped_fuels')", rows: []}
      - {input: "ref('int_region_hours')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,finding,size_mwh
        1,imbalance,100
        2,fuels_do_not_add_up,-100

  - name: the_imbalance_that_a_wrong_clock_causes_is_no_second_finding
    model: int_daily_findings
    given:
      - input: ref('int_clock_and_sign_faults')
        format: csv
        rows: |
          hour_start_utc,subject_id,field,direction,shift_hours,finding_mwh,hours_utc
          2024-01-01,2,demand,1,1,500,[2024-01-01]
      - input: ref('int_flawed_hours')
        format: csv
        rows: |
          hour_start_utc,finding,series_id,size_mwh
          2024-01-01 00:00:00,imbalance,1,500
          2024-01-02 00:00:00,imbalance,1,30
          2024-01-02 01:00:00,imbalance,1,-40
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field
          1,1,generation
          2,1,demand
      - {input: "ref('int_repairs')", rows: []}
      - {input: "ref('int_measured_totals')", rows: []}
    expect:
      format: csv
      rows: |
        hour_start_utc,finding,hours,total_mwh
        2024-01-01,clock_shift,1,500
        2024-01-02,imbalance,2,70

  - name: days_in_a_row_are_one_period_and_series_that_fail_together_one_cause
    model: int_finding_periods
    given:
      - input: ref('int_daily_findings')
        format: csv
        rows: |
          finding,series_id,hour_start_utc,last_hour_utc,hours
          gap,1,2024-01-01,2024-01-01 23:00:00,24
          gap,1,2024-01-02,2024-01-02 23:00:00,24
          gap,2,2024-01-01,2024-01-01 23:00:00,24
          gap,2,2024-01-02,2024-01-02 23:00:00,24
          gap,1,2024-01-04,2024-01-04 23:00:00,24
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region,fuel
          1,A,coal
          2,A,gas
      - input: ref('finding_kinds')
        format: csv
        rows: |
          finding,is_shared
          gap,true
      - {input: "ref('int_daily_values')", rows: []}
      - {input: "ref('int_factors')", rows: []}
      - {input: "ref('int_series_factors')", rows: []}
      - {input: "ref('stg_user__rules')", rows: []}
    expect:
      format: csv
      rows: |
        start_utc,end_utc,hours,fuel,series_names
        2024-01-01,2024-01-03,48,,"coal, gas"
        2024-01-04,2024-01-05,24,coal,
