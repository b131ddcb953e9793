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

  - name: int_supplies
    description: One row per tie and hour, and one for all the fuels of a region.
    columns:
      - name: reconciled_mwh
        description: For the fuels, their output without charging and with unaccounted energy.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: supply_mixes_its_origins_and_unaccounted_energy_takes_its_regions_mix
    description: >-
      Region 1 makes 100 MWh at 800 kg, and its charging emits nothing. Region 2 takes a quarter of
      its supply from there, and makes the rest at 400 kg, its 10 unaccounted MWh too. Region 3's
      fuel has no factor. Region 4 has no mix, so it takes the factor of unknown.
    model: int_intensities
    overrides: {macros: {measure_count: 1, _of_factors: "'direct', 'co2'"}}
    given:
      - input: ref('int_series_factors')
        format: csv
        rows: |
          series_id,measure_id,start_utc,end_utc,kg_per_mwh
          10,1,2020-01-01,2030-01-01,800
          11,1,2020-01-01,2030-01-01,50
          20,1,2020-01-01,2030-01-01,400
          21,1,2020-01-01,2030-01-01,439
          30,1,2020-01-01,2030-01-01,
          40,1,2020-01-01,2030-01-01,439
      - input: ref('int_reconciled_values')
        format: csv
        rows: |
          hour_start_utc,region_id,series_id,field,is_unaccounted,reconciled_mwh
          2024-01-01,1,10,fuel_generation,false,100
          2024-01-01,1,11,fuel_generation,false,-20
          2024-01-01,2,20,fuel_generation,false,30
          2024-01-01,2,21,fuel_generation,true,10
          2024-01-01,3,30,fuel_generation,false,5
          2024-01-01,4,40,fuel_generation,true,10
      - input: ref('int_origins')
        format: csv
        rows: |
          hour_start_utc,region_id,origin_id,share
          2024-01-01,1,1,1
          2024-01-01,2,1,0.25
          2024-01-01,2,2,0.75
          2024-01-01,3,3,1
          2024-01-01,4,4,1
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
        2,16000,500
        3,,
        4,4390,439

  - name: discharge_carries_the_emissions_of_the_weeks_charging_to_its_consumers
    description: >-
      The battery charges 100 MWh at 400 kg and gives all 40,000 kg back the next day, into 100 MWh
      that are a quarter of region 2's supply. Two weeks later it gives 85 MWh with no charging
      reported, which counts as 100 MWh at that week's 170 kg.
    model: int_releases
    overrides: {macros: {setting: passed_on}}
    given:
      - input: ref('int_reconciled_values')
        format: csv
        rows: |
          hour_start_utc,region_id,series_id,reconciled_mwh
          2024-01-01,1,2,-100
          2024-01-02,1,2,80
          2024-01-16,1,2,85
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,fuel,is_storage,is_unaccounted
          2,battery,true,false
      - input: ref('int_intensities')
        format: csv
        rows: |
          hour_start_utc,region_id,consumed_kg_per_mwh
          2024-01-01,1,400
          2024-01-02,1,900
          2024-01-16,1,170
      - input: ref('int_region_hours')
        format: csv
        rows: |
          hour_start_utc,region_id,generation_mwh,storage_mwh
          2024-01-02,1,80,20
          2024-01-16,1,100,0
      - input: ref('int_origins')
        format: csv
        rows: |
          hour_start_utc,region_id,origin_id,share
          2024-01-02,1,1,1
          2024-01-02,2,1,0.25
          2024-01-16,1,1,1
    expect:
      format: csv
      rows: |
        hour_start_utc,region_id,released_kg,released_kg_per_mwh,is_estimated
        2024-01-02,1,40000,400,false
        2024-01-02,2,,100,false
        2024-01-16,1,17000,170,true

  - name: output_leaves_out_charging_and_counts_unaccounted_energy_with_its_sign
    model: int_supplies
    given:
      - input: ref('int_reconciled_values')
        format: csv
        rows: |
          region_id,series_id,field,is_unaccounted,reconciled_mwh
          1,1,fuel_generation,false,100
          1,2,fuel_generation,false,-20
          1,3,fuel_generation,true,-10
          1,4,interchange,false,-30
    expect:
      format: csv
      rows: |
        series_id,reconciled_mwh
        1,90
        4,-30
