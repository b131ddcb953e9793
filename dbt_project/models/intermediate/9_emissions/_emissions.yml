models:
  - name: int_origins
    description: One row per region, hour and origin of its supply.
    columns:
      - {name: origin_id, description: The region that generated the power.}
      - name: share
        description: >-
          Its share of the supply of region_id. A region's shares add up to 1.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id, origin_id]}}

  - name: int_factors
    description: One row per emission factor.
    columns:
      - {name: measure_id, description: A number for the pair of factor set and pollutant.}

  - name: int_series_factors
    description: One row per fuel series, factor set, pollutant and period.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, measure_id, start_utc]}}

  - name: int_intensities
    description: One row per region, hour, factor set and pollutant.
    columns:
      - name: produced_kg
        description: >-
          What the region's plants emitted. Null if a fuel that ran has no factor.
      - name: consumed_kg_per_mwh
        description: >-
          The intensity of its supply, imports included, before any release from storage.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id, factor_set, pollutant]}}

  - name: int_plant_rates
    description: One row per loaded year of eGRID, region and fuel.
    data_tests:
      - unique_key: {arguments: {columns: [year, region, fuel]}}

  - name: int_fleets
    description: One row per year, region, fuel, pollutant and predecessor.
    columns:
      - name: is_filed_as_other
        description: >-
          Whether regions report this fuel as other, unless they report it apart.
      - name: impossible_co2
        description: >-
          The fleet's kg of CO2 per MWh, if that is outside its fuel's limits.
      - name: predecessor
        description: >-
          The former region whose plants these are. Null for the region's own.

  - name: int_fleet_rates
    description: One row per year, region, fuel, pollutant and mix.
    columns:
      - name: from_utc
        description: >-
          When this mix of other begins. Year 1 for the first mix and for any other fuel.
      - name: us_kg_per_mwh
        description: >-
          The rate of all plausible US fleets of the fuel, weighted by generation.
      - {name: own_kg_per_mwh, description: The rate of the region's fleet. Null if it has none.}
      - {name: generation_mwh, description: That fleet's net generation in the year.}
    data_tests:
      - unique_key: {arguments: {columns: [year, region, fuel, pollutant, from_utc]}}

  - name: int_egrid_factors
    description: One row per region, fuel, pollutant and period.
    data_tests:
      - unique_key: {arguments: {columns: [region, fuel, pollutant, start_utc]}}

  - name: int_releases
    description: One row per region that discharge reaches, hour, factor set and pollutant.
    columns:
      - name: released_kg
        description: >-
          What the region's own storage released. Null if only its imports carry any.
      - name: released_kg_per_mwh
        description: >-
          What all releases add to the intensity of its supply.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id, factor_set, pollutant]}}

unit_tests:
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

  - name: a_regions_total_serves_for_a_pollutant_that_its_plants_lack
    description: CO2 is the plants' 4,000 kg over 10 MWh. Only the total has CH4, 6 kg over 12 MWh.
    model: int_plant_rates
    given:
      - input: source('raw', 'egrid_plants')
        format: csv
        rows: |
          year,region,category,is_total,generation_mwh,co2_kg,ch4_kg
          2024,A,GAS,false,4,1000,
          2024,A,GAS,false,6,3000,
          2024,A,GAS,true,12,9000,6
      - input: ref('plant_fuels')
        format: csv
        rows: |
          category,fuel
          GAS,gas
    expect:
      format: csv
      rows: |
        region,generation_mwh,co2,ch4,nox
        A,10,400,0.5,

  - name: a_loaded_rate_replaces_the_shipped_one_and_passes_to_a_successor
    model: int_fleets
    given:
      - input: ref('egrid_rates')
        format: csv
        rows: |
          year,region,fuel,co2
          2023,OLD,gas,400
          2023,ODD,gas,5000
      - input: ref('int_plant_rates')
        format: csv
        rows: |
          year,region,fuel,co2
          2023,OLD,gas,450
      - input: ref('plant_fuels')
        format: csv
        rows: |
          fuel,least_co2_kg_per_mwh,most_co2_kg_per_mwh
          gas,200,1200
      - input: ref('predecessors')
        format: csv
        rows: |
          region,predecessor
          NEW,OLD
          ODD,OLD
    expect:
      format: csv
      rows: |
        region,kg_per_mwh,impossible_co2,predecessor
        OLD,450,,
        NEW,450,,OLD
        ODD,5000,5000,

  - name: a_fuel_leaves_the_mix_of_other_once_it_is_reported_apart
    description: The mix is (100 x 800 + 300 x 40) / 400 at first, and 800 without geothermal.
    model: int_fleet_rates
    given:
      - input: ref('int_fleets')
        format: csv
        rows: |
          year,region,fuel,pollutant,generation_mwh,kg_per_mwh,is_filed_as_other
          2023,A,other,co2,100,800,true
          2023,A,geothermal,co2,300,40,true
      - input: ref('int_given_series')
        format: csv
        rows: |
          region,fuel,needed_from_utc
          A,geothermal,2024-01-01
      - input: ref('shipped_fuels')
        format: csv
        rows: |
          fuel,stands_for_unreported,is_storage
          other,true,false
          geothermal,false,false
    expect:
      format: csv
      rows: |
        region,fuel,generation_mwh,own_kg_per_mwh,us_kg_per_mwh
        A,other,400,230,230
        A,other,100,800,230
        A,geothermal,300,40,40
        ,other,0,,230
        ,geothermal,0,,40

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
    expect:
      format: csv
      rows: |
        measure_id,factor_set,pollutant,region,kg_per_mwh,is_override
        1,egrid,co2,A,0,false
        2,mine,co2,,390,true

  - name: supply_mixes_its_origins_and_a_fuel_without_a_factor_is_unknown
    description: >-
      Region 1 makes 100 MWh at 800 kg, and its charging emits nothing. Region 2 takes a quarter of
      its supply from there and makes the rest at 400 kg. Region 3's fuel has no factor.
    model: int_intensities
    overrides: {macros: {measure_count: 1}}
    given:
      - input: ref('int_series_factors')
        format: csv
        rows: |
          series_id,measure_id,start_utc,end_utc,kg_per_mwh
          10,1,2020-01-01,2030-01-01,800
          11,1,2020-01-01,2030-01-01,50
          20,1,2020-01-01,2030-01-01,400
          30,1,2020-01-01,2030-01-01,
      - input: ref('int_reconciled_values')
        format: csv
        rows: |
          hour_start_utc,region_id,series_id,reconciled_mwh
          2024-01-01,1,10,100
          2024-01-01,1,11,-20
          2024-01-01,2,20,30
          2024-01-01,3,30,5
      - input: ref('int_origins')
        format: csv
        rows: |
          hour_start_utc,region_id,origin_id,share
          2024-01-01,1,1,1
          2024-01-01,2,1,0.25
          2024-01-01,2,2,0.75
          2024-01-01,3,3,1
      - input: ref('int_factors')
        format: csv
        rows: |
          measure_id,factor_set,pollutant
          1,direct,co2
    expect:
      format: csv
      rows: |
        region_id,produced_kg,consumed_kg_per_mwh
        1,80000,800
        2,12000,500
        3,,

