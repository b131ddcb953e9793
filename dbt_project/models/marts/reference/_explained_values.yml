models:
  - name: explained_values
    description: >-
      One row per value and hour that was rejected, mended, guessed, inferred or materially moved,
      and per unaccounted energy. Exports are positive.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, field, fuel, partner]}}
    columns:
      - name: hour_start_utc
        data_type: timestamp
        description: The start of the hour, in UTC.
      - name: region
        data_type: varchar
        description: The region's code.
      - name: field
        data_type: varchar
        description: demand, generation, total_interchange, fuel_generation or interchange.
      - name: fuel
        data_type: varchar
        description: The fuel, as a word. Null where it does not apply.
      - name: partner
        data_type: varchar
        description: The region at the other end of a tie. Null where it does not apply.
      - name: treatment
        data_type: varchar
        description: rejected, mended, guessed, inferred, moved or unaccounted.
      - name: rule
        data_type: varchar
        description: The status, repair, shipped correction or reason for a move.
      - name: reported_mwh
        data_type: double
        description: The report for this hour, unchanged. Null if there is none.
      - name: first_guess_mwh
        data_type: double
        description: What the program started from.
      - name: reconciled_mwh
        data_type: double
        description: The value that obeys physics. Null if the hour failed to solve.
      - name: evidence
        data_type: varchar
        description: Why, in words, which may change between releases.
      - name: load_id
        data_type: integer
        description: The load that brought reported_mwh. Null if there is no report.
      - name: loaded_at_utc
        data_type: timestamp
        description: When that load ran.
      - name: source
        data_type: varchar
        description: Its file or service.

unit_tests:
  - name: each_treatment_names_its_rule_and_its_load
    description: >-
      A's demand was revised and then rejected, and its gas is repaired. Its tie gives way to B's,
      which hardly moves and has no row. C's generation takes the imbalance, as it has no fuels.
    model: explained_values
    given:
      - input: ref('hourly_values')
        format: csv
        rows: |
          hour_start_utc,region,field,fuel,partner,reported_mwh,first_guess_mwh,adjustment_mwh,reconciled_mwh,status,override
          2024-01-01,A,demand,,,9000,1000,0,1000,outlier,
          2024-01-01,A,fuel_generation,gas,,100,1000,0,1000,repaired,wrong_scale
          2024-01-01,A,fuel_generation,coal,,50,0,0,0,overridden,value 0: it closed
          2024-01-01,A,interchange,,B,300,300,-199,101,reported,
          2024-01-01,B,interchange,,A,-100,-100,-1,-101,reported,
          2024-01-01,B,demand,,,500,480,0,480,corrected,b_clock: Late; dates unknown
          2024-01-01,C,demand,,,750,750,0,750,reported,
          2024-01-01,C,generation,,,700,700,50,750,reported,
      - input: ref('report_history')
        format: csv
        rows: |
          hour_start_utc,region,field,fuel,partner,value_mwh,load_id
          2024-01-01,A,demand,,,1000,1
          2024-01-01,A,demand,,,9000,2
          2024-01-01,A,interchange,,B,300,1
          2024-01-01,A,interchange,,C,300,2
      - input: ref('data_quality')
        format: csv
        rows: |
          region,finding,field,fuel,is_repaired,description
          A,wrong_scale,fuel_generation,gas,true,It is a tenth.
          A,wrong_scale,fuel_generation,wind,true,Another fuel's.
    expect:
      format: csv
      rows: |
        region,treatment,rule,load_id,evidence
        A,rejected,outlier,2,"The report is far above what other hours suggest. A guess stands in, fitted to the equations."
        A,mended,wrong_scale,,It is a tenth.
        A,mended,override,,Your override applies: value 0: it closed.
        A,moved,ties_disagree,1,"B gives 100 MWh for this flow. That figure is taken, as this region's totals are off too."
        B,mended,b_clock,,A shipped correction applies. Late; dates unknown.
        C,unaccounted,unaccounted,,"Demand and trade call for 750 MWh. No fuels are known, so generation takes the difference."

  - name: a_finding_that_rests_on_the_sun_says_so
    model: data_quality
    given:
      - input: ref('int_finding_periods')
        format: csv
        rows: |
          region,finding,shift_hours,equation,is_repaired
          A,clock_shift,1,night,false
          B,clock_shift,1,,false
          C,solar_at_night,,night,true
      - input: ref('finding_kinds')
        format: csv
        rows: |
          finding,description
          clock_shift,It fits better
          solar_at_night,It shines all night
      - input: ref('equation_terms')
        rows: []
    expect:
      format: csv
      rows: |
        region,description
        A,"Dawn and dusk in the solar output are not centred on solar noon: move the stamps by +1 h. The evidence is the sun, which alone is not enough for a repair."
        B,It fits better: move the stamps by +1 h
        C,"It shines all night. Repaired from its history, on two signs: it never goes dark, and it used to."
