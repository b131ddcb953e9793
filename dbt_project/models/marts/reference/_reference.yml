models:
  - name: regions
    description: One row per region of the grids in use.
    data_tests:
      - unique_key: {arguments: {columns: [region]}}
    columns:
      - &region
        name: region
        data_type: varchar
        description: The region's code.
      - name: name
        data_type: varchar
        description: The region's name.
      - name: interconnection
        data_type: varchar
        description: The synchronous grid that it belongs to.
      - name: country
        data_type: varchar
        description: The country's code.
      - name: time_zone
        data_type: varchar
        description: An IANA time zone.
      - name: active_from
        data_type: date
        description: The first day on which it reports. Null if before the record.
      - name: retired_on
        data_type: date
        description: The first day on which it no longer reports.
      - name: latitude
        data_type: double
        description: A rough position, for the map.
      - name: longitude
        data_type: double
        description: A rough position, for the map.
      - name: is_generation_only
        data_type: boolean
        description: It has no demand.
      - name: is_foreign
        data_type: boolean
        description: It is known only from what its neighbours report.
      - name: is_known
        data_type: boolean
        description: False for a code that is in the reports and in no list.
      - name: grid
        data_type: varchar
        description: eia or entsoe for a shipped region, else null.

  - name: fuels
    description: One row per fuel that is shipped or reported.
    data_tests:
      - unique_key: {arguments: {columns: [fuel]}}
    columns:
      - &fuel
        name: fuel
        data_type: varchar
        description: The fuel, as a word. Null where it does not apply.
      - name: name
        data_type: varchar
        description: A label.
      - name: is_storage
        data_type: boolean
        description: It gives back power that it took.
      - name: is_known
        data_type: boolean
        description: False for a code that is in the reports and in no list.
      - name: is_carbon_free
        data_type: boolean
        description: It burns nothing. Storage counts as neither carbon-free nor renewable.
      - name: is_renewable
        data_type: boolean
        description: Water, wind, sun, geothermal heat or biomass.

  - name: grid_losses
    description: One row per interconnection and year of eGRID.
    data_tests:
      - unique_key: {arguments: {columns: [interconnection, year]}}
    columns:
      - name: interconnection
        data_type: varchar
        description: As in regions, or Alaska, Hawaii or U.S.
      - name: year
        data_type: integer
        description: The year of the data.
      - name: loss_share
        data_type: double
        description: What the wires lose, as a share of what enters them.
      - name: source
        data_type: varchar
        description: Where it comes from.

  - name: subregion_rates
    description: One row per subregion and year of eGRID, with the rates that Scope 2 inventories use.
    data_tests:
      - unique_key: {arguments: {columns: [subregion, year]}}
    columns:
      - name: subregion
        data_type: varchar
        description: eGRID's code, such as CAMX.
      - name: year
        data_type: integer
        description: The year of the data.
      - name: co2_kg_per_mwh
        data_type: double
        description: CO2 for each MWh that its plants generated.
      - name: ch4_kg_per_mwh
        data_type: double
        description: The same for CH4.
      - name: n2o_kg_per_mwh
        data_type: double
        description: The same for N2O.
      - name: co2e_kg_per_mwh
        data_type: double
        description: The three together, by the 100-year warming potentials of IPCC AR5.
      - name: interconnection
        data_type: varchar
        description: The one whose loss in grid_losses applies.
      - name: source
        data_type: varchar
        description: Where it comes from.

  - name: settings
    description: One row per setting.
    data_tests:
      - unique_key: {arguments: {columns: [key]}}
    columns:
      - name: key
        data_type: varchar
        description: The setting's name.
      - name: value
        data_type: varchar
        description: Its value, as text. The next build applies it.
      - name: description
        data_type: varchar
        description: What it does.
      - name: built_value
        data_type: varchar
        description: The value that the last whole build used. Label figures with this one.

  - name: unbuilt_changes
    description: One row per input that has changed since the last whole build.
    data_tests:
      - unique_key: {arguments: {columns: [input, key]}}
    columns:
      - name: input
        data_type: varchar
        description: setting, overrides, user_regions or loads.
      - name: key
        data_type: varchar
        description: The setting's name. Null for the other inputs.

  - name: emission_factors
    description: One row per emission factor, shipped or the user's.
    data_tests:
      - unique_key: {arguments: {columns: [factor_set, pollutant, region, fuel, start_utc, end_utc, is_override]}}
    columns:
      - name: factor_set
        data_type: varchar
        description: The set of emission factors.
      - name: pollutant
        data_type: varchar
        description: co2e, co2, ch4, n2o, nox or so2, or one that the user gave factors for.
      - name: region
        data_type: varchar
        description: Null if it holds for all regions.
      - *fuel
      - &start_utc
        name: start_utc
        data_type: timestamp
        description: The first hour. Null if the period is open.
      - &end_utc
        name: end_utc
        data_type: timestamp
        description: The first hour after the period. Null if it is open.
      - name: kg_per_mwh
        data_type: double
        description: The factor.
      - name: source
        data_type: varchar
        description: Where it comes from.
      - name: is_override
        data_type: boolean
        description: The user gave it.

  - name: report_history
    description: One row per report and load that changed it.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, field, fuel, partner, load_id]}}
    columns:
      - name: hour_start_utc
        data_type: timestamp
        description: The start of the hour, in UTC.
      - *region
      - &field
        name: field
        data_type: varchar
        description: demand, generation, total_interchange, fuel_generation or interchange.
      - *fuel
      - &partner
        name: partner
        data_type: varchar
        description: The region at the other end of a tie. Null where it does not apply.
      - name: value_mwh
        data_type: double
        description: What was reported.
      - name: load_id
        data_type: integer
        description: The load. Later loads have higher ids.
      - name: loaded_at_utc
        data_type: timestamp
        description: When we learnt it.
      - name: source
        data_type: varchar
        description: The file or service.
      - name: is_current
        data_type: boolean
        description: No later load replaced it.

  - name: data_quality
    description: One row per cause and run of days.
    data_tests:
      - unique_key: {arguments: {columns: [region, finding, field, fuel, partner, start_utc, end_utc, shift_hours]}}
    columns:
      - *region
      - name: finding
        data_type: varchar
        description: The kind of fault.
      - *field
      - *fuel
      - *partner
      - *start_utc
      - *end_utc
      - name: hours
        data_type: integer
        description: The hours of the period that show the fault.
      - name: size_mwh
        data_type: double
        description: Its mean absolute size in those hours.
      - name: shift_hours
        data_type: integer
        description: For a clock shift, the hours to add to the stamps.
      - name: description
        data_type: varchar
        description: What is wrong.
      - name: correction
        data_type: varchar
        description: What would mend it. For a clock shift or sign flip, a statement to run.
      - name: severity
        data_type: varchar
        description: major if it changes the region's demand or intensity materially, else minor.
      - name: is_repaired
        data_type: boolean
        description: Whether the method has mended it.

