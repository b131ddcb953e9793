models:
  - name: int_measured_totals
    description: One row per region and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

  - name: int_flawed_hours
    description: One row per finding, series and hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id, finding]}}

  - name: int_sun_offsets
    description: One row per region and day on which its solar output is off the sun.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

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

