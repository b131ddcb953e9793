models:
  - name: int_daily_misfits
    description: One row per equation and day.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, owner_id, equation]}}

  - name: int_fuel_misfits
    description: One row per fuel, sign and day.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day]}}

  - name: int_breaks
    description: One row per equation and day in or beside a break.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day]}}

  - name: int_break_days
    description: One row per reference, and day that is part of it or is compared with it.
    data_tests:
      - unique_key: {arguments: {columns: [reference_id, utc_day, is_reference]}}

  - name: int_break_values
    description: One row per value of a region on the day of a break or of its reference.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_departures
    description: One row per equation, hour and set of reference days.
    data_tests:
      - unique_key: {arguments: {columns: [reference_id, hour_start_utc, owner_id, equation]}}

  - name: int_break_terms
    description: One row per break, series and hour.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, hour_start_utc, series_id]}}

unit_tests:
  - name: a_break_is_judged_against_the_last_quiet_days
    model: int_breaks
    given:
      - input: ref('int_daily_misfits')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_days(step) as hour_start_utc, 1 as region_id, 1 as owner_id,
              'balance' as equation, if(step in (2, 6), 300, 1) as misfit_mwh, 1000 as size_mwh, true as can_be_quiet
          from range(8) as steps (step)
      - input: ref('int_fuel_misfits')
        format: sql
        rows: |
          select null::date as utc_day where false
    expect:
      format: csv
      rows: |
        utc_day,is_broken
        2024-01-06,false
        2024-01-07,true
        2024-01-08,false

  - name: an_idle_fuel_beside_other_and_solar_that_never_goes_dark_are_misfits
    model: int_fuel_misfits
    given:
      - input: ref('int_daily_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, *, highest_mwh as highest_but_spikes_mwh
          from (values (1, 400, 500), (2, 0, 0), (3, 80, 90)) as days (series_id, lowest_mwh, highest_mwh)
      - input: ref('int_series')
        format: sql
        rows: |
          select 9 as region_id, unnest([1, 2, 3]) as series_id, unnest(['other', 'nuclear', 'solar']) as fuel,
              fuel = 'other' as stands_for_unreported, fuel = 'solar' as follows_sun, false as is_storage
    expect:
      format: csv
      rows: |
        owner_id,equation,misfit_mwh,size_mwh
        2,other,500,500
        3,other,0,500
        3,night,80,90
