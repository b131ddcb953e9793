models:
  - name: int_repaired_series
    description: One row per value that is mended for its own fault.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_repaired_totals
    description: One row per value that is mended with a candidate.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_repairs
    description: One row per value that is corrected or repaired.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: a_mended_fuel_carries_into_generation_only_if_it_was_left_out
    model: int_repaired_totals
    given:
      - input: ref('int_repaired_series')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([1, 2]) as region_id, region_id + 10 as series_id,
              0 as reference_id, 'reconstructed' as status, 'fuel_generation' as field, 'balance' as equation,
              300 as change_mwh
      - input: ref('int_departures')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, 0 as reference_id, *
          from (values (1, 'balance', 300), (1, 'fuel_sum', 0), (2, 'balance', 0), (2, 'fuel_sum', 300))
              as departures (region_id, equation, departure_mwh)
      - input: ref('int_break_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, 0 as reference_id, false as is_reference,
              unnest([1, 2]) as region_id, region_id as series_id, 'generation' as field, 700 as value_mwh
      - input: ref('int_series')
        format: sql
        rows: |
          select unnest([1, 2]) as series_id, false as stands_for_unreported
      - input: ref('int_protected_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, 0 as series_id
    expect:
      format: csv
      rows: |
        series_id,value_mwh,status
        1,1000,reconstructed
