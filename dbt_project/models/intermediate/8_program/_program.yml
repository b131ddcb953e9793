models:
  - name: int_program_inputs
    description: One row per value of an hour's program.
    columns:
      - name: replaced_mwh
        description: The report, unless its status is `reported` and so it is the first guess.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_solver_settings
    description: One row.

  - name: int_solutions
    description: One row per value, and one with no series_id for each hour's outcome.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_reconciled_values
    description: One row per value of a solved hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_region_hours
    description: One row per region and solved hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region_id]}}

unit_tests:
  - name: a_pin_holds_a_report_and_never_a_guess
    description: The user's maximum for series 3 is under the method's lower bound, which gives way.
    model: int_program_inputs
    given:
      - input: ref('int_robust_weights')
        format: csv
        rows: |
          hour_start_utc,series_id,first_guess_mwh,status,lower_mwh,upper_mwh
          2024-01-01,1,100,reported,0,inf
          2024-01-01,2,100,missing,0,inf
          2024-01-01,3,100,reported,0,inf
      - input: ref('int_overrides')
        format: csv
        rows: |
          hour_start_utc,series_id,is_pinned,maximum_mwh
          2024-01-01,1,true,
          2024-01-01,2,true,
          2024-01-01,3,false,-5
      - {input: "ref('int_paper_weights')", rows: []}
      - {input: "ref('int_repairs')", rows: []}
      - {input: "ref('int_realigned')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,lower_mwh,upper_mwh
        1,100,100
        2,0,
        3,-5,-5

  - name: charging_is_load_and_without_fuels_generation_holds_the_unaccounted_energy
    model: int_region_hours
    given:
      - input: ref('int_reconciled_values')
        format: csv
        rows: |
          hour_start_utc,region_id,series_id,field,is_unaccounted,reconciled_mwh
          2024-01-01,1,1,generation,false,70
          2024-01-01,1,2,fuel_generation,false,100
          2024-01-01,1,3,fuel_generation,false,-20
          2024-01-01,1,4,fuel_generation,true,-10
          2024-01-01,2,5,generation,false,130
      - input: ref('int_program_inputs')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([1, 2, 3, 4, 5]) as series_id,
              unnest([80, 100, -20, 0, 100]) as first_guess_mwh, null as replaced_mwh, 'reported' as status
      - input: ref('int_hours')
        format: csv
        rows: |
          hour_start_utc
          2024-01-01
    expect:
      format: csv
      rows: |
        region_id,storage_mwh,unaccounted_mwh
        1,20,-10
        2,0,30
