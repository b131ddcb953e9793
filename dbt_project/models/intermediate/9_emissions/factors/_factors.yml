models:
  - name: int_factors
    description: One row per emission factor.
    columns:
      - {name: measure_id, description: A number for the pair of factor set and pollutant.}

  - name: int_series_factors
    description: One row per fuel series, factor set, pollutant and period.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, measure_id, start_utc]}}

  - name: int_egrid_factors
    description: One row per region, fuel, pollutant and period.
    data_tests:
      - unique_key: {arguments: {columns: [region, fuel, pollutant, start_utc]}}

unit_tests:
  - name: a_stated_factor_replaces_the_plants_rate_and_the_users_is_added
    description: >-
      A's stated factor names no pollutant, so it holds for CO2. B is the user's own region abroad,
      so the plants of EPA's B say nothing of it.
    model: int_factors
    given:
      - input: ref('int_egrid_factors')
        format: csv
        rows: |
          factor_set,pollutant,region,fuel,kg_per_mwh
          egrid,co2,A,gas,400
          egrid,co2,B,gas,500
      - input: ref('shipped_factors')
        format: csv
        rows: |
          factor_set,region,fuel,kg_per_mwh
          egrid,A,gas,0
      - input: ref('shipped_fuels')
        rows: []
      - input: source('user', 'user_regions')
        format: csv
        rows: |
          region,country
          B,FR
      - input: source('user', 'overrides')
        format: csv
        rows: |
          kind,factor_set,pollutant,fuel,value
          factor,mine,co2,gas,390
      - {input: "ref('int_other_mixes')", rows: []}
    expect:
      format: csv
      rows: |
        measure_id,factor_set,pollutant,region,kg_per_mwh,is_override
        1,egrid,co2,A,0,false
        2,mine,co2,,390,true

  - name: a_dated_regional_factor_cuts_the_general_one
    model: int_series_factors
    given:
      - input: ref('int_series')
        format: sql
        rows: |
          select 1 as series_id, 'A' as region, 'lignite' as fuel, false as is_storage
      - input: ref('shipped_fuels')
        format: sql
        rows: |
          from (values ('lignite', 'coal', false), ('unknown', 'unknown', true))
              as fuels (fuel, factor_fuel, stands_for_unknown)
      - input: ref('int_factors')
        format: sql
        rows: |
          select *, 1 as measure_id, false as is_override
          from (values
              ('coal', null, null, null, 1000),
              ('coal', 'A', timestamp '2024-01-01', timestamp '2025-01-01', 900),
              ('unknown', 'A', null, null, 439)
          ) as factors (fuel, region, start_utc, end_utc, kg_per_mwh)
    expect:
      format: csv
      rows: |
        start_utc,kg_per_mwh
        0001-01-01,1000
        2024-01-01,900
        2025-01-01,1000

  - name: a_missing_year_takes_the_later_neighbour_and_a_small_fleet_the_us_rate
    model: int_egrid_factors
    given:
      - input: ref('int_fleet_rates')
        format: csv
        rows: |
          year,region,fuel,pollutant,from_utc,generation_mwh,own_kg_per_mwh,us_kg_per_mwh
          2020,A,gas,co2,0001-01-01,1000000,500,410
          2022,A,gas,co2,0001-01-01,10,900,400
    expect:
      format: csv
      rows: |
        pollutant,start_utc,end_utc,kg_per_mwh
        co2,,2021-01-01,500
        co2,2021-01-01,,400
        co2e,,2021-01-01,500
        co2e,2021-01-01,,400
