models:
  - name: hourly_values
    description: >-
      One row per value and hour, from what was reported to what is reconciled. Exports are
      positive.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, field, fuel, partner]}}
    columns:
      - &hour_start_utc
        name: hour_start_utc
        data_type: timestamp
        description: The start of the hour, in UTC.
      - &region
        name: region
        data_type: varchar
        description: The region's code.
      - name: field
        data_type: varchar
        description: demand, generation, total_interchange, fuel_generation or interchange.
      - &fuel
        name: fuel
        data_type: varchar
        description: The fuel, as a word. Null where it does not apply.
      - &partner
        name: partner
        data_type: varchar
        description: The region at the other end of a tie. Null where it does not apply.
      - name: reported_mwh
        data_type: double
        description: The newest report, unchanged. Null if there is none.
      - name: first_guess_mwh
        data_type: double
        description: What the program started from.
      - name: weight
        data_type: double
        description: The cost of moving the value, per MWh squared.
      - name: adjustment_mwh
        data_type: double
        description: reconciled_mwh less first_guess_mwh.
      - name: reconciled_mwh
        data_type: double
        description: The value that obeys physics. Null if the hour failed to solve.
      - name: status
        data_type: varchar
        description: reported, or why the first guess is not the report.
      - name: override
        data_type: varchar
        description: The user's rules and the shipped corrections that apply.
      - name: expected_adjustment_mwh
        data_type: double
        description: >-
          The adjustment that costs nothing. It is 0 but for a guessed or noisy demand, whose
          error the balance shows, and for the totals and unaccounted energy of a region with a guess.

  - name: hourly_balance
    description: One row per region and solved hour. Demand plus total interchange is generation.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region]}}
    columns:
      - *hour_start_utc
      - *region
      - name: demand_mwh
        data_type: double
        description: Reconciled demand.
      - name: generation_mwh
        data_type: double
        description: Reconciled net generation.
      - name: total_interchange_mwh
        data_type: double
        description: Reconciled net exports.
      - name: is_provisional
        data_type: boolean
        description: Recent, and estimated in part from reports that have yet to arrive.
      - name: storage_mwh
        data_type: double
        description: Pumping, charging and other negative generation, as a positive load.
      - name: estimated_share
        data_type: double
        description: The share of the region's values, by size, that it did not report.
      - name: adjusted_share
        data_type: double
        description: The region's absolute adjustments, over the size of its values.
      - name: unaccounted_mwh
        data_type: double
        description: >-
          The part of generation that demand and trade call for, and no report shows. It is negative
          where the reports show too much.

  - name: hourly_generation
    description: One row per region, fuel and solved hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, fuel]}}
    columns:
      - *hour_start_utc
      - *region
      - *fuel
      - name: generation_mwh
        data_type: double
        description: Reconciled generation. Negative while pumping or charging. The fuel unaccounted has either sign.

  - name: hourly_interchange
    description: One row per end of a tie and solved hour.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, partner]}}
    columns:
      - *hour_start_utc
      - *region
      - *partner
      - name: interchange_mwh
        data_type: double
        description: The reconciled flow from region to partner.

  - name: hourly_solves
    description: One row per hour that the warehouse covers.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc]}}
    columns:
      - *hour_start_utc
      - name: status
        data_type: varchar
        description: optimal, or else infeasible, invalid_input, time_limit, solver_error or audit_failed.
      - name: solver
        data_type: varchar
        description: highs or batch.
      - name: objective
        data_type: double
        description: The weighted sum of squared adjustments.
      - name: max_residual_mwh
        data_type: double
        description: The most by which any law is missed.
      - name: message
        data_type: varchar
        description: Why the hour failed.

  - name: hourly_origin
    description: One row per region, hour and region that generated part of its supply.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, origin_region]}}
    columns:
      - *hour_start_utc
      - *region
      - name: origin_region
        data_type: varchar
        description: The region that generated the power.
      - name: share
        data_type: double
        description: Its share of the region's supply.

  - name: hourly_consumed_mix
    description: One row per region, hour and fuel that it consumed, wherever that was generated.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region, fuel]}}
    columns:
      - *hour_start_utc
      - *region
      - *fuel
      - name: consumed_mwh
        data_type: double
        description: The demand that the fuel met.
      - name: share
        data_type: double
        description: The fuel's share of the region's supply.

  - name: hourly_clean_shares
    description: One row per region and hour with fuels. The table fuels says which count as which.
    data_tests:
      - unique_key: {arguments: {columns: [hour_start_utc, region]}}
    columns:
      - *hour_start_utc
      - *region
      - name: produced_carbon_free_share
        data_type: double
        description: The carbon-free part of its own generation, from 0 to 1. Null if it has none.
      - name: consumed_carbon_free_share
        data_type: double
        description: The carbon-free part of its supply, imports included.
      - name: produced_renewable_share
        data_type: double
        description: The renewable part of its own generation, from 0 to 1. Null if it has none.
      - name: consumed_renewable_share
        data_type: double
        description: The renewable part of its supply, imports included.

