models:
  - name: int_daily_misfits
    description: One row per equation and day.
    columns:
      - name: owner_id
        description: The region whose equation it is, or the tie for both_ends.
      - {name: misfit_mwh, description: The upper quartile of the day's absolute residuals.}
      - name: size_mwh
        description: >-
          The day's median of the largest of the region's demand, generation and sum of fuels.
      - name: can_be_quiet
        description: False for a sum of fuels on a day without fuels, which cannot be a reference.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, owner_id, equation]}}

  - name: int_fuel_misfits
    description: One row per fuel, sign and day.
    columns:
      - name: equation
        description: >-
          The sign, which is other for an idle fuel and night for solar that never goes dark.
      - name: misfit_mwh
        description: The day's peak of other, or the day's least solar output. 0 without the sign.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, utc_day]}}

  - name: int_breaks
    description: One row per equation and day in or beside a break.
    columns:
      - name: owner_id
        description: >-
          The region whose equation it is, or the tie or fuel for both_ends, other and night.
      - {name: is_broken, description: False on the day before or after a break.}
      - name: quiet_misfit_mwh
        description: The median misfit of the earlier days on which the equation fitted well.
      - name: reference_days
        description: The last of those quiet days, with which the break is compared.
      - {name: reference_id, description: A number for the region and its set of reference days.}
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
    columns:
      - name: departure_mwh
        description: The residual less its median at that hour of the reference days.
      - name: noise_mwh
        description: The upper quartile of the absolute departures on the reference days.
    data_tests:
      - unique_key: {arguments: {columns: [reference_id, hour_start_utc, owner_id, equation]}}

  - name: int_break_terms
    description: One row per break, series and hour.
    columns:
      - {name: usual_mwh, description: The series' median at this hour of the reference days.}
      - name: excess_mwh
        description: How much too high the series is, if it alone broke the equation.
      - name: second_excess_mwh
        description: The same by its other equation. Null for demand and for a fuel.
      - name: is_blank
        description: Whether the value is absent, and so counts as 0.
      - {name: is_borrowed, description: Whether a tie's value is taken from its other end.}
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, equation, hour_start_utc, series_id]}}

unit_tests:
  - name: a_days_misfit_is_the_upper_quartile_of_its_residuals
    description: The fuels miss generation by 0, 10, 20 and 90.
    model: int_daily_misfits
    given:
      - input: ref('int_corrected_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, 1 as region_id, 1 as series_id,
              unnest(['generation', 'fuel_generation']) as field, unnest([100, fuel_mwh]) as value_mwh,
              false as is_generation_only, null::double as disagreement_mwh
          from (values (0, 100), (1, 110), (2, 120), (3, 10)) as hours (step, fuel_mwh)
    expect:
      format: csv
      rows: |
        equation,misfit_mwh,can_be_quiet
        fuel_sum,20,true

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
              fuel = 'other' as stands_for_unreported, fuel = 'solar' as follows_sun, false as is_storage,
              'fuel_generation' as field
    expect:
      format: csv
      rows: |
        owner_id,equation,misfit_mwh,size_mwh
        2,other,500,500
        3,other,0,500
        3,night,80,90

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

  - name: a_departure_is_measured_from_the_bias_of_the_reference_days
    description: >-
      The residuals of the reference days are 10 and 30, so the bias is 20 and the noise 10.
    model: int_departures
    given:
      - input: ref('int_break_values')
        format: csv
        rows: |
          hour_start_utc,region_id,series_id,field,value_mwh
          2024-01-01,1,1,generation,10
          2024-01-02,1,1,generation,30
          2024-01-03,1,1,generation,500
      - input: ref('int_break_days')
        format: csv
        rows: |
          reference_id,region_id,utc_day,is_reference
          7,1,2024-01-01,true
          7,1,2024-01-02,true
          7,1,2024-01-03,false
      - input: ref('int_breaks')
        format: csv
        rows: |
          reference_id,region_id,owner_id,equation
          7,1,1,fuel_sum
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id
          1,1
      - input: ref('equation_terms')
        format: csv
        rows: |
          equation
          fuel_sum
    expect:
      format: csv
      rows: |
        hour_start_utc,departure_mwh,noise_mwh
        2024-01-03,480,10

  - name: a_blank_fuel_counts_as_zero_and_a_blank_total_is_no_suspect
    model: int_break_terms
    given:
      - input: ref('int_breaks')
        format: csv
        rows: |
          reference_id,region_id,owner_id,equation,utc_day
          7,1,1,fuel_sum,2024-01-02
      - input: ref('int_break_days')
        format: csv
        rows: |
          reference_id,region_id,utc_day,is_reference
          7,1,2024-01-01,true
          7,1,2024-01-02,false
      - input: ref('int_break_values')
        format: csv
        rows: |
          hour_start_utc,utc_day,region_id,series_id,field,value_mwh
          2024-01-01,2024-01-01,1,1,generation,300
          2024-01-01,2024-01-01,1,2,fuel_generation,300
      - input: ref('int_departures')
        format: csv
        rows: |
          hour_start_utc,reference_id,owner_id,equation,departure_mwh
          2024-01-02,7,1,fuel_sum,200
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field
          1,1,generation
          2,1,fuel_generation
      - input: ref('equation_terms')
        format: csv
        rows: |
          equation,field,direction
          fuel_sum,generation,1
          fuel_sum,fuel_generation,-1
    expect:
      format: csv
      rows: |
        series_id,value_mwh,is_blank,usual_mwh,excess_mwh
        2,0,true,300,-200
