models:
  - name: hourly_emissions
    description: >-
      One row per region, hour with fuels, factor set and pollutant. Produced plus imported plus
      released is consumed plus exported plus stored.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, factor_set, pollutant]}}
    columns:
      - &hour_start_utc
        name: hour_start_utc
        data_type: timestamp
        description: The start of the hour, in UTC.
      - &region
        name: region
        data_type: varchar
        description: The region's code.
      - &factor_set
        name: factor_set
        data_type: varchar
        description: The set of emission factors.
      - &pollutant
        name: pollutant
        data_type: varchar
        description: co2e, co2, ch4, n2o, nox or so2, or one that the user gave factors for.
      - &produced_kg
        name: produced_kg
        data_type: double
        description: Emitted by the region's generation.
      - &consumed_kg
        name: consumed_kg
        data_type: double
        description: Carried by the electricity that met demand.
      - &imported_kg
        name: imported_kg
        data_type: double
        description: Carried by imports.
      - &exported_kg
        name: exported_kg
        data_type: double
        description: Carried by exports.
      - &produced_kg_per_mwh
        name: produced_kg_per_mwh
        data_type: double
        description: produced_kg over generation_mwh. Null when nothing is generated.
      - &consumed_kg_per_mwh
        name: consumed_kg_per_mwh
        data_type: double
        description: The intensity of the electricity consumed. Null when there is no supply.
      - &stored_kg
        name: stored_kg
        data_type: double
        description: Carried by pumping, charging and other negative generation.
      - &demand_mwh
        name: demand_mwh
        data_type: double
        description: Reconciled demand.
      - &generation_mwh
        name: generation_mwh
        data_type: double
        description: Reconciled generation, before negative generation is taken off.
      - &is_provisional
        name: is_provisional
        data_type: boolean
        description: Recent, and estimated in part from reports that have yet to arrive.
      - &released_kg
        name: released_kg
        data_type: double
        description: Carried by the region's discharge. 0 unless storage_emissions is passed_on.
      - &is_release_estimated
        name: is_release_estimated
        data_type: boolean
        description: The region reports discharge without its charging, so released_kg is an estimate.

  - name: hourly_carbon
    description: >-
      One row per region and hour with fuels, for the CO2e of the chosen factor set, or its CO2 if
      it has no CO2e.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region]}}
    columns:
      - *hour_start_utc
      - *region
      - *factor_set
      - *pollutant
      - *produced_kg
      - *consumed_kg
      - *imported_kg
      - *exported_kg
      - *produced_kg_per_mwh
      - *consumed_kg_per_mwh
      - *stored_kg
      - *demand_mwh
      - *generation_mwh
      - *is_provisional
      - *released_kg
      - *is_release_estimated
      - name: low_kg_per_mwh
        data_type: double
        description: >-
          The lower edge of an 80% band around consumed_kg_per_mwh, for the errors of the reports.
          It leaves out the error of the emission factors.
      - name: high_kg_per_mwh
        data_type: double
        description: The upper edge of that band.
      - name: untraced_share
        data_type: double
        description: >-
          The part of the supply that is unaccounted, or imported from nowhere known, from 0 to 1.

  - name: hourly_emission_flows
    description: One row per end of a tie, hour, factor set and pollutant.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, partner, factor_set, pollutant]}}
    columns:
      - *hour_start_utc
      - *region
      - name: partner
        data_type: varchar
        description: The region at the other end of a tie. Null where it does not apply.
      - *factor_set
      - *pollutant
      - name: flow_kg
        data_type: double
        description: Carried from region to partner, at the exporter's intensity. Imports are negative.

  - name: daily_emissions
    description: One row per region, UTC day, factor set and pollutant.
    data_tests:
      - unique_key: {arguments: {columns: [utc_day, region, factor_set, pollutant]}}
    columns:
      - name: utc_day
        data_type: date
        description: The day, in UTC.
      - *region
      - *factor_set
      - *pollutant
      - &hours
        name: hours
        data_type: bigint
        description: The hours that the totals cover.
      - *produced_kg
      - *consumed_kg
      - *imported_kg
      - *exported_kg
      - *produced_kg_per_mwh
      - *consumed_kg_per_mwh
      - *stored_kg
      - *demand_mwh
      - *generation_mwh
      - *is_provisional
      - *released_kg

  - name: monthly_emissions
    description: One row per region, UTC month, factor set and pollutant.
    data_tests:
      - unique_key: {arguments: {columns: [utc_month, region, factor_set, pollutant]}}
    columns:
      - name: utc_month
        data_type: date
        description: The first day of the month, in UTC.
      - *region
      - *factor_set
      - *pollutant
      - *hours
      - *produced_kg
      - *consumed_kg
      - *imported_kg
      - *exported_kg
      - *produced_kg_per_mwh
      - *consumed_kg_per_mwh
      - *stored_kg
      - *demand_mwh
      - *generation_mwh
      - *is_provisional
      - *released_kg

  - name: local_daily_emissions
    description: One row per region, local day, factor set and pollutant.
    data_tests:
      - unique_key: {arguments: {columns: [local_day, region, factor_set, pollutant]}}
    columns:
      - name: local_day
        data_type: date
        description: The day on the region's clocks, or in UTC if its zone is unknown.
      - *region
      - *factor_set
      - *pollutant
      - *hours
      - *produced_kg
      - *consumed_kg
      - *imported_kg
      - *exported_kg
      - *produced_kg_per_mwh
      - *consumed_kg_per_mwh
      - *stored_kg
      - *demand_mwh
      - *generation_mwh
      - *is_provisional
      - *released_kg

  - name: local_monthly_emissions
    description: One row per region, local month, factor set and pollutant.
    data_tests:
      - unique_key: {arguments: {columns: [local_month, region, factor_set, pollutant]}}
    columns:
      - name: local_month
        data_type: date
        description: The first day of the month on the region's clocks.
      - *region
      - *factor_set
      - *pollutant
      - *hours
      - *produced_kg
      - *consumed_kg
      - *imported_kg
      - *exported_kg
      - *produced_kg_per_mwh
      - *consumed_kg_per_mwh
      - *stored_kg
      - *demand_mwh
      - *generation_mwh
      - *is_provisional
      - *released_kg

  - name: hourly_interconnection_emissions
    description: >-
      One row per interconnection, hour, factor set and pollutant. Foreign regions are left out.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, interconnection, factor_set, pollutant]}}
    columns:
      - *hour_start_utc
      - name: interconnection
        data_type: varchar
        description: Null for the regions whose interconnection is unknown.
      - *factor_set
      - *pollutant
      - *produced_kg
      - *consumed_kg
      - &net_imported_kg
        name: net_imported_kg
        data_type: double
        description: Carried by imports, less that carried by exports.
      - *produced_kg_per_mwh
      - *consumed_kg_per_mwh
      - *stored_kg
      - *demand_mwh
      - *generation_mwh
      - *is_provisional
      - *released_kg

  - name: hourly_country_emissions
    description: >-
      One row per country, hour, factor set and pollutant. Foreign regions are left out.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, country, factor_set, pollutant]}}
    columns:
      - *hour_start_utc
      - name: country
        data_type: varchar
        description: Null for the regions whose country is unknown.
      - *factor_set
      - *pollutant
      - *produced_kg
      - *consumed_kg
      - *net_imported_kg
      - *produced_kg_per_mwh
      - *consumed_kg_per_mwh
      - *stored_kg
      - *demand_mwh
      - *generation_mwh
      - *is_provisional
      - *released_kg

  - name: hourly_carbon_forecast
    description: One row per region and each of the 72 hours after the newest built hour.
    data_tests:
      - unique_key: {arguments: {columns: [region, hour_start_utc]}}
    columns:
      - {name: region, data_type: varchar, description: The region's code.}
      - {name: hour_start_utc, data_type: timestamp, description: The start of the hour in UTC.}
      - {name: consumed_kg_per_mwh, data_type: double, description: The forecast of that column of hourly_carbon.}
      - {name: low_kg_per_mwh, data_type: double, description: The lower edge of the 80% band.}
      - {name: high_kg_per_mwh, data_type: double, description: The upper edge of the 80% band.}
      - {name: horizon_hours, data_type: integer, description: Hours after the newest built hour.}
      - {name: method, data_type: varchar, description: "regression, or plain where there is too little history to learn from."}
      - {name: uses_demand_forecast, data_type: boolean, description: Whether a day-ahead forecast of demand moved it.}
