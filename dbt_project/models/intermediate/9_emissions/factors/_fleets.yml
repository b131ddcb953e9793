models:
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

  - name: int_other_mixes
    description: One row per year of eGRID, region, mix, fuel in it, pollutant and predecessor.
    columns:
      - name: from_utc
        description: When this mix begins, as a fuel is first reported apart. Year 1 for the first.
      - name: share
        description: >-
          The fuel's share of the mix's generation. Only rows of CO2 have one, and only where it is
          sure.
    data_tests:
      - unique_key: {arguments: {columns: [year, region, from_utc, fuel, pollutant, predecessor]}}

unit_tests:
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

  - name: the_rate_of_other_is_the_mean_of_its_mix_by_generation
    description: The mix is (100 x 800 + 300 x 40) / 400 at first, and 800 without geothermal.
    model: int_fleet_rates
    given:
      - input: ref('int_fleets')
        format: csv
        rows: |
          year,region,fuel,pollutant,generation_mwh,kg_per_mwh
          2023,A,other,co2,100,800
          2023,A,geothermal,co2,300,40
      - input: ref('int_other_mixes')
        format: csv
        rows: |
          year,region,fuel,pollutant,generation_mwh,kg_per_mwh,from_utc
          2023,A,other,co2,100,800,0001-01-01
          2023,A,geothermal,co2,300,40,0001-01-01
          2023,A,other,co2,100,800,2024-01-01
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

  - name: a_fuel_leaves_the_mix_of_other_once_it_is_reported_apart
    model: int_other_mixes
    overrides: {macros: {guess_reach_days: 1}}
    given:
      - input: ref('int_fleets')
        format: csv
        rows: |
          year,region,fuel,pollutant,generation_mwh,is_filed_as_other
          2023,A,other,co2,100000,true
          2023,A,geothermal,co2,300000,true
      - input: ref('int_given_series')
        format: csv
        rows: |
          region,fuel,needed_from_utc
          A,other,2020-01-01
          A,geothermal,2024-01-01
      - input: ref('shipped_fuels')
        format: csv
        rows: |
          fuel,stands_for_unreported
          other,true
          geothermal,false
      - {input: "ref('shipped_factors')", rows: []}
      - {input: "source('user', 'user_regions')", rows: []}
    expect:
      format: csv
      rows: |
        fuel,start_utc,end_utc,share
        other,0001-01-01,2024-01-03,0.25
        geothermal,0001-01-01,2024-01-03,0.75
        other,2024-01-03,9999-01-01,1
