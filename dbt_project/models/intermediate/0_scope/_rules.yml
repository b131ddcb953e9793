models:
  - name: int_rules
    description: One row per rule and series that it names.

  - name: int_rule_hours
    description: One row per rule, series and hour.

  - name: int_overrides
    description: One row per value and hour that the user has a rule for.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_blank_fuel_names_all_and_simulated_reports_take_no_shipped_correction
    model: int_rules
    given:
      - input: ref('stg_user__rules')
        format: csv
        rows: |
          kind,region,field,fuel
          drop,A,fuel_generation,
          flip,A,fuel_generation,gas
      - input: ref('shipped_corrections')
        format: csv
        rows: |
          correction,kind,region,field
          late_fuels,shift,A,fuel_generation
      - input: source('raw', 'loads')
        format: csv
        rows: |
          is_simulated
          true
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region,field,fuel
          1,A,fuel_generation,gas
          2,A,fuel_generation,coal
      - input: ref('int_regions')
        format: csv
        rows: |
          region
          A
    expect:
      format: csv
      rows: |
        series_id,kind
        1,drop
        2,drop
        1,flip

  - name: a_shift_follows_daylight_time_and_yields_to_the_user
    model: int_rule_hours
    given:
      - input: ref('int_rules')
        format: csv
        rows: |
          series_id,kind,is_shipped,start_utc,value,standard_time_hours,time_zone
          1,shift,true,,-3,-4,America/New_York
          1,shift,false,2024-08-01,2,,America/New_York
      - input: ref('int_hours')
        format: csv
        rows: |
          hour_start_utc
          2024-01-01
          2024-07-01
          2024-08-01
    expect:
      format: csv
      rows: |
        hour_start_utc,shift_hours
        2024-01-01,-4
        2024-07-01,-3
        2024-08-01,2

  - name: the_shorter_rule_gives_the_value
    model: int_overrides
    given:
      - input: ref('int_rule_hours')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, 1 as series_id, false as is_shipped, *
          from (values
              ('value', 5.0, null, null, 'always'),
              ('value', 7.0, timestamp '2024-01-01', timestamp '2024-01-02', 'one day'),
              ('maximum', 9.0, null, null, 'cap')
          ) as rules (kind, value, start_utc, end_utc, description)
    expect:
      format: csv
      rows: |
        given_mwh,maximum_mwh,is_pinned,override
        7,9,false,always; cap; one day
