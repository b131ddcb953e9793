unit_tests:
  - name: what_a_region_takes_in_equals_what_it_uses_stores_and_exports
    description: >-
      A makes 100 MWh and imports 50, at 490 + 10 kg in all. Of those 75,000 kg it produced 40,000
      and released 1,500, so it imported the rest. B has no energy, so no rates and no emissions.
    model: hourly_emissions
    given:
      - input: ref('int_intensities')
        format: csv
        rows: |
          hour_start_utc,region_id,factor_set,pollutant,produced_kg,consumed_kg_per_mwh
          2024-01-01,1,direct,co2,40000,490
          2024-01-01,2,direct,co2,0,
      - input: ref('int_region_hours')
        format: csv
        rows: |
          hour_start_utc,region_id,demand_mwh,generation_mwh,storage_mwh,exports_mwh,total_interchange_mwh
          2024-01-01,1,120,90,10,20,-30
          2024-01-01,2,0,0,0,0,0
      - input: ref('int_releases')
        format: csv
        rows: |
          hour_start_utc,region_id,factor_set,pollutant,released_kg,released_kg_per_mwh
          2024-01-01,1,direct,co2,1500,10
      - input: ref('int_series_ids')
        format: csv
        rows: |
          series_id,region
          1,A
          2,B
    expect:
      format: csv
      rows: |
        region,consumed_kg,stored_kg,exported_kg,imported_kg,produced_kg_per_mwh,consumed_kg_per_mwh
        A,60000,5000,10000,33500,400,500
        B,0,0,0,0,,

  - name: a_flow_carries_the_exporters_intensity_at_both_ends
    model: hourly_emission_flows
    given:
      - input: ref('hourly_interchange')
        format: csv
        rows: |
          hour_start_utc,region,partner,interchange_mwh
          2024-01-01,A,B,10
          2024-01-01,B,A,-10
          2024-01-01,C,A,0
      - input: ref('hourly_emissions')
        format: csv
        rows: |
          hour_start_utc,region,consumed_kg_per_mwh
          2024-01-01,A,800
          2024-01-01,B,100
          2024-01-01,C,
    expect:
      format: csv
      rows: |
        region,flow_kg
        A,8000
        B,-8000
        C,0

  - name: carbon_is_the_chosen_sets_co2e_with_a_band_that_is_never_negative
    model: hourly_carbon
    given:
      - input: ref('int_factors')
        format: csv
        rows: |
          factor_set,pollutant,measure_id
          ipcc_2011,co2,1
          ipcc_2011,co2e,2
          ipcc_2011,nox,3
          direct,co2e,4
      - input: ref('hourly_emissions')
        format: csv
        rows: |
          hour_start_utc,region,factor_set,pollutant,consumed_kg,consumed_kg_per_mwh
          2024-01-01,A,ipcc_2011,co2,1,0
          2024-01-01,A,ipcc_2011,co2e,2,0
          2024-01-01,A,ipcc_2011,nox,3,0
          2024-01-01,A,direct,co2e,4,0
      - input: ref('int_bands')
        rows: [{hour_start_utc: 2024-01-01, region_id: 1, error_kg_per_mwh: 1}]
      - input: ref('int_series_ids')
        rows: [{series_id: 1, region: A}]
    expect:
      rows: [{consumed_kg: 2, low_kg_per_mwh: 0, high_kg_per_mwh: 1.2816}]

  - name: a_local_day_is_mass_over_energy_and_unknown_if_an_hour_is
    description: >-
      The other sums by day and month share this model's macro. Tokyo's day ends at 15:00 UTC.
    model: local_daily_emissions
    given:
      - input: ref('regions')
        format: csv
        rows: |
          region,time_zone
          A,Asia/Tokyo
      - input: ref('hourly_emissions')
        format: csv
        rows: |
          hour_start_utc,region,consumed_kg,demand_mwh
          2024-01-01 13:00:00,A,100,1
          2024-01-01 14:00:00,A,900,3
          2024-01-01 15:00:00,A,100,1
          2024-01-01 16:00:00,A,,1
    expect:
      format: csv
      rows: |
        local_day,hours,consumed_kg,consumed_kg_per_mwh
        2024-01-01,2,1000,250
        2024-01-02,2,,
