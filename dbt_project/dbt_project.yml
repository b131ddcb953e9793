name: gridledger
version: "1.0.0"
profile: gridledger
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false

on-run-start: "{{ start_build() }} {{ load_ledger_seeds() }}"
on-run-end: ["{{ finish_build() }}", "{{ fail_on_unsolved_hours() }}"]

# Only the seeds and folders named here are configured. Any other gets dbt's own defaults.
seeds:
  gridledger:
    equation_terms: &seed {+tags: ledger, +schema: seeds}
    egrid: *seed
    finding_kinds: *seed
    foreign_mixes: *seed
    limits: *seed
    setting_defaults: *seed
    shipped_corrections: *seed
    shipped_factors: *seed
    shipped_fuels: *seed
    shipped_regions: *seed
    split_regions: *seed
    thresholds: *seed
    weather_stations: *seed

models:
  gridledger:
    staging:
      ledger: {+tags: ledger, +materialized: ledger_view, +schema: staging}
    intermediate:
      0_scope: &step {+tags: ledger, +materialized: ledger_view, +schema: intermediate}
      1_corrections: *step
      2_repairs: *step
      3_limits: *step
      4_screening: *step
      5_clocks: *step
      6_first_guess: *step
      7_weights: *step
      8_program: *step
      9_emissions: *step
      findings: *step
      forecast: *step
      uncertainty: *step
    marts:
      electricity: &mart
        +tags: ledger
        +materialized: ledger_view
        +persist_docs: {relation: true, columns: true}
        +contract: {enforced: true}
      emissions: *mart
      reference: *mart
    analysis:
      +tags: ledger
      +materialized: ledger_view
      +persist_docs: {relation: true, columns: true}
