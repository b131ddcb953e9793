# "The chosen period" is set by the session variables period_start and period_end: docs/report.md.
models:
  - name: hourly_imbalances
    description: >-
      One row per hour, region and stage: how far the values are from each law. Null where a value
      is missing, or the region has no fuels or no ties.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, stage]}}
    columns:
      - {name: stage, description: "reported, first_guess or reconciled."}
      - {name: energy_imbalance_mwh, description: Demand plus total interchange less generation.}
      - {name: fuel_imbalance_mwh, description: The sum of the fuels less generation.}
      - {name: tie_imbalance_mwh, description: The sum of the ties less total interchange.}

  - name: adjustment_percentiles
    description: >-
      One row per series of a region that is not foreign: the 10th, 50th and 90th percentiles of its
      absolute adjustment in the chosen period, in MWh and as a share of scale_mwh.
    data_tests:
      - unique_key: {arguments: {columns: [region, field, fuel, partner]}}
    columns:
      - {name: hours, description: The hours in which the series was reconciled.}
      - {name: has_demand, description: False for a region that only generates.}
      - {name: scale_mwh, description: "The region's median demand, or without one its mean generation."}

  - name: weekly_percentiles
    description: >-
      One row per week of the chosen period and series: the 10th, 50th and 90th percentiles of its
      reported and reconciled values, weights and signed adjustments.
    data_tests:
      - unique_key: {arguments: {columns: [week, region, field, fuel, partner]}}
    columns:
      - {name: week, description: "The Monday that begins the week, in UTC."}
      - {name: hours, description: The week's hours that lie in the period and have this series.}

  - name: day_night_carbon
    description: >-
      One row per interconnection, season and time of day: the carbon consumed in the chosen period,
      without foreign regions.
    data_tests:
      - unique_key: {arguments: {columns: [interconnection, season, time_of_day]}}
    columns:
      - {name: season, description: "Dec-Feb, Mar-May, Jun-Aug or Sep-Nov."}
      - {name: time_of_day, description: "day is 06:00 to 18:00 on each region's clocks; the rest is night."}
      - {name: hours, description: The most hours that any one of its regions has.}
      - {name: consumed_kg_per_mwh, description: Total mass over total demand.}

  - name: int_daily_measures
    description: One row per whole UTC day, region, measure, fuel and station.

  - name: year_comparison
    description: >-
      One row per day of the compared year within the chosen period, region, measure, fuel and
      station. The session variable compared_year defaults to the period's last year that has at
      least half the hours of its fullest, and the list baseline_years to the four years before.
    data_tests:
      - unique_key: {arguments: {columns: [day, region, measure, fuel, station]}}
    columns:
      - {name: region, description: Null for a weather station whose region is unknown.}
      - {name: measure, description: "demand, generation, fuel_generation, consumed_carbon or temperature."}
      - {name: unit, description: "MWh or kg per day, or celsius."}
      - {name: rolling_mean, description: "The mean from 7 days before to 6 after, of at least 7 whole days."}
      - {name: baseline_years, description: The baseline years that have a rolling mean on this date.}
      - {name: baseline_mean, description: The mean of those years' rolling means.}
      - {name: change_percent, description: "Against baseline_mean. Null for temperature, or a baseline of 0 or less."}

  - name: daily_temperatures
    description: One row per weather station and day that has been loaded.
    data_tests:
      - unique_key: {arguments: {columns: [day, station]}}
    columns:
      - {name: region, description: "From the seed weather_stations, and null for any other station."}
      - {name: mean_celsius, description: Midway between the day's minimum and maximum.}

unit_tests:
  - name: a_missing_report_leaves_its_laws_unknown
    model: hourly_imbalances
    given:
      - input: ref('hourly_values')
        format: csv
        rows: |
          region,field,reported_mwh,first_guess_mwh,reconciled_mwh
          A,demand,,70,75
          A,generation,100,100,95
          A,total_interchange,20,20,20
          A,fuel_generation,90,90,95
      - {input: "ref('shipped_fuels')", rows: []}
    expect:
      format: csv
      rows: |
        stage,energy_imbalance_mwh,fuel_imbalance_mwh,tie_imbalance_mwh
        reported,,-10,
        first_guess,-10,-10,
        reconciled,0,0,

  - name: day_and_season_follow_the_local_clock
    model: day_night_carbon
    given:
      - input: ref('regions')
        rows: [{region: A, time_zone: Asia/Tokyo}]
      - input: ref('hourly_carbon')
        format: csv
        rows: |
          hour_start_utc,region,consumed_kg,demand_mwh
          2024-11-30 20:00:00,A,50,1
          2024-11-30 21:00:00,A,100,1
          2024-12-01 08:00:00,A,900,3
    expect:
      format: csv
      rows: |
        season,time_of_day,consumed_kg_per_hour,consumed_kg_per_mwh
        Dec-Feb,night,50,50
        Dec-Feb,day,500,250

  - name: a_leap_day_is_compared_with_the_28th
    model: year_comparison
    given:
      - input: ref('hourly_solves')
        rows: [{hour_start_utc: "2020-02-29 00:00:00"}]
      - input: ref('int_daily_measures')
        format: sql
        rows: |
          select (first_day + step)::date as day, 'A' as region, 'demand' as measure, null as fuel,
              null as station, 'MWh' as unit, daily_value
          from (values (date '2019-02-22', 100), (date '2020-02-23', 90)) as years (first_day, daily_value),
              (select range::integer as step from range(7))
    expect:
      format: csv
      rows: |
        day,rolling_mean,baseline_mean
        2020-02-23,90,100
        2020-02-24,90,100
        2020-02-25,90,100
        2020-02-26,90,100
        2020-02-27,90,100
        2020-02-28,90,100
        2020-02-29,90,100

  - name: an_adjustment_is_a_share_of_demand_or_else_of_generation
    model: adjustment_percentiles
    given:
      - input: ref('hourly_values')
        format: csv
        rows: |
          hour_start_utc,region,adjustment_mwh
          2024-01-01,CITY,-10
          2024-01-01,PLANT,10
          2024-01-01,ABROAD,10
      - input: ref('hourly_balance')
        format: csv
        rows: |
          hour_start_utc,region,demand_mwh,generation_mwh
          2024-01-01,CITY,100,20
          2024-01-01,PLANT,1,40
          2024-01-01,ABROAD,50,50
      - input: ref('regions')
        format: csv
        rows: |
          region,is_generation_only,is_foreign
          CITY,false,false
          PLANT,true,false
          ABROAD,false,true
    expect:
      format: csv
      rows: |
        region,has_demand,adjustment_p50_share
        CITY,true,0.1
        PLANT,false,0.25

  - name: only_whole_days_are_summed
    model: int_daily_measures
    given:
      - input: ref('hourly_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(range) as hour_start_utc, 'A' as region,
              'demand' as field, null as fuel, 10 as reconciled_mwh
          from range(47)
      - input: ref('hourly_carbon')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(range) as hour_start_utc, 'A' as region,
              if(range = 0, null, 2) as consumed_kg
          from range(48)
      - input: ref('daily_temperatures')
        rows: []
    expect:
      format: csv
      rows: |
        day,measure,daily_value
        2024-01-01,demand,240
        2024-01-02,consumed_carbon,48
