models:
  - name: int_jumps
    description: One row per series, hour in which an outage of reporting may begin, and sign of it.
    columns:
      - name: sign
        description: A jump or a freeze of demand, or a dropout of fuels.
      - {name: first_mwh, description: The first value of the suspected outage.}
      - {name: previous_mwh, description: The last value before it.}
      - {name: step_hours, description: The hours between those two.}
      - name: forecast_mwh
        description: The operator's day-ahead forecast of demand for the first hour.
    data_tests:
      - unique_key: {arguments: {columns: [start_utc, series_id, sign]}}

  - name: int_outages
    description: One row per hour of an outage of reporting, under the series that shows it.
    columns:
      - {name: start_utc, description: The outage's first hour.}
      - name: excess_mwh
        description: The report less its median at this hour of the days before the outage.
      - {name: share, description: The report over that median.}
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_outage_values
    description: One row per value that an outage of reporting spoils.
    columns:
      - name: status
        description: >-
          The fault, which is zero_run for a zero, stuck in a freeze, and otherwise outlier.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_steep_step_of_demand_or_several_fuels_at_zero_may_begin_an_outage
    description: Demand 20 falls by only 30%, and fuel 41 may be one plant that tripped.
    model: int_jumps
    given:
      - input: ref('int_limited_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(unnest([0, 1])) as hour_start_utc, series_id,
              unnest(mwh) as value_mwh, value_mwh as unlimited_mwh, false as is_trusted
          from (values (10, [1000, 300]), (20, [1000, 700]), (31, [400, 0]), (32, [300, 0]), (41, [700, 0]))
              as reports (series_id, mwh)
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field
          10,1,demand
          20,2,demand
          31,3,fuel_generation
          32,3,fuel_generation
          41,4,fuel_generation
      - {input: "source('raw', 'demand_forecasts')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,sign,previous_mwh,first_mwh
        10,jump,1000,300
        31,dropout,400,0

  - name: an_outage_ends_with_a_jump_and_a_blackout_by_degrees
    description: >-
      Both demands fall from their usual 1,000 to 200. The first jumps back, and the second climbs.
    model: int_outages
    given:
      - input: ref('int_jumps')
        format: csv
        rows: |
          start_utc,series_id,sign,first_mwh,previous_mwh,step_hours
          2024-01-02,1,jump,200,1000,1
          2024-01-02,2,jump,200,1000,1
      - input: ref('int_limited_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(unnest([0, 1, 2, 24, 25, 26])) as hour_start_utc, series_id,
              unnest([1000, 1000, 1000] || mwh) as value_mwh, value_mwh as unlimited_mwh, false as is_trusted
          from (values (1, [200, 250, 1000]), (2, [200, 450, 650])) as reports (series_id, mwh)
    expect:
      format: csv
      rows: |
        hour_start_utc,series_id,excess_mwh
        2024-01-02 00:00:00,1,-800
        2024-01-02 01:00:00,1,-750

  - name: an_outage_takes_generation_along_only_if_it_fell_with_demand
    description: >-
      Both demands fall by 800. Generation 11 falls as far, and generation 21 by under half of that.
    model: int_outage_values
    given:
      - input: ref('int_outages')
        format: csv
        rows: |
          hour_start_utc,start_utc,region_id,series_id,sign,excess_mwh,share
          2024-01-02,2024-01-02,1,10,jump,-800,0.2
          2024-01-02,2024-01-02,2,20,jump,-800,0.2
      - input: ref('int_limited_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_days(unnest([0, 1])) as hour_start_utc, series_id,
              unnest([1000, mwh]) as value_mwh, value_mwh as unlimited_mwh, false as is_trusted
          from (values (10, 200), (11, 200), (20, 200), (21, 700)) as reports (series_id, mwh)
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field
          10,1,demand
          11,1,generation
          20,2,demand
          21,2,generation
    expect:
      format: csv
      rows: |
        series_id,status
        10,outlier
        11,outlier
        20,outlier
