models:
  - name: int_paper_rejections
    description: One row per value that the rolling filter rejects.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, series_id]}}

unit_tests:
  - name: the_second_pass_finds_the_spike_that_a_huge_one_hid
    model: int_paper_rejections
    given:
      - input: ref('int_limited_values')
        format: sql
        rows: |
          select timestamp '2024-01-01' + to_hours(step) as hour_start_utc, 1 as series_id,
              false as is_trusted,
              case step when 60 then 150000 when 61 then 2000 when 62 then 1390 else 1000 end as value_mwh
          from range(120) as steps (step)
    expect:
      format: csv
      rows: |
        hour_start_utc,status
        2024-01-03 12:00:00,outlier
        2024-01-03 13:00:00,outlier
