models:
  - name: egrid_generation
    description: One row per year of EPA's eGRID, region and fuel, from the plants' own yearly reports.
    data_tests:
      - unique_key: {arguments: {columns: [year, region, fuel]}}
    columns:
      - &year {name: year, data_type: integer, description: The calendar year.}
      - &region {name: region, data_type: varchar, description: The region's code.}
      - &fuel
        name: fuel
        data_type: varchar
        description: The plants' primary fuel. Biomass, geothermal and batteries count as other.
      - {name: generation_mwh, data_type: double, description: The net generation of those plants.}
      - {name: ledger_fuels, data_type: "varchar[]", description: The ledger's fuels that it stands for.}

  - name: egrid_comparison
    description: One row per region, fuel and year that both the ledger and eGRID have.
    data_tests:
      - unique_key: {arguments: {columns: [year, region, fuel]}}
    columns:
      - *year
      - *region
      - *fuel
      - {name: hours, data_type: bigint, description: The hours of the year that the ledger has.}
      - {name: ledger_mwh, data_type: double, description: Reconciled generation in those hours.}
      - name: egrid_mwh
        data_type: double
        description: eGRID's for the whole year. Null for a fuel that it does not know.
      - {name: year_hours, data_type: bigint, description: The hours in the year.}
      - name: difference_share
        data_type: double
        description: >-
          How far the ledger's mean hour is above eGRID's. Null unless it has nearly the whole year.

unit_tests:
  - name: fuels_are_compared_by_family_and_only_for_a_whole_year
    description: A has 1 MWh of each fuel in every hour of 2021, and B in one hour.
    model: egrid_comparison
    given:
      - input: ref('hourly_generation')
        format: sql
        rows: |
          select timestamp '2021-01-01' + to_hours(step) as hour_start_utc, region, fuel, 1.0 as generation_mwh
          from range(8761) as steps (step), unnest(['A', 'B']) as regions (region),
              unnest(['hydro', 'pumped_storage', 'unaccounted']) as fuels (fuel)
          where region = 'A' or step = 0 and fuel = 'hydro'
      - input: ref('egrid_generation')
        format: sql
        rows: |
          select 2021 as year, unnest(['A', 'B']) as region, 'hydro' as fuel, 8760.0 as generation_mwh,
              ['hydro', 'pumped_storage'] as ledger_fuels
    expect:
      format: csv
      rows: |
        region,fuel,ledger_mwh,difference_share
        A,hydro,17520,1
        A,unaccounted,8760,
        B,hydro,1,
