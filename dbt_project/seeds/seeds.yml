seeds:
  - name: setting_defaults
    description: One row per setting, with its default and the values that it may take.

  - name: shipped_regions
    description: >
      One row per region that gridledger knows, after EIA's list of balancing authorities and
      ENTSO-E's areas. Positions are rough, and serve only the map.
    config:
      column_types:
        active_from: date
        retired_on: date
        latitude: double
        longitude: double
        is_generation_only: boolean
        is_foreign: boolean
    columns:
      - {name: region, data_tests: [unique, not_null]}

  - name: split_regions
    description: One row per tie that reaches a separate grid under a shared code. For `robust`.

  - name: shipped_fuels
    description: >
      One row per fuel. `factor_fuel` lends its emission factor, a steady fuel is trusted and may
      hold one value for days, and a fuel that follows load takes up the changes in demand.
      A source with coarser labels files a fuel under `filed_under`. A fuel that got its own code
      late was counted in `split_from` before. `is_unaccounted` marks the energy that no report explains.
    config:
      column_types:
        is_storage: boolean
        is_steady: boolean
        follows_load: boolean
        follows_weather: boolean
        follows_sun: boolean
        stands_for_unreported: boolean
        stands_for_unknown: boolean
        is_carbon_free: boolean
        is_renewable: boolean
        is_unaccounted: boolean
    columns:
      - {name: fuel, data_tests: [unique, not_null]}

  - name: limits
    description: >
      One row per static limit. A blank method, region or fuel means all, and the most specific
      row wins. A value within the limits and under `zero_below_mwh` becomes 0.
    config:
      column_types: {minimum_mwh: double, maximum_mwh: double, zero_below_mwh: double}

  - name: foreign_mixes
    description: One row per fuel and period of a region that reports no fuels of its own.
    config:
      column_types: {share: double, start_utc: timestamp, end_utc: timestamp}

  - name: shipped_factors
    description: One row per emission factor. A blank pollutant, method, region or date means all.
    config:
      column_types: {start_utc: timestamp, end_utc: timestamp, kg_per_mwh: double}

  - name: shipped_corrections
    description: >
      One row per known fault and series. Rows of one `correction` are applied or skipped together.
      `hours` moves stamps later, and `standard_time_hours` replaces it outside daylight time.
      `subtract` takes off `times` the fuel `other_fuel`, or its negative part, or the constant
      `subtracted_mwh`. A shift that `is_verified` against an independent record needs no other evidence.
    config:
      column_types:
        start_utc: timestamp
        end_utc: timestamp
        hours: integer
        standard_time_hours: integer
        times: double
        is_negative_part: boolean
        subtracted_mwh: double
        is_verified: boolean

  - name: finding_kinds
    description: >
      One row per kind of finding, with what it means and what would mend it. One that `is_shared`
      has one row for all the series of a region. It is major if its mean size is `major_share` of
      the region's, for `major_hours`; a larger one needs fewer hours, unless it is a gap.
      One that is shorter than `least_hours` is not listed. One that `can_outlast` its mending is
      listed for as long as the series stays at its faulty level.
    config:
      column_types:
        is_shared: boolean
        major_share: double
        major_hours: integer
        least_hours: integer
        can_outlast: boolean

  - name: weather_stations
    description: One row per NOAA station that gridledger knows, with the region around it.
    columns:
      - {name: station, data_tests: [unique, not_null]}

  - name: thresholds
    description: One row per number that the method's rules use, with its unit, its step and its reason.
    columns:
      - {name: name, data_tests: [unique, not_null]}

  - name: equation_terms
    description: >
      One row per equation and field that it can judge. `direction` is the sign with which the field
      enters the residual. `other` and `night` are not laws: they hold that `other` stays at its
      usual level, and that solar goes dark each day.
    config:
      column_types: {direction: integer}
