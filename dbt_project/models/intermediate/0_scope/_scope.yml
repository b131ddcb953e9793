models:
  - name: int_given_series
    description: One row per reported series, and per rule that gives a series a value.

  - name: int_regions
    description: One row per region.
    data_tests:
      - unique_key: {arguments: {columns: [region]}}

  - name: int_stand_in_fuels
    description: One row per region, stand-in fuel and period.
    data_tests:
      - unique_key: {arguments: {columns: [region, fuel, start_utc]}}

  - name: int_series_ids
    description: One row per series that the warehouse has ever needed.
    data_tests:
      - unique_key: {arguments: {columns: [region, field, fuel, partner]}}

  - name: int_series
    description: One row per series.
    data_tests:
      - unique_key: {arguments: {columns: [series_id]}}

  - name: int_rules
    description: One row per rule and series that it names.

  - name: int_hours
    description: One row per covered hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc]}}

  - name: int_rule_hours
    description: One row per rule, series and hour.

  - name: int_overrides
    description: One row per value and hour that the user has a rule for.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_reports
    description: One row per report.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_early_reports
    description: One row per early report.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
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
