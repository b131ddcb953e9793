seeds:
  - name: egrid_rates
    description: >
      One row per year, region and fuel, with its rates in kg/MWh. `make seeds` writes it from
      EPA's eGRID (public domain), through the model int_plant_rates.
    config:
      column_types:
        {year: integer, generation_mwh: double, co2: double, ch4: double, n2o: double, nox: double, so2: double}

  - name: egrid_categories
    description: >
      One row per year, region and category of plant, with its net generation. `make seeds` writes
      it from EPA's eGRID (public domain).
    config:
      column_types: {year: integer, generation_mwh: double}

  - name: egrid_losses
    description: One row per year and interconnection. `make seeds` writes it from EPA's eGRID.
    config:
      column_types: {year: integer, loss_share: double}

  - name: egrid_subregions
    description: >
      One row per year and subregion, with its total output rates in kg/MWh. `make seeds` writes it
      from EPA's eGRID (public domain).
    config:
      column_types: {year: integer, co2_kg_per_mwh: double, ch4_kg_per_mwh: double, n2o_kg_per_mwh: double}

  - name: plant_fuels
    description: >
      One row per category of plant that can emit, or per primary fuel within one. A region's CO2
      rate outside the two limits cannot be right. A battery's net generation says nothing of its
      discharge, which is taken as its capacity for `hours_a_year`.
    config:
      column_types:
        is_filed_as_other: boolean
        least_co2_kg_per_mwh: double
        most_co2_kg_per_mwh: double
        hours_a_year: double

  - name: predecessors
    description: One row per region and earlier region whose plants it took over.
