sources:
  - name: raw
    description: What was reported, as the loaders landed it.
    tables:
      - {name: loads, description: One row per file or fetch that changed something.}
      - {name: series, description: One row per thing that is reported.}
      - name: reports
        description: The newest report of each series and hour.
        config:
          # The end of the newest hour, since old reports that were loaded today are still old.
          loaded_at_field: hour_start_utc + interval 1 hour
          # Without a key, a daily refresh of files that change daily can be two days behind.
          freshness:
            warn_after: {count: 2, period: day}
            error_after: {count: 3, period: day}
          meta: {by_hour: true, without_effect: [load_id]}
      - name: early_reports
        description: What operators published ahead of their reports, by their own clocks.
        config:
          meta: {by_hour: true, without_effect: [load_id]}
      - name: demand_forecasts
        description: The newest day-ahead forecast of each region and hour.
        config:
          meta: {by_hour: true, adds_no_hours: true, without_effect: [load_id]}
      - {name: superseded_reports, description: Reports that a later load replaced.}
      - {name: egrid_plants, description: "One row per plant and year of eGRID, or per region's total."}
      - {name: egrid_losses, description: One row per interconnection and year of eGRID.}
      - {name: egrid_subregions, description: One row per subregion and year of eGRID.}
      - {name: temperatures, description: One row per weather station and day.}

  - name: user
    schema: main
    description: What the user knows better.
    tables:
      - {name: user_regions, description: One row per region that the user describes.}
      - {name: overrides, description: One row per rule that the user gives.}

  - name: meta
    description: The warehouse's own records.
    tables:
      - {name: settings, description: Settings that the user has changed.}
      - {name: built_inputs, description: What the last whole build was made from.}
