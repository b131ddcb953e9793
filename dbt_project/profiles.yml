gridledger:
  target: local
  outputs:
    local:
      type: duckdb
      path: ":memory:"
      database: warehouse
      attach:
        # The plugin takes GRIDLEDGER_DB instead, if that is set. Reading it here would make dbt
        # parse the whole project again for each warehouse.
        - path: data/grid.duckdb
          alias: warehouse
          # Twice DuckDB's default. Each column leaves part of a block empty in each group of rows.
          options: {row_group_size: 245760}
      plugins:
        - module: warehouse.dbt_plugin
      # DuckDB and the solver already use every core.
      threads: 1