unit_tests:
  - name: clean_shares_follow_the_power_and_leave_out_pumping_and_unaccounted_energy
    description: >-
      A's output is a quarter clean, as half of its other is geothermal. B takes half of its supply
      from A, and the rest is nuclear.
    model: hourly_clean_shares
    given:
      - input: ref('hourly_generation')
        format: csv
        rows: |
          hour_start_utc,region,fuel,generation_mwh
          2024-01-01,A,other,50
          2024-01-01,A,gas,50
          2024-01-01,B,nuclear,50
          2024-01-01,B,hydro,-10
          2024-01-01,B,unaccounted,30
      - input: ref('int_other_mixes')
        format: csv
        rows: |
          region,fuel,share,start_utc,end_utc
          A,geothermal,0.5,2020-01-01,2030-01-01
          A,other,0.5,2020-01-01,2030-01-01
      - input: ref('shipped_fuels')
        format: csv
        rows: |
          fuel,is_carbon_free,is_renewable,stands_for_unreported,is_unaccounted
          geothermal,true,true,false,false
          hydro,true,true,false,false
          nuclear,true,false,false,false
          gas,false,false,false,false
          other,false,false,true,false
          unaccounted,false,false,false,true
      - input: ref('hourly_origin')
        format: csv
        rows: |
          hour_start_utc,region,origin_region,share
          2024-01-01,B,A,0.5
          2024-01-01,B,B,0.5
    expect:
      format: csv
      rows: |
        region,produced_carbon_free_share,produced_renewable_share,consumed_carbon_free_share,consumed_renewable_share
        B,1,0,0.625,0.125

  - name: unaccounted_energy_is_a_share_if_positive_and_shrinks_every_fuel_if_negative
    description: C takes half of its 80 MWh from each of A and B.
    model: hourly_consumed_mix
    given:
      - input: ref('hourly_generation')
        format: csv
        rows: |
          hour_start_utc,region,fuel,generation_mwh
          2024-01-01,A,gas,48
          2024-01-01,A,unaccounted,16
          2024-01-01,B,wind,64
          2024-01-01,B,unaccounted,-16
      - input: ref('hourly_balance')
        format: csv
        rows: |
          hour_start_utc,region,demand_mwh,generation_mwh,storage_mwh,unaccounted_mwh
          2024-01-01,A,24,64,0,16
          2024-01-01,B,8,48,0,-16
          2024-01-01,C,80,0,0,0
      - input: ref('hourly_origin')
        format: csv
        rows: |
          hour_start_utc,region,origin_region,share
          2024-01-01,C,A,0.5
          2024-01-01,C,B,0.5
    expect:
      format: csv
      rows: |
        fuel,share,consumed_mwh
        gas,0.375,30
        unaccounted,0.125,10
        wind,0.5,40