unit_tests:
  - name: advice_names_the_series_and_severity_needs_size_and_time
    description: >-
      A finding is major from 24 hours at 5% of the region's size, or fewer hours at more. 10% for
      12 hours is, and for 11 is not. 4% never is.
    model: data_quality
    given:
      - input: ref('int_finding_periods')
        format: csv
        rows: |
          region,finding,field,fuel,partner,start_utc,hours,size_mwh,region_size_mwh,is_repaired
          A,sign_flip,fuel_generation,wind,,2024-01-01,12,1000,10000,false
          B,sign_flip,interchange,,A,2024-01-01,11,1000,10000,true
          C,imbalance,,,,2024-01-01,999,400,10000,
      - input: ref('finding_kinds')
        format: csv
        rows: |
          finding,advice,major_share,major_hours
          sign_flip,,0.05,24
          imbalance,Pin a total,0.05,24
      - input: ref('equation_terms')
        rows: []
    expect:
      format: csv
      rows: |
        region,severity,correction
        A,major,"insert into overrides (kind, region, field, fuel, partner, start_utc, end_utc, value) values ('flip', 'A', 'fuel_generation', 'wind', null, '2024-01-01 00:00:00', null, null)"
        B,minor,None is needed. If the report is real pin it
        C,minor,Pin a total
