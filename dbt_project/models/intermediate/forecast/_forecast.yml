models:
  - name: int_forecast_history
    description: One row per region and recent hour.
    columns:
      - name: age_days
        description: >-
          0 for the newest 24 hours, 1 for the 24 before them, and so on.
      - name: slot
        description: >-
          The hour's place among those 24, from 0 to 23. The newest hour has 23.
      - {name: report_band_kg_per_mwh, description: Half the width of the hour's own 80% band.}
      - {name: forecast_mwh, description: The operator's day-ahead forecast of demand.}
      - name: usual_kg_per_mwh
        description: >-
          The exponentially weighted mean of this slot, up to this day.
      - name: same_hour_departure
        description: >-
          This hour's intensity less the usual one, in kg per MWh. 0 if unknown.
      - {name: last_departure, description: The same for the day's last hour that has an intensity.}
      - {name: last_kg_per_mwh, description: That last hour's intensity.}
    data_tests:
      - unique_key: {arguments: {columns: [region, age_days, slot]}}

  - name: int_forecast_trials
    description: One row per region, day of a start, and horizon.
    columns:
      - {name: age_days, description: How many days before the newest hour the forecast starts.}
      - name: start_count
        description: >-
          How many earlier forecasts of this horizon had a known outcome by then.
      - {name: kg_per_mwh, description: "The forecast, before any adjustment for demand."}
      - name: error_kg_per_mwh
        description: >-
          The outcome less the forecast. Null until the outcome is known.
      - name: demand_slope
        description: >-
          The kg per MWh that a demand of twice the usual would add.
    data_tests:
      - unique_key: {arguments: {columns: [region, age_days, horizon_hours]}}

  - name: int_forecast_hours
    description: One row per region and hour ahead.
    columns:
      - name: departure
        description: >-
          How far the forecast of demand is above the usual demand, as a share of that.
      - {name: band_kg_per_mwh, description: Half the width of the prediction interval.}
    data_tests:
      - unique_key: {arguments: {columns: [region, hour_start_utc]}}

unit_tests:
  - name: the_usual_intensity_is_a_fading_mean_of_the_same_hour
    description: Today it is (290 + 0.9 x 100) / 1.9. The other 23 hours of each day have no value.
    model: int_forecast_history
    overrides: {macros: {forecast_reach_days: 2}}
    given:
      - input: ref('int_hours')
        format: csv
        rows: |
          hour_start_utc
          2024-01-01 05:00:00
          2024-01-02 05:00:00
      - input: ref('hourly_carbon')
        format: csv
        rows: |
          hour_start_utc,region,consumed_kg_per_mwh
          2024-01-01 05:00:00,A,100
          2024-01-02 05:00:00,A,290
      - input: source('raw', 'demand_forecasts')
        rows: []
    expect:
      format: sql
      rows: |
        select
            'A' as region, age_days, slot, null as demand_mwh, null as forecast_mwh,
            null as usual_demand_mwh, null as report_band_kg_per_mwh, last_kg_per_mwh, last_departure,
            if(slot = 23, last_kg_per_mwh, null) as kg_per_mwh,
            if(slot = 23, usual, null) as usual_kg_per_mwh,
            if(slot = 23, last_departure, 0) as same_hour_departure
        from (values (1, 100, 100, 0), (0, 290, 200, 90))
            as days (age_days, last_kg_per_mwh, usual, last_departure),
            range(24) as slots (slot)

  - name: a_forecast_learns_only_from_outcomes_that_were_known
    description: >-
      With every threshold at 1, the plain forecast is the usual value plus the last departure.
      Yesterday's, 102, missed by 9 on a departure of 2, so today's departure gains a weight of 2 x
      9 / (2 x 2 x 2 + 1) = 2, and the forecast is 111 + 2 x 11. Demand was up by half, so its slope
      is 0.5 x 9 / (2 x 0.5 x 0.5). No later horizon has an outcome to learn from.
    model: int_forecast_trials
    overrides: {macros: {constant: 1}}
    given:
      - input: ref('int_forecast_history')
        format: csv
        rows: |
          region,age_days,slot,kg_per_mwh,usual_kg_per_mwh,last_departure,same_hour_departure,demand_mwh,usual_demand_mwh
          A,1,0,102,100,2,0,100,100
          A,0,0,111,100,11,0,150,100
    expect:
      format: csv
      rows: |
        age_days,horizon_hours,start_count,kg_per_mwh,error_kg_per_mwh,demand_slope
        1,1,0,102,9,
        1,25,0,102,,
        1,49,0,102,,
        0,1,1,133,,9
        0,25,0,111,,
        0,49,0,111,,

  - name: only_a_plausible_demand_forecast_moves_the_intensity
    description: >-
      A expects a quarter more demand than usual, which adds 100 / 4, and has ten past errors of 20.
      B expects double, which is taken for a fault. C has too few earlier starts. Neither has past
      errors, so their band is 15%. C's reports add one of 80.
    model: int_forecast_hours
    given:
      - input: ref('int_forecast_trials')
        format: sql
        rows: |
          select *, 1 as horizon_hours, 400.0::double as kg_per_mwh, 100 as usual_demand_mwh,
              100 as demand_slope
          from (
              values ('A', 0, 10, null), ('B', 0, 10, null), ('C', 0, 2, null)
              union all
              select 'A', range, 0, -20 from range(1, 11)
          ) as trials (region, age_days, start_count, error_kg_per_mwh)
      - input: ref('int_forecast_history')
        format: csv
        rows: |
          region,kg_per_mwh,report_band_kg_per_mwh
          A,300,
          B,300,0
          C,300,80
      - input: source('raw', 'demand_forecasts')
        format: csv
        rows: |
          hour_start_utc,region,value_mwh
          2024-01-01 01:00:00,A,125
          2024-01-01 01:00:00,B,200
          2024-01-01 01:00:00,C,125
      - input: ref('int_hours')
        format: csv
        rows: |
          hour_start_utc
          2024-01-01
      - input: ref('int_program_inputs')
        rows: []
      - input: ref('int_series')
        rows: []
    expect:
      format: csv
      rows: |
        region,uses_demand_forecast,consumed_kg_per_mwh,band_kg_per_mwh,method
        A,true,425,20,regression
        B,false,400,60,regression
        C,false,400,100,plain
