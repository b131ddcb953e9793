models:
  - name: int_repaired_series
    description: One row per value that is mended for its own fault.
    columns:
      - name: subject_id
        description: >-
          The series that the finding names, or the region if several are mended together.
      - name: factor
        description: >-
          What the report is multiplied by. Null if the value is rebuilt from its equation and
          history.
      - name: change_mwh
        description: >-
          The mended value less the report, as the region with the broken equation sees it.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_repaired_totals
    description: One row per total, or value of other, that changes along with a mended series.
    columns:
      - name: status
        description: >-
          Reconstructed if any value behind the change was rebuilt, and otherwise repaired.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_repairs
    description: One row per value that is corrected or repaired.
    columns:
      - name: correction
        description: The shipped correction that changed the value, with its reason.
      - name: repair
        description: >-
          The kind of fault. Null for a correction, and for a total that only follows a mended
          series.
      - {name: equation, description: The broken equation that is the evidence for the repair.}
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

  - name: int_double_counts
    description: One row per value of an old fuel code that still includes a new one.
    columns:
      - {name: equation, description: The equation that the fuels exceed by just the new code.}
      - name: change_mwh
        description: What the repair adds to the value, which is minus the new code's.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: only_a_flip_may_go_far_beyond_what_a_series_has_done
    description: >-
      Each series has reached 1,000, so the rescaled one stops at 1,150. The dead one takes the 600
      that its equation lacks, as that has no noise.
    model: int_repaired_series
    given:
      - input: ref('int_faulty_hours')
        format: csv
        rows: |
          hour_start_utc,utc_day,owner_id,series_id,factor,value_mwh,total_mwh,excess_mwh,usual_mwh,noise_mwh,is_borrowed
          2024-01-02,2024-01-02,1,1,-1,-2000,-2000,-4000,400,0,false
          2024-01-02,2024-01-02,2,2,10,200,200,-1800,400,0,false
          2024-01-02,2024-01-02,3,3,,0,0,-600,400,0,false
      - input: ref('int_daily_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([1, 2, 3]) as series_id,
              0 as lowest_mwh, 1000 as highest_but_spikes_mwh
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,follows_load
          1,true
          2,true
          3,true
      - {input: "ref('int_protected_values')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,value_mwh,status
        1,2000,repaired
        2,1150,repaired
        3,600,reconstructed

  - name: a_mended_fuel_carries_into_generation_only_if_it_was_left_out
    model: int_repaired_totals
    given:
      - input: ref('int_repaired_series')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([1, 2]) as region_id, region_id + 10 as series_id,
              0 as reference_id, 'reconstructed' as status, 'fuel_generation' as field, 'balance' as equation,
              300 as change_mwh, 300 as value_mwh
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

  - name: a_double_count_outranks_another_repair_and_any_repair_a_correction
    model: int_repairs
    given:
      - input: ref('int_double_counts')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,repair
          2024-01-01,1,70,counted_twice
      - input: ref('int_repaired_series')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh,change_mwh,repair
          2024-01-01,1,50,-50,wrong_scale
          2024-01-01,2,40,80,sign_flip
          2024-01-01,3,0,0,dead_series
      - {input: "ref('int_repaired_totals')", rows: []}
      - input: ref('int_corrections')
        format: csv
        rows: |
          hour_start_utc,series_id,value_mwh
          2024-01-01,2,-40
          2024-01-01,4,5
    expect:
      format: csv
      rows: |
        series_id,value_mwh,repair
        1,70,counted_twice
        2,40,sign_flip
        4,5,

  - name: a_new_code_leaves_the_old_one_only_if_the_fuels_exceed_their_total_by_it
    description: >-
      With every threshold at 1, one hour is proof. The fuels of region 20 add up as they are.
    model: int_double_counts
    overrides: {macros: {constant: 1}}
    given:
      - input: ref('int_reports')
        format: sql
        rows: |
          select timestamp '2024-01-01' as hour_start_utc, unnest([10, 11, 12, 20, 21, 22]) as series_id,
              unnest([100, 100, 30, 130, 100, 30]) as value_mwh
      - input: ref('int_series')
        format: csv
        rows: |
          series_id,region_id,field,fuel,split_from,is_storage
          10,10,generation,,,false
          11,10,fuel_generation,other,,false
          12,10,fuel_generation,geothermal,other,false
          20,20,generation,,,false
          21,20,fuel_generation,other,,false
          22,20,fuel_generation,geothermal,other,false
      - {input: "ref('int_corrections')", rows: []}
      - {input: "ref('int_protected_values')", rows: []}
    expect:
      format: csv
      rows: |
        series_id,value_mwh,repair,equation
        11,70,counted_twice,fuel_sum
